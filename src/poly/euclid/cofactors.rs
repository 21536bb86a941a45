//! The 2×2 matrices that take one pair of remainders to a later one.

use super::leading::degree;
use super::wrapped::{Operand, Plan};
use crate::algebra::{Ring, slices};
use crate::convolution::schoolbook_limit;
use crate::poly::Poly;
use crate::series::terms::part;
use alloc::vec::Vec;

/// Two consecutive remainders, or the cofactors of one.
pub(super) type Pair<R> = [Poly<R>; 2];

/// The matrix of some divisions, by rows. It takes `(a, b)` to `(c, d)` with
/// `deg c = deg a − self.degree()`.
pub(super) struct Cofactors<R>(pub(super) [Pair<R>; 2]);

impl<R: Ring> Cofactors<R> {
    pub(super) fn identity(one: &R) -> Self {
        let one = Poly::constant(one.clone());
        Self([[one.clone(), Poly::default()], [Poly::default(), one]])
    }

    /// Returns the matrix that takes `(a, b)` to `(b, a − quotient·b)`.
    pub(super) fn of_division(quotient: Poly<R>, one: &R) -> Self {
        let one = Poly::constant(one.clone());
        Self([[Poly::default(), one.clone()], [one, -quotient]])
    }

    /// Returns the highest degree of an entry: the sum of the degrees of the quotients.
    pub(super) fn degree(&self) -> usize {
        degree(&self.0[1][1])
    }

    /// Returns `self·(a, b)`.
    pub(super) fn apply(&self, pair: &Pair<R>, one: &R) -> Pair<R> {
        if self.degree() < schoolbook_limit::<R>() {
            return self.0.each_ref().map(|row| &row[0] * &pair[0] + &row[1] * &pair[1]);
        }
        // The top terms cancel, so the transform need only be as long as what is left.
        let top = degree(&pair[0]) - self.degree();
        let plan = Plan::new(top, one);
        let Spectrum { entries, .. } = self.transform(&plan);
        let pair = plan.both(|i| plan.forward(pair[i].coeffs()));
        plan.both(|i| plan.dot(entries[i].each_ref(), pair.each_ref(), top))
    }

    /// Returns `row·self`.
    pub(super) fn after_row(&self, row: &Pair<R>, one: &R) -> Pair<R> {
        let row_degree = degree(&row[0]).max(degree(&row[1]));
        if row_degree.min(self.degree()) < schoolbook_limit::<R>() {
            return [0, 1].map(|j| &row[0] * &self.0[0][j] + &row[1] * &self.0[1][j]);
        }
        let plan = Plan::new(row_degree + self.degree(), one);
        self.transform(&plan).after_row(row)
    }

    pub(super) fn transform<'a>(&'a self, plan: &'a Plan<R>) -> Spectrum<'a, R> {
        let entries = plan.both(|i| self.0[i].each_ref().map(|entry| plan.forward(entry.coeffs())));
        Spectrum { matrix: self, plan, entries }
    }
}

/// A matrix with the transforms of its entries.
pub(super) struct Spectrum<'a, R: Ring> {
    matrix: &'a Cofactors<R>,
    plan: &'a Plan<R>,
    entries: [[Operand<R>; 2]; 2],
}

impl<R: Ring> Spectrum<'_, R> {
    /// Returns `row·self`, whose degree the plan must allow.
    pub(super) fn after_row(&self, row: &Pair<R>) -> Pair<R> {
        let Self { matrix, plan, entries: [upper, lower] } = self;
        let top = degree(&row[0]).max(degree(&row[1])) + matrix.degree();
        let row = plan.both(|i| plan.forward(row[i].coeffs()));
        plan.both(|j| plan.dot(row.each_ref(), [&upper[j], &lower[j]], top))
    }

    /// Returns `self·(a, b)` without its lowest `skip` terms, by middle products.
    pub(super) fn apply_above(&self, pair: [&[R]; 2], skip: usize) -> Pair<R> {
        let Self { matrix, plan, entries } = self;
        let reach = matrix.degree();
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
        let [first, second] = [0, 1].map(|j| product_term(matrix.0[0][j].coeffs(), pair[j], top));
        result[0].push(first + second);
        result.map(Poly::new)
    }
}

/// Returns the coefficient of `x^k` in `a·b`.
fn product_term<R: Ring>(a: &[R], b: &[R], k: usize) -> R {
    let a = part(a, 0..k + 1);
    let reversed: Vec<R> = a.iter().rev().cloned().collect();
    slices::dot(&reversed, part(b, k + 1 - a.len()..k + 1))
}
