//! Sums of products, with delayed reduction.

use crate::algebra::{ByRef, Ring};
use core::hint::select_unpredictable;
use core::mem::take;

/// A sum of products of two coefficients. Its default is 0.
pub(crate) trait Accumulator: Default {
    type Factor: Clone;
    type Value;

    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);

    /// Tells whether the sum is 0, if that is quick to see.
    #[inline(always)]
    fn is_clear(&self) -> bool {
        false
    }

    /// Returns the sum unless it is 0, and leaves 0.
    fn take(&mut self) -> Option<Self::Value>;
}

/// The integer `±(low + 2^128·high)`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Signed {
    pub(crate) low: u128,
    pub(crate) high: u64,
    pub(crate) is_negative: bool,
}

impl Signed {
    #[inline(always)]
    pub(crate) fn new(n: i128) -> Self {
        Self { low: n.unsigned_abs(), high: 0, is_negative: n < 0 }
    }

    /// Returns the value modulo 2^128.
    #[inline(always)]
    pub(crate) fn wrapped(self) -> i128 {
        select_unpredictable(self.is_negative, self.low.wrapping_neg(), self.low) as i128
    }

    /// Returns the value, if it fits.
    #[inline(always)]
    pub(crate) fn small(self) -> Option<i128> {
        (self.high == 0 && self.wrapped() != 0 && (self.wrapped() < 0) == self.is_negative)
            .then(|| self.wrapped())
    }
}

/// A sum of products of signed words.
pub(crate) trait WordSum: Accumulator<Factor = i64, Value = Signed> {
    fn add_value(&mut self, value: Signed);
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl WordSum for $type {
            #[inline(always)]
            fn add_value(&mut self, value: Signed) {
                *self += value.wrapped() as Self;
            }
        }

        /// The caller has proved that every sum fits.
        impl Accumulator for $type {
            type Factor = i64;
            type Value = Signed;

            #[inline(always)]
            fn is_clear(&self) -> bool {
                *self == 0
            }

            #[inline(always)]
            fn add_product(&mut self, &a: &i64, &b: &i64) {
                *self += Self::from(a) * Self::from(b);
            }

            #[inline(always)]
            fn take(&mut self) -> Option<Signed> {
                (*self != 0).then(|| Signed::new(take(self).into()))
            }
        }
    )*};
}

integers!(i64, i128);

/// Three words in two's complement, from low to high. They hold any sum of products of two words.
#[derive(Default, PartialEq)]
pub(crate) struct Triple([u64; 3]);

impl Triple {
    #[inline(always)]
    fn low(&self) -> u128 {
        u128::from(self.0[1]) << 64 | u128::from(self.0[0])
    }

    #[inline(always)]
    fn add_words(&mut self, low: u128, high: u64) {
        let (low, carry) = self.low().overflowing_add(low);
        let high = self.0[2].wrapping_add(high).wrapping_add(carry.into());
        self.0 = [low as u64, (low >> 64) as u64, high];
    }
}

/// Negates `low + 2^128·high` modulo 2^192, if `negates` is set.
#[inline(always)]
fn negated_if(negates: bool, low: u128, high: u64) -> (u128, u64) {
    let mask = -i128::from(negates) as u128;
    let (low, carry) = (low ^ mask).overflowing_add(negates.into());
    (low, (high ^ mask as u64).wrapping_add(carry.into()))
}

impl WordSum for Triple {
    #[inline(always)]
    fn add_value(&mut self, value: Signed) {
        let (low, high) = negated_if(value.is_negative, value.low, value.high);
        self.add_words(low, high);
    }
}

impl Accumulator for Triple {
    type Factor = i64;
    type Value = Signed;

    #[inline(always)]
    fn is_clear(&self) -> bool {
        self.0[0] | self.0[1] | self.0[2] == 0
    }

    #[inline(always)]
    fn add_product(&mut self, &a: &i64, &b: &i64) {
        let product = i128::from(a) * i128::from(b);
        self.add_words(product as u128, (product >> 127) as u64);
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Signed> {
        (!self.is_clear()).then(|| {
            let (sum, is_negative) = (self.low(), self.0[2] >> 63 == 1);
            let (low, high) = negated_if(is_negative, sum, take(self).0[2]);
            Signed { low, high, is_negative }
        })
    }
}

/// A sum by the ring's own operators.
pub(crate) struct Plain<R>(Option<R>);

impl<R> Default for Plain<R> {
    fn default() -> Self {
        Self(None)
    }
}

impl<R: Ring> Plain<R> {
    #[inline]
    pub(crate) fn add_value(&mut self, value: R) {
        self.0 = Some(match self.0.take() {
            Some(sum) => sum + value,
            None => value,
        });
    }
}

impl<R: Ring> Accumulator for Plain<R> {
    type Factor = R;
    type Value = R;

    #[inline]
    fn is_clear(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    fn add_product(&mut self, a: &R, b: &R) {
        self.add_value(a.times(b));
    }

    #[inline]
    fn take(&mut self) -> Option<R> {
        self.0.take().filter(|sum| !sum.is_zero())
    }
}
