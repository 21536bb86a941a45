//! Inverses and quotients of series, on slices.

use crate::algebra::{Ring, slices};
use crate::convolution::window;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

/// Returns the first `len` terms of `1/f`.
pub(crate) fn inverse<R: Ring>(f: &[R], len: usize) -> Result<Vec<R>> {
    let mut g = vec![f.first().and_then(R::try_invert).ok_or(Error::NotInvertible { index: 0 })?];
    while g.len() < len {
        let known = g.len();
        let mut correction = window(&window(f, &g, known..2 * known), &g, 0..known);
        slices::negate(&mut correction);
        g.extend(correction);
    }
    g.truncate(len);
    Ok(g)
}

/// Returns the first `len` terms of `a/f`.
pub(crate) fn quotient<R: Ring>(a: &[R], f: &[R], len: usize) -> Result<Vec<R>> {
    Ok(window(a, &inverse(f, len)?, 0..len))
}
