//! Products for iterations, which may magnify an error in any term, even one far below its neighbours.
//!
//! On an exact ring each function here is a plain product.

use super::elements::{checked_window, window};
use super::schoolbook::{sparse_window, sparse_work};
use super::thresholds::CHEAP_TERMWISE;
use crate::algebra::{Facts, Ring};
use crate::error::Result;
use alloc::vec::Vec;
use core::ops::Range;

/// Returns the coefficients `range` of `a·b`, each summed directly. Zeros cost nothing.
pub(crate) fn termwise_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    if R::EXACT { window(a, b, range) } else { sparse_window(a, b, range) }
}

/// Returns the first `len` coefficients of `a·b`. They are summed directly if that is cheap, which
/// keeps small integers exact, or if the ring rounds in a way that is not known.
#[inline]
pub(crate) fn careful_product<R: Ring>(a: &[R], b: &[R], len: usize) -> Result<Vec<R>> {
    if !R::EXACT && (!R::IS_FLOAT || sparse_work(a, b) <= CHEAP_TERMWISE) {
        return Ok(sparse_window(a, b, 0..len));
    }
    checked_window(a, b, 0..len)
}
