//! Every type of coefficient, each bound to its kernels and its context.

#[cfg(feature = "ark")]
mod ark;
#[cfg(feature = "binary")]
mod binary;
mod bound;
mod conversion;
mod exact;
#[cfg(feature = "extensions")]
mod extension;
#[cfg(feature = "ff")]
mod ff;
mod floats;
#[cfg(feature = "bigint")]
pub(crate) mod integers;
#[cfg(feature = "extensions")]
pub(crate) mod list;
#[cfg(feature = "bigint")]
mod long;
mod machine;
pub(crate) mod operators;
#[cfg(any(feature = "ark", feature = "extensions"))]
pub(crate) mod planes;
#[cfg(feature = "extensions")]
mod quotient;
mod residue;
mod words;
mod wrapping;

#[cfg(feature = "ff")]
pub use self::ff::Ff;
#[cfg(feature = "ark")]
pub use ark::Ark;
#[cfg(feature = "binary")]
pub use binary::*;
pub use bound::{FieldBinding, Foreign, ForeignField, check_binding};
#[cfg(feature = "extensions")]
pub use extension::*;
#[cfg(feature = "bigint")]
pub use long::*;
#[cfg(feature = "extensions")]
pub use quotient::*;
pub use residue::Keyed;
pub use words::{
    BabyBear, DynFp, DynZn, F998244353, Fp32, Fp64, Goldilocks, KoalaBear, Mersenne31, Modulus,
    PrimeModulus, Zn,
};
