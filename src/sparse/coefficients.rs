//! The plain integers that stand for coefficients, so that a sum of products takes one reduction.

use super::methods::Signed;
use crate::algebra::widening::{narrow_one, widen_one};
use crate::algebra::{Exact, Facts, Ring};
use crate::contexts::modulus_of;
use crate::convolution::Elements;
use crate::error::Result;
use crate::kernels::{InstructionSet, instruction_set};
use crate::num::word::Reducer;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

/// Returns `value` as a `T`, if that is its type.
#[cfg(feature = "bigint")]
pub(super) fn cast<S: 'static, T: 'static>(value: S) -> Option<T> {
    (&mut Some(value) as &mut dyn core::any::Any).downcast_mut::<Option<T>>()?.take()
}

/// Returns the same of a reference.
#[cfg(feature = "bigint")]
pub(super) fn cast_ref<T: 'static>(value: &dyn core::any::Any) -> Option<&T> {
    value.downcast_ref()
}

/// A sum of products of `BigInt`s, which `R` must be, with one allocation for its value.
#[cfg(feature = "bigint")]
pub(super) struct Long<R>(crate::rings::integers::Sum, core::marker::PhantomData<R>);

#[cfg(feature = "bigint")]
impl<R> Default for Long<R> {
    fn default() -> Self {
        Self(Default::default(), core::marker::PhantomData)
    }
}

#[cfg(feature = "bigint")]
impl<R: Ring> super::methods::Accumulator for Long<R> {
    type Factor = R;
    type Value = R;

    #[inline]
    fn add(&mut self, value: R) {
        cast_ref(&value).into_iter().for_each(|n| self.0.add_multiple(n, 1));
    }

    #[inline]
    fn add_product(&mut self, a: &R, b: &R) {
        cast_ref(a).zip(cast_ref(b)).into_iter().for_each(|(a, b)| self.0.add_product(a, b));
    }

    #[inline]
    fn take(&mut self) -> Option<R> {
        cast(self.0.take()).filter(|sum: &R| !sum.is_zero())
    }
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
        let modulus = if R::IS_WORD { Some(modulus_of(like)).filter(|&m| m != 0)? } else { 0 };
        Some(Self { modulus, reducer: Reducer::new(modulus.max(1)) })
    }

    /// Returns the integer of the least magnitude that stands for `c`, if it has three words.
    #[inline(always)]
    pub(super) fn value<R: Ring>(&self, c: &R) -> Option<Signed> {
        if let Some(form) = R::WORDS {
            return Some(Signed::new(self.centred((form.word)(c, self.modulus)).into()));
        }
        #[cfg(feature = "bigint")]
        if let Some(n) = cast_ref::<num_bigint::BigInt>(c) {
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
            return Ok(cast(match limbs {
                [limb, 0, 0] => crate::num::limbs::from_limb(limb, sum.is_negative),
                _ => crate::num::limbs::signed(&limbs, sum.is_negative),
            }));
        }
        narrow_one(&sum.small().map_or(Exact::Lost, Exact::Small), index).map(Some)
    }
}

/// Returns the time of a dense product for each of its terms, in units of one pair of terms in the
/// array. Timed by the sweep of `everyday --sparse`.
pub(super) fn dense_cost<R: Ring>([a, b]: [&[R]; 2]) -> f64 {
    let per_prime = match instruction_set() {
        InstructionSet::Avx512 => 5.0,
        InstructionSet::Avx2 => 8.0,
        _ => 25.0,
    };
    if R::IS_WORD {
        let modulus = modulus_of(a).max(2);
        let primes = (2 * modulus.ilog2() + 50) / 30;
        let has_roots = (modulus - 1).trailing_zeros() >= 20 && modulus >> 32 == 0;
        return 5.0 + per_prime * if has_roots { 1.0 } else { primes.into() };
    }
    if Integers::may_serve::<R>() {
        let bits = |terms: &[R]| Integers::of(terms)?.most_bits(terms).filter(|&bits| bits < 64);
        // Past a word, a pair of terms costs about as much as the transforms of one term.
        let bits = bits(a).unwrap_or(128) + bits(b).unwrap_or(128);
        return if bits < 128 { 20.0 + per_prime * f64::from(bits / 29 + 1) } else { 12.0 };
    }
    // A transform would drown the small terms of floats, and fill their zeros with noise.
    if !R::EXACT || R::IS_TIGHT && !R::WIDENS {
        return f64::INFINITY;
    }
    let crossovers = crate::algebra::Context::crossovers(&Elements::among(&[a, b]));
    (crossovers.transform as f64 / 2.0).clamp(8.0, 256.0)
}
