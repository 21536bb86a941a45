//! A transform of any length as one product, by Bluestein's method.
//!
//! With the triangular numbers `T(k) = k(k+1)/2`, `jk = T(k) + T(j−1) − T(k−j)`. So
//! `y[k] = ω^T(k) · Σ (x[j]·ω^T(j−1)) · ω^−T(k−j)`, and no square root of `ω` is needed.

use crate::algebra::{Context, Job, Ring, Transform, Unity};
use crate::contexts::{algorithm, in_context};
use crate::convolution::Cyclic;
use crate::fft::for_each_column;
use alloc::{boxed::Box, vec::Vec};

/// Prepares the transform with `root`, followed by a product with `scale`.
pub(super) fn transform<R: Ring>(root: &Unity<R>, scale: Option<&R>) -> Box<dyn Transform<R>> {
    let one = [root.one()];
    let (powers, scale) = (&root.powers()[..], core::slice::from_ref(scale.unwrap_or(&one[0])));
    in_context!(&one, |ring, powers, scale| {
        let (ring, map) = (ring.clone(), on_context(ring, powers, &scale[0]));
        Box::new(Columns(move |column: &[R]| ring.export(map(ring.import(column).to_vec()))))
    })
}

struct Columns<F>(F);

impl<R: Ring, F: Fn(&[R]) -> Vec<R> + Send + Sync + 'static> Transform<R> for Columns<F> {
    fn run(&self, values: &mut [R], job: Job) -> bool {
        for_each_column(values, job.width, |column| column.swap_with_slice(&mut self.0(column)));
        true
    }
}

type Map<T> = Box<dyn Fn(Vec<T>) -> Vec<T> + Send + Sync>;

algorithm! {
    /// Takes every power of the root.
    fn on_context<C: Context>(ring: &C, powers: &[C::Term], scale: &C::Term) -> Map<C::Term> {
        let n = powers.len();
        let exponent = |k: usize| (k as u64 * k.saturating_sub(1) as u64 / 2 % n as u64) as usize;
        let plan = Cyclic::for_sums(ring, 2 * n - 1, 1);
        let mut filter = ring.zeros(plan.len());
        for d in 0..n {
            // T(−d) = T(d − 1).
            filter[d] = powers[(n - exponent(d + 1)) % n].clone();
            filter[(plan.len() - d) % plan.len()] = powers[(n - exponent(d)) % n].clone();
        }
        let filter = plan.forward(&ring.scaled(filter, scale));
        let chirp = Vec::from_iter((0..=n).map(|k| powers[exponent(k)].clone()));
        Box::new(move |mut terms| {
            plan.ring().mul(&mut terms, &chirp);
            let mut sums = plan.apply(&terms, &filter, 0..n);
            plan.ring().mul(&mut sums, &chirp[1..]);
            sums
        })
    }
}
