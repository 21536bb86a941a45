//! The product of 64-bit words, for the sets that multiply only their halves.
#![allow(dead_code, reason = "some platforms multiply whole words")]

use super::primitives::{Integers, Register};

/// Arithmetic on the halves of 64-bit words.
pub(super) trait Halves: Integers<u64> {
    /// Clears the high 32 bits of each word.
    fn low_half(self, a: Self::Register) -> Self::Register;

    /// Copies the high 32 bits of each word over the low.
    fn spread_high(self, a: Self::Register) -> Self::Register;

    /// Returns the low 32 bits of `high` above those of `low`.
    fn join_halves(self, high: Self::Register, low: Self::Register) -> Self::Register;
}

/// Returns the high and the low word of `a·b`, from four products of halves.
#[inline(always)]
pub(super) fn mul_wide<I: Halves>(
    isa: I,
    a: Register<I, u64>,
    b: Register<I, u64>,
) -> (Register<I, u64>, Register<I, u64>) {
    let (a_high, b_high) = (isa.spread_high(a), isa.spread_high(b));
    let bottom = isa.mul_halves(a, b);
    let first = isa.add(isa.mul_halves(a_high, b), isa.shift_right(bottom, 32));
    let second = isa.add(isa.mul_halves(a, b_high), isa.low_half(first));
    let carries = isa.add(isa.shift_right(first, 32), isa.shift_right(second, 32));
    (isa.add(isa.mul_halves(a_high, b_high), carries), isa.join_halves(second, bottom))
}
