//! The passes of block 1 on a caller's own words, which need not be reduced.
//!
//! The first pass of a transform checks each word while it is in the cache, and the last pass of an
//! inverse divides by the length. So neither takes a sweep over memory of its own.

use super::lanes::{Lanes, Pace};
use super::passes::Direction::{self, Forward, Inverse};
use super::passes::{BOTH, Blocks, INNER, Layout, OUTER, Passes};
use super::passes::{load_four, radix_4, store_four, twiddles};
use super::ragged::Ragged;
use alloc::vec::Vec;

/// The loops of a ring modulo `x^n + 1` and one prime, on plain words.
///
/// Its passes serve only block 1, of at least four vectors and two terms. They take any words, and
/// their inverse is exact.
pub(crate) trait Negacyclic<W>: Passes<W> {
    /// Lays `roots` out as a table.
    fn table(&self, roots: Vec<W>) -> Vec<W>;

    /// Replaces each word by its residue.
    fn reduce(&self, values: &mut [W]);

    /// Computes `t += x·y`, or `t *= x` if there is no `y`, on whole vectors. It stops before
    /// the first with an unreduced word, and returns the number of words that are done.
    ///
    /// If there are `points`, it takes two vectors at a time, and a value is two words: a polynomial
    /// modulo `x² − points[i]`.
    fn multiply(&self, t: &mut [W], x: &[W], y: Option<&[W]>, points: Option<&[W]>) -> usize;
}

/// What tells reduced words from others, on the instruction set of some lanes.
pub(crate) trait Bound<W>: Copy + Send + Sync + 'static {
    /// Tells whether the first vector of each row is reduced.
    fn holds<const N: usize>(self, rows: [&[W]; N]) -> bool;

    /// Replaces each word by its residue. It is quick if all are reduced.
    fn reduce(self, values: &mut [W]);
}

/// The passes of [`Negacyclic`], for lanes that do not pack.
pub(crate) struct Ends<L: Lanes, B, P> {
    pub(crate) lanes: L,
    pub(crate) bound: B,
    /// Whether an inverse butterfly may return values that are not reduced.
    pub(crate) is_lazy: bool,
    /// What the kernel needs to multiply two values.
    pub(crate) product: P,
    /// The first four entries of the inverse table over the number of terms, as a table.
    pub(crate) scaled: Vec<L::Root>,
}

impl<L: Lanes, B: Bound<L::Word>, P: Send + Sync> Passes<L::Word, L::Root> for Ends<L, B, P> {
    fn layout(&self) -> Layout {
        self.lanes.layout()
    }

    fn one_layer(
        &self,
        direction: Direction,
        values: &mut [L::Word],
        table: &[L::Root],
        index: usize,
    ) {
        if index == 1 && direction == Inverse {
            return last_layer(self.lanes.reusing(), values, &self.scaled, self.is_lazy);
        }
        if index == 1 {
            self.bound.reduce(values);
        }
        self.lanes.one_layer(direction, values, table, index);
    }

    fn two_layers(&self, direction: Direction, blocks: Blocks<'_, L::Word>, table: &[L::Root]) {
        if blocks.index > 1 {
            let is_staggered = const { matches!(L::Reusing::PACE, Pace::Staggered) };
            if is_staggered && blocks.first[0].len() >= 6 * L::WIDTH {
                return self.lanes.ragged_layers(direction, blocks, table);
            }
            return self.lanes.two_layers(direction, blocks, table);
        }
        let (lanes, [a, b, c, d]) = (self.lanes.reusing(), blocks.first);
        if direction == Inverse {
            let (scaled, is_lazy) = (&self.scaled, self.is_lazy);
            if const { matches!(L::Reusing::PACE, Pace::Apart) } {
                last_layers::<_, INNER>(lanes, [a, b, c, d], table, scaled, is_lazy);
                return last_layers::<_, OUTER>(lanes, [a, b, c, d], table, scaled, is_lazy);
            }
            return last_layers::<_, BOTH>(lanes, [a, b, c, d], table, scaled, is_lazy);
        }
        let done = first_layers(lanes, [a, b, c, d], table, self.bound);
        if done < a.len() {
            let mut first = [a, b, c, d].map(|quarter| &mut quarter[done..]);
            first.iter_mut().for_each(|quarter| self.bound.reduce(quarter));
            self.lanes.two_layers(Forward, Blocks { index: 1, first, rest: &mut [] }, table);
        }
    }

