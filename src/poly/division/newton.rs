//! Division by way of series, in place as in [`long`](super::long).
//!
//! Read from the top down, `a = q·b + r` says that `q` is the start of the series `a/b`. The
//! remainder has only `d` terms, so it is enough to know `q·b` modulo `x^n − 1` for some `n ≥ d`.

use super::long;
use crate::algebra::{Facts, Ring, one_among, slices};
use crate::convolution::{Cyclic, Transformed, window};
use crate::error::or_panic;
use crate::series::inverse;
use crate::series::pivot::Pivot;
use crate::series::stability::low_product;
use crate::series::terms::reversed_top;
use alloc::vec::Vec;

/// Returns the quotient of `a` by a `b` that is no longer.
pub(super) fn quotient<R: Ring>(a: &[R], b: &[R], pivot: &Pivot<R>) -> Vec<R> {
    let (len, one) = (a.len() - b.len() + 1, one_among(&[b, a]));
    let mut q = inverse::divide(&reversed_top(a, len), &reversed_top(b, len), pivot, len, &one);
    q.reverse();
    q
}

/// Divides by a `b` that is used once.
pub(super) fn divide<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let d = b.len() - 1;
    let mut q = quotient(rest, b, pivot);
    if R::FINITE && 2 * q.len() >= d {
        Wrapped::new(b, &one_among(&[b, rest])).subtract_multiple(rest, &q, b);
    } else {
        slices::sub(rest, &or_panic(low_product(&q, &b[..d], d)));
    }
    rest[d..].swap_with_slice(&mut q);
}

/// A divisor modulo `x^n − 1`, for an `n` near its degree.
struct Wrapped<R: Ring> {
    plan: Cyclic<R>,
    /// `None` if the plan has no transforms.
    divisor: Option<Transformed<R>>,
}

impl<R: Ring> Wrapped<R> {
    fn new(b: &[R], one: &R) -> Self {
        // A few terms past a power of two cost less to find apart than a transform twice as long.
        let d = b.len() - 1;
        let plan = Cyclic::new(d - d / 5, one);
        Self { divisor: plan.has_transforms().then(|| plan.forward(b)), plan }
    }

    /// Writes `a − q·b` to the first `d` places of `a`, given that it has no more terms.
    fn subtract_multiple(&self, a: &mut [R], q: &[R], b: &[R]) {
        let (n, d) = (self.plan.len(), b.len() - 1);
        let Some(divisor) = &self.divisor else {
            return slices::sub(a, &window(q, &b[..d], 0..d));
        };
        let excess = d.saturating_sub(n);
        let mut lowest = a[..excess].to_vec();
        slices::sub(&mut lowest, &window(q, b, 0..excess));

        let (r, above) = a.split_at_mut(n.min(a.len()));
        above.chunks(n).for_each(|chunk| slices::add(r, chunk));
        slices::sub(r, &self.plan.apply(q, divisor, 0..n.min(d)));

        // Place i < excess now holds r[i] + r[n + i].
        slices::sub(r, &lowest);
        above[..excess].swap_with_slice(&mut r[..excess]);
        r[..excess].swap_with_slice(&mut lowest);
    }
}

/// The transforms of a divisor and of its inverse series, over a modular ring.
pub(super) struct Prepared<R: Ring> {
    wrapped: Wrapped<R>,
    plan: Cyclic<R>,
    /// The quotient of `x^(d+n−1)` by the divisor, which has `n` terms.
    reciprocal: Transformed<R>,
}

impl<R: Ring> Prepared<R> {
    pub(super) fn new(b: &[R], pivot: &Pivot<R>, one: &R) -> Self {
        let wrapped = Wrapped::new(b, one);
        let n = wrapped.plan.len();
        let mut reciprocal = inverse::divide(&[R::one()], &reversed_top(b, n), pivot, n, one);
        reciprocal.reverse();
        let plan = Cyclic::new(2 * n, one);
        Self { wrapped, reciprocal: plan.forward(&reciprocal), plan }
    }

    /// Divides from the top down, in blocks of `n` terms of the quotient.
    pub(super) fn divide(&self, mut rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
        let (n, d) = (self.wrapped.plan.len(), b.len() - 1);
        while rest.len() > d + long::prepared_limit::<R>() {
            let count = n.min(rest.len() - d);
            let start = rest.len() - count;
            let mut q = self.plan.apply(&rest[start..], &self.reciprocal, n - 1..n - 1 + count);
            self.wrapped.subtract_multiple(&mut rest[start - d..], &q, b);
            rest[start..].swap_with_slice(&mut q);
            rest = &mut rest[..start];
        }
        long::divide(rest, b, pivot);
    }
}
