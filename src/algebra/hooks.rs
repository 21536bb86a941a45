//! What a ring does faster than its operators can: the hooks through which generic code reaches
//! its kernels.

use super::plans::{Crossovers, Engine, Natural, Op, Shape, Transform, Unity};
use crate::error::Result;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt;
use core::ops::Range;

/// Declares each hook once, as a method of [`Hooks`] and as a field of [`Kernels`].
macro_rules! hooks {
    ($($(#[$doc:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> Option<$result:ty>;)*) => {
        /// Every hook may decline, as its default does, and the caller then takes the generic path.
        pub(crate) trait Hooks<R> {
            /// Whether `engine` declines no long product, so that no other way need be compiled.
            const HAS_EVERY_ENGINE: bool = false;
        $(
            $(#[$doc])*
            #[inline(always)]
            fn $name($($arg: $type),*) -> Option<$result> {
                None
            }
        )*}

        /// The fast paths that a ring offers: the type of [`Ring::KERNELS`](crate::Ring::KERNELS).
        pub struct Kernels<R> {
            pub(crate) has_every_engine: bool,
            $(pub(crate) $name: fn($($type),*) -> Option<$result>,)*
        }

        impl<R> Kernels<R> {
            pub(crate) const fn of<H: Hooks<R>>() -> Self {
                Self { has_every_engine: H::HAS_EVERY_ENGINE, $($name: H::$name,)* }
            }
        }
    };
}

hooks! {
    /// Performs `op`, or changes nothing and declines.
    fn elementwise(_op: Op, _target: &mut [R], _x: &[R], _y: &[R]) -> Option<()>;

    /// Returns `Σ x[i]·y[n − 1 − i]` for `n` terms of each, with fewer than `n` reductions.
    fn crossed_dot(_x: &[R], _y: &[R]) -> Option<R>;

    /// Returns the whole product of a few terms, with one reduction for each coefficient.
    fn tiny_product(_a: &[R], _b: &[R]) -> Option<Vec<R>>;

    /// Prepares the transform with `root`, of order at least 2, followed by a product with `scale`.
    fn transform(_root: &Unity<R>, _scale: Option<&R>) -> Option<Box<dyn Transform<R>>>;

    /// Does the same for one column of floats in natural order, at any length.
    fn natural(_root: &Unity<R>, _scale: Option<&R>) -> Option<Box<Natural<R>>>;

    /// Does the first steps of [`RealFft`](crate::RealFft)'s pass between `y` and `z`, with these
    /// twiddles or their conjugates, and returns how many.
    fn untangle(_values: &mut [R], _twiddles: &[R], _conjugate: bool) -> Option<usize>;

    /// Returns the thresholds for the ring that `one` lies in.
    fn crossovers(_one: &R) -> Option<Crossovers>;

    /// Prepares products of this shape in the ring that `one` lies in.
    fn engine(_shape: Shape, _one: &R) -> Option<Arc<dyn Engine<R>>>;

    /// Returns the coefficients `range`, which all exist, of a product, term by term.
    fn schoolbook(_short: &[R], _long: &[R], _range: Range<usize>) -> Option<Vec<R>>;

    /// Returns the coefficients `range`, which all exist, of a product, by a method of its own.
    fn window(_a: &[R], _b: &[R], _range: Range<usize>) -> Option<Result<Vec<R>>>;
}

/// Returns one hook of a ring, as in `hook!(R::engine)(shape, one)`.
///
/// The field is read at compile time, so a program compiles only the hooks that it calls.
macro_rules! hook {
    ($ring:ident::$name:ident) => {
        (const { <$ring as $crate::algebra::Ring>::KERNELS.$name })
    };
}

pub(crate) use hook;

struct Generic;

impl<R> Hooks<R> for Generic {}

impl<R> Kernels<R> {
    /// No fast path: only the ring's own operators are used. Long products take Schönhage's method
    /// where 2 is a unit, and Karatsuba's elsewhere.
    pub const GENERIC: Self = Self::of::<Generic>();
}

impl<R> Clone for Kernels<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Kernels<R> {}

impl<R> fmt::Debug for Kernels<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kernels").finish_non_exhaustive()
    }
}
