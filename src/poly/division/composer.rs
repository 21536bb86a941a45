//! Composition modulo a polynomial, by the baby and giant steps of Brent and Kung.

use super::modulus::Residues;
use crate::algebra::Context;
use alloc::{vec, vec::Vec};

/// The most bytes in a table of powers.
const MOST_BYTES: usize = 1 << 26;

/// The powers of one polynomial modulo another that is not constant, over a finite ring.
pub(crate) struct Composer<C: Context> {
    /// A row for each power.
    rows: Vec<C::Term>,
    /// The next power.
    giant: Vec<C::Term>,
}

impl<C: Context> Composer<C> {
    /// Returns about the cost of each of `uses` compositions, in products modulo this polynomial.
    pub(crate) fn cost(modulus: &Residues<C>, uses: usize) -> usize {
        let (n, is_word) = (modulus.degree(), size_of::<C::Term>() <= 8);
        2 * (n / uses).isqrt() + n / if is_word { 128 } else { 32 } + 1
    }

    pub(crate) fn new(modulus: &Residues<C>, inner: &[C::Term], uses: usize) -> Self {
        let n = modulus.degree();
        Self::with_step(modulus, inner, n.div_ceil((n / uses).isqrt().max(1)))
    }

    /// Keeps about `step` powers.
    pub(super) fn with_step(modulus: &Residues<C>, inner: &[C::Term], step: usize) -> Self {
        let (ring, n) = (modulus.ring(), modulus.degree());
        let step = step.min(MOST_BYTES / size_of::<C::Term>().max(1) / n).max(1);
        let mut rows = ring.zeros(step * n);
        let giant = rows.chunks_exact_mut(n).fold(vec![ring.one()], |mut power, row| {
            let next = modulus.mul(&power, inner);
            row[..power.len()].swap_with_slice(&mut power);
            next
        });
        Self { rows, giant }
    }

    /// Takes the modulus with which it was made.
    pub(crate) fn compose(&self, modulus: &Residues<C>, outer: &[C::Term]) -> Vec<C::Term> {
        /// All blocks take their turn on this many rows, while those are in the cache.
        const BAND: usize = 64;
        let (ring, n) = (modulus.ring(), modulus.degree());
        let blocks = outer.chunks(self.rows.len() / n);
        let mut sums = vec![ring.zeros(n); blocks.len()];
        for (band, rows) in self.rows.chunks(BAND * n).enumerate() {
            for (sum, block) in sums.iter_mut().zip(blocks.clone()) {
                ring.add_rows(sum, rows, n, block.chunks(BAND).nth(band).unwrap_or_default());
            }
        }
        let sum = sums
            .into_iter()
            .rev()
            .reduce(|high, low| ring.sum(low, &modulus.mul(&high, &self.giant)));
        ring.trimmed(sum.unwrap_or_default())
    }
}
