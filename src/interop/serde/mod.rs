//! Serialisation through `serde`. `docs/formats.md` gives the forms.
//!
//! Each type is written as a plain form, and read back through a constructor that checks it.

#[cfg(feature = "ark")]
pub mod ark;
#[cfg(feature = "ff")]
mod ff;
mod floats;
#[cfg(feature = "bigint")]
mod long;
mod structures;
mod words;

/// Implements both traits for a type, given its form and the conversions to and from that.
macro_rules! through_form {
    (
        $(#[$doc:meta])*
        [$($generics:tt)*] $type:ty, $(each $element:ident,)?
        |$value:ident| $write:expr,
        |$form:ident: $form_type:ty| $read:expr
    ) => {
        $(#[$doc])*
        impl<$($generics)*> serde::Serialize for $type $(where $element: serde::Serialize)? {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                serde::Serialize::serialize(&$write, serializer)
            }
        }

        $(#[$doc])*
        impl<'de, $($generics)*> serde::Deserialize<'de> for $type
        $(where $element: serde::Deserialize<'de>)?
        {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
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
    Refused(#[from] crate::error::Error),
    #[error("the value {value} is not below the modulus {modulus}")]
    NotReduced { value: u64, modulus: u64 },
    #[cfg(feature = "bigint")]
    #[error("the value is not below the modulus")]
    LongNotReduced,
    #[error("the elements have different moduli")]
    MixedModuli,
}
