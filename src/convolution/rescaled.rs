//! The sizes of floats, and their transforms near the ends of their range.
//!
//! A spectrum can overflow where no term of the result does, and one of subnormal numbers has few
//! digits. Scaling by a power of two prevents both, and rounds nothing.

use crate::algebra::{Facts, Ring, slices};
use num_traits::Float;

/// Tells whether no term is infinite or not a number.
pub(crate) fn is_finite<R: Ring>(x: &[R]) -> bool {
    R::FLOATS
        .is_none_or(|floats| x.iter().fold(true, |all, x| all & (floats.to_complex)(x).is_finite()))
}

/// Returns the largest real or imaginary part, ignoring what is not a number.
pub(crate) fn largest<R: Ring>(x: &[R]) -> f64 {
    let Some(floats) = R::FLOATS else { return 1.0 };
    x.iter().map(floats.to_complex).fold(0.0, |most, z| most.max(z.re.abs()).max(z.im.abs()))
}

/// Returns the 2-norm, or not a number if a term is not finite or the ring has no known norm.
pub(crate) fn norm<R: Ring>(x: &[R]) -> f64 {
    let Some(floats) = R::FLOATS else { return f64::NAN };
    let scale = largest(x).max(f64::MIN_POSITIVE);
    let shrink = scale.recip();
    scale * Float::sqrt(x.iter().map(|x| ((floats.to_complex)(x) * shrink).norm_sqr()).sum::<f64>())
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
