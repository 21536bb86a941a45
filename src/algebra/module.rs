//! Values that a ring scales.

use super::Ring;
use core::ops::{Mul, Sub};
use num_traits::Zero;

/// Values that can be added, and scaled by `R`: curve points, extension elements, vectors.
///
/// There is nothing to implement. Every type that has `+`, `-`, [`Zero`] and `* R`, and borrows nothing, is a module, as
/// ark-ec's projective points are over their scalar field. ark-ff's extension fields, which lack
/// that operator, are modules over their prime field. The parameter `Via` tells the two apart, and
/// the compiler infers it. Generic code takes both kinds with `<M: Module<R, Via>, Via>`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a module over `{R}`",
    note = "implement `Clone`, `Zero`, `Add`, `Sub` and `Mul<{R}, Output = {Self}>`",
    note = "convert affine curve points to projective ones first"
)]
pub trait Module<R: Ring, Via = ByOperator>:
    Clone + Send + Sync + Zero + Sub<Output = Self> + 'static
{
    /// Returns `factor · self`.
    #[must_use]
    fn scaled_by(&self, factor: &R) -> Self;

    /// Applies a linear map to each coordinate over `R` in turn, if the values have coordinates.
    #[doc(hidden)]
    fn map_coordinates(_values: &mut [Self], _map: &dyn Fn(&mut [R]), _: Seal) -> bool {
        false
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
}
