//! Sums of products of integers, with one allocation for the result.

use super::product;
use crate::num::exact;
use crate::num::limbs::{self, count, single};
use crate::num::word::trim_limbs;
use alloc::vec::Vec;
use num_bigint::{BigInt, Sign};

/// An accumulator. Taking its value leaves 0, and keeps its memory for the next sum.
#[derive(Default)]
pub(crate) struct Sum {
    /// Products of single limbs are summed apart, as `low + 2^128·high + ones`. A negative one is
    /// added as its complement, and counted in `ones`.
    low: u128,
    high: i64,
    ones: u64,
    /// The rest in two's complement, with a limb to spare.
    limbs: Vec<u64>,
    spare: Vec<u64>,
}

/// Returns all ones for a negative number, and otherwise 0.
#[inline(always)]
fn mask(n: &BigInt) -> u64 {
    u64::from(n.sign() == Sign::Minus).wrapping_neg()
}

impl Sum {
    #[inline(always)]
    pub(crate) fn add_product(&mut self, x: &BigInt, y: &BigInt) {
        self.add_signed(x, y, mask(x) ^ mask(y));
    }

    #[inline(always)]
    pub(super) fn sub_product(&mut self, x: &BigInt, y: &BigInt) {
        self.add_signed(x, y, !(mask(x) ^ mask(y)));
    }

    #[inline(always)]
    pub(crate) fn add_multiple(&mut self, x: &BigInt, factor: i64) {
        let (sign, factor) = (mask(x) ^ (factor >> 63) as u64, factor.unsigned_abs());
        match single(x) {
            Some(x) => self.add_limbs(x, factor, sign),
            None => self.add_row(x, factor, sign),
        }
    }

    fn add_row(&mut self, x: &BigInt, factor: u64, sign: u64) {
        self.add_rows([factor].into_iter(), || x.iter_u64_digits(), sign);
    }

    /// Adds `|x·y|`, or subtracts it if `sign` is all ones.
    #[inline(always)]
    fn add_signed(&mut self, x: &BigInt, y: &BigInt, sign: u64) {
        match (single(x), single(y)) {
            (Some(x), Some(y)) => self.add_limbs(x, y, sign),
            (Some(0), _) | (_, Some(0)) => {}
            (Some(factor), None) => self.add_row(y, factor, sign),
            (None, Some(factor)) => self.add_row(x, factor, sign),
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
        if count(short) >= product::LONG_FACTOR {
            return self.add_row(&product::times(x, y), 1, sign);
        }
        self.add_rows(short.iter_u64_digits(), || long.iter_u64_digits(), sign);
    }

    #[inline(always)]
    fn add_rows<Row: ExactSizeIterator<Item = u64>>(
        &mut self,
        factors: impl ExactSizeIterator<Item = u64>,
        row: impl Fn() -> Row,
        sign: u64,
    ) {
        self.widen(row().len() + factors.len() + 1);
        limbs::add_product(&mut self.limbs, factors, row, sign);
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
    #[inline(always)]
    fn gather(&mut self) {
        if self.low != 0 || self.high as u64 | self.ones != 0 {
            self.gather_some();
        }
    }

    fn gather_some(&mut self) {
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

    /// Multiplies the sum by any integer.
    pub(super) fn scale_long(&mut self, factor: &BigInt) {
        self.gather();
        let mut old = core::mem::replace(&mut self.limbs, core::mem::take(&mut self.spare));
        let sign = old.last().map_or(0, |&top| (top as i64 >> 63) as u64);
        if sign != 0 {
            limbs::negate(&mut old);
        }
        trim_limbs(&mut old);
        self.add_rows(factor.iter_u64_digits(), || old.iter().copied(), sign ^ mask(factor));
        old.clear();
        self.spare = old;
    }

    #[inline(always)]
    pub(crate) fn take(&mut self) -> BigInt {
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

    /// Returns the quotient of the sum, if that is an integer.
    #[inline(always)]
    pub(super) fn take_quotient(&mut self, divisor: &BigInt) -> Option<BigInt> {
        match single(divisor) {
            Some(limb @ 2..) if !self.limbs.is_empty() => {
                self.take_long_quotient(limb, mask(divisor))
            }
            _ => exact::checked_quotient(self.take(), divisor),
        }
    }

    fn take_long_quotient(&mut self, divisor: u64, sign: u64) -> Option<BigInt> {
        self.gather();
        let is_negative = limbs::to_magnitude(&mut self.limbs);
        let is_exact = exact::divide_in_place(&mut self.limbs, divisor);
        let quotient = is_exact.then(|| limbs::signed(&self.limbs, is_negative != (sign != 0)));
        self.limbs.clear();
        quotient
    }

    /// Returns the sum plus `Σ x[i]·y[n − 1 − i]`.
    #[inline]
    pub(super) fn take_crossed(&mut self, x: &[BigInt], y: &[BigInt]) -> BigInt {
        x.iter().zip(y.iter().rev()).for_each(|(x, y)| self.add_product(x, y));
        self.take()
    }
}
