//! Karatsuba's product, for any ring: three half-sized products in place of four.

use crate::algebra::{Context, product_len};
use crate::threads;
use alloc::vec::Vec;

/// Returns `a·b`, for operands that are not empty. Those of up to `base` terms are not split.
pub(super) fn product<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
    base: usize,
) -> Vec<C::Term> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (len, half) = (product_len(a, b), long.len().div_ceil(2));
    if short.len() <= base {
        return ring.schoolbook(short, long, 0..len);
    }
    if short.len() <= half {
        let mut sum = ring.zeros(len);
        for (i, block) in long.chunks(short.len()).enumerate() {
            ring.add(&mut sum[i * short.len()..], &product(ring, short, block, base));
        }
        return sum;
    }
    // (a₀ + a₁y)(b₀ + b₁y) = a₀b₀ + ((a₀ + a₁)(b₀ + b₁) − a₀b₀ − a₁b₁)·y + a₁b₁·y²
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let sum = |low: &[C::Term], high: &[C::Term]| {
        let mut sum = low.to_vec();
        ring.add(&mut sum, high);
        sum
    };
    let work = size_of_val(long).saturating_mul(short.len() / 16);
    let ((mut terms, high), mut middle) = threads::join(
        work,
        || threads::join(work, || product(ring, a0, b0, base), || product(ring, a1, b1, base)),
        || product(ring, &sum(a0, a1), &sum(b0, b1), base),
    );
    ring.sub(&mut middle, &terms);
    ring.sub(&mut middle, &high);
    terms.reserve_exact(1 + high.len());
    terms.push(ring.zero());
    terms.extend(high);
    ring.add(&mut terms[half..], &middle);
    terms
}
