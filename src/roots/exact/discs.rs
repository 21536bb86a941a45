//! All complex roots, each in a disc of its own.
//!
//! The discs of radius `n·|W|` round the points hold all roots, where `W` is Weierstrass's correction, and
//! one that meets no other holds one root. If it is far from the others and meets the real axis, that
//! root is its own conjugate.

use super::aberth::{Iteration, Point};
use super::dyadic::{Dyadic, scaled, widened};
use super::evaluator::Evaluator;
use super::refinement::{Interval, Width, real_roots};
use crate::algebra::double::{Wide, shifted};
use crate::error::{Error, Result};
use crate::roots::floats::{ComplexRoot, rough_roots};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{Float, Signed, Zero};

/// The bits of each root that are found, before it is rounded to a float.
const BITS: u64 = 58;

/// A root that is well conditioned has stopped after this many sweeps.
const QUICK_SWEEPS: usize = 5;

pub(super) fn complex_roots(f: &[BigInt]) -> Result<Vec<ComplexRoot>> {
    let (evaluator, degree) = (Evaluator::new(f), f.len() - 1);
    // Real roots are the worst conditioned as a rule, and isolating them takes no iteration.
    let isolate = || Ok(Vec::from_iter(real_roots(f, Width::Relative(BITS))?.iter().map(middle)));
    let mut real = may_all_be_real(&evaluator).then(isolate).transpose()?;
    if let Some(real) = real.as_ref().filter(|real| real.len() == degree) {
        return Ok(real.iter().map(|z| rounded(z, z.widened().log2() - BITS as f64)).collect());
    }
    let precise = evaluator.precise();
    let points =
        rough_roots(&precise).into_iter().map(|guess| Point::new(Dyadic::near(guess.widened())));
    let mut iteration = Iteration { f: &evaluator, precise: &precise, points: points.collect() };
    // Each round of a cluster's contraction gains some bits of its size, which is above 2^(−n·bits).
    let most_sweeps = (degree + 64).saturating_mul(64 + crate::num::limbs::most_bits(f) as usize);
    let mut unsettled = degree;
    for sweep in 1..most_sweeps {
        unsettled = iteration.sweep();
        if iteration.points.iter().all(|point| point.residual.is_some())
            && let Some(roots) = certified(&mut iteration)
        {
            return Ok(roots);
        }
        if sweep == QUICK_SWEEPS {
            adopt(&mut iteration.points, real.take().map_or_else(isolate, Ok)?);
        } else if sweep % 4 == 0 && sweep > QUICK_SWEEPS {
            iteration.contract_clusters();
        }
    }
    Err(Error::NoConvergence { unsettled })
}

/// Tests a weak form of Newton's inequalities, which hold if all roots are real.
fn may_all_be_real(Evaluator { f, sizes }: &Evaluator<'_>) -> bool {
    (1..f.len() - 1).all(|k| {
        (f[k - 1].is_negative() != f[k + 1].is_negative())
            || 2.0 * sizes[k] >= sizes[k - 1] + sizes[k + 1]
    })
}

/// Returns a point of the interval, or for an exact root one that is very near.
fn middle([a, b]: &Interval) -> Dyadic {
    let exponent = -((a.denom().bits() + b.denom().bits() + 2 * BITS) as i64);
    let [a, b] = [a, b].map(|end| scaled(end.numer(), -exponent) / end.denom());
    Dyadic::real(a + b, exponent - 1)
}

/// Puts each real root in the place of the nearest point.
fn adopt(points: &mut [Point], real: Vec<Dyadic>) {
    for (taken, root) in real.into_iter().map(Point::new).enumerate() {
        let distances = (taken..points.len()).map(|i| (root.distance(&points[i]), i));
        let nearest = distances.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(taken, |(_, i)| i);
        points.swap(taken, nearest);
        points[taken] = root;
    }
}

/// Returns the roots if the discs are small and far apart. Otherwise it restarts the points whose are not.
fn certified(iteration: &mut Iteration<'_>) -> Option<Vec<ComplexRoot>> {
    let (points, mut roots) = (&iteration.points, Vec::new());
    let (degree, mut goals) = (points.len(), Vec::new());
    let discs = Vec::from_iter((0..degree).map(|i| {
        let (product, nearest) = distances(&points[i], points[..i].iter().chain(&points[i + 1..]));
        let below = product + iteration.f.sizes[degree];
        // A tenth of a bit makes up for the rounding of the distances and of the logarithms.
        (points[i].residual.unwrap_or(f64::MAX) - below + Float::log2(degree as f64) + 0.1, nearest)
    }));
    for (i, (point, &(radius, nearest))) in points.iter().zip(&discs).enumerate() {
        let height = widened(&point.z.im).log2() + point.z.exponent as f64;
        let is_real = height <= radius + 0.1;
        let size = if is_real { point.rough.widened().log2() } else { height };
        let goal = (size - BITS as f64).min(nearest - 4.0);
        if radius.is_nan() || radius > goal {
            goals.push((i, if goal.is_finite() { goal.min(radius) } else { size - 256.0 }));
        } else if is_real {
            roots.push(rounded(&Dyadic::real(point.z.re.clone(), point.z.exponent), radius));
        } else if point.z.im.is_positive() {
            let upper = rounded(&point.z, radius);
            roots.extend([upper, ComplexRoot { value: upper.value.conj(), ..upper }]);
        }
    }
    for &(i, goal) in &goals {
        let point = &mut iteration.points[i];
        (point.goal, point.residual) =
            (goal.min(point.goal) - 8.0 - Float::log2(degree as f64), None);
    }
    goals.is_empty().then_some(roots)
}

/// Returns the logarithms of the product of the distances to the others, and of a bound below them all.
fn distances<'a>(point: &Point, others: impl Iterator<Item = &'a Point>) -> (f64, f64) {
    // The points that are far away are more than 2^−17 of this one's size from it.
    let (mut exponents, mut nearest) = (0.0, point.rough.widened().log2() - 17.0);
    let far = others.filter_map(|other| {
        let far = point.far_from(other);
        exponents += far.map_or_else(|| point.distance(other), |(_, unit)| unit.into());
        if far.is_none() {
            nearest = nearest.min(point.distance(other));
        }
        far.map(|(difference, _)| difference)
    });
    (Wide::product(far).log2() + exponents, nearest)
}

/// Rounds a point whose root is within `2^radius`. A real part within that is dropped, and an imaginary
/// part is never rounded to zero.
fn rounded(z: &Dyadic, radius: f64) -> ComplexRoot {
    const LEAST: f64 = 5e-324;
    let (mut value, whole) = (z.rounded(), Float::ceil(radius));
    let mut error = shifted(Float::exp2(radius - whole), whole as i128);
    if value.re.is_finite() && value.re.abs() <= error {
        (value.re, error) = (0.0, 2.0 * error);
    }
    if !z.im.is_zero() {
        value.im = value.im.max(LEAST);
    }
    let rounding = value.re.abs() * (f64::EPSILON / 2.0) + value.im.abs() * (f64::EPSILON / 2.0);
    ComplexRoot {
        value: value + Complex64::zero(),
        error: 1.001 * (error + rounding) + 4.0 * LEAST,
    }
}
