//! The terms of a recurrence over the fractions, on the least denominator that those so far need.

use super::cancel::{cancelled, lowest_terms};
use crate::num::exact::{checked_quotient, odd_part, quotient};
use crate::num::lehmer::gcd;
use crate::num::limbs::single;
use crate::rings::integers::product::{scale, times};
use crate::rings::integers::recurrence::{Divide, Recurrence, Refused};
use crate::rings::integers::sums::Sum;
use alloc::vec::Vec;
use core::slice::from_mut;
use num_bigint::BigInt;
use num_rational::BigRational;

pub(super) struct Solution {
    /// The terms so far, if they are to be listed.
    pub(super) terms: Option<Vec<BigRational>>,
    pub(super) below: BigInt,
    /// An odd divisor of `below` that has all its odd primes.
    pub(super) base: BigInt,
}

impl Solution {
    /// Takes the denominator of the right-hand side, and the number of terms to list.
    pub(super) fn new(below: BigInt, len: Option<usize>) -> Self {
        Self { terms: len.map(Vec::with_capacity), base: odd_part(&below), below }
    }
}

impl Divide for Solution {
    fn divide(
        &mut self,
        sum: &mut Sum,
        lead: &BigInt,
        term: &mut BigInt,
    ) -> Result<Option<BigInt>, Refused> {
        let growth;
        (*term, growth) = lowest_terms(sum.take(), lead).into_raw();
        // No prime of the growth divides this term.
        let (odd, mut own_base) = (odd_part(&growth), None);
        scale(from_mut(&mut self.below), &growth);
        if single(&odd) != Some(1) {
            let rest = checked_quotient(self.base.clone(), &odd).unwrap_or_else(|| {
                let rest = quotient(self.base.clone(), &gcd(&self.base, &odd));
                self.base = times(&rest, &odd);
                rest
            });
            own_base = Some(rest);
        }
        if let Some(terms) = &mut self.terms {
            terms.push(cancelled(
                term.clone(),
                &self.below,
                own_base.as_ref().unwrap_or(&self.base),
            ));
        }
        Ok((single(&growth) != Some(1)).then_some(growth))
    }
}

/// Returns `len` terms, for the right-hand side `first/below`.
pub(super) fn solve(
    recurrence: &Recurrence<'_>,
    mut first: Vec<BigInt>,
    below: BigInt,
    len: usize,
) -> Vec<BigRational> {
    let mut solution = Solution::new(below, Some(len));
    first.resize(len, BigInt::ZERO);
    recurrence.solve_from(&mut first, 0, &mut solution, false).expect("fractions always divide");
    solution.terms.unwrap_or_default()
}
