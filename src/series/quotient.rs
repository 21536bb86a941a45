//! Inverses and quotients of series of any ring's elements, which may round or grow.

use super::inverse::{self, next_term};
use super::pivot::Pivot;
use super::recurrence::{by_halves, by_terms, method_for};
use super::stability::is_tolerable;
use super::terms::{head, part, valuation};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::room::{check_room, check_work, within_room};
use crate::algebra::{Context, Facts, Ring, shortcut};
use crate::contexts::in_context;
use crate::convolution::rescaled::norm;
use crate::convolution::{Elements, checked_window};
use crate::error::{Error, Result};
use alloc::vec::Vec;

/// Up to this many terms, a series of words takes no memory but that of its result.
pub(super) const ON_STACK: usize = 10;

/// Returns the first `len` terms of `1/f`.
pub(crate) fn inverse<R: Ring>(f: &[R], len: usize) -> Result<Vec<R>> {
    if R::DIVIDES && f.first().and_then(R::try_invert).is_none() {
        return Err(Error::NotInvertible { index: 0 });
    }
    quotient(&[R::one()], f, len)
}

/// Returns the first `len` terms of `a/f`.
pub(crate) fn quotient<R: Ring>(a: &[R], f: &[R], len: usize) -> Result<Vec<R>> {
    if R::FINITE {
        check_room::<R>(len, method_for(f))?;
        let (like, a, f) = (first_with_modulus(&[f, a]), part(a, 0..len), head(f, len.max(1)));
        return in_context!(like, |ring, a, f| {
            let pivot = &lowest_pivot(ring, f)?;
            if R::IS_WORD && len <= ON_STACK {
                return Ok(ring.with_room(len, |q| {
                    q[..a.len()].clone_from_slice(a);
                    inverse::by_recurrence(ring, q, a.len(), f, pivot);
                    ring.export_copy(q)
                }));
            }
            Ok(ring.export(inverse::divide(ring, a, f, pivot, len)))
        });
    }
    let ring = &Elements::among(&[f, a]);
    let pivot = lowest_pivot(ring, f)?;
    if !R::EXACT {
        check_termwise(f, &pivot, len)?;
    }
    within_room(len, method_for(f), &|len| {
        let q = divide(ring, a, f, &pivot, len);
        if pivot.guesses(ring)
            && head(&checked_window(&q, head(f, len), 0..len)?, len) != head(a, len)
        {
            return Err(Error::NotInvertible { index: 0 });
        }
        Ok(q)
    })
}

/// Prepares to divide by `f[0]`.
#[inline]
fn lowest_pivot<C: Context>(ring: &C, f: &[C::Term]) -> Result<Pivot<C::Term>> {
    let pivot = f.first().and_then(|constant| Pivot::for_multiples(ring, constant));
    pivot.ok_or(Error::NotInvertible { index: 0 })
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

/// Does what [`inverse::divide`] does, by the ring's own method or with care for rounding.
pub(crate) fn divide<R: Ring>(
    ring: &Elements<R>,
    a: &[R],
    f: &[R],
    pivot: &Pivot<R>,
    len: usize,
) -> Vec<R> {
    let (a, f) = (head(a, len), head(f, len));
    if let Some(terms) = shortcut!(R::series_quotient(a, f, len)) {
        return terms;
    }
    if !R::EXACT && f.len() > ring.thresholds().recurrence {
        match stable_inverse(f, pivot, len) {
            Some(inverse) if a == [R::one()] => return inverse,
            Some(_) => {}
            None => return by_terms(ring, f, len, next_term(ring, a, pivot)),
        }
    }
    inverse::divide(ring, a, f, pivot, len)
}

/// Returns `1/f` on floats if dividing by `f` is well conditioned: it magnifies the noise of fast
/// products by about `‖f‖·‖1/f‖`.
pub(super) fn stable_inverse<R: Ring>(f: &[R], pivot: &Pivot<R>, len: usize) -> Option<Vec<R>> {
    let ring = &Elements::among(&[f]);
    let inverse = by_halves(ring, f, len, next_term(ring, &[R::one()], pivot));
    is_tolerable(norm(f) * norm(&inverse)).then_some(inverse)
}

/// Checks that there is the time to divide floats by `f`, which is quadratic if that is ill conditioned.
pub(crate) fn check_termwise<R: Ring>(f: &[R], pivot: &Pivot<R>, len: usize) -> Result<()> {
    let f = head(f, len);
    check_work(len, f.len() as u64)
        .or_else(|error| stable_inverse(f, pivot, len).map(drop).ok_or(error))
}
