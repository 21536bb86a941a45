//! The inner loops of transforms that keep the natural order. Each goes from one slice to another.
#![expect(
    clippy::needless_range_loop,
    clippy::manual_memcpy,
    reason = "the compiler unrolls a plain counted loop most surely"
)]

use super::Lanes;
use super::passes::sum_and_difference;
use super::reorder::{Tile, transpose};
use super::small::{Constants, Radix};
use alloc::vec::Vec;

/// Where the operands of a pass lie, or its results. Each is a run of at least one vector, whose
/// last vector may overlap the one before.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// The distance from one group of runs to the next.
    pub(super) group: usize,
    /// The distance from one run of a group to the next.
    pub(super) term: usize,
    pub(super) run: usize,
    pub(super) is_packed: bool,
}

impl Side {
    /// Returns `term`, in a form from which the compiler sees that no small multiple overflows.
    #[inline(always)]
    fn step(self) -> usize {
        self.term as u32 as usize
    }

    #[inline(always)]
    fn start<L: Lanes>(self, group: usize, vector: usize) -> usize {
        group * self.group + (vector * L::WIDTH).min(self.run - L::WIDTH)
    }

    #[inline(always)]
    fn load<L: Lanes>(self, lanes: L, words: &[L::Word], term: usize) -> L::Vector {
        let words = &words[term * self.step()..];
        if L::PACKS && self.is_packed { lanes.load_packed(words) } else { lanes.load(words) }
    }

    #[inline(always)]
    fn store<L: Lanes>(self, lanes: L, vector: L::Vector, words: &mut [L::Word], term: usize) {
        let words = &mut words[term * self.step()..];
        if L::PACKS && self.is_packed {
            lanes.store_packed(vector, words);
        } else {
            lanes.store(vector, words);
        }
    }

    #[inline(always)]
    fn load_all<L: Lanes, const R: usize>(self, lanes: L, words: &[L::Word]) -> [L::Vector; R] {
        let words = &words[..(R - 1) * self.step() + L::WIDTH];
        let mut x = L::copies(self.load(lanes, words, 0));
        for (term, x) in x.iter_mut().enumerate().skip(1) {
            *x = self.load(lanes, words, term);
        }
        x
    }
}

/// The short transform of each group of runs, followed by a twiddle for each result but the first.
pub(crate) struct Pass<'a, T> {
    pub(super) radix: &'a Radix<T>,
    /// Group by group, or none. Those of the first group are 1.
    pub(super) twiddles: &'a [T],
    pub(super) groups: usize,
    pub(super) from: Side,
    pub(super) to: Side,
}

/// The product of each entry of a matrix with a twiddle of its own, and then the transposition.
pub(crate) struct Turn<'a, T> {
    /// The transform of each column that comes first, if any. The first row then has no twiddles.
    pub(super) radix: Option<&'a Radix<T>>,
    /// For each vector of columns, a vector for each row. The matrix starts at the vector `first`.
    pub(super) twiddles: &'a [T],
    pub(super) first: usize,
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) from: Side,
}

