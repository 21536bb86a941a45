//! The inverse of a polynomial modulo a monic one, over any ring.

mod floats;
mod integers;
mod minors;

use crate::algebra::{Facts, Integers, Ring};
use crate::error::or_panic;
use crate::poly::{Divisor, Poly, constant_multiple, degree, inverse_by_splitting};

/// Returns the inverse of the remainder `a`, or `None` if it is not a unit.
///
/// # Panics
///
/// If the inverse overflows a machine integer.
pub(super) fn invert<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    if degree(a) == 0 {
        return a.leading_coeff()?.try_invert().map(Poly::constant);
    }
    if R::WIDENS {
        let modulus = or_panic(Divisor::new(modulus.poly().widened()));
        return Some(or_panic(Poly::narrowed(&invert(&a.widened(), &modulus)?)));
    }
    if !R::EXACT {
        return floats::invert(a, modulus);
    }
    if const { matches!(R::STRUCTURE.integers, Some(Integers::All(_))) } {
        return integers::by_images(a, modulus);
    }
    if const { matches!(R::STRUCTURE.integers, Some(Integers::Fixed { .. })) } {
        return integers::by_lifting(a, modulus);
    }
    if const { matches!(R::STRUCTURE.integers, Some(Integers::Carried { .. })) } {
        return inverse_by_splitting(a, modulus).ok();
    }
    match constant_multiple(a, modulus.poly()) {
        Ok((constant, cofactor)) => constant.try_invert().map(|factor| cofactor * factor),
        Err(_) => minors::invert(a, modulus),
    }
}
