//! Sums, products and powers of polynomials that are lists of terms.

use super::cost::Shape;
use super::scalars::{self, Scalars, fault};
use super::tree::check_degree;
use crate::algebra::{Ring, Terms};
use crate::convolution::checked_convolve;
use crate::error::Result;
use alloc::{collections::BTreeMap, vec, vec::Vec};

pub(super) fn degree<R>(terms: &Terms<R>) -> usize {
    terms.last().map_or(0, |(degree, _)| *degree)
}

/// The place of each degree in a list of coefficients.
#[derive(Default)]
struct Places(BTreeMap<usize, usize>);

impl Places {
    /// Returns the place of `degree`, which is the next one if it is new.
    fn of(&mut self, degree: usize) -> usize {
        let next = self.0.len();
        *self.0.entry(degree).or_insert(next)
    }

    fn in_order(self) -> Vec<(usize, usize)> {
        self.0.into_iter().collect()
    }
}

/// A sum of terms that come in any order.
pub(super) struct Sum<R> {
    places: Places,
    coeffs: Vec<Option<R>>,
}

impl<R> Sum<R> {
    pub(super) fn new() -> Self {
        Self { places: Places::default(), coeffs: Vec::new() }
    }

    /// Stores a term, or else returns it beside the coefficient that it must be added to.
    pub(super) fn insert(&mut self, degree: usize, c: R) -> Option<(&mut R, R)> {
        let place = self.places.of(degree);
        if place < self.coeffs.len() {
            return Some((self.coeffs[place].as_mut()?, c));
        }
        self.coeffs.push(Some(c));
        None
    }

    pub(super) fn into_terms(self) -> Terms<R> {
        let Self { places, mut coeffs } = self;
        let term = |(degree, place): (usize, usize)| Some((degree, coeffs[place].take()?));
        places.in_order().into_iter().filter_map(term).collect()
    }
}

/// The polynomials over a ring, or its series.
pub(super) struct Polynomials<'a, R> {
    pub(super) ring: &'a Scalars<R>,
    /// The degree from which terms are dropped.
    pub(super) precision: Option<usize>,
}

impl<R: Ring> Polynomials<'_, R> {
    /// Drops the terms past the precision, and those that are exactly zero.
    pub(super) fn trimmed(&self, mut terms: Terms<R>) -> Terms<R> {
        let precision = self.precision.unwrap_or(usize::MAX);
        terms.retain(|(degree, c)| *degree < precision && !(R::EXACT && c.is_zero()));
        terms
    }

    pub(super) fn shape(&self, terms: &Terms<R>) -> Shape {
        let mut shape = Shape::default();
        terms.iter().for_each(|(_, c)| self.ring.cover(&mut shape, c));
        shape
    }

    /// Returns the shape that the terms have over their common denominator. A sum with varied
    /// weights has that denominator, as a rule.
    pub(super) fn common_shape(&self, terms: &Terms<R>, position: usize) -> Result<Shape> {
        let mut shape = self.shape(terms);
        if (const { R::STRUCTURE.has_digits }) && self.ring.prices.has_fractions && terms.len() > 1
        {
            let mut sum = R::zero();
            for (k, (_, c)) in terms.iter().enumerate() {
                let weight = R::from_int(1 + (k as u32).wrapping_mul(0x9e37_79b9) as i64);
                self.ring.add(&mut sum, &scalars::product(c, &weight, position)?, position)?;
            }
            self.ring.cover(&mut shape, &sum);
        }
        Ok(shape)
    }

    /// Floats are always multiplied term by term, which keeps their small terms.
    pub(super) fn product(&self, a: &Terms<R>, b: &Terms<R>, position: usize) -> Result<Terms<R>> {
        let (Some((a_low, _)), Some((b_low, _))) = (a.first(), b.first()) else {
            return Ok(Terms::new());
        };
        let (low, high) = (a_low + b_low, degree(a) + degree(b));
        if self.precision.is_none() {
            check_degree(high as u64, position)?;
        }
        let [a_shape, b_shape] = match a.len().min(b.len()) {
            1 => [self.shape(a), self.shape(b)],
            _ => [self.common_shape(a, position)?, self.common_shape(b, position)?],
        };
        let Scalars { prices, meter, .. } = self.ring;
        let sparse =
            prices.sparse(a.len() as f64 * b.len() as f64, high - low + 1, &a_shape, &b_shape);
        let dense = prices.dense(high - low + 1, &a_shape, &b_shape);
        meter.pay(sparse.min(dense), position)?;
        if R::EXACT && dense < sparse && a.len() + b.len() > 2 {
            let coeffs =
                checked_convolve(&coeffs(a), &coeffs(b)).map_err(|e| fault(e, position))?;
            return Ok(self.trimmed((low..).zip(coeffs).collect()));
        }
        let mut sum = Sum::new();
        for (i, x) in a {
            for (j, y) in b {
                if let Some((sum, c)) = sum.insert(i + j, scalars::product(x, y, position)?) {
                    scalars::add(sum, &c, position)?;
                }
            }
        }
        Ok(self.trimmed(sum.into_terms()))
    }

    pub(super) fn power(&self, base: Terms<R>, exponent: u64, position: usize) -> Result<Terms<R>> {
        if self.precision.is_none() {
            check_degree((degree(&base) as u64).saturating_mul(exponent), position)?;
        }
        // A series stops growing at its precision.
        let is_unbounded = self.precision.is_none();
        let product = |a: &Terms<R>, b: &Terms<R>| self.product(a, b, position);
        let power = self.ring.meter.power((base, exponent), is_unbounded, position, product)?;
        Ok(power.unwrap_or_else(|| vec![(0, self.ring.one.clone())]))
    }
}

/// Returns the coefficients from the first term to the last.
fn coeffs<R: Ring>(terms: &Terms<R>) -> Vec<R> {
    let low = terms[0].0;
    let mut coeffs = vec![R::zero(); degree(terms) - low + 1];
    terms.iter().for_each(|(degree, c)| coeffs[degree - low] = c.clone());
    coeffs
}
