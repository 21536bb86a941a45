//! Composition of polynomials.

use super::Poly;
use crate::algebra::{ByRef, Facts, Ring, one_among, slices};
use crate::convolution::{convolve, convolve_termwise};
use crate::error::{Result, check_limit};
use crate::threads::join;
use alloc::{vec, vec::Vec};

/// The length up to which a polynomial is shifted or composed by Horner's rule.
/// Timed by the benchmark `taylor_shift`.
pub(super) const HORNER_LIMIT: usize = 16;

/// The length up to which integers take Horner's rule. The halves of a polynomial can have far
/// larger values than the whole, but past this length Horner's rule overflows a word as well.
const INTEGER_HORNER_LIMIT: usize = 512;

impl<R: Ring> Poly<R> {
    /// Returns `self(inner)`.
    ///
    /// For a result of `n` terms the cost is `O(M(n) log n)`, and that of [`Poly::taylor_shift`] if
    /// `inner` is linear. Floats take Horner's rule term by term, in `O(n²)`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the result could have more than
    /// [`MAX_LEN`](crate::MAX_LEN) coefficients.
    ///
    /// # Panics
    ///
    /// If a product of polynomials overflows a primitive integer type. Any other step overflows as
    /// Rust's integers do.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let square = Poly::new(vec![0, 0, 1]);
    /// assert_eq!(square.compose(&Poly::new(vec![1, 0, 2]))?.coeffs(), [1, 0, 4, 0, 4]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let degree = |p: &Self| p.degree().unwrap_or(0) as u128;
        check_limit(degree(self) * degree(inner) + 1)?;
        let one = one_among(&[self.coeffs(), inner.coeffs()]);
        Ok(match inner.coeffs() {
            [] | [_] => Self::constant(self.evaluate(&inner.coeff(0).times(&one))),
            [c, slope] if R::FINITE => {
                let mut shifted = self.taylor_shift(&c.times(&one));
                shifted.edit(|coeffs| slices::twist(coeffs, &one, &slope.times(&one)));
                shifted
            }
            g => Self::new(substitute(self.coeffs(), g)),
        })
    }
}

/// Returns `f(g)` for a `g` that is not constant, dividing by nothing.
pub(super) fn substitute<R: Ring>(f: &[R], g: &[R]) -> Vec<R> {
    let mut squares = vec![g.to_vec()];
    slices::scale(&mut squares[0], &one_among(&[f, g]));
    if !R::EXACT || f.len() <= if R::FINITE { HORNER_LIMIT } else { INTEGER_HORNER_LIMIT } {
        return horner(f, &squares[0]);
    }
    for i in 0..(f.len() - 1).ilog2() as usize {
        squares.push(convolve(&squares[i], &squares[i]));
    }
    by_halves(f, &squares)
}

/// `(low + x^h·high)(g) = low(g) + g^h·high(g)`, where `squares[i]` is `g^(2^i)`.
fn by_halves<R: Ring>(f: &[R], squares: &[Vec<R>]) -> Vec<R> {
    if f.len() <= HORNER_LIMIT {
        return horner(f, &squares[0]);
    }
    let level = (f.len() - 1).ilog2() as usize;
    let ((low, high), power) = (f.split_at(1 << level), &squares[level]);
    let (low, high) =
        join(size_of_val(&power[..]), || by_halves(low, squares), || by_halves(high, squares));
    let mut sum = convolve(&high, power);
    slices::add(&mut sum, &low);
    sum
}

fn horner<R: Ring>(f: &[R], g: &[R]) -> Vec<R> {
    let Some((top, lower)) = f.split_last() else { return Vec::new() };
    lower.iter().rfold(vec![top.clone()], |sum, c| {
        let mut sum = convolve_termwise(&sum, g);
        sum[0] = sum[0].plus(c);
        sum
    })
}
