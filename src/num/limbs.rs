//! Natural numbers as 64-bit limbs from low to high.

use super::word::carrying_mul_add;
pub(crate) use super::word::{add_multiple, with_scratch};
use core::cmp::Ordering;
use core::hint::select_unpredictable;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Float;

/// Returns the magnitude, if it has at most one limb.
#[inline(always)]
pub(crate) fn single(n: &BigInt) -> Option<u64> {
    let mut limbs = n.iter_u64_digits();
    (limbs.len() <= 1).then(|| limbs.next().unwrap_or(0))
}

/// Returns the number of limbs.
#[inline(always)]
pub(crate) fn count(n: &BigInt) -> usize {
    n.iter_u64_digits().len()
}

#[inline]
pub(crate) fn natural(limbs: &[u64]) -> BigUint {
    let limbs = match limbs.iter().rposition(|&limb| limb != 0) {
        None => return BigUint::ZERO,
        Some(0) => return limbs[0].into(),
        Some(1) => return (u128::from(limbs[1]) << 64 | u128::from(limbs[0])).into(),
        Some(top) => &limbs[..=top],
    };
    if cfg!(target_endian = "little") {
        return BigUint::from_slice(bytemuck::must_cast_slice(limbs));
    }
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[inline]
pub(crate) fn signed(magnitude: &[u64], is_negative: bool) -> BigInt {
    BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, natural(magnitude))
}

/// Converts with at most one allocation.
#[inline(always)]
pub(crate) fn from_wide(n: i128) -> BigInt {
    i64::try_from(n).map_or_else(
        |_| signed(&[n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64], n < 0),
        from_word,
    )
}

/// Converts with no branch on the sign.
#[inline(always)]
pub(crate) fn from_word(n: i64) -> BigInt {
    from_limb(n.unsigned_abs(), n < 0)
}

#[inline(always)]
pub(crate) fn from_limb(magnitude: u64, is_negative: bool) -> BigInt {
    if magnitude == 0 {
        return BigInt::ZERO;
    }
    BigInt::from_biguint(
        select_unpredictable(is_negative, Sign::Minus, Sign::Plus),
        magnitude.into(),
    )
}

/// Returns the lowest limb with the sign of `n`, which is `n` itself if that has at most 63 bits.
#[inline(always)]
pub(crate) fn to_word(n: &BigInt) -> i64 {
    let magnitude = n.iter_u64_digits().next().unwrap_or(0) as i64;
    select_unpredictable(n.sign() == Sign::Minus, magnitude.wrapping_neg(), magnitude)
}

/// Reads a number in two's complement, and leaves its magnitude in its place.
pub(crate) fn from_complement(limbs: &mut [u64]) -> BigInt {
    let is_negative = to_magnitude(limbs);
    signed(limbs, is_negative)
}

/// Replaces a number in two's complement by its magnitude, and tells whether it was negative.
#[inline]
pub(crate) fn to_magnitude(limbs: &mut [u64]) -> bool {
    let is_negative = limbs.last().is_some_and(|top| top >> 63 == 1);
    if is_negative {
        negate(limbs);
    }
    is_negative
}

