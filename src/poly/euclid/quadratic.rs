//! The base case of the half-gcd: Euclid's algorithm in place, one division at a time.

use super::cofactors::Cofactors;
use super::half_gcd::{Division, Euclid, irrelevant_terms};
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec::Vec;
use core::mem::swap;

/// A remainder `s·a + t·b` with its cofactors.
struct Row<R> {
    remainder: Vec<R>,
    /// `s[0], t[0], s[1], t[1], …`, so that one slice operation serves both.
    cofactors: Vec<R>,
}

impl<R: Ring> Row<R> {
    /// Multiplies the row by `factor`, but for the remainder's lowest `skip` terms.
    fn scale(&mut self, factor: &R, skip: usize) {
        slices::scale(&mut self.remainder[skip..], factor);
        slices::scale(&mut self.cofactors, factor);
    }

    /// Adds `factor·x^shift·other`, but for the remainder's lowest `skip` terms.
    fn add(&mut self, other: &Self, factor: &R, shift: usize, skip: usize) {
        let from = skip.max(shift);
        slices::add_scaled(&mut self.remainder[from..], &other.remainder[from - shift..], factor);
        self.cofactors
            .resize(self.cofactors.len().max(other.cofactors.len() + 2 * shift), R::zero());
        slices::add_scaled(&mut self.cofactors[2 * shift..], &other.cofactors, factor);
    }
}

impl<R: Ring> Euclid<R> {
    /// Returns what [`Euclid::half_gcd`] does, in `O((deg a − target)²)`.
    pub(super) fn quadratic(&mut self, pair: [&[R]; 2], target: usize) -> Result<Cofactors<R>> {
        let [mut a, mut b] = [0, 1].map(|i| {
            let mut cofactors = Vec::with_capacity(2 * (pair[0].len() - target));
            cofactors.resize(2, R::zero());
            cofactors[i] = self.one.clone();
            Row { remainder: pair[i].to_vec(), cofactors }
        });
        while b.remainder.len() > target {
            let division = self.reduce(&mut a, &b, target)?;
            self.divisions.push(division);
            swap(&mut a, &mut b);
        }
        let entry = |row: &Row<R>, j: usize| -> Poly<R> {
            row.cofactors.chunks_exact(2).map(|terms| terms[j].clone()).collect()
        };
        Ok(Cofactors([a, b].map(|row| [entry(&row, 0), entry(&row, 1)])))
    }

    /// Replaces `a` by a multiple of `a mod b`, but for the terms that do not bear on `target`.
    fn reduce(&self, a: &mut Row<R>, b: &Row<R>, target: usize) -> Result<Division<R>> {
        let degree = b.remainder.len() - 1;
        let skip = irrelevant_terms(degree, target);
        let (drop, lead) = (a.remainder.len() - 1 - degree, b.remainder[degree].clone());
        let mut scale = self.one.clone();
        if self.fraction_free && drop == 1 && degree > 0 {
            // The usual case. The quotient of lead²·a needs no inversion, which would cost more
            // than all the rest of the step.
            let (top, next) = (&a.remainder[degree + 1], &a.remainder[degree]);
            let high = -top.times(&lead);
            let low = top.times(&b.remainder[degree - 1]) - next.times(&lead);
            scale = lead.times(&lead);
            a.scale(&scale, skip);
            a.add(b, &high, 1, skip);
            a.add(b, &low, 0, skip);
        } else {
            let inverse = -lead.try_invert().ok_or(Error::LeadingNotInvertible { degree })?;
            for shift in (0..=drop).rev() {
                let factor = a.remainder[degree + shift].times(&inverse);
                if !factor.is_zero() {
                    a.add(b, &factor, shift, skip);
                }
            }
        }
        while a.remainder.last().is_some_and(R::is_zero) {
            a.remainder.pop();
        }
        // Over the rationals, monic remainders have O(n) digits where plain ones have O(n²).
        if R::GROWS
            && a.remainder.len() > target
            && let Some(inverse) = a.remainder.last().and_then(R::try_invert)
        {
            a.scale(&inverse, skip);
            scale = scale * inverse;
        }
        Ok(Division { drop, lead, scale })
    }
}
