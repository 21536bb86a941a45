//! Batch inversion, division without an inverse, and the lifting of an inverse modulo nilpotents.

use super::{ByRef, Context, Facts, Ring, carried_one};
use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::slice::from_ref;

/// Replaces every term by its inverse, or names the first that has none and changes nothing.
pub(crate) fn invert_each<C: Context>(ring: &C, values: &mut [C::Term]) -> Result<()> {
    if C::FINITE && ring.invert_all(values) {
        return Ok(());
    }
    let inverses = values.iter().enumerate();
    let inverses = inverses.map(|(index, x)| ring.invert(x).ok_or(Error::NotInvertible { index }));
    values.swap_with_slice(&mut inverses.collect::<Result<Vec<C::Term>>>()?);
    Ok(())
}

/// Returns `a/b`. Floats divide, and an integer needs no inverse if the quotient is exact.
pub(crate) fn quotient_of<R: Ring>(a: &R, b: &R) -> Option<R> {
    let by_inverse = || Some(a.times(&b.try_invert()?));
    match const { R::STRUCTURE.quotient } {
        Some(quotient) => quotient(a, b).or_else(|| R::EXACT.then(by_inverse)?),
        None => by_inverse(),
    }
}

/// Tells whether `x`, which is not zero, is known to be no zero divisor.
#[cfg(feature = "sparse")]
pub(crate) fn is_regular<R: Ring>(x: &R) -> bool {
    match const { R::STRUCTURE.is_regular } {
        Some(is_regular) => is_regular(x),
        // These are the integers, the rationals and floats.
        None if !R::EXACT || R::DIVIDES && !R::CARRIES_MODULUS => true,
        // The inverse of a residue over machine integers could overflow.
        None => !R::WIDENS && x.try_invert().is_some(),
    }
}

/// No nilpotent element that fits the memory survives this many squarings.
const MOST_SQUARINGS: u32 = 32;

/// Tells whether some power of `x` is zero. A ring that grows or rounds has no such element but
/// zero, unless its `STRUCTURE` has a test.
pub(crate) fn is_nilpotent<R: Ring>(x: &R) -> bool {
    if let Some(is_nilpotent) = const { R::STRUCTURE.is_nilpotent } {
        return is_nilpotent(x);
    }
    if !R::FINITE || R::CARRIES_MODULUS && carried_one(from_ref(x)).is_none() {
        return x.is_zero();
    }
    // Each power that is not zero at least halves the ideal that it generates.
    let bits = (8 * size_of::<R>()).next_power_of_two();
    x.power(1 << if R::OWNS_MEMORY { MOST_SQUARINGS } else { bits.ilog2() }).is_zero()
}

/// Returns the inverse of `unit`, from one that is right but for a nilpotent error.
///
/// With `unit·inverse = 1 − error`, each step of Newton's iteration squares the error.
pub(crate) fn lift_inverse<R: Ring>(unit: &R, mut inverse: R, product: impl Fn(&R, &R) -> R) -> R {
    let mut error = R::one() - product(unit, &inverse);
    for _ in 0..MOST_SQUARINGS {
        if error.is_zero() {
            break;
        }
        inverse = product(&inverse, &error) + inverse;
        error = product(&error, &error);
    }
    inverse
}
