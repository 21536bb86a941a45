//! Many divisions by one element.

use crate::algebra::carried::carried_among;
use crate::algebra::{ByRef, Facts, Ring, slices};

/// Division by one element, which costs nothing if that is 1.
#[derive(Clone, Debug)]
pub(crate) struct Pivot<R> {
    /// The element's inverse or, where that would round or does not exist, the element itself.
    by: Option<R>,
    is_inverse: bool,
}

impl<R: Ring> Pivot<R> {
    /// Divides by 1.
    pub(crate) const ONE: Self = Self { by: None, is_inverse: true };

    /// Returns `None` unless `unit` divides everything in the ring that the `operands` lie in.
    #[inline]
    pub(crate) fn new(unit: &R, operands: &[&[R]]) -> Option<Self> {
        // Under a run-time modulus even 1 is multiplied by, so that no quotient is a bare integer.
        let inverse = match carried_among(operands) {
            Some(one) if *unit == one => one,
            Some(one) => unit.times(&one).try_invert()?,
            None if unit.is_one() => return Some(Self::ONE),
            None => {
                if R::DIVIDES && !R::EXACT {
                    return Self::dividing(unit);
                }
                unit.try_invert()?
            }
        };
        Some(Self { by: Some(inverse), is_inverse: true })
    }

    /// Like [`Pivot::new`], but also takes an element that divides only its own multiples. The
    /// result of such a pivot [is a guess](Pivot::guesses).
    #[inline]
    pub(crate) fn for_multiples(divisor: &R, operands: &[&[R]]) -> Option<Self> {
        let pivot = Self::new(divisor, operands);
        if R::DIVIDES && R::EXACT { pivot.or_else(|| Self::dividing(divisor)) } else { pivot }
    }

    fn dividing(divisor: &R) -> Option<Self> {
        const { R::NATURE.quotient }?(divisor, divisor)?;
        Some(Self { by: Some(divisor.clone()), is_inverse: false })
    }

    /// Tells whether a quotient must be checked by a product, since one that does not exist is 0.
    #[inline]
    pub(crate) fn guesses(&self) -> bool {
        R::EXACT && !self.is_inverse
    }

    #[inline(always)]
    pub(crate) fn divide(&self, value: R) -> R {
        let Some(by) = &self.by else { return value };
        if R::DIVIDES && !self.is_inverse {
            let quotient = const { R::NATURE.quotient }.and_then(|quotient| quotient(&value, by));
            return quotient.unwrap_or_else(R::zero);
        }
        if R::OWNS_MEMORY { value.times(by) } else { value * by.clone() }
    }

    #[inline]
    pub(crate) fn divide_all(&self, values: &mut [R]) {
        if R::DIVIDES && !self.is_inverse {
            values.iter_mut().for_each(|value| *value = self.divide(value.clone()));
        } else if let Some(inverse) = &self.by {
            slices::scale(values, inverse);
        }
    }
}
