//! Lagrange's basis at one point: `L_i(x) = w_i·Π_(j≠i) (x − x_j)`.

use super::direct::{self, differences};
use crate::algebra::double::Wide;
use crate::algebra::{Facts, Ring, one_among, slices};
use crate::contexts::batch_invert;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_traits::Zero;

/// The weights `w_i = 1/Π_(j≠i) (x_i − x_j)` of a set of points.
pub(super) enum Weights<R> {
    /// Those of an exact ring.
    Plain(Vec<R>),
    /// Those of floats, which leave the range of `f64` at a few hundred points.
    Wide(Vec<Wide>),
}

impl<R: Ring> Weights<R> {
    /// Finds the weights from their definition, in `O(n²)`.
    pub(super) fn direct(points: &[R]) -> Result<Self> {
        direct::check_distinct(points)?;
        let others = |i: usize| [&points[..i], &points[i + 1..]].concat();
        let indices = 0..points.len();
        if !R::EXACT
            && let Some(floats) = R::FLOATS
        {
            let complex: Vec<_> = points.iter().map(floats.to_complex).collect();
            let products = indices.map(|i| {
                Wide::product(complex[..i].iter().chain(&complex[i + 1..]).map(|y| complex[i] - y))
            });
            return inverted(products.collect(), points).map(Self::Wide);
        }
        let products = indices.map(|i| direct::product_of_differences(&points[i], &others(i)));
        inverted(products.collect(), points).map(Self::Plain)
    }

    /// Returns every `L_i(x)`. No difference is inverted, so `x` may be anything.
    pub(super) fn basis_at(&self, points: &[R], x: &R) -> Vec<R> {
        if let Some(node) = points.iter().position(|point| point == x) {
            let one = one_among(&[points, from_ref(x)]);
            let mut basis = vec![R::zero() * one.clone(); points.len()];
            basis[node] = one;
            return basis;
        }
        let factors = differences(x, points);
        if !R::EXACT
            && let (Self::Wide(weights), Some(floats)) = (self, R::FLOATS)
        {
            let factors = factors.iter().map(|factor| floats.widen(factor)).collect();
            return floats.narrow(&normalised(weighted_cofactors(factors, weights)));
        }
        let Self::Plain(weights) = self else { unreachable!("only floats have wide weights") };
        weighted_cofactors(factors, weights)
    }
}

/// Turns the products `Π_(j≠i) (x_i − x_j)` into weights, or names the points that prevent it.
pub(super) fn inverted<T: Ring, R: Ring>(mut products: Vec<T>, points: &[R]) -> Result<Vec<T>> {
    match batch_invert(&mut products) {
        Err(Error::NotInvertible { index }) => Err(direct::blame(points, index)),
        outcome => outcome.map(|()| products),
    }
}

/// Divides a basis by its sum, which should be 1, to cancel the rounding that all its terms share.
/// Far from the points the terms are huge and their sum is noise, so they are left alone.
fn normalised(mut basis: Vec<Wide>) -> Vec<Wide> {
    /// The largest `Σ |L_i(x)|` at which the sum is good to a few roundings.
    const LEBESGUE_LIMIT: f64 = 32.0;
    let lebesgue: f64 = basis.iter().map(|term| term.rounded().l1_norm()).sum();
    let sum = basis.iter().fold(Wide::zero(), |sum, &term| sum + term);
    if let Some(scale) = sum.try_invert().filter(|_| lebesgue <= LEBESGUE_LIMIT) {
        slices::scale(&mut basis, &scale);
    }
    basis
}

fn weighted_cofactors<R: Ring>(mut factors: Vec<R>, weights: &[R]) -> Vec<R> {
    cofactors(&mut factors);
    slices::mul(&mut factors, weights);
    factors
}

/// Replaces each factor by the product of all the others: its partner in the other half, times
/// the cofactor of the pair.
fn cofactors<R: Ring>(factors: &mut [R]) {
    let half = factors.len() / 2;
    if half == 0 {
        return factors.fill(R::one());
    }
    let (low, high) = factors.split_at_mut(half);
    // With an odd count, the last of `high` has no partner and passes through.
    let mut pairs = high.to_vec();
    slices::mul(&mut pairs, low);
    cofactors(&mut pairs);
    high[..half].swap_with_slice(low);
    high[half..].fill(R::one());
    slices::mul(low, &pairs);
    slices::mul(high, &pairs);
}
