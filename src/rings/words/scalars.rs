//! Sums of products of elements that are reduced once.

use crate::convolution::words::Residues;
use crate::kernels::short_product;
use alloc::vec::Vec;
use core::ops::Range;

/// Returns `Σ x[i]·y[n − 1 − i]`, for plain residues.
#[inline(always)]
pub(super) fn crossed_dot<R, M: Residues<R>>(ring: &M, x: &[R], y: &[R]) -> R {
    let (len, y) = (x.len(), &y[..x.len()]);
    let pairs = (0..len).map(|i| (ring.word(&x[i]), ring.word(&y[len - 1 - i])));
    ring.element(ring.modulus().reducer.sum_of_products(0, pairs))
}

/// Returns the coefficients `range`, which all exist, of a product, on vectors, for an odd modulus below `2^31`.
pub(super) fn narrow_window<R, M: Residues<R>>(
    ring: &M,
    short: &[R],
    long: &[R],
    range: Range<usize>,
) -> Vec<R> {
    let mut terms = Vec::with_capacity(range.len());
    short_product(
        ring.modulus(),
        [short.len(), long.len()],
        range,
        &|operand, from, words| ring.write(&[short, long][operand][from..], words),
        &mut |words| terms.extend(words.iter().map(|&word| ring.element(word.into()))),
    );
    terms
}
