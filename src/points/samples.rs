//! From the values at consecutive integers to those at other consecutive points.

use super::{PointSet, Points};
use crate::algebra::carried::lacks_modulus;
use crate::algebra::entry::check_known_ring;
use crate::algebra::factorials::{factorials, integers, inverse_factorials, running_products};
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, one_among, slices, widened};
use crate::contexts::batch_invert;
use crate::convolution::Elements;
use crate::convolution::window;
use crate::error::{Result, check_limit};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// Given `f(0), …, f(n − 1)` for an `f` of degree below `n`, returns `f(start + k)` for `k < len`.
///
/// The two ranges may overlap, or wrap round the modulus. The cost is `O(M(n + len))` over an exact
/// field. On floats and fractions it is `O(n·(n + len))`; equally spaced samples magnify rounding
/// by up to `2^n` between them, and by more beyond them.
///
/// # Errors
///
/// [`Error::TooLarge`](crate::Error::TooLarge) if `len` exceeds [`MAX_LEN`](crate::MAX_LEN),
/// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if there is not enough memory, and those of
/// [`PointSet::interpolate`] for the points `0, …, n − 1`: they repeat if `n` exceeds the
/// characteristic.
///
/// ```
/// use cyclotome::{Fp32, shift_samples};
///
/// let squares = [0, 1, 4].map(Fp32::<97>::new);
/// assert_eq!(shift_samples(&squares, &Fp32::new(95), 4)?, [4, 1, 0, 1].map(Fp32::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn shift_samples<R: Ring>(values: &[R], start: &R, len: usize) -> Result<Vec<R>> {
    check_limit(len as u128)?;
    let start = from_ref(start);
    check_known_ring(&[values, start])?;
    widened!(|values, start| shifted(values, &start[0], len))
}

fn shifted<R: Ring>(values: &[R], start: &R, len: usize) -> Result<Vec<R>> {
    check_room_like(from_ref(start), len, Method::Products)?;
    let one = one_among(&[values, from_ref(start)]);
    if R::FINITE
        && !(R::CARRIES_MODULUS && lacks_modulus(&one))
        && let Some(shifted) = by_product(values, start, len, &one)
    {
        return Ok(shifted);
    }
    let (ring, mut targets) = (&Elements::among(&[from_ref(&one)]), vec![start.clone(); len]);
    slices::add(&mut targets, &integers(ring, 0..len));
    let nodes = Points::new(integers(ring, 0..values.len()));
    if R::EXACT {
        return Ok(nodes.interpolate(values)?.evaluate_many(&targets));
    }
    targets.iter().map(|x| nodes.evaluate_at(values, x)).collect()
}

/// Lagrange's formula `f(c + k) = Π_i (c + k − i)·Σ_i w_i·f(i)/(c + k − i)`, whose sums are one
/// middle product. Returns `None` if it would divide by a non-unit other than zero.
fn by_product<R: Ring>(values: &[R], c: &R, len: usize, one: &R) -> Option<Vec<R>> {
    let (n, last) = (values.len(), values.len().checked_sub(1)?);
    // w_i = (−1)^(n−1−i) / (i!·(n − 1 − i)!)
    let ring = &Elements::among(&[from_ref(one)]);
    let mut weighted = inverse_factorials(ring, &factorials(ring, n))?;
    let mirrored: Vec<R> = weighted.iter().rev().cloned().collect();
    slices::mul(&mut weighted, &mirrored);
    slices::mul(&mut weighted, values);
    slices::twist(&mut weighted, &one.negated().power(last as u64), &one.negated());

    // gaps[k + last − i] = c + k − i. A zero marks a sample that is known; any unit stands in.
    let mut gaps = vec![c.minus(&one.times_int(last)); last + len];
    slices::add(&mut gaps, &integers(ring, 0..last + len));
    let zeros: Vec<usize> = (0..gaps.len()).filter(|&t| gaps[t].is_zero()).collect();
    zeros.iter().for_each(|&t| gaps[t] = one.clone());
    let mut inverses = gaps.clone();
    batch_invert(&mut inverses).ok()?;

    // The product of n gaps slides along: it gains one gap and loses another.
    slices::mul(gaps.get_mut(n..).unwrap_or_default(), &inverses);
    running_products(ring, &mut gaps);
    let mut shifted = window(&weighted, &inverses, last..last + len);
    slices::mul(&mut shifted, &gaps[last..]);
    for t in zeros {
        (t.saturating_sub(last)..len.min(t + 1)).for_each(|k| {
            shifted[k] = values[k + last - t].clone();
        });
    }
    Some(shifted)
}
