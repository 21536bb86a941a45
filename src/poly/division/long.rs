//! Division in place, one term of the quotient after another.
//!
//! Each function takes the dividend in `rest` and leaves the remainder in its first `d` places and
//! the quotient in the others, where `d` is the degree of the divisor `b`.

use crate::algebra::shadow::Shadow;
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::convolution::window;
use crate::series::pivot::Pivot;
use crate::series::recurrence::recurrence_limit;
use alloc::vec::Vec;

/// The length of divisor or quotient up to which division is long division.
/// Timed by the benchmark `division`.
pub(super) fn long_division_limit<R: Ring>() -> usize {
    // Where products are dear, one transform for the remainder pays before blocks do for the quotient.
    if R::FINITE && R::IS_DEAR { COLUMN_DIVISION.end } else { recurrence_limit::<R>() }
}

/// The same for a divisor that is prepared.
pub(super) fn prepared_limit<R: Ring>() -> usize {
    if R::IS_WORD && R::CARRIES_MODULUS { 32 } else { recurrence_limit::<R>() / 2 }
}

/// The degrees of a divisor that are too short for vectors, but repay one reduction for each term.
/// Timed by the benchmark `division`.
const COLUMN_DIVISION: core::ops::Range<usize> = 10..28;

/// Divides by any `b`, in `d` products for each term of the quotient.
#[inline]
pub(super) fn divide<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let d = b.len() - 1;
    // Under a run-time modulus of one word, every reduction is dear.
    if const { R::IS_WORD && R::CARRIES_MODULUS }
        && let Some(shadow) = Shadow::among(b, d.min(rest.len().saturating_sub(d)))
    {
        return divide_in_words(rest, b, pivot, &shadow);
    }
    if R::FINITE && COLUMN_DIVISION.contains(&d) {
        return divide_by_columns(rest, b, pivot);
    }
    for top in (d..rest.len()).rev() {
        let q = pivot.divide(rest[top].clone());
        if d < COLUMN_DIVISION.start {
            rest[top - d..top]
                .iter_mut()
                .zip(b)
                .for_each(|(term, b)| *term = term.minus(&q.times(b)));
        } else {
            slices::add_scaled(&mut rest[top - d..top], b, &q.negated());
        }
        rest[top] = q;
    }
}

/// Finishes one term after another, each by one sum of products with the quotient so far.
#[inline]
fn divide_by_columns<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let (d, len) = (b.len() - 1, rest.len());
    for k in (0..len).rev() {
        // The term of the quotient in place `j` meets `b[k + d − j]`.
        let (first, end) = (d.max(k + 1), len.min(k + d + 1));
        if first < end {
            let sum =
                slices::crossed_dot(&rest[first..end], &b[k + d + 1 - end..k + d + 1 - first]);
            rest[k] = rest[k].clone() - sum;
        }
        if k >= d {
            rest[k] = pivot.divide(rest[k].clone());
        }
    }
}

/// Finds the quotient as [`divide_by_columns`] does, and then the remainder by one product.
fn divide_in_words<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>, shadow: &Shadow) {
    let d = b.len() - 1;
    let (remainder, quotient) = rest.split_at_mut(d);
    // Dividing beforehand takes a product off the chain from one term to the next.
    let tap = |term: &R| shadow.word(&pivot.divide(term.clone()));
    let taps = Vec::from_iter(b[..d].iter().rev().take(quotient.len()).map(tap));
    pivot.divide_all(quotient);
    shadow.recur(&taps, quotient.iter_mut().rev(), |_, term, sum| term.minus(&sum));
    slices::sub(remainder, &window(quotient, &b[..d], 0..d));
}

/// Tells whether `b` has no terms but its highest and its constant.
pub(super) fn is_binomial<R: Ring>(b: &[R]) -> bool {
    b[..b.len() - 1].iter().skip(1).all(R::is_zero)
}

/// Divides by a binomial in linear time. It lets `d` terms of the quotient be found at once.
pub(super) fn divide_by_binomial<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let (d, c) = (b.len() - 1, b[0].negated());
    match d {
        0 => pivot.divide_all(rest),
        1 => {
            let Some((top, lower)) = rest.split_last_mut() else { return };
            // A word waits for each product, so the pivot's is taken off the chain.
            let c = if R::IS_WORD { pivot.divide(c) } else { c };
            lower.iter_mut().rfold(top, |above, term| {
                let quotient = pivot.divide(above.clone());
                *term = term.plus(&if R::IS_WORD { &*above } else { &quotient }.times(&c));
                *above = quotient;
                term
            });
        }
        _ => {
            for start in (d..rest.len()).step_by(d).rev() {
                let (lower, upper) = rest.split_at_mut(start);
                let count = d.min(upper.len());
                pivot.divide_all(&mut upper[..count]);
                slices::add_scaled(&mut lower[start - d..], upper, &c);
            }
        }
    }
}
