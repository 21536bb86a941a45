//! Power series over the rationals.

use super::recurrence::solve;
use super::scaled::Scaled;
use crate::num::lehmer::gcd;
use crate::rings::integers::product::scale;
use crate::rings::integers::recurrence::Recurrence;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// Returns `len` terms of `a/f`.
pub(super) fn quotient(a: &[BigRational], f: &[BigRational], len: usize) -> Vec<BigRational> {
    let (mut a, f) = (Scaled::new(a), Scaled::new(f));
    scale(&mut a.terms, &f.below);
    solve(&Recurrence::of_quotient(&f.terms), a.terms, a.below, len)
}

/// Returns `len` terms of `exp f`.
pub(super) fn exp(f: &[BigRational], len: usize) -> Vec<BigRational> {
    let (f, mut first) = (Scaled::new(f), Vec::with_capacity(len));
    first.push(BigInt::ONE);
    solve(&Recurrence::of_exponential(&f.terms, &f.below), first, BigInt::ONE, len)
}

/// Returns `len` terms of the square root of `f` that starts with `root`.
pub(super) fn sqrt(f: &[BigRational], root: &BigRational, len: usize) -> Vec<BigRational> {
    let root = Scaled::new(from_ref(root));
    solve(&Recurrence::of_power(&Scaled::new(f).terms, 1, 2), root.terms, root.below, len)
}

/// Returns `len` terms of `f(g)`, by the baby and giant steps of Brent and Kung.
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
