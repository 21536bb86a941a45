//! Factors over a number field, by Trager's norms.
//!
//! The norm of `f` is the product of its conjugates, and has rational terms. If it is square-free,
//! each of its irreducible factors is the norm of one irreducible factor of `f`, which a gcd recovers.
//! For all but a few integers `s`, the norm of `f(x − s·α)` is square-free.

use super::methods::{Factorable, Splitting};
use crate::algebra::{Ring, hook};
use crate::error::{Error, Result};
use crate::num::word::gcd;
use crate::poly::{Poly, degree};
use crate::rings::{Galois, IrreducibleModulus};
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;
use num_rational::BigRational;
use num_traits::One;

type Number = Galois<BigRational>;

type NumberField = IrreducibleModulus<BigRational>;

/// The highest degree of a norm that is factored.
const MOST_NORM_DEGREE: usize = 1 << 11;

impl Factorable for Number {}

impl Splitting for Number {
    #[inline]
    fn irreducible_factors(part: Poly<Self>) -> Result<Vec<Poly<Self>>> {
        factors(part, false)
    }

    #[inline]
    fn simple_roots(part: Poly<Self>) -> Result<Vec<Self>> {
        let linear = factors(part, true)?.into_iter().filter(|factor| degree(factor) == 1);
        Ok(linear.map(|factor| -&factor[0]).collect())
    }

    /// Any non-zero integer has an inverse here, but only `x − c` may do without a modulus.
    #[inline]
    fn normalised(f: &Poly<Self>) -> Result<(Self, Poly<Self>)> {
        let lead = f[degree(f)].clone();
        let is_ready = degree(f) == 1 && lead.is_one();
        Ok((lead, if is_ready { f.clone() } else { f.monic()? }))
    }

    #[inline]
    fn compare(a: &Self, b: &Self) -> Ordering {
        let len = a.value().coeffs().len().max(b.value().coeffs().len());
        let [a, b] = [a, b].map(|x| (0..len).rev().map(move |k| x.value().coeff(k)));
        a.cmp(b)
    }
}

/// Returns the irreducible factors of a monic, square-free `f`. If only the linear ones are wanted,
/// it may leave out others.
#[inline]
fn factors(f: Poly<Number>, only_linear: bool) -> Result<Vec<Poly<Number>>> {
    if degree(&f) == 1 {
        return Ok(vec![f]);
    }
    let field = &f[0].modulus().ok_or(Error::NoModulus)?;
    if f.coeffs().iter().any(|c| degree(c.value()) > 0) {
        return by_norm(&f, field, 0, only_linear);
    }
    let (width, mut found) = (degree(field.poly()), Vec::new());
    for g in BigRational::irreducible_factors(f.map_coeffs(|c| c.value().coeff(0)))? {
        // A root of `g` generates a field of its degree, which then divides that of any field with it.
        if gcd(degree(&g) as u64, width as u64) == 1 {
            found.push(embedded(&g, field));
        } else if !only_linear || width.is_multiple_of(degree(&g)) {
            found.extend(by_norm(&embedded(&g, field), field, 1, only_linear)?);
        }
    }
    Ok(found)
}

/// Does the same with the least shift from `shift` on that serves.
#[inline]
fn by_norm(
    f: &Poly<Number>,
    field: &NumberField,
    mut shift: i64,
    only_linear: bool,
) -> Result<Vec<Poly<Number>>> {
    let width = degree(field.poly());
    if degree(f) > MOST_NORM_DEGREE / width {
        return Err(Error::TooLarge {
            requested: degree(f) as u128,
            limit: MOST_NORM_DEGREE / width,
        });
    }
    let (offset, shifted, norm) = loop {
        let offset = field.x() * Number::from_int(shift);
        let shifted = f.checked_taylor_shift(&-&offset)?;
        let norm = norm(&shifted, field)?;
        if degree(&norm.gcd(&norm.derivative())?) == 0 {
            break (offset, shifted, norm);
        }
        // Doubling soon leaves the small integers, all of which may fail if the roots are small.
        shift += 1 + shift.min(1 << 40);
    };
    let parts = BigRational::irreducible_factors(norm)?;
    if parts.len() == 1 {
        return Ok(vec![f.clone()]);
    }
    let wanted = parts.iter().filter(|part| !only_linear || degree(part) == width);
    wanted.map(|part| shifted.gcd(&embedded(part, field))?.checked_taylor_shift(&offset)).collect()
}

/// Returns the norm of a monic polynomial, from its values at small integers.
#[inline]
fn norm(f: &Poly<Number>, field: &NumberField) -> Result<Poly<BigRational>> {
    let width = degree(field.poly());
    let top = (degree(f) * width) as i64;
    let points = Vec::from_iter((0..=top).map(|i| BigRational::from_int(i - top / 2)));
    let coordinates = Vec::from_iter((0..width).map(|k| f.map_coeffs(|c| c.value().coeff(k))));
    let value = |x| field.remainder(coordinates.iter().map(|g| g.evaluate(x)).collect()).norm();
    let values = points.iter().map(value).collect::<Result<Vec<_>>>()?;
    Ok(Poly::new(hook!(BigRational::interpolant)(&points, &values).expect("the points differ")))
}

#[inline]
fn embedded(f: &Poly<BigRational>, field: &NumberField) -> Poly<Number> {
    f.map_coeffs(|c| field.remainder(Poly::constant(c.clone())))
}
