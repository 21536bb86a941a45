//! Exact division of one integer by another. An odd limb divides from the low end, by Hensel's
//! method, with its inverse modulo `2^64`.

use super::limbs::{self, count, single, with_scratch};
use crate::algebra::word::invert_odd;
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
pub(super) fn stand_in(n: &BigInt, odd: u64) -> u64 {
    single(n).unwrap_or_else(|| {
        let (mut borrow, inverse) = (0, invert_odd(odd));
        n.iter_u64_digits().for_each(|limb| _ = step(limb, &mut borrow, odd, inverse));
        borrow
    })
}

/// Returns `n/(odd·2^twos)` if `odd` divides `n`, as `2^twos` must.
pub(super) fn short_quotient(n: &BigInt, odd: u64, twos: u64) -> Option<BigInt> {
    let (skipped, shift) = ((twos / 64) as usize, twos % 64);
    with_scratch(count(n).saturating_sub(skipped), |quotient| {
        let mut rest = n.iter_u64_digits().skip(skipped);
        let (mut low, mut borrow, inverse) = (rest.next().unwrap_or(0), 0, invert_odd(odd));
        for slot in quotient.iter_mut() {
            let high = rest.next().unwrap_or(0);
            let limb = low >> shift | high << 1 << (63 - shift);
            *slot = if odd == 1 { limb } else { step(limb, &mut borrow, odd, inverse) };
            low = high;
        }
        (borrow == 0).then(|| limbs::signed(quotient, n.is_negative()))
    })
}

/// Returns `n/d`, if that is an integer.
pub(super) fn checked_quotient(n: BigInt, d: &BigInt) -> Option<BigInt> {
    let quotient = match (single(&n), single(d)) {
        (_, Some(0)) => return None,
        (_, Some(1)) => n,
        (Some(above), Some(below)) => {
            (above % below == 0).then(|| limbs::from_limb(above / below, n.is_negative()))?
        }
        (None, Some(below)) => {
            let twos = below.trailing_zeros();
            n.trailing_zeros().filter(|&own| own >= twos.into())?;
            short_quotient(&n, below >> twos, twos.into())?
        }
        _ => return Some(n.div_rem(d)).filter(|(_, rest)| rest.is_zero()).map(|(whole, _)| whole),
    };
    Some(if d.is_negative() { -quotient } else { quotient })
}

/// Returns `n/d`, which is known to be an integer.
pub(super) fn quotient(n: BigInt, d: &BigInt) -> BigInt {
    checked_quotient(n, d).expect("the division is exact")
}

/// Returns `|n|` without its factors of two.
pub(super) fn odd_part(n: &BigInt) -> BigInt {
    match single(n) {
        Some(limb) => (limb >> (limb.trailing_zeros() % 64)).into(),
        None => (n.magnitude() >> n.trailing_zeros().unwrap_or(0)).into(),
    }
}
