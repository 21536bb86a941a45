//! Inverses and quotients of series, on slices.
//!
//! The quotient `q = a/f` solves `f·q = a`, so `q[k] = (a[k] − Σ f[i]·q[k−i]) / f[0]`.

use super::blocks::Blocks;
use super::pivot::Pivot;
use super::recurrence::{by_halves, by_terms, method_for, recurrence_limit};
use super::stability::is_tolerable;
use super::terms::{head, part, valuation};
use crate::algebra::room::{check_work, within_room};
use crate::algebra::{ByRef, Facts, Ring, one_among, shortcut, slices};
use crate::convolution::checked_window;
use crate::convolution::rescaled::norm;
use crate::error::{Error, Result};
use alloc::vec::Vec;

/// Returns the first `len` terms of `1/f`.
pub(crate) fn inverse<R: Ring>(f: &[R], len: usize) -> Result<Vec<R>> {
    if R::DIVIDES && f.first().and_then(R::try_invert).is_none() {
        return Err(Error::NotInvertible { index: 0 });
    }
    quotient(&[R::one()], f, len)
}

/// Returns the first `len` terms of `a/f`.
pub(crate) fn quotient<R: Ring>(a: &[R], f: &[R], len: usize) -> Result<Vec<R>> {
    let pivot = f.first().and_then(|constant| Pivot::for_multiples(constant, &[f, a]));
    let (pivot, one) = (pivot.ok_or(Error::NotInvertible { index: 0 })?, one_among(&[f, a]));
    if !R::EXACT {
        check_termwise(f, &pivot, len)?;
    }
    within_room(len, method_for(f), &|len| {
        let q = divide(a, f, &pivot, len, &one);
        if R::DIVIDES
            && pivot.guesses()
            && head(&checked_window(&q, head(f, len), 0..len)?, len) != head(a, len)
        {
            return Err(Error::NotInvertible { index: 0 });
        }
        Ok(q)
    })
}

/// Returns the terms of `a/f` that are known once the power of `x` in `f` has cancelled.
pub(super) fn cancelling_quotient<R: Ring>(a: &[R], f: &[R]) -> Result<Vec<R>> {
    if f.is_empty() {
        return Ok(Vec::new());
    }
    let shift = valuation(f).ok_or(Error::NotInvertible { index: 0 })?;
    if let Some(start) = valuation(part(a, 0..shift)) {
        return Err(Error::Pole { order: shift - start });
    }
    if a.len() < shift {
        return Err(Error::TooFewTerms { needed: shift, known: a.len() });
    }
    quotient(&a[shift..], &f[shift..], a.len().min(f.len()) - shift).map_err(|error| match error {
        Error::NotInvertible { .. } => Error::NotInvertible { index: shift },
        other => other,
    })
}

/// Returns the first `len` terms of `a/f`, where `pivot` divides by `f[0]`.
pub(crate) fn divide<R: Ring>(a: &[R], f: &[R], pivot: &Pivot<R>, len: usize, one: &R) -> Vec<R> {
    let (a, f) = (head(a, len), head(f, len));
    if let Some(terms) = shortcut!(R::series_quotient(a, f, len)) {
        return terms;
    }
    if f.len() <= recurrence_limit::<R>() {
        return by_terms(f, len, next_term(a, pivot));
    }
    if R::FINITE {
        return by_blocks(a, f, pivot, len, one);
    }
    if R::EXACT {
        return by_halves(f, len, next_term(a, pivot));
    }
    match stable_inverse(f, pivot, len) {
        Some(inverse) if is_one(a) => inverse,
        Some(_) => by_halves(f, len, next_term(a, pivot)),
        None => by_terms(f, len, next_term(a, pivot)),
    }
}

/// Returns `1/f` on floats if dividing by `f` is well conditioned: it magnifies the noise of fast
/// products by about `‖f‖·‖1/f‖`.
pub(super) fn stable_inverse<R: Ring>(f: &[R], pivot: &Pivot<R>, len: usize) -> Option<Vec<R>> {
    let inverse = by_halves(f, len, next_term(&[R::one()], pivot));
    is_tolerable(norm(f) * norm(&inverse)).then_some(inverse)
}

/// Checks that there is the time to divide floats by `f`, which is quadratic if that is ill conditioned.
pub(crate) fn check_termwise<R: Ring>(f: &[R], pivot: &Pivot<R>, len: usize) -> Result<()> {
    let f = head(f, len);
    check_work(len, f.len() as u64)
        .or_else(|error| stable_inverse(f, pivot, len).map(drop).ok_or(error))
}

/// The recurrence of the quotient.
pub(super) fn next_term<R: Ring>(a: &[R], pivot: &Pivot<R>) -> impl Fn(usize, R) -> R {
    |k, sum| pivot.divide(a.get(k).unwrap_or(&R::zero()).minus(&sum))
}

/// `q_j = (a_j − carry)/f_0`, at five transforms a block.
fn by_blocks<R: Ring>(a: &[R], f: &[R], pivot: &Pivot<R>, len: usize, one: &R) -> Vec<R> {
    let blocks = Blocks::new(len, f.len(), one);
    let first = divide(&[R::one()], f, pivot, blocks.size(), one);
    let minus_inverse = blocks.forward(&first.iter().map(R::negated).collect::<Vec<R>>());
    blocks.extend(f, if is_one(a) { first } else { Vec::new() }, len, |start, mut carry| {
        slices::sub(&mut carry, part(a, start..len));
        blocks.low_product(&carry, &minus_inverse)
    })
}

fn is_one<R: Ring>(a: &[R]) -> bool {
    matches!(a, [constant] if constant.is_one())
}
