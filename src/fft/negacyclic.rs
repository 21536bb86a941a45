//! The passes of block 1 on a caller's own words, which need not be reduced.
//!
//! The first pass of a transform checks each word as it reads it, and the last pass of an inverse
//! divides by the length. So neither takes a sweep over memory of its own.

use super::lanes::{Lanes, Pace};
use super::passes::Direction::{self, Forward, Inverse};
use super::passes::{BOTH, Blocks, Layout, Passes, load_four, radix_4, store_four, twiddles};
use super::ragged::Ragged;
use alloc::vec::Vec;
use core::ops::Rem;

/// The loops of a ring modulo `x^n + 1` and one prime, on plain words.
///
/// Its passes serve only block 1, of at least four vectors and two terms. They take any words, and
/// their inverse is exact.
pub(crate) trait Negacyclic<W>: Passes<W> {
    /// Lays `roots` out as a table.
    fn table(&self, roots: Vec<W>) -> Vec<W>;

    /// Replaces each word by its residue.
    fn reduce(&self, values: &mut [W]);

    /// Computes `t += x·y`, or `t *= x` if there is no `y`, two vectors at a time. It stops before
    /// the first two with an unreduced word, and returns the number of words that are done.
    ///
    /// If there are `points`, a value is two words: a polynomial modulo `x² − points[i]`.
    fn multiply(&self, t: &mut [W], x: &[W], y: Option<&[W]>, points: Option<&[W]>) -> usize;
}

/// A word whose residue is its remainder.
pub(crate) trait Plain: Copy + Ord + Rem<Output = Self> + Send + Sync {}

impl<W: Copy + Ord + Rem<Output = W> + Send + Sync> Plain for W {}

/// The passes of [`Negacyclic`], for lanes that do not pack.
pub(crate) struct Ends<L: Lanes, P> {
    pub(crate) lanes: L,
    /// What the kernel needs to multiply two values.
    pub(crate) product: P,
    pub(crate) modulus: L::Word,
    /// The first four entries of the inverse table over the number of terms, as a table.
    pub(crate) scaled: Vec<L::Root>,
}

/// Tells whether the first `len` words of each row are below `modulus`. With a constant `len`, it
/// compiles to vector maxima and one comparison.
#[inline(always)]
pub(crate) fn are_below<W: Plain, const N: usize>(rows: [&[W]; N], len: usize, modulus: W) -> bool {
    let mut is_above = false;
    for i in 0..len {
        let mut largest = rows[0][..len][i];
        for row in &rows[1..] {
            largest = largest.max(row[..len][i]);
        }
        is_above |= largest >= modulus;
    }
    !is_above
}

#[cold]
#[inline(never)]
fn take_remainders<W: Plain>(values: &mut [W], modulus: W) {
    values.iter_mut().for_each(|word| *word = *word % modulus);
}

impl<L: Lanes<Word: Plain>, P> Ends<L, P> {
    /// Replaces each word by its residue.
    #[inline]
    pub(crate) fn reduce(&self, values: &mut [L::Word]) {
        let is_reduced = self.lanes.enter(
            #[inline(always)]
            || {
                let words = values.iter().copied();
                values.first().is_none_or(|&first| words.fold(first, Ord::max) < self.modulus)
            },
        );
        if !is_reduced {
            take_remainders(values, self.modulus);
        }
    }
}

impl<L: Lanes<Word: Plain>, P: Send + Sync> Passes<L::Word, L::Root> for Ends<L, P> {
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
            return last_layer(self.lanes.reusing(), values, &self.scaled);
        }
        if index == 1 {
            self.reduce(values);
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
            return last_layers(lanes, [a, b, c, d], table, &self.scaled);
        }
        let done = first_layers(lanes, [a, b, c, d], table, self.modulus);
        if done < a.len() {
            let mut first = [a, b, c, d].map(|quarter| &mut quarter[done..]);
            first.iter_mut().for_each(|quarter| take_remainders(quarter, self.modulus));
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
            self.reduce(values);
        }
        self.lanes.within_pairs(direction, values, table, index, width);
    }

    fn convert(&self, direction: Direction, values: &mut [L::Word]) {
        match direction {
            Forward => self.lanes.convert(Forward, values),
            Inverse => self.reduce(values),
        }
    }

    fn rescale(&self, _: &mut [L::Word], _: &L::Root, _: bool) {
        unreachable!("the last pass has scaled the values");
    }
}

/// Runs the first two layers up to the first unreduced word, and returns how far it came.
fn first_layers<L: Lanes<Word: Plain>>(
    lanes: L,
    [a, b, c, d]: [&mut [L::Word]; 4],
    table: &[L::Root],
    modulus: L::Word,
) -> usize {
    lanes.enter(
        #[inline(always)]
        move || {
            let (w, mut done) = (twiddles(lanes, table, 1), 0);
            let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
            let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
            for ((a, b), (c, d)) in low.zip(high) {
                let x = load_four(lanes, [a, b, c, d]);
                if !are_below([a, b, c, d], L::WIDTH, modulus) {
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
fn last_layer<L: Lanes>(lanes: L, values: &mut [L::Word], scaled: &[L::Root]) {
    lanes.enter(
        #[inline(always)]
        move || {
            let (scale, w) = (lanes.roots(scaled, 0, 1), lanes.roots(scaled, 1, 1));
            let (low, high) = values.split_at_mut(values.len() / 2);
            for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                let (x, y) = lanes.inverse((lanes.load(a), lanes.load(b)), &w);
                lanes.store(lanes.scale(x, &scale), a);
                lanes.store(lanes.reduce(y), b);
            }
        },
    );
}

/// Runs the last two layers of an inverse. Three quarters take the scale with their first twiddle.
fn last_layers<L: Lanes>(
    lanes: L,
    [a, b, c, d]: [&mut [L::Word]; 4],
    table: &[L::Root],
    scaled: &[L::Root],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let (scale, unscaled) = (lanes.roots(scaled, 0, 1), lanes.roots(table, 1, 1));
            let [w, w0, w1] = twiddles(lanes, scaled, 1);
            let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
            let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
            for ((a, b), (c, d)) in low.zip(high) {
                let [p, q, r, s] = load_four(lanes, [a, b, c, d]);
                let ((p, q), (r, s)) = (lanes.inverse((p, q), &w0), lanes.inverse((r, s), &w1));
                let ((p, r), (q, s)) =
                    (lanes.inverse((p, r), &w), lanes.inverse((q, s), &unscaled));
                let x = [lanes.scale(p, &scale), lanes.reduce(q), lanes.reduce(r), lanes.reduce(s)];
                store_four(lanes, x, [a, b, c, d]);
            }
        },
    );
}
