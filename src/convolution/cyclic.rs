//! Products modulo `x^n − 1` whose operands are transformed once and used many times.

use super::window;
use crate::algebra::{Ring, slices};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A plan for products modulo `x^len − 1`, for a power of two `len`.
///
/// It exists for every ring. Where no transform applies, an operand keeps its coefficients and
/// each product is an ordinary one, so an algorithm is written once against this type.
#[derive(Clone)]
pub(crate) struct Cyclic<R: Ring> {
    len: usize,
    one: R,
}

/// An operand of the plan that made it, or of one made with the same arguments.
pub(crate) struct Transformed<R>(Vec<R>);

impl<R: Ring> Cyclic<R> {
    /// Plans for the least power of two that is at least `min_len`, and for sums of up to two
    /// products. `one` comes from [`one_among`](crate::algebra::one_among).
    pub(crate) fn new(min_len: usize, one: &R) -> Self {
        Self::for_sums(min_len, 2, one)
    }

    /// Like [`Cyclic::new`], for sums of up to `terms` products.
    pub(crate) fn for_sums(min_len: usize, _terms: usize, one: &R) -> Self {
        Self { len: min_len.next_power_of_two(), one: one.clone() }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Transforms `values`, of any length, modulo `x^len − 1`.
    pub(crate) fn forward(&self, values: &[R]) -> Transformed<R> {
        Transformed(slices::fold(values, self.len, &self.one))
    }

    /// Returns the coefficients `range`, within `0..len`, of `a·b`. Costs one transform.
    pub(crate) fn product(
        &self,
        a: &Transformed<R>,
        b: &Transformed<R>,
        range: Range<usize>,
    ) -> Vec<R> {
        self.sum_of_products(&[(a, b)], range)
    }

    /// Like [`Cyclic::product`], for an `a` that is used only once. Costs two transforms.
    pub(crate) fn apply(&self, a: &[R], b: &Transformed<R>, range: Range<usize>) -> Vec<R> {
        self.product(&self.forward(a), b, range)
    }

    /// Returns the coefficients `range`, within `0..len`, of `Σ a·b`. Costs one transform.
    pub(crate) fn sum_of_products(
        &self,
        terms: &[(&Transformed<R>, &Transformed<R>)],
        range: Range<usize>,
    ) -> Vec<R> {
        assert!(range.end <= self.len);
        let mut sum = vec![R::zero(); range.len()];
        for (a, b) in terms {
            for shift in [0, self.len] {
                slices::add(&mut sum, &window(&a.0, &b.0, range.start + shift..range.end + shift));
            }
        }
        sum
    }
}
