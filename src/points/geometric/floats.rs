//! The chirp-z transform and its inverse on floats, all of which are taken to `Complex64`.

use super::chirp::{Tables, correlate};
use crate::algebra::double::Wide;
use crate::algebra::{Ring, slices};
use crate::error::{Error, Result};
use crate::threads::for_each;
use alloc::{vec, vec::Vec};
use num_complex::Complex64;
use num_traits::{Float, One, Zero};

/// The least side of a tile for which the chirp-z transform of floats beats Horner's rule.
/// Timed by the benchmark `spiral`.
pub(super) const SMALLEST_TILE: usize = 64;

/// Returns `first·step^k·ratio^(k(k−1)/2)` for `k < len`, without drift.
///
/// Every eighth term comes from a running product in double precision, and the terms between from
/// one in `f64`, which is too short to stray.
fn chirp(first: Wide, step: Wide, ratio: Wide, len: usize) -> Vec<Complex64> {
    const RUN: u64 = 8;
    let mut table = vec![Complex64::zero(); len];
    let (mut term, mut step) = (first, step);
    let mut leap = step.power(RUN) * ratio.power(RUN * (RUN - 1) / 2);
    let (step_ratio, leap_ratio) = (ratio.power(RUN), ratio.power(RUN * RUN));
    for run in table.chunks_mut(RUN as usize) {
        let (mut t, mut s, r) = (term.rounded(), step.rounded(), ratio.rounded());
        for entry in run {
            (*entry, t, s) = (t, t * s, s * r);
        }
        (term, step, leap) = (term * leap, step * step_ratio, leap * leap_ratio);
    }
    table
}

/// Returns `f(a·r^k)` for `k < len`, or `None` if `r` is too far from the unit circle to gain from
/// a transform. A value may overflow where Horner's rule would not.
///
/// A chirp of `b` terms spans a factor of `|r|^(b²/2)`, and a product keeps no digit of its small
/// end. So the terms and the points are cut into tiles with `b²·|ln|r|| ≤ 1`. Each tile is one
/// transform, and Horner's rule in `x^b` joins them.
#[inline]
pub(super) fn transform(f: &[Complex64], a: Wide, r: Wide, len: usize) -> Option<Vec<Complex64>> {
    let widest = Float::sqrt(Float::ln(r.rounded().norm()).abs().recip()) as usize;
    if widest < SMALLEST_TILE {
        return None;
    }
    let (one, inverse) = (Wide::one(), r.try_invert()?);
    let side = if widest < f.len().max(len) { 1 << widest.ilog2() } else { widest };
    let (terms, points) = (f.len().clamp(1, side), len.clamp(1, side));
    let (kernel, after) = (chirp(one, one, r, terms + points), chirp(one, one, inverse, points));
    let mut values = vec![Complex64::zero(); len];
    let bytes = size_of_val(f).saturating_mul(len / points);
    for_each(bytes, values.chunks_mut(points).enumerate(), |(i, values)| {
        let (start, after) = (a * r.power((i * points) as u64), &after[..values.len()]);
        let before = chirp(one, start, inverse, terms);
        let mut tiles = f.chunks(terms).rev().map(|f| correlate(f, &before, &kernel, after));
        slices::add(values, &tiles.next().unwrap_or_default());
        if f.len() > terms {
            let shifts = chirp(start.power(terms as u64), r.power(terms as u64), one, values.len());
            for tile in tiles {
                slices::mul(values, &shifts);
                slices::add(values, &tile);
            }
        }
    });
    Some(values)
}

/// Returns the coefficients of the `f` with `f(a·r^i) = values[i]`, or `None` if the points are so
/// badly spread that refining the exact formula does not bring its residual down to rounding.
#[inline]
pub(super) fn interpolate(
    tables: &Tables<Wide>,
    values: &[Complex64],
    a: Wide,
    r: Wide,
) -> Option<Vec<Wide>> {
    /// The relative residual that each attempt must reach, in units of rounding.
    const TOLERANCES: [f64; 4] = [8.0, 32.0, 128.0, 256.0];
    let rounded = |list: &[Wide]| list.iter().map(|z| z.rounded()).collect();
    let tables =
        Tables { weights: rounded(&tables.weights), vanishing: rounded(&tables.vanishing) };
    let forward = |f: &[Complex64]| transform(f, Wide::one(), r, values.len());
    let norm = |list: &[Complex64]| list.iter().map(|z| z.l1_norm()).fold(0.0, Float::hypot);

    let (mut coeffs, mut residual) = (vec![Complex64::zero(); values.len()], values.to_vec());
    let unit = Some(f64::EPSILON * norm(values)).filter(|unit| unit.is_finite())?;
    for tolerance in TOLERANCES {
        slices::add(&mut coeffs, &tables.interpolate(&residual, forward)?);
        residual.copy_from_slice(values);
        slices::sub(&mut residual, &forward(&coeffs)?);
        if norm(&residual) <= tolerance * unit {
            let mut coeffs: Vec<Wide> = coeffs.into_iter().map(Wide::new).collect();
            slices::twist(&mut coeffs, &Wide::one(), &a.try_invert()?);
            return Some(coeffs);
        }
    }
    None
}

/// Checks that `r` is not the rounding of a root of unity of order below `len`, whose points would
/// repeat but for that rounding.
///
/// Such an `r^k` is within a few times `k` roundings of 1, and far nearer to it than any earlier power.
pub(super) fn check_order(r: Wide, len: usize, epsilon: f64) -> Result<()> {
    let mut nearest = 1.0;
    for (k, power) in chirp(Wide::one(), r, Wide::one(), len).iter().enumerate().skip(1) {
        let distance = (power - 1.0).l1_norm();
        if k > 1 && distance <= 4.0 * k as f64 * epsilon && distance < nearest / 100.0 {
            return Err(Error::DuplicatePoint { first: 0, second: k });
        }
        nearest = distance.min(nearest);
    }
    Ok(())
}
