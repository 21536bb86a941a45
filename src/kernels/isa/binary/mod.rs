//! The primitives of the binary fields: carry-less products, and tables that are indexed by nibbles.
//!
//! They have a choice of their own, because a CPU with one of the other sets may lack them.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod platform;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod platform;
mod software;

#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
mod platform {
    use super::{WithBytes, WithCarryless};
    use crate::kernels::isa::InstructionSet;

    pub(in crate::kernels) fn with_bytes<J: WithBytes>(
        _: InstructionSet,
        _: J,
    ) -> Option<J::Output> {
        None
    }

    pub(in crate::kernels) fn with_widest<J: WithCarryless>(
        _: InstructionSet,
        job: J,
    ) -> Result<J::Output, J> {
        Err(job)
    }

    pub(super) use with_widest as with_narrowest;
}

use super::InstructionSet;
use bytemuck::Pod;
pub(in crate::kernels) use platform::{with_bytes, with_widest as with_widest_if_any};
use software::Software;

/// Holding one proves that the CPU has its instructions.
pub(in crate::kernels) trait Registers: Copy + Send + Sync + 'static {
    /// A whole number of lanes of 128 bits.
    type Register: Pod;

    /// Runs `work`, which must be inlined, with these instructions.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
}

/// Each lane has a low and a high word of 64 bits.
pub(in crate::kernels) trait Carryless: Registers {
    fn low_product(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn high_product(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Puts the low word of `b` above that of `a`.
    fn lows(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Puts the high word of `b` above that of `a`.
    fn highs(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Shifts each run of `width` bits, which is 32 or 64: up by a positive count, and otherwise down.
    fn shift(self, a: Self::Register, width: u32, count: i32) -> Self::Register;
}

#[allow(dead_code, reason = "some platforms have no such instructions")]
pub(in crate::kernels) trait Bytes: Registers {
    /// Returns `table[index]` for each byte, which is below 16.
    fn look_up(self, table: [u8; 16], indices: Self::Register) -> Self::Register;

    /// Moves each byte's high nibble down, and leaves any bits above it.
    fn down(self, a: Self::Register) -> Self::Register;

    /// Returns the even bytes and the odd bytes, in an order that `join` undoes.
    fn split(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];

    fn join(self, even: Self::Register, odd: Self::Register) -> [Self::Register; 2];
}

/// Work that is generic over the instructions.
pub(in crate::kernels) trait WithCarryless {
    type Output;

    fn run<I: Carryless>(self, isa: I) -> Self::Output;
}

#[allow(dead_code, reason = "some platforms have no such instructions")]
pub(in crate::kernels) trait WithBytes {
    type Output;

    fn run<I: Bytes>(self, isa: I) -> Self::Output;
}

/// Runs `job` on the widest registers that the CPU has and `cap` allows.
#[inline(always)]
pub(in crate::kernels) fn with_widest<J: WithCarryless>(cap: InstructionSet, job: J) -> J::Output {
    platform::with_widest(cap, job).unwrap_or_else(|job| job.run(Software))
}

/// Runs `job` on registers of one lane.
#[inline(always)]
pub(in crate::kernels) fn with_narrowest<J: WithCarryless>(
    cap: InstructionSet,
    job: J,
) -> J::Output {
    platform::with_narrowest(cap, job).unwrap_or_else(|job| job.run(Software))
}

/// Implements methods whose bodies need the instructions of `$token`.
#[allow(unused_macros, reason = "some platforms have no such instructions")]
macro_rules! methods {
    ($token:ident; $(fn $name:ident$(<$generic:ident>)?($($arg:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name$(<$generic>)?(self, $($arg: $type),*) -> $result {
            #[archmage::arcane]
            fn method$(<$generic>)?(_token: $token, $($arg: $type),*) -> $result { $body }
            method(self, $($arg),*)
        }
    )*};
}

#[allow(unused_imports, reason = "some platforms have no such instructions")]
use methods;
