//! Finding that a division is inexact from its image modulo a prime.
//!
//! The terms of an inexact quotient can grow exponentially, and those of its image cannot.

use super::choice::{divide, leading_pivot};
use crate::algebra::word::scramble;
use crate::algebra::{Ring, residue_at};
use crate::error::{Error, Result};
use crate::rings::{DynFp, PrimeModulus};
use crate::series::terms::head;
use alloc::vec::Vec;
use core::slice::from_ref;

/// A quotient of up to this many terms stays small enough to compute.
const SHORT_QUOTIENT: usize = 64;

/// A prime of 62 bits with no pattern, so that it is unlikely to divide a term by design.
const PRIME: PrimeModulus = PrimeModulus::known(0x2C6F_5E99_0000_0001);

/// Returns the error of an inexact division, if the quotient is long and an image shows a remainder.
#[inline]
pub(super) fn check_division<R: Ring>(a: &[R], b: &[R]) -> Result<()> {
    if b.len() < 2 || a.len() <= b.len() + SHORT_QUOTIENT {
        return Ok(());
    }
    let image = |terms: &[R]| -> Option<Vec<DynFp>> {
        let residue = |c| residue_at(from_ref(c), PRIME.value(), scramble(1));
        terms.iter().map(|c| residue(c).map(|word| PRIME.element(word))).collect()
    };
    let Some((mut rest, b)) = image(a).zip(image(b)) else { return Ok(()) };
    let Ok(pivot) = leading_pivot(&b, &rest) else { return Ok(()) };
    divide(&mut rest, &b, &pivot);
    match head(&rest, b.len() - 1).len() {
        0 => Ok(()),
        len => Err(Error::InexactDivision { remainder_degree: len - 1 }),
    }
}
