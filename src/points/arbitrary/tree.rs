//! The subproduct tree, and the passes down and up it.
//!
//! A node stands for `P = Π (x − x_i)` over its `d` points. Its children are `A = x^l + a` and
//! `B = x^r + b`, and it keeps the transforms of `a` and `b`. Each pass holds `d` terms for a node,
//! in the places of its points:
//!
//! - Building: `P − x^d = a·b + x^l·b + x^r·a`.
//! - Down: the scaled remainder `s`, the first `d` terms of `(f mod P)/P` as a series in `1/x`,
//!   times `x^d`. That of `A` is the terms `r..d` of `s·B`, and that of `x − x_i` is `f(x_i)`.
//!   Only the root needs a division (Bernstein; Bostan, Lecerf and Schost).
//! - Up: the numerator of `Σ c_i/(x − x_i) = u/A + v/B`, which is `u·B + v·A`.

use super::leaves::Leaves;
use crate::algebra::{Ring, one_among, slices};
use crate::convolution::{Cyclic, Transformed, window};
use crate::poly::Poly;
use crate::series::inverse::divide;
use crate::series::pivot::Pivot;
use crate::threads::{for_each, join};
use alloc::{boxed::Box, vec::Vec};

/// The number of points in a leaf of a subproduct tree, below which products are term by term.
/// A power of two. Timed by the benchmark `evaluate_many`.
const LEAF_POINTS: usize = 32;

/// The number of points whose leaves are worked on side by side. A multiple of [`LEAF_POINTS`].
/// Timed by the benchmark `evaluate_many`.
const BATCH_POINTS: usize = 4096;

/// The tree over some points, which zeros pad to a whole number of leaves.
pub(super) struct Tree<R: Ring> {
    /// The number of points before padding.
    len: usize,
    shape: Shape<R>,
    leaves: Vec<Leaves<R>>,
    root: Subtree<R>,
    /// The product over the padded points.
    product: Poly<R>,
    /// The inverse of the reversed product, as a series with a term for each padded point.
    reciprocal: Vec<R>,
}

/// A node, or `None` for a leaf.
type Subtree<R> = Option<Box<Node<R>>>;

struct Node<R: Ring> {
    a: Transformed<R>,
    b: Transformed<R>,
    left: Subtree<R>,
    right: Subtree<R>,
}

/// What the number of points decides: the size of a leaf, and a plan for each level above it.
struct Shape<R: Ring> {
    leaf: usize,
    plans: Vec<Cyclic<R>>,
    one: R,
}

/// Returns `Π (x − x_i)`, by the building pass alone.
pub(super) fn product<R: Ring>(points: &[R]) -> Poly<R> {
    let shape = Shape::new(points);
    let (mut terms, _) = shape.leaves(points);
    shape.build(&mut terms, false);
    terms.push(shape.one);
    unpadded(&terms, points.len() + 1)
}

/// Divides by the power of `x` that the padding brought in, which leaves `len` terms.
fn unpadded<R: Ring>(terms: &[R], len: usize) -> Poly<R> {
    Poly::new(terms[terms.len() - len..].to_vec())
}

impl<R: Ring> Tree<R> {
    pub(super) fn new(points: &[R]) -> Self {
        let shape = Shape::new(points);
        let (mut terms, leaves) = shape.leaves(points);
        let root = shape.build(&mut terms, true);
        terms.push(shape.one.clone());
        let reversed: Vec<R> = terms.iter().rev().cloned().collect();
        let reciprocal = divide(&[R::one()], &reversed, &Pivot::ONE, terms.len() - 1, &shape.one);
        Self { len: points.len(), shape, leaves, root, product: Poly::new(terms), reciprocal }
    }

    /// Returns `Π (x − x_i)`.
    pub(super) fn vanishing_poly(&self) -> Poly<R> {
        unpadded(self.product.coeffs(), self.len + 1)
    }

    /// Returns the value of `poly` at each point.
    pub(super) fn evaluate(&self, poly: &Poly<R>) -> Vec<R> {
        if poly.coeffs().len() > self.reciprocal.len() {
            return self.evaluate(&poly.div_rem(&self.product).expect("the product is monic").1);
        }
        let reversed: Vec<R> = poly.coeffs().iter().rev().cloned().collect();
        let mut terms = window(&reversed, &self.reciprocal, 0..reversed.len());
        terms.reverse();
        terms.resize(self.reciprocal.len(), R::zero());
        self.shape.split(&self.root, &mut terms);
        self.for_each_batch(&mut terms, Leaves::split);
        terms.truncate(self.len);
        terms
    }

    /// Returns `Σ c_i·Π_(j≠i) (x − x_j)`.
    pub(super) fn combine(&self, mut c: Vec<R>) -> Poly<R> {
        c.resize(self.reciprocal.len(), R::zero());
        self.for_each_batch(&mut c, Leaves::combine);
        self.shape.combine(&self.root, &mut c);
        unpadded(&c, self.len)
    }

