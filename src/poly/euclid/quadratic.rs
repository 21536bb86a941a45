//! The base case of the half-gcd: Euclid's algorithm in place, one division at a time.

use crate::algebra::Context;
use crate::error::{Error, Result};
use crate::num::Both;
use alloc::vec::Vec;
use core::mem::swap;

/// The record of one division, which replaced `(a, b)` by `(b, scale·(a mod b))`.
pub(super) struct Division<T> {
    /// `deg a − deg b`, or 0 if that is negative.
    pub(super) drop: usize,
    /// The leading coefficient of `b`.
    pub(super) lead: T,
    pub(super) scale: T,
}

/// A remainder `s·a + t·b` with its cofactors.
pub(super) struct Row<T> {
    pub(super) remainder: Vec<T>,
    /// A zero, `s`, a zero, `t` and a zero, with room for every degree that the run can reach. So one
    /// operation on slices serves both while they are short. It is empty if they are not wanted.
    cofactors: Vec<T>,
}

impl<T: Clone> Row<T> {
    /// Returns `[s, t]`.
    pub(super) fn cofactors<C: Context<Term = T>>(&self, ring: &C) -> [Vec<T>; 2] {
        let width = self.cofactors.len() / 2;
        [0, width].both(|start| ring.head(&self.cofactors[start + 1..], width - 1).to_vec())
    }
}

/// The ring and the record of one run of Euclid's algorithm.
pub(super) struct Steps<'a, C: Context> {
    pub(super) ring: &'a C,
    /// Up to this many terms, a remainder is scaled up to spare an inversion.
    pub(super) most_scaled: usize,
    /// Each division so far, even one that failed, if they are wanted.
    pub(super) record: Option<Vec<Division<C::Term>>>,
}

/// Returns how many low terms of a pair have no bearing on the way from `degree` down to `target`.
pub(super) fn irrelevant_terms(degree: usize, target: usize) -> usize {
    target.saturating_sub(degree - target)
}

