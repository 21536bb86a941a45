//! Kronecker substitution: a product of polynomials in two variables as one long product.

use super::checked_window;
use super::thresholds::MOST_PADDING;
use crate::algebra::Ring;
use crate::error::{Error, MAX_LEN, Result, check_limit};
use alloc::vec::Vec;
use core::ops::Range;

/// Returns the coefficients `range` of `a·b`, where each coefficient is a list of digits.
///
/// `digits` lists those of an input, and `collect` makes an output from its own. Unless it `must`
/// answer, it declines lists so unequal that their padding would cost too much time or memory.
pub(crate) fn window<'a, T, R: Ring, Digits: ExactSizeIterator<Item = R>>(
    a: &'a [T],
    b: &'a [T],
    range: Range<usize>,
    digits: impl Fn(&'a T) -> Digits,
    collect: impl FnMut(&[R]) -> T,
    must: bool,
) -> Option<Result<Vec<T>>> {
    window_by(a, b, range, digits, checked_window, collect, must)
}

/// Does what [`window`] does, with the long `product` in the caller's hands.
pub(crate) fn window_by<'a, T, R: Ring, Sum, Out, Digits: ExactSizeIterator<Item = R>>(
    a: &'a [T],
    b: &'a [T],
    range: Range<usize>,
    digits: impl Fn(&'a T) -> Digits,
    product: impl Fn(&[R], &[R], Range<usize>) -> Result<Vec<Sum>>,
    collect: impl FnMut(&[Sum]) -> Out,
    must: bool,
) -> Option<Result<Vec<Out>>> {
    let lens = |x: &'a [T]| {
        x.iter()
            .map(|term| digits(term).len().max(1))
            .fold((0, 0), |(max, sum), len| (len.max(max), sum + len as u128))
    };
    let ((a_max, a_sum), (b_max, b_sum)) = (lens(a), lens(b));
    let stride = a_max + b_max - 1;
    let padded = (a.len() + b.len()) as u128 * stride as u128;
    let by_pairs = a_sum * b.len() as u128 + b_sum * a.len() as u128;
    let most_padding = (MOST_PADDING * (a_sum + b_sum)).max(1 << 22);
    if !must && padded > by_pairs.min(most_padding).min(MAX_LEN as u128) {
        return None;
    }
    if let Err(error) = check_limit(padded) {
        return Some(Err(error));
    }
    let flatten = |x: &'a [T]| flatten(x, stride, &digits);
    let (flat_a, flat_b) = (flatten(a), (!core::ptr::eq(a, b)).then(|| flatten(b)));
    let flat_range = range.start * stride..range.end * stride;
    Some(match product(&flat_a, flat_b.as_ref().unwrap_or(&flat_a), flat_range) {
        Ok(flat) => Ok(flat.chunks(stride).map(collect).collect()),
        Err(Error::Overflow { degree }) => Err(Error::Overflow { degree: degree / stride }),
        Err(other) => Err(other),
    })
}

/// Returns the digits of each term, from its multiple of `stride` on.
pub(crate) fn flatten<'a, T, R: Ring, Digits: Iterator<Item = R>>(
    terms: &'a [T],
    stride: usize,
    digits: impl Fn(&'a T) -> Digits,
) -> Vec<R> {
    let mut flat = Vec::with_capacity(terms.len() * stride);
    for (i, term) in terms.iter().enumerate() {
        flat.resize(i * stride, R::zero());
        flat.extend(digits(term));
    }
    flat
}
