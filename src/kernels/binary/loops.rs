//! The loops of a binary field, on any lanes.

use super::lanes::{BinaryLanes, load, store, words_of};
use super::word::{BinaryKernel, Word};
use crate::algebra::Op;
use crate::fft::{Blocks, Direction, Layout, Passes, quarters};
use bytemuck::Zeroable;
use core::marker::PhantomData;

pub(super) struct Loops<L, W>(pub(super) L, pub(super) PhantomData<W>);

#[inline(always)]
fn twiddle<W: Word>(table: &[W], index: usize) -> W {
    table[index.ilog2() as usize] ^ W::even_point(index - (1 << index.ilog2()))
}

/// Takes `a + b·s` to its values where `s` is `w` and `w + 1`, or back. `$times` multiplies by `w`.
macro_rules! butterfly {
    ($lanes:ident, $a:ident, $b:ident, $times:ident($w:expr)) => {
        if INVERSE {
            $b = $lanes.add($a, $b);
        }
        $a = $lanes.add($a, $lanes.$times($b, $w));
        if !INVERSE {
            $b = $lanes.add($a, $b);
        }
    };
}

/// Applies `$body` to each vector of some slices of one length, which is a vector or more. The last
/// vectors may overlap those before, and are read first.
macro_rules! each_vector {
    ($($slice:ident: $vector:ident),* => $body:block) => {{
        let end = [$($slice.len()),*][0] - L::WIDTH;
        let last = [$(load::<L::Vector, W>(&$slice[end..])),*];
        let mut start = 0;
        while start < end {
            let [$(mut $vector),*] = [$(load::<L::Vector, W>(&$slice[start..])),*];
            $body
            $(store($vector, &mut $slice[start..]);)*
            start += L::WIDTH;
        }
        let [$(mut $vector),*] = last;
        $body
        $(store($vector, &mut $slice[end..]);)*
    }};
}

fn one_layer<W: Word, L: BinaryLanes<W>, const INVERSE: bool>(lanes: L, values: &mut [W], w: W) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    if w == W::zeroed() {
        return high.iter_mut().zip(low).for_each(|(b, a)| *b ^= *a);
    }
    lanes.enter(
        #[inline(always)]
        move || {
            let w = lanes.factor(w);
            each_vector!(low: a, high: b => { butterfly!(lanes, a, b, scale(&w)); });
        },
    );
}

fn two_layers<W: Word, L: BinaryLanes<W>, const INVERSE: bool>(
    lanes: L,
    Blocks { mut index, mut first, mut rest }: Blocks<'_, W>,
    table: &[W],
) {
    lanes.enter(
        #[inline(always)]
        move || loop {
            let (len, [a, b, c, d]) = (first[0].len(), first);
            let (b, c, d) = (&mut b[..len], &mut c[..len], &mut d[..len]);
            let (w, w0) = (lanes.factor(twiddle(table, index)), twiddle(table, 2 * index));
            let (w0, w1) = (lanes.factor(w0), lanes.factor(w0 ^ W::POINTS[0][1]));
            each_vector!(a: p, b: q, c: r, d: s => {
                if !INVERSE {
                    butterfly!(lanes, p, r, scale(&w));
                    butterfly!(lanes, q, s, scale(&w));
                }
                butterfly!(lanes, p, q, scale(&w0));
                butterfly!(lanes, r, s, scale(&w1));
                if INVERSE {
                    butterfly!(lanes, p, r, scale(&w));
                    butterfly!(lanes, q, s, scale(&w));
                }
            });
            let Some((next, later)) = rest.split_at_mut_checked(4 * len) else { break };
            (first, rest, index) = (quarters(next), later, index + 1);
        },
    );
}

/// The most butterflies that are gathered at once. It is at least the widest vector.
const GATHERED: usize = 128;

/// Runs a layer whose halves are shorter than a vector, by gathering each kind of operand.
/// `HALF` is their length, or 0 if that is known only at run time.
fn narrow_layer<W: Word, L: BinaryLanes<W>, const INVERSE: bool, const HALF: usize>(
    lanes: L,
    values: &mut [W],
    half: usize,
    table: &[W],
    index: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let half = if HALF == 0 { half } else { HALF };
            let count = 1 << (GATHERED / half).ilog2();
            let [mut low, mut high, mut twiddles] = [[W::zeroed(); GATHERED]; 3];
            for (i, run) in values.chunks_mut(2 * half * count).enumerate() {
                let (first, blocks) =
                    (twiddle(table, index + i * count), (run.len() / (2 * half)).min(count));
                for k in 0..blocks {
                    for j in 0..half {
                        (low[k * half + j], high[k * half + j]) =
                            (run[2 * k * half + j], run[(2 * k + 1) * half + j]);
                        twiddles[k * half + j] = first ^ W::POINTS[0][k];
                    }
                }
                for start in (0..blocks * half).step_by(L::WIDTH) {
                    let (mut a, mut b) = (load(&low[start..]), load(&high[start..]));
                    butterfly!(lanes, a, b, mul(load(&twiddles[start..])));
                    store(a, &mut low[start..]);
                    store(b, &mut high[start..]);
                }
                for k in 0..blocks {
                    for j in 0..half {
                        (run[2 * k * half + j], run[(2 * k + 1) * half + j]) =
                            (low[k * half + j], high[k * half + j]);
                    }
                }
            }
        },
    );
}

