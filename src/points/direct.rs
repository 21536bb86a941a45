//! The quadratic algorithms: for few points, and for floats and integers at any size.

use super::few;
use crate::algebra::double::Wide;
use crate::algebra::{ByRef, Facts, Ring, magnitude, one_among, shortcut, slices};
use crate::convolution::Elements;
use crate::convolution::rescaled::largest;
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::series::pivot::Pivot;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_traits::Float;

/// Returns the value at each point, by Horner's rule on many points side by side.
pub(super) fn evaluate<R: Ring>(coeffs: &[R], points: &[R]) -> Vec<R> {
    shortcut!(R::values(coeffs, points)).unwrap_or_else(|| {
        if points.len()
            < few::FEWEST_SIDE_BY_SIDE * if R::FINITE && size_of::<R>() > 16 { 4 } else { 1 }
        {
            return points.iter().map(|x| slices::horner(coeffs, x)).collect();
        }
        few::side_by_side(&Elements::among(&[]), coeffs, points)
    })
}

/// Returns the polynomials `x − root`.
pub(super) fn linear_factors<R: Ring>(roots: &[R]) -> Vec<Poly<R>> {
    let one = one_among(&[roots]);
    let negated = |root: &R| if R::CARRIES_MODULUS { -root.times(&one) } else { root.negated() };
    roots.iter().map(|root| Poly::new(vec![negated(root), one.clone()])).collect()
}

/// Returns `x − point` for each point.
pub(super) fn differences<R: Ring>(x: &R, points: &[R]) -> Vec<R> {
    let mut differences = vec![x.times(&one_among(&[points])); points.len()];
    slices::sub(&mut differences, points);
    differences
}

/// Returns `Π (x − point)`. On floats only the result can overflow.
pub(super) fn product_of_differences<R: Ring>(x: &R, points: &[R]) -> R {
    let factors = differences(x, points);
    if !R::EXACT
        && let Some(floats) = R::FLOATS
    {
        let product = Wide::product(factors.iter().map(floats.to_complex));
        return (floats.from_complex)(product.rounded());
    }
    if factors.iter().any(R::is_zero) {
        return R::zero() * one_among(&[&factors]);
    }
    factors.iter().fold(one_among(&[from_ref(x)]), |product, factor| product.times(factor))
}

/// Explains why the differences between point `index` and the others have no inverse.
pub(super) fn blame<R: Ring>(points: &[R], index: usize) -> Error {
    match (0..points.len()).find(|&i| i != index && points[i] == points[index]) {
        Some(other) => Error::DuplicatePoint { first: index.min(other), second: index.max(other) },
        None => Error::NotInvertible { index },
    }
}

/// Checks that any two points differ by a unit.
pub(super) fn check_distinct<R: Ring>(points: &[R]) -> Result<()> {
    let clash = |x: &R, y: &R| if R::EXACT { x.minus(y).try_invert().is_none() } else { x == y };
    let culprit = (0..points.len()).find(|&i| points[i + 1..].iter().any(|y| clash(&points[i], y)));
    culprit.map_or(Ok(()), |index| Err(blame(points, index)))
}

/// Interpolates in Newton's basis, with the points in Leja order.
pub(super) fn interpolate<R: Ring>(points: &[R], values: &[R]) -> Result<Poly<R>> {
    if let Some(coeffs) = shortcut!(R::interpolant(points, values)) {
        return Ok(Poly::new(coeffs));
    }
    check_distinct(points)?;
    let order = if !R::EXACT && !R::IS_FLOAT && magnitude(points) > 0.0 {
        leja_order_by_inverses(points)
    } else {
        Poly::<R>::leja_order(&linear_factors(points))
    };
    if R::IS_FLOAT
        && let Some(floats) = R::FLOATS
        && is_graded(values, &order)
    {
        let [points, values] =
            [points, values].map(|x| Vec::from_iter(x.iter().map(|x| floats.widen(x))));
        return Ok(Poly::new(floats.narrow(&by_newton(&points, &values, &order)?)));
    }
    by_newton(points, values, &order).map(Poly::new)
}

/// Returns Leja order in a ring that is built on floats. Two points are as near as the inverse of
/// their difference is large.
fn leja_order_by_inverses<R: Ring>(points: &[R]) -> Vec<usize> {
    let bits = |x: &R| Float::log2(magnitude(from_ref(x)));
    let mut waiting = Vec::from_iter(points.iter().map(bits).enumerate());
    let mut order = Vec::new();
    while let Some(next) = (0..waiting.len()).max_by(|&i, &j| waiting[i].1.total_cmp(&waiting[j].1))
    {
        let (chosen, _) = waiting.swap_remove(next);
        for (i, height) in &mut waiting {
            let nearness = points[*i].minus(&points[chosen]).try_invert();
            let so_far = if order.is_empty() { 0.0 } else { *height };
            *height = so_far - nearness.as_ref().map_or(f64::INFINITY, bits);
        }
        order.push(chosen);
    }
    order
}

/// Tells whether the rounding of the largest values would swamp those at the last points, which
/// weigh most in the result.
fn is_graded<R: Ring>(values: &[R], order: &[usize]) -> bool {
    const MAX_RATIO: f64 = 32.0;
    let last = Vec::from_iter(order.iter().rev().take(2).map(|&i| values[i].clone()));
    largest(values) > MAX_RATIO * largest(&last)
}

/// The basis is `N_k = s_k·(x − x_(k−1))·N_(k−1)`, with `s_k` such that `N_k(x_k) = 1`. In Leja
/// order `|N_k| ≤ 1` at every point: it is Gaussian elimination with partial pivoting.
fn by_newton<R: Ring>(points: &[R], values: &[R], order: &[usize]) -> Result<Vec<R>> {
    let (n, ring) = (points.len(), &Elements::among(&[points, values]));
    let sorted = |list: &[R]| order.iter().map(|&i| list[i].clone()).collect::<Vec<R>>();
    let (points, mut newton) = (sorted(points), sorted(values));

    // From index k on, `basis` holds the values of ±N_k and `newton` what is still to be matched.
    let (mut basis, mut scales) = (vec![R::one(); n], Vec::with_capacity(n));
    for k in 0..n {
        let scale = Pivot::new(ring, &basis[k]).ok_or(Error::NotInvertible { index: order[k] })?;
        let (later, coefficient) = (k + 1.., newton[k].negated());
        scale.divide_all(ring, &mut basis[later.clone()]);
        slices::add_scaled(&mut newton[later.clone()], &basis[later.clone()], &coefficient);
        slices::mul(&mut basis[later.clone()], &differences(&points[k], &points[later]));
        scales.push(scale);
    }

    // Horner's rule in that basis, with the factors written `x_k − x` as they were above.
    let mut coeffs = Vec::new();
    for k in (0..n).rev() {
        let mut next = vec![R::zero(); coeffs.len() + 1];
        next[0] = newton[k].clone();
        slices::add_scaled(&mut next, &coeffs, &points[k]);
        slices::sub(&mut next[1..], &coeffs);
        scales[k].divide_all(ring, &mut next);
        coeffs = next;
    }
    Ok(coeffs)
}
