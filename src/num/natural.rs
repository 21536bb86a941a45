//! Natural numbers as limbs from low to high, with no zero at their top.
//!
//! Without the feature `bigint`, every divisor is a single word.

use super::word::{divide_limbs, multiply_limbs, trim_limbs};
use alloc::{vec, vec::Vec};

pub(crate) fn from_word(word: u64) -> Vec<u64> {
    Vec::from_iter((word != 0).then_some(word))
}

/// Returns the number of bits.
pub(crate) fn bits(n: &[u64]) -> u64 {
    n.last().map_or(0, |top| 64 * n.len() as u64 - u64::from(top.leading_zeros()))
}

pub(crate) fn raised(base: &[u64], exponent: u32) -> Vec<u64> {
    (0..u32::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
        let square = multiply_limbs(&power, &power);
        if exponent >> bit & 1 == 1 { multiply_limbs(&square, base) } else { square }
    })
}

/// Returns `n/divisor`, if that is an integer.
pub(crate) fn exact_quotient(n: &[u64], divisor: &[u64]) -> Option<Vec<u64>> {
    match divisor {
        &[word] => {
            let mut quotient = n.to_vec();
            let remainder = divide_limbs(&mut quotient, word);
            trim_limbs(&mut quotient);
            (remainder == 0).then_some(quotient)
        }
        #[cfg(feature = "bigint")]
        _ => {
            let [n, divisor] = [n, divisor].map(super::limbs::natural);
            let (quotient, remainder) = num_integer::Integer::div_rem(&n, &divisor);
            (remainder.bits() == 0).then(|| quotient.to_u64_digits())
        }
        #[cfg(not(feature = "bigint"))]
        _ => unreachable!("a long divisor needs the feature `bigint`"),
    }
}

/// Divides `n ≠ 0` by `divisor > 1` as often as possible, and returns how often.
pub(crate) fn remove_factor(n: &mut Vec<u64>, divisor: &[u64]) -> u32 {
    let mut count = 0;
    while let Some(quotient) = exact_quotient(n, divisor) {
        (*n, count) = (quotient, count + 1);
    }
    count
}
