//! The number types, each bound to its kernels.

#[cfg(feature = "ark")]
mod ark;
mod bound;
mod exact;
#[cfg(feature = "ff")]
mod ff;
mod floats;
mod integers;
pub(crate) mod operators;
#[cfg(any(feature = "ark", feature = "extensions"))]
pub(crate) mod planes;
mod words;
mod wrapping;

#[cfg(feature = "ff")]
pub use self::ff::Ff;
#[cfg(feature = "ark")]
pub use ark::Ark;
pub use bound::{FieldBinding, Foreign, ForeignField, check_binding};
pub use words::{
    BabyBear, DynFp, DynZn, F998244353, Fp32, Fp64, Goldilocks, KoalaBear, Mersenne31, Modulus,
    PrimeModulus, Zn,
};
