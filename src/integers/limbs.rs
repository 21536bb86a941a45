//! Natural numbers as 64-bit limbs from low to high.

pub(crate) use crate::algebra::word::add_multiple;
use alloc::vec::Vec;
use core::cmp::Ordering;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Float, ToPrimitive};

#[inline]
pub(crate) fn natural(limbs: &[u64]) -> BigUint {
    if cfg!(target_endian = "little") {
        return BigUint::from_slice(bytemuck::must_cast_slice(limbs));
    }
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[inline]
pub(crate) fn signed(magnitude: &[u64], is_negative: bool) -> BigInt {
    BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, natural(magnitude))
}

/// Reads a number in two's complement, and leaves its magnitude in its place.
pub(crate) fn from_complement(limbs: &mut [u64]) -> BigInt {
    let is_negative = limbs.last().is_some_and(|top| top >> 63 == 1);
    if is_negative {
        negate(limbs);
    }
    signed(limbs, is_negative)
}

/// Negates in two's complement.
#[inline]
pub(crate) fn negate(limbs: &mut [u64]) {
    let mut carry = true;
    for limb in limbs {
        (*limb, carry) = (!*limb).overflowing_add(carry.into());
    }
}

/// Compares two numbers of equally many limbs, or with no zero at their tops.
#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Adds `x` to as many limbs of `sum`, and returns the carry.
#[inline]
pub(crate) fn add(sum: &mut [u64], x: &[u64]) -> bool {
    sum.iter_mut().zip(x).fold(false, |carry, (sum, &x)| {
        let (partial, first) = sum.overflowing_add(x);
        let (total, second) = partial.overflowing_add(carry.into());
        *sum = total;
        first | second
    })
}

/// Subtracts `x` from as many limbs of `rest`, and returns the borrow.
#[inline]
pub(crate) fn subtract(rest: &mut [u64], x: &[u64]) -> bool {
    rest.iter_mut().zip(x).fold(false, |borrow, (rest, &x)| {
        let (partial, first) = rest.overflowing_sub(x);
        let (total, second) = partial.overflowing_sub(borrow.into());
        *rest = total;
        first | second
    })
}

/// Replaces `x` by `factor·x + addend`, and returns the carry.
#[inline]
pub(crate) fn scale(x: &mut [u64], factor: u64, addend: u64) -> u64 {
    x.iter_mut().fold(addend, |carry, x| {
        let total = u128::from(*x) * u128::from(factor) + u128::from(carry);
        *x = total as u64;
        (total >> 64) as u64
    })
}

/// Returns `log₂ |n|`, which is `−∞` for 0.
pub(crate) fn log2(n: &BigInt) -> f64 {
    let mut limbs = n.iter_u64_digits();
    let (below, top) = (limbs.len().saturating_sub(1), limbs.next_back().unwrap_or(0));
    let next = limbs.next_back().unwrap_or(0);
    Float::log2(top as f64 + next as f64 / u64::MAX as f64) + 64.0 * below as f64
}

/// Returns the most bits that a term has.
#[inline]
pub(crate) fn most_bits(terms: &[BigInt]) -> u64 {
    terms.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// Returns a bound on `log₂ √(Σ term²)`, for terms that are not all zero.
pub(crate) fn norm_bits(terms: &[BigInt]) -> f64 {
    let top = most_bits(terms) as f64;
    let sum: f64 = terms.iter().map(|term| Float::exp2(2.0 * (log2(term) - top))).sum();
    top + Float::log2(sum) / 2.0 + 1e-5
}

#[inline]
pub(crate) fn words(terms: &[BigInt]) -> Option<Vec<i64>> {
    terms.iter().map(BigInt::to_i64).collect()
}

/// Returns the integer of the least magnitude that is congruent to `x`.
pub(crate) fn least_residue(x: BigInt, modulus: &BigInt) -> BigInt {
    if x.bits() + 1 < modulus.bits() {
        return x;
    }
    let rest = num_integer::Integer::mod_floor(&x, modulus);
    if &rest * 2u8 > *modulus { rest - modulus } else { rest }
}
