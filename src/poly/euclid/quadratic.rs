//! The base case of the half-gcd: Euclid's algorithm in place, one division at a time.

use super::scalars::{Elements, Scalars, Words};
use crate::algebra::{Facts, Op, Ring, WordForm, hook};
use crate::error::{Error, Result};
use crate::kernels::{Between, Kernel, WordKernels, WordModulus};
use alloc::vec::Vec;
use core::mem::swap;
use core::slice::from_ref;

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
    /// `s[0], t[0], s[1], t[1], …`, so that one slice operation serves both.
    pub(super) cofactors: Vec<T>,
}

/// What a run is to do.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// It performs the divisions whose divisor has at least this degree.
    pub(super) target: usize,
    pub(super) has_cofactors: bool,
    /// Whether a remainder may be scaled up to spare an inversion.
    pub(super) is_fraction_free: bool,
}

/// Returns how many low terms of a pair have no bearing on the way from `degree` down to `target`.
pub(super) fn irrelevant_terms(degree: usize, target: usize) -> usize {
    target.saturating_sub(degree - target)
}

/// Tells whether scaling a remainder pays. It does only on vector kernels: in a ring that is not
/// finite, each step would double the size of the elements. A scaling by a zero divisor loses terms.
pub(super) fn scaling_pays<R: Ring>(one: &R) -> bool {
    let mut probe: [R; 16] = core::array::from_fn(|_| one.clone());
    let is_safe = const { !R::OWNS_MEMORY && R::NATURE.integers.is_none() };
    is_safe && hook!(R::elementwise)(Op::Scale, &mut probe, &[], from_ref(one)).is_some()
}

impl Run {
    /// Returns the last two rows, in `O((deg a − target)²)`, and notes each division, even one that
    /// fails. The terms of a remainder that do not bear on the target are wrong. Needs `deg a ≥ deg b`.
    pub(super) fn rows<R: Ring>(
        self,
        pair: [&[R]; 2],
        one: &R,
        record: &mut Vec<Division<R>>,
    ) -> Result<[Row<R>; 2]> {
        if const { R::CARRIES_MODULUS && R::IS_WORD }
            && let Some(form) = R::WORDS
            && (form.modulus)(one) % 2 == 1
        {
            let modulus = WordModulus::new((form.modulus)(one));
            return match modulus.value >> 32 {
                0 => self.in_words::<R, u32>(pair, form, &modulus, record),
                _ => self.in_words::<R, u64>(pair, form, &modulus, record),
            };
        }
        self.on(&Elements(one.clone()), pair.map(<[R]>::to_vec), record)
    }

    #[inline(always)]
    fn in_words<R, W: WordKernels>(
        self,
        pair: [&[R]; 2],
        form: WordForm<R>,
        modulus: &WordModulus,
        record: &mut Vec<Division<R>>,
    ) -> Result<[Row<R>; 2]> {
        let (m, mut divisions, mut rows) = (modulus.value, Vec::new(), None);
        W::visit::<Between<3, { u64::MAX }>, dyn Kernel<W>>(modulus, &mut |kernel| {
            let pair = pair.map(|f| f.iter().map(|c| W::narrow((form.word)(c, m))).collect());
            rows = Some(self.on(
                &Words { modulus: m, reducer: modulus.reducer, kernel },
                pair,
                &mut divisions,
            ));
        });
        let element = |word: W| (form.element)(word.into(), m);
        let elements = |words: Vec<W>| words.into_iter().map(element).collect();
        record.extend(divisions.into_iter().map(|Division { drop, lead, scale }| Division {
            drop,
            lead: element(lead),
            scale: element(scale),
        }));
        let rows = rows.expect("an odd modulus has a kernel")?;
        Ok(rows.map(|row| Row {
            remainder: elements(row.remainder),
            cofactors: elements(row.cofactors),
        }))
    }

