//! The arithmetic of single numbers: words, limbs and long integers.

mod both;
#[cfg(feature = "ark")]
pub(crate) mod divsteps;
#[cfg(feature = "bigint")]
pub(crate) mod exact;
pub(crate) mod factoring;
pub(crate) mod lazy;
#[cfg(feature = "bigint")]
pub(crate) mod lehmer;
#[cfg(feature = "bigint")]
pub(crate) mod limbs;
pub(crate) mod natural;
#[cfg(feature = "bigint")]
pub(crate) mod primality;
pub(crate) mod word;

pub(crate) use both::Both;
