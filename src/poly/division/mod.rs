//! Division with remainder.

use super::Poly;
use crate::algebra::{ByRef, Ring, slices};
use crate::error::{Error, Result};
use alloc::vec;

impl<R: Ring> Poly<R> {
    /// Returns the quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        let inverse = divisor[degree].try_invert().ok_or(Error::LeadingNotInvertible { degree })?;
        let mut rest = self.coeffs().to_vec();
        let mut quotient = vec![R::zero(); rest.len().saturating_sub(degree)];
        for (i, q) in quotient.iter_mut().enumerate().rev() {
            *q = rest[i + degree].times(&inverse);
            slices::add_scaled(&mut rest[i..], divisor.coeffs(), &q.negated());
        }
        rest.truncate(degree);
        Ok((Self::new(quotient), Self::new(rest)))
    }
}