    fn on<S: Scalars>(
        self,
        ring: &S,
        [a, b]: [Vec<S::Value>; 2],
        record: &mut Vec<Division<S::Value>>,
    ) -> Result<[Row<S::Value>; 2]> {
        let ([zero, one], steps) = (ring.zero_and_one(), a.len() - self.target);
        let row = |remainder, first: [&S::Value; 2]| {
            let mut cofactors = Vec::with_capacity(if self.has_cofactors { 2 * steps } else { 0 });
            cofactors.extend(first.into_iter().filter(|_| self.has_cofactors).cloned());
            Row { remainder, cofactors }
        };
        let (mut a, mut b) = (row(a, [&one, &zero]), row(b, [&zero, &one]));
        record.reserve(steps);
        while b.remainder.len() > self.target {
            let degree = b.remainder.len() - 1;
            let (drop, lead) = (a.remainder.len() - 1 - degree, b.remainder[degree].clone());
            let Some(scale) = self.reduce(ring, &mut a, &b) else {
                record.push(Division { drop, lead, scale: one });
                return Err(Error::LeadingNotInvertible { degree });
            };
            record.push(Division { drop, lead, scale });
            swap(&mut a, &mut b);
        }
        Ok([a, b])
    }

    /// Replaces `a` by a multiple of `a mod b`, but for the terms that do not bear on the target.
    /// Returns the factor, or `None` if the leading coefficient of `b` is no unit.
    fn reduce<S: Scalars>(
        self,
        ring: &S,
        a: &mut Row<S::Value>,
        b: &Row<S::Value>,
    ) -> Option<S::Value> {
        let ([zero, mut scale], degree) = (ring.zero_and_one(), b.remainder.len() - 1);
        let skip = irrelevant_terms(degree, self.target);
        let (drop, lead) = (a.remainder.len() - 1 - degree, &b.remainder[degree]);
        let multiply = |a: &mut Row<S::Value>, factor: &S::Value| {
            ring.scale(&mut a.remainder[skip..], factor);
            ring.scale(&mut a.cofactors, factor);
        };
        // Adds `factor·x^shift·b`.
        let add = |a: &mut Row<S::Value>, factor: &S::Value, shift: usize| {
            let from = skip.max(shift);
            ring.add_scaled(&mut a.remainder[from..], &b.remainder[from - shift..], factor);
            if self.has_cofactors {
                a.cofactors
                    .resize(a.cofactors.len().max(b.cofactors.len() + 2 * shift), zero.clone());
                ring.add_scaled(&mut a.cofactors[2 * shift..], &b.cofactors, factor);
            }
        };
        if self.is_fraction_free && drop == 1 && degree > 0 {
            // The usual case. The quotient of lead²·a needs no inversion, which would cost more
            // than all the rest of the step.
            let (top, next) = (&a.remainder[degree + 1], &a.remainder[degree]);
            let high = ring.minus(&zero, &ring.times(top, lead));
            let low =
                ring.minus(&ring.times(top, &b.remainder[degree - 1]), &ring.times(next, lead));
            scale = ring.times(lead, lead);
            multiply(a, &scale);
            add(a, &high, 1);
            add(a, &low, 0);
        } else {
            let inverse = ring.minus(&zero, &ring.invert(lead)?);
            for shift in (0..=drop).rev() {
                let factor = ring.times(&a.remainder[degree + shift], &inverse);
                if factor != zero {
                    add(a, &factor, shift);
                }
            }
        }
        while a.remainder.last() == Some(&zero) {
            a.remainder.pop();
        }
        // Where elements grow, monic remainders have O(n) digits and plain ones O(n²).
        if S::GROWS
            && a.remainder.len() > self.target
            && let Some(inverse) = a.remainder.last().and_then(|top| ring.invert(top))
        {
            multiply(a, &inverse);
            scale = ring.times(&scale, &inverse);
        }
        Some(scale)
    }
}
