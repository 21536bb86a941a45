//! The few primitives that each instruction set must supply, and the choice between the sets.
//!
//! `platform` is the sets that a build chooses from. It has a `Level`, which proves that the CPU has
//! one of them, and the macros that turn a level into its type.

#[cfg(feature = "binary")]
pub(super) mod binary;
mod choice;
mod halves;
#[cfg(any(test, cyclotome_model))]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_imports, unused_macros))]
mod model;
// A target without SSE2 or NEON, such as a kernel's, may not touch the vector registers at all.
#[cfg_attr(
    all(target_feature = "sse2", any(test, not(cyclotome_unoptimised))),
    path = "x86/mod.rs"
)]
#[cfg_attr(
    all(
        any(
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
            all(target_arch = "wasm32", target_feature = "simd128")
        ),
        any(test, not(cyclotome_unoptimised))
    ),
    path = "short/mod.rs"
)]
#[cfg_attr(any(test, cyclotome_model), allow(dead_code, unused_imports, unused_macros))]
mod native;
mod portable;
mod primitives;

#[cfg(test)]
mod tests;

#[cfg(any(all(test, target_arch = "x86_64"), cyclotome_model))]
use model as platform;
#[cfg(not(any(all(test, target_arch = "x86_64"), cyclotome_model)))]
use native as platform;

pub use choice::instruction_set;
pub(super) use choice::{has_one_vector_multiplier, level};
#[cfg(all(test, feature = "ark"))]
pub(super) use model::Model;
pub(super) use platform::{Level, Short, on_level, on_limbs, short};
pub(super) use portable::Portable;
pub use primitives::InstructionSet;
pub(super) use primitives::{Floats, Integers, Limbs, Moves, Register};

/// Runs plain code where the compiler may use the CPU's widest vectors for it. All that `work`
/// calls must be inlined.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    on_level!(level(), isa => primitives::Isa::enter(isa, work))
}
