//! Factors by trial, pseudo-division and the cyclotomic polynomials.

use super::{convolve, div_rem};
use crate::algebra::{ByRef, Field, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::{vec, vec::Vec};
use num_traits::Zero;

/// Returns the monic irreducible factors of `f`, from the shortest, each as often as it divides.
///
/// It divides by every monic polynomial of up to half the degree, whose coefficients are among
/// `elements`, which lists the whole field. So it takes about `q^(n/2)` divisions.
///
/// # Errors
///
/// [`Error::ZeroPolynomial`] for zero.
pub fn factor<R: Field>(f: &Poly<R>, elements: &[R]) -> Result<Vec<Poly<R>>> {
    let scale = f.leading_coeff().and_then(R::try_invert).ok_or(Error::ZeroPolynomial)?;
    let mut rest = Poly::new(convolve(f.coeffs(), &[scale]));
    let (mut candidates, mut factors) = (vec![vec![R::one()]], Vec::new());
    while 2 * candidates[0].len() < rest.coeffs().len() {
        let longer = |upper: &Vec<R>| {
            Vec::from_iter(elements.iter().map(|c| [core::slice::from_ref(c), &upper[..]].concat()))
        };
        candidates = candidates.iter().flat_map(longer).collect();
        for candidate in candidates.iter().cloned().map(Poly::new) {
            while let (quotient, remainder) = div_rem(&rest, &candidate)?
                && remainder.is_zero()
            {
                factors.push(candidate.clone());
                rest = quotient;
            }
        }
    }
    factors.extend((rest.coeffs().len() > 1).then_some(rest));
    Ok(factors)
}

/// Returns `(q, r)` with `c^k·a = q·b + r`, where `c` leads `b` and `k` is the length of `q`.
///
/// # Errors
///
/// [`Error::DivisionByZero`] if `b` is zero.
pub fn pseudo_div_rem<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
    let (lead, lower) = b.coeffs().split_last().ok_or(Error::DivisionByZero)?;
    let (mut rest, mut quotient) = (a.coeffs().to_vec(), Vec::<R>::new());
    while rest.len() > lower.len()
        && let Some(top) = rest.pop()
    {
        rest.iter_mut().chain(&mut quotient).for_each(|term| *term = term.times(lead));
        rest.iter_mut()
            .rev()
            .zip(lower.iter().rev())
            .for_each(|(term, c)| *term = term.minus(&top.times(c)));
        quotient.insert(0, top);
    }
    Ok((Poly::new(quotient), Poly::new(rest)))
}

/// Returns the `n`th cyclotomic polynomial, as `x^n − 1` over those of the other divisors of `n`.
///
/// # Errors
///
/// [`Error::ZeroLength`] for `n = 0`, and [`Error::TooLarge`] beyond the limit on sizes.
pub fn cyclotomic<R: Ring>(n: usize) -> Result<Poly<R>> {
    let mut terms = Poly::monomial(R::one(), Some(n).filter(|&n| n > 0).ok_or(Error::ZeroLength)?)?
        .into_coeffs();
    terms[0] = -R::one();
    (1..n)
        .filter(|&d| n.is_multiple_of(d))
        .try_fold(Poly::new(terms), |rest, d| Ok(div_rem(&rest, &cyclotomic(d)?)?.0))
}
