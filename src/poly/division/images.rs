//! Finding that a division is inexact from its image modulo a prime.
//!
//! The terms of an inexact quotient can grow exponentially, and those of its image cannot.

use super::choice::div_rem;
use crate::algebra::{Ring, residue_at};
use crate::contexts::Words;
use crate::error::{Error, Result};
use crate::kernels::Between;
use crate::num::word::scramble;
use alloc::vec::Vec;
use core::slice::from_ref;

/// A quotient of up to this many terms stays small enough to compute.
const SHORT_QUOTIENT: usize = 64;

/// A prime of 62 bits with no pattern, so that it is unlikely to divide a term by design.
const PRIME: u64 = 0x2C6F_5E99_0000_0001;

/// Returns the error of an inexact division, if the quotient is long and an image shows a remainder.
#[inline]
pub(super) fn check_division<R: Ring>(a: &[R], b: &[R]) -> Result<()> {
    if b.len() < 2 || a.len() <= b.len() + SHORT_QUOTIENT {
        return Ok(());
    }
    let image = |terms: &[R]| -> Option<Vec<u64>> {
        terms.iter().map(|c| residue_at(from_ref(c), PRIME, scramble(1))).collect()
    };
    let Some((a, b)) = image(a).zip(image(b)) else { return Ok(()) };
    match div_rem(&Words::<u64>::of_prime::<Between<PRIME, PRIME>>(PRIME), a, &b) {
        Ok([_, rest]) if !rest.is_empty() => {
            Err(Error::InexactDivision { remainder_degree: rest.len() - 1 })
        }
        _ => Ok(()),
    }
}
