//! A dense polynomial times a sparse one, and divided by one.

use super::polynomial::SparsePoly;
use crate::algebra::entry::check_known_ring;
use crate::algebra::room::{check_room_like, check_work, foresee, try_pad};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, quotient_of, slices, widened};
use crate::error::{Error, Result, check_limit};
use crate::poly::Poly;
use alloc::vec::Vec;

/// The terms of a product that are summed at a time, so that they stay in the cache.
const PIECE: usize = 1 << 11;

impl<R: Ring> Poly<R> {
    /// Returns the product with a sparse polynomial of `t` terms in one variable, in `O(n·t)` beside
    /// the length of the result. That variable stands for this polynomial's, whatever its name.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`] if `other` has several variables, [`Error::TooLarge`] if the
    /// degree would exceed [`MAX_LEN`](crate::MAX_LEN), and the errors of [`Poly::checked_mul`].
    ///
    /// ```
    /// use cyclotome::{Poly, SparsePoly};
    ///
    /// let vanishing = SparsePoly::<i64>::symbol("x")?.pow(3)? - 1;
    /// let product = Poly::new(vec![2, 1]).mul_sparse(&vanishing)?;
    /// assert_eq!(product.coeffs(), [-2, -1, 0, 2, 1]);
    ///
    /// let (quotient, remainder) = (product + 7).div_rem_sparse(&vanishing)?;
    /// assert_eq!((quotient.coeffs(), remainder.coeffs()), (&[2, 1][..], &[7][..]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn mul_sparse(&self, other: &SparsePoly<R>) -> Result<Self> {
        let like = check_known_ring(&[self.terms(), other.sample()])?;
        let (f, other) = (self.beside(like), other.beside(like)?);
        let (exponents, f, coeffs) = (other.exponents()?, f.coeffs(), other.coeffs());
        let Some(&degree) = exponents.first().filter(|_| !f.is_empty()) else {
            return Ok(Self::default().in_ring_of(like));
        };
        let len = check_limit(u128::from(degree) + f.len() as u128)?;
        check_room_like(like, len, Method::Steps)?;
        check_work(f.len(), coeffs.len() as u64)?;
        let terms = widened!(|f, coeffs| product(f, &exponents, coeffs))?;
        Ok(Self::new(terms).in_ring_of(like))
    }

    /// Returns the quotient and the remainder by a sparse polynomial of `t` terms in one variable, in
    /// `O(n·t)`. That variable stands for this polynomial's, whatever its name.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`] if `divisor` has several variables, and the errors of
    /// [`Poly::div_rem`].
    pub fn div_rem_sparse(&self, divisor: &SparsePoly<R>) -> Result<(Self, Self)> {
        let like = check_known_ring(&[self.terms(), divisor.sample()])?;
        let (whole, divisor) = (self.beside(like), divisor.beside(like)?);
        let (exponents, f, coeffs) = (divisor.exponents()?, whole.coeffs(), divisor.coeffs());
        let degree = *exponents.first().ok_or(Error::DivisionByZero)?;
        if degree >= f.len() as u64 {
            return Ok((Self::default().in_ring_of(like), whole.into_owned()));
        }
        check_room_like(like, f.len(), Method::Steps)?;
        check_work(f.len() - degree as usize, coeffs.len() as u64)?;
        let mut terms = widened!(|f, coeffs| division(f, &exponents, coeffs))?;
        let quotient = terms.split_off(degree as usize);
        Ok([quotient, terms].map(|terms| Self::new(terms).in_ring_of(like)).into())
    }
}

impl<R: Ring> SparsePoly<R> {
    /// Returns the descending exponents of the one variable.
    pub(crate) fn exponents(&self) -> Result<Vec<u64>> {
        if let found @ 2.. = self.variables().len() {
            return Err(Error::VariableMismatch { expected: 1, found });
        }
        Ok(self.terms().map(|(monomial, _)| monomial.exponents().sum()).collect())
    }
}

/// `t[i] += c·x[i]`, with no product for the coefficients ±1 of a vanishing polynomial.
fn add_multiple<R: Ring>(t: &mut [R], x: &[R], c: &R) {
    match c {
        _ if c.is_one() => slices::add(t, x),
        _ if c.negated().is_one() => slices::sub(t, x),
        _ => slices::add_scaled(t, x, c),
    }
}

fn product<R: Ring>(f: &[R], exponents: &[u64], coeffs: &[R]) -> Result<Vec<R>> {
    let mut terms = Vec::new();
    try_pad(&mut terms, exponents[0] as usize + f.len(), coeffs)?;
    for (piece, start) in f.chunks(PIECE).zip((0..).step_by(PIECE)) {
        for (&exponent, c) in exponents.iter().zip(coeffs) {
            add_multiple(&mut terms[start + exponent as usize..][..piece.len()], piece, c);
        }
    }
    Ok(terms)
}

/// Returns the terms of the remainder, and then those of the quotient, unless they would be too large.
fn division<R: Ring>(f: &[R], exponents: &[u64], coeffs: &[R]) -> Result<Vec<R>> {
    let degree = exponents[0] as usize;
    if R::VARIES_IN_SIZE {
        // The top terms of the quotient depend only on those of the dividend.
        foresee(f.len() - degree, Method::Steps, &|len| {
            let terms = long_division(&f[f.len() - degree - len..], exponents, coeffs)?;
            Ok(terms.into_iter().skip(degree).rev().collect())
        })?;
    }
    long_division(f, exponents, coeffs)
}

/// Terms of the quotient do not affect each other if they are nearer than the divisor's top two, so
/// it is found in pieces of that length.
fn long_division<R: Ring>(f: &[R], exponents: &[u64], coeffs: &[R]) -> Result<Vec<R>> {
    /// A shorter piece is not worth a call on slices.
    const SHORT: usize = 8;
    let (degree, lead, mut terms) = (exponents[0] as usize, &coeffs[0], f.to_vec());
    let gap = exponents.get(1).map_or(PIECE, |&second| PIECE.min(degree - second as usize));
    let inverse = if R::EXACT { lead.try_invert() } else { None };
    let divide = |c: &R| match &inverse {
        Some(inverse) => Ok(c.times(inverse)),
        None if c.is_zero() => Ok(c.clone()),
        None => quotient_of(c, lead).ok_or(Error::LeadingNotInvertible { degree }),
    };
    let lower = exponents.iter().zip(coeffs).skip(1);
    let taps =
        Vec::from_iter(lower.map(|(&exponent, c)| (degree - exponent as usize, c.negated())));
    let (mut end, is_monic) = (terms.len(), lead.is_one());
    while end > degree {
        let start = end.saturating_sub(gap).max(degree);
        let (rest, piece) = terms[..end].split_at_mut(start);
        if !is_monic {
            piece.iter_mut().try_for_each(|c| divide(c).map(|quotient| *c = quotient))?;
        }
        for (distance, c) in &taps {
            let target = &mut rest[start - distance..][..piece.len()];
            if piece.len() < SHORT {
                target.iter_mut().zip(&*piece).for_each(|(t, x)| *t = t.plus(&x.times(c)));
            } else {
                add_multiple(target, piece, c);
            }
        }
        end = start;
    }
    Ok(terms)
}
