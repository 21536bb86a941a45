//! The quadratic product.

use crate::algebra::{Ring, slices};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Returns the coefficients `range` of `a·b`, as a sum of shifted multiples of the longer operand.
pub(crate) fn window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![R::zero(); range.len()];
    for (i, factor) in short.iter().enumerate().take(range.end) {
        let row = long.get(range.start.saturating_sub(i)..).unwrap_or_default();
        slices::add_scaled(&mut product[i.saturating_sub(range.start)..], row, factor);
    }
    product
}
