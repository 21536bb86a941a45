//! The value of a polynomial in twice the precision of `f64`, with a bound on its error.

use crate::algebra::double::Wide;
use alloc::vec::Vec;
use num_complex::Complex64;
use num_traits::{Float, Zero};

/// The terms in twice the precision, with no limit on their range.
#[derive(Clone)]
pub(in crate::roots) struct Precise {
    pub(super) terms: Vec<Wide>,
    /// The logarithm of each magnitude.
    pub(in crate::roots) sizes: Vec<f64>,
}

impl Precise {
    #[inline]
    pub(in crate::roots) fn new(terms: Vec<Wide>) -> Self {
        Self { sizes: terms.iter().map(|c| c.log2()).collect(), terms }
    }

    #[inline]
    pub(in crate::roots) fn derivative(&self) -> Self {
        let term = |(&c, k): (&Wide, u32)| c * Wide::new(Complex64::from(f64::from(k)));
        Self::new(self.terms[1..].iter().zip(1..).map(term).collect())
    }

    /// Returns `f(z)`, `f′(z)`, and the logarithm of a bound on the error of the first. Needs `z ≠ 0`.
    #[inline]
    pub(in crate::roots) fn evaluate(&self, z: Wide) -> (Wide, Wide, f64) {
        let (value, slope) =
            self.terms.iter().rfold((Wide::zero(), Wide::zero()), |(value, slope), &c| {
                (value * z + c, slope * z + value)
            });
        let radius = z.log2();
        let sizes = || self.sizes.iter().enumerate().map(|(i, size)| size + i as f64 * radius);
        // Each step of Horner's scheme errs by at most 2^−101 of its operands.
        let most = sizes().fold(f64::MIN, f64::max);
        let weighted =
            sizes().zip(1..).map(|(size, steps)| f64::from(steps) * Float::exp2(size - most));
        (value, slope, most + Float::log2(weighted.sum::<f64>()) - 101.0)
    }
}
