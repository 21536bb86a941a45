//! Products of slices, and the choice between their algorithms.

mod cyclic;
mod forms;
mod schoolbook;
pub(crate) mod thresholds;

pub(crate) use cyclic::{Cyclic, Transformed};
pub use forms::*;

use crate::algebra::Ring;
use crate::error::Result;
use alloc::vec::Vec;
use core::ops::Range;

/// Returns the coefficients `range` of `a·b`, with zeros past its end.
///
/// # Panics
///
/// If one of them overflows a primitive integer type.
pub(crate) fn window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    checked_window(a, b, range).unwrap_or_else(|error| panic!("{error}"))
}

fn checked_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    Ok(schoolbook::window(a, b, range))
}

/// Returns the operand length up to which [`window`] multiplies term by term over this ring.
pub(crate) fn schoolbook_limit<R: Ring>() -> usize {
    32
}
