//! The choice between the algorithms that divide in place, and the parts of what they leave.

use super::long::{self, Sparse};
use super::newton::{self, Prepared};
use crate::algebra::Context;
use crate::contexts::algorithm;
use crate::error::{Error, Result};
use crate::series::pivot::Pivot;
use alloc::vec::Vec;

/// The ratio of quotient to divisor from which it pays to prepare the divisor.
/// Timed by the benchmark `long_dividend`.
const PREPARED_RATIO: usize = 3;

/// Prepares to divide by the leading coefficient of `b`.
#[inline]
pub(super) fn leading_pivot<C: Context>(ring: &C, b: &[C::Term]) -> Result<Pivot<C::Term>> {
    let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
    Pivot::for_multiples(ring, &b[degree]).ok_or(Error::LeadingNotInvertible { degree })
}

/// Divides in place, as in [`long`], and returns `true`, unless a method on series is faster.
#[inline]
pub(super) fn divide_by_terms<C: Context>(
    ring: &C,
    rest: &mut [C::Term],
    b: &[C::Term],
    pivot: &Pivot<C::Term>,
) -> bool {
    let (d, count) = (b.len() - 1, (rest.len() + 1).saturating_sub(b.len()));
    let limit = || match ring.thresholds() {
        limits if C::DELAYS_REDUCTION && count > 4 * d + 96 => limits.prepared_division,
        limits => limits.long_division,
    };
    if d == 1 {
        long::by_linear(ring, rest, b, pivot);
    } else if let Some(sparse) = Sparse::new(ring, b) {
        sparse.divide(ring, rest, pivot);
    } else if d.min(count) <= 2 || d.min(count) <= limit() {
        long::divide(ring, rest, b, pivot);
    } else {
        return false;
    }
    true
}

algorithm! {
    /// Divides in place by the best method, in an exact ring.
    pub(super) fn divide<C: Context>(
        ring: &C,
        rest: &mut [C::Term],
        b: &[C::Term],
        pivot: &Pivot<C::Term>,
    ) {
        if divide_by_terms(ring, rest, b, pivot) {
            return;
        }
        let d = b.len() - 1;
        if C::FINITE && (rest.len() - d) / d >= PREPARED_RATIO {
            Prepared::new(ring, b, pivot).divide(rest, b, pivot);
        } else {
            newton::divide(ring, rest, b, pivot);
        }
    }
}

/// Returns the quotient and the remainder, in an exact ring. Neither `a` nor `b` has a zero at its top.
#[inline]
pub(crate) fn div_rem<C: Context>(
    ring: &C,
    mut a: Vec<C::Term>,
    b: &[C::Term],
) -> Result<[Vec<C::Term>; 2]> {
    divide(ring, &mut a, b, &leading_pivot(ring, b)?);
    let [quotient, remainder] = split(a, b.len() - 1);
    Ok([ring.trimmed(quotient), ring.trimmed(remainder)])
}

/// Returns only the quotient.
pub(crate) fn quotient<C: Context>(ring: &C, a: &[C::Term], b: &[C::Term]) -> Result<Vec<C::Term>> {
    let (pivot, d) = (leading_pivot(ring, b)?, b.len() - 1);
    if (1..=PREPARED_RATIO).contains(&(a.len() / b.len())) && Sparse::new(ring, b).is_none() {
        return Ok(newton::quotient(ring, a, b, &pivot));
    }
    let mut rest = a.to_vec();
    divide(ring, &mut rest, b, &pivot);
    rest.drain(..a.len().min(d));
    Ok(rest)
}

/// Returns the quotient and the remainder that a division by a polynomial of degree `d` has left.
#[inline]
pub(super) fn split<T>(mut rest: Vec<T>, d: usize) -> [Vec<T>; 2] {
    let d = rest.len().min(d);
    // The longer part keeps the buffer.
    if rest.len() <= 4 * d {
        [rest.split_off(d), rest]
    } else {
        let remainder = rest.drain(..d).collect();
        [rest, remainder]
    }
}

/// Returns only the remainder.
#[inline]
pub(super) fn remainder<T>(mut rest: Vec<T>, d: usize) -> Vec<T> {
    rest.truncate(d);
    rest.shrink_to(4 * d + 4);
    rest
}
