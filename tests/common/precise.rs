//! Complex double-double arithmetic: the oracle for floats, with about 31 decimal digits.
//!
//! [`Precise`] is a `Ring`, so every function of `reference` runs on it.

use cyclotome::{Complex, Field, One, Ring, Zero};
use std::ops::{Add, Mul, Neg, Sub};

/// The unevaluated sum of two floats.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Real(f64, f64);

impl Real {
    fn exact_sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let part = sum - a;
        Self(sum, (a - (sum - part)) + (b - part))
    }

    fn plus(self, other: Self) -> Self {
        let (high, low) = (Self::exact_sum(self.0, other.0), Self::exact_sum(self.1, other.1));
        let sum = Self::exact_sum(high.0, high.1 + low.0);
        Self::exact_sum(sum.0, sum.1 + low.1)
    }

    fn times(self, other: Self) -> Self {
        let high = self.0 * other.0;
        let low = self.0.mul_add(other.0, -high) + (self.0 * other.1 + self.1 * other.0);
        Self::exact_sum(high, low)
    }

    fn negated(self) -> Self {
        Self(-self.0, -self.1)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Precise(Real, Real);

impl Precise {
    pub fn new(z: impl Into<Complex<f64>>) -> Self {
        let z = z.into();
        Self(Real(z.re, 0.0), Real(z.im, 0.0))
    }

    pub fn rounded(self) -> Complex<f64> {
        Complex::new(self.0.0, self.1.0)
    }

    /// Returns `e^(2πi/n)`, by Newton's iteration on `z^n = 1`.
    pub fn root_of_unity(n: usize) -> Self {
        let step = Self::new(n as f64).try_invert().unwrap();
        let guess = Self::new(Complex::cis(std::f64::consts::TAU / n as f64));
        (0..3).fold(guess, |z, _| z - z * (z.power(n as u64) - Self::one()) * step)
    }
}

/// Half of all tests are on real numbers, which take a quarter of the time.
fn are_real(a: Precise, b: Precise) -> bool {
    a.1.0 == 0.0 && b.1.0 == 0.0
}

pub fn widen<T: Copy + Into<Complex<f64>>>(values: &[T]) -> Vec<Precise> {
    values.iter().map(|&z| Precise::new(z)).collect()
}

/// Returns `‖found − truth‖₂ / ‖truth‖₂`, or the absolute error if the truth is zero.
pub fn relative_error<T: Copy + Into<Complex<f64>>>(found: &[T], truth: &[Precise]) -> f64 {
    assert_eq!(found.len(), truth.len());
    let norm = |sum: f64, z: Precise| sum.hypot(z.rounded().norm());
    let error = found.iter().zip(truth).map(|(&z, &t)| Precise::new(z) - t).fold(0.0, norm);
    let size = truth.iter().copied().fold(0.0, norm);
    if size == 0.0 { error } else { error / size }
}

impl Add for Precise {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(
            self.0.plus(other.0),
            if are_real(self, other) { self.1 } else { self.1.plus(other.1) },
        )
    }
}

impl Neg for Precise {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.negated(), self.1.negated())
    }
}

impl Sub for Precise {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Precise {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if are_real(self, other) {
            return Self(self.0.times(other.0), self.1);
        }
        let re = self.0.times(other.0).plus(self.1.times(other.1).negated());
        Self(re, self.0.times(other.1).plus(self.1.times(other.0)))
    }
}

impl Zero for Precise {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Precise {
    fn one() -> Self {
        Self::new(1.0)
    }
}

impl Ring for Precise {
    const EXACT: bool = false;

    fn try_invert(&self) -> Option<Self> {
        let guess = Self::new(self.rounded().finv());
        (!self.is_zero()).then(|| guess + guess * (Self::one() - *self * guess))
    }

    fn try_sqrt(&self) -> Option<Self> {
        let guess = Self::new(self.rounded().sqrt());
        let slope = (guess + guess).try_invert().unwrap_or_default();
        Some(guess + (*self - guess * guess) * slope)
    }
}

impl Field for Precise {}
