//! Newton's iterations over the fractions.
//!
//! Each step is in lowest terms as a whole, so no value is longer than a few of the answer's.

use super::scaled::Scaled;
use crate::integers::lehmer::gcd;
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// Returns the steps `(known, next)` that double 1 up to `len`.
fn doublings(len: usize) -> Vec<(usize, usize)> {
    let lens = core::iter::successors(Some(len), |len| Some(len.div_ceil(2)));
    let mut steps: Vec<_> =
        lens.take_while(|&len| len > 1).map(|len| (len.div_ceil(2), len)).collect();
    steps.reverse();
    steps
}

fn first_inverse(f: &Scaled) -> Scaled {
    Scaled { terms: vec![f.below.clone()], below: f.terms[0].clone() }.reduced()
}

/// Extends `h = 1/f` to `len` terms, which are at most twice as many.
#[inline]
fn extend_inverse(h: Scaled, f: &Scaled, len: usize) -> Scaled {
    let known = h.terms.len();
    if len <= known {
        return h;
    }
    let excess = f.part(0..len).times(&h, known..len);
    let correction = h.times(&excess, 0..len - known).over(-1);
    h.plus(&correction, known)
}

/// Returns `len` terms of `a/f`.
#[inline]
pub(super) fn quotient(a: &Scaled, f: &Scaled, len: usize) -> Scaled {
    let inverse = |len| {
        doublings(len).into_iter().fold(first_inverse(f), |h, (_, len)| extend_inverse(h, f, len))
    };
    if a.terms.len() == 1 {
        return a.times(&inverse(len), 0..len);
    }
    // The inverse may be far longer than the quotient, as when a division is exact. Then each
    // block of the quotient is found with the few terms of the inverse that are no longer.
    let size = |x: &Scaled| crate::integers::limbs::most_bits(&x.terms) + x.below.bits();
    let (mut h, mut q) = (first_inverse(f), a.part(0..1).times(&first_inverse(f), 0..1));
    let given = size(a) + size(f) + 256;
    while q.terms.len() < len {
        let known = q.terms.len();
        if h.terms.len() < known.min(len - known) && size(&h) <= 2 * (given + size(&q)) {
            let longer = known.min(len - known).min(2 * h.terms.len());
            h = extend_inverse(h, f, longer);
        }
        let next = len.min(known + h.terms.len());
        let rest = f.part(0..next).times(&q, known..next).over(-1).plus(&a.part(known..next), 0);
        q = q.plus(&h.times(&rest, 0..next - known), known);
    }
    q
}

/// Returns `len` terms of `exp f`.
#[inline]
pub(super) fn exp(f: &Scaled, len: usize) -> Scaled {
    let terms = f.terms.iter().enumerate().map(|(i, term)| term * i).collect();
    let slope = Scaled { terms, below: f.below.clone() };
    let one = Scaled { terms: vec![BigInt::one()], below: BigInt::one() };
    let (mut g, mut h) = (one.clone(), one);
    for (known, next) in doublings(len) {
        // x·(f − log g)′ = (x·f′·g − x·g′)/g, and g′ has no term that is high enough to count.
        h = extend_inverse(h, &g, known);
        let excess = slope.part(0..next).times(&g, known..next);
        let error = over_degrees(h.times(&excess, 0..next - known), known);
        let correction = g.times(&error, 0..next - known);
        g = g.plus(&correction, known);
    }
    g
}

/// Divides the term `i` by `first + i`.
fn over_degrees(mut f: Scaled, first: usize) -> Scaled {
    let mut multiple = BigInt::one();
    for (term, degree) in f.terms.iter().zip(first..) {
        let degree = BigInt::from(degree);
        let needed = &degree / gcd(term, &degree);
        multiple *= &needed / gcd(&multiple, &needed);
    }
    f.terms.iter_mut().zip(first..).for_each(|(term, degree)| *term = &*term * &multiple / degree);
    Scaled { terms: f.terms, below: f.below * multiple }
}

/// Returns `len` terms of the square root of `f` that starts with `root`.
#[inline]
pub(super) fn sqrt(f: &Scaled, root: Scaled, len: usize) -> Scaled {
    let (mut h, mut g) = (first_inverse(&root), root);
    for (known, next) in doublings(len) {
        h = extend_inverse(h, &g, known);
        let rest = g.times(&g, known..next).over(-1).plus(&f.part(known..next), 0);
        g = g.plus(&h.times(&rest, 0..next - known).over(2), known);
    }
    g
}

/// Returns `len` terms of `f(g)`, by the baby and giant steps of Brent and Kung.
#[inline]
pub(super) fn compose(f: &Scaled, g: &Scaled, len: usize) -> Scaled {
    let step = f.terms.len().isqrt().max(1);
    let mut powers = vec![Scaled { terms: vec![BigInt::one()], below: BigInt::one() }];
    for i in 0..step {
        powers.push(powers[i].times(g, 0..len));
    }
    let giant = powers.swap_remove(step);
    let below = powers
        .iter()
        .fold(BigInt::one(), |below, power| &power.below / gcd(&below, &power.below) * below);
    let mut sum = Scaled { terms: Vec::new(), below: BigInt::one() };
    for start in (0..f.terms.len().min(len)).step_by(step).rev() {
        // This block will be multiplied by a multiple of x^start.
        let (block, mut terms) = (f.part(start..start + step), vec![BigInt::zero(); len - start]);
        for (c, power) in block.terms.iter().zip(&powers).filter(|(c, _)| !c.is_zero()) {
            let factor = c * (&below / &power.below);
            terms.iter_mut().zip(&power.terms).for_each(|(sum, term)| *sum += term * &factor);
        }
        let block = Scaled { terms, below: block.below * &below }.reduced();
        sum = block.plus(&sum.times(&giant.part(0..len - start), 0..len - start), 0);
    }
    sum
}
