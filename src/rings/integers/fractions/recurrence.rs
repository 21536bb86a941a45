//! The terms of a recurrence over the rationals, on the least denominator that those so far need.

use super::cancel::{cancelled, lowest_terms, narrowed};
use crate::num::exact::{checked_quotient, odd_part, quotient};
use crate::num::lehmer::gcd;
use crate::num::limbs::{count, single};
use crate::rings::integers::product::{scale, times};
use crate::rings::integers::recurrence::{Divide, Recurrence, Refused};
use crate::rings::integers::sums::Sum;
use alloc::vec::Vec;
use core::slice::from_mut;
use num_bigint::BigInt;
use num_rational::BigRational;

/// From this many limbs in a base on, a batch of terms shares one long gcd.
const LONG_BASE: usize = 6;
const BATCH: usize = 12;

pub(super) struct Solution {
    /// The terms so far, if they are to be listed.
    terms: Option<Vec<BigRational>>,
    /// The numerator, the denominator and a base of each later term.
    waiting: Vec<[BigInt; 3]>,
    pub(super) below: BigInt,
    /// An odd divisor of `below` that has all its odd primes.
    pub(super) base: BigInt,
}

impl Solution {
    /// Takes the denominator of the right-hand side, and the number of terms to list.
    pub(super) fn new(below: BigInt, len: Option<usize>) -> Self {
        Self {
            terms: len.map(Vec::with_capacity),
            waiting: Vec::new(),
            base: odd_part(&below),
            below,
        }
    }

    /// Returns the terms that were to be listed.
    pub(super) fn take_terms(&mut self) -> Vec<BigRational> {
        self.list_waiting();
        self.terms.take().unwrap_or_default()
    }

    fn list_waiting(&mut self) {
        let Some(terms) = self.terms.as_mut().filter(|_| !self.waiting.is_empty()) else { return };
        let shared = narrowed(self.waiting.iter().map(|[above, ..]| above), self.base.clone());
        let is_narrower = shared != self.base;
        terms.extend(self.waiting.drain(..).map(|[above, below, base]| {
            cancelled(above, &below, &if is_narrower { gcd(&base, &shared) } else { base })
        }));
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
        let base = own_base.as_ref().unwrap_or(&self.base);
        match &mut self.terms {
            Some(terms) if count(base) < LONG_BASE && self.waiting.is_empty() => {
                terms.push(cancelled(term.clone(), &self.below, base));
            }
            Some(_) => self.waiting.push([term, &self.below, base].map(BigInt::clone)),
            None => {}
        }
        if self.waiting.len() == BATCH {
            self.list_waiting();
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
    solution.take_terms()
}
