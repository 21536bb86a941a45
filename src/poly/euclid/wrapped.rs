//! Sums of two products on a transform that is no longer than their degree.

use crate::algebra::Context;
use crate::convolution::{Cyclic, Transformed};
use crate::threads;
use alloc::vec::Vec;
use core::mem::replace;
use core::ops::Range;

/// A plan for results of degree up to and including its length, a power of two.
///
/// Halving makes degrees that are powers of two, whose top term wraps round onto the constant one.
/// The constant term is cheap to compute apart, and that separates the two.
pub(super) struct Plan<C: Context>(Cyclic<C>);

/// A transformed polynomial.
pub(super) struct Operand<C: Context> {
    constant: C::Term,
    transformed: Transformed<C::Term>,
}

impl<C: Context> Plan<C> {
    pub(super) fn new(ring: &C, degree: usize) -> Self {
        Self(Cyclic::for_reuse(ring, degree))
    }

    pub(super) fn ring(&self) -> &C {
        self.0.ring()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn forward(&self, coeffs: &[C::Term]) -> Operand<C> {
        let constant = coeffs.first().cloned().unwrap_or_else(|| self.ring().zero());
        Operand { constant, transformed: self.0.forward(coeffs) }
    }

    /// Returns `[task(0), task(1)]`, for tasks of a transform or more each.
    pub(super) fn both<T: Send>(&self, task: impl Fn(usize) -> T + Sync) -> [T; 2] {
        threads::join(2 * self.len() * size_of::<C::Term>(), || task(0), || task(1)).into()
    }

    /// Returns the coefficients `range` of `x[0]·y[0] + x[1]·y[1]` modulo `x^len − 1`.
    pub(super) fn window(
        &self,
        x: [&Operand<C>; 2],
        y: [&Operand<C>; 2],
        range: Range<usize>,
    ) -> Vec<C::Term> {
        self.0.sum_of_products(&[0, 1].map(|i| (&x[i].transformed, &y[i].transformed)), range)
    }

    /// Returns `x[0]·y[0] + x[1]·y[1]`, which is known to have at most the given degree.
    pub(super) fn dot(
        &self,
        x: [&Operand<C>; 2],
        y: [&Operand<C>; 2],
        degree: usize,
    ) -> Vec<C::Term> {
        debug_assert!(degree <= self.len());
        let ring = self.ring();
        let mut sum = self.window(x, y, 0..self.len().min(degree + 1));
        if degree == self.len() {
            let [first, second] = [0, 1].map(|i| ring.times(&x[i].constant, &y[i].constant));
            let constant = ring.plus(&first, &second);
            let top = ring.minus(&replace(&mut sum[0], constant.clone()), &constant);
            sum.reserve_exact(1);
            sum.push(top);
        }
        ring.trimmed(sum)
    }
}
