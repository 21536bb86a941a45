//! The plain integers that stand for coefficients, so that a sum of products takes one reduction.

use super::methods::{Accumulator, Plain, Signed};
use crate::algebra::widening::{narrow_one, widen_one};
use crate::algebra::{Exact, Facts, Ring};
use crate::contexts::modulus_of;
use crate::error::Result;
use crate::num::word::Reducer;
use alloc::{borrow::Cow, vec::Vec};
use core::hint::select_unpredictable;

/// An accumulator whose sums and factors convert to elements of `R`.
pub(super) trait Holder<R: Ring>: Accumulator {
    /// Returns `None` if the coefficient is too long to be a factor.
    fn factor(c: Cow<'_, R>) -> Option<Self::Factor>;

    fn coeff(factor: Self::Factor) -> R;

    fn value(sum: Self::Value) -> R;

    /// Tells whether `c` is short enough to be [added](Self::add).
    fn admits(_c: &R) -> bool {
        true
    }

    fn add(&mut self, c: &R);
}

impl<R: Ring> Holder<R> for Plain<R> {
    fn factor(c: Cow<'_, R>) -> Option<R> {
        Some(c.into_owned())
    }

    fn coeff(factor: R) -> R {
        factor
    }

    fn value(sum: R) -> R {
        sum
    }

    fn add(&mut self, c: &R) {
        self.add_value(c.clone());
    }
}

/// Returns the bits in a machine integer or a `BigInt`.
pub(super) fn bits<R: Ring>(c: &R) -> u64 {
    #[cfg(feature = "bigint")]
    if let Some(n) = super::long::cast_ref::<num_bigint::BigInt>(c) {
        return n.bits();
    }
    widen_one(c).small().map_or(0, |n| 128 - n.unsigned_abs().leading_zeros()).into()
}

/// The integers, or their residues modulo one word, as signed words.
pub(super) struct Integers {
    /// It is 0 for the integers themselves.
    pub(super) modulus: u64,
    reducer: Reducer,
}

impl Integers {
    /// Whether some elements of `R` may be such integers.
    pub(super) const fn may_serve<R: Ring>() -> bool {
        R::IS_WORD || R::WIDENS && !R::OWNS_MEMORY || Self::are_long::<R>()
    }

    /// Whether `R` may be `BigInt`.
    pub(super) const fn are_long<R: Ring>() -> bool {
        matches!(R::STRUCTURE.integers, Some(crate::algebra::Integers::All(_)))
            && R::STRUCTURE.has_digits
    }

    /// Returns those of the ring of `like`, unless its run-time modulus is unknown.
    #[inline]
    pub(super) fn of<R: Ring>(like: &[R]) -> Option<Self> {
        if !R::IS_WORD {
            return Some(Self { modulus: 0, reducer: const { Reducer::new(1) } });
        }
        let modulus = Some(modulus_of(like)).filter(|&modulus| modulus != 0)?;
        Some(Self { modulus, reducer: Reducer::new(modulus) })
    }

    /// Returns the integer of the least magnitude that stands for `c`, if it has three words.
    #[inline(always)]
    pub(super) fn value<R: Ring>(&self, c: &R) -> Option<Signed> {
        if let Some(form) = R::WORDS {
            return Some(Signed::new(self.centred((form.word)(c, self.modulus)).into()));
        }
        #[cfg(feature = "bigint")]
        if let Some(n) = super::long::cast_ref::<num_bigint::BigInt>(c) {
            let mut limbs = n.iter_u64_digits();
            let [low, middle, high] = [(); 3].map(|()| limbs.next().unwrap_or(0));
            let (low, sign) = (u128::from(middle) << 64 | u128::from(low), n.sign());
            let is_negative = sign == num_bigint::Sign::Minus;
            return (limbs.len() == 0).then_some(Signed { low, high, is_negative });
        }
        widen_one(c).small().map(Signed::new)
    }

    /// Returns the words of all coefficients, and the most bits in the magnitude of one.
    pub(super) fn words<R: Ring>(&self, coeffs: &[R]) -> Option<(Vec<i64>, u32)> {
        let (mut words, mut all) = (Vec::with_capacity(coeffs.len()), 0);
        for c in coeffs {
            let value = self.value(c).filter(|value| value.high == 0 && value.low >> 63 == 0)?;
            words.push(value.wrapped() as i64);
            all |= value.low;
        }
        Some((words, u128::BITS - all.leading_zeros()))
    }

    /// Returns the most bits in a [`value`](Self::value), if every coefficient has one.
    pub(super) fn most_bits<R: Ring>(&self, coeffs: &[R]) -> Option<u32> {
        let join = |(low, high), c: &R| self.value(c).map(|n| (low | n.low, high | n.high));
        Some(match coeffs.iter().try_fold((0, 0), join)? {
            (low, 0) => 128 - low.leading_zeros(),
            (_, high) => 192 - high.leading_zeros(),
        })
    }

    #[inline(always)]
    pub(super) fn centred(&self, residue: u64) -> i64 {
        let is_high = residue > self.modulus / 2;
        select_unpredictable(is_high, residue.wrapping_sub(self.modulus), residue) as i64
    }

    #[inline(always)]
    pub(super) fn residue(&self, sum: Signed) -> u64 {
        let rest = self.reducer.of_three_words(sum.low, sum.high);
        select_unpredictable(sum.is_negative && rest != 0, self.modulus - rest, rest)
    }

    #[inline(always)]
    pub(super) fn product(&self, a: u64, b: u64) -> u64 {
        self.reducer.mul_add(a, b, 0)
    }

    /// Returns the coefficient of this index that a sum stands for, unless it is zero.
    #[inline(always)]
    pub(super) fn element<R: Ring>(&self, sum: Signed, index: usize) -> Result<Option<R>> {
        if let Some(form) = R::WORDS {
            let residue = self.residue(sum);
            return Ok((residue != 0).then(|| (form.element)(residue, self.modulus)));
        }
        #[cfg(feature = "bigint")]
        if Self::are_long::<R>() {
            let limbs = [sum.low as u64, (sum.low >> 64) as u64, sum.high];
            return Ok(super::long::cast(match limbs {
                [limb, 0, 0] => crate::num::limbs::from_limb(limb, sum.is_negative),
                _ => crate::num::limbs::signed(&limbs, sum.is_negative),
            }));
        }
        narrow_one(&sum.small().map_or(Exact::Lost, Exact::Small), index).map(Some)
    }
}
