//! Where the terms of a product or a quotient go, within the limits on size.

use crate::error::{Error, MAX_LEN, Result, check_limit};
use crate::sparse::packing::Packing;
use alloc::vec::Vec;

/// Takes the sums of a product, from the leading one down.
pub(crate) trait Sink<V> {
    fn push(&mut self, key: &[u64], sum: V) -> Result<()>;
}

/// Makes room for more terms, half as many as there are. Less would cost time, and more memory.
#[cold]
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
pub(crate) struct Division<'a, V, F> {
    pub(super) packing: &'a Packing,
    pub(super) dividend: &'a [u64],
    /// Returns a coefficient of the dividend.
    pub(super) coeff: &'a dyn Fn(usize) -> V,
    pub(super) divide: Divide<'a, V, F>,
    /// The leading key of the divisor.
    lead: &'a [u64],
    guards: Vec<u64>,
    /// The largest exponents in the quotient.
    bounds: &'a [u64],
    pub(crate) keys: Vec<u64>,
    pub(crate) factors: Vec<F>,
}

impl<'a, V, F> Division<'a, V, F> {
    pub(crate) fn new(
        packing: &'a Packing,
        [dividend, divisor, bounds]: [&'a [u64]; 3],
        coeff: &'a dyn Fn(usize) -> V,
        divide: Divide<'a, V, F>,
    ) -> Self {
        let (lead, guards) = (&divisor[..packing.words], packing.guards());
        let (keys, factors) = (Vec::new(), Vec::new());
        Self { packing, dividend, coeff, divide, lead, guards, bounds, keys, factors }
    }

    pub(super) fn remainder(&self, key: &[u64]) -> Halt {
        Halt::Remainder(self.packing.total_degree(key))
    }

    /// Adds the term that cancels the leading one of the remainder, which has this key.
    #[inline]
    pub(super) fn push(&mut self, key: &[u64], factor: Result<F, Halt>) -> Result<(), Halt> {
        let factor = factor.map_err(|halt| match halt {
            Halt::Remainder(_) => self.remainder(key),
            other => other,
        })?;
        if self.factors.len() == self.factors.capacity() {
            grow(&mut self.keys, &mut self.factors, key.len(), 16)?;
        }
        for (word, &guards) in self.guards.iter().enumerate() {
            // A field that borrows loses its guard bit.
            let difference = (key[word] | guards) - self.lead[word];
            let room = (self.bounds[word] | guards) - (difference & !guards);
            if difference & room & guards != guards {
                return Err(self.remainder(key));
            }
            self.keys.push(difference & !guards);
        }
        self.factors.push(factor);
        Ok(())
    }
}
