//! Complex numbers with twice the digits of `f64` and no limit on their size.
//!
//! A long running product of floats drifts, and often leaves their range on its way to a modest
//! result. [`Wide`] is a ring, so the formulas of exact rings run on it and are rounded at the end.

use super::{Embedding, Ring, slices};
use alloc::vec::Vec;
use core::ops::{Add, Mul, Neg, Sub};
use num_complex::Complex64;
use num_traits::{One, Zero};

/// The unevaluated sum of a float and its rounding error.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Double(f64, f64);

impl Double {
    /// Knuth's exact sum.
    #[inline(always)]
    fn sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let part = sum - a;
        Self(sum, (a - (sum - part)) + (b - part))
    }

    /// Dekker's exact product, which needs no fused multiply-add.
    #[inline(always)]
    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * f64::from((1 << 27) + 1);
            let high = spread - (spread - x);
            (high, x - high)
        };
        let ((a_high, a_low), (b_high, b_low), product) = (halves(a), halves(b), a * b);
        let error = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
        Self(product, error)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let high = Self::sum(self.0, other.0);
        Self::sum(high.0, high.1 + (self.1 + other.1))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let high = Self::product(self.0, other.0);
        Self(high.0, high.1 + (self.0 * other.1 + self.1 * other.0))
    }

    #[inline(always)]
    fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self(f(self.0), f(self.1))
    }
}

/// The number `(re + i·im)·2^exponent`, where `re + i·im` is zero or [moderate](is_moderate).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wide {
    re: Double,
    im: Double,
    exponent: i128,
}

/// Tells whether the product of two numbers like `z` is far from both ends of the range of `f64`.
#[inline(always)]
pub(crate) fn is_moderate(z: Complex64) -> bool {
    (1e-100..1e100).contains(&z.l1_norm())
}

/// Returns `2^exponent`, which must be a normal number.
#[inline]
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Returns `x·2^exponent`, in three steps since the power itself may be out of range.
pub(crate) fn shifted(x: f64, exponent: i128) -> f64 {
    let exponent = exponent.clamp(-3000, 3000) as i64;
    let third = power_of_two(exponent / 3);
    x * third * third * power_of_two(exponent - 2 * (exponent / 3))
}

impl Wide {
    #[inline(always)]
    pub(crate) fn new(z: Complex64) -> Self {
        Self { re: Double(z.re, 0.0), im: Double(z.im, 0.0), exponent: 0 }.normalised()
    }

    /// Returns `self·2^exponent`.
    #[inline]
    pub(crate) fn shifted(self, exponent: i128) -> Self {
        Self { exponent: self.exponent + exponent, ..self }.normalised()
    }

    /// Returns the product of many floats, with the speed and rounding of `f64`.
    pub(crate) fn product(factors: impl Iterator<Item = Complex64>) -> Self {
        let (mut total, mut recent) = (Self::one(), Complex64::one());
        for factor in factors {
            if is_moderate(recent * factor) {
                recent *= factor;
            } else {
                (total, recent) = (total * Self::new(recent) * Self::new(factor), One::one());
            }
        }
        total * Self::new(recent)
    }

    /// Returns the nearest float, which may be zero or infinite.
    #[inline(always)]
    pub(crate) fn rounded(self) -> Complex64 {
        if self.exponent == 0 { self.mantissa() } else { self.with_exponent(0).mantissa() }
    }

    /// Returns the logarithm of the magnitude.
    #[inline]
    pub(crate) fn log2(self) -> f64 {
        num_traits::Float::log2(self.mantissa().norm()) + self.exponent as f64
    }

    #[inline(always)]
    fn mantissa(self) -> Complex64 {
        Complex64::new(self.re.0, self.im.0)
    }

    fn with_exponent(self, exponent: i128) -> Self {
        let shift = |x| shifted(x, self.exponent - exponent);
        Self { re: self.re.map(shift), im: self.im.map(shift), exponent }
    }

    #[inline(always)]
    fn normalised(self) -> Self {
        if is_moderate(self.mantissa()) {
            return self;
        }
        let size = self.re.0.abs().max(self.im.0.abs());
        if size == 0.0 {
            return Self { exponent: 0, ..self };
        }
        self.with_exponent(self.exponent + i128::from(size.to_bits() >> 52) - 1023)
    }
}

