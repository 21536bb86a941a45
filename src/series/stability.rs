//! When a fast method is accurate on floats.
//!
//! A product by FFT adds noise of about `ε·‖a‖·‖b‖`, spread over all its terms. So on floats a fast
//! result is kept only if the norms show that this noise stayed small beside it.

use super::terms::head;
use crate::algebra::{Facts, Ring};
use crate::convolution::accurate::termwise_window;
use crate::convolution::checked_window;
use crate::convolution::thresholds::FLOAT_TERMWISE;
use crate::error::Result;
use alloc::vec::Vec;

/// The most that the rounding errors of a fast method may be magnified.
const MAX_MAGNIFICATION: f64 = 64.0;

/// Tells whether errors may be magnified by this factor. Not a number may not.
pub(super) fn is_tolerable(magnification: f64) -> bool {
    magnification <= MAX_MAGNIFICATION
}

/// Returns the first `len` coefficients of `a·b`, summed directly where a recurrence would be.
pub(crate) fn low_product<R: Ring>(a: &[R], b: &[R], len: usize) -> Result<Vec<R>> {
    if !R::EXACT && (!R::IS_FLOAT || head(a, len).len().min(head(b, len).len()) <= FLOAT_TERMWISE) {
        return Ok(termwise_window(a, b, 0..len));
    }
    checked_window(a, b, 0..len)
}
