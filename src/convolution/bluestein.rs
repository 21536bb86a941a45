//! A transform of any length as one product, by Bluestein's method.
//!
//! With the triangular numbers `T(k) = k(k+1)/2`, `jk = T(k) + T(j−1) − T(k−j)`. So
//! `y[k] = ω^T(k) · Σ (x[j]·ω^T(j−1)) · ω^−T(k−j)`, and no square root of `ω` is needed.

use super::{Cyclic, Elements, Transformed};
use crate::algebra::{Job, Ring, Transform, Unity, slices};
use crate::fft::for_each_column;
use alloc::{vec, vec::Vec};

pub(crate) struct Bluestein<R: Ring> {
    plan: Cyclic<Elements<R>>,
    /// `ω^T(k−1)` for `k` from 0 to `n`.
    chirp: Vec<R>,
    filter: Transformed<R>,
}

impl<R: Ring> Bluestein<R> {
    pub(crate) fn new(root: &Unity<R>, scale: Option<&R>) -> Self {
        let (n, powers) = (root.order(), root.powers());
        let exponent = |k: usize| (k as u64 * k.saturating_sub(1) as u64 / 2 % n as u64) as usize;
        let plan = Cyclic::for_sums(&Elements::among(&[&[root.one()]]), 2 * n - 1, 1);
        let mut filter = vec![R::zero(); plan.len()];
        for d in 0..n {
            // T(−d) = T(d − 1).
            filter[d] = powers[(n - exponent(d + 1)) % n].clone();
            filter[(plan.len() - d) % plan.len()] = powers[(n - exponent(d)) % n].clone();
        }
        scale.iter().for_each(|scale| slices::scale(&mut filter, scale));
        let chirp = (0..=n).map(|k| powers[exponent(k)].clone()).collect();
        Self { filter: plan.forward(&filter), plan, chirp }
    }
}

impl<R: Ring> Transform<R> for Bluestein<R> {
    fn run(&self, values: &mut [R], job: Job) -> bool {
        for_each_column(values, job.width, |column| {
            slices::mul(column, &self.chirp);
            let mut sums = self.plan.apply(column, &self.filter, 0..column.len());
            column.swap_with_slice(&mut sums);
            slices::mul(column, &self.chirp[1..]);
        });
        true
    }
}
