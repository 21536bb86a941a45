//! The checked power of one element.

use super::entry::check_known_ring;
use super::room::Doubling;
use super::widening::{narrow_one, widen_one};
use super::{ByRef, Exponent, Facts, Ring, one_among};
use crate::error::Result;
use alloc::vec;
use core::slice::from_ref;

/// Returns `base` to the power `exponent`, in `O(log exponent)` products. This is the checked
/// variant of [`Ring::power`], and takes an [`Exponent`] of any size.
///
/// # Errors
///
/// [`Error::Overflow`](crate::Error::Overflow) if the power does not fit a machine integer, and
/// [`Error::TooLarge`](crate::Error::TooLarge) if it would have too many digits or terms.
///
/// ```
/// # #[cfg(feature = "bigint")] {
/// use cyclotome::{Fp32, checked_power};
/// use num_bigint::{BigInt, BigUint};
///
/// let exponent = BigUint::from(1u8) << 200u8;
/// assert_eq!(checked_power(&Fp32::<7>::new(2), &exponent)?.value(), 2);
/// assert!(checked_power(&BigInt::from(2), &exponent).is_err());
/// # }
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn checked_power<R: Ring>(base: &R, exponent: impl Exponent) -> Result<R> {
    let limbs = exponent.exponent_limbs();
    let exponent = limbs.as_ref();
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