impl<C: Context> Steps<'_, C> {
    pub(super) fn note(&mut self, division: Division<C::Term>) {
        if let Some(record) = &mut self.record {
            record.push(division);
        }
    }

    /// Performs the divisions whose divisor has at least the degree `target`, in `O((deg a − target)²)`,
    /// and returns the last two rows. The terms of a remainder that do not bear on the target are
    /// wrong. Needs `deg a ≥ deg b` and `deg a ≥ target`.
    pub(super) fn rows(
        &mut self,
        [a, b]: [Vec<C::Term>; 2],
        target: usize,
        has_cofactors: bool,
    ) -> Result<[Row<C::Term>; 2]> {
        let (ring, width) = (self.ring, if has_cofactors { a.len() - target + 1 } else { 0 });
        let row = |remainder, start: usize| {
            let mut cofactors = ring.zeros(2 * width);
            cofactors.get_mut(start + 1).into_iter().for_each(|first| *first = ring.one());
            Row { remainder, cofactors }
        };
        let (top, mut a, mut b) = (a.len(), row(a, 0), row(b, width));
        while b.remainder.len() > target {
            let degree = b.remainder.len() - 1;
            let (drop, lead) = (a.remainder.len() - 1 - degree, b.remainder[degree].clone());
            let scale = self.reduce(&mut a, &b, top - degree, target);
            self.note(Division { drop, lead, scale: scale.clone().unwrap_or_else(|| ring.one()) });
            scale.ok_or(Error::LeadingNotInvertible { degree })?;
            swap(&mut a, &mut b);
        }
        Ok([a, b])
    }

    /// Replaces `a` by a multiple of `a mod b`, but for the terms that do not bear on the target.
    /// Its cofactors then have at most `len` terms. Returns the factor, or `None` if the leading
    /// coefficient of `b` is not a unit.
    #[inline]
    fn reduce(
        &self,
        a: &mut Row<C::Term>,
        b: &Row<C::Term>,
        len: usize,
        target: usize,
    ) -> Option<C::Term> {
        /// Up to this width, both cofactors are one slice.
        const JOINT_WIDTH: usize = 48;
        let (ring, degree, width) = (self.ring, b.remainder.len() - 1, a.cofactors.len() / 2);
        let (skip, drop) = (irrelevant_terms(degree, target), a.remainder.len() - 1 - degree);
        let (lead, mut scale) = (&b.remainder[degree], ring.one());
        let is_joint = C::IS_COMMON && width <= JOINT_WIDTH;
        let parts = [1..1 + len + if is_joint { width } else { 0 }, width + 1..width + 1 + len];
        let parts = &parts[..if width == 0 { 0 } else { 2 - usize::from(is_joint) }];
        let multiply = |a: &mut Row<C::Term>, factor: &C::Term| {
            ring.scale(&mut a.remainder[skip..], factor);
            parts.iter().for_each(|part| ring.scale(&mut a.cofactors[part.clone()], factor));
        };
        if drop <= 1 && degree > 0 {
            // The usual case. `scale·a + (low + high·x)·b` loses its terms from `degree` on.
            let zero = ring.zero();
            let (top, next) = (a.remainder.get(degree + 1).unwrap_or(&zero), &a.remainder[degree]);
            let (high, low);
            if degree - skip + if width > 0 { 2 * len } else { 0 } <= self.most_scaled {
                scale = ring.times(lead, lead);
                high = ring.negated(&ring.times(top, lead));
                low =
                    ring.minus(&ring.times(top, &b.remainder[degree - 1]), &ring.times(next, lead));
            } else {
                let factor = ring.negated(&ring.invert(lead)?);
                high = ring.times(top, &factor);
                low = ring
                    .times(&ring.plus(next, &ring.times(&high, &b.remainder[degree - 1])), &factor);
            }
            let weights = [&scale, &low, &high];
            a.remainder.truncate(degree);
            if skip == 0 {
                let first = [a.remainder[0].clone(), b.remainder[0].clone()];
                a.remainder[0] = ring.add_crossed_dot(&zero, &first, &[low.clone(), scale.clone()]);
            }
            let from = skip.max(1);
            ring.combine(&mut a.remainder[from..], &b.remainder[from - 1..degree], weights);
            for part in parts {
                ring.combine(
                    &mut a.cofactors[part.clone()],
                    &b.cofactors[part.start - 1..part.end],
                    weights,
                );
            }
        } else if degree == 0 && width == 0 && self.most_scaled > 0 {
            a.remainder.clear();
        } else {
            // A few more products spare the inversion here too.
            let is_scaled = drop < 4 && (drop + 1) * (degree + len) <= self.most_scaled.min(128);
            let factor = ring.negated(&if is_scaled { ring.one() } else { ring.invert(lead)? });
            for shift in (0..=drop).rev() {
                let factor = ring.times(&a.remainder[degree + shift], &factor);
                if ring.is_zero(&factor) {
                    continue;
                }
                if is_scaled {
                    multiply(a, lead);
                    scale = ring.times(&scale, lead);
                }
                let from = skip.max(shift);
                ring.add_scaled(&mut a.remainder[from..], &b.remainder[from - shift..], &factor);
                for part in parts {
                    ring.add_scaled(
                        &mut a.cofactors[part.start + shift..part.end],
                        &b.cofactors[part.clone()],
                        &factor,
                    );
                }
            }
        }
        a.remainder.truncate(ring.head(&a.remainder, degree).len());
        // Where elements grow, monic remainders have O(n) digits and plain ones O(n²).
        if C::GROWS
            && a.remainder.len() > target
            && let Some(inverse) = a.remainder.last().and_then(|top| ring.invert(top))
        {
            multiply(a, &inverse);
            scale = ring.times(&scale, &inverse);
        }
        Some(scale)
    }
}
