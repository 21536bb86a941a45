//! Evaluation and interpolation in quadratic time, on a context.

use crate::algebra::Context;
use crate::series::terms::euler_derivative;
use crate::threads::for_each;
use alloc::{vec, vec::Vec};

/// The fewest points that fill a vector.
pub(super) const FEWEST_SIDE_BY_SIDE: usize = 16;

/// The most points whose sums stay in the first-level cache.
const MOST_SIDE_BY_SIDE: usize = 512;

/// Returns the value at each point, over a finite ring.
pub(super) fn evaluate<C: Context>(ring: &C, f: &[C::Term], points: &[C::Term]) -> Vec<C::Term> {
    /// Up to this many terms, a table of powers saves nothing.
    const FEW_TERMS: usize = 5;
    let has_table = C::DELAYS_REDUCTION && f.len() > FEW_TERMS;
    if has_table && points.len() >= FEWEST_SIDE_BY_SIDE {
        return by_table(ring, f, points);
    }
    if points.len() >= FEWEST_SIDE_BY_SIDE * if size_of::<C::Term>() > 16 { 4 } else { 1 } {
        return side_by_side(ring, f, points);
    }
    points.iter().map(|x| value(ring, f, x)).collect()
}

/// Returns one value, by Horner's rule in a power of `x`.
fn value<C: Context>(ring: &C, f: &[C::Term], x: &C::Term) -> C::Term {
    /// Up to this many terms, the rule takes `x` itself, and up to the next its fourth power.
    const FEW_TERMS: [usize; 2] = [7, 96];
    if f.len() <= FEW_TERMS[0] {
        let Some((top, rest)) = f.split_last() else { return ring.zero() };
        let x = core::slice::from_ref(x);
        return rest.iter().rfold(top.clone(), |sum, c| ring.add_crossed_dot(c, &[sum], x));
    }
    if f.len() <= FEW_TERMS[1] {
        let square = ring.times(x, x);
        let powers = [ring.times(&square, &square), ring.times(&square, x), square, x.clone()];
        let (blocks, top) = f.as_chunks::<4>();
        return blocks.iter().rfold(value(ring, top, x), |sum, [c0, c1, c2, c3]| {
            ring.add_crossed_dot(c0, &[c1.clone(), c2.clone(), c3.clone(), sum], &powers)
        });
    }
    // Each of `width` interleaved sums is a polynomial in `x^width`.
    let width = f.len().isqrt().next_power_of_two().min(1024);
    let (rows, rest) = (f.len() / width, f.len() % width);
    let weights = ring.powers(&ring.one(), &ring.power(x, &[width as u64]), rows + 1);
    let mut sums = ring.zeros(width);
    ring.add_rows(&mut sums, f, width, &weights[..rows]);
    ring.add_scaled(&mut sums, &f[f.len() - rest..], &weights[rows]);
    value(ring, &sums, x)
}

/// Horner's rule on many points at once.
pub(super) fn side_by_side<C: Context>(
    ring: &C,
    f: &[C::Term],
    points: &[C::Term],
) -> Vec<C::Term> {
    let Some((top, rest)) = f.split_last() else { return ring.zeros(points.len()) };
    let mut values = vec![top.clone(); points.len()];
    let groups = values.chunks_mut(MOST_SIDE_BY_SIDE).zip(points.chunks(MOST_SIDE_BY_SIDE));
    for_each(size_of_val(points).saturating_mul(rest.len() / 16), groups, |(values, points)| {
        let (mut sums, mut next) = (values.to_vec(), values.to_vec());
        for c in rest.iter().rev() {
            next.fill(c.clone());
            ring.add_product(&mut next, &sums, points);
            core::mem::swap(&mut sums, &mut next);
        }
        values.swap_with_slice(&mut sums);
    });
    values
}

/// Returns the powers from 0 to `top` of each point, with a row for each exponent.
fn table<C: Context>(ring: &C, points: &[C::Term], top: usize) -> Vec<C::Term> {
    let mut rows = Vec::with_capacity((top + 1) * points.len());
    rows.resize(points.len(), ring.one());
    rows.extend_from_slice(points);
    for k in 2..=top {
        let start = k / 2 * points.len();
        rows.extend_from_within(start..start + points.len());
        let (known, row) = rows.split_at_mut(k * points.len());
        ring.mul(row, &known[k.div_ceil(2) * points.len()..]);
    }
    rows
}

