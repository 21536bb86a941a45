//! The public forms of the product of two slices.

use super::cyclic::Cyclic;
use super::elements::{Elements, checked_window, is_sparse};
use super::schoolbook;
use super::thresholds::FEW_TERMS;
use crate::algebra::carried::{carried_among, impose, imposed};
use crate::algebra::entry::{check_arithmetic, check_known_ring, check_operands};
use crate::algebra::product_len;
use crate::algebra::room::{check_room_like, size_of_sum, try_pad};
use crate::algebra::size::Method;
use crate::algebra::{Facts, Ring, Wrap, slices, widened};
use crate::error::{Result, check_len, check_limit, or_panic};
use alloc::vec::Vec;
use core::ops::Range;

/// Returns the coefficients `range` of a product whose operands and result a user sees.
#[inline]
fn user_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    check_arithmetic::<R>()?;
    // A context gives the modulus to the terms that it sees, which in a whole product are all.
    if R::CARRIES_MODULUS
        && !(const { R::IS_WORD || R::IS_FLAT } && range == (0..product_len(a, b)))
        && let Some(one) = carried_among(&[a, b])
    {
        let mut terms = checked_window(&imposed(a, &one), &imposed(b, &one), range)?;
        impose(&mut terms, &one);
        return Ok(terms);
    }
    checked_window(a, b, range)
}

/// Returns a whole product that a user sees, even if the modulus is unknown.
#[inline]
pub(crate) fn user_product<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    user_window(a, b, 0..product_len(a, b))
}

/// Returns the linear convolution `c[k] = Σ a[i]·b[k−i]`, which is the product of two polynomials:
/// all `a.len() + b.len() − 1` terms, or none if either is empty.
///
/// The ring and the lengths decide the algorithm: schoolbook, Karatsuba, an FFT or NTT in the ring,
/// or NTTs modulo several primes with the Chinese remainder theorem (CRT). Its cost is what the
/// documentation calls `M(n)`. Passing the same slice twice takes a faster path for squares. On
/// floats each term's error is small beside the Newton polygon of `|a|·|b|`, the upper concave hull
/// of the logarithms of its terms. So small terms at the ends and on the slopes keep their digits.
///
/// # Panics
///
/// If a coefficient overflows a primitive integer type. [`checked_convolve`] returns an error
/// instead.
///
/// ```
/// assert_eq!(cyclotome::convolve(&[1, 2], &[3, 4, 5]), [3, 10, 13, 10]);
/// ```
#[doc(alias("convolution", "polymul"))]
#[inline]
#[must_use]
pub fn convolve<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    or_panic(user_product(a, b))
}

/// Computes the same as [`convolve`], but returns an error instead of panicking.
///
/// # Errors
///
/// [`Error::Overflow`](crate::Error::Overflow) if a true coefficient does not fit a primitive
/// integer type. Partial sums may be as large as they like.
///
/// ```
/// assert!(cyclotome::checked_convolve(&[i32::MAX], &[2]).is_err());
/// ```
#[inline]
pub fn checked_convolve<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    check_operands(&[a, b], Method::Products)?;
    if R::VARIES_IN_SIZE && a.len().min(b.len()) > FEW_TERMS && !is_sparse(a, b) {
        size_of_sum(a).product(size_of_sum(b)).check(product_len(a, b), Method::Products)?;
    }
    user_product(a, b)
}

/// Returns the product with each term summed directly, in `O(a.len() · b.len())`.
///
/// On floats the error of a term is then relative to its own summands, even if they are far
/// smaller than those of its neighbours on both sides. On exact rings the result is that of
/// [`convolve`].
///
/// ```
/// let square = cyclotome::convolve_termwise(&[1.0, 1e20], &[1.0, 1e20]);
/// assert_eq!(square, [1.0, 2e20, 1e40]);
/// ```
#[must_use]
pub fn convolve_termwise<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    if R::EXACT {
        return convolve(a, b);
    }
    or_panic(widened!(|a, b| Ok(schoolbook::by_rows(a, b, 0..product_len(a, b)))))
}

