//! Exact division of one integer by another. An odd number divides from the low end, by Hensel's
//! method, with its inverse modulo `2^64`.

use super::Both;
use super::limbs::{self, count, single, with_scratch};
use super::word::{invert_odd, trim_limbs};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// Returns the next limb of a quotient by `odd`, and updates the `borrow`.
#[inline(always)]
fn step(limb: u64, borrow: &mut u64, odd: u64, inverse: u64) -> u64 {
    let (rest, wraps) = limb.overflowing_sub(*borrow);
    let quotient = rest.wrapping_mul(inverse);
    *borrow = ((u128::from(quotient) * u128::from(odd)) >> 64) as u64 + u64::from(wraps);
    quotient
}

/// Returns a limb that has the same gcd with `odd` as `n` has.
#[inline]
pub(crate) fn stand_in(n: &BigInt, odd: u64) -> u64 {
    single(n).unwrap_or_else(|| {
        let (mut borrow, inverse) = (0, invert_odd(odd));
        n.iter_u64_digits().for_each(|limb| _ = step(limb, &mut borrow, odd, inverse));
        borrow
    })
}

/// Divides by a limb that is not 0, and tells whether that is exact. If not, the result means nothing.
#[inline]
pub(crate) fn divide_in_place(n: &mut [u64], divisor: u64) -> bool {
    let (twos, mut borrow) = (divisor.trailing_zeros(), 0);
    let (odd, lowest) = (divisor >> twos, n.first().copied().unwrap_or(0));
    if twos > 0 {
        n.iter_mut().rfold(0, |high: u64, limb| {
            core::mem::replace(limb, *limb >> twos | high << (64 - twos))
        });
    }
    if odd > 1 {
        let inverse = invert_odd(odd);
        n.iter_mut().for_each(|limb| *limb = step(*limb, &mut borrow, odd, inverse));
    }
    borrow == 0 && lowest.trailing_zeros() >= twos
}

/// Returns `n/(odd·2^twos)` if `odd` divides `n`, as `2^twos` must.
pub(crate) fn short_quotient(n: &BigInt, odd: u64, twos: u64) -> Option<BigInt> {
    with_scratch(count(n).saturating_sub((twos / 64) as usize), |quotient| {
        write_shifted(n, twos, quotient);
        divide_in_place(quotient, odd).then(|| limbs::signed(quotient, n.is_negative()))
    })
}

/// Adds to `n` the multiple `q·odd` that clears its first `len` limbs, and leaves `q` in their place.
/// It needs a limb to spare above that multiple.
fn clear_low_limbs(n: &mut [u64], odd: &[u64], len: usize) {
    let (minus_inverse, mut overflow) = (invert_odd(odd[0]).wrapping_neg(), false);
    for i in 0..len {
        let factor = n[i].wrapping_mul(minus_inverse);
        let carry = limbs::add_multiple(&mut n[i..i + odd.len()], odd, factor);
        let total = u128::from(n[i + odd.len()]) + u128::from(carry) + u128::from(overflow);
        (n[i], n[i + odd.len()], overflow) = (factor, total as u64, total >> 64 != 0);
    }
    n[len + odd.len()] = overflow.into();
}

/// Writes `|n|/2^twos`, rounded down, over zeros.
#[inline]
fn write_shifted(n: &BigInt, twos: u64, limbs: &mut [u64]) {
    let (mut rest, shift) = (n.iter_u64_digits().skip((twos / 64) as usize), twos % 64);
    let mut low = rest.next().unwrap_or(0);
    for (slot, high) in limbs.iter_mut().zip(rest.chain([0])) {
        (*slot, low) = (low >> shift | high << 1 << (63 - shift), high);
    }
}

/// Returns the limbs of `|n|` without its factors of two, with no zero at their top.
pub(crate) fn odd_limbs(n: &BigInt) -> Vec<u64> {
    let (mut limbs, twos) = (Vec::with_capacity(count(n) + 2), n.trailing_zeros().unwrap_or(0));
    limbs.resize((n.bits() - twos).div_ceil(64) as usize, 0);
    write_shifted(n, twos, &mut limbs);
    limbs
}

