//! The inverse of a polynomial modulo a monic one, over any ring.

mod floats;
mod integers;
mod minors;

use crate::algebra::carried::first_with_modulus;
use crate::algebra::{Facts, Integers, Ring};
use crate::contexts::in_context;
use crate::error::or_panic;
use crate::poly::{Divisor, Poly, Remainders, degree, remainder_row};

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
        return integers::by_splitting(a, modulus);
    }
    by_euclid(a, modulus.poly()).unwrap_or_else(|_| minors::invert(a, modulus))
}

/// Decides as long as each leading coefficient is a unit. The error is one that is not.
fn by_euclid<R: Ring>(a: &Poly<R>, modulus: &Poly<R>) -> Result<Option<Poly<R>>, R> {
    let (remainder, cofactor): (Poly<R>, Poly<R>) = if R::IS_FRACTION {
        let [remainder, _, cofactor] = or_panic(remainder_row(modulus, a, 1));
        (remainder, cofactor)
    } else {
        let (like, f, a) = (first_with_modulus(&[modulus.terms()]), modulus.coeffs(), a.coeffs());
        in_context!(like, |ring, f, a| {
            let remainders = Remainders::new(ring, f, a).reduce_to_constant();
            let remainders = remainders.map_err(|lead| -> R { ring.element(&lead) })?;
            let [_, cofactor] = remainders.cofactors(1);
            [remainders.pair()[1].clone(), cofactor].map(|f| Poly::new(ring.export(f))).into()
        })
    };
    // The remainder before it has a unit at its top, and so survives in every residue field.
    Ok(remainder.leading_coeff().and_then(R::try_invert).map(|factor| cofactor * factor))
}
