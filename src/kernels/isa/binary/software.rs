//! Carry-less products from the integers' own.

use super::primitives::{Carryless, Registers};

#[derive(Clone, Copy)]
pub(super) struct Software;

/// With only every fifth bit of each operand, no carry reaches the next bit that counts.
#[inline]
fn product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |x: u64, i: usize| u128::from(x & (FIFTHS as u64) << i);
    let mut product = 0;
    for k in 0..5 {
        let mut sum = 0;
        for i in 0..5 {
            sum ^= part(a, i) * part(b, (5 + k - i) % 5);
        }
        product |= sum & FIFTHS << k;
    }
    product
}

impl Registers for Software {
    /// It is viewed as words of any size, and so must be aligned as the longest.
    type Register = u128;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn xor(self, a: u128, b: u128) -> u128 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u128, b: u128) -> u128 {
        a & b
    }
}

#[inline(always)]
fn high(lane: u128) -> u64 {
    (lane >> 64) as u64
}

#[inline(always)]
fn lane(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

impl Carryless for Software {
    #[inline(always)]
    fn low_product(self, a: u128, b: u128) -> u128 {
        product(a as u64, b as u64)
    }

    #[inline(always)]
    fn high_product(self, a: u128, b: u128) -> u128 {
        product(high(a), high(b))
    }

    #[inline(always)]
    fn lows(self, a: u128, b: u128) -> u128 {
        lane(a as u64, b as u64)
    }

    #[inline(always)]
    fn highs(self, a: u128, b: u128) -> u128 {
        lane(high(a), high(b))
    }

    #[inline(always)]
    fn shift(self, a: u128, width: u32, count: i32) -> u128 {
        let shift = |x: u64| if count > 0 { x << count } else { x >> -count };
        let kept = if width == 64 {
            u64::MAX
        } else {
            u64::from(shift(u32::MAX.into()) as u32) * (1 << 32 | 1)
        };
        lane(shift(a as u64) & kept, shift(high(a)) & kept)
    }
}
