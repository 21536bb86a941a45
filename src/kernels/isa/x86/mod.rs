//! The instruction sets of x86.

mod avx2;
mod avx512;

use super::portable::Portable;
use super::primitives::InstructionSet;
#[cfg(target_arch = "x86")]
use core::arch::x86 as intrinsics;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as intrinsics;
use fearless_simd::{Avx2, Avx512, Simd};

#[derive(Clone, Copy)]
pub(in crate::kernels) enum Level {
    Portable(Portable),
    Avx2(Avx2),
    Avx512(Avx512),
}

impl Level {
    #[inline]
    pub(super) fn name(self) -> InstructionSet {
        match self {
            Self::Portable(_) => InstructionSet::Portable,
            Self::Avx2(_) => InstructionSet::Avx2,
            Self::Avx512(_) => InstructionSet::Avx512,
        }
    }
}

/// Returns every level that the CPU has, from the least.
#[inline]
pub(super) fn available() -> impl Iterator<Item = Level> {
    let cpu = fearless_simd::Level::try_detect().unwrap_or(fearless_simd::Level::baseline());
    let vectors = [cpu.as_avx2().map(Level::Avx2), cpu.as_avx512().map(Level::Avx512)];
    [Level::Portable(Portable)].into_iter().chain(vectors.into_iter().flatten())
}

/// The set for transforms too short to fill the widest vectors.
pub(in crate::kernels) type Short = Avx2;

#[inline]
pub(in crate::kernels) fn short(level: Level) -> Option<Short> {
    match level {
        Level::Portable(_) => None,
        Level::Avx2(isa) => Some(isa),
        Level::Avx512(isa) => isa.level().as_avx2(),
    }
}

/// Evaluates `$body` with `$isa` bound to the instruction set of `$level`.
macro_rules! on_level {
    ($level:expr, $isa:ident => $body:expr) => {
        match $level {
            Level::Portable($isa) => $body,
            Level::Avx2($isa) => $body,
            Level::Avx512($isa) => $body,
        }
    };
}

/// Like [`on_level`], but gives `None` unless the set has [`Limbs`](super::primitives::Limbs).
macro_rules! on_limbs {
    ($level:expr, $isa:ident => $body:expr) => {
        match $level {
            Level::Portable(_) => None,
            Level::Avx2($isa) => Some($body),
            Level::Avx512($isa) => Some($body),
        }
    };
}

pub(in crate::kernels) use {on_level, on_limbs};
