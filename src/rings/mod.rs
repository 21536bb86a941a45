//! The number types, each bound to its kernels.

#[cfg(feature = "ark")]
mod ark;
#[cfg(feature = "bigint")]
mod bigint;
#[cfg(feature = "ff")]
mod ff;
mod floats;
mod integers;
#[cfg(any(feature = "ark", feature = "ff"))]
mod limbs;
mod operators;
mod words;
mod wrapping;

#[cfg(feature = "ff")]
pub use self::ff::Ff;
#[cfg(feature = "ark")]
pub use ark::Ark;
pub use words::{
    BabyBear, DynFp, DynZn, F998244353, Fp32, Fp64, Goldilocks, KoalaBear, Mersenne31, Modulus,
    PrimeModulus, Zn,
};
