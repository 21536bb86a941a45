//! Arithmetic on coefficients that is paid for, and that reports an overflow.

use super::cost::{Meter, Prices, Shape};
use super::tree::{MAX_VARIABLES, Node};
use crate::algebra::room::{bytes_of, size_of_sum};
use crate::algebra::{ByRef, Facts, Ring, checked, quotient_of};
use crate::contexts::batch_invert;
use crate::convolution::checked_convolve;
use crate::error::{Error, Result};
use crate::poly::Poly;
use core::slice::{from_mut, from_ref};
use num_complex::Complex64;

pub(super) const COEFFICIENT: &str = "a coefficient that the ring can hold";

/// Turns the error of a checked operation into one at this place in the text.
pub(super) fn fault(error: Error, position: usize) -> Error {
    match error {
        Error::Overflow { .. } | Error::TooLarge { .. } | Error::NotFinite { .. } => {
            Error::Syntax { position, expected: COEFFICIENT }
        }
        other => other,
    }
}

/// A ring, and what its operations may still cost.
pub(super) struct Scalars<R> {
    /// It has the run-time modulus.
    pub(super) one: R,
    pub(super) prices: Prices,
    pub(super) meter: Meter,
    /// The bytes of each zero that fills a gap between terms.
    pub(super) zero_bytes: usize,
    /// The bits that each element is taken to have, in a ring that grows and cannot be measured.
    assumed_bits: f64,
}

impl<R: Ring> Scalars<R> {
    /// Prepares to expand `root`, which was read from `text_len` bytes.
    pub(super) fn new(one: R, root: &Node<'_>, text_len: usize) -> Self {
        let scalar_bytes = (const { R::STRUCTURE.adjoined.scalar_bytes })(&one);
        let depth = const { R::STRUCTURE.adjoined.variables };
        let degree = (const { R::STRUCTURE.adjoined.degree })(&one).filter(|_| R::CARRIES_MODULUS);
        let are_fractions = R::VARIES_IN_SIZE && size_of_sum(from_ref(&one)).is_fraction();
        let bytes = scalar_bytes.unwrap_or(bytes_of(&one));
        let prices = Prices {
            // Machine integers are computed in a wider type.
            bytes: if R::WIDENS { bytes.max(16) } else { bytes },
            is_long: R::CARRIES_MODULUS && !(const { R::STRUCTURE.has_digits }) && bytes > 32,
            has_transforms: R::EXACT && (!R::IS_TIGHT || R::WIDENS),
            has_fractions: are_fractions && (degree.is_some() || root.has_fraction()),
            is_finite: R::EXACT && !R::OVERFLOWS && !(const { R::STRUCTURE.has_digits }),
            modulus: degree.filter(|_| depth < MAX_VARIABLES).map(|degree| (depth, degree)),
        };
        // A type that owns memory may grow, whether or not it says so.
        let may_grow =
            R::EXACT && !R::OVERFLOWS && (R::GROWS || R::OWNS_MEMORY && !R::CARRIES_MODULUS);
        let assumed_bits = if may_grow && !R::VARIES_IN_SIZE { root.bits() } else { 0.0 };
        // A polynomial or a remainder that is zero holds no more than a scalar for its modulus.
        let zero_bytes = match scalar_bytes {
            None => bytes,
            Some(bytes) if R::CARRIES_MODULUS => (depth + 1) * (size_of::<R>() + 16) + bytes,
            Some(bytes) => bytes.max(size_of::<R>()),
        };
        Self { one, prices, meter: Meter::new(text_len), zero_bytes, assumed_bits }
    }

    /// Raises `shape` to cover `c`.
    pub(super) fn cover(&self, shape: &mut Shape, c: &R) {
        (const { R::STRUCTURE.adjoined.extent })(c, &mut shape.lens);
        let bits = if const { R::STRUCTURE.has_digits } {
            size_of_sum(from_ref(c)).bits()
        } else {
            self.assumed_bits
        };
        shape.bits = shape.bits.max(bits);
    }

    pub(super) fn shape(&self, c: &R) -> Shape {
        let mut shape = Shape::default();
        self.cover(&mut shape, c);
        shape
    }

