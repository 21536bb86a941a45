//! Vector butterflies and slice arithmetic. The only place with intrinsics is `isa`.
//!
//! A kernel takes its modulus as a value and its data as plain words. So it is compiled once, and
//! serves constant moduli, run-time moduli, CRT primes and other crates' fields alike.

mod arithmetic;
#[cfg(feature = "binary")]
pub(crate) mod binary;
pub(crate) mod carryless;
mod complex;
mod entered;
mod family;
#[cfg(feature = "bigint")]
mod grids;
mod isa;
mod kernel;
#[cfg_attr(
    any(not(target_feature = "sse2"), cyclotome_unoptimised),
    allow(dead_code, unused_variables, reason = "only x86 has limbs in vectors")
)]
mod long;
#[cfg(feature = "bigint")]
#[cfg_attr(
    any(not(target_feature = "sse2"), cyclotome_unoptimised),
    allow(dead_code, unused_variables, reason = "only x86 has limbs in vectors")
)]
mod long_sums;
mod modulus;
mod montgomery;
mod multiword;
#[cfg_attr(
    any(not(target_feature = "sse2"), cyclotome_unoptimised),
    allow(dead_code, unused_variables, unused_imports, reason = "only x86 has limbs in vectors")
)]
pub(crate) mod packed;
mod points;
mod short_product;
mod shoup;
mod sums;
mod sweeps;
#[cfg_attr(
    any(not(target_feature = "sse2"), cyclotome_unoptimised),
    allow(dead_code, reason = "only x86 has limbs in vectors")
)]
mod wide;
#[cfg_attr(
    any(not(target_feature = "sse2"), cyclotome_unoptimised),
    allow(dead_code, unused_variables, reason = "only x86 has limbs in vectors")
)]
mod wide_rows;
mod words;

#[cfg(test)]
mod tests;

pub(crate) use complex::{ComplexKernels, LONGEST_FIXED, squares};
pub(crate) use family::{Family, Object};
#[cfg(feature = "bigint")]
pub(crate) use grids::Grid;
pub(crate) use isa::vectorised;
pub use isa::{InstructionSet, instruction_set};
pub(crate) use kernel::{Kernel, Transformer};
pub(crate) use long::{FieldModulus, LongKernels, has_scalar_kernel};
#[cfg(feature = "bigint")]
pub(crate) use long_sums::LongSums;
pub(crate) use modulus::{Unsigned, WordModulus};
pub(crate) use points::Points;
pub(crate) use short_product::short_product;
pub(crate) use sums::WeightedSums;
pub(crate) use wide_rows::{Speed, add_wide_rows, sum_speed};
pub(crate) use words::{Between, Moduli, WordKernels};
