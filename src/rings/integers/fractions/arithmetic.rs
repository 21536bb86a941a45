//! Sums and products of fractions, with Lehmer's gcd in place of `BigRational`'s binary one.

use super::cancel::lowest_terms;
use crate::num::exact::quotient;
use crate::num::lehmer::gcd;
use crate::rings::integers::product::times;
use num_rational::BigRational;
use num_traits::Zero;

/// Returns `a + b` or `a − b`. Only a factor of both denominators can cancel.
pub(super) fn sum(a: &BigRational, b: &BigRational, subtracts: bool) -> BigRational {
    let common = gcd(a.denom(), b.denom());
    let (a_own, b_own) =
        (quotient(a.denom().clone(), &common), quotient(b.denom().clone(), &common));
    let (left, right) = (times(a.numer(), &b_own), times(b.numer(), &a_own));
    let (above, shared) =
        lowest_terms(if subtracts { left - right } else { left + right }, &common).into_raw();
    if above.is_zero() {
        BigRational::zero()
    } else {
        BigRational::new_raw(above, times(&times(&shared, &a_own), &b_own))
    }
}

pub(super) fn product(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_zero() || b.is_zero() {
        return BigRational::zero();
    }
    let (left, left_below) = lowest_terms(a.numer().clone(), b.denom()).into_raw();
    let (right, right_below) = lowest_terms(b.numer().clone(), a.denom()).into_raw();
    BigRational::new_raw(times(&left, &right), times(&left_below, &right_below))
}
