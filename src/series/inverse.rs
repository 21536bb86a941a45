//! Inverses and quotients of series, on a context.
//!
//! The quotient `q = a/f` solves `f·q = a`, so `q[k] = (a[k] − Σ f[i]·q[k−i]) / f[0]`.

use super::blocks::{Blocks, MIN_BLOCK};
use super::pivot::Pivot;
use super::recurrence::{by_halves, finish_terms};
use super::terms::part;
use crate::algebra::Context;
use crate::contexts::algorithm;
use alloc::vec::Vec;

/// Returns the first `len` terms of `1/f`, where `pivot` divides by `f[0]`.
pub(crate) fn invert<C: Context>(
    ring: &C,
    f: &[C::Term],
    pivot: &Pivot<C::Term>,
    len: usize,
) -> Vec<C::Term> {
    divide(ring, &[ring.one()], f, pivot, len)
}

algorithm! {
    /// Returns the first `len` terms of `a/f`, where `pivot` divides by `f[0]`.
    pub(crate) fn divide<C: Context>(
        ring: &C,
        a: &[C::Term],
        f: &[C::Term],
        pivot: &Pivot<C::Term>,
        len: usize,
    ) -> Vec<C::Term> {
        let (a, f, limits) = (ring.head(a, len), ring.head(f, len), ring.thresholds());
        if !C::FINITE {
            return by_halves(ring, f, len, next_term(ring, a, pivot));
        }
        // Over many terms, even a short divisor justifies products on vectors.
        let share = if limits.newton > 0 && len > 8 * f.len() { 4 } else { 1 };
        if f.len() <= limits.recurrence / share || ring.has_fast_rows(len, f.len()) {
            let mut q = ring.padded(a, len);
            by_recurrence(ring, &mut q, a.len(), f, pivot);
            q
        } else if f.len() <= limits.newton.max(MIN_BLOCK) {
            by_newton(ring, a, f, pivot, len)
        } else {
            by_blocks(ring, a, f, pivot, len)
        }
    }
}

/// The recurrence of the quotient.
pub(super) fn next_term<C: Context>(
    ring: &C,
    a: &[C::Term],
    pivot: &Pivot<C::Term>,
) -> impl Fn(usize, C::Term) -> C::Term {
    |k, sum| pivot.divide(ring, ring.minus(a.get(k).unwrap_or(&ring.zero()), &sum))
}

/// Divides in place, over a finite ring. `q` is zero from `live` on.
#[inline]
pub(super) fn by_recurrence<C: Context>(
    ring: &C,
    q: &mut [C::Term],
    live: usize,
    f: &[C::Term],
    pivot: &Pivot<C::Term>,
) {
    /// Up to this many terms, a copy of `f` costs more than it saves.
    const FEW: usize = 3;
    if q.len() <= FEW || !C::IS_WORD && q.len() <= 8.min(2 * f.len()) {
        for k in 0..q.len() {
            let reach = k.min(f.len() - 1);
            let sum = ring.add_crossed_dot(&ring.zero(), &q[k - reach..k], &f[1..=reach]);
            q[k] = pivot.divide(ring, ring.minus(&q[k], &sum));
        }
        return;
    }
    // Dividing beforehand takes a product off the chain from one term to the next.
    ring.with_room(f.len(), |taps| {
        taps.clone_from_slice(f);
        ring.scale(&mut taps[1..], &ring.negated(&pivot.divide(ring, ring.one())));
        pivot.divide_all(ring, &mut q[..live]);
        if C::IS_WORD && ring.has_fast_rows(q.len(), f.len()) {
            ring.eliminate(q, q.len(), &taps[1..]);
        } else {
            finish_terms(ring, taps, q, 0, &|_, sum| sum);
        }
    });
}

/// With `m` terms of `h = 1/f`, the next `m` terms of `q` are those of `h·(a − f·q)`.
fn by_newton<C: Context>(
    ring: &C,
    a: &[C::Term],
    f: &[C::Term],
    pivot: &Pivot<C::Term>,
    len: usize,
) -> Vec<C::Term> {
    let m = len.div_ceil(2).min(f.len().max(32));
    let h = invert(ring, f, pivot, m);
    let mut q = Vec::with_capacity(len);
    if a == [ring.one()] {
        q.extend_from_slice(&h);
    } else {
        q.append(&mut ring.window(a, &h, 0..m));
    }
    for start in (m..len).step_by(m) {
        let end = len.min(start + m);
        let mut excess = ring.window(f, &q, start..end);
        ring.sub(&mut excess, part(a, start..end));
        q.append(&mut ring.window(&excess, &h, 0..end - start));
        ring.negate(&mut q[start..]);
    }
    q
}

/// `q_j = (a_j − carry)/f_0`, at five transforms a block.
fn by_blocks<C: Context>(
    ring: &C,
    a: &[C::Term],
    f: &[C::Term],
    pivot: &Pivot<C::Term>,
    len: usize,
) -> Vec<C::Term> {
    let blocks = Blocks::new(ring, len, f.len());
    let first = invert(ring, f, pivot, blocks.size());
    let minus_inverse = blocks.forward(&Vec::from_iter(first.iter().map(|c| ring.negated(c))));
    blocks.extend(f, if a == [ring.one()] { first } else { Vec::new() }, len, |start, mut carry| {
        ring.sub(&mut carry, part(a, start..len));
        blocks.low_product(&carry, &minus_inverse)
    })
}