    fn for_each_batch(&self, terms: &mut [R], pass: fn(&Leaves<R>, &mut [R])) {
        let (bytes, batches) = (work(terms), terms.chunks_mut(BATCH_POINTS));
        for_each(bytes, self.leaves.iter().zip(batches), |(leaves, terms)| pass(leaves, terms));
    }
}

/// Returns about how many bytes a pass over these terms transforms: it meets them many times.
fn work<R>(terms: &[R]) -> usize {
    size_of_val(terms).saturating_mul(16)
}

impl<R: Ring> Shape<R> {
    fn new(points: &[R]) -> Self {
        let (span, one) = (points.len().next_power_of_two(), one_among(&[points]));
        let leaf = span.min(LEAF_POINTS);
        let plans = (leaf.ilog2()..span.ilog2()).map(|log| Cyclic::new(2 << log, &one)).collect();
        Self { leaf, plans, one }
    }

    /// Returns the plan of a node of degree `d`, and the degrees of its children. The left one is
    /// the largest power of two below `d`, so that only the last node of a level has a plan too
    /// long for it.
    fn divide(&self, d: usize) -> (&Cyclic<R>, usize, usize) {
        let l = d.next_power_of_two() / 2;
        (&self.plans[(l / self.leaf).ilog2() as usize], l, d - l)
    }

    /// Returns the products of the leaves, one after another, and the levels below them.
    fn leaves(&self, points: &[R]) -> (Vec<R>, Vec<Leaves<R>>) {
        let mut terms = points.to_vec();
        terms.resize(points.len().max(1).next_multiple_of(self.leaf), R::zero());
        slices::scale(&mut terms, &self.one);
        let mut leaves: Vec<_> = terms.chunks(BATCH_POINTS).map(|_| None).collect();
        let (bytes, batches) = (work(&terms), terms.chunks_mut(BATCH_POINTS));
        for_each(bytes, leaves.iter_mut().zip(batches), |(slot, terms)| {
            *slot = Some(Leaves::new(terms, self.leaf));
        });
        (terms, leaves.into_iter().flatten().collect())
    }

    /// Multiplies the leaves together, and returns the nodes if they are to be kept.
    fn build(&self, terms: &mut [R], keep: bool) -> Subtree<R> {
        let (d, bytes) = (terms.len(), work(terms));
        if d == self.leaf {
            return None;
        }
        let (plan, l, r) = self.divide(d);
        let (low, high) = terms.split_at_mut(l);
        let child = |terms: &mut [R]| (self.build(terms, keep), plan.forward(terms));
        let ((left, a), (right, b)) = join(bytes, || child(low), || child(high));
        cross_add(terms, plan.product(&a, &b, 0..d), l, r);
        keep.then(|| Box::new(Node { a, b, left, right }))
    }

    /// Replaces the scaled remainder of a node by those of its leaves.
    fn split(&self, node: &Subtree<R>, terms: &mut [R]) {
        let Some(node) = node else { return };
        let (d, bytes) = (terms.len(), work(terms));
        let (plan, l, r) = self.divide(d);
        let s = plan.forward(terms);
        // The sibling's leading term contributes the low terms of `s`, to either child.
        let (low, high) = terms.split_at_mut(l);
        high.clone_from_slice(&low[..r]);
        let child = |subtree, terms: &mut [R], sibling| {
            slices::add(terms, &plan.product(&s, sibling, d - terms.len()..d));
            self.split(subtree, terms);
        };
        join(bytes, || child(&node.left, low, &node.b), || child(&node.right, high, &node.a));
    }

    /// Replaces the numerators of the leaves by that of their sum.
    fn combine(&self, node: &Subtree<R>, terms: &mut [R]) {
        let Some(node) = node else { return };
        let (d, bytes) = (terms.len(), work(terms));
        let (plan, l, r) = self.divide(d);
        let (low, high) = terms.split_at_mut(l);
        let child = |subtree, terms: &mut [R]| {
            self.combine(subtree, terms);
            plan.forward(terms)
        };
        let (u, v) = join(bytes, || child(&node.left, low), || child(&node.right, high));
        cross_add(terms, plan.sum_of_products(&[(&u, &node.b), (&v, &node.a)], 0..d), l, r);
    }
}

/// Replaces the `l` terms of `u` and the `r` terms of `v` by `sum + x^r·u + x^l·v`.
fn cross_add<R: Ring>(terms: &mut [R], mut sum: Vec<R>, l: usize, r: usize) {
    slices::add(&mut sum[r..], &terms[..l]);
    slices::add(&mut sum[l..], &terms[l..]);
    terms.clone_from_slice(&sum);
}
