//! The inner loops of the power-of-two transform, which are compiled for each kind of lane.

use super::bottom::{convert, layer_by_layer, within_pairs};
use super::lanes::{Lanes, Pace, Pair};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Inverse,
}

/// What the schedule must know of a kind of [`Lanes`].
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) lanes: usize,
    pub(crate) packs: bool,
    pub(crate) weight: usize,
    pub(crate) pace: Pace,
}

/// Consecutive blocks of one length, from the block `index` on.
pub(crate) struct Blocks<'a, W> {
    pub(crate) index: usize,
    /// The quarters of the first block, or the same part of each.
    pub(crate) first: [&'a mut [W]; 4],
    pub(crate) rest: &'a mut [W],
}

impl<W> Blocks<'_, W> {
    #[inline(always)]
    fn again(&mut self) -> Blocks<'_, W> {
        let [a, b, c, d] = &mut self.first;
        Blocks { index: self.index, first: [a, b, c, d], rest: self.rest }
    }
}

/// The loops on whole vectors. Their values are lazy and packed, unless they say otherwise.
pub(crate) trait Passes<W, T = W>: Send + Sync {
    fn layout(&self) -> Layout;

    /// Runs the butterflies between the halves of the block `index`.
    fn one_layer(&self, direction: Direction, values: &mut [W], table: &[T], index: usize);

    /// Runs the butterflies between the quarters of each block.
    fn two_layers(&self, direction: Direction, blocks: Blocks<'_, W>, table: &[T]);

    /// Goes between the passes and the reduced values of the spectrum, by way of the layers within
    /// each pair of vectors, down to terms of `width` words. The first pair is the block `index`.
    fn within_pairs(
        &self,
        direction: Direction,
        values: &mut [W],
        table: &[T],
        index: usize,
        width: usize,
    );

    /// Reduces and unpacks if `Forward`, and packs if `Inverse`.
    fn convert(&self, direction: Direction, values: &mut [W]);

    /// Multiplies values, `packed` or not, by `scale`. The results are reduced and unpacked.
    fn rescale(&self, values: &mut [W], scale: &T, packed: bool);
}

/// Calls `$function::<_, INVERSE, …>` for a direction that is known only at run time.
macro_rules! in_direction {
    ($direction:expr, $function:ident$(::<$($constant:tt),*>)?($($argument:expr),*)) => {
        match $direction {
            Direction::Forward => $function::<_, false $($(, $constant)*)?>($($argument),*),
            Direction::Inverse => $function::<_, true $($(, $constant)*)?>($($argument),*),
        }
    };
}

pub(super) use in_direction;

impl<L: Lanes> Passes<L::Word, L::Root> for L {
    fn layout(&self) -> Layout {
        Layout { lanes: L::WIDTH, packs: L::PACKS, weight: self.weight(), pace: L::Reusing::PACE }
    }

    fn one_layer(
        &self,
        direction: Direction,
        values: &mut [L::Word],
        table: &[L::Root],
        index: usize,
    ) {
        in_direction!(direction, one_layer::<false>(self.reusing(), values, table, index));
    }

    fn two_layers(&self, direction: Direction, blocks: Blocks<'_, L::Word>, table: &[L::Root]) {
        in_direction!(direction, two_layers::<false>(self.reusing(), blocks, table));
    }

    fn within_pairs(
        &self,
        direction: Direction,
        values: &mut [L::Word],
        table: &[L::Root],
        index: usize,
        width: usize,
    ) {
        // Independent pairs hide the latency of a short butterfly, as far as the registers hold them.
        let is_long = |pairs: usize| values.len() >= 2 * pairs * L::WIDTH;
        if const { L::PACKS && L::WIDTH > 4 } {
            in_direction!(direction, layer_by_layer(*self, values, table, index, width));
        } else if const { L::WIDTH > 1 && size_of::<L::Vector>() == 64 } && is_long(8) {
            in_direction!(direction, within_pairs::<8>(*self, values, table, index, width));
        } else if const { L::WIDTH > 1 && matches!(size_of::<L::Vector>(), 32 | 64) } && is_long(4)
        {
            in_direction!(direction, within_pairs::<4>(*self, values, table, index, width));
        } else {
            in_direction!(direction, within_pairs::<1>(*self, values, table, index, width));
        }
    }

