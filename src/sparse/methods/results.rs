//! Where the terms of a product or a quotient go, within the limits on size.

use super::accumulator::Accumulator;
use super::keys::partition_point;
use crate::error::{Error, MAX_LEN, Result, check_limit, check_memory};
use crate::sparse::packing::Packing;
use alloc::vec::Vec;
use num_traits::Float;

/// Takes the sums of a product, from the leading one down.
pub(crate) trait Sink<V> {
    fn push(&mut self, key: &[u64], sum: V) -> Result<()>;
}

/// Makes room for more terms, half as many as there are. Less would cost time, and more memory.
fn grow<C>(keys: &mut Vec<u64>, coeffs: &mut Vec<C>, words: usize, least: usize) -> Result<()> {
    let len = check_limit(coeffs.len() as u128 + 1)?;
    let more = (len / 2).max(least).clamp(1, MAX_LEN + 1 - len);
    let refusal = |_| Error::OutOfMemory { len: len + more };
    keys.try_reserve_exact(more.saturating_mul(words)).map_err(refusal)?;
    coeffs.try_reserve_exact(more).map_err(refusal)
}

/// The terms of a product. `finish` takes a sum and its index, and gives a coefficient that is not 0.
pub(crate) struct Collector<R, F> {
    pub(crate) keys: Vec<u64>,
    pub(crate) coeffs: Vec<R>,
    /// The number of terms for which room is made at first.
    pub(crate) expected: usize,
    pub(crate) finish: F,
}

impl<R, V, F: Fn(V, usize) -> Result<Option<R>>> Sink<V> for Collector<R, F> {
    fn push(&mut self, key: &[u64], sum: V) -> Result<()> {
        let Some(c) = (self.finish)(sum, self.coeffs.len())? else { return Ok(()) };
        if self.coeffs.len() == self.coeffs.capacity() {
            grow(&mut self.keys, &mut self.coeffs, key.len(), core::mem::take(&mut self.expected))?;
        }
        match key {
            [word] => self.keys.push(*word),
            _ => self.keys.extend_from_slice(key),
        }
        self.coeffs.push(c);
        Ok(())
    }
}

/// Why a division stopped.
pub(crate) enum Halt {
    /// The divisor does not divide a term of this total degree.
    Remainder(u128),
    /// The quotient has so many terms that a denser method is faster.
    Dense,
    /// A coefficient of the quotient is larger than the caller allowed.
    Outgrown,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Divides a sum by the leading coefficient. It gives `None` if the sum is zero in the ring.
type Divide<'a, V, F> = &'a mut dyn FnMut(V) -> Option<Result<F, Halt>>;

/// The dividend of an exact division, and the terms of the quotient that are known.
pub(crate) struct Division<'a, S: Accumulator> {
    pub(crate) packing: &'a Packing,
    pub(crate) dividend: &'a [u64],
    pub(crate) divisor: &'a [u64],
    /// The largest exponents in the quotient, with the guard bits.
    pub(crate) bounds: &'a [[u64; 2]],
    /// Adds the coefficient of the dividend that has this index.
    pub(crate) add_coeff: &'a dyn Fn(&mut S, usize),
    pub(crate) divide: Divide<'a, S::Value, S::Factor>,
    pub(crate) keys: Vec<u64>,
    pub(crate) factors: Vec<S::Factor>,
}

impl<S: Accumulator> Division<'_, S> {
    pub(super) fn remainder(&self, key: &[u64]) -> Halt {
        Halt::Remainder(self.packing.total_degree(key))
    }

    /// Adds the term that cancels the leading one of the remainder, which has this key.
    #[inline]
    pub(super) fn push(
        &mut self,
        key: &[u64],
        factor: Result<S::Factor, Halt>,
    ) -> Result<(), Halt> {
        let factor = factor.map_err(|halt| match halt {
            Halt::Remainder(_) => self.remainder(key),
            other => other,
        })?;
        if self.factors.len() == self.factors.capacity() {
            self.check_gap(key)?;
            let least = self.dividend.len().div_ceil(self.divisor.len());
            grow(&mut self.keys, &mut self.factors, key.len(), least)?;
        }
        for (word, &[bound, guards]) in self.bounds.iter().enumerate() {
            // A field that borrows loses its guard bit.
            let difference = (key[word] | guards) - self.divisor[word];
            let room = (bound | guards) - (difference & !guards);
            if difference & room & guards != guards {
                return Err(self.remainder(key));
            }
            self.keys.push(difference & !guards);
        }
        self.factors.push(factor);
        Ok(())
    }

    /// Refuses a quotient that would be too long, as that of `x^(10^12) − 1` and `x − 1` is.
    ///
    /// The remainder leads with `key`, between two terms of the dividend. Once it is further from the
    /// first than the divisor's span, it cannot vanish before the second, and each term of the quotient
    /// lowers it by at most that span.
    fn check_gap(&self, key: &[u64]) -> Result<()> {
        /// A remainder may still vanish by a nilpotent coefficient, but does so within this many terms.
        const PATIENCE: usize = 1 << 12;
        if self.factors.len() < PATIENCE {
            return Ok(());
        }
        let (words, len) = (key.len(), self.dividend.len() / key.len());
        let term = |index: usize| &self.dividend[index * words..][..words];
        let next = partition_point(len, |index| term(index) >= key);
        let span = log_distance(self.divisor, &self.divisor[self.divisor.len() - words..]);
        if next == len || log_distance(term(next - 1), key) <= span {
            return Ok(());
        }
        let len = check_limit(Float::exp2(log_distance(key, term(next)) - span) as u128)?;
        check_memory(len, 2 * (8 * words + size_of::<S>()))
    }
}

/// Returns the logarithm of the difference of two keys, in units of their first word.
fn log_distance(high: &[u64], low: &[u64]) -> f64 {
    let first = (0..low.len()).find(|&word| high[word] != low[word]).unwrap_or(0);
    let difference = |word: usize| (i128::from(high[word]) - i128::from(low[word])) as f64;
    let next = if first + 1 < low.len() { difference(first + 1) / u64::MAX as f64 } else { 0.0 };
    Float::log2(difference(first) + next) - 64.0 * first as f64
}
