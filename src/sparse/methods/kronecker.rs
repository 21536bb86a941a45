//! Kronecker substitution: a monomial as one number, whose digits are its exponents.

use crate::sparse::packing::{Field, Packing};
use alloc::vec::Vec;

/// The digits of the substitution. The radix of each is one more than its variable's degree.
#[derive(Clone, Copy)]
pub(crate) struct Kronecker<'a> {
    fields: &'a [Field],
    words: usize,
}

impl<'a> Kronecker<'a> {
    /// Returns `None` if the numbers would not fit a word.
    pub(crate) fn new(packing: &'a Packing) -> Option<Self> {
        let Packing { fields, words, .. } = packing;
        let volume = fields.iter().try_fold(1u64, |volume, x| volume.checked_mul(x.degree + 1));
        volume.map(|_| Self { fields, words: *words })
    }

    #[inline]
    fn number(self, key: &[u64]) -> u64 {
        self.fields.iter().fold(0, |high, field| high * (field.degree + 1) + field.read(key))
    }

    /// Returns the distance from the first of some descending keys to the last.
    pub(crate) fn span(self, keys: &[u64]) -> u64 {
        self.number(keys) - self.number(&keys[keys.len() - self.words..])
    }

    /// Returns the distance from the first key to each. Their span must fit a `usize`.
    pub(crate) fn offsets(self, keys: &[u64]) -> Vec<usize> {
        let top = self.number(keys);
        keys.chunks_exact(self.words).map(|key| (top - self.number(key)) as usize).collect()
    }

    /// Returns the sum of the first keys.
    pub(crate) fn leading_product(self, [a, b]: [&[u64]; 2]) -> Vec<u64> {
        (0..self.words).map(|word| a[word] + b[word]).collect()
    }

    /// Starts a walk down from this key.
    pub(crate) fn descent(self, key: Vec<u64>) -> Descent<'a> {
        Descent { fields: self.fields, key, offset: 0 }
    }
}

/// Turns ascending offsets back into keys. It divides only where a digit borrows.
pub(crate) struct Descent<'a> {
    fields: &'a [Field],
    key: Vec<u64>,
    offset: usize,
}

impl Descent<'_> {
    #[inline]
    pub(crate) fn key_at(&mut self, offset: usize) -> &[u64] {
        let mut step = (offset - core::mem::replace(&mut self.offset, offset)) as u64;
        for field in self.fields.iter().rev() {
            let (digit, radix) = (field.read(&self.key), field.degree + 1);
            if digit >= step {
                self.key[field.word] -= step << field.shift;
                break;
            }
            let borrow = if step - digit <= radix { 1 } else { (step - digit).div_ceil(radix) };
            self.key[field.word] ^= (digit ^ (borrow * radix - (step - digit))) << field.shift;
            step = borrow;
        }
        &self.key
    }
}