pub(crate) trait Radices<W, T = W>: Send + Sync {
    fn pass(&self, pass: &Pass<'_, T>, from: &[W], to: &mut [W]);

    fn turn(&self, turn: &Turn<'_, T>, from: &[W], to: &mut [W]);
}

/// Returns `$function::<L, R>(…)` if `R = $size` is one of the radices listed, and meets the condition.
macro_rules! written_out {
    ($size:expr, $r:ident in [$($radix:literal)*] if $condition:expr => $function:ident($lanes:ident, $what:ident, $from:ident, $to:ident)) => {$(
        if const { let $r: usize = $radix; $condition } && $size == $radix {
            // Only references are passed, and the function reads each field where it needs it.
            return $lanes.enter(#[inline(always)] move || $function::<L, $radix>(*$lanes, $what, $from, $to));
        }
    )*};
}

impl<L: Lanes> Radices<L::Word, L::Root> for L {
    fn pass(&self, pass: &Pass<'_, L::Root>, from: &[L::Word], to: &mut [L::Word]) {
        written_out!(pass.radix.size, r in [2 3 4 5 6 7 8 9] if r <= L::RADIX => small_pass(self, pass, from, to));
        written_out!(pass.radix.size, r in [11 13] if r > L::RADIX && L::RADIX == 9 && L::WIDTH > 1 => small_pass(self, pass, from, to));
        if const { L::RADIX == 2 } && !pass.radix.has_halves {
            direct_pass(*self, pass, from, to);
        } else if const { L::RADIX == 9 } {
            odd_pass::<L, 3>(*self, pass, from, to);
        } else {
            odd_pass::<L, 1>(*self, pass, from, to);
        }
    }

    fn turn(&self, turn: &Turn<'_, L::Root>, from: &[L::Word], to: &mut [L::Word]) {
        let size = turn.radix.map_or(0, |radix| radix.size);
        written_out!(size, r in [4 5 6 7 8 9] if L::RADIX == 9 && r >= L::WIDTH && L::WIDTH > 1 => small_turn(self, turn, from, to));
        plain_turn(*self, turn, from, to);
    }
}

#[inline(always)]
pub(super) fn small_pass<L: Lanes, const R: usize>(
    lanes: L,
    &Pass { radix, twiddles, groups, from, to }: &Pass<'_, L::Root>,
    source: &[L::Word],
    target: &mut [L::Word],
) {
    let constants = Constants::<L, R>::new(lanes, radix);
    for group in 0..groups {
        let first = (R - 1) * (group as u32 as usize);
        let has_twiddles = group > 0 && first + R - 1 <= twiddles.len();
        for vector in 0..from.run.div_ceil(L::WIDTH) {
            let mut x = from.load_all(lanes, &source[from.start::<L>(group, vector)..]);
            constants.transform(lanes, &mut x);
            if has_twiddles {
                for k in 1..R {
                    x[k] = lanes.scale(x[k].clone(), &lanes.roots(twiddles, first + k - 1, 1));
                }
            }
            let words =
                &mut target[to.start::<L>(group, vector)..][..(R - 1) * to.step() + L::WIDTH];
            for k in 0..R {
                to.store(lanes, x[k].clone(), words, k);
            }
        }
    }
}

/// Does what [`small_pass`] does for any odd radix, by the same sums of cosines and sines. `BLOCK`
/// pairs of results are summed side by side, which hides the latency.
fn odd_pass<L: Lanes, const BLOCK: usize>(
    lanes: L,
    pass: &Pass<'_, L::Root>,
    source: &[L::Word],
    target: &mut [L::Word],
) {
    let &Pass { radix, groups, from, to, .. } = pass;
    let (size, half, table) = (radix.size, radix.size / 2, &radix.constants[..]);
    let mut pairs = Vec::with_capacity(half);
    lanes.enter(
        #[inline(always)]
        move || {
            for group in 0..groups {
                for vector in 0..from.run.div_ceil(L::WIDTH) {
                    let source = &source[from.start::<L>(group, vector)..];
                    let target = &mut target[to.start::<L>(group, vector)..];
                    let first = from.load(lanes, source, 0);
                    let mut total = first.clone();
                    pairs.clear();
                    for j in 1..half + 1 {
                        let (a, b) =
                            (from.load(lanes, source, j), from.load(lanes, source, size - j));
                        let (sum, difference) = sum_and_difference(lanes, a, b);
                        total = lanes.add(total, sum.clone());
                        pairs.push((sum, lanes.before_sine(difference)));
                    }
                    to.store(lanes, total, target, 0);
                    for start in (1..half + 1).step_by(BLOCK) {
                        // The last block may overlap the one before.
                        let start = start.min(half + 1 - BLOCK);
                        let (mut evens, mut places): ([L::Vector; BLOCK], _) =
                            (L::copies(first.clone()), [0; BLOCK]);
                        let mut odds = evens.clone();
                        for i in 0..BLOCK {
                            let ((sum, difference), place) = (pairs[0].clone(), 3 * (start + i));
                            evens[i] = lanes.add_cosine(
                                first.clone(),
                                sum,
                                &lanes.roots(table, place + 1, 1),
                            );
                            odds[i] =
                                lanes.scale_sine(difference, &lanes.roots(table, place + 2, 1));
                            places[i] = place as u32;
                        }
                        for (sum, difference) in &pairs[1..] {
                            for i in 0..BLOCK {
                                let next = places[i] + 3 * (start + i) as u32;
                                places[i] = next.min(next.wrapping_sub(3 * size as u32));
                                let sine = lanes.roots(table, places[i] as usize + 2, 1);
                                let cosine = lanes.roots(table, places[i] as usize + 1, 1);
                                evens[i] = lanes.add_cosine(evens[i].clone(), sum.clone(), &cosine);
                                odds[i] =
                                    lanes.add_sine(odds[i].clone(), difference.clone(), &sine);
                            }
                        }
                        for i in 0..BLOCK {
                            let (y, mirror) =
                                sum_and_difference(lanes, evens[i].clone(), odds[i].clone());
                            put(lanes, pass, y, target, group, start + i);
                            put(lanes, pass, mirror, target, group, size - start - i);
                        }
                    }
                }
            }
        },
    );
}

/// Does the same by the definition of the transform, for a ring in which 2 is not a unit.
fn direct_pass<L: Lanes>(
    lanes: L,
    pass: &Pass<'_, L::Root>,
    source: &[L::Word],
    target: &mut [L::Word],
) {
    let &Pass { radix, groups, from, to, .. } = pass;
    for group in 0..groups {
        for vector in 0..from.run.div_ceil(L::WIDTH) {
            let source = &source[from.start::<L>(group, vector)..];
            for k in 0..radix.size {
                let mut sum = from.load(lanes, source, 0);
                for j in 1..radix.size {
                    let power = lanes.roots(&radix.constants, 3 * (j * k % radix.size), 1);
                    sum = lanes.add(sum, lanes.scale(from.load(lanes, source, j), &power));
                }
                put(lanes, pass, sum, &mut target[to.start::<L>(group, vector)..], group, k);
            }
        }
    }
}

/// Stores the result `k` of a group, times its twiddle.
#[inline(always)]
fn put<L: Lanes>(
    lanes: L,
    pass: &Pass<'_, L::Root>,
    mut y: L::Vector,
    words: &mut [L::Word],
    group: usize,
    k: usize,
) {
    if group > 0 && k > 0 && !pass.twiddles.is_empty() {
        y = lanes.scale(y, &lanes.roots(pass.twiddles, (pass.radix.size - 1) * group + k - 1, 1));
    }
    pass.to.store(lanes, y, words, k);
}

#[inline(always)]
pub(super) fn small_turn<L: Lanes, const R: usize>(
    lanes: L,
    &Turn { radix, twiddles, columns, from, .. }: &Turn<'_, L::Root>,
    source: &[L::Word],
    target: &mut [L::Word],
) {
    let Some(radix) = radix else { return };
    let constants = Constants::<L, R>::new(lanes, radix);
    for vector in 0..columns.div_ceil(L::WIDTH) {
        let column = from.start::<L>(0, vector);
        let mut x = from.load_all(lanes, &source[column..]);
        constants.transform(lanes, &mut x);
        // Only floats come here, whose tables are plain lists.
        let twiddles = &twiddles[vector * (R - 1) * L::WIDTH..][..(R - 1) * L::WIDTH];
        for k in 1..R {
            x[k] = lanes.scale(x[k].clone(), &lanes.roots(twiddles, (k - 1) * L::WIDTH, L::WIDTH));
        }
        let target = &mut target[column * R..][..L::WIDTH * R];
        for tile in 0..R.div_ceil(L::WIDTH) {
            let top = (tile * L::WIDTH).min(R - L::WIDTH);
            let mut tile: Tile<L> = L::copies(x[top].clone());
            for row in 1..L::WIDTH {
                tile[row] = x[top + row].clone();
            }
            store_transposed(lanes, &mut tile, &mut target[top..], R);
        }
    }
}

fn plain_turn<L: Lanes>(
    lanes: L,
    &Turn { twiddles, first, rows, columns, from, .. }: &Turn<'_, L::Root>,
    source: &[L::Word],
    target: &mut [L::Word],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for vector in 0..columns.div_ceil(L::WIDTH) {
                let source = &source[from.start::<L>(0, vector)..];
                let target = &mut target[(vector * L::WIDTH).min(columns - L::WIDTH) * rows..];
                for tile in 0..rows.div_ceil(L::WIDTH) {
                    let top = (tile * L::WIDTH).min(rows - L::WIDTH);
                    let is_one = L::SKIPS_ONE && (top == 0 || first + vector == 0);
                    let place = if is_one { 0 } else { (first + vector) * rows + top };
                    let w = lanes.roots(twiddles, place * L::WIDTH, L::WIDTH);
                    let entry = lanes.scale(from.load(lanes, source, top), &w);
                    if const { L::WIDTH == 1 } {
                        lanes.store(entry, &mut target[top..]);
                        continue;
                    }
                    let mut tile: Tile<L> = L::copies(entry);
                    for row in 1..L::WIDTH {
                        let w = lanes.roots(twiddles, (place + row) * L::WIDTH, L::WIDTH);
                        tile[row] = lanes.scale(from.load(lanes, source, top + row), &w);
                    }
                    store_transposed(lanes, &mut tile, &mut target[top..], rows);
                }
            }
        },
    );
}

#[inline(always)]
fn store_transposed<L: Lanes>(lanes: L, tile: &mut Tile<L>, target: &mut [L::Word], width: usize) {
    transpose::<L, false>(lanes, tile);
    for row in 0..L::WIDTH {
        lanes.store(tile[row].clone(), &mut target[row * width..]);
    }
}
