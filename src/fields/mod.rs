//! Rings that are built on others: extensions, quotients and the binary fields.

#[cfg(feature = "binary")]
mod binary;
#[cfg(feature = "extensions")]
mod extension;
#[cfg(feature = "extensions")]
pub(crate) mod list;
#[cfg(feature = "extensions")]
mod quotient;

#[cfg(feature = "binary")]
pub use binary::*;
#[cfg(feature = "extensions")]
pub use extension::*;
#[cfg(feature = "extensions")]
pub use quotient::*;
