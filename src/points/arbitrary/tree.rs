//! The subproduct tree, and the passes down and up it.
//!
//! A node stands for `P = Π (x − x_i)` over its `d` points, and keeps the transforms of its children `A`
//! and `B`, of degrees `l` and `r`. A pass hands its polynomials from one level to the next as
//! transforms, so that the half of each that is known need not be taken again.
//!
//! - Building: `P = A·B`.
//! - Down: the scaled remainder `s`, the first `d` terms of `(f mod P)/P` as a series in `1/x`,
//!   times `x^d`. That of `A` is the terms `r..d` of `s·B`, and that of `x − x_i` is `f(x_i)`.
//!   Only the root needs a division (Bernstein; Bostan, Lecerf and Schost).
//! - Up: the numerator of `Σ c_i/(x − x_i) = u/A + v/B`, which is `u·B + v·A`.

use super::leaves::Leaves;
use crate::algebra::Context;
use crate::convolution::{Cyclic, Transformed};
use crate::poly::div_rem;
use crate::series::inverse::invert;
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
pub(super) struct Tree<C: Context> {
    /// The number of points before padding.
    len: usize,
    shape: Shape<C>,
    leaves: Vec<Leaves<C>>,
    root: Subtree<C>,
    /// The product over the padded points.
    product: Vec<C::Term>,
    /// The inverse of the reversed product, as a series with a term for each padded point.
    reciprocal: Vec<C::Term>,
}

/// A node, or `None` for a leaf.
type Subtree<C> = Option<Box<Node<C>>>;

struct Node<C: Context> {
    a: Transformed<C::Term>,
    b: Transformed<C::Term>,
    left: Subtree<C>,
    right: Subtree<C>,
}

/// What the number of points decides: the size of a leaf, and a plan for each level above it.
struct Shape<C: Context> {
    leaf: usize,
    plans: Vec<Cyclic<C>>,
    ring: C,
}

/// Returns `Π (x − x_i)`, by the building pass alone.
pub(super) fn product<C: Context>(ring: &C, points: &[C::Term]) -> Vec<C::Term> {
    let shape = Shape::new(ring, points);
    let (_, terms) = shape.root(shape.leaves(points).0, false);
    unpadded(&terms, points.len() + 1)
}

/// Divides by the power of `x` that the padding brought in, which leaves `len` terms.
fn unpadded<T: Clone>(terms: &[T], len: usize) -> Vec<T> {
    terms[terms.len() - len..].to_vec()
}

impl<C: Context> Tree<C> {
    pub(super) fn new(ring: &C, points: &[C::Term]) -> Self {
        let shape = Shape::new(ring, points);
        let (terms, leaves) = shape.leaves(points);
        let (root, terms) = shape.root(terms, true);
        let reversed: Vec<C::Term> = terms.iter().rev().cloned().collect();
        let reciprocal = invert(ring, &reversed, &Pivot::ONE, terms.len() - 1);
        Self { len: points.len(), shape, leaves, root, product: terms, reciprocal }
    }

    /// Returns `Π (x − x_i)`.
    pub(super) fn vanishing_poly(&self) -> Vec<C::Term> {
        unpadded(&self.product, self.len + 1)
    }

    /// Returns the value of `poly` at each point.
    pub(super) fn evaluate(&self, poly: &[C::Term]) -> Vec<C::Term> {
        let ring = &self.shape.ring;
        if poly.len() > self.reciprocal.len() {
            return self.evaluate(
                &div_rem(ring, poly.to_vec(), &self.product).expect("the product is monic")[1],
            );
        }
        let reversed: Vec<C::Term> = poly.iter().rev().cloned().collect();
        let mut terms = ring.window(&reversed, &self.reciprocal, 0..reversed.len());
        terms.reverse();
        terms.resize(self.reciprocal.len(), ring.zero());
        if let Some(root) = &self.root {
            let scaled = self.shape.divide(terms.len()).0.forward(&terms);
            self.shape.split(root, scaled, &mut terms);
        }
        self.for_each_batch(&mut terms, Leaves::split);
        terms.truncate(self.len);
        terms
    }

    /// Returns `Σ c_i·Π_(j≠i) (x − x_j)`.
    pub(super) fn combine(&self, mut c: Vec<C::Term>) -> Vec<C::Term> {
        c.resize(self.reciprocal.len(), self.shape.ring.zero());
        self.for_each_batch(&mut c, Leaves::combine);
        if let Some(root) = &self.root {
            let ([u, v], plan) = (self.shape.numerators(root, &c), self.shape.divide(c.len()).0);
            c = plan.whole_sum(&[(&u, &root.b), (&v, &root.a)], c.len(), false);
        }
        unpadded(&c, self.len)
    }

