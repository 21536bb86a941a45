//! From a binding to a ring's kernels.

use super::binding::FieldBinding;
use super::checked::Checked;
use super::long::LongHooks;
use super::word::WordField;
use crate::algebra::{Kernels, Ring};
use crate::error::{Error, Result};
use crate::rings::words::WordHooks;

impl<R: Ring> Kernels<R> {
    /// Returns the vector kernels of the prime field that `B` describes.
    ///
    /// Fields of up to 384 bits have vector transforms. Longer ones get fast products.
    #[must_use]
    pub const fn bound<B: FieldBinding<Element = R>>() -> Self {
        Self::through::<B, true>()
    }

    /// Without `GUARD`, for a type that is known to be a prime field, no element is read back.
    pub(in crate::rings) const fn through<B: FieldBinding<Element = R>, const GUARD: bool>() -> Self
    {
        match B::BITS {
            ..=64 => Self::of::<WordHooks<WordField<B, GUARD>>>(),
            65..=128 => Self::of::<LongHooks<B, 3, GUARD>>(),
            129..=192 => Self::of::<LongHooks<B, 4, GUARD>>(),
            193..=256 => Self::of::<LongHooks<B, 5, GUARD>>(),
            257..=320 => Self::of::<LongHooks<B, 7, GUARD>>(),
            _ => Self::of::<LongHooks<B, 8, GUARD>>(),
        }
    }
}

/// Runs the check that decides whether a binding is used.
///
/// A field whose binding fails still gives right results, but slowly, so this belongs in a test.
/// For a [`ForeignField`](crate::ForeignField) `B`, check `Foreign<B>`.
///
/// # Errors
///
/// [`Error::WrongBinding`] with the reason.
pub fn check_binding<B: FieldBinding<Element: Ring>>() -> Result<()> {
    Checked::new(B::default()).map(drop).map_err(|reason| Error::WrongBinding { reason })
}