    fn convert(&self, direction: Direction, values: &mut [L::Word]) {
        match direction {
            Direction::Forward if L::IS_LAZY => convert::<L, false>(*self, values),
            Direction::Inverse if L::PACKS => convert::<L, true>(*self, values),
            _ => {}
        }
    }

    fn rescale(&self, values: &mut [L::Word], scale: &L::Root, packed: bool) {
        let lanes = self.reusing();
        lanes.enter(
            #[inline(always)]
            move || {
                let factor = lanes.factor(scale);
                for words in values.chunks_exact_mut(L::WIDTH) {
                    let vector = if L::PACKS && packed {
                        lanes.load_packed(words)
                    } else {
                        lanes.load(words)
                    };
                    lanes.store(lanes.scale(vector, &factor), words);
                }
            },
        );
    }
}

#[inline(always)]
pub(crate) fn quarters<T>(values: &mut [T]) -> [&mut [T]; 4] {
    let quarter = values.len() / 4;
    let (low, high) = values.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, &mut d[..quarter]]
}

#[inline(always)]
pub(super) fn butterfly<L: Lanes, const INVERSE: bool>(
    lanes: &L,
    pair: Pair<L>,
    w: &L::Factor,
) -> Pair<L> {
    if INVERSE { lanes.inverse(pair, w) } else { lanes.forward(pair, w) }
}

#[inline(always)]
pub(super) fn sum_and_difference<L: Lanes>(lanes: L, a: L::Vector, b: L::Vector) -> Pair<L> {
    (lanes.add(a.clone(), b.clone()), lanes.sub(a, b))
}

/// With `RAGGED`, a half may end in part of a vector. Its last vector then overlaps the one before,
/// and is read before that is written.
pub(super) fn one_layer<L: Lanes, const INVERSE: bool, const RAGGED: bool>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    index: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let w = lanes.roots(table, index, 1);
            let (low, high) = values.split_at_mut(values.len() / 2);
            let end = low.len() - L::WIDTH;
            let last = if RAGGED {
                Some((lanes.load(&low[end..]), lanes.load(&high[end..])))
            } else {
                None
            };
            for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                let (x, y) = radix_2::<L, INVERSE>(
                    &lanes,
                    (lanes.load_packed(a), lanes.load_packed(b)),
                    &w,
                    index,
                );
                lanes.store_packed(x, a);
                lanes.store_packed(y, b);
            }
            if RAGGED && let Some(pair) = last {
                let (x, y) = radix_2::<L, INVERSE>(&lanes, pair, &w, index);
                lanes.store(x, &mut low[end..]);
                lanes.store(y, &mut high[end..]);
            }
        },
    );
}

/// Going forward, block 0 has not been multiplied by a twiddle, and its values are and must stay
/// reduced.
#[inline(always)]
fn radix_2<L: Lanes, const INVERSE: bool>(
    lanes: &L,
    pair: Pair<L>,
    w: &L::Factor,
    index: usize,
) -> Pair<L> {
    if const { !INVERSE && !L::SKIPS_ONE } && index == 0 {
        return sum_and_difference(*lanes, pair.0, pair.1);
    }
    butterfly::<L, INVERSE>(lanes, pair, w)
}

