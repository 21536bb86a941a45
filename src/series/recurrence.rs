//! Series in which each term follows from the earlier ones: `g[k] = next(k, Σ f[i]·g[k−i])`, with
//! the sum over `i ≥ 1`.
//!
//! Both methods form only those sums and parts of them, so nothing grows beyond the textbook's
//! intermediate values.

use super::blocks::MIN_BLOCK;
use super::stability::FLOAT_TERMWISE;
use super::terms::{head, part, reversed_top};
use crate::algebra::shadow::Shadow;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::convolution::schoolbook_limit;
use crate::convolution::window;
use alloc::{vec, vec::Vec};

/// The length up to which a series is found term by term. Timed by the benchmark `inverse`.
pub(crate) fn recurrence_limit<R: Ring>() -> usize {
    /// The sums on words are so cheap that blocks pay later than the products alone would suggest.
    const WORD_TERMS: usize = 128;
    if R::IS_WORD && R::CARRIES_MODULUS {
        return WORD_TERMS;
    }
    if R::EXACT { schoolbook_limit::<R>().max(MIN_BLOCK).saturating_mul(2) } else { FLOAT_TERMWISE }
}

/// Returns the kind of method by which a series follows from `f`.
pub(crate) fn method_for<R: Ring>(f: &[R]) -> Method {
    if head(f, f.len()).len() <= recurrence_limit::<R>() { Method::Steps } else { Method::Products }
}

/// Returns `len` terms, one by one, in `O(len · f.len())`.
pub(super) fn by_terms<R: Ring>(f: &[R], len: usize, next: impl Fn(usize, R) -> R) -> Vec<R> {
    let mut g = vec![R::zero(); len];
    finish_terms(f, &mut g, 0, &next);
    g
}

/// Returns `len` terms in `O(M(len) log len)`: the first half, its share of the later sums by one
/// product, and then the second half.
pub(super) fn by_halves<R: Ring>(f: &[R], len: usize, next: impl Fn(usize, R) -> R) -> Vec<R> {
    let mut g = vec![R::zero(); len];
    finish_halves(f, &mut g, 0, &next);
    g
}

/// `g` holds what the terms before `start` add to the next sums -> `g` holds the next terms.
fn finish_terms<R: Ring>(f: &[R], g: &mut [R], start: usize, next: &impl Fn(usize, R) -> R) {
    let taps = part(f, 1..g.len().max(1));
    if R::IS_WORD
        && let Some(shadow) = Shadow::among(taps, taps.len())
    {
        let next = |k: usize, term: &R, sum: R| next(start + k, sum.plus(term));
        return shadow.recur(&shadow.words(taps), g.iter_mut(), next);
    }
    let taps = reversed_top(taps, g.len());
    for k in 0..g.len() {
        let reach = k.min(taps.len());
        let sum = slices::dot(&taps[taps.len() - reach..], &g[k - reach..k]);
        g[k] = next(start + k, sum.plus(&g[k]));
    }
}

/// Does what [`finish_terms`] does.
fn finish_halves<R: Ring>(f: &[R], g: &mut [R], start: usize, next: &impl Fn(usize, R) -> R) {
    let f = part(f, 0..g.len());
    if f.len() <= recurrence_limit::<R>() {
        return finish_terms(f, g, start, next);
    }
    let half = g.len().next_power_of_two() / 2;
    let (low, high) = g.split_at_mut(half);
    finish_halves(f, low, start, next);
    slices::add(high, &window(&f[1..], low, half - 1..half - 1 + high.len()));
    finish_halves(f, high, start + half, next);
}
