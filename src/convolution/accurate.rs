//! Products of floats that are as accurate as direct sums.
//!
//! A product by FFT adds noise of about `ε·‖a‖·‖b‖`, spread over all its terms. A direct sum errs
//! only by `ε` times its own summands. On an exact ring each function here is a plain product.

use super::choice::{checked_window, reach, window};
use super::rescaled::{is_finite, largest};
use super::schoolbook::product_len;
use super::thresholds::MOST_TERMWISE;
use crate::algebra::{Embedding, Facts, Ring, slices};
use crate::error::Result;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_traits::Float;

/// The most by which the noise of an FFT may exceed the rounding of a sum's own summands.
const MAX_NOISE: f64 = 32.0;

/// Up to this many products of terms, direct sums cost less than finding out where they are needed.
const CHEAP_TERMWISE: u64 = 1 << 20;

/// Returns the 2-norm, or not a number if a term is not finite or the ring has no known norm.
pub(crate) fn norm<R: Ring>(values: &[R]) -> f64 {
    let Some(floats) = R::FLOATS else { return f64::NAN };
    let scale = largest(values).max(f64::MIN_POSITIVE);
    scale * Float::sqrt(squares(values, scale, floats).sum::<f64>())
}

fn squares<R>(values: &[R], scale: f64, floats: Embedding<R>) -> impl Iterator<Item = f64> {
    let shrink = scale.recip();
    values.iter().map(move |x| ((floats.to_complex)(x) * shrink).norm_sqr())
}

/// Tells whether the coefficients `range` of `a·b` have too small a share of its summands to stand
/// the noise that the others bring to an FFT. It takes linear time.
pub(crate) fn would_drown<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> bool {
    let Some(floats) = R::FLOATS else { return true };
    let len = product_len(a, b);
    if range.len() >= len {
        return false;
    }
    let squares = |x| squares(x, largest(x).max(f64::MIN_POSITIVE), floats);
    // below[j] is the sum of the squares of b[..j].
    let mut below = Vec::with_capacity(b.len() + 1);
    let b_total = squares(b).fold(0.0, |sum, square| {
        below.push(sum);
        sum + square
    });
    below.push(b_total);
    let below = |end: usize, i: usize| below[end.saturating_sub(i).min(b.len())];
    let (a_total, inside) = squares(a).enumerate().fold((0.0, 0.0), |(total, inside), (i, x)| {
        (total + x, inside + x * (below(range.end, i) - below(range.start, i)))
    });
    a_total * b_total * range.len() as f64 > MAX_NOISE * MAX_NOISE * inside * len as f64
}

/// Returns the coefficients `range` of `a·b`, with an error that is small beside their own
/// summands taken together, however large the other coefficients are.
#[inline]
pub(crate) fn accurate_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    if R::IS_FLOAT && range.start < range.end.min(product_len(a, b)) {
        let (a, b, inner) = reach(a, b, range.start..range.end.min(product_len(a, b)));
        if would_drown(a, b, inner.clone()) {
            return Ok(termwise_window(a, b, inner.start..inner.start + range.len()));
        }
    }
    checked_window(a, b, range)
}

/// Returns the coefficients `range` of `a·b`, each summed directly. Zeros cost nothing.
pub(crate) fn termwise_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    if R::EXACT {
        return window(a, b, range);
    }
    let (factors, row) = if work(a, b) <= work(b, a) { (a, b) } else { (b, a) };
    let (mut product, Range { start, end }) = (vec![R::zero(); range.len()], support(row));
    for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        let first = range.start.max(i + start);
        if first < range.end.min(i + end) {
            add_multiple(&mut product[first - range.start..], &row[first - i..end], factor);
        }
    }
    product
}

/// `t[i] += factor·x[i]`. Terms that are themselves polynomials keep their own small terms.
#[inline]
fn add_multiple<R: Ring>(t: &mut [R], x: &[R], factor: &R) {
    match const { R::NATURE.graded_product } {
        Some(product) => t.iter_mut().zip(x).for_each(|(t, x)| *t = t.clone() + product(x, factor)),
        None => slices::add_scaled(t, x, factor),
    }
}

/// Returns the first `len` coefficients of `a·b`, each with an error that is small beside its own
/// summands. The longest run of large ones comes from an FFT, and the two ends are summed directly,
/// each for up to [`MOST_TERMWISE`] products.
#[inline]
pub(crate) fn graded_product<R: Ring>(a: &[R], b: &[R], len: usize) -> Result<Vec<R>> {
    if R::EXACT {
        return checked_window(a, b, 0..len);
    }
    let least_work = work(a, b).min(work(b, a));
    if !R::IS_FLOAT || least_work <= CHEAP_TERMWISE {
        return Ok(termwise_window(a, b, 0..len));
    }
    let (from_a, from_b) = (support(a), support(b));
    let shift = len.min(from_a.start + from_b.start);
    let (a, b) = (&a[from_a], &b[from_b]);
    let count = product_len(a, b).min(len - shift);
    let mut terms = window(a, b, 0..count);
    let large = if is_finite(&terms) { large_terms(a, b, count) } else { count / 2..count / 2 };
    let most = if least_work <= MOST_TERMWISE { count } else { MOST_TERMWISE.isqrt() as usize };
    for end in [0..large.start.min(most), large.end.max(count.saturating_sub(most))..count] {
        terms[end.clone()].swap_with_slice(&mut termwise_window(a, b, end));
    }
    terms.splice(..0, core::iter::repeat_n(R::zero(), shift));
    terms.resize(len, R::zero());
    Ok(terms)
}

/// Returns the longest run among the first `len` coefficients of `a·b` whose summands stand out
/// from the noise of an FFT.
fn large_terms<R: Ring>(a: &[R], b: &[R], len: usize) -> Range<usize> {
    let Some(floats) = R::FLOATS else { return 0..0 };
    let size = |x: &R| (floats.to_complex)(x).l1_norm();
    let [a, b] =
        [a, b].map(|x| Vec::from_iter(x.iter().map(|x| (floats.from_complex)(size(x).into()))));
    let floor = norm(&a) / MAX_NOISE * norm(&b);
    let (mut longest, mut start) = (len / 2..len / 2, 0);
    for (k, sum) in window(&a, &b, 0..len).iter().enumerate() {
        if size(sum) < floor {
            start = k + 1;
        } else if k + 1 - start > longest.len() {
            longest = start..k + 1;
        }
    }
    longest
}

/// Returns the range from the first term that is not zero to the last.
fn support<R: Ring>(x: &[R]) -> Range<usize> {
    let end = x.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1);
    x.iter().position(|c| !c.is_zero()).unwrap_or(0)..end
}

/// Returns the cost of adding up a multiple of `row` for each of the `factors`, in products of terms.
fn work<R: Ring>(factors: &[R], row: &[R]) -> u64 {
    /// The cost of starting a row.
    const START: u64 = 8;
    factors.iter().filter(|c| !c.is_zero()).count() as u64 * (support(row).len() as u64 + START)
}
