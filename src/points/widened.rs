//! The methods of a set of machine integers, computed on exact ones.

use super::barycentric::Weights;
use super::direct;
use crate::algebra::lift::{narrow, narrow_one, widen, widen_one};
use crate::algebra::{Exact, Ring, slices};
use crate::error::Result;
use crate::poly::Poly;
use alloc::vec::Vec;

/// The points of a set, which need not fit their own type.
pub(super) struct Widened(pub(super) Vec<Exact>);

impl Widened {
    pub(super) fn new<R: Ring>(points: &[R]) -> Self {
        Self(widen(points))
    }

    pub(super) fn evaluate<R: Ring>(&self, poly: &Poly<R>) -> Result<Vec<R>> {
        narrow(&direct::evaluate(poly.widened().coeffs(), &self.0))
    }

    pub(super) fn interpolate<R: Ring>(&self, values: &[R]) -> Result<Poly<R>> {
        Poly::narrowed(&direct::interpolate(&self.0, &widen(values))?)
    }

    pub(super) fn vanishing_poly<R: Ring>(&self) -> Result<Poly<R>> {
        Poly::narrowed(&Poly::checked_product(direct::linear_factors(&self.0))?)
    }

    pub(super) fn vanishing_at<R: Ring>(&self, x: &R) -> Result<R> {
        narrow_one(&direct::product_of_differences(&widen_one(x), &self.0), 0)
    }

    pub(super) fn lagrange_basis_at<R: Ring>(&self, x: &R) -> Result<Vec<R>> {
        narrow(&self.basis_at(x)?)
    }

    pub(super) fn evaluate_at<R: Ring>(&self, values: &[R], x: &R) -> Result<R> {
        narrow_one(&slices::dot(&widen(values), &self.basis_at(x)?), 0)
    }

    fn basis_at<R: Ring>(&self, x: &R) -> Result<Vec<Exact>> {
        Ok(Weights::direct(&self.0)?.basis_at(&self.0, &widen_one(x)))
    }
}