/// `RAGGED` is as for [`one_layer`].
#[inline(always)]
pub(super) fn two_layers<L: Lanes, const INVERSE: bool, const RAGGED: bool>(
    lanes: L,
    mut blocks: Blocks<'_, L::Word>,
    table: &[L::Root],
) {
    // Only references are passed on, since a copy of the blocks would wait for their stores.
    let blocks = &mut blocks;
    if const { !L::SKIPS_ONE } && blocks.index == 0 {
        each_block::<L, INVERSE, RAGGED, FIRST>(lanes, blocks, table);
        let Some(next) = blocks.rest.split_off_mut(..4 * blocks.first[0].len()) else { return };
        (blocks.index, blocks.first) = (1, quarters(next));
    }
    if const { RAGGED && matches!(L::PACE, Pace::Staggered) } {
        return staggered::<L, INVERSE>(lanes, blocks, table);
    }
    if const { !matches!(L::PACE, Pace::Apart) } {
        return each_block::<L, INVERSE, RAGGED, BOTH>(lanes, blocks, table);
    }
    if INVERSE {
        each_block::<L, INVERSE, RAGGED, INNER>(lanes, blocks, table);
    }
    each_block::<L, INVERSE, RAGGED, OUTER>(lanes, blocks, table);
    if !INVERSE {
        each_block::<L, INVERSE, RAGGED, INNER>(lanes, blocks, table);
    }
}

// The layers that a sweep runs: between a block's halves, within them, or both. `FIRST` is both on
// block 0, where all twiddles but one are 1.
pub(super) const OUTER: u8 = 1;
pub(super) const INNER: u8 = 2;
pub(super) const BOTH: u8 = 3;
const FIRST: u8 = 4;

fn each_block<L: Lanes, const INVERSE: bool, const RAGGED: bool, const LAYERS: u8>(
    lanes: L,
    blocks: &mut Blocks<'_, L::Word>,
    table: &[L::Root],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let Blocks { mut index, mut first, mut rest } = blocks.again();
            let len = first[0].len();
            loop {
                let w = twiddles(lanes, table, index);
                let [a, b, c, d] = first;
                let (a, b, c, d) = (&mut a[..len], &mut b[..len], &mut c[..len], &mut d[..len]);
                let end = len - L::WIDTH;
                let last = if RAGGED {
                    Some(load_four(lanes, [&a[end..], &b[end..], &c[end..], &d[end..]]))
                } else {
                    None
                };
                let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
                let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
                for ((a, b), (c, d)) in low.zip(high) {
                    let x =
                        radix_4::<L, INVERSE, LAYERS>(&lanes, load_four(lanes, [a, b, c, d]), &w);
                    store_four(lanes, x, [a, b, c, d]);
                }
                if RAGGED && let Some(x) = last {
                    let ends = [&mut a[end..], &mut b[end..], &mut c[end..], &mut d[end..]];
                    store_four(lanes, radix_4::<L, INVERSE, LAYERS>(&lanes, x, &w), ends);
                }
                if LAYERS == FIRST || rest.is_empty() {
                    break;
                }
                let next;
                (next, rest) = rest.split_at_mut(4 * len);
                (first, index) = (quarters(next), index + 1);
            }
        },
    );
}

/// Runs the first layer on each vector beside the second on the one before, so that neither waits.
/// The last vector may overlap that one, which is not yet written when it is read.
fn staggered<L: Lanes, const INVERSE: bool>(
    lanes: L,
    blocks: &mut Blocks<'_, L::Word>,
    table: &[L::Root],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let Blocks { mut index, mut first, mut rest } = blocks.again();
            let len = first[0].len();
            assert!(len >= L::WIDTH);
            loop {
                let w = twiddles(lanes, table, index);
                let [a, b, c, d] = first;
                let (a, b, c, d) = (&mut a[..len], &mut b[..len], &mut c[..len], &mut d[..len]);
                let (mut at, end) = (0, len - L::WIDTH);
                let mut x = layer::<L, INVERSE, true>(&lanes, load_four(lanes, [a, b, c, d]), &w);
                while at < end {
                    let next = end.min(at + L::WIDTH);
                    let y = load_four(lanes, [&a[next..], &b[next..], &c[next..], &d[next..]]);
                    let done = layer::<L, INVERSE, false>(&lanes, x, &w);
                    x = layer::<L, INVERSE, true>(&lanes, y, &w);
                    store_four(
                        lanes,
                        done,
                        [&mut a[at..], &mut b[at..], &mut c[at..], &mut d[at..]],
                    );
                    at = next;
                }
                let ends = [&mut a[end..], &mut b[end..], &mut c[end..], &mut d[end..]];
                store_four(lanes, layer::<L, INVERSE, false>(&lanes, x, &w), ends);
                if rest.is_empty() {
                    break;
                }
                let next;
                (next, rest) = rest.split_at_mut(4 * len);
                (first, index) = (quarters(next), index + 1);
            }
        },
    );
}

