//! Euclid's algorithm on short polynomials over the integers.

use crate::algebra::Ring;
use alloc::vec::Vec;
use core::mem::swap;
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// Up to this many terms, subresultants are faster than images.
pub(super) const SHORT: usize = 7;

/// Returns a multiple of the gcd of two polynomials that are not constant, and their resultant, by
/// the remainder sequence of Collins and Brown.
#[inline]
pub(super) fn subresultants(mut a: Vec<BigInt>, mut b: Vec<BigInt>) -> (Vec<BigInt>, BigInt) {
    let are_both_odd =
        |a: &[BigInt], b: &[BigInt]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && are_both_odd(&a, &b);
    if a.len() < b.len() {
        swap(&mut a, &mut b);
    }
    let (mut lead, mut minor) = (BigInt::one(), BigInt::one());
    let next_minor = |minor: BigInt, lead: &BigInt, drop: u64| match drop {
        0 => minor,
        _ => lead.power(drop) / minor.power(drop - 1),
    };
    while b.len() > 1 {
        is_negated ^= are_both_odd(&a, &b);
        let drop = (a.len() - b.len()) as u64;
        pseudo_reduce(&mut a, &b);
        let divisor = lead * minor.power(drop);
        a.iter_mut().for_each(|term| *term /= &divisor);
        lead = b[b.len() - 1].clone();
        minor = next_minor(minor, &lead, drop);
        swap(&mut a, &mut b);
    }
    let Some(last) = b.first() else { return (a, BigInt::zero()) };
    let resultant = next_minor(minor, last, a.len() as u64 - 1);
    (b, if is_negated { -resultant } else { resultant })
}

/// Replaces `a` by its pseudo-remainder, without a division.
fn pseudo_reduce(a: &mut Vec<BigInt>, b: &[BigInt]) {
    let Some((lead, lower)) = b.split_last() else { return };
    while a.len() >= b.len()
        && let Some(top) = a.pop()
    {
        a.iter_mut().for_each(|term| *term *= lead);
        a.iter_mut().rev().zip(lower.iter().rev()).for_each(|(term, c)| *term -= &top * c);
    }
    while a.pop_if(|top| top.is_zero()).is_some() {}
}