/// Negates in two's complement.
#[inline]
pub(crate) fn negate(limbs: &mut [u64]) {
    let Some(lowest) = limbs.iter().position(|&limb| limb != 0) else { return };
    limbs[lowest] -= 1;
    limbs[lowest..].iter_mut().for_each(|limb| *limb = !*limb);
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

/// Adds the product of `factors` and `row` to a number in two's complement that has room for it, or
/// subtracts it if `sign` is all ones. That is addition to the complement: `t − p = !(!t + p)`.
#[inline(always)]
pub(crate) fn add_product<Row: ExactSizeIterator<Item = u64>>(
    sum: &mut [u64],
    mut factors: impl ExactSizeIterator<Item = u64>,
    row: impl Fn() -> Row,
    sign: u64,
) {
    let (mut start, mut overflow) = (0, false);
    while factors.len() > 0 {
        let (sum, factors) = (&mut sum[start..], &mut factors);
        start += match factors.len() {
            1 => add_rows::<1>(sum, factors, row(), sign, &mut overflow),
            2 | 4 => add_rows::<2>(sum, factors, row(), sign, &mut overflow),
            _ => add_rows::<3>(sum, factors, row(), sign, &mut overflow),
        };
    }
    for t in &mut sum[start + row().len()..] {
        let (total, carry) = (*t ^ sign).overflowing_add(overflow.into());
        (*t, overflow) = (total ^ sign, carry);
        if !carry {
            break;
        }
    }
}

/// Takes `N` of those factors in one pass, and returns `N`. The `overflow` out of the limbs that it
/// changes goes into the next pass.
#[inline(always)]
fn add_rows<const N: usize>(
    sum: &mut [u64],
    factors: &mut impl Iterator<Item = u64>,
    row: impl ExactSizeIterator<Item = u64>,
    sign: u64,
    overflow: &mut bool,
) -> usize {
    let factors: [u64; N] = core::array::from_fn(|_| factors.next().unwrap_or(0));
    let ((body, top), mut carries) = (sum.split_at_mut(row.len()), [0; N]);
    for (t, x) in body.iter_mut().zip(row) {
        let (low, mut high) = carrying_mul_add(x, factors[0], *t ^ sign, carries[0]);
        *t = low ^ sign;
        for j in 1..N {
            (carries[j - 1], high) = carrying_mul_add(x, factors[j], carries[j], high);
        }
        carries[N - 1] = high;
    }
    for (t, carry) in top[..N].iter_mut().zip(carries) {
        let total = u128::from(*t ^ sign) + u128::from(carry) + u128::from(*overflow);
        (*t, *overflow) = (total as u64 ^ sign, total >> 64 != 0);
    }
    N
}

/// An approximate magnitude `mantissa·2^(64·limbs)`, which no exponent overflows.
#[derive(Clone, Copy)]
pub(crate) struct Magnitude {
    mantissa: f64,
    limbs: usize,
}

impl Magnitude {
    const RADIX: f64 = u64::MAX as f64;

    #[inline]
    pub(crate) fn of(n: &BigInt) -> Self {
        let mut rest = n.iter_u64_digits();
        let (limbs, top) = (rest.len().saturating_sub(1), rest.next_back().unwrap_or(0));
        Self { mantissa: top as f64 + rest.next_back().unwrap_or(0) as f64 / Self::RADIX, limbs }
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, limbs: self.limbs + other.limbs }
    }

    /// Returns the logarithm of the sum, which is `−∞` for 0. Each is a product of at most two.
    #[inline]
    pub(crate) fn log2_of_sum(magnitudes: impl Iterator<Item = Self>) -> f64 {
        let lowered =
            |mantissa: f64, by: usize| (0..by.min(4)).fold(mantissa, |x, _| x / Self::RADIX);
        let (sum, top) = magnitudes.fold((0.0, 0), |(sum, top): (f64, usize), x| {
            let limbs = top.max(x.limbs);
            (lowered(sum, limbs - top) + lowered(x.mantissa, limbs - x.limbs), limbs)
        });
        Float::log2(sum) + 64.0 * top as f64
    }
}

/// Returns `log₂ |n|`, which is `−∞` for 0.
pub(crate) fn log2(n: &BigInt) -> f64 {
    Magnitude::log2_of_sum([Magnitude::of(n)].into_iter())
}

/// Returns the most bits that a term has.
#[inline]
pub(crate) fn most_bits(terms: &[BigInt]) -> u64 {
    measure(terms).0
}

/// Returns the same, and the limbs of all terms.
#[inline]
pub(crate) fn measure(terms: &[BigInt]) -> (u64, usize) {
    let (mut tops, mut most, mut total) = (0, 1, 0);
    for term in terms {
        let mut limbs = term.iter_u64_digits();
        let (len, top) = (limbs.len(), limbs.next_back().unwrap_or(0));
        if len > most {
            (tops, most) = (0, len);
        }
        tops |= if len == most { top } else { 0 };
        total += len;
    }
    (64 * most as u64 - u64::from(tops.leading_zeros()), total)
}

/// Returns a bound on `log₂ √(Σ term²)`, for terms that are not all zero.
pub(crate) fn norm_bits(terms: &[BigInt]) -> f64 {
    Magnitude::log2_of_sum(terms.iter().map(Magnitude::of).map(|x| x.times(x))) / 2.0 + 1e-5
}

/// Returns the integer of the least magnitude that is congruent to `x`.
pub(crate) fn least_residue(x: BigInt, modulus: &BigInt) -> BigInt {
    if x.bits() + 1 < modulus.bits() {
        return x;
    }
    let rest = num_integer::Integer::mod_floor(&x, modulus);
    if &rest * 2u8 > *modulus { rest - modulus } else { rest }
}
