//! The primitives of the binary fields: carry-less products, and tables that are indexed by nibbles.
//!
//! They have a choice of their own, because a CPU with one of the other sets may lack them.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
#[allow(unused_braces, reason = "they are the bodies that `methods!` takes")]
mod platform;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod platform;
mod primitives;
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
pub(in crate::kernels) use platform::{with_bytes, with_widest as with_widest_if_any};
pub(in crate::kernels) use primitives::*;
use software::Software;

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
