//! One lane, on a type's own operators.

use super::{Lanes, Tabulate};
use crate::algebra::{ByOperator, ByRef, Facts, Module, Ring, slices};
use crate::cache::Identity;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// The lane of any module `M` over `R`, and so of any ring.
///
/// Its arithmetic is not forced inline, since a long field's product is hundreds of instructions.
pub(crate) struct Scalar<R, M = R, Via = ByOperator>(PhantomData<fn(R, M, Via)>);

impl<R, M, Via> Scalar<R, M, Via> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

impl<R, M, Via> Clone for Scalar<R, M, Via> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, M, Via> Copy for Scalar<R, M, Via> {}

impl<R: Ring, M: Module<R, Via>, Via> Lanes for Scalar<R, M, Via> {
    type Word = M;
    type Root = R;
    type Vector = M;
    /// `None` stands for 1, by which nothing is multiplied: on a curve that takes long.
    type Factor = Option<R>;
    type Reusing = Self;

    const SKIPS_ONE: bool = true;

    fn reusing(self) -> Self {
        self
    }

    fn weight(self) -> usize {
        // What is several times the size of a cryptographic scalar is taken for a curve point.
        let is_point = size_of::<R>() >= 32 && size_of::<M>() > 2 * size_of::<R>();
        size_of::<M>() * if is_point { 1024 } else { 1 }
    }

    #[inline(always)]
    fn load(self, words: &[M]) -> M {
        words[0].clone()
    }

    #[inline(always)]
    fn store(self, vector: M, words: &mut [M]) {
        words[0] = vector;
    }

    #[inline(always)]
    fn factor(self, root: &R) -> Option<R> {
        Some(root.clone())
    }

    #[inline(always)]
    fn roots(self, table: &[R], start: usize, _: usize) -> Option<R> {
        (start > 0).then(|| table[start].clone())
    }

    #[inline]
    fn add(self, a: M, b: M) -> M {
        a + b
    }

    #[inline]
    fn sub(self, a: M, b: M) -> M {
        a - b
    }

    #[inline]
    fn scale(self, a: M, w: &Option<R>) -> M {
        match w {
            Some(w) => a.scaled_by(w),
            None => a,
        }
    }
}

/// Returns the identity of a ring's own operators, if its type fixes them.
pub(crate) fn ring_identity<R: Ring>() -> Option<Identity> {
    const { R::NATURE.is_fixed_by_type && !R::CARRIES_MODULUS }.then(Identity::of::<R>)
}

/// Builds the tables of [`Scalar`]: plain lists of ring elements.
pub(crate) struct RingTables;

impl<R: Ring> Tabulate<R> for RingTables {
    fn identity(&self) -> Option<Identity> {
        ring_identity::<R>()
    }

    fn width(&self) -> usize {
        1
    }

    fn largest_radix(&self) -> usize {
        2
    }

    fn sum_and_difference(&self, a: &R, b: &R) -> [R; 2] {
        [a.plus(b), a.minus(b)]
    }

    fn scale(&self, values: &mut [R], factor: &R) {
        slices::scale(values, factor);
    }

    fn prepare(&self, roots: Vec<R>) -> Vec<R> {
        roots
    }
}
