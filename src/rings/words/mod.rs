//! Integers modulo a number that fits a machine word.

mod dynamic;
mod fixed;
mod hooks;
mod lazy;
mod modular;
mod parse;
mod scalars;
mod sqrt;

pub use dynamic::{DynFp, DynZn, Modulus, PrimeModulus};
pub use fixed::{BabyBear, F998244353, Fp32, Fp64, Goldilocks, KoalaBear, Mersenne31, Zn};
pub(super) use hooks::WordHooks;
