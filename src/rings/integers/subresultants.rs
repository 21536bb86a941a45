//! Euclid's algorithm on short polynomials over the integers.

use super::division::pseudo_remainder;
use super::product::{raised, times};
use crate::num::exact::quotient;
use alloc::borrow::Cow;
use num_bigint::BigInt;

/// Tells whether subresultants are faster than images, for a resultant of this many bits. The costs
/// are in nanoseconds. The benchmark `integers` times both sides.
pub(super) fn are_faster(short: usize, long: usize, bits: f64) -> bool {
    let (m, n, limbs) = ((short - 1) as f64, long as f64, bits / 64.0);
    let first_step = (n - m) * m * (30.0 + limbs * (0.5 + limbs / (n + m)) / 2.0);
    let later_steps = m * m / 2.0 * (120.0 + 0.7 * limbs * limbs.min(300.0));
    first_step + later_steps < (bits / 29.0 + 1.0) * (700.0 + 30.0 * m + n * (3.0 + m / 4.0))
}

/// Returns the resultant of two polynomials that are not constant, by the
/// remainder sequence of Collins and Brown.
pub(super) fn subresultants(a: &[BigInt], b: &[BigInt]) -> BigInt {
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
    let Some(last) = b.first() else { return BigInt::ZERO };
    let resultant = next_minor(minor, last, a.len() as u64 - 1);
    if is_negated { -resultant } else { resultant }
}
