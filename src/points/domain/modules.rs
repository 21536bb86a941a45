//! The transforms of a [`Domain`] on values that its ring scales.

use super::Domain;
#[cfg(feature = "extensions")]
use crate::algebra::Facts;
use crate::algebra::{Job, Module, Order, Ring, Seal, Unity, slices};
use crate::convolution::toeplitz;
use crate::error::Result;
use crate::fft::Direction::{self, Forward, Inverse};
use crate::fft::{Lanes, Plan, Powers, RingTables, Scalar};
use crate::num::word;
use crate::threads;
use alloc::{vec, vec::Vec};
use core::iter::successors;

/// Past this prime, Karatsuba's method takes fewer scalings than the sums of cosines and sines.
const LARGEST_RADIX: u64 = 31;

impl<R: Ring> Domain<R> {
    /// Runs [`fft`](Domain::fft) on values that `R` scales, such as curve points.
    ///
    /// Nothing is multiplied by 1. The named extensions, and ark-ff's, go through their prime field's
    /// kernels; an `Extension` of your own reaches them by [`in_extension`](Domain::in_extension). For
    /// other values, a prime factor `q` of `n` costs `O(q^0.59)` scalings a value, or `q/2` on floats.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft`](Domain::fft).
    ///
    /// ```
    /// use ark_bn254::{Fr, G1Projective as G1};
    /// use ark_ec::PrimeGroup;
    ///
    /// let mut points = [G1::generator(); 4];
    /// cyclotome::Domain::<Fr>::new(4)?.fft_module(&mut points)?;
    /// assert_eq!(points[0], G1::generator() * Fr::from(4));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn fft_module<M: Module<R, Via>, Via>(&self, values: &mut [M]) -> Result<()> {
        self.transform_module(Forward, values)
    }

    /// Undoes [`fft_module`](Domain::fft_module).
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft`](Domain::fft).
    pub fn ifft_module<M: Module<R, Via>, Via>(&self, values: &mut [M]) -> Result<()> {
        self.transform_module(Inverse, values)
    }

    fn transform_module<M: Module<R, Via>, Via>(
        &self,
        direction: Direction,
        values: &mut [M],
    ) -> Result<()> {
        let job = self.job(values.len(), Order::Natural, 1)?;
        #[cfg(feature = "extensions")]
        if const { R::IS_WORD }
            && let Some(matrix) = crate::rings::named_coordinates::<R, M, Via>(values)
        {
            return self.transform(direction, matrix, Order::Natural, matrix.len() / self.len());
        }
        if self.len() == 1
            || M::map_coordinates(values, &|plane| self.run(direction, plane, job), Seal(()))
        {
            return Ok(());
        }
        let lanes = Scalar::<R, M, Via>::NEW;
        let twist = |values: &mut [M], factors: Vec<R>| {
            let pairs = values.iter_mut().zip(&factors).filter(|(_, factor)| !factor.is_one());
            threads::for_each(
                factors.len().saturating_mul(lanes.weight()),
                pairs,
                |(x, factor)| *x = x.scaled_by(factor),
            );
        };
        let (root, scale) = self.plans.root_and_scale(direction);
        if direction == Forward && !self.offset.is_one() {
            twist(values, slices::powers(&R::one(), &self.offset, self.len()));
        }
        if R::EXACT && large_factor(self.len()).is_some() {
            by_factors(&root, values);
        } else {
            self.plans.scalar(direction).0.run(&lanes, values, job, None);
        }
        if let Some(scale) = scale {
            let mut factors = vec![scale; self.len()];
            self.move_offset(&mut factors, 1, &R::one());
            twist(values, factors);
        }
        Ok(())
    }
}

fn large_factor(len: usize) -> Option<usize> {
    word::prime_factors(len as u64)
        .pop()
        .filter(|&prime| prime > LARGEST_RADIX)
        .map(|prime| prime as usize)
}

/// Splits off one large prime factor after another, and transforms by each with Rader's method: for
/// a generator `g`, `y[g^k] = x[0] + Σ x[g^j]·ω^(g^(j+k))`, which is a Toeplitz product.
fn by_factors<R: Ring, M: Module<R, Via>, Via>(root: &Unity<R>, values: &mut [M]) {
    let len = root.order();
    let Some(prime) = large_factor(len) else {
        let job = Job { order: Order::Natural, width: 1, period: len };
        let plan = (len > 1).then(|| Plan::new(&RingTables, &Powers::of(root.clone(), R::clone)));
        return plan
            .flatten()
            .iter()
            .for_each(|plan| plan.run(&Scalar::<R, M, Via>::NEW, values, job, None));
    };
    let (width, powers) = (len / prime, root.powers());
    let generator =
        word::root_of_unity(prime as u64, prime as u64 - 1).expect("a prime has a generator");
    let places = successors(Some(1), |place| Some(place * generator % prime as u64));
    let places: Vec<usize> = places.take(2 * prime - 3).map(|place| place as usize).collect();
    let diagonals: Vec<R> = places.iter().map(|&place| powers[place * width].clone()).collect();
    let mut rows = vec![M::zero(); len];
    for j in 0..width {
        let terms = Vec::from_iter(
            places[..prime - 1].iter().rev().map(|&i| values[i * width + j].clone()),
        );
        rows[j] = terms.iter().cloned().fold(values[j].clone(), M::add);
        let sums =
            toeplitz::product(&diagonals, &terms, &|power: &R, term: &M| term.scaled_by(power));
        for (sum, &k) in sums.into_iter().zip(&places) {
            let value = sum + values[j].clone();
            rows[k * width + j] = if j == 0 { value } else { value.scaled_by(&powers[j * k]) };
        }
    }
    let inner =
        Unity::checked(width, root.power(prime)).expect("a power of a principal root is one");
    for (k, row) in rows.chunks_mut(width).enumerate() {
        by_factors(&inner, row);
        values[k..]
            .iter_mut()
            .step_by(prime)
            .zip(row)
            .for_each(|(value, new)| core::mem::swap(value, new));
    }
}
