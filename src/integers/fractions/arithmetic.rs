//! Sums and products of fractions, with Lehmer's gcd in place of `BigRational`'s binary one.

use crate::integers::lehmer::gcd;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Returns `above/below`, for a `below` that is not zero.
pub(crate) fn lowest_terms(above: BigInt, below: &BigInt) -> BigRational {
    if above.is_zero() {
        return BigRational::zero();
    }
    let common = if below.is_negative() { -gcd(&above, below) } else { gcd(&above, below) };
    if common.is_one() {
        return BigRational::new_raw(above, below.clone());
    }
    BigRational::new_raw(above / &common, below / common)
}

/// Returns `a + b` or `a − b`. Only a factor of both denominators can cancel.
pub(super) fn sum(a: &BigRational, b: &BigRational, subtracts: bool) -> BigRational {
    let common = gcd(a.denom(), b.denom());
    let (a_own, b_own) = (a.denom() / &common, b.denom() / &common);
    let (left, right) = (a.numer() * &b_own, b.numer() * &a_own);
    let (above, shared) =
        lowest_terms(if subtracts { left - right } else { left + right }, &common).into_raw();
    if above.is_zero() {
        BigRational::zero()
    } else {
        BigRational::new_raw(above, shared * a_own * b_own)
    }
}

pub(super) fn product(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_zero() || b.is_zero() {
        return BigRational::zero();
    }
    let (left, left_below) = lowest_terms(a.numer().clone(), b.denom()).into_raw();
    let (right, right_below) = lowest_terms(b.numer().clone(), a.denom()).into_raw();
    BigRational::new_raw(left * right, left_below * right_below)
}
