//! Powers of a series.

use super::stability::{accurate_window, termwise_window};
use super::terms::{Pivot, euler_derivative, head, padded, raised};
use super::{Series, exponential, inverse};
use crate::algebra::factorials::reciprocals;
use crate::algebra::power::power;
use crate::algebra::{ByRef, Facts, Ring, slices};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The most products that a power takes before a logarithm is cheaper. Timed by the benchmark `pow`.
const POWER_PRODUCTS: u32 = 4;

impl<R: Ring> Series<R> {
    /// Returns `self` to the power `exponent`, to the same precision `n`. `0^0` is 1.
    ///
    /// Over a finite ring in which the lowest term and the integers below `n` are units, the cost
    /// is `O(M(n))` for any exponent. Other rings square repeatedly, in `O(M(n) log exponent)`.
    /// Beyond a square, floats do so term by term, in `O(n² log exponent)`, since later products
    /// would magnify the noise of an FFT.
    ///
    /// # Panics
    ///
    /// If a coefficient overflows a primitive integer type.
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// assert_eq!(Series::new(vec![0, 1, 1], 6).pow(3).coeffs(), [0, 0, 0, 1, 3, 3]);
    /// assert_eq!(Series::new(vec![1i64, 1], 2).pow(1 << 60).coeffs(), [1, 1 << 60]);
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        let (len, one) = (self.precision(), self.ring_one());
        if exponent == 0 {
            return Self { coeffs: padded(&[one], len) };
        }
        // (x^v·f)^k = x^(v·k)·f^k
        let valuation = self.valuation().unwrap_or(len);
        let shift = usize::try_from(valuation as u128 * u128::from(exponent)).unwrap_or(len);
        if shift >= len {
            return Self { coeffs: vec![R::zero() * one; len] };
        }
        let (f, rest) = (head(&self.coeffs[valuation..], len - shift), len - shift);
        let power = by_logarithm(f, exponent, rest, &one)
            .unwrap_or_else(|| by_squaring(f, exponent, rest, &one));
        Self { coeffs: raised(power, shift, len) }
    }
}

/// Returns `len` terms of `f^exponent` by [`unit_power`], if that applies and is the faster way.
fn by_logarithm<R: Ring>(f: &[R], exponent: u64, len: usize, one: &R) -> Option<Vec<R>> {
    if !R::FINITE || exponent.ilog2() + exponent.count_ones() - 1 <= POWER_PRODUCTS {
        return None;
    }
    let (pivot, reciprocals) =
        (Pivot::new(&f[0], &[from_ref(one)])?, reciprocals(len - 1, one).ok()?);
    let half = one.clone() * R::from_int((exponent / 2) as i64);
    let k = half.plus(&half) + R::from_int((exponent % 2) as i64);
    let mut power = unit_power(f, &pivot, &k, &reciprocals, one);
    slices::scale(&mut power, &f[0].times(one).power(exponent));
    Some(power)
}

/// Returns `g = (f/f[0])^k`, which solves `Dg = k·(Df/f)·g`, to one term more than there are
/// `reciprocals`. `pivot` divides by `f[0]`.
pub(super) fn unit_power<R: Ring>(
    f: &[R],
    pivot: &Pivot<R>,
    k: &R,
    reciprocals: &[R],
    one: &R,
) -> Vec<R> {
    let mut h = inverse::divide(&euler_derivative(f, one), f, pivot, reciprocals.len() + 1, one);
    slices::scale(&mut h, k);
    exponential::solve(&h, reciprocals, one)
}

/// Returns at most `len` terms of `f^exponent`, for an exponent of at least 1.
fn by_squaring<R: Ring>(f: &[R], exponent: u64, len: usize, one: &R) -> Vec<R> {
    let window = if exponent == 2 { accurate_window } else { termwise_window };
    let mut base = f.to_vec();
    slices::scale(&mut base, one);
    power(&base, &[exponent], |a, b| window(a, b, 0..len.min(a.len() + b.len() - 1)))
        .unwrap_or_default()
}
