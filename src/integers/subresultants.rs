//! Euclid's algorithm on short polynomials over the integers.

use super::division::pseudo_remainder;
use super::exact::quotient;
use super::product::{raised, times};
use alloc::{borrow::Cow, vec::Vec};
use num_bigint::BigInt;

/// Tells whether subresultants are faster than images, for operands of these lengths.
pub(super) fn are_short(a: &[BigInt], b: &[BigInt]) -> bool {
    a.len().max(b.len()) <= 9 || a.len().min(b.len()) <= 4
}

/// Returns a multiple of the gcd of two polynomials that are not constant, and their resultant, by
/// the remainder sequence of Collins and Brown.
pub(super) fn subresultants(a: &[BigInt], b: &[BigInt]) -> (Vec<BigInt>, BigInt) {
    let are_both_odd =
        |a: &[BigInt], b: &[BigInt]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && are_both_odd(a, b);
    let [mut a, mut b] = if a.len() < b.len() { [b, a] } else { [a, b] }.map(Cow::Borrowed);
    let (mut lead, mut minor) = (BigInt::ONE, BigInt::ONE);
    let next_minor = |minor: BigInt, lead: &BigInt, drop: u64| match drop {
        0 => minor,
        _ => quotient(raised(lead, drop), &raised(&minor, drop - 1)),
    };
    while b.len() > 1 {
        is_negated ^= are_both_odd(&a, &b);
        let drop = (a.len() - b.len()) as u64;
        let divisor = times(&lead, &raised(&minor, drop));
        let rest =
            pseudo_remainder(&a, &b).into_iter().map(|term| quotient(term, &divisor)).collect();
        lead = b[b.len() - 1].clone();
        minor = next_minor(minor, &lead, drop);
        (a, b) = (b, rest);
    }
    let Some(last) = b.first() else { return (a.into_owned(), BigInt::ZERO) };
    let resultant = next_minor(minor, last, a.len() as u64 - 1);
    (b.into_owned(), if is_negated { -resultant } else { resultant })
}
