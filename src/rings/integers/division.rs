//! Division of polynomials over the integers.

use super::images::{primes, residues};
use super::product::{times, window};
use super::recurrence::Recurrence;
use super::sums::Sum;
use crate::algebra::Context;
use crate::num::limbs::{most_bits, norm_bits};
use crate::poly::div_rem;
use crate::series::terms::reversed_top;
use alloc::vec::Vec;
use core::mem::take;
use num_bigint::BigInt;
use num_traits::Zero;

/// Returns the quotient by a `b` that is no longer than `a`, unless one of its terms is no integer or
/// has more than `most_bits`.
pub(super) fn quotient(a: &[BigInt], b: &[BigInt], most_bits: u64) -> Option<Vec<BigInt>> {
    let len = a.len() - b.len() + 1;
    let mut terms = reversed_top(a, len);
    Recurrence::of_division(b, len).solve(&mut terms, most_bits)?;
    terms.reverse();
    Some(terms)
}

/// Returns the `b.len() − 1` terms of the remainder that this quotient leaves.
pub(super) fn remainder(a: &[BigInt], b: &[BigInt], quotient: &[BigInt]) -> Vec<BigInt> {
    let mut terms = window(quotient, b, 0..b.len() - 1);
    terms.iter_mut().zip(a).for_each(|(term, a)| *term = a - take(term));
    terms
}

/// Returns `a/b`, if there is such a polynomial. Neither has a zero at its top.
pub(crate) fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    if a.len() < b.len() || b.is_empty() {
        return (a.is_empty() && !b.is_empty()).then(Vec::new);
    }
    if !a[0].is_zero() && (b[0].is_zero() || !(&a[0] % &b[0]).is_zero()) {
        return None;
    }
    // Past the size of the dividend the division is most likely inexact, which a prime shows sooner.
    let terms = quotient(a, b, most_bits(a) + 64).or_else(|| {
        let (ring, divisor) = primes().find_map(|ring| {
            let divisor = residues(&ring, b);
            (divisor.last() != Some(&0)).then_some((ring, divisor))
        })?;
        let [_, rest] = div_rem(&ring, ring.trimmed(residues(&ring, a)), &divisor).ok()?;
        // Mignotte's bound on the terms of a factor.
        let bits = (a.len() - b.len() + 2) as u64 + norm_bits(a) as u64;
        rest.is_empty().then(|| quotient(a, b, bits))?
    })?;
    (window(&terms, b, 0..b.len() - 1) == a[..b.len() - 1]).then_some(terms)
}

/// Returns the remainder of `lead^(deg a − deg b + 1)·a` without top zeros, by Horner's rule modulo
/// `b`, which is not constant and no longer than `a`.
pub(super) fn pseudo_remainder(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let (d, mut sum) = (b.len() - 1, Sum::default());
    let (lower, upper) = a.split_at(a.len() - d);
    let (mut rest, mut weight) = (upper.to_vec(), BigInt::ONE);
    for term in lower.iter().rev() {
        let top = take(&mut rest[d - 1]);
        weight = times(&weight, &b[d]);
        for j in (0..d).rev() {
            if j == 0 {
                sum.add_product(term, &weight)
            } else {
                sum.add_product(&rest[j - 1], &b[d])
            }
            sum.sub_product(&top, &b[j]);
            rest[j] = sum.take();
        }
    }
    while rest.pop_if(|top| top.is_zero()).is_some() {}
    rest
}