/// Returns the coefficients `range` of the product, with zeros past its end.
///
/// Only the terms that reach the range are read, and the transform is no longer than it needs.
///
/// # Errors
///
/// [`Error::TooLarge`](crate::Error::TooLarge) if the range is longer than
/// [`MAX_LEN`](crate::MAX_LEN), and [`Error::Overflow`](crate::Error::Overflow) as for
/// [`checked_convolve`].
///
/// ```
/// assert_eq!(cyclotome::convolve_window(&[1, 2], &[3, 4, 5], 2..5)?, [13, 10, 0]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn convolve_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    check_limit(range.len() as u128)?;
    let reached = [a, b].map(|terms| &terms[..terms.len().min(range.end)]);
    check_room_like(
        check_known_ring(&[a, b])?,
        reached[0].len() + reached[1].len(),
        Method::Products,
    )?;
    padded_window(a, b, range)
}

/// Does what [`convolve_window`] does, even if the modulus is unknown.
pub(crate) fn padded_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    let end = range.end.min(product_len(a, b));
    let mut terms = user_window(a, b, range.start.min(end)..end)?;
    if terms.len() < range.len() {
        try_pad(&mut terms, range.len(), carried_among(&[a, b]).as_slice())?;
    }
    Ok(terms)
}

/// Returns the first `len` coefficients of the product: the product modulo `x^len`.
///
/// # Errors
///
/// The errors are the same as for [`convolve_window`].
///
/// ```
/// assert_eq!(cyclotome::convolve_low(&[1, 2], &[3, 4, 5], 2)?, [3, 10]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias = "mullow")]
pub fn convolve_low<R: Ring>(a: &[R], b: &[R], len: usize) -> Result<Vec<R>> {
    convolve_window(a, b, 0..len)
}

/// Returns the middle product: the coefficients to which every term of the shorter operand
/// contributes. NumPy calls this mode `valid`.
///
/// For `n` by `2n − 1` terms it costs as much as a product of `n` by `n`.
///
/// # Panics
///
/// It panics where [`convolve`] does. [`convolve_window`] returns an error instead.
///
/// ```
/// assert_eq!(cyclotome::convolve_middle(&[1, 2], &[3, 4, 5]), [10, 13]);
/// ```
#[doc(alias("mulmid", "middle_product"))]
#[must_use]
pub fn convolve_middle<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    match a.len().min(b.len()) {
        0 => Vec::new(),
        short => or_panic(user_window(a, b, short - 1..a.len().max(b.len()))),
    }
}

/// Returns the cyclic convolution, or product modulo `x^n − 1`, of two slices of `n` terms, in
/// `O(M(n))`.
///
/// # Errors
///
/// [`Error::LengthMismatch`](crate::Error::LengthMismatch) if the lengths differ, and
/// [`Error::Overflow`](crate::Error::Overflow) as for [`checked_convolve`].
///
/// ```
/// assert_eq!(cyclotome::convolve_cyclic(&[1, 2], &[3, 4])?, [11, 10]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn convolve_cyclic<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    wrapped(a, b, Wrap::Cyclic)
}

/// Returns the negacyclic convolution, or product modulo `x^n + 1`, of two slices of `n` terms, in
/// `O(M(n))`.
///
/// # Errors
///
/// The errors are the same as for [`convolve_cyclic`].
///
/// ```
/// assert_eq!(cyclotome::convolve_negacyclic(&[1, 2], &[3, 4])?, [-5, 10]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn convolve_negacyclic<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    wrapped(a, b, Wrap::Negacyclic)
}

fn wrapped<R: Ring>(a: &[R], b: &[R], wrap: Wrap) -> Result<Vec<R>> {
    check_len(a.len(), b.len())?;
    check_operands(&[a, b], Method::Products)?;
    if a.is_empty() {
        return Ok(Vec::new());
    }
    widened!(|a, b| wrapped_product(a, b, wrap))
}

/// Returns a cyclic or negacyclic product of two slices of one length, which is not 0.
pub(super) fn wrapped_product<R: Ring>(a: &[R], b: &[R], wrap: Wrap) -> Result<Vec<R>> {
    let len = a.len();
    if !R::GROWS && len.is_power_of_two() {
        let plan = Cyclic::with_wrap(&Elements::among(&[a, b]), len, wrap, len);
        if plan.is_accurate(a, b) {
            return Ok(plan.multiply(a, b, 0..len));
        }
    }
    let mut low = checked_window(a, b, 0..2 * len - 1)?;
    let high = low.split_off(len);
    if wrap == Wrap::Negacyclic {
        slices::sub(&mut low, &high)
    } else {
        slices::add(&mut low, &high)
    }
    Ok(low)
}
