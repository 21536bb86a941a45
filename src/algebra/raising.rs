//! The power of one element, which is right or refused.

use super::entry::check_known_ring;
use super::room::Doubling;
use super::widening::{narrow_one, widen_one};
use super::{ByRef, Facts, Ring, one_among};
use crate::error::Result;
use alloc::vec;
use core::slice::from_ref;

/// Returns `base` to a power that is given as limbs from low to high.
pub(super) fn checked_power<R: Ring>(base: &R, exponent: &[u64]) -> Result<R> {
    let like = check_known_ring(&[from_ref(base)])?;
    if R::WIDENS {
        let power: R = narrow_one(&within_limits(&widen_one(base), exponent)?, 0)?;
        return Ok(power * one_among(&[like]));
    }
    within_limits(base, exponent)
}

fn within_limits<R: Ring>(base: &R, exponent: &[u64]) -> Result<R> {
    if !R::VARIES_IN_SIZE || exponent.iter().all(|&limb| limb == 0) {
        return Ok(base.power_by_limbs(exponent));
    }
    let product = |a: &[R], b: &[R]| Ok(vec![a[0].times(&b[0])]);
    let power = Doubling::new(&[from_ref(base)], 1).power(vec![base.clone()], exponent, 1, product);
    Ok(power?.swap_remove(0))
}
