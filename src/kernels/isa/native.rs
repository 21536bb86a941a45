//! The platform of a CPU that has no vector kernels.

use super::portable::Portable;
use super::primitives::InstructionSet;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Level(pub(in crate::kernels) Portable);

impl Level {
    pub(super) fn name(self) -> InstructionSet {
        InstructionSet::Portable
    }
}

pub(super) fn available() -> impl Iterator<Item = Level> {
    [Level(Portable)].into_iter()
}

/// The set for transforms too short to fill the widest vectors.
pub(in crate::kernels) type Short = Portable;

#[inline]
pub(in crate::kernels) fn short(_: Level) -> Option<Short> {
    None
}

macro_rules! on_level {
    ($level:expr, $isa:ident => $body:expr) => {{
        let Level($isa) = $level;
        $body
    }};
}

macro_rules! on_limbs {
    ($level:expr, $isa:ident => $body:expr) => {{
        let _: Level = $level;
        None
    }};
}

pub(in crate::kernels) use {on_level, on_limbs};
