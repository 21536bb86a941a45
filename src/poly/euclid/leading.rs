//! The leading term of a polynomial, by which Euclid's algorithm steers.

use crate::algebra::{ByRef, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;

/// Refuses floats, on which no remainder is ever exactly zero.
pub(super) fn check_exact<R: Ring>(operation: &'static str) -> Result<()> {
    if R::EXACT { Ok(()) } else { Err(Error::NotExact { operation }) }
}

/// Returns the degree, taking that of zero to be 0.
pub(crate) fn degree<R: Ring>(f: &Poly<R>) -> usize {
    f.degree().unwrap_or(0)
}

/// Returns the factor that makes `f` monic, which for zero is 1.
pub(crate) fn monic_factor<R: Ring>(f: &Poly<R>) -> Result<R> {
    let Some(lead) = f.leading_coeff() else { return Ok(R::one()) };
    let inverse = lead.times(&f.ring_one()).try_invert();
    inverse.ok_or(Error::LeadingNotInvertible { degree: degree(f) })
}

/// Returns the monic multiple of `f`, or zero.
pub(crate) fn monic<R: Ring>(f: &Poly<R>) -> Result<Poly<R>> {
    Ok(f * monic_factor(f)?)
}
