//! Transforms of floats near the ends of their range.
//!
//! A spectrum can overflow where no term of the result does, and one of subnormal numbers has few
//! digits. Scaling by a power of two mends both, and rounds nothing.

use super::{schoolbook, thresholds};
use crate::algebra::{Facts, Ring, slices};
use alloc::vec::Vec;
use core::ops::Range;
use num_traits::Float;

/// Tells whether no term is infinite or not a number.
pub(crate) fn is_finite<R: Ring>(x: &[R]) -> bool {
    R::FLOATS
        .is_none_or(|floats| x.iter().fold(true, |all, x| all & (floats.to_complex)(x).is_finite()))
}

/// Tells whether every term is so small that a transform would lose digits to underflow.
pub(crate) fn is_faint<R: Ring>(x: &[R]) -> bool {
    R::FLOATS.is_some_and(|floats| {
        x.iter().all(|x| (floats.to_complex)(x).l1_norm() < floats.least / floats.epsilon)
    })
}

/// Returns the largest real or imaginary part, ignoring what is not a number.
pub(crate) fn largest<R: Ring>(x: &[R]) -> f64 {
    let Some(floats) = R::FLOATS else { return 1.0 };
    x.iter().map(floats.to_complex).fold(0.0, |most, z| most.max(z.re.abs()).max(z.im.abs()))
}

/// Multiplies by `2^exponent`, in three steps since the factor itself may be out of range.
pub(crate) fn scale<R: Ring>(x: &mut [R], exponent: i32) {
    let Some(floats) = R::FLOATS.filter(|_| exponent != 0) else { return };
    for step in [exponent / 3, exponent / 3, exponent - 2 * (exponent / 3)] {
        slices::scale(x, &(floats.from_complex)(Float::exp2(f64::from(step)).into()));
    }
}

/// Brings terms that are very large or very small to about 1, and returns the exponent with which
/// [`scale`] undoes that.
pub(crate) fn moderate<R: Ring>(x: &mut [R]) -> i32 {
    /// The largest exponent at which a product of two spectra is safe in every type.
    const SAFE: f64 = 16.0;
    let exponent = Float::log2(largest(x));
    let exponent = if exponent.is_finite() && exponent.abs() > SAFE { exponent as i32 } else { 0 };
    scale(x, -exponent);
    exponent
}

/// Returns the coefficients `range` of `a·b` by the `fast` method, on moderated operands if need
/// be. If some still are not finite, they may have spoilt others, and all are summed directly.
pub(super) fn product<R: Ring>(
    a: &[R],
    b: &[R],
    range: Range<usize>,
    fast: impl Fn(&[R], &[R]) -> Option<Vec<R>>,
) -> Option<Vec<R>> {
    let mut terms = fast(a, b)?;
    if is_finite(&terms) && !is_faint(a) && !is_faint(b) {
        return Some(terms);
    }
    if is_finite(a) && is_finite(b) {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        let exponent = moderate(&mut a) + moderate(&mut b);
        terms = fast(&a, &b)?;
        scale(&mut terms, exponent);
    }
    let work = a.len().min(b.len()) as u64 * range.len() as u64;
    let is_kept = work > thresholds::MOST_TERMWISE || is_finite(&terms);
    Some(if is_kept { terms } else { schoolbook::by_rows(a, b, range) })
}
