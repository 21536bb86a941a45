//! Refusing a result that is too large, before the time and the memory are spent on it.

use super::carried::{carried_among, first_with_modulus};
use super::size::{Method, Size};
use super::{Facts, Ring};
use crate::error::{Error, Result, check_limit, check_memory, try_resize};
use alloc::vec::Vec;
use core::iter::successors;

/// Returns the bytes of an element of the ring that `like` lies in, apart from what varies among its
/// elements. A long run-time modulus counts.
#[inline]
pub(crate) fn bytes_of<R: Ring>(like: &R) -> usize {
    /// What the allocator adds to a block.
    const HEADER: usize = 16;
    match if R::OWNS_MEMORY { (const { R::STRUCTURE.heap_bytes })(like) } else { 0 } {
        0 => size_of::<R>(),
        heap => size_of::<R>() + HEADER + heap,
    }
}

/// Returns [`bytes_of`] an element of the ring that `like` lies in.
#[inline]
fn bytes_like<R: Ring>(like: &[R]) -> usize {
    if R::CARRIES_MODULUS && R::OWNS_MEMORY {
        return first_with_modulus(&[like]).first().map_or(size_of::<R>(), bytes_of);
    }
    size_of::<R>()
}

/// Checks that there is memory to compute `len` values, not counting what they point to.
#[inline]
pub(crate) fn check_room<R>(len: usize, method: Method) -> Result<()> {
    check_memory(len, size_of::<R>() * method.overhead())
}

/// Checks that there is memory to compute `len` elements of the ring that `like` lies in. Without a
/// run-time modulus `like` may be empty.
#[inline]
pub(crate) fn check_room_like<R: Ring>(like: &[R], len: usize, method: Method) -> Result<()> {
    check_memory(len, bytes_like(like) * method.overhead())
}

/// Pads or cuts `values` to a length that the caller chose. The zeros take the modulus of `like`.
pub(crate) fn try_pad<R: Ring>(values: &mut Vec<R>, len: usize, like: &[R]) -> Result<()> {
    check_limit(len as u128)?;
    if R::CARRIES_MODULUS
        && let Some(one) = carried_among(&[values, like])
    {
        check_memory(len.saturating_sub(values.len()), bytes_of(&one))?;
        return try_resize(values, len, R::zero() * one);
    }
    try_resize(values, len, R::zero())
}

/// Checks that there is the time for `len` terms that each take `each` products of words or floats.
pub(crate) fn check_work(len: usize, each: u64) -> Result<()> {
    /// Some minutes' work.
    const MOST_PRODUCTS: u64 = 1 << 38;
    let limit = usize::try_from(MOST_PRODUCTS / each.max(1)).unwrap_or(len);
    if len > limit { Err(Error::TooLarge { requested: len as u128, limit }) } else { Ok(()) }
}

/// Returns a bound on the sum of the terms, and so on each of them.
pub(crate) fn size_of_sum<R: Ring>(terms: &[R]) -> Size {
    let Some(size) = (const { R::STRUCTURE.size }) else {
        return Size::fixed(bytes_like(terms));
    };
    if R::STRUCTURE.has_digits { size(terms) } else { size(terms).without_digits() }
}

/// Returns a bound on the sum of the terms, given one on any term that is not zero.
pub(crate) fn sum_of_sizes<R: Ring>(terms: &[R], size: fn(&R) -> Size) -> Size {
    terms.iter().filter(|c| !c.is_zero()).map(size).reduce(Size::sum).unwrap_or_default()
}

/// Returns a bound on the value of `f` at the sum of these terms.
pub(crate) fn size_at<R: Ring>(f: &[R], terms: &[R]) -> Size {
    size_of_sum(terms).power(f.len().saturating_sub(1) as f64).product(size_of_sum(f))
}

/// Returns a bound on the roots of a monic polynomial, and so on the growth of the powers of `x`
/// modulo it. The bound is the lesser of Lagrange's and Fujiwara's.
pub(crate) fn size_of_roots<R: Ring>(monic: &[R]) -> Size {
    let terms = monic.iter().rev().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
    let roots = terms.map(|(k, c)| size_of_sum(core::slice::from_ref(c)).power(1.0 / k as f64));
    let largest = roots.clone().reduce(Size::max).unwrap_or_default();
    let bound = roots.reduce(Size::sum).unwrap_or_default().at_most_twice(&largest);
    bound.coordinates(monic.len() - 1)
}

