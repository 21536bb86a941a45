//! Aberth's iteration, in which each guess has the digits and the precision that it needs.
//!
//! A step has the digits of a float. Guesses close in on a cluster of `m` roots only linearly, so its
//! centre is found by Schröder's iteration for a root of multiplicity `m`, and they start anew round that.

use super::dyadic::Dyadic;
use super::evaluator::{Evaluator, Value, ratio};
use crate::algebra::Ring;
use crate::algebra::double::Wide;
use crate::roots::floats::{Guess, Precise, connected, quotient};
use alloc::vec::Vec;
use core::f64::consts::TAU;
use num_complex::Complex64;
use num_traits::{Float, One, Zero};

/// An approximation to a root, which is not zero.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) z: Dyadic,
    pub(super) rough: Guess,
    /// The precision that its last value needed.
    precision: u64,
    /// The logarithm of its last step, or of the step that it did not need.
    step: f64,
    /// The logarithm of the distance from its root at which it may stop.
    pub(super) goal: f64,
    /// The logarithm of a bound on `|f(z)|`, once it has stopped.
    pub(super) residual: Option<f64>,
}

impl Point {
    pub(super) fn new(z: Dyadic) -> Self {
        let rough = Guess::of(z.widened());
        Self { z, rough, precision: 0, step: f64::MAX, goal: f64::MAX, residual: None }
    }

    fn move_to(&mut self, z: Dyadic) {
        if z.bits() > 0 {
            (self.rough, self.z) = (Guess::of(z.widened()), z);
        }
    }

    /// Returns `self − other` as [`Guess::minus`] does, if that loses no more than 16 bits.
    pub(super) fn far_from(&self, other: &Self) -> Option<(Complex64, i32)> {
        let (difference, unit) = self.rough.minus(other.rough);
        (difference.l1_norm() * 65536.0 > self.rough.in_units_of(unit).l1_norm())
            .then_some((difference, unit))
    }

    /// Returns the logarithm of the distance.
    pub(super) fn distance(&self, other: &Self) -> f64 {
        self.far_from(other).map_or_else(
            || self.z.minus(&other.z).widened().log2(),
            |(difference, unit)| Float::log2(difference.norm()) + f64::from(unit),
        )
    }

    /// Returns `Σ 1/(self − other)`, without the others that are the same point.
    fn pull<'a>(&self, others: impl Iterator<Item = &'a Self>) -> Wide {
        let (mut far, mut near) = (Complex64::zero(), Wide::zero());
        for other in others {
            match self.far_from(other) {
                Some((difference, unit)) => {
                    far += quotient(self.rough.in_units_of(unit), difference)
                }
                None => {
                    near =
                        near + self.z.minus(&other.z).widened().try_invert().unwrap_or(Wide::zero())
                }
            }
        }
        near + ratio(Wide::new(far), self.rough.widened()).unwrap_or(Wide::zero())
    }
}

pub(super) struct Iteration<'a> {
    pub(super) f: &'a Evaluator<'a>,
    pub(super) precise: &'a Precise,
    pub(super) points: Vec<Point>,
}