    pub(super) fn add(&self, sum: &mut R, c: &R, position: usize) -> Result<()> {
        let mut shape = self.shape(sum);
        self.cover(&mut shape, c);
        self.meter.pay(self.prices.sum(&shape), position)?;
        add(sum, c, position)
    }

    pub(super) fn negate(&self, mut c: R, position: usize) -> Result<R> {
        if R::OWNS_MEMORY {
            self.meter.pay(self.prices.copy(&self.shape(&c)), position)?;
        }
        if !R::WIDENS {
            return Ok(-c);
        }
        checked::negate(from_mut(&mut c)).map(|()| c).map_err(|error| fault(error, position))
    }

    pub(super) fn product(&self, a: &R, b: &R, position: usize) -> Result<R> {
        self.meter.pay(self.prices.product(&self.shape(a), &self.shape(b)), position)?;
        product(a, b, position)
    }

    /// Replaces each of `values` by its quotient.
    pub(super) fn divide(
        &self,
        values: &mut dyn Iterator<Item = &mut R>,
        divisor: &R,
        position: usize,
    ) -> Result<()> {
        let refusal =
            || Error::Syntax { position, expected: "a divisor that the ring can divide by" };
        let shape = self.shape(divisor);
        self.meter.pay(self.prices.inverse(&shape), position)?;
        if divisor.is_zero() {
            return Err(refusal());
        }
        let inverse = R::EXACT.then(|| inverse(divisor)).flatten();
        for c in values {
            *c = match &inverse {
                Some(inverse) => self.product(c, inverse, position)?,
                None => {
                    let steps =
                        self.prices.product(&self.shape(c), &shape) + self.prices.inverse(&shape);
                    self.meter.pay(4.0 * steps, position)?;
                    quotient(c, divisor).ok_or_else(refusal)?
                }
            };
        }
        Ok(())
    }
}

/// Adds what has been paid for.
pub(super) fn add<R: Ring>(sum: &mut R, c: &R, position: usize) -> Result<()> {
    if R::WIDENS {
        let fault = |_| Error::Syntax { position, expected: "a sum that the ring can hold" };
        return checked::add(from_mut(sum), from_ref(c)).map_err(fault);
    }
    *sum = sum.plus(c);
    Ok(())
}

/// Returns a product that has been paid for.
pub(super) fn product<R: Ring>(a: &R, b: &R, position: usize) -> Result<R> {
    // A product with the zero part of 1 or `i` would turn an infinity into a NaN.
    for (a, b) in [(a, b), (b, a)] {
        if b.is_one() {
            return Ok(a.clone());
        }
        if let Some(floats) = R::FLOATS
            && (floats.to_complex)(b) == Complex64::I
        {
            let z = (floats.to_complex)(a);
            return Ok((floats.from_complex)(Complex64::new(0.0 - z.im, z.re)));
        }
    }
    if R::OVERFLOWS {
        let mut terms =
            checked_convolve(from_ref(a), from_ref(b)).map_err(|e| fault(e, position))?;
        return Ok(terms.swap_remove(0));
    }
    Ok(a.times(b))
}

fn inverse<R: Ring>(c: &R) -> Option<R> {
    if !R::WIDENS {
        return c.try_invert();
    }
    let mut inverse = c.clone();
    batch_invert(from_mut(&mut inverse)).ok().map(|()| inverse)
}

/// Divides exactly, or on floats with one rounding.
fn quotient<R: Ring>(a: &R, b: &R) -> Option<R> {
    if let Some(floats) = R::FLOATS {
        let (a, b) = ((floats.to_complex)(a), (floats.to_complex)(b));
        let quotient = if b.im == 0.0 { a / b.re } else { a.fdiv(b) };
        return b.is_finite().then(|| (floats.from_complex)(quotient));
    }
    if !R::EXACT {
        return quotient_of(a, b);
    }
    if !R::GROWS {
        return None;
    }
    let quotient = Poly::constant(a.clone()).div_exact(&Poly::constant(b.clone()));
    quotient.ok().map(|quotient| quotient.coeff(0))
}
