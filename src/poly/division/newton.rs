//! Division by way of series, in place as in [`long`](super::long).
//!
//! Read from the top down, `a = q·b + r` says that `q` is the start of the series `a/b`. The
//! remainder has only `d` terms, so it is enough to know `q·b` modulo `x^n − 1` for some `n ≥ d`.

use super::long;
use crate::algebra::Context;
use crate::convolution::{Cyclic, Transformed};
use crate::series::inverse;
use crate::series::pivot::Pivot;
use crate::series::terms::reversed_top;
use alloc::vec::Vec;

/// Timed by the benchmark `long_dividend`.
const SHORTEST_BLOCK: usize = 64;

/// Returns the quotient of `a` by a `b` that is no longer.
pub(super) fn quotient<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
    pivot: &Pivot<C::Term>,
) -> Vec<C::Term> {
    let len = a.len() - b.len() + 1;
    let mut q = inverse::divide(ring, &reversed_top(a, len), &reversed_top(b, len), pivot, len);
    q.reverse();
    q
}

/// Divides by a `b` that is used once.
pub(super) fn divide<C: Context>(
    ring: &C,
    rest: &mut [C::Term],
    b: &[C::Term],
    pivot: &Pivot<C::Term>,
) {
    let d = b.len() - 1;
    let mut q = quotient(ring, rest, b, pivot);
    if C::FINITE && 2 * q.len() >= d {
        Wrapped::new(ring, b).subtract_multiple(rest, &q, b);
    } else {
        ring.sub(rest, &ring.window(&q, &b[..d], 0..d));
    }
    rest[d..].swap_with_slice(&mut q);
}

/// A divisor modulo `x^n − 1`, for an `n` near its degree.
struct Wrapped<C: Context> {
    plan: Cyclic<C>,
    /// `None` if the plan has no transforms.
    divisor: Option<Transformed<C::Term>>,
}

impl<C: Context> Wrapped<C> {
    fn new(ring: &C, b: &[C::Term]) -> Self {
        // A few terms past a power of two cost less to find apart than a transform twice as long.
        let d = b.len() - 1;
        let plan = Cyclic::for_sums(ring, d - d / 5, 1);
        Self { divisor: plan.has_transforms().then(|| plan.forward(b)), plan }
    }

    /// Writes `a − q·b` to the first `d` places of `a`, given that it has no more terms.
    fn subtract_multiple(&self, a: &mut [C::Term], q: &[C::Term], b: &[C::Term]) {
        let (ring, n, d) = (self.plan.ring(), self.plan.len(), b.len() - 1);
        let Some(divisor) = &self.divisor else {
            return ring.sub(a, &ring.window(q, &b[..d], 0..d));
        };
        let excess = d.saturating_sub(n);
        let mut lowest = a[..excess].to_vec();
        ring.sub(&mut lowest, &ring.window(q, b, 0..excess));

        let (r, above) = a.split_at_mut(n.min(a.len()));
        above.chunks(n).for_each(|chunk| ring.add(r, chunk));
        ring.sub(r, &self.plan.apply(q, divisor, 0..n.min(d)));

        // Place i < excess now holds r[i] + r[n + i].
        ring.sub(r, &lowest);
        above[..excess].swap_with_slice(&mut r[..excess]);
        r[..excess].swap_with_slice(&mut lowest);
    }
}

/// The transforms of a divisor and of its inverse series, over a finite ring.
pub(super) struct Prepared<C: Context> {
    wrapped: Wrapped<C>,
    plan: Cyclic<C>,
    /// The number `n` of terms of a quotient that are found at a time.
    block: usize,
    /// The quotient of `x^(d+n−1)` by the divisor, which has `n` terms.
    reciprocal: Transformed<C::Term>,
}

impl<C: Context> Prepared<C> {
    pub(super) fn new(ring: &C, b: &[C::Term], pivot: &Pivot<C::Term>) -> Self {
        let wrapped = Wrapped::new(ring, b);
        // Short products on vectors need some length to justify their call.
        let n = wrapped.plan.len().max(if C::IS_COMMON && wrapped.divisor.is_none() {
            SHORTEST_BLOCK
        } else {
            0
        });
        let mut reciprocal = inverse::invert(ring, &reversed_top(b, n), pivot, n);
        reciprocal.reverse();
        let plan = Cyclic::for_sums(ring, 2 * n, 1);
        Self { wrapped, block: n, reciprocal: plan.forward(&reciprocal), plan }
    }

    /// Divides from the top down, in blocks of `n` terms of the quotient.
    pub(super) fn divide(&self, mut rest: &mut [C::Term], b: &[C::Term], pivot: &Pivot<C::Term>) {
        let (ring, n, d) = (self.plan.ring(), self.block, b.len() - 1);
        while rest.len() > d + ring.thresholds().prepared_division {
            let count = n.min(rest.len() - d);
            let start = rest.len() - count;
            let mut q = self.plan.apply(&rest[start..], &self.reciprocal, n - 1..n - 1 + count);
            self.wrapped.subtract_multiple(&mut rest[start - d..], &q, b);
            rest[start..].swap_with_slice(&mut q);
            rest = &mut rest[..start];
        }
        long::divide(ring, rest, b, pivot);
    }
}
