//! Series in which each term follows from the earlier ones: `g[k] = next(k, Σ f[i]·g[k−i])`, with
//! the sum over `i ≥ 1`.
//!
//! Both methods form only those sums and parts of them, so nothing grows beyond the textbook's
//! intermediate values.

use super::terms::{head, part, reversed_top};
use crate::algebra::size::Method;
use crate::algebra::{Context, Ring};
use crate::convolution::Elements;
use alloc::vec::Vec;

/// Returns the kind of method by which a series follows from `f`.
pub(crate) fn method_for<R: Ring>(f: &[R]) -> Method {
    let limit = Elements::<R>::among(&[]).thresholds().recurrence;
    if f.len() <= limit || head(f, f.len()).len() <= limit {
        Method::Steps
    } else {
        Method::Products
    }
}

/// Returns `len` terms, one by one, in `O(len · f.len())`.
pub(super) fn by_terms<C: Context>(
    ring: &C,
    f: &[C::Term],
    len: usize,
    next: impl Fn(usize, C::Term) -> C::Term,
) -> Vec<C::Term> {
    let mut g = ring.zeros(len);
    finish_terms(ring, f, &mut g, 0, &next);
    g
}

/// Returns `len` terms in `O(M(len) log len)`: the first half, its share of the later sums by one
/// product, and then the second half.
pub(super) fn by_halves<C: Context>(
    ring: &C,
    f: &[C::Term],
    len: usize,
    next: impl Fn(usize, C::Term) -> C::Term,
) -> Vec<C::Term> {
    let mut g = ring.zeros(len);
    finish_halves(ring, f, &mut g, 0, &next);
    g
}

/// `g` holds what the terms before `start` add to the next sums -> `g` holds the next terms.
pub(super) fn finish_terms<C: Context>(
    ring: &C,
    f: &[C::Term],
    g: &mut [C::Term],
    start: usize,
    next: &impl Fn(usize, C::Term) -> C::Term,
) {
    let taps = part(f, 1..g.len().max(1));
    if C::DELAYS_REDUCTION {
        for k in 0..g.len() {
            let reach = k.min(taps.len());
            g[k] = next(start + k, ring.add_crossed_dot(&g[k], &g[k - reach..k], &taps[..reach]));
        }
        return;
    }
    let taps = reversed_top(taps, g.len());
    for k in 0..g.len() {
        let reach = k.min(taps.len());
        let sum = ring.dot(&taps[taps.len() - reach..], &g[k - reach..k]);
        g[k] = next(start + k, ring.plus(&sum, &g[k]));
    }
}

/// Does what [`finish_terms`] does.
fn finish_halves<C: Context>(
    ring: &C,
    f: &[C::Term],
    g: &mut [C::Term],
    start: usize,
    next: &impl Fn(usize, C::Term) -> C::Term,
) {
    let f = part(f, 0..g.len());
    if f.len() <= ring.thresholds().recurrence {
        return finish_terms(ring, f, g, start, next);
    }
    let half = g.len().next_power_of_two() / 2;
    let (low, high) = g.split_at_mut(half);
    finish_halves(ring, f, low, start, next);
    ring.add(high, &ring.window(&f[1..], low, half - 1..half - 1 + high.len()));
    finish_halves(ring, f, high, start + half, next);
}
