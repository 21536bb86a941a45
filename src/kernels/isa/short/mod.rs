//! The platforms whose vectors have 128 bits: NEON and WebAssembly.

#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(target_arch = "wasm32", path = "simd128.rs")]
mod set;

use super::portable::Portable;
use super::primitives::InstructionSet;

#[derive(Clone, Copy)]
pub(in crate::kernels) enum Level {
    Portable(Portable),
    Vectors(set::Token),
}

impl Level {
    #[inline]
    pub(super) fn name(self) -> InstructionSet {
        match self {
            Self::Portable(_) => InstructionSet::Portable,
            Self::Vectors(_) => set::NAME,
        }
    }
}

/// Returns every level that the CPU has, from the least.
#[inline]
pub(super) fn available() -> impl Iterator<Item = Level> {
    [Level::Portable(Portable)].into_iter().chain(set::token().map(Level::Vectors))
}

/// The set for transforms too short to fill the widest vectors.
pub(in crate::kernels) type Short = set::Token;

#[inline]
pub(in crate::kernels) fn short(level: Level) -> Option<Short> {
    if let Level::Vectors(isa) = level { Some(isa) } else { None }
}

macro_rules! on_level {
    ($level:expr, $isa:ident => $body:expr) => {
        match $level {
            Level::Portable($isa) => $body,
            Level::Vectors($isa) => $body,
        }
    };
}

/// Two lanes of short limbs lose to the scalar products of whole words.
macro_rules! on_limbs {
    ($level:expr, $isa:ident => $body:expr) => {{
        let _: Level = $level;
        None
    }};
}

pub(in crate::kernels) use {on_level, on_limbs};