    fn for_each_batch(&self, terms: &mut [C::Term], pass: fn(&Leaves<C>, &C, &mut [C::Term])) {
        let (bytes, batches) = (work(terms), terms.chunks_mut(BATCH_POINTS));
        for_each(bytes, self.leaves.iter().zip(batches), |(leaves, terms)| {
            pass(leaves, &self.shape.ring, terms)
        });
    }
}

/// Returns about how many bytes a pass over these terms transforms: it reads them many times.
fn work<T>(terms: &[T]) -> usize {
    size_of_val(terms).saturating_mul(16)
}

impl<C: Context> Shape<C> {
    fn new(ring: &C, points: &[C::Term]) -> Self {
        let span = points.len().next_power_of_two();
        let leaf = span.min(LEAF_POINTS);
        let plans =
            (leaf.ilog2()..span.ilog2()).map(|log| Cyclic::for_reuse(ring, 2 << log)).collect();
        Self { leaf, plans, ring: ring.clone() }
    }

    /// Returns the plan of a node of degree `d`, and the degree of its left child. That is
    /// the largest power of two below `d`, so that only the last node of a level has a plan too
    /// long for it.
    fn divide(&self, d: usize) -> (&Cyclic<C>, usize) {
        let l = d.next_power_of_two() / 2;
        (&self.plans[(l / self.leaf).ilog2() as usize], l)
    }

    /// Returns the products of the leaves, one after another, and the levels below them.
    fn leaves(&self, points: &[C::Term]) -> (Vec<C::Term>, Vec<Leaves<C>>) {
        let mut terms = points.to_vec();
        terms.resize(points.len().max(1).next_multiple_of(self.leaf), self.ring.zero());
        let mut leaves: Vec<_> = terms.chunks(BATCH_POINTS).map(|_| None).collect();
        let (bytes, batches) = (work(&terms), terms.chunks_mut(BATCH_POINTS));
        for_each(bytes, leaves.iter_mut().zip(batches), |(slot, terms)| {
            *slot = Some(Leaves::new(&self.ring, terms, self.leaf));
        });
        (terms, leaves.into_iter().flatten().collect())
    }

    /// Multiplies the leaves together. Returns the nodes if they are to be kept, and the product.
    fn root(&self, mut terms: Vec<C::Term>, keep: bool) -> (Subtree<C>, Vec<C::Term>) {
        let d = terms.len();
        if d == self.leaf {
            terms.push(self.ring.one());
            return (None, terms);
        }
        let node = self.build(&terms, keep);
        let product = self.divide(d).0.whole_sum(&[(&node.a, &node.b)], d, true);
        (keep.then(|| Box::new(node)), product)
    }

    /// Returns the node over at least two leaves.
    fn build(&self, terms: &[C::Term], keep: bool) -> Node<C> {
        let (plan, l) = self.divide(terms.len());
        let child = |terms: &[C::Term]| {
            if terms.len() == self.leaf {
                return (None, plan.forward(&[terms, &[self.ring.one()]].concat()));
            }
            let (node, d) = (self.build(terms, keep), terms.len());
            let product = self.divide(d).0.sum_for(plan, &[(&node.a, &node.b)], d, true);
            (keep.then(|| Box::new(node)), product)
        };
        let ((left, a), (right, b)) =
            join(work(terms), || child(&terms[..l]), || child(&terms[l..]));
        Node { a, b, left, right }
    }

    /// Takes the scaled remainder `s` of a node, and writes those of its leaves.
    fn split(&self, node: &Node<C>, s: Transformed<C::Term>, terms: &mut [C::Term]) {
        let (d, bytes) = (terms.len(), work(terms));
        let (plan, l) = self.divide(d);
        let child = |subtree: &Subtree<C>, terms: &mut [C::Term], sibling| {
            let range = d - terms.len()..d;
            let Some(node) = subtree else {
                return terms.swap_with_slice(&mut plan.product(&s, sibling, range));
            };
            self.split(
                node,
                plan.product_for(self.divide(terms.len()).0, (&s, sibling), range),
                terms,
            );
        };
        let (low, high) = terms.split_at_mut(l);
        join(bytes, || child(&node.left, low, &node.b), || child(&node.right, high, &node.a));
    }

    /// Takes the numerators of the leaves, and returns `u` and `v`.
    fn numerators(&self, node: &Node<C>, terms: &[C::Term]) -> [Transformed<C::Term>; 2] {
        let (plan, l) = self.divide(terms.len());
        let child = |subtree: &Subtree<C>, terms: &[C::Term]| {
            let Some(node) = subtree else { return plan.forward(terms) };
            let ([u, v], d) = (self.numerators(node, terms), terms.len());
            self.divide(d).0.sum_for(plan, &[(&u, &node.b), (&v, &node.a)], d, false)
        };
        join(work(terms), || child(&node.left, &terms[..l]), || child(&node.right, &terms[l..]))
            .into()
    }
}
