//! Values that a ring scales.

use super::Ring;
use core::any::Any;
use core::ops::{Mul, Sub};
use num_traits::Zero;

/// Values that can be added, and scaled by `R`: curve points, extension elements, vectors.
///
/// Every `'static` type that has `+`, `-`, [`Zero`] and `* R` is a module, as
/// ark-ec's projective points are over their scalar field. ark-ff's extension fields, which lack
/// that operator, are modules over their prime field. The parameter `Via` tells the two apart, and
/// the compiler infers it. Generic code takes both kinds with `<M: Module<R, Via>, Via>`.
///
/// For a type that may borrow, implement `scaled_by`, with any type of your own as `Via`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a module over `{R}`",
    note = "implement `Clone`, `Zero`, `Add`, `Sub` and `Mul<{R}, Output = {Self}>`",
    note = "convert affine curve points to projective ones first"
)]
pub trait Module<R: Ring, Via = ByOperator>:
    Clone + Send + Sync + Zero + Sub<Output = Self>
{
    /// Returns `factor · self`.
    #[must_use]
    fn scaled_by(&self, factor: &R) -> Self;

    /// Applies a linear map to each coordinate over `R` in turn, if the values have coordinates.
    #[doc(hidden)]
    fn map_coordinates(_values: &mut [Self], _map: &dyn Fn(&mut [R]), _: Seal) -> bool {
        false
    }

    /// Applies the one of `views` that is a function from these values to their coordinates.
    #[doc(hidden)]
    fn viewed<'a>(_values: &'a mut [Self], _views: &[&dyn Any], _: Seal) -> Option<&'a mut [R]> {
        None
    }
}

/// Marks a module whose scaling is the operator `*`.
#[derive(Debug)]
pub enum ByOperator {}

/// Marks one of ark-ff's extension fields as a module over its prime field.
#[derive(Debug)]
pub enum ByCoordinates {}

/// Keeps a method private to this crate, since no other can name its argument.
#[derive(Debug)]
pub struct Seal(pub(crate) ());

impl<R: Ring, M> Module<R> for M
where
    M: Clone + Send + Sync + Zero + Sub<Output = M> + Mul<R, Output = M> + 'static,
{
    #[inline]
    fn scaled_by(&self, factor: &R) -> M {
        self.clone() * factor.clone()
    }

    #[inline]
    fn viewed<'a>(values: &'a mut [M], views: &[&dyn Any], _: Seal) -> Option<&'a mut [R]> {
        let view = views.iter().find_map(|view| view.downcast_ref::<fn(&mut [M]) -> &mut [R]>())?;
        Some(view(values))
    }
}