/// Horner's rule in `x^step`, whose coefficients are sums of the rows of a table of lower powers. Only
/// about `2·√n` of the `n` products for each point are reduced.
fn by_table<C: Context>(ring: &C, f: &[C::Term], points: &[C::Term]) -> Vec<C::Term> {
    /// The number of points in one table.
    const GROUP: usize = 128;
    let step = (2 * f.len().isqrt()).min(64);
    let mut values = ring.zeros(points.len());
    let groups = values.chunks_mut(GROUP).zip(points.chunks(GROUP));
    for_each(size_of_val(points).saturating_mul(f.len() / 64), groups, |(values, points)| {
        let rows = table(ring, points, step);
        for (i, block) in f.chunks(step).rev().enumerate() {
            if i > 0 {
                ring.mul(values, &rows[step * points.len()..]);
            }
            ring.add_rows(values, &rows, points.len(), block);
        }
    });
    values
}

/// Returns `Π (x − y)` over the other points `y`, for each point `x`.
pub(super) fn slopes<C: Context>(ring: &C, points: &[C::Term]) -> Vec<C::Term> {
    if points.len() > 2 * FEWEST_SIDE_BY_SIDE {
        let mut product = vec![ring.one()];
        points.iter().for_each(|point| product = times_linear(ring, &product, point));
        return evaluate(ring, &euler_derivative(ring, &product)[1..], points);
    }
    let mut slopes = vec![ring.one(); points.len()];
    for (j, y) in points.iter().enumerate() {
        for (i, (slope, x)) in slopes.iter_mut().zip(points).enumerate() {
            if i != j {
                *slope = ring.times(slope, &ring.minus(x, y));
            }
        }
    }
    slopes
}

/// Returns the polynomial with these values, unless a difference of two points is not a unit.
pub(super) fn interpolate<C: Context>(
    ring: &C,
    points: &[C::Term],
    values: &[C::Term],
) -> Option<Vec<C::Term>> {
    /// Up to this many points, divided differences are faster than Lagrange's form.
    const FEW: usize = 4;
    if points.len() <= FEW {
        return by_differences(ring, points, values);
    }
    let mut weights = slopes(ring, points);
    ring.invert_all(&mut weights).then(|| {
        ring.mul(&mut weights, values);
        combine(ring, points, &weights)
    })
}

/// Newton's divided differences, with one inversion for all the gaps between points.
fn by_differences<C: Context>(
    ring: &C,
    points: &[C::Term],
    values: &[C::Term],
) -> Option<Vec<C::Term>> {
    let n = points.len();
    let pairs = || (1..n).flat_map(|gap| (gap..n).rev().map(move |i| (i, i - gap)));
    let mut f = values.to_vec();
    ring.with_room(n * n.saturating_sub(1) / 2, |gaps| {
        gaps.iter_mut()
            .zip(pairs())
            .for_each(|(gap, (i, j))| *gap = ring.minus(&points[i], &points[j]));
        ring.invert_all(gaps).then(|| {
            for (inverse, (i, _)) in gaps.iter().zip(pairs()) {
                f[i] = ring.times(&ring.minus(&f[i], &f[i - 1]), inverse);
            }
        })
    })?;
    for (k, point) in points.iter().enumerate().rev() {
        for i in k..n - 1 {
            f[i] = ring.minus(&f[i], &ring.times(point, &f[i + 1]));
        }
    }
    Some(f)
}

/// Returns `Σ c[i]·Π (x − points[j])` over `j ≠ i`, by taking in one point after another.
pub(super) fn combine<C: Context>(ring: &C, points: &[C::Term], c: &[C::Term]) -> Vec<C::Term> {
    // The first points are taken in place, with the terms from the top down.
    let first = c.len().min(2 * FEWEST_SIDE_BY_SIDE);
    let (mut sum, mut product) = (ring.zeros(first), ring.padded(&[ring.one()], first + 1));
    for (i, (point, c)) in points.iter().zip(&c[..first]).enumerate() {
        let factors = [ring.negated(point), c.clone()];
        for k in (1..=i).rev() {
            sum[k] =
                ring.add_crossed_dot(&sum[k], &[product[k].clone(), sum[k - 1].clone()], &factors);
        }
        sum[0] = ring.plus(&sum[0], c);
        for k in (1..=i + 1).rev() {
            product[k] = ring.add_crossed_dot(&product[k], &product[k - 1..k], &factors[..1]);
        }
    }
    sum.reverse();
    product.reverse();
    for (point, c) in points.iter().zip(c).skip(first) {
        sum = times_linear(ring, &sum, point);
        ring.add_scaled(&mut sum, &product, c);
        product = times_linear(ring, &product, point);
    }
    sum
}

/// Returns `f·(x − point)`.
fn times_linear<C: Context>(ring: &C, f: &[C::Term], point: &C::Term) -> Vec<C::Term> {
    let mut product = [&[ring.zero()], f].concat();
    ring.add_scaled(&mut product, f, &ring.negated(point));
    product
}
