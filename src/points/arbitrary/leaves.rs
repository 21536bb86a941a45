//! The lowest levels of a subproduct tree, where each product is too short to fill a vector.
//!
//! A level of nodes of degree `d` is a matrix of `d` rows: row `k` holds coefficient `k` of every
//! node. The children of a node lie in the same column of the left and the right half of the level
//! below, so each term of a schoolbook product is one operation on rows. The formulas are those
//! of the [tree](super::tree).

use crate::algebra::Context;
use alloc::vec::Vec;

/// The subtrees over one batch of points. Of `c` leaves, leaf `j` has the points `j`, `j + c`, ….
pub(super) struct Leaves<C: Context> {
    /// Level `l` holds the nodes of degree `2^l`, without their leading 1.
    levels: Vec<Vec<C::Term>>,
}

/// One level, seen as pairs of siblings.
struct Siblings<'a, C: Context> {
    ring: &'a C,
    terms: &'a [C::Term],
    degree: usize,
    pairs: usize,
}

impl<'a, C: Context> Siblings<'a, C> {
    fn new(ring: &'a C, terms: &'a [C::Term], level: usize) -> Self {
        Self { ring, terms, degree: 1 << level, pairs: terms.len() >> (level + 1) }
    }

    /// Returns coefficient `k` of the left children if `side` is 0, and of the right ones if 1.
    fn row(&self, side: usize, k: usize) -> &'a [C::Term] {
        &self.terms[(2 * k + side) * self.pairs..][..self.pairs]
    }

    /// Returns the parents `x^d·(left + right) + Σ self[side]·factors[1 − side]` over `sides`.
    fn parents(&self, factors: &Self, sides: &[usize]) -> Vec<C::Term> {
        let Self { ring, degree, pairs, .. } = *self;
        let mut parents = ring.zeros(self.terms.len());
        for (k, row) in parents.chunks_mut(pairs).enumerate() {
            if let Some(i) = k.checked_sub(degree) {
                row.clone_from_slice(self.row(0, i));
                ring.add(row, self.row(1, i));
            }
            let terms = (k + 1).saturating_sub(degree)..degree.min(k + 1);
            let pair =
                |i: usize| move |&side: &usize| [self.row(side, i), factors.row(1 - side, k - i)];
            ring.add_products(row, &Vec::from_iter(terms.flat_map(|i| sides.iter().map(pair(i)))));
        }
        parents
    }

    /// Returns the scaled remainders of these nodes, from those of their parents.
    fn split(&self, parents: &[C::Term]) -> Vec<C::Term> {
        let parent = |k: usize| &parents[k * self.pairs..][..self.pairs];
        let mut children = Vec::with_capacity(parents.len());
        for (k, side) in (0..self.degree).flat_map(|k| [(k, 0), (k, 1)]) {
            let start = children.len();
            children.extend_from_slice(parent(k));
            let pair = |j: usize| [parent(self.degree + k - j), self.row(1 - side, j)];
            self.ring
                .add_products(&mut children[start..], &Vec::from_iter((0..self.degree).map(pair)));
        }
        children
    }
}

impl<C: Context> Leaves<C> {
    /// Replaces the points by the product of each leaf in turn, without its leading 1. The number
    /// of points is a multiple of `leaf`, a power of two.
    pub(super) fn new(ring: &C, terms: &mut [C::Term], leaf: usize) -> Self {
        let mut nodes: Vec<C::Term> = terms.iter().map(|x| ring.negated(x)).collect();
        let levels = (0..leaf.ilog2() as usize).map(|level| {
            let siblings = Siblings::new(ring, &nodes, level);
            let parents = siblings.parents(&siblings, &[0]);
            core::mem::replace(&mut nodes, parents)
        });
        let levels = levels.collect();
        transpose(&nodes, leaf, terms);
        Self { levels }
    }

    /// Replaces the scaled remainder of each leaf in turn by the values at the points.
    pub(super) fn split(&self, ring: &C, terms: &mut [C::Term]) {
        let mut remainders = terms.to_vec();
        transpose(terms, terms.len() >> self.levels.len(), &mut remainders);
        for (level, nodes) in self.levels.iter().enumerate().rev() {
            remainders = Siblings::new(ring, nodes, level).split(&remainders);
        }
        terms.swap_with_slice(&mut remainders);
    }

    /// Replaces the `c_i` by the numerator of `Σ c_i/(x − x_i)` over each leaf in turn.
    pub(super) fn combine(&self, ring: &C, terms: &mut [C::Term]) {
        let mut numerators = terms.to_vec();
        for (level, nodes) in self.levels.iter().enumerate() {
            let nodes = Siblings::new(ring, nodes, level);
            numerators = Siblings::new(ring, &numerators, level).parents(&nodes, &[0, 1]);
        }
        transpose(&numerators, 1 << self.levels.len(), terms);
    }
}

/// Writes the columns of `matrix`, which has `rows` rows, one after another into `target`.
fn transpose<T: Clone>(matrix: &[T], rows: usize, target: &mut [T]) {
    let columns = matrix.len() / rows;
    for (j, column) in target.chunks_exact_mut(rows).enumerate() {
        for (entry, row) in column.iter_mut().zip(matrix.chunks_exact(columns)) {
            entry.clone_from(&row[j]);
        }
    }
}
