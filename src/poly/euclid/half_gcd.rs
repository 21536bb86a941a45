//! The half-gcd: many divisions at once, from the top coefficients alone.
//!
//! The divisions that take a pair of degree `n` down to degree `n − k` depend only on its terms of
//! degree `n − 2k` and up. So the first half of them comes from a problem of half the size; their
//! matrix gives the top of the pair that they reach; and the second half is again such a problem.

use super::cofactors::{Cofactors, Pair};
use super::quadratic::{Division, Steps, irrelevant_terms};
use super::wrapped::Plan;
use crate::algebra::Context;
use crate::error::Result;
use crate::poly::division::div_rem;
use alloc::vec::Vec;

impl<C: Context> Steps<'_, C> {
    /// Performs one division by a `b` that is not zero, and returns the quotient and the next pair.
    pub(super) fn divide(&mut self, [a, b]: Pair<C>) -> Result<(Vec<C::Term>, Pair<C>)> {
        let (drop, lead) = (a.len().saturating_sub(b.len()), b[b.len() - 1].clone());
        self.note(Division { drop, lead, scale: self.ring.one() });
        if a.len() < b.len() && self.most_scaled > 0 {
            return Ok((Vec::new(), [b, a]));
        }
        let [quotient, remainder] = div_rem(self.ring, a, &b)?;
        Ok((quotient, [b, remainder]))
    }

    /// Returns the matrix of all divisions whose divisor has a degree of at least `target`. A fall in
    /// degree of up to `cutoff` is left to the quadratic algorithm.
    ///
    /// Needs `deg a ≥ target` and `deg a > deg b`. Neither slice ends in a zero.
    pub(super) fn half_gcd(
        &mut self,
        pair: [&[C::Term]; 2],
        target: usize,
        cutoff: usize,
    ) -> Result<Cofactors<C>> {
        let ring = self.ring;
        if pair[1].len() <= target {
            return Ok(Cofactors::identity(ring));
        }
        let skip = irrelevant_terms(pair[0].len() - 1, target);
        let (pair, target) = (pair.map(|f| &f[skip..]), target - skip);
        let top = pair[0].len() - 1;
        if top - target <= cutoff {
            let rows = self.rows(pair.map(<[C::Term]>::to_vec), target, true)?;
            return Ok(Cofactors(rows.map(|row| row.cofactors(ring))));
        }

        let plan = Plan::new(ring, top - target);
        let half = plan.len() / 2;
        let first = self.half_gcd(pair, top - half, cutoff)?;
        let spectrum = first.transform(&plan);
        let skip = irrelevant_terms(top - first.degree(), target);
        let (middle, target) = (spectrum.apply_above(pair, skip), target - skip);
        if middle[1].len() <= target {
            return Ok(first);
        }
        let second = if first.degree() == half {
            self.half_gcd(middle.each_ref().map(Vec::as_slice), target, cutoff)?
        } else {
            // One quotient straddles the middle. Once it is taken, less than half is left.
            let (quotient, middle) = self.divide(middle)?;
            let division = Cofactors::of_division(ring, quotient);
            let rest = self.half_gcd(middle.each_ref().map(Vec::as_slice), target, cutoff)?;
            Cofactors(rest.0.map(|row| division.after_row(ring, &row)))
        };
        Ok(Cofactors(plan.both(|i| spectrum.after_row(&second.0[i]))))
    }
}
