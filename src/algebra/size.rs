//! Estimates of how much room elements take, for rings in which that varies.

use crate::error::{Error, MAX_LEN, Result, check_limit, check_memory};
use alloc::vec::Vec;
use num_traits::Float;

/// The most bytes that the digits of a result may take, with the space to compute them.
const MOST_DIGIT_BYTES: f64 = (1u64 << 35) as f64;

/// How a result is computed, which decides how much space it needs beside its own.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    /// One term after another.
    Steps,
    /// By long products, with their padding, spectra and tables.
    Products,
}

impl Method {
    /// Returns the bytes needed for each byte of a result's fixed-size values.
    pub(crate) const fn overhead(self) -> usize {
        match self {
            Self::Steps => 3,
            Self::Products => 16,
        }
    }

    /// Returns the bytes needed for each byte of a result's digits.
    const fn digit_overhead(self) -> f64 {
        match self {
            Self::Steps => 2.0,
            Self::Products => 64.0,
        }
    }
}

/// A bound on an element, seen as a polynomial in any number of variables.
#[derive(Clone, Debug, Default)]
pub(crate) struct Size {
    /// The degree in each variable, from the outermost.
    degrees: Vec<f64>,
    /// The logarithm of the sum of the magnitudes of the coefficients, if those have no fixed size.
    bits: f64,
    /// The number of coordinates of each coefficient, less one. Products do not add to it.
    extra_coordinates: f64,
    /// The bytes of one coefficient, apart from its digits.
    bytes: usize,
    is_fraction: bool,
}

impl Size {
    /// The most bits in each of a few fractions. Their gcds take quadratic time, so more fractions
    /// must be smaller.
    const FRACTION_BITS: f64 = (1 << 24) as f64;

    /// A result of fewer bits and bytes than this is within every limit.
    const MODEST: f64 = (1 << 19) as f64;

    /// Returns the size of a `T` with `bits` of digits elsewhere.
    pub(crate) fn number<T>(bits: f64) -> Self {
        Self { bits, bytes: size_of::<T>(), ..Self::default() }
    }

    /// Returns the size of an element that always takes this many bytes.
    pub(crate) fn fixed(bytes: usize) -> Self {
        Self { bytes, ..Self::default() }
    }

    #[cfg(feature = "bigint")]
    pub(crate) fn fraction<T>(bits: f64) -> Self {
        Self { is_fraction: true, ..Self::number::<T>(bits) }
    }

    /// Returns the size of a polynomial of `len` terms whose coefficients sum to this size.
    pub(crate) fn polynomial(mut self, len: usize) -> Self {
        self.degrees.insert(0, len.saturating_sub(1) as f64);
        self
    }

    /// Returns this size for each of the coordinates of an element of a quotient ring.
    pub(crate) fn coordinates(self, count: usize) -> Self {
        Self { extra_coordinates: (self.extra_coordinates + 1.0) * count as f64 - 1.0, ..self }
    }

    /// Returns the same degrees, with the lesser of the bits and one more than `other` has.
    pub(crate) fn at_most_twice(self, other: &Self) -> Self {
        Self { bits: self.bits.min(other.bits + 1.0), ..self }
    }

    pub(crate) fn max(self, other: Self) -> Self {
        self.combine(other, f64::max)
    }

    pub(crate) fn sum(self, other: Self) -> Self {
        let gap = -Float::abs(self.bits - other.bits);
        let bits = self.bits.max(other.bits) + Float::log2(1.0 + Float::exp2(gap));
        Self { bits, ..self.combine(other, f64::max) }
    }

    pub(crate) fn product(self, other: Self) -> Self {
        self.combine(other, |a, b| a + b)
    }

    pub(crate) fn power(mut self, exponent: f64) -> Self {
        self.degrees.iter_mut().for_each(|degree| *degree *= exponent);
        Self { bits: self.bits * exponent, ..self }
    }

    /// Returns the size that is reached by growing `steps` more times as from `earlier` to `self`.
    pub(crate) fn extrapolated(self, earlier: Self, steps: f64) -> Self {
        self.combine(earlier, |now, then| now + (now - then).max(0.0) * steps)
    }

    /// Forgets the digits, for a ring that has none but for the count of terms in a sum.
    pub(crate) fn without_digits(self) -> Self {
        Self { bits: 0.0, ..self }
    }

    pub(crate) fn bits(&self) -> f64 {
        self.bits
    }

    pub(crate) fn is_fraction(&self) -> bool {
        self.is_fraction
    }

    /// Returns one figure that a product adds up.
    pub(crate) fn weight(&self) -> f64 {
        self.bits + self.degrees.iter().sum::<f64>()
    }

    /// Checks that there is room to compute `len` elements of this size.
    pub(crate) fn check(&self, len: usize, method: Method) -> Result<()> {
        let count = len as f64 * (self.extra_coordinates + 1.0);
        let count = self.degrees.iter().fold(count, |count, degree| count * (degree + 1.0));
        if count * (self.bits + self.bytes as f64 + 1.0) < Self::MODEST {
            return Ok(());
        }
        check_limit(count as u128)?;
        let fraction_bits = Self::FRACTION_BITS / Float::sqrt(count / 4.0).max(1.0);
        let most_bits = if self.is_fraction { fraction_bits as usize } else { MAX_LEN };
        let limit = (8.0 * MOST_DIGIT_BYTES / method.digit_overhead() / count) as usize;
        if self.bits > limit.min(most_bits) as f64 {
            let (requested, limit) = (self.bits as u128, limit.min(most_bits));
            return Err(Error::TooLarge { requested, limit });
        }
        let each =
            (self.bytes * method.overhead()) as f64 + self.bits / 8.0 * method.digit_overhead();
        check_memory(count as usize, each as usize)
    }

    fn combine(mut self, other: Self, rule: impl Fn(f64, f64) -> f64) -> Self {
        self.degrees.resize(self.degrees.len().max(other.degrees.len()), 0.0);
        self.degrees.iter_mut().zip(other.degrees).for_each(|(a, b)| *a = rule(*a, b));
        Self {
            degrees: self.degrees,
            bits: rule(self.bits, other.bits),
            extra_coordinates: self.extra_coordinates.max(other.extra_coordinates),
            bytes: self.bytes.max(other.bytes),
            is_fraction: self.is_fraction || other.is_fraction,
        }
    }
}
