//! Many inverses for the price of one, quotients that need none, and inverses beside nilpotents.

use super::carried::imposed;
use super::entry::check_known_ring;
use super::lift::{narrow, widen};
use super::{ByRef, Facts, Ring, carried_one, hook, one_among, slices};
use crate::error::{Error, Result};
use alloc::{borrow::Cow, vec::Vec};
use core::slice::from_ref;

/// Replaces every element by its inverse.
///
/// Montgomery's trick takes one inversion and three products an element. Floats are inverted one
/// by one, since a long product would overflow.
///
/// # Errors
///
/// [`Error::NotInvertible`] with the index of the first element that is not a unit, and
/// [`Error::Overflow`] if an inverse does not fit its machine integers. The slice is then unchanged.
///
/// ```
/// use cyclotome::{Fp32, batch_invert};
///
/// let mut values = [2, 3, 4].map(Fp32::<97>::new);
/// batch_invert(&mut values)?;
/// assert_eq!(values, [49, 65, 73].map(Fp32::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn batch_invert<R: Ring>(values: &mut [R]) -> Result<()> {
    check_known_ring(&[values])?;
    if R::WIDENS {
        let mut wide = widen(values);
        batch_invert(&mut wide)?;
        return narrow(&wide).map(|mut inverses| values.swap_with_slice(&mut inverses));
    }
    let one = one_among(&[values]);
    if R::CARRIES_MODULUS
        && let Cow::Owned(mut residues) = imposed(values, &one)
    {
        return invert_all(&mut residues, one).map(|()| values.swap_with_slice(&mut residues));
    }
    invert_all(values, one)
}

fn invert_all<R: Ring>(values: &mut [R], one: R) -> Result<()> {
    if R::FINITE && hook!(R::invert_all)(values).unwrap_or_else(|| invert_by_halves(values, &one)) {
        return Ok(());
    }
    let inverses = values
        .iter()
        .enumerate()
        .map(|(index, value)| value.times(&one).try_invert().ok_or(Error::NotInvertible { index }));
    let mut inverses = inverses.collect::<Result<Vec<R>>>()?;
    values.swap_with_slice(&mut inverses);
    Ok(())
}

/// Inverts the products `low[i]·high[i]`, from which `1/low = high/product` and the reverse.
/// Returns `false`, having changed nothing, if an element is not a unit.
fn invert_by_halves<R: Ring>(values: &mut [R], one: &R) -> bool {
    if let [value] = values {
        let inverse = (value.clone() * one.clone()).try_invert();
        return inverse.map(|inverse| *value = inverse).is_some();
    }
    let half = values.len() / 2;
    let (low, high) = values.split_at_mut(half);
    // With an odd count, the last of `high` has no partner and passes through.
    let mut products = high.to_vec();
    slices::mul(&mut products, low);
    if half > 0 && !invert_by_halves(&mut products, one) {
        return false;
    }
    low.swap_with_slice(&mut high[..half]);
    slices::mul(low, &products);
    slices::mul(&mut high[..half], &products);
    high[half..].swap_with_slice(&mut products[half..]);
    true
}

/// Returns `a/b`. Floats divide, and an integer needs no inverse if the quotient is exact.
pub(crate) fn quotient_of<R: Ring>(a: &R, b: &R) -> Option<R> {
    let by_inverse = || Some(a.times(&b.try_invert()?));
    match const { R::NATURE.quotient } {
        Some(quotient) => quotient(a, b).or_else(|| R::EXACT.then(by_inverse)?),
        None => by_inverse(),
    }
}

/// Returns each `values[i]/divisors[i]` as [`quotient_of`] does, with one inversion for them all.
pub(crate) fn divide_each<R: Ring>(values: &[R], mut divisors: Vec<R>) -> Result<Vec<R>> {
    if R::DIVIDES {
        let pairs = values.iter().zip(&divisors).enumerate();
        return pairs
            .map(|(index, (a, b))| quotient_of(a, b).ok_or(Error::NotInvertible { index }))
            .collect();
    }
    batch_invert(&mut divisors)?;
    slices::mul(&mut divisors, values);
    Ok(divisors)
}

/// No nilpotent element that fits the memory survives this many squarings.
const MOST_SQUARINGS: u32 = 32;

/// Tells whether some power of `x` is zero. A ring that grows or rounds has no such element but
/// zero, unless its `NATURE` has a test.
pub(crate) fn is_nilpotent<R: Ring>(x: &R) -> bool {
    if let Some(is_nilpotent) = const { R::NATURE.is_nilpotent } {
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
