//! Euclid's algorithm over any ring, and the elements of `R[x]/(f)` as matrices.

use super::{convolve, determinant, div_rem};
use crate::algebra::{ByRef, Field, Ring, one_among};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::{vec, vec::Vec};
use num_traits::Zero;

/// Returns the last remainder of Euclid's algorithm on `a` and `b`, in `O(n²)`, over a ring that need not
/// be a field. It stops early at a remainder whose leading coefficient has no inverse.
///
/// So if the result has a unit at its top, it is a gcd.
#[must_use]
pub fn last_remainder<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    let (a, b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Some(lead) = b.leading_coeff() {
        match lead.try_invert().and_then(|_| div_rem(&a, &b).ok()) {
            Some((_, rest)) => (a, b) = (b, rest),
            None => return b,
        }
    }
    a
}

/// Returns the coordinates of `a, a·x, a·x², …` modulo `modulus`: the matrix of the product with `a`.
fn product_matrix<R: Field>(a: &Poly<R>, modulus: &Poly<R>) -> Result<Vec<Vec<R>>> {
    let n = modulus.degree().filter(|&n| n > 0).ok_or(Error::ConstantModulus)?;
    let row = |i: usize| {
        let rest = div_rem(&Poly::new([&vec![R::zero(); i][..], a.coeffs()].concat()), modulus)?.1;
        Ok((0..n).map(|k| rest.coeff(k)).collect())
    };
    (0..n).map(row).collect()
}

/// Returns the trace of the product with `a` modulo `modulus`, in `O(n³)`.
///
/// # Errors
///
/// [`Error::ConstantModulus`] unless the modulus has a positive degree.
pub fn trace<R: Field>(a: &Poly<R>, modulus: &Poly<R>) -> Result<R> {
    let rows = product_matrix(a, modulus)?;
    Ok(rows.iter().enumerate().fold(R::zero(), |sum, (i, row)| sum.plus(&row[i])))
}

/// Returns the determinant of the product with `a` modulo `modulus`, in `O(n³)`.
///
/// # Errors
///
/// The errors are the same as for [`trace`].
pub fn norm<R: Field>(a: &Poly<R>, modulus: &Poly<R>) -> Result<R> {
    determinant(&product_matrix(a, modulus)?)
}

/// Returns the first linear relation among `1, a, a², …` modulo `modulus`, as a monic polynomial, by
/// Gaussian elimination in `O(n³)`.
///
/// # Errors
///
/// The errors are the same as for [`div_rem`].
pub fn minimal_poly<R: Field>(a: &Poly<R>, modulus: &Poly<R>) -> Result<Poly<R>> {
    // Each row is a polynomial and its value at `a`. The values have distinct degrees.
    let mut rows = Vec::<(Poly<R>, Poly<R>)>::new();
    let mut monomial = vec![one_among(&[modulus.coeffs(), a.coeffs()])];
    let mut power = div_rem(&Poly::new(monomial.clone()), modulus)?.1;
    loop {
        let (mut f, mut value) = (Poly::new(monomial.clone()), power.clone());
        while let Some((g, pivot)) = rows.iter().find(|row| row.1.degree() == value.degree()) {
            let (ratio, rest) = div_rem(&value, pivot)?;
            (f, value) = (f - Poly::new(convolve(g.coeffs(), ratio.coeffs())), rest);
        }
        if value.is_zero() {
            return Ok(f);
        }
        rows.push((f, value));
        monomial.insert(0, R::zero());
        power = div_rem(&Poly::new(convolve(power.coeffs(), a.coeffs())), modulus)?.1;
    }
}

/// Returns the least `k` from 1 to `most` with `a^k = 1`, if there is one, by `k` products.
#[must_use]
pub fn order<R: Ring>(a: &R, most: usize) -> Option<usize> {
    let powers = core::iter::successors(Some(a.clone()), |power| Some(power.times(a)));
    powers.take(most).position(|power| power.is_one()).map(|index| index + 1)
}
