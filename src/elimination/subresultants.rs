//! Resultants with no inverse: by exact divisions in an integral domain, and by none in any other ring.

use crate::algebra::room::check_work;
use crate::algebra::{ByRef, Ring, quotient_of, slices};
use crate::error::{Error, Result};
use crate::poly::{Poly, degree, subresultants};
use alloc::{vec, vec::Vec};

/// Returns `lead(b)^(deg a − deg b + 1)·a` modulo `b`, for `deg a ≥ deg b`.
fn pseudo_remainder<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    let (mut rest, (lead, lower)) = (a.to_vec(), b.split_last().expect("it is not zero"));
    // A term takes the powers of the lead that it has missed when the divisor first reaches it.
    let mut missed = R::one();
    while let Some(top) = (rest.len() > lower.len()).then(|| rest.pop()).flatten() {
        let start = rest.len() - lower.len();
        rest[start] = rest[start].times(&missed);
        for (term, c) in rest[start..].iter_mut().zip(lower) {
            *term = term.times(lead) - top.times(c);
        }
        if start > 0 {
            missed = missed.times(lead);
        }
    }
    Poly::new(rest).into_coeffs()
}

/// Returns the resultant of two polynomials that are not constant, over an integral domain.
pub(super) fn by_subresultants<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Result<R> {
    let over = |x: R, y: &R| quotient_of(&x, y).ok_or(Error::NotInvertible { index: 0 });
    subresultants([a.coeffs(), b.coeffs()], pseudo_remainder, R::power, over)
}

/// Returns the same as the determinant of Sylvester's matrix, by Bird's algorithm in `O(n⁴)`.
pub(super) fn by_determinant<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Result<R> {
    let size = degree(a) + degree(b);
    check_work(size, (size as u64).saturating_pow(3).saturating_mul(size_of::<R>() as u64))?;
    let rows_of = |f: &Poly<R>, count: usize| {
        let terms = Vec::from_iter(f.coeffs().iter().rev().cloned());
        (0..count).map(move |start| (start, terms.clone()))
    };
    // Each row of the matrix is some terms, from a first column on.
    let sylvester = Vec::from_iter(rows_of(a, degree(b)).chain(rows_of(b, degree(a))));
    let mut rows = vec![vec![R::zero(); size]; size];
    for (row, (start, terms)) in rows.iter_mut().zip(&sylvester) {
        row[*start..][..terms.len()].clone_from_slice(terms);
    }
    // The upper triangle, with minus the sum of the later diagonal terms on its diagonal, times the matrix.
    for _ in 1..size {
        let mut trace = R::zero();
        for (i, row) in rows.iter_mut().enumerate().rev() {
            let mut factors = core::mem::replace(row, vec![R::zero(); size]);
            let own = core::mem::replace(&mut factors[i], trace.negated());
            trace = trace + own;
            for (factor, (start, terms)) in factors.iter().zip(&sylvester).skip(i) {
                slices::add_scaled(&mut row[*start..], terms, factor);
            }
        }
    }
    let corner = rows.swap_remove(0).swap_remove(0);
    Ok(if size.is_multiple_of(2) { -corner } else { corner })
}
