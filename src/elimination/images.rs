//! Resultants in two variables over the integers and the rationals, from their images modulo
//! primes.

use super::values::{by_values, check_points};
use crate::algebra::Ring;
use crate::algebra::room::size_of_sum;
use crate::algebra::size::Method;
use crate::error::Result;
use crate::num::limbs::norm_bits;
use crate::poly::{Poly, degree};
use crate::rings::integers::Scaled;
use crate::rings::integers::images::{Digits, Prime, within_bound};
use crate::rings::{DynFp, PrimeModulus};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

type Nested<R> = Poly<Poly<R>>;

/// Cuts all terms, in a row, as those of `like` are cut.
fn nested<R: Ring, S: Ring>(mut terms: impl Iterator<Item = R>, like: &Nested<S>) -> Nested<R> {
    like.coeffs().iter().map(|row| terms.by_ref().take(row.coeffs().len()).collect()).collect()
}

fn flat<R: Ring>(f: &Nested<R>) -> Vec<R> {
    f.coeffs().iter().flat_map(Poly::coeffs).cloned().collect()
}

/// Returns the bound of Goldstein and Graham on the bits of the resultant's terms: Hadamard's, on the
/// sums of the magnitudes in each entry.
pub(super) fn bits_bound(a: &Nested<BigInt>, b: &Nested<BigInt>) -> f64 {
    let sums = |f: &Nested<BigInt>| {
        Vec::from_iter(f.coeffs().iter().map(|c| c.coeffs().iter().map(BigInt::abs).sum()))
    };
    degree(b) as f64 * norm_bits(&sums(a)) + degree(a) as f64 * norm_bits(&sums(b))
}

/// The resultant has at most `len` terms.
#[inline]
pub(super) fn by_images(
    a: &Nested<BigInt>,
    b: &Nested<BigInt>,
    len: usize,
) -> Result<Poly<BigInt>> {
    let bits = bits_bound(a, b);
    size_of_sum(&[BigInt::from(2)]).power(bits).check(len, Method::Steps)?;
    check_points(a, b, len, bits as usize / 29 + 1)?;
    let terms = [a, b].map(flat);
    let (digits, failure) =
        (terms.each_ref().map(|terms| Digits::new(terms)), core::cell::Cell::new(None));
    let image = |ring: &Prime| {
        let field = PrimeModulus::new(ring.modulus().value).ok()?;
        let [x, y] = [(a, &digits[0]), (b, &digits[1])].map(|(f, digits)| {
            nested(digits.modulo(ring).into_iter().map(|word| field.element(word.into())), f)
        });
        if (x.degree(), y.degree()) != (a.degree(), b.degree()) {
            return None;
        }
        let resultant: Poly<DynFp> = by_values(&x, &y, len).unwrap_or_else(|error| {
            failure.set(Some(error));
            Some(Poly::default())
        })?;
        Some(ring.import(resultant.coeffs()).to_vec())
    };
    let terms = within_bound(len, bits, &image);
    failure.take().map_or(Ok(Poly::new(terms)), Err)
}

/// Clears the denominators of both.
#[inline]
pub(super) fn over_fractions(
    a: &Nested<BigRational>,
    b: &Nested<BigRational>,
) -> Result<Poly<BigRational>> {
    let [(x, c), (y, d)] = [a, b].map(|f| {
        let Scaled { terms, below } = Scaled::new(&flat(f));
        (nested(terms.into_iter(), f), Poly::constant(below))
    });
    let below = c.pow(degree(b) as u64)?.checked_mul(&d.pow(degree(a) as u64)?)?.coeff(0);
    Ok(Poly::new(Scaled { terms: x.resultant(&y)?.into_coeffs(), below }.into_fractions()))
}
