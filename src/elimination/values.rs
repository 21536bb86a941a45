//! Resultants in two variables over a finite field, by evaluation and interpolation.

use crate::algebra::room::{check_room_like, check_work};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Ring, one_among};
use crate::contexts::in_context;
use crate::error::{Result, check_limit};
use crate::points::{PointSet, Points};
use crate::poly::{Poly, degree, resultant};
use crate::threads;
use alloc::{borrow::ToOwned, vec::Vec};

/// Returns a bound on the resultant's degree: the lesser of those from the degrees in the inner variable,
/// and from the total degrees.
pub(super) fn degree_bound<R: Ring>(a: &Poly<Poly<R>>, b: &Poly<Poly<R>>) -> Result<usize> {
    let [m, n] = [a, b].map(|f| degree(f) as u128);
    let by_weight = |weight: usize| {
        let [a, b] = [a, b].map(|f| {
            let degrees =
                f.coeffs().iter().enumerate().filter_map(|(i, c)| Some(c.degree()? + weight * i));
            degrees.max().unwrap_or(0) as u128
        });
        n * a + m * b - weight as u128 * m * n
    };
    check_limit(by_weight(0).min(by_weight(1)) + 1).map(|len| len - 1)
}

/// Checks that there is the time for a resultant at each point, so many times over.
pub(super) fn check_points<R: Ring>(
    a: &Poly<R>,
    b: &Poly<R>,
    points: usize,
    times: usize,
) -> Result<()> {
    // A long resultant takes the half-gcd.
    let each = (degree(a) + degree(b)) as u64 * (degree(a).min(degree(b)) as u64).min(1024);
    check_work(points, each.saturating_mul(times as u64))
}

/// Returns `None` if the field has too few integers at which neither leading term vanishes.
pub(super) fn by_values<R: Ring>(
    a: &Poly<Poly<R>>,
    b: &Poly<Poly<R>>,
    len: usize,
) -> Result<Option<Poly<R>>> {
    let leads = [a, b].map(|f| &f[degree(f)]);
    let one = one_among(&leads.map(Poly::terms));
    let (like, count) = (core::slice::from_ref(&one), len + degree(leads[0]) + degree(leads[1]));
    check_points(a, b, len, 1)?;
    check_room_like(like, count.saturating_mul(degree(a) + degree(b) + 2), Method::Steps)?;
    let mut points = Vec::from_iter((0..count).map(|k| one.times_int(k)));
    if points[1..].iter().any(R::is_zero) {
        return Ok(None);
    }
    if count > len {
        let mut values = (leads[0] * leads[1]).evaluate_many(&points).into_iter();
        points.retain(|_| values.next().is_some_and(|value| !value.is_zero()));
        // Modulo a composite number, a polynomial may have more roots than its degree.
        if points.len() < len {
            return Ok(None);
        }
        points.truncate(len);
    }
    let points = Points::new(points);
    let values = in_context!(like, |ring| {
        let tables = [a, b].map(|f| {
            Vec::from_iter(f.coeffs().iter().map(|c| ring.import(&points.evaluate(c)).to_vec()))
        });
        let at = |k: usize| {
            let [a, b] = tables
                .each_ref()
                .map(|rows| Vec::from_iter(rows.iter().map(|row| row[k].to_owned())));
            resultant(ring, &a, &b)
        };
        let work = len.saturating_mul(degree(a) * degree(b)).saturating_mul(size_of::<R>());
        ring.export(threads::map(work, 0..len, at).into_iter().collect::<Result<_>>()?)
    });
    points.interpolate(&values).map(Some)
}
