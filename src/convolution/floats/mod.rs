//! Products of floats that keep their small terms.
//!
//! A direct sum errs by `ε` times its own summands, but a product by FFT adds noise of about
//! `ε·‖a‖·‖b‖` to every term. Here each term's error is small beside the Newton polygon of `|a|·|b|`,
//! which is the upper concave hull of the logarithms of its terms.
//!
//! Operands of even size take one FFT, and only the ends of their product are computed again. Others
//! are cut into [`pieces`] that lie near their own polygons, and each pair of those is [`tilted`].

mod pieces;
mod polygon;
mod spread;
mod tilted;

use super::choice::reach;
use super::rescaled::is_finite;
use super::schoolbook::{self, support};
use super::thresholds::{
    FEW_TERMS, FLOAT_AREA, FLOATS, GRADED_PAIR, GRADED_TERMWISE, MOST_TERMWISE,
};
use crate::algebra::product_len;
use crate::algebra::{Facts, Ring, slices};
use crate::num::word::gcd;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_complex::Complex64;
pub(crate) use spread::Spread;

/// Returns the coefficients `range` of a product by the fastest method, whatever its noise.
pub(crate) type Noisy<R> = fn(&[R], &[R], Range<usize>) -> Vec<R>;

/// Returns the coefficients `range`, which all exist, of `a·b`.
#[inline(never)]
pub(super) fn window<R: Ring>(a: &[R], b: &[R], range: Range<usize>, noisy: Noisy<R>) -> Vec<R> {
    if range.is_empty() {
        return Vec::new();
    }
    let (a, b, range) = reach(a, b, range);
    // A square saves one transform of the three.
    let area = if core::ptr::eq(a, b) { FLOAT_AREA / 3 * 2 } else { FLOAT_AREA };
    let is_small = a.len().saturating_mul(b.len()) <= area;
    if is_small || a.len().min(b.len()) <= FLOATS.schoolbook || range.len() <= FEW_TERMS {
        return schoolbook::window(a, b, range);
    }
    if a[1].is_zero()
        && b[1].is_zero()
        && let Some(terms) = deflated(a, b, range.clone(), noisy)
    {
        return terms;
    }
    even(a, b, range.clone(), noisy).unwrap_or_else(|| graded(a, b, range, noisy))
}

fn even<R: Ring>(a: &[R], b: &[R], range: Range<usize>, noisy: Noisy<R>) -> Option<Vec<R>> {
    let of_a = Spread::of(a);
    let of_b = if core::ptr::eq(a, b) { of_a } else { Spread::of(b) };
    let trusted = of_a.trusted::<R>(&of_b)?;
    with_sound_ends(a, b, range.clone(), trusted, || noisy(a, b, range), noisy)
}

/// Returns the coefficients `range` of `a·b`: those that are `trusted` from `by_fft`, and the rest
/// from shorter products. It declines if the rest are many.
#[inline]
pub(crate) fn with_sound_ends<R: Ring>(
    a: &[R],
    b: &[R],
    range: Range<usize>,
    trusted: Range<usize>,
    by_fft: impl FnOnce() -> Vec<R>,
    noisy: Noisy<R>,
) -> Option<Vec<R>> {
    // The first and the last term are single products, and are never left to the FFT.
    let start = trusted.start.max(range.start).max(1);
    let end = trusted.end.min(range.end).min(product_len(a, b) - 1);
    if (start..end).len() <= range.len() / 2 {
        return None;
    }
    let mut terms = by_fft();
    for rest in [range.start..start, end..range.end] {
        let terms = &mut terms[rest.start - range.start..rest.end - range.start];
        if rest.len() <= FEW_TERMS / 2 {
            terms.iter_mut().zip(rest).for_each(|(term, k)| *term = schoolbook::term(a, b, k));
        } else {
            terms.swap_with_slice(&mut window(a, b, rest, noisy));
        }
    }
    Some(terms)
}

