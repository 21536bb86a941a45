//! Newton's iteration in blocks, after Bernstein, van der Hoeven and Harvey.
//!
//! A series `g` is cut into blocks `g_j` of `m` terms. Block `j` of a product `f·g` is the low half
//! of `f_0·g_j` plus a carry from the earlier blocks of `g`. So an equation in `f·g` yields one
//! block after another, given the inverse of a first block, which a recursive call finds.
//!
//! Each block is transformed once, and each carry is summed before it is transformed back. There
//! are about ten blocks, so the cost is `O(M(n))` and rises in small steps.

use super::terms::part;
use crate::algebra::Context;
use crate::convolution::{Cyclic, Transformed};
use alloc::{collections::VecDeque, vec::Vec};

/// The fewest terms in a block of a series. Timed by the benchmark `inverse`.
pub(super) const MIN_BLOCK: usize = 32;

/// The most blocks that a series is cut into. Timed by the benchmark `cliff`.
const MAX_BLOCKS: usize = 12;

/// A plan for products of blocks.
pub(super) struct Blocks<C: Context>(Cyclic<C>);

impl<C: Context> Blocks<C> {
    /// Plans for `len` terms, each of which depends on fewer than `reach` earlier ones.
    pub(super) fn new(ring: &C, len: usize, reach: usize) -> Self {
        let size = len.div_ceil(MAX_BLOCKS).min(reach).max(MIN_BLOCK);
        Self(Cyclic::for_sums(ring, 2 * size, MAX_BLOCKS))
    }

    /// Returns `m`, the number of terms in a block.
    pub(super) fn size(&self) -> usize {
        self.0.len() / 2
    }

    /// Transforms one block, or two neighbours.
    pub(super) fn forward(&self, terms: &[C::Term]) -> Transformed<C::Term> {
        self.0.forward(terms)
    }

    /// Returns the product of two blocks, to as many terms as the first has.
    pub(super) fn low_product(
        &self,
        block: &[C::Term],
        factor: &Transformed<C::Term>,
    ) -> Vec<C::Term> {
        self.0.apply(block, factor, 0..block.len())
    }

    /// Returns `count` terms of the carry `Σ ((f_(i−1) + x^m·f_i)·g_(j−i)) div x^m`, from these
    /// pairs of neighbours in `f` and blocks of `g`. What wraps round lands in the unused low half.
    pub(super) fn carry<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Transformed<C::Term>, &'a Transformed<C::Term>)>,
        count: usize,
    ) -> Vec<C::Term> {
        self.0.sum_of_products(&terms.collect::<Vec<_>>(), self.size()..self.size() + count)
    }

    /// Extends `g`, which is empty or one block, to `len` terms. `next` takes the index at which a
    /// block starts and the carry into that block of `f·g`, and returns the block.
    pub(super) fn extend(
        &self,
        f: &[C::Term],
        mut g: Vec<C::Term>,
        len: usize,
        next: impl Fn(usize, Vec<C::Term>) -> Vec<C::Term>,
    ) -> Vec<C::Term> {
        let m = self.size();
        if g.is_empty() {
            g = next(0, self.0.ring().zeros(m));
        }
        g.reserve_exact(len - m);
        let starts = (0..(len - m).min(f.len().saturating_sub(1)).max(1)).step_by(m);
        let pairs: Vec<_> = starts.map(|i| self.forward(part(f, i..i + 2 * m))).collect();
        let mut latest = VecDeque::with_capacity(pairs.len());
        for start in (m..len).step_by(m) {
            latest.truncate(pairs.len() - 1);
            latest.push_front(self.forward(&g[start - m..]));
            g.extend(next(start, self.carry(pairs.iter().zip(&latest), m.min(len - start))));
        }
        g
    }
}
