//! When a fast method is safe: on floats it may lose accuracy, and on integers it may overflow.
//!
//! A product by FFT adds noise of about `ε·‖a‖·‖b‖`, spread over all its terms. So on floats a fast
//! result is kept only if the norms show that this noise stayed small beside it.

use super::terms::{head, part};
use crate::algebra::{Facts, Ring, slices};
use crate::convolution::window;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_traits::Float;

/// The length up to which floats are summed term by term. Timed by the benchmark `floats`.
pub(super) const FLOAT_TERMWISE: usize = 512;

/// The most that the rounding errors of a fast method may be magnified.
const MAX_MAGNIFICATION: f64 = 64.0;

/// Tells whether errors may be magnified by this factor. Not a number may not.
pub(super) fn is_tolerable(magnification: f64) -> bool {
    magnification <= MAX_MAGNIFICATION
}

/// Returns the 2-norm, or not a number if a term is not finite or the ring has no known norm.
pub(super) fn norm<R: Ring>(values: &[R]) -> f64 {
    let Some(embedding) = R::FLOATS else { return f64::NAN };
    let terms = || values.iter().map(embedding.to_complex);
    let scale = terms().map(|z| z.l1_norm()).fold(f64::MIN_POSITIVE, f64::max);
    let shrink = scale.recip();
    scale * Float::sqrt(terms().map(|z| (z * shrink).norm_sqr()).sum::<f64>())
}

/// Returns the coefficients `range` of `a·b`, on floats with an error that is small beside their
/// own norm, however large the other coefficients are.
pub(crate) fn accurate_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (a, b) = (head(a, range.end), head(b, range.end));
    if !R::EXACT && a.len().min(b.len()) > FLOAT_TERMWISE {
        let product = window(a, b, range.clone());
        if is_tolerable(norm(a) / norm(&product) * norm(b)) {
            return product;
        }
    }
    termwise_window(a, b, range)
}

/// Returns the coefficients `range` of `a·b`, on floats each with an error that is small beside its
/// own summands.
pub(super) fn termwise_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let (a, b) = (head(a, range.end), head(b, range.end));
    if R::EXACT {
        return window(a, b, range);
    }
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![R::zero(); range.len()];
    for (i, factor) in short.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        let row = part(long, range.start.saturating_sub(i)..long.len());
        slices::add_scaled(&mut product[i.saturating_sub(range.start)..], row, factor);
    }
    product
}
