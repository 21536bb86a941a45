//! The points at which a round's polynomial is evaluated, and the way back to its coefficients.

use crate::algebra::{ByRef, Field, Module};
use crate::contexts::batch_invert;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

/// For the degree `d ≥ 2`, as many points of the base field. The leading coefficient is the value at infinity.
#[derive(Debug)]
pub(super) struct Nodes<R> {
    /// They are `0, 1, −1, −2, …` as far as those differ.
    pub(super) points: Vec<R>,
    /// The inverses of `points[i] − points[i − gap]`, for each gap in turn and from the last `i` down.
    inverse_gaps: Vec<R>,
}

impl<R: Field> Nodes<R> {
    pub(super) fn new(degree: usize, one: &R) -> Result<Self> {
        let mut points = vec![R::zero().times(one), one.clone()];
        let mut next = one.negated();
        while points.len() < degree && !points.contains(&next) {
            points.push(next.clone());
            next = next.minus(one);
        }
        // The points so far are a subgroup. Each element of a basis adds cosets of it.
        let basis = if points.len() < degree { (R::STRUCTURE.basis)(one) } else { Vec::new() };
        for step in basis {
            let mut from = 0;
            while points.len() < degree && !points.contains(&points[from].plus(&step)) {
                points.push(points[from].plus(&step));
                from += 1;
            }
        }
        if points.len() < degree {
            return Err(Error::DegreeTooHigh { degree, points: points.len() });
        }
        let gaps = Self::pairs(points.len()).map(|(gap, i)| points[i].minus(&points[i - gap]));
        let mut inverse_gaps = Vec::from_iter(gaps);
        batch_invert(&mut inverse_gaps)?;
        Ok(Self { points, inverse_gaps })
    }

    fn pairs(len: usize) -> impl Iterator<Item = (usize, usize)> {
        (1..len).flat_map(move |gap| (gap..len).rev().map(move |i| (gap, i)))
    }

    /// Replaces the values at the points and at infinity by the coefficients, in Newton's way.
    pub(super) fn interpolate<E: Field + Module<R, Via>, Via>(&self, values: &mut [E]) {
        let len = self.points.len();
        for ((_, i), inverse) in Self::pairs(len).zip(&self.inverse_gaps) {
            values[i] = values[i].minus(&values[i - 1]).scaled_by(inverse);
        }
        for (k, point) in self.points.iter().enumerate().skip(1).rev() {
            for i in k..len {
                values[i] = values[i].minus(&values[i + 1].scaled_by(point));
            }
        }
    }
}