/// Runs the earlier or the later of two layers.
#[inline(always)]
fn layer<L: Lanes, const INVERSE: bool, const EARLIER: bool>(
    lanes: &L,
    x: [L::Vector; 4],
    w: &[L::Factor; 3],
) -> [L::Vector; 4] {
    if const { INVERSE == EARLIER } {
        radix_4::<L, INVERSE, INNER>(lanes, x, w)
    } else {
        radix_4::<L, INVERSE, OUTER>(lanes, x, w)
    }
}

/// Returns the twiddles of a block and of its halves.
#[inline(always)]
pub(super) fn twiddles<L: Lanes>(lanes: L, table: &[L::Root], index: usize) -> [L::Factor; 3] {
    [
        lanes.roots(table, index, 1),
        lanes.roots(table, 2 * index, 1),
        lanes.roots(table, 2 * index + 1, 1),
    ]
}

#[inline(always)]
pub(super) fn load_four<L: Lanes>(lanes: L, [a, b, c, d]: [&[L::Word]; 4]) -> [L::Vector; 4] {
    [lanes.load_packed(a), lanes.load_packed(b), lanes.load_packed(c), lanes.load_packed(d)]
}

#[inline(always)]
pub(super) fn store_four<L: Lanes>(
    lanes: L,
    [p, q, r, s]: [L::Vector; 4],
    [a, b, c, d]: [&mut [L::Word]; 4],
) {
    lanes.store_packed(p, a);
    lanes.store_packed(q, b);
    lanes.store_packed(r, c);
    lanes.store_packed(s, d);
}

/// For the values of block 0, see [`radix_2`].
#[inline(always)]
pub(super) fn radix_4<L: Lanes, const INVERSE: bool, const LAYERS: u8>(
    lanes: &L,
    [mut p, mut q, mut r, mut s]: [L::Vector; 4],
    [w, w0, w1]: &[L::Factor; 3],
) -> [L::Vector; 4] {
    if const { LAYERS == FIRST && INVERSE } {
        (r, s) = lanes.inverse((r, s), w1);
        (p, q) = sum_and_difference(*lanes, lanes.reduce(p), lanes.reduce(q));
        (p, r) = sum_and_difference(*lanes, p, lanes.reduce(r));
        (q, s) = sum_and_difference(*lanes, q, lanes.reduce(s));
    } else if const { LAYERS == FIRST } {
        ((p, r), (q, s)) = (sum_and_difference(*lanes, p, r), sum_and_difference(*lanes, q, s));
        ((p, q), (r, s)) = (sum_and_difference(*lanes, p, q), lanes.forward((r, s), w1));
    } else {
        if const { INVERSE && LAYERS != OUTER } {
            ((p, q), (r, s)) = (lanes.inverse((p, q), w0), lanes.inverse((r, s), w1));
        }
        if const { LAYERS != INNER } {
            (p, r) = butterfly::<L, INVERSE>(lanes, (p, r), w);
            (q, s) = butterfly::<L, INVERSE>(lanes, (q, s), w);
        }
        if const { !INVERSE && LAYERS != OUTER } {
            ((p, q), (r, s)) = (lanes.forward((p, q), w0), lanes.forward((r, s), w1));
        }
    }
    [p, q, r, s]
}
