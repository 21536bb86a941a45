//! What AVX2 and AVX-512 share.

#[cfg(target_arch = "x86")]
pub(super) use core::arch::x86 as intrinsics;
#[cfg(target_arch = "x86_64")]
pub(super) use core::arch::x86_64 as intrinsics;

use crate::kernels::isa::primitives::{Limbs, Register};

/// Arithmetic on the halves of 64-bit words.
pub(super) trait Halves: Limbs {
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
    let (a_high, b_high, mask) =
        (isa.spread_high(a), isa.spread_high(b), isa.splat(u32::MAX.into()));
    let bottom = isa.mul_halves(a, b);
    let first = isa.add(isa.mul_halves(a_high, b), isa.shift_right(bottom, 32));
    let second = isa.add(isa.mul_halves(a, b_high), isa.and(first, mask));
    let carries = isa.add(isa.shift_right(first, 32), isa.shift_right(second, 32));
    (isa.add(isa.mul_halves(a_high, b_high), carries), isa.join_halves(second, bottom))
}