impl<R> Embedding<R> {
    /// Converts exactly.
    pub(crate) fn widen(&self, x: &R) -> Wide {
        Wide::new((self.to_complex)(x))
    }

    /// Rounds each value to the ring.
    pub(crate) fn narrow(&self, values: &[Wide]) -> Vec<R> {
        values.iter().map(|z| (self.from_complex)(z.rounded())).collect()
    }
}

impl<R: Ring> Embedding<R> {
    /// `t[i] *= first·ratio^i`, with each factor within a few units of rounding.
    pub(crate) fn twist(&self, t: &mut [R], first: Wide, ratio: Wide) {
        /// The number of terms that share one wide product.
        const RUN: usize = 64;
        let round = |z: Wide| (self.from_complex)(z.rounded());
        let powers =
            |first, ratio| core::iter::successors(Some(first), move |&z: &Wide| Some(z * ratio));
        let is_within =
            |z: Wide, bound: f64| (bound.recip()..bound).contains(&z.rounded().l1_norm());
        let step = ratio.power(RUN as u64);
        let run = (t.len() > 2 * RUN && is_within(step, 1e4))
            .then(|| powers(Wide::one(), ratio).take(RUN).map(round).collect::<Vec<R>>());
        for (t, anchor) in t.chunks_mut(RUN).zip(powers(first, step)) {
            if let Some(run) = run.as_ref().filter(|_| is_within(anchor, 1e30)) {
                slices::mul(t, run);
                slices::scale(t, &round(anchor));
            } else {
                // A factor may be out of range although its product is not, as with a zero.
                t.iter_mut()
                    .zip(powers(anchor, ratio))
                    .for_each(|(t, z)| *t = round(self.widen(t) * z));
            }
        }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let exponent = self.exponent.max(other.exponent);
        let align = |z: Self| if z.exponent == exponent { z } else { z.with_exponent(exponent) };
        let (a, b) = (align(self), align(other));
        Self { re: a.re.plus(b.re), im: a.im.plus(b.im), exponent }.normalised()
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: self.re.map(f64::neg), im: self.im.map(f64::neg), ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let re = self.re.times(other.re).plus(self.im.times(other.im).map(f64::neg));
        let im = self.re.times(other.im).plus(self.im.times(other.re));
        Self { re, im, exponent: self.exponent.add(other.exponent) }.normalised()
    }
}

impl Zero for Wide {
    fn zero() -> Self {
        Self::new(Complex64::zero())
    }

    fn is_zero(&self) -> bool {
        self.mantissa().is_zero()
    }
}

impl One for Wide {
    fn one() -> Self {
        Self::new(Complex64::one())
    }
}

impl Ring for Wide {
    const EXACT: bool = false;

    /// One step of Newton's iteration doubles the digits of the inverse in `f64`.
    fn try_invert(&self) -> Option<Self> {
        let inverse = Some(self.mantissa().inv()).filter(|inverse| inverse.is_finite())?;
        let guess = Self { exponent: -self.exponent, ..Self::one() } * Self::new(inverse);
        Some(guess + guess * (Self::one() - *self * guess))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn real(x: f64) -> Wide {
        Wide::new(x.into())
    }

    #[test]
    fn digits_past_those_of_f64_are_kept() {
        let (three, big) = (real(3.0), 3u128.pow(60));
        let rest = three.power(60) - real(big as f64);
        assert_eq!(rest.rounded().re, (big as i128 - big as f64 as i128) as f64);
        assert!((three.try_invert().unwrap() * three - Wide::one()).rounded().norm() < 1e-31);
    }

    #[test]
    fn products_come_back_from_outside_the_range_of_f64() {
        for x in [1e300, -7.0, 1e-300, 5e-324] {
            let far = real(x).power(1000);
            let back = far * real(x).try_invert().unwrap().power(999);
            assert_eq!(back.rounded(), x.into());
            assert_eq!(far.rounded().re, if x.abs() > 1.0 { f64::INFINITY } else { 0.0 });
        }
        let factors = [1e200, 1e200, 1e-300, 1e-100].map(Complex64::from);
        assert!((Wide::product(factors.into_iter()).rounded() - 1.0).norm() < 1e-15);
        assert_eq!(Wide::zero().try_invert(), None);
    }
}
