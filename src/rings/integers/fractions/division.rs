//! Division of polynomials over the rationals.

use super::recurrence::Solution;
use super::scaled::Scaled;
use crate::rings::integers::exact_quotient;
use crate::rings::integers::methods::split_content;
use crate::rings::integers::product::{scale, times, window};
use crate::rings::integers::recurrence::Recurrence;
use alloc::vec::Vec;
use core::mem::take;
use num_bigint::BigInt;
use num_rational::BigRational;

/// Returns the terms of the remainder, and if it `lists` them those of the quotient.
pub(super) fn divide(mut a: Scaled, b: &Scaled, lists: bool) -> Vec<BigRational> {
    let (degree, len) = (b.terms.len() - 1, a.terms.len() + 1 - b.terms.len());
    // The divisor's denominator belongs to the quotient alone.
    if lists {
        scale(&mut a.terms, &b.below);
    }
    let mut solution = Solution::new(a.below, lists.then_some(len));
    let (rest, quotient) = a.terms.split_at_mut(degree);
    quotient.reverse();
    let growth =
        Recurrence::of_division(&b.terms, len + 1).solve_from(quotient, 0, &mut solution, true);
    quotient.reverse();
    scale(rest, &growth.expect("fractions always divide"));
    let mut terms = window(quotient, &b.terms, 0..degree);
    terms.iter_mut().zip(rest).for_each(|(term, rest)| *term = take(rest) - take(term));
    let extra = if lists { &b.below } else { &BigInt::ONE };
    let rest = Scaled { terms, below: times(&solution.below, extra) };
    let mut terms = rest.into_fractions_by(&times(&solution.base, extra));
    terms.extend(solution.take_terms().into_iter().rev());
    terms
}

/// By Gauss's lemma, a primitive divisor leaves integers.
pub(super) fn quotient(a: &[BigRational], b: &[BigRational]) -> Option<Vec<BigRational>> {
    let (a, b) = (Scaled::new(a), Scaled::new(b));
    let (content, primitive) = split_content(b.terms);
    let mut terms = exact_quotient(&a.terms, &primitive)?;
    scale(&mut terms, &b.below);
    Some(Scaled { terms, below: a.below * content }.into_fractions())
}