fn narrow_layers<W: Word, L: BinaryLanes<W>, const INVERSE: bool>(
    lanes: L,
    values: &mut [W],
    table: &[W],
    index: usize,
    width: usize,
    unit: usize,
) {
    let layers = (unit.min(values.len()) / width).ilog2();
    for layer in 0..layers {
        let depth = if INVERSE { layers - 1 - layer } else { layer };
        let (half, index) = (width << (layers - 1 - depth), index << depth);
        let run = match half {
            1 if const { L::WIDTH > 1 } => narrow_layer::<W, L, INVERSE, 1>,
            2 if const { L::WIDTH > 2 } => narrow_layer::<W, L, INVERSE, 2>,
            4 if const { L::WIDTH > 4 } => narrow_layer::<W, L, INVERSE, 4>,
            8 if const { L::WIDTH > 8 } => narrow_layer::<W, L, INVERSE, 8>,
            _ => narrow_layer::<W, L, INVERSE, 0>,
        };
        run(lanes, values, half, table, index);
    }
}

impl<W: Word, L: BinaryLanes<W>> Passes<W> for Loops<L, W> {
    fn layout(&self) -> Layout {
        Layout { lanes: 1, packs: false, weight: size_of::<W>(), pace: crate::fft::Pace::Together }
    }

    fn one_layer(&self, direction: Direction, values: &mut [W], table: &[W], index: usize) {
        let run = if direction == Direction::Inverse {
            one_layer::<W, L, true>
        } else {
            one_layer::<W, L, false>
        };
        run(self.0, values, twiddle(table, index));
    }

    fn two_layers(&self, direction: Direction, blocks: Blocks<'_, W>, table: &[W]) {
        let run = if direction == Direction::Inverse {
            two_layers::<W, L, true>
        } else {
            two_layers::<W, L, false>
        };
        run(self.0, blocks, table);
    }

    fn within_pairs(
        &self,
        direction: Direction,
        values: &mut [W],
        table: &[W],
        index: usize,
        width: usize,
    ) {
        let run = if direction == Direction::Inverse {
            narrow_layers::<W, L, true>
        } else {
            narrow_layers::<W, L, false>
        };
        run(self.0, values, table, index, width, self.unit(width));
    }

    fn convert(&self, _: Direction, _: &mut [W]) {}

    fn rescale(&self, values: &mut [W], scale: &W, _: bool) {
        self.elementwise(Op::Scale, values, &[], &[*scale]);
    }
}

/// Reads the words from `start` on, and zeros after them.
#[inline(always)]
fn load_part<V: bytemuck::Pod, W: Word>(words: &[W], start: usize) -> V {
    let mut vector = Zeroable::zeroed();
    words_of(&mut vector)[..words.len() - start].copy_from_slice(&words[start..]);
    vector
}

/// Sets each vector of `$t` to `$body`, which may name that and those of other slices.
macro_rules! update {
    ($t:ident: $old:ident $(, $slice:ident: $vector:ident)* => $body:expr) => {{
        let whole = $t.len() / L::WIDTH * L::WIDTH;
        for start in (0..whole).step_by(L::WIDTH) {
            let ($old, $($vector),*) = (load(&$t[start..]), $(load(&$slice[start..])),*);
            store($body, &mut $t[start..]);
        }
        if whole < $t.len() {
            let ($old, $($vector),*) = (load_part($t, whole), $(load_part($slice, whole)),*);
            let (mut last, len) = ($body, $t.len() - whole);
            $t[whole..].copy_from_slice(&words_of(&mut last)[..len]);
        }
    }};
}

impl<W: Word, L: BinaryLanes<W>> BinaryKernel<W> for Loops<L, W> {
    fn unit(&self, width: usize) -> usize {
        width * L::WIDTH.div_ceil(width).next_power_of_two()
    }

    fn elementwise(&self, op: Op, t: &mut [W], x: &[W], y: &[W]) {
        let lanes = self.0;
        if op == Op::Dot {
            let mut sums = [W::zeroed(); GATHERED];
            for (x, y) in x.chunks(GATHERED).zip(y.chunks(GATHERED)) {
                self.elementwise(Op::AddProduct, &mut sums[..x.len()], x, y);
            }
            return t[0] = sums.into_iter().fold(W::zeroed(), |a, b| a ^ b);
        }
        lanes.enter(
            #[inline(always)]
            move || match op {
                Op::Add | Op::Sub => update!(t: a, x: b => lanes.add(a, b)),
                Op::Mul => update!(t: a, x: b => lanes.mul(a, b)),
                Op::AddProduct => update!(t: a, x: b, y: c => lanes.add(a, lanes.mul(b, c))),
                Op::Scale => {
                    let factor = lanes.factor(y[0]);
                    update!(t: a => lanes.scale(a, &factor));
                }
                _ => {
                    let factor = lanes.factor(y[0]);
                    update!(t: a, x: b => lanes.add(a, lanes.scale(b, &factor)));
                }
            },
        );
    }
}
