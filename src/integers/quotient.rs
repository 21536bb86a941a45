//! Exact division over the integers.

use super::images::{Digits, Lift, primes, residues};
use super::limbs::norm_bits;
use crate::algebra::quotient_of;
use crate::convolution::convolve;
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_traits::Zero;

/// Up to this many terms in the divisor or in the quotient, long division is the faster way.
const LONG_DIVISION: usize = 12;

/// Returns `a/b`, if there is such a polynomial. Neither has a zero at its top.
#[inline]
pub(crate) fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    let lead = b.last()?;
    let Some(top) = a.last() else { return Some(Vec::new()) };
    let len = (a.len() + 1).checked_sub(b.len()).filter(|&len| len > 0)?;
    if !(top % lead).is_zero() || !a[0].is_zero() && quotient_of(&a[0], &b[0]).is_none() {
        return None;
    }
    // Mignotte's bound on the terms of a factor.
    let bits = len as f64 + norm_bits(a);
    // Past the size of the dividend the division is most likely inexact, which a prime shows sooner.
    if len.min(b.len()) <= LONG_DIVISION
        && let Some(decided) = by_terms(a, b, bits - len as f64 + 64.0)
    {
        return decided;
    }
    let (dividend, divisor, mut lift) = (Digits::new(a), Digits::new(b), Lift::default());
    for prime in primes() {
        let Some(divisor) = divisor.poly(prime) else { continue };
        let (quotient, rest) = crate::Poly::new(dividend.modulo(prime)).div_rem(&divisor).ok()?;
        if !rest.is_zero() {
            break;
        }
        lift.push(prime, residues(quotient.coeffs(), len, prime));
        if lift.is_settled() || lift.holds(bits) {
            let quotient = Some(lift.integers()).filter(|quotient| convolve(quotient, b) == a);
            if quotient.is_some() || lift.holds(bits) {
                return quotient;
            }
        }
    }
    None
}

/// Returns the quotient if there is one, or gives up once a term has more than `most_bits`.
#[inline]
fn by_terms(a: &[BigInt], b: &[BigInt], most_bits: f64) -> Option<Option<Vec<BigInt>>> {
    let ((lead, lower), mut rest) = (b.split_last()?, a.to_vec());
    for start in (0..a.len() - lower.len()).rev() {
        let top = start + lower.len();
        let Some(term) = quotient_of(&rest[top], lead) else { return Some(None) };
        if term.bits() as f64 > most_bits {
            return None;
        }
        if !term.is_zero() {
            rest[start..].iter_mut().zip(lower).for_each(|(rest, c)| *rest -= &term * c);
        }
        rest[top] = term;
    }
    let quotient = rest.split_off(lower.len());
    Some(rest.iter().all(BigInt::is_zero).then_some(quotient))
}
