//! Carry-less products from the integers' own.

use super::primitives::{Carryless, Registers};

#[derive(Clone, Copy)]
pub(super) struct Software;

/// With only every fifth bit of each operand, no carry reaches the next bit that counts.
#[inline]
fn product(a: u64, b: u64) -> [u64; 2] {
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
    [product as u64, (product >> 64) as u64]
}

impl Registers for Software {
    type Register = [u64; 2];

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn and(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & b[0], a[1] & b[1]]
    }
}

/// The index of a lane's low word, so that the lane is a `u128`.
const LOW: usize = cfg!(target_endian = "big") as usize;

#[inline(always)]
fn lane([low, high]: [u64; 2]) -> [u64; 2] {
    if LOW == 0 { [low, high] } else { [high, low] }
}

impl Carryless for Software {
    #[inline(always)]
    fn low_product(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane(product(a[LOW], b[LOW]))
    }

    #[inline(always)]
    fn high_product(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane(product(a[1 - LOW], b[1 - LOW]))
    }

    #[inline(always)]
    fn lows(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane([a[LOW], b[LOW]])
    }

    #[inline(always)]
    fn highs(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane([a[1 - LOW], b[1 - LOW]])
    }

    #[inline(always)]
    fn shift(self, a: [u64; 2], width: u32, count: i32) -> [u64; 2] {
        let shift = |x: u64| if count > 0 { x << count } else { x >> -count };
        let kept = if width == 64 {
            u64::MAX
        } else {
            u64::from(shift(u32::MAX.into()) as u32) * (1 << 32 | 1)
        };
        [shift(a[0]) & kept, shift(a[1]) & kept]
    }
}
