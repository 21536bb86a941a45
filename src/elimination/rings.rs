//! The rings that have resultants, and the method that each takes.

use super::subresultants::{by_determinant, by_subresultants};
use super::values::{by_values, check_points, degree_bound};
use crate::algebra::room::size_of_sum;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, GcdDomain, Ring, one_among, shortcut};
use crate::contexts::in_context;
use crate::error::Result;
use crate::poly::{Poly, check_exact, degree, resultant};
use crate::rings::{DynZn, Zn};

/// A ring whose polynomials have resultants: any [`GcdDomain`], the integers modulo any number, and the
/// polynomials over such a ring in any number of variables.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` have no resultant in this crate",
    note = "it takes a `cyclotome::Field`, `Zn` or `DynZn`, `BigInt` or `BigZn` with the feature `bigint`, or a `Poly` over one of those",
    note = "for machine integers, convert the terms with `map_coeffs(|&c| BigInt::from(c))`"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait ResultantRing: Ring + Eliminates {}

/// Seals [`ResultantRing`].
pub(crate) trait Eliminates: Ring {
    /// Whether no product of two elements that are not zero is zero.
    const IS_DOMAIN: bool;

    fn resultant(a: &Poly<Self>, b: &Poly<Self>) -> Result<Self>;

    /// Returns a resultant of at most `len` terms, if the ring has a way that is faster than subresultants.
    fn in_two_variables(_: [&Poly<Poly<Self>>; 2], _len: usize) -> Result<Option<Poly<Self>>> {
        Ok(None)
    }
}

/// Returns the resultant by Euclid's algorithm, which fails at a leading coefficient that is not a
/// unit.
#[inline]
fn by_euclid<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Result<R> {
    let (like, a, b) = (a.check_pair(b)?, a.coeffs(), b.coeffs());
    if let Some(resultant) = shortcut!(R::resultant(a, b)) {
        return resultant;
    }
    check_exact::<R>("a resultant")?;
    in_context!(like, |ring, a, b| Ok(ring.element(&resultant(ring, a, b)?)))
}

/// Returns the resultant if an operand is a constant, and otherwise what `general` does.
fn unless_constant<R: Ring>(
    a: &Poly<R>,
    b: &Poly<R>,
    general: impl FnOnce(&Poly<R>, &Poly<R>) -> Result<R>,
) -> Result<R> {
    let like = a.check_pair(b)?;
    let (a, b, one) = (a.beside(like), b.beside(like), one_among(&[like]));
    check_exact::<R>("a resultant")?;
    Ok(match (a.coeffs(), b.coeffs()) {
        ([], _) | (_, []) => R::zero(),
        ([c], f) | (f, [c]) => {
            size_of_sum(core::slice::from_ref(c))
                .power((f.len() - 1) as f64)
                .check(1, Method::Products)?;
            c.times(&one).power(f.len() as u64 - 1)
        }
        _ => general(&a, &b)?,
    }
    .times(&one))
}

#[diagnostic::do_not_recommend]
impl<R: GcdDomain> ResultantRing for R {}

impl<R: GcdDomain> Eliminates for R {
    const IS_DOMAIN: bool = true;

    #[inline]
    fn resultant(a: &Poly<R>, b: &Poly<R>) -> Result<R> {
        by_euclid(a, b)
    }

    fn in_two_variables([a, b]: [&Poly<Poly<R>>; 2], len: usize) -> Result<Option<Poly<R>>> {
        // With so low a degree, subresultants are a few products.
        let least = degree(a).min(degree(b));
        if R::FINITE {
            return if least > 2 { by_values(a, b, len) } else { Ok(None) };
        }
        #[cfg(feature = "bigint")]
        {
            use super::images::{by_images, over_fractions};
            use core::any::Any;
            let (x, y): (&dyn Any, &dyn Any) = (a, b);
            let own = |result: &mut dyn Any| result.downcast_mut().map(core::mem::take);
            if R::IS_FRACTION
                && let Some((a, b)) = x.downcast_ref().zip(y.downcast_ref())
            {
                return Ok(own(&mut over_fractions(a, b)?));
            }
            if const { R::STRUCTURE.integers.is_some() }
                && let Some((a, b)) = x.downcast_ref().zip(y.downcast_ref()).filter(|_| least > 3)
            {
                return Ok(own(&mut by_images(a, b, len)?));
            }
        }
        Ok(None)
    }
}

/// The integers modulo `n` take the methods of a field, until those meet a zero divisor.
macro_rules! composites {
    ($([$($generics:tt)*] $ring:ty),*) => {$(
        impl<$($generics)*> ResultantRing for $ring {}

        impl<$($generics)*> Eliminates for $ring {
            const IS_DOMAIN: bool = false;

            #[inline]
            fn resultant(a: &Poly<Self>, b: &Poly<Self>) -> Result<Self> {
                by_euclid(a, b).or_else(|_| unless_constant(a, b, by_determinant))
            }

            #[inline]
            fn in_two_variables([a, b]: [&Poly<Poly<Self>>; 2], len: usize) -> Result<Option<Poly<Self>>> {
                by_values(a, b, len).or(Ok(None))
            }
        }
    )*};
}

composites!([const N: u64] Zn<N>, [] DynZn);
#[cfg(feature = "bigint")]
composites!([] crate::rings::BigZn);

impl<R: ResultantRing> ResultantRing for Poly<R> {}

impl<R: Eliminates> Eliminates for Poly<R> {
    const IS_DOMAIN: bool = R::IS_DOMAIN;

    fn resultant(a: &Poly<Self>, b: &Poly<Self>) -> Result<Self> {
        unless_constant(a, b, |a, b| {
            let len = degree_bound(a, b)? + 1;
            if let Some(resultant) = R::in_two_variables([a, b], len)? {
                return Ok(resultant);
            }
            let [x, y] = [(a, b), (b, a)]
                .map(|(f, other)| size_of_sum(f.coeffs()).power(degree(other) as f64));
            x.product(y).check(degree(a).min(degree(b)), Method::Products)?;
            check_points(a, b, len, 64)?;
            if R::IS_DOMAIN { by_subresultants(a, b) } else { by_determinant(a, b) }
        })
    }
}

#[cfg(feature = "sparse")]
impl<R: ResultantRing> ResultantRing for crate::sparse::SparsePoly<R> {}

#[cfg(feature = "sparse")]
impl<R: Eliminates> Eliminates for crate::sparse::SparsePoly<R> {
    const IS_DOMAIN: bool = R::IS_DOMAIN;

    fn resultant(a: &Poly<Self>, b: &Poly<Self>) -> Result<Self> {
        unless_constant(a, b, if R::IS_DOMAIN { by_subresultants } else { by_determinant })
    }
}
