//! Plain words beside a sequence of residues, on which a short sum of products needs no check, no
//! call and only one reduction.

use super::word::{Reducer, crossed};
use super::{Facts, Ring, WordForm};
use alloc::vec::Vec;

pub(crate) struct Shadow {
    modulus: u64,
    reducer: Reducer,
}

/// Returns the form of a ring that is known to be one of words.
#[inline(always)]
pub(crate) fn form<R: Ring>() -> WordForm<R> {
    R::WORDS.expect("the ring is one of words")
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

    /// Replaces term `k` by `next(k, term, Σ taps[i − 1]·terms[k − i])`, one after another.
    #[inline(always)]
    pub(crate) fn recur<'a, R: Ring>(
        &self,
        taps: &[u64],
        terms: impl ExactSizeIterator<Item = &'a mut R>,
        next: impl Fn(usize, &R, R) -> R,
    ) {
        let mut words = Vec::with_capacity(terms.len());
        for (k, term) in terms.enumerate() {
            let reach = k.min(taps.len());
            *term = next(k, term, self.crossed_dot(&words[k - reach..], &taps[..reach]));
            words.push(self.word(term));
        }
    }

    /// Returns `Σ x[i]·y[n − 1 − i]`. The sum waits least if the newest term is the last of `x`.
    #[inline(always)]
    pub(crate) fn crossed_dot<R: Ring>(&self, x: &[u64], y: &[u64]) -> R {
        (form().element)(self.reducer.sum_of_products(crossed(x, y)), self.modulus)
    }
}