/// Replaces `n` by a number of about as many limbs as `odd` has, and with the same gcd. It is `n`
/// over a power of two, as in Montgomery reduction.
pub(crate) fn shorten(n: &mut Vec<u64>, odd: &[u64]) {
    let excess = n.len().saturating_sub(odd.len());
    if excess > 0 {
        n.push(0);
        clear_low_limbs(n, odd, excess);
        n.drain(..excess);
        trim_limbs(n);
    }
}

/// Returns `n/|d|` if that is an integer, for a `d` with so many `twos`, which divide `n` too.
fn long_quotient(n: &BigInt, d: &BigInt, twos: u64) -> Option<BigInt> {
    let [above, below] = [n, d].both(|n| (n.bits() - twos).div_ceil(64) as usize);
    let len = (above + 1).checked_sub(below)?;
    with_scratch(above + below + 2, |scratch| {
        let (odd, rest) = scratch.split_at_mut(below);
        write_shifted(d, twos, odd);
        write_shifted(n, twos, rest);
        clear_low_limbs(rest, odd, len);
        // If the division is exact, then `q = 2^(64·len) − n/d`, and the sum is `2^(64·len)·d`.
        let (quotient, high) = rest.split_at_mut(len);
        limbs::negate(quotient);
        (high[..below] == *odd && high[below] == 0)
            .then(|| limbs::signed(quotient, n.is_negative()))
    })
}

/// Returns `n/d`, if that is an integer.
#[inline]
pub(crate) fn checked_quotient(n: BigInt, d: &BigInt) -> Option<BigInt> {
    let quotient = match (single(&n), single(d)) {
        (_, Some(0)) => return None,
        (_, Some(1)) | (Some(0), _) => n,
        (Some(above), Some(below)) => {
            (above % below == 0).then(|| limbs::from_limb(above / below, n.is_negative()))?
        }
        _ => by_magnitude(&n, d)?,
    };
    Some(if d.is_negative() { -quotient } else { quotient })
}

fn by_magnitude(n: &BigInt, d: &BigInt) -> Option<BigInt> {
    /// From this many limbs in both the divisor and the quotient, recursive division is faster.
    const LONG: usize = 400;
    let twos = d.trailing_zeros().filter(|&twos| n.trailing_zeros() >= Some(twos))?;
    match single(d) {
        Some(below) => short_quotient(n, below >> twos, twos),
        None if count(d).min(count(n).saturating_sub(count(d))) < LONG => long_quotient(n, d, twos),
        None => {
            Some(n.div_rem(&d.abs())).filter(|(_, rest)| rest.is_zero()).map(|(whole, _)| whole)
        }
    }
}

/// Returns `n/d`, which is known to be an integer.
#[inline]
pub(crate) fn quotient(n: BigInt, d: &BigInt) -> BigInt {
    checked_quotient(n, d).expect("the division is exact")
}

/// Returns `|n|` without its factors of two.
#[inline]
pub(crate) fn odd_part(n: &BigInt) -> BigInt {
    match single(n) {
        Some(limb) => (limb >> (limb.trailing_zeros() % 64)).into(),
        None => (n.magnitude() >> n.trailing_zeros().unwrap_or(0)).into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    #[test]
    fn exact_quotients_match_those_of_num_bigint() {
        let rng = &mut SmallRng::seed_from_u64(1);
        for round in 0..5000 {
            let mut draw = |most: usize| {
                let (len, is_negative) = (rng.random_range(0..=most), rng.random());
                let limb = |_| [0, 1, 1 << 63, u64::MAX, rng.random()][rng.random_range(0..5)];
                limbs::signed(&Vec::from_iter((0..len).map(limb)), is_negative)
            };
            let most = if round % 500 == 0 { 1000 } else { 5 };
            let (q, d) = (draw(most), draw(most));
            let n = &q * &d + draw(round % 3 * 2);
            let expected = (!d.is_zero()).then(|| n.div_rem(&d)).filter(|(_, rest)| rest.is_zero());
            assert_eq!(checked_quotient(n, &d), expected.map(|(whole, _)| whole));
        }
    }
}
