//! The terms of a recurrence over the fractions, on the least denominator that those so far need.

use super::cancel::cancelled;
use crate::integers::exact::{odd_part, quotient};
use crate::integers::lehmer::gcd;
use crate::integers::product::times;
use crate::integers::recurrence::Recurrence;
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

pub(super) struct Solution {
    /// The terms, if they were asked for.
    pub(super) terms: Vec<BigRational>,
    pub(super) below: BigInt,
    /// An odd divisor of `below` that has all its odd primes.
    pub(super) base: BigInt,
}

impl Solution {
    pub(super) fn new(below: BigInt, capacity: usize) -> Self {
        Self { terms: Vec::with_capacity(capacity), base: odd_part(&below), below }
    }

    /// Returns what [`Recurrence::solve_by`] takes of a division, and `lists` the quotient if asked.
    pub(super) fn divide(&mut self, sum: BigInt, lead: &BigInt, lists: bool) -> [BigInt; 2] {
        let common = if lead.is_negative() { -gcd(&sum, lead) } else { gcd(&sum, lead) };
        let (term, growth) = (quotient(sum, &common), quotient(lead.clone(), &common));
        // No prime of the growth divides this term.
        let (odd, mut own_base) = (odd_part(&growth), None);
        if !growth.is_one() {
            self.below *= &growth;
        }
        if !odd.is_one() {
            let rest = quotient(self.base.clone(), &gcd(&self.base, &odd));
            self.base = times(own_base.insert(rest), &odd);
        }
        if lists {
            self.terms.push(cancelled(
                term.clone(),
                &self.below,
                own_base.as_ref().unwrap_or(&self.base),
            ));
        }
        [term, growth]
    }
}

/// Returns `len` terms, for the right-hand side `first/below`.
pub(super) fn solve(
    recurrence: &Recurrence<'_>,
    mut first: Vec<BigInt>,
    below: BigInt,
    len: usize,
) -> Vec<BigRational> {
    let mut solution = Solution::new(below, len);
    first.resize(len, BigInt::ZERO);
    recurrence.solve_by(&mut first, &mut |sum, lead| Some(solution.divide(sum, lead, true)), false);
    solution.terms
}
