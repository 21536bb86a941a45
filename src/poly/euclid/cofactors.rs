//! The 2×2 matrices that take one pair of remainders to a later one.

use super::wrapped::{Operand, Plan};
use crate::algebra::Context;
use crate::series::terms::part;
use alloc::{vec, vec::Vec};

/// Two consecutive remainders, or the cofactors of one. Neither has a zero at its top.
pub(super) type Pair<C> = [Vec<<C as Context>::Term>; 2];

/// The matrix of some divisions, by rows. It takes `(a, b)` to `(c, d)` with
/// `deg c = deg a − self.degree()`.
pub(super) struct Cofactors<C: Context>(pub(super) [Pair<C>; 2]);

/// Returns the degree, taking that of zero to be 0.
pub(super) fn degree<T>(f: &[T]) -> usize {
    f.len().saturating_sub(1)
}

/// Returns `x[0]·y[0] + x[1]·y[1]`.
fn dot<C: Context>(ring: &C, x: &Pair<C>, y: [&[C::Term]; 2]) -> Vec<C::Term> {
    ring.sum(ring.product(&x[1], y[1]), &ring.product(&x[0], y[0]))
}

impl<C: Context> Cofactors<C> {
    pub(super) fn identity(ring: &C) -> Self {
        Self([[vec![ring.one()], Vec::new()], [Vec::new(), vec![ring.one()]]])
    }

    /// Returns the matrix that takes `(a, b)` to `(b, a − quotient·b)`.
    pub(super) fn of_division(ring: &C, mut quotient: Vec<C::Term>) -> Self {
        ring.negate(&mut quotient);
        Self([[Vec::new(), vec![ring.one()]], [vec![ring.one()], quotient]])
    }

    /// Returns the highest degree of an entry: the sum of the degrees of the quotients.
    pub(super) fn degree(&self) -> usize {
        degree(&self.0[1][1])
    }

    /// Returns `self·(a, b)`.
    pub(super) fn apply(&self, ring: &C, pair: &Pair<C>) -> Pair<C> {
        if C::GROWS || self.degree() < ring.crossovers().schoolbook {
            return self.0.each_ref().map(|row| dot(ring, row, [&pair[0], &pair[1]]));
        }
        // The top terms cancel, so the transform need only be as long as what is left.
        let top = degree(&pair[0]) - self.degree();
        let plan = Plan::new(ring, top);
        let Spectrum { entries, .. } = self.transform(&plan);
        let pair = plan.both(|i| plan.forward(&pair[i]));
        plan.both(|i| plan.dot(entries[i].each_ref(), pair.each_ref(), top))
    }

    /// Returns `row·self`.
    pub(super) fn after_row(&self, ring: &C, row: &Pair<C>) -> Pair<C> {
        let row_degree = degree(&row[0]).max(degree(&row[1]));
        if C::GROWS
            || row_degree.min(self.degree()) < ring.crossovers().schoolbook
            || self.0[0][0].is_empty()
        {
            return [0, 1].map(|j| dot(ring, row, [&self.0[0][j], &self.0[1][j]]));
        }
        let plan = Plan::new(ring, row_degree + self.degree());
        self.transform(&plan).after_row(row)
    }

    pub(super) fn transform<'a>(&'a self, plan: &'a Plan<C>) -> Spectrum<'a, C> {
        let entries = plan.both(|i| self.0[i].each_ref().map(|entry| plan.forward(entry)));
        Spectrum { matrix: self, plan, entries }
    }
}

/// A matrix with the transforms of its entries.
pub(super) struct Spectrum<'a, C: Context> {
    matrix: &'a Cofactors<C>,
    plan: &'a Plan<C>,
    entries: [[Operand<C>; 2]; 2],
}

impl<C: Context> Spectrum<'_, C> {
    /// Returns `row·self`, whose degree the plan must allow.
    pub(super) fn after_row(&self, row: &Pair<C>) -> Pair<C> {
        let Self { matrix, plan, entries: [upper, lower] } = self;
        let top = degree(&row[0]).max(degree(&row[1])) + matrix.degree();
        let row = plan.both(|i| plan.forward(&row[i]));
        plan.both(|j| plan.dot(row.each_ref(), [&upper[j], &lower[j]], top))
    }

    /// Returns `self·(a, b)` without its lowest `skip` terms, by middle products.
    pub(super) fn apply_above(&self, pair: [&[C::Term]; 2], skip: usize) -> Pair<C> {
        let Self { matrix, plan, entries } = self;
        let (ring, reach) = (plan.ring(), matrix.degree());
        let top = pair[0].len() - 1 - reach;
        let block = plan.len() - reach;
        let mut result = [(); 2].map(|()| Vec::with_capacity(top + 1 - skip));
        for start in (skip..top).step_by(block) {
            let (from, end) = (start.saturating_sub(reach), top.min(start + block));
            let inputs = plan.both(|i| plan.forward(part(pair[i], from..end)));
            let range = start - from..end - from;
            let outputs =
                plan.both(|i| plan.window(entries[i].each_ref(), inputs.each_ref(), range.clone()));
            result.iter_mut().zip(outputs).for_each(|(result, output)| result.extend(output));
        }
        // The leading term would take a block of its own. Only the first result has one.
        let [first, second] = [0, 1].map(|j| product_term(ring, &matrix.0[0][j], pair[j], top));
        result[0].push(ring.plus(&first, &second));
        result.map(|f| ring.trimmed(f))
    }
}

/// Returns the coefficient of `x^k` in `a·b`.
fn product_term<C: Context>(ring: &C, a: &[C::Term], b: &[C::Term], k: usize) -> C::Term {
    let a = part(a, 0..k + 1);
    let reversed: Vec<C::Term> = a.iter().rev().cloned().collect();
    ring.dot(&reversed, part(b, k + 1 - a.len()..k + 1))
}
