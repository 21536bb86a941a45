//! Small operations on the coefficients of a series.

use crate::algebra::entry::check_operands;
use crate::algebra::factorials::{blame_integer, integers};
use crate::algebra::size::Method;
use crate::algebra::{Context, Ring, one_among, widened};
use crate::contexts::divide_each;
use crate::convolution::Elements;
use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::ops::Range;

/// Returns the terms below `len`, without top zeros.
pub(crate) fn head<R: Ring>(f: &[R], len: usize) -> &[R] {
    let f = part(f, 0..len);
    &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

/// Returns those of the terms `range` that exist.
pub(crate) fn part<R>(f: &[R], range: Range<usize>) -> &[R] {
    &f[range.start.min(f.len())..range.end.min(f.len())]
}

/// Returns a copy with exactly `len` terms.
pub(crate) fn padded<R: Ring>(f: &[R], len: usize) -> Vec<R> {
    let mut terms = Vec::with_capacity(len);
    terms.extend_from_slice(part(f, 0..len));
    terms.resize(len, R::zero());
    terms
}

/// Returns the last `len` terms, or all if there are fewer, from the top down.
pub(crate) fn reversed_top<T: Clone>(f: &[T], len: usize) -> Vec<T> {
    f[f.len().saturating_sub(len)..].iter().rev().cloned().collect()
}

/// Returns `x^shift·f` to exactly `len` terms.
pub(crate) fn raised<C: Context>(
    ring: &C,
    mut f: Vec<C::Term>,
    shift: usize,
    len: usize,
) -> Vec<C::Term> {
    if shift > 0 {
        f.splice(..0, core::iter::repeat_n(ring.zero(), shift));
    }
    f.resize(len, ring.zero());
    f
}

/// Returns `Df = x·f′`, whose terms are `k·f[k]`.
pub(crate) fn euler_derivative<C: Context>(ring: &C, f: &[C::Term]) -> Vec<C::Term> {
    /// Up to this many terms, each integer is converted by itself.
    const FEW: usize = 16;
    if C::FINITE && f.len() <= FEW {
        return f.iter().zip(0..).map(|(c, k)| ring.times(&ring.integer(k), c)).collect();
    }
    let mut derivative = integers(ring, 0..f.len());
    ring.mul(&mut derivative, f);
    derivative
}

/// Returns the derivative, which has one term fewer.
pub(crate) fn derivative<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    widened!(|f| {
        let mut terms = euler_derivative(&Elements::among(&[f]), f);
        terms.drain(..terms.len().min(1));
        Ok(terms)
    })
}

/// Returns the integral with the constant term 0.
pub(crate) fn antiderivative<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    check_operands(&[f], Method::Steps)?;
    widened!(|f| over_successors(f).map(|terms| raised(
        &Elements::among(&[]),
        terms,
        1,
        f.len() + 1
    )))
}

/// Returns each `f[k]/(k + 1)`.
fn over_successors<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    divide_terms(f, integers(&Elements::among(&[f]), 1..f.len() + 1)).map_err(blame_integer)
}

/// Returns each `f[k]/divisors[k]`. Zeros need no division.
pub(super) fn divide_terms<R: Ring>(f: &[R], mut divisors: Vec<R>) -> Result<Vec<R>> {
    let one = one_among(&[f]);
    divisors.iter_mut().zip(f).filter(|(_, c)| c.is_zero()).for_each(|(k, _)| k.clone_from(&one));
    divide_each(f, divisors)
}

/// Returns the degree of the lowest term that is not zero.
pub(crate) fn valuation<R: Ring>(f: &[R]) -> Option<usize> {
    f.iter().position(|c| !c.is_zero())
}

/// Checks that the constant term, if it is known, is 0.
pub(super) fn check_constant_is_zero<R: Ring>(f: &[R]) -> Result<()> {
    if f.first().is_none_or(R::is_zero) { Ok(()) } else { Err(Error::ConstantTermNotZero) }
}
