//! The inverse modulo a polynomial over the integers, and over those modulo a fixed number.

use super::minors;
use crate::algebra::{ByRef, Integers, Ring, lift_inverse, residue_at};
use crate::error::or_panic;
use crate::poly::{Divisor, Poly, inverse_by_splitting};
use crate::rings::{DynFp, Modulus, PrimeModulus};
use core::slice::from_ref;
use num_traits::{One, Zero};

/// Inverts modulo a number that the type fixes, from the inverse modulo a divisor of it.
pub(super) fn by_lifting<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    let Some(Integers::Fixed { divisor, word }) = R::STRUCTURE.integers else { unreachable!() };
    let ring = or_panic(Modulus::new(divisor));
    let image = |f: &Poly<R>| f.map_coeffs(|c| ring.element(word(c)));
    let inverse =
        inverse_by_splitting(&image(a), &or_panic(Divisor::new(image(modulus.poly())))).ok()?;
    let inverse = inverse.map_coeffs(|c| least(c.value(), divisor));
    Some(lift_inverse(a, inverse, |a, b| modulus.mul_mod(a, b)))
}

/// Inverts over the integers, by the Chinese remainder theorem on as many primes as the result needs.
///
/// `a` is a unit exactly when its norm, the resultant, is ±1. Any other norm shows at some prime,
/// and nearly always at the first.
pub(super) fn by_images<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    let Some(Integers::All(is_integer)) = R::STRUCTURE.integers else { unreachable!() };
    let (mut inverse, mut radix) = (Poly::<R>::zero(), R::one());
    for prime in (1..1 << 30).rev().filter_map(|k| PrimeModulus::new((k << 32) + 1).ok()) {
        let reduce = |c: &R| {
            let word = is_integer(c).then(|| residue_at(from_ref(c), prime.value(), 0))??;
            Some(prime.element(word))
        };
        let image = |f: &Poly<R>| f.coeffs().iter().map(reduce).collect::<Option<Poly<DynFp>>>();
        let Some((unit, monic)) = image(a).zip(image(modulus.poly())) else { break };
        if !or_panic(monic.resultant(&unit)).power(2).is_one() {
            return None;
        }
        let Some((known, weight)) = image(&inverse).zip(reduce(&radix)) else {
            // The inverse has outgrown the integers that are kept, and so has the radix.
            return Some(inverse * radix);
        };
        let digits = (or_panic(unit.inverse_mod(&monic)) - known) / weight;
        if digits.is_zero() && modulus.mul_mod(a, &inverse).is_one() {
            return Some(inverse);
        }
        inverse += digits.map_coeffs(|c| least::<R>(c.value(), prime.value()).times(&radix));
        radix = radix * R::from_int(prime.value() as i64);
    }
    minors::invert(a, modulus)
}

/// Returns the image of the integer of least magnitude that has this residue.
fn least<R: Ring>(residue: i128, modulus: u64) -> R {
    let modulus = i128::from(modulus);
    R::from_int(if 2 * residue > modulus { residue - modulus } else { residue } as i64)
}