    fn within_pairs(
        &self,
        direction: Direction,
        values: &mut [L::Word],
        table: &[L::Root],
        index: usize,
        width: usize,
    ) {
        if direction == Inverse {
            self.bound.reduce(values);
        }
        self.lanes.within_pairs(direction, values, table, index, width);
    }

    fn convert(&self, direction: Direction, values: &mut [L::Word]) {
        match direction {
            Forward => self.lanes.convert(Forward, values),
            Inverse => self.bound.reduce(values),
        }
    }

    fn rescale(&self, _: &mut [L::Word], _: &L::Root, _: bool) {
        unreachable!("the last pass has scaled the values");
    }
}

/// Runs the first two layers up to the first unreduced word, and returns how far it came.
fn first_layers<L: Lanes>(
    lanes: L,
    [a, b, c, d]: [&mut [L::Word]; 4],
    table: &[L::Root],
    bound: impl Bound<L::Word>,
) -> usize {
    lanes.enter(
        #[inline(always)]
        move || {
            let (w, mut done) = (twiddles(lanes, table, 1), 0);
            let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
            let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
            for ((a, b), (c, d)) in low.zip(high) {
                let x = load_four(lanes, [a, b, c, d]);
                if !bound.holds([a, b, c, d]) {
                    break;
                }
                store_four(lanes, radix_4::<L, false, BOTH>(&lanes, x, &w), [a, b, c, d]);
                done += L::WIDTH;
            }
            done
        },
    )
}

/// Runs the last layer of an inverse. The differences take the scale with their twiddle.
fn last_layer<L: Lanes>(lanes: L, values: &mut [L::Word], scaled: &[L::Root], is_lazy: bool) {
    lanes.enter(
        #[inline(always)]
        move || {
            let (scale, w) = (lanes.roots(scaled, 0, 1), lanes.roots(scaled, 1, 1));
            let (low, high) = values.split_at_mut(values.len() / 2);
            for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                let (x, y) = lanes.inverse((lanes.load(a), lanes.load(b)), &w);
                lanes.store(lanes.scale(x, &scale), a);
                lanes.store(if is_lazy { lanes.reduce(y) } else { y }, b);
            }
        },
    );
}

/// Runs the last two layers of an inverse, or one of them. Three of the quarters take the scale with
/// a twiddle.
fn last_layers<L: Lanes, const LAYERS: u8>(
    lanes: L,
    [a, b, c, d]: [&mut [L::Word]; 4],
    table: &[L::Root],
    scaled: &[L::Root],
    is_lazy: bool,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let (scale, unscaled) = (lanes.roots(scaled, 0, 1), lanes.roots(table, 1, 1));
            let w = twiddles(lanes, scaled, 1);
            let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
            let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
            for ((a, b), (c, d)) in low.zip(high) {
                let mut x = load_four(lanes, [a, b, c, d]);
                if const { LAYERS != OUTER } {
                    x = radix_4::<L, true, INNER>(&lanes, x, &w);
                }
                if const { LAYERS != INNER } {
                    let [p, q, r, s] = x;
                    let ((p, r), (q, s)) =
                        (lanes.inverse((p, r), &w[0]), lanes.inverse((q, s), &unscaled));
                    let p = lanes.scale(p, &scale);
                    x = if is_lazy {
                        [p, lanes.reduce(q), lanes.reduce(r), lanes.reduce(s)]
                    } else {
                        [p, q, r, s]
                    };
                }
                store_four(lanes, x, [a, b, c, d]);
            }
        },
    );
}
