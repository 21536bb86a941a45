//! The methods of a set of machine integers, computed on exact ones.

use super::barycentric::Weights;
use super::direct;
use crate::algebra::carried::{carried_among, share_modulus};
use crate::algebra::widening::{narrow, widen, widen_one};
use crate::algebra::{Exact, Ring, slices};
use crate::error::Result;
use crate::poly::Poly;
use alloc::vec::Vec;
use core::slice::from_ref;

/// The points of a set, which need not fit their own type.
pub(super) struct Widened<'a, R> {
    pub(super) points: Vec<Exact>,
    /// Elements with the points' run-time modulus, which an exact integer may have lost.
    pub(super) like: &'a [R],
}

impl<'a, R: Ring> Widened<'a, R> {
    pub(super) fn new(points: &'a [R]) -> Self {
        Self { points: widen(points), like: points }
    }

    /// Narrows a result, in the ring of the points and the operands.
    pub(super) fn narrow(&self, values: &[Exact], operands: &[&[R]]) -> Result<Vec<R>> {
        let mut values = narrow(values)?;
        let one = carried_among(&[self.like]).or_else(|| carried_among(operands));
        share_modulus(&mut values, one.as_slice());
        Ok(values)
    }

    pub(super) fn evaluate(&self, poly: &Poly<R>) -> Result<Vec<R>> {
        self.narrow(&direct::evaluate(poly.widened().coeffs(), &self.points), &[poly.terms()])
    }

    pub(super) fn interpolate(&self, values: &[R]) -> Result<Poly<R>> {
        let poly = Poly::narrowed(&direct::interpolate(&self.points, &widen(values))?)?;
        Ok(poly.in_ring_of(self.like).in_ring_of(values))
    }

    pub(super) fn vanishing_poly(&self) -> Result<Poly<R>> {
        let product = Poly::checked_product(direct::linear_factors(&self.points))?;
        Ok(Poly::narrowed(&product)?.in_ring_of(self.like))
    }

    pub(super) fn vanishing_at(&self, x: &R) -> Result<R> {
        let product = direct::product_of_differences(&widen_one(x), &self.points);
        Ok(self.narrow(&[product], &[from_ref(x)])?.remove(0))
    }

    pub(super) fn lagrange_basis_at(&self, x: &R) -> Result<Vec<R>> {
        self.narrow(&self.basis_at(x)?, &[from_ref(x)])
    }

    pub(super) fn evaluate_at(&self, values: &[R], x: &R) -> Result<R> {
        let value = slices::dot(&widen(values), &self.basis_at(x)?);
        Ok(self.narrow(&[value], &[values, from_ref(x)])?.remove(0))
    }

    fn basis_at(&self, x: &R) -> Result<Vec<Exact>> {
        Ok(Weights::direct(&self.points)?.basis_at(&self.points, &widen_one(x)))
    }
}
