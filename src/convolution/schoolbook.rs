//! The quadratic product.

use super::thresholds;
use crate::algebra::{ByRef, Facts, Ring, hook, product_len, slices};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Returns the coefficient `k` of `a·b`.
#[inline]
pub(super) fn term<R: Ring>(a: &[R], b: &[R], k: usize) -> R {
    let (x, y) = slices::crossing(a, b, k);
    slices::crossed_dot(x, y)
}

/// Returns a whole product of a few terms, with no call and no addition to zero.
#[inline]
pub(super) fn tiny<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    if R::HAS_SLOW_PRODUCT {
        return by_pairs(a, b);
    }
    let (Some((first, rest)), Some((last, others))) = (a.split_first(), b.split_last()) else {
        return Vec::new();
    };
    let mut product = Vec::with_capacity(rest.len() + b.len());
    product.extend(b.iter().map(|y| first.times(y)));
    for (i, x) in rest.iter().enumerate() {
        for (sum, y) in product[i + 1..].iter_mut().zip(others) {
            *sum = sum.clone() + x.times(y);
        }
        product.push(x.times(last));
    }
    product
}

/// Returns `a·b` with about half as many products of terms, and more sums:
/// `aᵢbⱼ + aⱼbᵢ = aᵢbᵢ + aⱼbⱼ + (aᵢ − aⱼ)(bⱼ − bᵢ)`.
fn by_pairs<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    let (len, n) = (product_len(a, b), a.len().min(b.len()));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // Each `aᵢbᵢ` goes into the terms from `i` to `i + n − 1`.
    let mut terms: Vec<R> = Vec::with_capacity(len);
    for (x, y) in a.iter().zip(b) {
        let diagonal = x.times(y);
        terms.push(terms.last().map_or(diagonal.clone(), |sum| sum.plus(&diagonal)));
    }
    for k in 1..n {
        terms.push(terms[n - 1].minus(&terms[k - 1]));
    }
    for j in 1..n {
        for i in 0..j {
            terms[i + j] = terms[i + j].plus(&a[i].minus(&a[j]).times(&b[j].minus(&b[i])));
        }
    }
    terms.resize(len, R::zero());
    for (i, x) in short.iter().enumerate() {
        slices::add_scaled(&mut terms[n + i..], &long[n..], x);
    }
    terms
}

/// Returns the coefficients `range`, which all exist, of `a·b`.
pub(crate) fn window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if 4 * range.len() <= short.len() {
        return by_dot_products(short, long, range);
    }
    if short.len().saturating_mul(range.len()) >= thresholds::VECTOR_PRODUCT
        && let Some(terms) = hook!(R::schoolbook)(short, long, range.clone())
    {
        return terms;
    }
    if R::HAS_SLOW_PRODUCT && !R::IS_TIGHT && range.len() == product_len(a, b) {
        return by_pairs(a, b);
    }
    by_rows(short, long, range)
}

/// Returns the coefficients `range` of `a·b`, as a sum of shifted multiples of the longer operand.
pub(super) fn by_rows<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![R::zero(); range.len()];
    for (i, factor) in short.iter().enumerate().take(range.end) {
        let row = long.get(range.start.saturating_sub(i)..).unwrap_or_default();
        slices::add_scaled(&mut product[i.saturating_sub(range.start)..], row, factor);
    }
    product
}

/// Returns the coefficients `range`, which all exist, of `a·b`, each as one dot product.
pub(crate) fn by_dot_products<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (reversed, top): (Vec<R>, _) = (a.iter().rev().cloned().collect(), a.len() - 1);
    let term = |k: usize| {
        let (x, y) = (&reversed[top.saturating_sub(k)..], &b[k.saturating_sub(top)..]);
        if R::IS_FLOAT { dot_in_blocks(x, y) } else { slices::dot(x, y) }
    };
    range.map(term).collect()
}

/// Returns a dot product whose rounding grows with about the square root of the length, at worst.
fn dot_in_blocks<R: Ring>(x: &[R], y: &[R]) -> R {
    const BLOCK: usize = 1 << 12;
    x.chunks(BLOCK).zip(y.chunks(BLOCK)).fold(R::zero(), |sum, (x, y)| sum + slices::dot(x, y))
}

/// Returns the coefficients `range` of `a·b`, as a sum of shifted multiples of one operand. The zeros
/// of the other cost nothing.
pub(super) fn sparse_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (factors, row) = if row_work(a, b) <= row_work(b, a) { (a, b) } else { (b, a) };
    let (mut product, Range { start, end }) = (vec![R::zero(); range.len()], support(row));
    for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        let first = range.start.max(i + start);
        if first < range.end.min(i + end) {
            slices::add_scaled(&mut product[first - range.start..], &row[first - i..end], factor);
        }
    }
    product
}

/// Returns the cost of a whole product by [`sparse_window`], in products of terms.
pub(super) fn sparse_work<R: Ring>(a: &[R], b: &[R]) -> u64 {
    row_work(a, b).min(row_work(b, a))
}

fn row_work<R: Ring>(factors: &[R], row: &[R]) -> u64 {
    /// The cost of starting a row.
    const START: u64 = 8;
    factors.iter().filter(|c| !c.is_zero()).count() as u64 * (support(row).len() as u64 + START)
}

/// Returns the range from the first term that is not zero to the last.
pub(super) fn support<R: Ring>(x: &[R]) -> Range<usize> {
    let end = x.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1);
    x.iter().position(|c| !c.is_zero()).unwrap_or(0)..end
}
