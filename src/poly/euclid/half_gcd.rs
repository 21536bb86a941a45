//! The half-gcd: many divisions at once, from the top coefficients alone.
//!
//! The divisions that take a pair of degree `n` down to degree `n − k` depend only on its terms of
//! degree `n − 2k` and up. So the first half of them comes from a problem of half the size; their
//! matrix gives the top of the pair that they reach; and the second half is again such a problem.

use super::cofactors::{Cofactors, Pair};
use super::leading::degree;
use super::quadratic::{Division, Row, Run, irrelevant_terms, scaling_pays};
use super::wrapped::Plan;
use crate::algebra::{Facts, Ring};
use crate::error::Result;
use crate::poly::Poly;
use alloc::vec::Vec;

/// The size, in bytes of coefficients, of the largest fall in degree for which the half-gcd divides
/// one step at a time. Timed by the benchmark `euclid/gcd`.
const HALF_GCD_BYTES: usize = 512;

/// The least such fall, for wide coefficients. Timed by the benchmark `euclid/gcd`.
const HALF_GCD_DEGREE: usize = 32;

/// Returns the largest fall in degree for which the half-gcd divides one step at a time.
fn half_gcd_cutoff<R: Ring>(one: &R) -> usize {
    let bytes = match R::WORDS {
        Some(form) if R::CARRIES_MODULUS && (form.modulus)(one) % 2 == 1 => {
            4 << u32::from((form.modulus)(one) >> 32 != 0)
        }
        _ => size_of::<R>().max(1),
    };
    (HALF_GCD_BYTES / bytes).max(HALF_GCD_DEGREE)
}

/// The settings and the record of one run of Euclid's algorithm.
pub(super) struct Euclid<R> {
    pub(super) one: R,
    /// The largest fall in degree that is left to the quadratic algorithm.
    pub(super) cutoff: usize,
    /// Whether a remainder may be scaled up to spare an inversion.
    pub(super) fraction_free: bool,
    pub(super) divisions: Vec<Division<R>>,
}

impl<R: Ring> Euclid<R> {
    pub(super) fn new(one: R) -> Self {
        Self {
            cutoff: half_gcd_cutoff(&one),
            fraction_free: scaling_pays(&one),
            one,
            divisions: Vec::new(),
        }
    }

    /// Returns the rows that [`Run::rows`] does.
    pub(super) fn quadratic(
        &mut self,
        pair: [&[R]; 2],
        target: usize,
        has_cofactors: bool,
    ) -> Result<[Row<R>; 2]> {
        Run { target, has_cofactors, is_fraction_free: self.fraction_free }.rows(
            pair,
            &self.one,
            &mut self.divisions,
        )
    }

    /// Performs one division, and returns its matrix and the next pair.
    pub(super) fn divide(&mut self, [a, b]: Pair<R>) -> Result<(Cofactors<R>, Pair<R>)> {
        let (drop, lead) = (degree(&a).saturating_sub(degree(&b)), b.coeff(degree(&b)));
        self.divisions.push(Division { drop, lead, scale: self.one.clone() });
        let (quotient, remainder) = a.div_rem_like(&b, core::slice::from_ref(&self.one))?;
        Ok((Cofactors::of_division(quotient, &self.one), [b, remainder]))
    }

    /// Returns the matrix of all divisions whose divisor has a degree of at least `target`.
    ///
    /// Needs `deg a ≥ target` and `deg a > deg b`. Neither slice ends in a zero.
    pub(super) fn half_gcd(&mut self, pair: [&[R]; 2], target: usize) -> Result<Cofactors<R>> {
        if pair[1].len() <= target {
            return Ok(Cofactors::identity(&self.one));
        }
        let skip = irrelevant_terms(pair[0].len() - 1, target);
        let (pair, target) = (pair.map(|f| &f[skip..]), target - skip);
        let top = pair[0].len() - 1;
        if top - target <= self.cutoff {
            let entry = |row: &Row<R>, j: usize| -> Poly<R> {
                row.cofactors.chunks_exact(2).map(|terms| terms[j].clone()).collect()
            };
            return Ok(Cofactors(
                self.quadratic(pair, target, true)?.map(|row| [entry(&row, 0), entry(&row, 1)]),
            ));
        }

        let plan = Plan::new(top - target, &self.one);
        let half = plan.len() / 2;
        let first = self.half_gcd(pair, top - half)?;
        let spectrum = first.transform(&plan);
        let skip = irrelevant_terms(top - first.degree(), target);
        let (middle, target) = (spectrum.apply_above(pair, skip), target - skip);
        if middle[1].coeffs().len() <= target {
            return Ok(first);
        }

        let second = if first.degree() == half {
            self.half_gcd(middle.each_ref().map(Poly::coeffs), target)?
        } else {
            // One quotient straddles the middle. Once it is taken, less than half is left.
            let (division, middle) = self.divide(middle)?;
            let rest = self.half_gcd(middle.each_ref().map(Poly::coeffs), target)?;
            Cofactors(rest.0.map(|row| division.after_row(&row, &self.one)))
        };
        Ok(Cofactors(plan.both(|i| spectrum.after_row(&second.0[i]))))
    }
}
