//! An approximate root, which may lie anywhere in the range of floats or outside it.

use crate::algebra::double::{Wide, is_moderate, shifted};
use num_complex::Complex64;
use num_traits::Float;

/// The number `mantissa·2^exponent`. The exponent is 0 unless that is huge or tiny.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::roots) struct Guess {
    pub(in crate::roots) mantissa: Complex64,
    pub(in crate::roots) exponent: i32,
}

impl Guess {
    /// Takes a mantissa that is finite and not zero.
    #[inline]
    pub(in crate::roots) fn new(mantissa: Complex64, exponent: i32) -> Self {
        let guess = Self { mantissa, exponent };
        if is_moderate(guess.in_units_of(0)) {
            return Self { mantissa: guess.in_units_of(0), exponent: 0 };
        }
        let size = Float::log2(mantissa.re.abs().max(mantissa.im.abs()));
        let exponent = exponent + Float::floor(size) as i32;
        Self { mantissa: guess.in_units_of(exponent), exponent }
    }

    /// Rounds a number that is not zero.
    #[cfg(feature = "bigint")]
    #[inline]
    pub(in crate::roots) fn of(z: Wide) -> Self {
        let exponent = z.log2() as i32;
        Self::new(z.shifted((-exponent).into()).rounded(), exponent)
    }

    /// Returns the float nearest to `self/2^exponent`, which may be zero or infinite.
    #[inline]
    pub(in crate::roots) fn in_units_of(self, exponent: i32) -> Complex64 {
        if exponent == self.exponent {
            return self.mantissa;
        }
        let shift = |x| shifted(x, i128::from(self.exponent - exponent));
        Complex64::new(shift(self.mantissa.re), shift(self.mantissa.im))
    }

    /// Returns `self − other` in units of `2^exponent`, and that exponent.
    #[inline]
    pub(in crate::roots) fn minus(self, other: Self) -> (Complex64, i32) {
        let exponent = self.exponent.max(other.exponent);
        (self.in_units_of(exponent) - other.in_units_of(exponent), exponent)
    }

    #[inline]
    pub(in crate::roots) fn widened(self) -> Wide {
        Wide::new(self.mantissa).shifted(self.exponent.into())
    }
}
