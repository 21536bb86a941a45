//! The choice between the algorithms that divide in place, and the parts of what they leave.

use super::long::{self, long_division_limit};
use super::newton;
use crate::algebra::{Facts, Ring, one_among};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::series::pivot::Pivot;
use alloc::vec::Vec;

/// The ratio of quotient to divisor from which it pays to prepare the divisor.
/// Timed by the benchmark `long_dividend`.
pub(super) const PREPARED_RATIO: usize = 3;

/// The length of divisor or quotient up to which fractions are divided one term at a time.
const FRACTION_LIMIT: usize = 2;

/// Prepares to divide the terms of `a` by the leading coefficient of `b`.
#[inline]
pub(super) fn leading_pivot<R: Ring>(b: &[R], a: &[R]) -> Result<Pivot<R>> {
    let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
    Pivot::for_multiples(&b[degree], &[b, a]).ok_or(Error::LeadingNotInvertible { degree })
}

/// Divides in place, as in [`long`], by the best method.
#[inline]
pub(super) fn divide<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let d = b.len() - 1;
    let quotient_len = rest.len().saturating_sub(d);
    let limit = if R::IS_FRACTION {
        FRACTION_LIMIT
    } else if const { R::IS_WORD && R::CARRIES_MODULUS } && quotient_len > 8 * d && is_narrow(b) {
        long::prepared_limit::<R>()
    } else {
        long_division_limit::<R>()
    };
    if long::is_binomial(b) {
        long::divide_by_binomial(rest, b, pivot);
    } else if d.min(quotient_len) <= limit {
        long::divide(rest, b, pivot);
    } else if R::FINITE && quotient_len / d >= PREPARED_RATIO {
        newton::Prepared::new(b, pivot, &one_among(&[b, rest])).divide(rest, b, pivot);
    } else {
        newton::divide(rest, b, pivot);
    }
}

/// Tells whether the modulus is so short that products, which run on vectors, beat long division early.
fn is_narrow<R: Ring>(b: &[R]) -> bool {
    R::WORDS.is_some_and(|form| (1..1 << 31).contains(&(form.modulus)(&b[b.len() - 1])))
}

/// Returns the quotient and the remainder that a division by `b` has left in `rest`.
#[inline]
pub(super) fn split<R: Ring>(mut rest: Vec<R>, b: &[R]) -> (Poly<R>, Poly<R>) {
    let d = rest.len().min(b.len() - 1);
    // The longer part keeps the buffer.
    if rest.len() <= 4 * d {
        (Poly::new(rest.split_off(d)), Poly::new(rest))
    } else {
        let remainder = rest.drain(..d).collect();
        (Poly::new(rest), remainder)
    }
}

/// Returns only the remainder that a division by `b` has left in `rest`.
#[inline]
pub(super) fn remainder<R: Ring>(mut rest: Vec<R>, b: &[R]) -> Poly<R> {
    rest.truncate(b.len() - 1);
    rest.shrink_to(4 * b.len());
    Poly::new(rest)
}
