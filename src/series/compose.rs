//! Composition of series.

use super::stability::termwise_window;
use super::terms::{head, padded};
use super::{Series, graeffe};
use crate::algebra::{Facts, Ring, one_among, slices};
use crate::error::Result;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The length of the outer series up to which composition takes the method of Brent and Kung.
/// Timed by the benchmark `short_outer`.
pub(super) const BRENT_KUNG_LIMIT: usize = 128;

impl<R: Ring> Series<R> {
    /// Returns `self(inner)`, to the lower of the two precisions.
    ///
    /// Over a finite ring of any characteristic, the method of Kinoshita and Li takes
    /// `O(M(n) log n)`. Its intermediate values are huge, so integers and floats take that of Brent
    /// and Kung: `O(√n)` products, which on floats are summed term by term.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotZero`](crate::Error::ConstantTermNotZero) unless the constant term
    /// of `inner` is 0.
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// let geometric = Series::new(vec![1; 6], 6);
    /// let fibonacci = geometric.compose(&Series::new(vec![0, 1, 1], 6))?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        inner.check_constant_is_zero()?;
        let len = self.precision().min(inner.precision());
        Ok(Self { coeffs: compose(&self.coeffs, &inner.coeffs, len) })
    }
}

/// Returns `len` terms of `f(g)`, for `g[0] = 0`.
pub(super) fn compose<R: Ring>(f: &[R], g: &[R], len: usize) -> Vec<R> {
    let one = one_among(&[f, g]);
    let mut g = head(g, len).to_vec();
    slices::scale(&mut g, &one);
    // If g starts at x^v, its powers from len/v on vanish.
    let valuation = g.iter().position(|c| !c.is_zero()).unwrap_or(len);
    let f = head(f, len.div_ceil(valuation.max(1)));
    if R::FINITE && f.len() > BRENT_KUNG_LIMIT {
        graeffe::compose(f, &g, len, &one)
    } else {
        brent_kung(f, &g, len, &one)
    }
}

/// Horner's rule in `g^m`, whose coefficients are combinations of `g^0, …, g^(m−1)`.
fn brent_kung<R: Ring>(f: &[R], g: &[R], len: usize, one: &R) -> Vec<R> {
    let m = f.len().isqrt().max(1);
    let mut powers = vec![from_ref(one).to_vec(), g.to_vec()];
    for i in 1..m {
        powers.push(termwise_window(&powers[i], g, 0..len));
    }
    let sum = f.chunks(m).enumerate().rfold(Vec::new(), |sum, (j, chunk)| {
        // This sum is yet to be multiplied by g^(j·m), which pushes its last j·m terms out.
        let mut sum = termwise_window(&sum, &powers[m], 0..len - j * m);
        chunk.iter().zip(&powers).for_each(|(c, power)| slices::add_scaled(&mut sum, power, c));
        sum
    });
    padded(&sum, len)
}
