//! Small operations on the coefficients of a series.

use crate::algebra::{ByRef, Ring};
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

/// Division by a unit, which costs nothing if the unit is 1.
#[derive(Clone, Debug)]
pub(crate) struct Pivot<R>(Option<R>);

impl<R: Ring> Pivot<R> {
    /// Returns `None` unless `unit` has an inverse in the ring that the `operands` lie in.
    #[inline]
    pub(crate) fn new(unit: &R, operands: &[&[R]]) -> Option<Self> {
        // Under a run-time modulus even 1 is multiplied by, so that no quotient is a bare integer.
        let inverse = match operands.iter().find_map(|terms| R::KERNELS.hooks().one_among(terms)) {
            Some(one) if *unit == one => one,
            Some(one) => unit.times(&one).try_invert()?,
            None if unit.is_one() => return Some(Self(None)),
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
            crate::algebra::slices::scale(values, inverse);
        }
    }
}
