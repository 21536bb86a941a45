//! Sums of products of words that are reduced only when they are complete.

use super::word::Reducer;
use bytemuck::Pod;

/// A sum that is known to fit its type.
pub(crate) trait Lazy: Pod {
    /// Adds `x·y`.
    fn add(&mut self, x: u64, y: u64);

    fn reduced(self, reducer: &Reducer) -> u64;
}

/// Each factor has 32 bits.
impl Lazy for u64 {
    #[inline(always)]
    fn add(&mut self, x: u64, y: u64) {
        *self += u64::from(x as u32) * u64::from(y as u32);
    }

    #[inline(always)]
    fn reduced(self, reducer: &Reducer) -> u64 {
        reducer.of_word(self)
    }
}

impl Lazy for u128 {
    #[inline(always)]
    fn add(&mut self, x: u64, y: u64) {
        *self += u128::from(x) * u128::from(y);
    }

    #[inline(always)]
    fn reduced(self, reducer: &Reducer) -> u64 {
        reducer.of_three_words(self, 0)
    }
}

impl Lazy for [u64; 3] {
    #[inline(always)]
    fn add(&mut self, x: u64, y: u64) {
        let low = u128::from(self[1]) << 64 | u128::from(self[0]);
        let (low, carry) = low.overflowing_add(u128::from(x) * u128::from(y));
        *self = [low as u64, (low >> 64) as u64, self[2] + u64::from(carry)];
    }

    #[inline(always)]
    fn reduced(self, reducer: &Reducer) -> u64 {
        reducer.of_three_words(u128::from(self[1]) << 64 | u128::from(self[0]), self[2])
    }
}
