//! Many divisions by one term.

use crate::algebra::Context;

/// Division by one term, which costs nothing if that is 1.
#[derive(Clone, Debug)]
pub(crate) struct Pivot<T> {
    /// The term's inverse or, where that would round or does not exist, the term itself.
    by: Option<T>,
    is_inverse: bool,
}

impl<T: Clone + PartialEq> Pivot<T> {
    /// Divides by 1.
    pub(crate) const ONE: Self = Self { by: None, is_inverse: true };

    /// Returns `None` unless `unit` divides everything in the ring.
    #[inline]
    pub(crate) fn new<C: Context<Term = T>>(ring: &C, unit: &T) -> Option<Self> {
        if *unit == ring.one() {
            return Some(Self::ONE);
        }
        if C::DIVIDES && !C::EXACT {
            return Self::dividing(ring, unit);
        }
        Some(Self { by: Some(ring.invert(unit)?), is_inverse: true })
    }

    /// Like [`Pivot::new`], but also takes a term that divides only its own multiples. The result of
    /// such a pivot [is a guess](Pivot::guesses).
    #[inline]
    pub(crate) fn for_multiples<C: Context<Term = T>>(ring: &C, divisor: &T) -> Option<Self> {
        let pivot = Self::new(ring, divisor);
        if C::DIVIDES && C::EXACT { pivot.or_else(|| Self::dividing(ring, divisor)) } else { pivot }
    }

    fn dividing<C: Context<Term = T>>(ring: &C, divisor: &T) -> Option<Self> {
        ring.quotient(divisor, divisor)?;
        Some(Self { by: Some(divisor.clone()), is_inverse: false })
    }

    /// Tells whether a quotient must be checked by a product, since one that does not exist is 0.
    #[inline]
    pub(crate) fn guesses<C: Context<Term = T>>(&self, _: &C) -> bool {
        C::DIVIDES && C::EXACT && !self.is_inverse
    }

    #[inline(always)]
    pub(crate) fn divide<C: Context<Term = T>>(&self, ring: &C, value: T) -> T {
        let Some(by) = &self.by else { return value };
        if C::DIVIDES && !self.is_inverse {
            return ring.quotient(&value, by).unwrap_or_else(|| ring.zero());
        }
        ring.times(&value, by)
    }

    #[inline]
    pub(crate) fn divide_all<C: Context<Term = T>>(&self, ring: &C, values: &mut [T]) {
        if C::DIVIDES && !self.is_inverse {
            values.iter_mut().for_each(|value| *value = self.divide(ring, value.clone()));
        } else if let Some(inverse) = &self.by {
            ring.scale(values, inverse);
        }
    }
}
