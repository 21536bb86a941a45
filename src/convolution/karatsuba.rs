//! Karatsuba's product, for any ring: three half-sized products in place of four.

use super::schoolbook::{self, product_len};
use crate::algebra::{Ring, slices};
use crate::threads;
use alloc::{vec, vec::Vec};

/// Returns `a·b`, for operands that are not empty. Those of up to `base` terms are not split.
pub(super) fn product<R: Ring>(a: &[R], b: &[R], base: usize) -> Vec<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (len, half) = (product_len(a, b), long.len().div_ceil(2));
    if short.len() <= base {
        return schoolbook::window(short, long, 0..len);
    }
    if short.len() <= half {
        let mut sum = vec![R::zero(); len];
        for (i, block) in long.chunks(short.len()).enumerate() {
            slices::add(&mut sum[i * short.len()..], &product(short, block, base));
        }
        return sum;
    }
    // (a₀ + a₁y)(b₀ + b₁y) = a₀b₀ + ((a₀ + a₁)(b₀ + b₁) − a₀b₀ − a₁b₁)·y + a₁b₁·y²
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let sum = |low: &[R], high: &[R]| {
        let mut sum = low.to_vec();
        slices::add(&mut sum, high);
        sum
    };
    let work = size_of_val(long).saturating_mul(short.len() / 16);
    let ((mut terms, high), mut middle) = threads::join(
        work,
        || threads::join(work, || product(a0, b0, base), || product(a1, b1, base)),
        || product(&sum(a0, a1), &sum(b0, b1), base),
    );
    slices::sub(&mut middle, &terms);
    slices::sub(&mut middle, &high);
    terms.reserve_exact(1 + high.len());
    terms.push(R::zero());
    terms.extend(high);
    slices::add(&mut terms[half..], &middle);
    terms
}
