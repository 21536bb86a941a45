//! The variables and the generator that a ring adjoins to its scalars.

use alloc::vec::Vec;

/// Some degrees, in ascending order, with their coefficients.
pub(crate) type Terms<R> = Vec<(usize, R)>;

/// What text needs to know of a ring such as `K[y][z]`, where `K` may be an extension.
///
/// The variable at depth 0 is the outermost. The generator of `K` lies below them all.
pub(crate) struct Adjoined<R> {
    /// The number of variables, without the generator.
    pub(crate) variables: usize,
    /// Returns the degree of the extension, if there is one. It takes the ring's 1.
    pub(crate) degree: fn(&R) -> Option<usize>,
    /// Takes the ring's 1, a depth and terms `(k, c)`, and returns `Σ c·v^k` for the variable or
    /// generator `v` of that depth. The `k` are at most a generator's degree. No `c`
    /// involves `v` or a variable above it.
    pub(crate) sum: fn(&R, usize, Terms<R>) -> Option<R>,
    /// Raises each entry to the number of terms that an element has at that depth.
    pub(crate) extent: fn(&R, &mut [usize]),
    /// Returns the bytes of one scalar, if elements hold a varying number of them. It takes the
    /// ring's 1.
    pub(crate) scalar_bytes: fn(&R) -> Option<usize>,
    /// Returns the characteristic of the scalars as limbs, if their type fixes it.
    pub(crate) characteristic: fn() -> Option<Vec<u64>>,
}

impl<R> Adjoined<R> {
    pub(crate) const NONE: Self = Self {
        variables: 0,
        degree: |_| None,
        sum: |_, _, _| None,
        extent: |_, _| (),
        scalar_bytes: |_| None,
        characteristic: || None,
    };
}

impl<R> Clone for Adjoined<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Adjoined<R> {}
