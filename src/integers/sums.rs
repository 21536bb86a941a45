//! Sums of products of integers, with one allocation for the result.

use super::limbs::{self, count, single};
use super::product;
use alloc::vec::Vec;
use num_bigint::{BigInt, Sign};

/// An accumulator. Taking its value leaves 0, and keeps its memory for the next sum.
#[derive(Default)]
pub(super) struct Sum {
    /// Products of single limbs are summed apart, as `low + 2^128·high + ones`. A negative one is
    /// added as its complement, and counted in `ones`.
    low: u128,
    high: i64,
    ones: u64,
    /// The rest in two's complement, with a limb to spare.
    limbs: Vec<u64>,
}

/// Returns all ones for a negative number, and otherwise 0.
#[inline(always)]
fn mask(n: &BigInt) -> u64 {
    u64::from(n.sign() == Sign::Minus).wrapping_neg()
}

impl Sum {
    #[inline(always)]
    pub(super) fn add_product(&mut self, x: &BigInt, y: &BigInt) {
        self.add_signed(x, y, mask(x) ^ mask(y));
    }

    #[inline(always)]
    pub(super) fn sub_product(&mut self, x: &BigInt, y: &BigInt) {
        self.add_signed(x, y, !(mask(x) ^ mask(y)));
    }

    #[inline(always)]
    pub(super) fn add_multiple(&mut self, x: &BigInt, factor: i64) {
        let (sign, factor) = (mask(x) ^ (factor >> 63) as u64, factor.unsigned_abs());
        match single(x) {
            Some(x) => self.add_limbs(x, factor, sign),
            None => self.add_rows([factor].into_iter(), || x.iter_u64_digits(), sign),
        }
    }

    /// Adds `|x·y|`, or subtracts it if `sign` is all ones.
    #[inline(always)]
    fn add_signed(&mut self, x: &BigInt, y: &BigInt, sign: u64) {
        match (single(x), single(y)) {
            (Some(x), Some(y)) => self.add_limbs(x, y, sign),
            _ => self.add_long(x, y, sign),
        }
    }

    #[inline(always)]
    fn add_limbs(&mut self, x: u64, y: u64, sign: u64) {
        let product = (u128::from(x) * u128::from(y)) ^ i128::from(sign as i64) as u128;
        let (low, carry) = self.low.overflowing_add(product);
        (self.low, self.high) = (low, self.high + sign as i64 + i64::from(carry));
        self.ones += sign & 1;
    }

    fn add_long(&mut self, x: &BigInt, y: &BigInt, sign: u64) {
        let (short, long) = if count(x) <= count(y) { (x, y) } else { (y, x) };
        match count(short) {
            0 => {}
            1..product::LONG_FACTOR => {
                self.add_rows(short.iter_u64_digits(), || long.iter_u64_digits(), sign);
            }
            _ => {
                let product = product::times(x, y);
                self.add_rows([1].into_iter(), || product.iter_u64_digits(), sign);
            }
        }
    }

    /// Subtraction is addition to the complement: `t − p = !(!t + p)`.
    #[inline(always)]
    fn add_rows<Row: ExactSizeIterator<Item = u64>>(
        &mut self,
        factors: impl ExactSizeIterator<Item = u64>,
        row: impl Fn() -> Row,
        sign: u64,
    ) {
        let (len, end) = (row().len(), row().len() + factors.len());
        self.widen(end + 1);
        let mut overflow = false;
        for (i, factor) in factors.enumerate() {
            let carry = self.limbs[i..i + len].iter_mut().zip(row()).fold(0, |carry, (t, x)| {
                let total = u128::from(x) * u128::from(factor) + u128::from(*t ^ sign);
                let total = total + u128::from(carry);
                *t = total as u64 ^ sign;
                (total >> 64) as u64
            });
            let top = &mut self.limbs[i + len];
            let total = u128::from(*top ^ sign) + u128::from(carry) + u128::from(overflow);
            (*top, overflow) = (total as u64 ^ sign, total >> 64 != 0);
        }
        for t in &mut self.limbs[end..] {
            let (total, carry) = (*t ^ sign).overflowing_add(overflow.into());
            (*t, overflow) = (total ^ sign, carry);
            if !carry {
                break;
            }
        }
    }

    /// Extends the sign to at least `len` limbs.
    #[inline(always)]
    fn widen(&mut self, len: usize) {
        if self.limbs.len() < len {
            if self.limbs.capacity() == 0 {
                self.limbs = Vec::with_capacity(2 * len + 8);
            }
            self.limbs.resize(len, self.limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64));
        }
    }

    /// Takes the products of single limbs, in two's complement.
    #[inline(always)]
    fn take_short(&mut self) -> [u64; 3] {
        let (low, carry) = self.low.overflowing_add(self.ones.into());
        let high = self.high + i64::from(carry);
        (self.low, self.high, self.ones) = (0, 0, 0);
        [low as u64, (low >> 64) as u64, high as u64]
    }

    /// Moves those products to the limbs.
    fn gather(&mut self) {
        let mut short = self.take_short();
        let sign = (short[2] as i64 >> 63) as u64;
        if short != [0; 3] {
            if sign != 0 {
                limbs::negate(&mut short);
            }
            self.add_rows([1].into_iter(), || short.into_iter(), sign);
        }
    }

    #[inline]
    pub(super) fn double(&mut self) {
        self.high = self.high << 1 | (self.low >> 127) as i64;
        (self.low, self.ones) = (self.low << 1, self.ones << 1);
        limbs::scale(&mut self.limbs, 2, 0);
    }

    /// Multiplies the sum by a limb.
    pub(super) fn scale(&mut self, factor: u64) {
        self.gather();
        while let [.., below, top] = self.limbs[..]
            && top == (below as i64 >> 63) as u64
        {
            self.limbs.pop();
        }
        self.widen(self.limbs.len() + 2);
        limbs::scale(&mut self.limbs, factor, 0);
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> BigInt {
        if !self.limbs.is_empty() {
            return self.take_long();
        }
        let mut short = self.take_short();
        if short[1..] == [(short[0] as i64 >> 63) as u64; 2] {
            return limbs::from_word(short[0] as i64);
        }
        limbs::from_complement(&mut short)
    }

    fn take_long(&mut self) -> BigInt {
        self.gather();
        let sum = limbs::from_complement(&mut self.limbs);
        self.limbs.clear();
        sum
    }

    /// Returns the sum plus `Σ x[i]·y[n − 1 − i]`.
    #[inline]
    pub(super) fn take_crossed(&mut self, x: &[BigInt], y: &[BigInt]) -> BigInt {
        x.iter().zip(y.iter().rev()).for_each(|(x, y)| self.add_product(x, y));
        self.take()
    }
}
