//! The chirp-z transform and its inverse. `C(k)` stands for `k·(k − 1)/2`.

use crate::algebra::factorials::running_products;
use crate::algebra::{ByRef, Ring, slices};
use crate::contexts::batch_invert;
use crate::convolution::Elements;
use crate::convolution::window;
use crate::points::direct::differences;
use alloc::{vec, vec::Vec};

/// Returns `step^k·ratio^C(k)` for `k < len`, doubling the table by `C(h + k) = C(h) + C(k) + hk`.
fn chirp<R: Ring>(step: &R, ratio: &R, len: usize) -> Vec<R> {
    let mut table = Vec::with_capacity(len);
    table.extend((len > 0).then(|| ratio.power(0)));
    // With h terms in the table, these are its next term and ratio^h.
    let (mut next, mut power) = (step.clone(), ratio.clone());
    while table.len() < len {
        let h = table.len();
        table.extend_from_within(..h.min(len - h));
        slices::twist(&mut table[h..], &next, &power);
        (next, power) = (next.times(&next) * power.power(h as u64), power.times(&power));
    }
    table
}

/// Returns `f(a·r^k)` for `k < len`, or `None` unless `r` is a unit.
pub(super) fn transform<R: Ring>(f: &[R], a: &R, r: &R, len: usize) -> Option<Vec<R>> {
    let inverse = r.try_invert()?;
    let (one, terms) = (r.power(0), f.len());
    let (before, kernel) = (chirp(a, &inverse, terms), chirp(&one, r, terms + len));
    Some(correlate(f, &before, &kernel, &chirp(&one, &inverse, len)))
}

/// Returns `after[k]·Σ_j f[j]·before[j]·kernel[j + k]`, by one middle product.
///
/// As `jk = C(j + k) − C(j) − C(k)`, three chirps make this `Σ f[j]·r^(jk)`, and no square root
/// of `r` is needed.
pub(super) fn correlate<R: Ring>(f: &[R], before: &[R], kernel: &[R], after: &[R]) -> Vec<R> {
    let Some(top) = f.len().checked_sub(1) else { return vec![R::zero(); after.len()] };
    let mut terms = f.to_vec();
    slices::mul(&mut terms, before);
    terms.reverse();
    let mut sums = window(&terms, &kernel[..top + after.len()], top..top + after.len());
    slices::mul(&mut sums, after);
    sums
}

/// What interpolation at `1, r, …, r^(n−1)` needs, from closed forms in `Q_k = (1 − r)…(1 − r^k)`.
pub(super) struct Tables<R> {
    /// `1/Π_(j≠i) (r^i − r^j) = (−r^(2−n))^i·r^C(i) / (Q_i·Q_(n−1−i))`
    pub(super) weights: Vec<R>,
    /// `Π (x − r^i)`. Its coefficient of `x^(n−k)` is `(−1)^k·r^C(k)·Q_n / (Q_k·Q_(n−k))`.
    pub(super) vanishing: Vec<R>,
}

impl<R: Ring> Tables<R> {
    /// Returns `None` unless `r` and each difference of two points is a unit, and `n > 0`.
    pub(super) fn new(r: &R, n: usize) -> Option<Self> {
        let (one, last) = (r.power(0), n.checked_sub(1)?);
        let step = -r.times(&r.try_invert()?.power(last as u64));
        let mut q = differences(&one, &slices::powers(&one, r, n + 1));
        q[0] = one.clone();
        running_products(&Elements::among(&[core::slice::from_ref(&one)]), &mut q);
        let q_n = q.pop()?;
        batch_invert(&mut q).ok()?;
        let (up, down) = (&q, &q.iter().rev().cloned().collect::<Vec<R>>());

        let mut weights = chirp(&step, r, n);
        slices::mul(&mut weights, up);
        slices::mul(&mut weights, down);

        // Q_n is zero if r^n = 1, but cancels from the two outer coefficients.
        let mut vanishing = chirp(&-one, r, n + 1);
        let inner = &mut vanishing[1..n];
        slices::scale(inner, &q_n);
        slices::mul(inner, &up[1..]);
        slices::mul(inner, down);
        vanishing.reverse();
        Some(Self { weights, vanishing })
    }

    /// Returns the coefficients of the `f` with `f(r^i) = values[i]`, given the forward transform.
    ///
    /// With `c_i = values[i]·weights[i]`, `f/vanishing` is `Σ c_i/(x − r^i)`. Its coefficient of
    /// `x^(−k−1)` is `Σ c_i·r^(ik)`: term `k` of the transform of `c`.
    pub(super) fn interpolate(
        &self,
        values: &[R],
        transform: impl FnOnce(&[R]) -> Option<Vec<R>>,
    ) -> Option<Vec<R>> {
        let (mut c, n) = (values.to_vec(), values.len());
        slices::mul(&mut c, &self.weights);
        let mut series = transform(&c)?;
        series.reverse();
        Some(window(&self.vanishing[1..], &series, n - 1..2 * n - 1))
    }

    /// Returns the vanishing polynomial of the points `a·r^i`.
    pub(super) fn vanishing_from(&self, a: &R) -> Vec<R> {
        let mut coeffs: Vec<R> = self.vanishing.iter().rev().cloned().collect();
        slices::twist(&mut coeffs, &R::one(), a);
        coeffs.reverse();
        coeffs
    }

    /// Returns the weights of the points `a·r^i`, or `None` unless `a` is a unit.
    pub(super) fn weights_from(&self, a: &R) -> Option<Vec<R>> {
        let mut weights = self.weights.clone();
        slices::scale(&mut weights, &a.try_invert()?.power(self.weights.len() as u64 - 1));
        Some(weights)
    }
}