/// Returns the size of a remainder, for a modulus whose roots have this size.
pub(crate) fn size_of_residue<R: Ring>(remainder: &[R], roots: &Size) -> Size {
    let size = match remainder.len() {
        ..2 => size_of_sum(remainder),
        len => roots.clone().power((len - 1) as f64).product(size_of_sum(remainder)),
    };
    if R::STRUCTURE.has_digits { size } else { size.without_digits() }
}

/// Returns `first(len)`: the first `len` terms of a sequence, unless they would be too large.
///
/// Where elements vary in size, an eighth of the terms are found first, and their growth predicts
/// that of the rest.
#[inline]
pub(crate) fn within_room<R: Ring>(
    len: usize,
    method: Method,
    first: &impl Fn(usize) -> Result<Vec<R>>,
) -> Result<Vec<R>> {
    check_room::<R>(len, method)?;
    if R::VARIES_IN_SIZE {
        foresee(len, method, first)?;
    }
    first(len)
}

/// The fewest terms that show a trend.
const SAMPLE: usize = 128;

/// The growth of a shorter sequence is not checked.
pub(crate) const FORESEEN_FROM: usize = 8 * SAMPLE;

/// Performs the check of [`within_room`] on elements that vary in size.
pub(crate) fn foresee<R: Ring>(
    len: usize,
    method: Method,
    first: &impl Fn(usize) -> Result<Vec<R>>,
) -> Result<()> {
    if len < FORESEEN_FROM {
        return Ok(());
    }
    let lens =
        Vec::from_iter(successors(Some(len), |len| Some(len / 8).filter(|&len| len >= SAMPLE)));
    for (i, &sample_len) in lens.iter().enumerate().skip(1).rev() {
        let sample = first(sample_len)?;
        let (half, whole) = (size_of_sum(&sample[..sample_len / 2]), size_of_sum(&sample));
        // Steps keep each term at its own size, and products pad them all to that of the last.
        let share = if let Method::Steps = method { 0.5 } else { 1.0 };
        // Sizes that double with the length are trusted to go on, which spares a costly sample.
        let is_steady = i > 1 && whole.weight() > 1.9 * half.weight();
        let goal = lens[i - 1 - usize::from(is_steady)];
        let halves = 2.0 * (share * goal as f64 / sample_len as f64 - 1.0);
        whole.extrapolated(half, halves).check(goal, method)?;
    }
    Ok(())
}

/// Tracks the size of terms whose exponent is doubled again and again.
///
/// Their size either doubles too, or stays within a multiple of the exponent's logarithm, as it
/// does for roots of unity and for a series that starts with 1.
pub(crate) struct Doubling {
    /// The weight that logarithmic growth does not reach.
    calm: f64,
}

impl Doubling {
    /// Starts from operands of at most `len` terms.
    pub(crate) fn new<R: Ring>(operands: &[&[R]], len: usize) -> Self {
        let weight: f64 = operands.iter().map(|terms| size_of_sum(terms).weight()).sum();
        Self { calm: (len as f64 + 64.0) * (weight + 64.0) }
    }

    /// Checks that `len` terms like these have room once their exponent has grown by `factor`.
    pub(crate) fn check<R: Ring>(&self, terms: &[R], len: usize, factor: f64) -> Result<()> {
        let size = size_of_sum(terms);
        let factor = if size.weight() > self.calm { factor } else { factor.min(2.0) };
        size.power(factor).check(len, Method::Products)
    }

    /// Returns `base` to a power of at least 1, by a `product` that returns at most `len` terms.
    pub(crate) fn power<R: Ring>(
        &self,
        base: Vec<R>,
        exponent: &[u64],
        len: usize,
        product: impl Fn(&[R], &[R]) -> Result<Vec<R>>,
    ) -> Result<Vec<R>> {
        let goal = exponent.iter().rfold(0.0, |high, &limb| high * u64::MAX as f64 + limb as f64);
        // Logarithmic growth goes further under a long exponent, and no other lasts 64 doublings.
        let limbs = exponent.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1);
        let watch = Self { calm: self.calm * limbs as f64 };
        let power = super::power::try_power(&(base, 1.0f64), exponent, |(a, i), (b, j)| {
            watch.check(a, len.min(a.len() + b.len()), (goal / i).min(u64::MAX as f64))?;
            Ok((product(a, b)?, i + j))
        })?;
        Ok(power.map(|(power, _)| power).unwrap_or_default())
    }
}
