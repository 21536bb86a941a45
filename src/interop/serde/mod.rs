//! Serialisation through `serde`. `docs/formats.md` gives the forms.
//!
//! Each type is written as a plain form, and read back through a constructor that checks it.

#[cfg(feature = "ark")]
pub mod ark;
#[cfg(feature = "binary")]
mod binary;
#[cfg(feature = "extensions")]
mod extensions;
#[cfg(feature = "ff")]
mod ff;
mod floats;
#[cfg(feature = "bigint")]
mod long;
mod moduli;
#[cfg(feature = "sparse")]
mod sparse;
mod structures;
mod words;

use crate::algebra::{Ring, entry};
use crate::error::Error;

/// Implements both traits for a type, given its form and the conversions to and from that.
macro_rules! through_form {
    (
        $(#[$doc:meta])*
        [$($generics:tt)*] $type:ty, $(each $($element:ty)|+,)?
        |$value:ident| $write:expr,
        |$form:ident: $form_type:ty| $read:expr
    ) => {
        $(#[$doc])*
        impl<$($generics)*> serde::Serialize for $type $(where $($element: serde::Serialize),+)? {
            fn serialize<To: serde::Serializer>(&self, serializer: To) -> Result<To::Ok, To::Error> {
                let $value = self;
                serde::Serialize::serialize(&$write, serializer)
            }
        }

        $(#[$doc])*
        impl<'de, $($generics)*> serde::Deserialize<'de> for $type
        $(where $($element: serde::Deserialize<'de>),+)?
        {
            fn deserialize<In: serde::Deserializer<'de>>(deserializer: In) -> Result<Self, In::Error> {
                let read = |$form: $form_type| -> Result<Self, $crate::interop::serde::Fault> { $read };
                read(serde::Deserialize::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}

use through_form;

/// Why a well-formed input names no value.
#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error(transparent)]
    Refused(#[from] Error),
    #[error("the value {value} is not below the modulus {modulus}")]
    NotReduced { value: u64, modulus: u64 },
    #[cfg(any(feature = "bigint", feature = "extensions"))]
    #[error("the value is not below the modulus")]
    Unreduced,
    #[error("the elements have different moduli")]
    MixedModuli,
    #[cfg(feature = "sparse")]
    #[error("two terms have the same exponents")]
    RepeatedMonomial,
    #[cfg(any(feature = "bigint", feature = "extensions"))]
    #[error("the modulus has {size} {unit}, past the limit of {limit} for a stored one")]
    LongModulus { size: u64, unit: &'static str, limit: u64 },
}

/// Refuses elements with different run-time moduli, on which arithmetic would panic.
fn check_one_ring<R: Ring>(parts: &[&[R]]) -> Result<(), Fault> {
    match entry::check_one_ring(parts) {
        Err(Error::ModulusMismatch) => Err(Fault::MixedModuli),
        outcome => Ok(outcome.map(drop)?),
    }
}

/// Refuses a modulus that would take too long to check.
#[cfg(any(feature = "bigint", feature = "extensions"))]
fn check_modulus_size(size: u64, unit: &'static str, limit: u64) -> Result<(), Fault> {
    if size > limit { Err(Fault::LongModulus { size, unit, limit }) } else { Ok(()) }
}
