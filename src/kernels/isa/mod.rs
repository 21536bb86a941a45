//! The few primitives that each instruction set must supply, and the choice between the sets.
//!
//! `platform` is the sets that a build chooses from. It has a `Level`, which proves that the CPU has
//! one of them, and the macros that turn a level into its type.

mod choice;
#[cfg(any(test, cyclotome_model))]
mod model;
#[cfg_attr(any(test, cyclotome_model), allow(dead_code))]
mod portable;
mod primitives;
// A target without SSE2, such as a kernel's, may not touch the vector registers at all.
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
#[cfg_attr(any(test, cyclotome_model), allow(dead_code, unused_imports, unused_macros))]
mod x86;

#[cfg(test)]
mod tests;

#[cfg(any(test, cyclotome_model))]
use model as platform;
#[cfg(not(any(
    test,
    cyclotome_model,
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")
)))]
use portable::alone as platform;
#[cfg(all(
    not(any(test, cyclotome_model)),
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
use x86 as platform;

pub use choice::instruction_set;
pub(super) use choice::{has_one_vector_multiplier, level};
#[cfg(all(test, feature = "ark"))]
pub(super) use model::Model;
pub(super) use platform::{Level, on_level, on_limbs};
pub use primitives::InstructionSet;
pub(super) use primitives::{Floats, Integers, Limbs, Register};
