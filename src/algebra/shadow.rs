//! Plain words beside a sequence of residues, on which a short sum of products needs no check, no
//! call and only one reduction.

use super::word::{Reducer, crossed};
use super::{Facts, Ring, WordForm};
use alloc::vec::Vec;

pub(crate) struct Shadow {
    modulus: u64,
    reducer: Reducer,
}

#[inline(always)]
fn form<R: Ring>() -> WordForm<R> {
    R::WORDS.expect("only a ring of words has a shadow")
}

impl Shadow {
    /// Returns `None` unless these are residues of one word, and this is the fastest way to sums
    /// of up to `reach` products.
    #[inline(always)]
    pub(crate) fn among<R: Ring>(values: &[R], reach: usize) -> Option<Self> {
        /// Past this, vectors are faster where they need no copy.
        const MOST_TERMS: usize = 96;
        if !R::IS_WORD || reach < 4 || !R::CARRIES_MODULUS && reach > MOST_TERMS {
            return None;
        }
        let modulus = values.iter().map(form().modulus).find(|&modulus| modulus != 0)?;
        Some(Self { modulus, reducer: Reducer::new(modulus) })
    }

    #[inline(always)]
    pub(crate) fn word<R: Ring>(&self, value: &R) -> u64 {
        (form().word)(value, self.modulus)
    }

    #[inline]
    pub(crate) fn words<R: Ring>(&self, values: &[R]) -> Vec<u64> {
        values.iter().map(|value| self.word(value)).collect()
    }

    /// Returns `Σ x[i]·y[n − 1 − i]`. The sum waits least if the newest term is the last of `x`.
    #[inline(always)]
    pub(crate) fn crossed_dot<R: Ring>(&self, x: &[u64], y: &[u64]) -> R {
        (form().element)(self.reducer.sum_of_products(crossed(x, y)), self.modulus)
    }
}
