//! The hooks through which generic code reaches a ring's kernels.

use super::slices::Op;
use super::{Crossovers, Engine, Ring, Shape, Transform, Unity, Wrap};
use crate::error::Result;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt;
use core::ops::Range;
use num_complex::Complex64;

/// The fast paths that a ring offers: the type of [`Ring::KERNELS`].
pub struct Kernels<R: Ring>(&'static dyn Hooks<R>);

impl<R: Ring> Kernels<R> {
    /// No fast path: only the ring's own operators are used. Long products take Schönhage's method
    /// where 2 is a unit, and Karatsuba's elsewhere.
    pub const GENERIC: Self = Self(&Generic);

    pub(crate) const fn new(hooks: &'static dyn Hooks<R>) -> Self {
        Self(hooks)
    }

    #[inline(always)]
    pub(crate) fn hooks(self) -> &'static dyn Hooks<R> {
        self.0
    }
}

impl<R: Ring> Clone for Kernels<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Ring> Copy for Kernels<R> {}

impl<R: Ring> fmt::Debug for Kernels<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kernels").finish_non_exhaustive()
    }
}

/// Every method may decline, as its default does, and the caller then takes the generic path.
pub(crate) trait Hooks<R: Ring>: Sync {
    /// Returns the 1 of the run-time modulus that one of `values` carries.
    fn one_among(&self, _values: &[R]) -> Option<R> {
        None
    }

    /// Returns the way into the complex numbers, for a floating-point ring.
    fn embedding(&self) -> Option<Embedding<R>> {
        None
    }

    /// Tells whether long products stay the size of one element. Those of integers grow.
    fn is_bounded(&self) -> bool {
        true
    }

    /// Tells whether a product of two elements costs as much as several sums.
    fn is_dear(&self) -> bool {
        false
    }

    /// Tells whether a sum can overflow, so that only `window` may form one in a checked product.
    fn may_overflow(&self) -> bool {
        false
    }

    /// Tells whether a unit may be a root of unity. The powers of one that is not could be huge.
    fn may_be_root(&self, _unit: &R) -> bool {
        true
    }

    /// Performs `op` and returns `true`, or changes nothing and returns `false`.
    fn elementwise(&self, _op: Op, _target: &mut [R], _x: &[R], _y: &[R]) -> bool {
        false
    }

    /// Returns `Σ x[i]·y[n − 1 − i]` for `n` terms of each, with fewer than `n` reductions.
    fn crossed_dot(&self, _x: &[R], _y: &[R]) -> Option<R> {
        None
    }

    /// Returns the whole product of a few terms, with one reduction for each coefficient.
    fn tiny_product(&self, _a: &[R], _b: &[R]) -> Option<Vec<R>> {
        None
    }

    /// Returns the characteristic `p` as limbs, if the ring's roots have the orders dividing `p − 1`.
    fn characteristic(&self) -> Option<Vec<u64>> {
        None
    }

    /// Prepares the transform with `root`, of order at least 2, followed by a product with `scale`.
    fn transform(&self, _root: &Unity<R>, _scale: Option<&R>) -> Option<Box<dyn Transform<R>>> {
        None
    }

    /// Returns the thresholds for the ring that `one` lies in.
    fn crossovers(&self, _one: &R) -> Option<Crossovers> {
        None
    }

    /// Prepares products of this shape in the ring that `one` lies in.
    fn engine(&self, _shape: Shape, _one: &R) -> Option<Arc<dyn Engine<R>>> {
        None
    }

    /// Returns the coefficients `range`, which all exist, of a product, term by term.
    fn schoolbook(&self, _short: &[R], _long: &[R], _range: Range<usize>) -> Option<Vec<R>> {
        None
    }

    /// Returns the coefficients `range`, which all exist, of a product, by a method of its own.
    fn window(&self, _a: &[R], _b: &[R], _range: Range<usize>) -> Option<Result<Vec<R>>> {
        None
    }

    /// Returns a cyclic or negacyclic product, for a ring in which the whole one might overflow.
    fn wrapped(&self, _a: &[R], _b: &[R], _wrap: Wrap) -> Option<Result<Vec<R>>> {
        None
    }
}

struct Generic;

impl<R: Ring> Hooks<R> for Generic {}

/// How a floating-point ring lies in the complex numbers.
pub(crate) struct Embedding<R> {
    /// Converts exactly.
    pub(crate) to_complex: fn(&R) -> Complex64,
    /// Rounds. A real ring drops the imaginary part.
    pub(crate) from_complex: fn(Complex64) -> R,
    /// The distance from 1 to the next larger number.
    pub(crate) epsilon: f64,
}