impl Iteration<'_> {
    /// Returns a value with some right digits, or one that shows the point to be within its goal.
    fn value(&self, point: &mut Point) -> Value<Wide> {
        /// The bits by which a value should pass its error.
        const RIGHT: f64 = 12.0;
        if point.precision == 0 && point.z.bits() > 150 {
            point.precision = point.z.bits() + 64;
        }
        loop {
            let value = self.f.complex(self.precise, &point.z, point.precision);
            let size = value.value.log2().max(value.slope.log2() + point.goal - 2.0 + RIGHT);
            if size > value.noise + RIGHT && value.slope.log2().max(size - point.goal) > f64::MIN {
                return value;
            }
            point.precision = (point.precision * 3 / 2).max(192);
        }
    }

    /// Moves each point that has not stopped, and returns how many there were.
    pub(super) fn sweep(&mut self) -> usize {
        let slack = 60.0 + 2.0 * Float::log2(self.points.len() as f64);
        let moving =
            Vec::from_iter((0..self.points.len()).filter(|&i| self.points[i].residual.is_none()));
        for &i in &moving {
            let mut point = self.points[i].clone();
            let own_goal = point.goal;
            point.goal = own_goal.min(point.rough.widened().log2() - slack);
            let Value { value, slope, noise } = self.value(&mut point);
            let pull = point.pull(self.points[..i].iter().chain(&self.points[i + 1..]));
            let newton = value.log2().max(noise) + 1.0 - slope.log2();
            if newton <= point.goal + 1.0 {
                (point.step, point.residual) = (newton, Some(value.log2().max(noise) + 1.0));
            } else {
                // A point at which the step is undefined moves aside.
                let step = ratio(value, slope - value * pull).filter(|step| !step.is_zero());
                let step = step.unwrap_or_else(|| {
                    Wide::new(Complex64::new(0.6, 0.8)).shifted(point.goal as i128 + 8)
                });
                point.step = step.log2();
                let kept = point.step.min(point.rough.widened().log2()) as i64 - 56;
                point.move_to(point.z.minus(&Dyadic::near(step)).cut(kept));
            }
            self.points[i] = Point { goal: own_goal, ..point };
        }
        moving.len()
    }

    /// Restarts each group of moving points that is far wider than the cluster of roots at which it aims.
    pub(super) fn contract_clusters(&mut self) {
        let moving =
            Vec::from_iter((0..self.points.len()).filter(|&i| self.points[i].residual.is_none()));
        let are_near = |i: usize, j: usize| {
            let (a, b) = (&self.points[moving[i]], &self.points[moving[j]]);
            a.distance(b) < a.step.min(b.step) + 3.0
        };
        for group in connected(moving.len(), are_near).into_iter().filter(|group| group.len() > 1) {
            self.contract(&Vec::from_iter(group.into_iter().map(|k| moving[k])));
        }
    }

    fn contract(&mut self, group: &[usize]) {
        let (m, mut centre) = (group.len() as f64, self.points[group[0]].clone());
        let spread =
            group.iter().map(|&i| centre.distance(&self.points[i])).fold(f64::MIN, f64::max);
        let others = Vec::from_iter(
            (0..self.points.len()).filter(|i| !group.contains(i)).map(|i| &self.points[i]),
        );
        // The geometric mean of the distances to the cluster's roots, and the point that has it.
        let mut best: Option<(f64, Point)> = None;
        loop {
            centre.goal = best.as_ref().map_or(spread, |(radius, _)| *radius) - 128.0;
            let Value { value, slope, noise } = self.value(&mut centre);
            let rest: f64 = others.iter().map(|other| centre.distance(other)).sum();
            let radius = (value.log2().max(noise) - rest - self.f.sizes[self.points.len()]) / m;
            if !radius.is_finite() || best.as_ref().is_some_and(|(least, _)| radius > least - 1.0) {
                break;
            }
            best = Some((radius, centre.clone()));
            let step = ratio(
                value * Wide::new(m.into()),
                slope - value * centre.pull(others.iter().copied()),
            );
            let Some(step) = step.filter(|_| value.log2() > noise) else { break };
            centre.move_to(centre.z.minus(&Dyadic::near(step)).cut(step.log2() as i64 - 56));
        }
        let Some((radius, centre)) = best.filter(|(radius, _)| *radius < spread - 4.0) else {
            return;
        };
        for (&i, k) in group.iter().zip(0..) {
            let turn =
                Complex64::from_polar(Float::exp2(radius.fract()), TAU * f64::from(k) / m + 0.7);
            let offset = (Wide::one() * Wide::new(turn)).shifted(radius as i128);
            self.points[i].move_to(centre.z.minus(&Dyadic::near(offset)));
            self.points[i].precision = centre.precision;
        }
    }
}
