//! Between long integers and the rows of digits that the vector kernels take.

use crate::num::limbs;
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Signed;

/// Writes `values` in two's complement, with a digit of 32 bits in each row of `width` words, and
/// then a row that holds 1 for a negative value.
pub(crate) fn write_digits(values: &[BigInt], rows: &mut [u32], width: usize) {
    let (digits, signs) = rows.split_at_mut(rows.len() - width);
    if digits.len() == width {
        let words = values.iter().map(limbs::to_word).zip(digits.iter_mut().zip(signs));
        return words
            .for_each(|(word, (digit, sign))| (*digit, *sign) = (word as u32, (word < 0).into()));
    }
    for (i, (value, sign)) in values.iter().zip(signs).enumerate() {
        *sign = value.is_negative().into();
        let (mask, mut carry) = (sign.wrapping_neg(), *sign == 1);
        let mut own = value.iter_u32_digits();
        for row in digits.chunks_exact_mut(width) {
            (row[i], carry) = (own.next().unwrap_or(0) ^ mask).overflowing_add(carry.into());
        }
    }
}

/// The primes of a mixed radix, from the lowest.
#[derive(Clone, Default)]
pub(crate) struct Radix(pub(crate) Vec<u32>);

impl Radix {
    /// Returns a number of limbs that holds every magnitude.
    #[inline]
    pub(crate) fn limbs(&self) -> usize {
        self.0.len().div_ceil(2)
    }

    /// Writes the magnitude of the integer whose digits are in column `i`, less the product of all
    /// primes if it `is_negative`. Returns the number of limbs written.
    #[inline]
    pub(crate) fn magnitude(
        &self,
        rows: &[&[u32]],
        i: usize,
        is_negative: bool,
        out: &mut [u64],
    ) -> usize {
        // The digits of `−1 − x` are the complements of those of `x`.
        let mut len = 0;
        for (j, (primes, rows)) in
            self.0.chunks(2).zip(rows[..self.0.len()].chunks(2)).enumerate().rev()
        {
            let (low, low_digit) = (u64::from(primes[0]), u64::from(rows[0][i]));
            let (base, digit) = match (primes.get(1), rows.get(1)) {
                (Some(&high), Some(row)) => {
                    (low * u64::from(high), low * u64::from(row[i]) + low_digit)
                }
                _ => (low, low_digit),
            };
            let digit = if is_negative { base - digit - u64::from(j > 0) } else { digit };
            out[len] = limbs::scale(&mut out[..len], base, digit);
            len += usize::from(out[len] != 0);
        }
        len
    }

    /// Returns the integer of each column.
    #[inline]
    pub(crate) fn integers(
        &self,
        rows: &[&[u32]],
        signs: impl Iterator<Item = bool>,
    ) -> Vec<BigInt> {
        if let [low, ref rest @ ..] = self.0[..]
            && rest.len() < 2
        {
            let whole = self.0.iter().map(|&prime| i64::from(prime)).product::<i64>();
            let (radix, high) = (i64::from(low) * rest.len() as i64, rows[rest.len()]);
            let word = |((&low, &high), is_negative): ((&u32, &u32), bool)| {
                i64::from(low) + radix * i64::from(high) - whole * i64::from(is_negative)
            };
            return rows[0].iter().zip(high).zip(signs).map(word).map(limbs::from_word).collect();
        }
        let mut scratch = vec![0; self.limbs()];
        let integer = |(i, is_negative)| {
            let len = self.magnitude(rows, i, is_negative, &mut scratch);
            limbs::signed(&scratch[..len], is_negative)
        };
        signs.enumerate().map(integer).collect()
    }
}
