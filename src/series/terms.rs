//! Small operations on the coefficients of a series.

use crate::algebra::factorials::{integers, invert_integers};
use crate::algebra::{ByRef, Ring, carried_one, one_among, slices};
use crate::error::Result;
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
pub(crate) fn reversed_top<R: Ring>(f: &[R], len: usize) -> Vec<R> {
    f[f.len().saturating_sub(len)..].iter().rev().cloned().collect()
}

/// Returns `x^shift·f` to exactly `len` terms.
pub(super) fn raised<R: Ring>(mut f: Vec<R>, shift: usize, len: usize) -> Vec<R> {
    f.splice(..0, core::iter::repeat_n(R::zero(), shift));
    f.resize(len, R::zero());
    f
}

/// Returns `Df = x·f′`, whose terms are `k·f[k]`.
pub(super) fn euler_derivative<R: Ring>(f: &[R], one: &R) -> Vec<R> {
    let mut derivative = integers(0..f.len(), one);
    slices::mul(&mut derivative, f);
    derivative
}

/// Returns the integral with the constant term 0. Zeros need no division.
pub(crate) fn antiderivative<R: Ring>(f: &[R]) -> Result<Vec<R>> {
    let one = one_among(&[f]);
    let mut divisors = integers(1..f.len() + 1, &one);
    divisors.iter_mut().zip(f).filter(|(_, c)| c.is_zero()).for_each(|(k, _)| k.clone_from(&one));
    let mut integral = invert_integers(divisors)?;
    slices::mul(&mut integral, f);
    Ok(raised(integral, 1, f.len() + 1))
}

/// Division by a unit, which costs nothing if the unit is 1.
#[derive(Clone, Debug)]
pub(crate) struct Pivot<R>(Option<R>);

impl<R: Ring> Pivot<R> {
    /// Divides by 1.
    pub(super) const ONE: Self = Self(None);

    /// Returns `None` unless `unit` has an inverse in the ring that the `operands` lie in.
    #[inline]
    pub(crate) fn new(unit: &R, operands: &[&[R]]) -> Option<Self> {
        // Under a run-time modulus even 1 is multiplied by, so that no quotient is a bare integer.
        let inverse = match operands.iter().find_map(|terms| carried_one(terms)) {
            Some(one) if *unit == one => one,
            Some(one) => unit.times(&one).try_invert()?,
            None if unit.is_one() => return Some(Self::ONE),
            None => unit.try_invert()?,
        };
        Some(Self(Some(inverse)))
    }

    #[inline(always)]
    pub(crate) fn divide(&self, value: R) -> R {
        match &self.0 {
            Some(inverse) => value * inverse.clone(),
            None => value,
        }
    }

    #[inline]
    pub(crate) fn divide_all(&self, values: &mut [R]) {
        if let Some(inverse) = &self.0 {
            slices::scale(values, inverse);
        }
    }
}
