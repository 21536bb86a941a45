//! Composition of polynomials.

use super::Poly;
use crate::algebra::entry::check_operands;
use crate::algebra::room::{check_room_like, check_work, size_at};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, one_among, shortcut, slices};
use crate::convolution::accurate::termwise_window;
use crate::convolution::{convolve, product_len};
use crate::error::{Result, check_limit};
use crate::threads::join;
use alloc::{vec, vec::Vec};

/// The length up to which a polynomial is shifted or composed by Horner's rule.
/// Timed by the benchmark `taylor_shift`.
pub(super) const HORNER_LIMIT: usize = 16;

/// The length up to which rings whose elements grow take Horner's rule. The halves of a polynomial
/// can have far larger values than the whole.
const GROWING_HORNER_LIMIT: usize = 512;

impl<R: Ring> Poly<R> {
    /// Returns `self(inner)`.
    ///
    /// For a result of `n` terms the cost is `O(M(n) log n)`, and that of [`Poly::taylor_shift`] if
    /// `inner` is linear. Floats take Horner's rule term by term, in `O(n²)`.
    ///
    /// # Errors
    ///
    /// As for [`Poly::pow`]. On floats also [`Error::TooLarge`](crate::Error::TooLarge) past `2^38` products of terms.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let square = Poly::new(vec![0, 0, 1]);
    /// assert_eq!(square.compose(&Poly::new(vec![1, 0, 2]))?.coeffs(), [1, 0, 4, 0, 4]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let like = check_operands(&[self.terms(), inner.terms()], Method::Steps)?;
        if R::WIDENS {
            let composed = self.checked_widened()?.compose(&inner.checked_widened()?)?;
            return Ok(Self::narrowed(&composed)?.in_ring_of(like));
        }
        let (f, g) = (self.beside(like), inner.beside(like));
        check_composition(f.coeffs(), g.coeffs())?;
        let one = one_among(&[like]);
        if R::FINITE
            && let [c, slope] = g.coeffs()
        {
            let mut shifted = f.taylor_shift(c);
            shifted.edit(|coeffs| slices::twist(coeffs, &one, slope));
            return Ok(shifted);
        }
        Ok(match g.coeffs() {
            [] | [_] => Self::constant(slices::horner(f.terms(), &g.coeff(0))),
            g => Self::new(substitute(f.terms(), g)),
        })
    }
}

/// Checks that there is the room, and on floats the time, to compute `f(g)`.
pub(super) fn check_composition<R: Ring>(f: &[R], g: &[R]) -> Result<()> {
    let degree = f.len().saturating_sub(1);
    let len = check_limit(degree as u128 * g.len().saturating_sub(1) as u128 + 1)?;
    if R::VARIES_IN_SIZE {
        size_at(f, g).check(len, Method::Products)?;
    }
    if !R::EXACT {
        let rows = degree as u64 * g.iter().filter(|c| !c.is_zero()).count() as u64;
        check_work(len, rows / 2)?;
    }
    check_room_like(f, len, Method::Products)
}

/// Returns `f(g)` for a `g` that is not constant, dividing by nothing.
pub(crate) fn substitute<R: Ring>(f: &[R], g: &[R]) -> Vec<R> {
    if let Some(terms) = shortcut!(R::compose(f, g)) {
        return terms;
    }
    let mut squares = vec![g.to_vec()];
    slices::scale(&mut squares[0], &one_among(&[f, g]));
    let limit = if R::FINITE { HORNER_LIMIT } else { GROWING_HORNER_LIMIT };
    if !R::EXACT || R::IS_TIGHT || f.len() <= limit {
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
        let mut sum = termwise_window(&sum, g, 0..product_len(&sum, g));
        sum[0] = sum[0].plus(c);
        sum
    })
}