/// Multiplies polynomials in `x^stride` as such, which leaves exact zeros between their terms.
fn deflated<R: Ring>(a: &[R], b: &[R], range: Range<usize>, noisy: Noisy<R>) -> Option<Vec<R>> {
    let stride = (a.iter().enumerate().chain(b.iter().enumerate()))
        .filter(|(_, c)| !c.is_zero())
        .try_fold(0, |stride, (i, _)| {
        Some(gcd(stride, i as u64)).filter(|&stride| stride != 1)
    })?;
    if stride == 0 || !is_finite(a) || !is_finite(b) {
        return None;
    }
    let stride = stride as usize;
    let [a, b] = [a, b].map(|x| Vec::from_iter(x.iter().step_by(stride).cloned()));
    let inner = range.start.div_ceil(stride)..range.end.div_ceil(stride).min(product_len(&a, &b));
    let mut terms = vec![R::zero(); range.len()];
    for (k, term) in inner.clone().zip(window(&a, &b, inner, noisy)) {
        terms[k * stride - range.start] = term;
    }
    Some(terms)
}

fn graded<R: Ring>(a: &[R], b: &[R], range: Range<usize>, noisy: Noisy<R>) -> Vec<R> {
    if !is_finite(a) || !is_finite(b) {
        return with_infinities(a, b, range, noisy);
    }
    let (from_a, from_b) = (support(a), support(b));
    let mut terms = vec![R::zero(); range.len()];
    let mut add = |shift: usize, wanted: Range<usize>, part: Vec<R>| {
        slices::add(&mut terms[shift + wanted.start - range.start..], &part);
    };
    if from_a.len() < a.len() || from_b.len() < b.len() {
        let (shift, a, b) = (from_a.start + from_b.start, &a[from_a], &b[from_b]);
        let wanted = pieces::within(&range, shift, product_len(a, b));
        if !wanted.is_empty() {
            add(shift, wanted.clone(), window(a, b, wanted, noisy));
        }
        return terms;
    }
    if is_cheap(a, b, 0) {
        return schoolbook::sparse_window(a, b, range);
    }
    let (of_a, of_b) = (pieces::cut(a), (!core::ptr::eq(a, b)).then(|| pieces::cut(b)));
    let of_b = of_b.as_ref().unwrap_or(&of_a);
    if is_cheap(a, b, of_a.len() * of_b.len()) {
        return schoolbook::sparse_window(a, b, range);
    }
    pieces::for_each_pair(&of_a, of_b, &range, &mut |x, y, wanted| {
        let part = if is_cheap(x.terms, y.terms, 0) {
            schoolbook::sparse_window(x.terms, y.terms, wanted.clone())
        } else {
            even(x.terms, y.terms, wanted.clone(), noisy)
                .unwrap_or_else(|| tilted::window(x, y, wanted.clone(), noisy))
        };
        add(x.start + y.start, wanted, part);
    });
    terms
}

/// Tells whether direct sums beat the tilted products of this many pairs of pieces.
fn is_cheap<R: Ring>(a: &[R], b: &[R], pairs: usize) -> bool {
    let terms = (a.len() + b.len() + pairs * GRADED_PAIR) as u64;
    schoolbook::sparse_work(a, b) <= GRADED_TERMWISE as u64 * terms
}

/// Multiplies the finite terms, and then adds what each other one gives to the terms that it reaches.
/// If that would take too long, those are all not a number.
fn with_infinities<R: Ring>(a: &[R], b: &[R], range: Range<usize>, noisy: Noisy<R>) -> Vec<R> {
    let floats = R::FLOATS.expect("the ring is one of floats");
    let is_finite = |c: &R| (floats.to_complex)(c).is_finite();
    let finite = |c: &R| if is_finite(c) { c.clone() } else { R::zero() };
    let [finite_a, finite_b] = [a, b].map(|x| Vec::from_iter(x.iter().map(finite)));
    let mut terms = window(&finite_a, &finite_b, range.clone(), noisy);
    for (factors, row) in [(a, b), (b, a)] {
        let others = factors.iter().enumerate().filter(|(_, c)| !is_finite(c));
        let is_summed = others.clone().count() as u64 * row.len() as u64 <= MOST_TERMWISE / 2;
        // The terms from the start of the current row up to this one are not numbers already.
        let mut spoilt = range.start;
        for (i, factor) in others {
            let reached = spoilt.max(i).min(range.end)..range.end.min(i + row.len());
            if reached.is_empty() {
                continue;
            }
            let terms = &mut terms[reached.start - range.start..reached.end - range.start];
            if is_summed && !(floats.to_complex)(factor).is_nan() {
                slices::add_scaled(terms, &row[reached.start - i..], factor);
            } else {
                terms.fill((floats.from_complex)(Complex64::new(f64::NAN, f64::NAN)));
                spoilt = reached.end;
            }
        }
    }
    terms
}
