//! Euclid's algorithm modulo a number that the elements carry, and that need not be prime.
//!
//! It runs as in a field until a leading coefficient has no inverse. That reveals a factor of the
//! number.

use super::leading::degree;
use super::remainders::{Remainders, remainder_row};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::{Context, Facts, Integers, Representative, Ring, lift_inverse};
use crate::contexts::in_context;
use crate::error::{Error, ModulusFactor, Result, or_panic};
use crate::poly::{Divisor, Poly};
use alloc::vec::Vec;
use num_traits::{One, Zero};

/// Implements `GcdRing` with the algorithms of this module. A blanket impl would overlap that for
/// every `GcdDomain`.
macro_rules! composite_euclid {
    ($ring:ty) => {
        const _: () = {
            use $crate::error::Result;
            use $crate::poly::{Euclid, GcdRing, Poly, composite_gcd, composite_inverse};

            impl GcdRing for $ring {}

            impl Euclid for $ring {
                #[inline]
                fn poly_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>> {
                    composite_gcd(a, b, false).map(|[gcd, ..]| gcd)
                }

                #[inline]
                fn poly_extended_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]> {
                    composite_gcd(a, b, true)
                }

                #[inline]
                fn poly_inverse_mod(a: &Poly<Self>, modulus: &Poly<Self>) -> Result<Poly<Self>> {
                    composite_inverse(a, modulus)
                }
            }
        };
    };
}

pub(crate) use composite_euclid;

/// Returns the 1 modulo each part of the modulus that a zero divisor reveals.
fn split<R: Ring>(zero_divisor: &R) -> Vec<R> {
    let Some(Integers::Carried { split, .. }) = R::STRUCTURE.integers else { unreachable!() };
    split(zero_divisor)
}

/// Returns the error for a leading coefficient that is neither zero nor a unit.
fn zero_divisor<R: Representative>(lead: &R) -> Error {
    Error::ZeroDivisor { factor: ModulusFactor::new(&split(lead)[0].modulus_limbs()) }
}

/// Returns the monic gcd, followed by its two cofactors if they are wanted, and else by zeros.
pub(crate) fn composite_gcd<R: Representative>(
    a: &Poly<R>,
    b: &Poly<R>,
    has_cofactors: bool,
) -> Result<[Poly<R>; 3]> {
    let like = a.check_pair(b)?;
    let (a, b) = (a.coeffs(), b.coeffs());
    in_context!(like, |ring, a, b| {
        // The longer operand is only divided, so its leading coefficient may be anything.
        let is_swapped = ring.head(a, a.len()).len() < ring.head(b, b.len()).len();
        let (a, b) = if is_swapped { (b, a) } else { (a, b) };
        let row = Remainders::new(ring, a, b).monic_row(has_cofactors);
        let mut row = row.map_err(|lead| zero_divisor::<R>(&ring.element(&lead)))?;
        if is_swapped {
            row.swap(1, 2);
        }
        Ok(row.map(|f| Poly::of_terms(ring.export(f), like)))
    })
}

/// Returns what [`Poly::inverse_mod`] does.
pub(crate) fn composite_inverse<R: Representative>(
    a: &Poly<R>,
    modulus: &Poly<R>,
) -> Result<Poly<R>> {
    let like = a.check_pair(modulus)?;
    let modulus = modulus.beside(like);
    let lead = modulus.leading_coeff().ok_or(Error::DivisionByZero)?;
    lead.try_invert().ok_or_else(|| zero_divisor(lead))?;
    if degree(&modulus) == 0 {
        return Ok(Poly::of_terms(Vec::new(), like));
    }
    let divisor = Divisor::new(modulus.clone().into_owned())?;
    let a = divisor.reduced(a)?;
    let failing = match inverse_by_splitting(&a, &divisor) {
        Ok(inverse) => return Ok(inverse),
        Err(one) => one.modulus_limbs(),
    };
    Err(if failing == lead.modulus_limbs() {
        Error::NotCoprime { gcd_degree: degree(&composite_gcd(&modulus, &a, false)?[0]) }
    } else {
        Error::NotUnit { factor: ModulusFactor::new(&failing) }
    })
}

/// Inverts a remainder, in `O(M(n) log n)` for each prime factor of the number. The error is the 1
/// modulo a divisor of the number, under which there is no inverse.
///
/// Euclid's algorithm either decides or meets a zero divisor, which splits the number. If
/// `1 − a·b` and `1 − a·c` vanish modulo two factors, `1 − a·(b + c·(1 − a·b))` is their product, and
/// vanishes modulo the product of the factors. What is left of it is nilpotent.
pub(crate) fn inverse_by_splitting<R: Ring>(
    a: &Poly<R>,
    modulus: &Divisor<R>,
) -> Result<Poly<R>, R> {
    let Some(Integers::Carried { image, .. }) = R::STRUCTURE.integers else { unreachable!() };
    let own = modulus.poly().ring_one();
    let zero_divisor = match constant_multiple(a, modulus.poly()) {
        Ok((constant, _)) if constant.is_zero() => return Err(own),
        Ok((constant, cofactor)) => {
            let factor = constant.try_invert().ok_or_else(|| split(&constant).swap_remove(0))?;
            return Ok(cofactor * factor);
        }
        Err(lead) => lead,
    };
    let under = |f: &Poly<R>, one: &R| f.map_coeffs(|c| image(c, one));
    let mut inverse = Poly::zero();
    for one in split(&zero_divisor) {
        let divisor = or_panic(Divisor::new(under(modulus.poly(), &one)));
        let part = under(&inverse_by_splitting(&under(a, &one), &divisor)?, &own);
        inverse += modulus.mul_mod(&part, &(Poly::<R>::one() - modulus.mul_mod(a, &inverse)));
    }
    Ok(lift_inverse(a, inverse, |a, b| modulus.mul_mod(a, b)))
}

/// Returns a constant `c` and a `t` with `t·a ≡ c`, for a remainder `a` over any exact ring, as long as
/// each leading coefficient is a unit. The error is one that is not.
///
/// The remainder before `c` has a unit at its top, and so survives in every residue field. So `a` is
/// a unit only if `c` is.
pub(crate) fn constant_multiple<R: Ring>(
    a: &Poly<R>,
    modulus: &Poly<R>,
) -> Result<(R, Poly<R>), R> {
    let [constant, cofactor]: [Poly<R>; 2] = if R::IS_FRACTION {
        let [remainder, _, cofactor] = or_panic(remainder_row(modulus, a, 1));
        [remainder, cofactor]
    } else {
        let (like, f, a) = (first_with_modulus(&[modulus.terms()]), modulus.coeffs(), a.coeffs());
        in_context!(like, |ring, f, a| {
            let remainders = Remainders::new(ring, f, a).reduce_to_constant();
            let remainders = remainders.map_err(|lead| -> R { ring.element(&lead) })?;
            let [_, cofactor] = remainders.cofactors(1);
            [remainders.pair()[1].clone(), cofactor].map(|f| Poly::new(ring.export(f)))
        })
    };
    Ok((constant.coeff(0), cofactor))
}
