//! Linear recurrences over the integers, or over the rationals on one growing denominator.
//!
//! `lead·g[k] = a[k] − Σ taps[i − 1]·g[k − i]` over `i ≥ 1` is a quotient of series. A differential
//! equation has `k·lead` on the left, and `taps[i − 1] + k·slopes[i − 1]` in the sum.

use super::product::{scale, times, window};
use super::sums::Sum;
use crate::num::limbs::{count, from_word, most_bits, single, to_word};
use alloc::{borrow::Cow, vec::Vec};
use core::mem::take;
use core::slice::from_mut;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// Up to this many short taps, each term of a quotient is one sum of products.
const MOST_TAPS: usize = 24;

pub(super) struct Recurrence<'a> {
    lead: Cow<'a, BigInt>,
    taps: Cow<'a, [BigInt]>,
    /// As many as there are taps or none, for a differential equation.
    slopes: Option<Vec<BigInt>>,
}

/// How the terms lie on their common denominator.
pub(super) trait Divide {
    /// Takes a sum, and writes the numerator of its quotient to `term`. Returns the factor by which
    /// the denominator grows for it, unless that is 1.
    fn divide(
        &mut self,
        sum: &mut Sum,
        lead: &BigInt,
        term: &mut BigInt,
    ) -> Result<Option<BigInt>, Refused>;
}

#[derive(Debug)]
pub(super) struct Refused;

/// Integers of up to this many bits.
struct Integers(u64);

impl Divide for Integers {
    #[inline(always)]
    fn divide(
        &mut self,
        sum: &mut Sum,
        lead: &BigInt,
        term: &mut BigInt,
    ) -> Result<Option<BigInt>, Refused> {
        if single(lead) == Some(1) && lead.is_positive() {
            *term = sum.take();
        } else {
            *term = sum.take_quotient(lead).ok_or(Refused)?;
        }
        if self.0 == u64::MAX || term.bits() <= self.0 { Ok(None) } else { Err(Refused) }
    }
}

impl<'a> Recurrence<'a> {
    /// Division by the series `f`.
    pub(super) fn of_quotient(f: &'a [BigInt]) -> Self {
        Self { lead: Cow::Borrowed(&f[0]), taps: f[1..].into(), slopes: None }
    }

    /// Division by the polynomial `b`, from the top down, for a quotient of `len` terms.
    pub(super) fn of_division(b: &'a [BigInt], len: usize) -> Self {
        let taps = b.iter().rev().take(len).skip(1).cloned().collect();
        Self { lead: Cow::Borrowed(&b[b.len() - 1]), taps, slopes: None }
    }

    /// `g = exp(f/below)`, for which `below·k·g[k] = Σ i·f[i]·g[k − i]`.
    pub(super) fn of_exponential(f: &[BigInt], below: &'a BigInt) -> Self {
        let taps =
            f.iter().zip(0i64..).skip(1).map(|(term, i)| times(term, &(-i).into())).collect();
        Self { lead: Cow::Borrowed(below), taps, slopes: Some(Vec::new()) }
    }

    /// `g = f^(p/q)`, for which `q·f[0]·k·g[k] = Σ ((p + q)·i − q·k)·f[i]·g[k − i]`, after Euler.
    pub(super) fn of_power(f: &[BigInt], p: i64, q: i64) -> Self {
        let multiple = |term: &BigInt, factor: i64| times(term, &factor.into());
        let taps =
            f.iter().zip(0..).skip(1).map(|(term, i)| multiple(term, -(p + q) * i)).collect();
        let slopes = Some(f[1..].iter().map(|term| multiple(term, q)).collect());
        Self { lead: Cow::Owned(multiple(&f[0], q)), taps, slopes }
    }

    /// Replaces each `a[k]` by `g[k]`, unless one is no integer or has more than `most_bits`. A
    /// differential equation keeps its first term.
    pub(super) fn solve(&self, terms: &mut [BigInt], most_bits: u64) -> Option<()> {
        let known = if most_bits >= 63 { self.solve_in_words(terms) } else { 0 };
        self.solve_from(terms, known, &mut Integers(most_bits), false).ok().map(drop)
    }

    /// Finds the first terms of a short quotient, for as long as they fit a word, and returns how many.
    #[inline]
    fn solve_in_words(&self, terms: &mut [BigInt]) -> usize {
        let word = |n: &BigInt| single(n).filter(|limb| limb >> 60 == 0).map(|_| to_word(n));
        let Some(sign @ (-1 | 1)) = word(&self.lead) else { return 0 };
        if self.slopes.is_some() || !self.is_by_terms(terms.len()) {
            return 0;
        }
        let (mut taps, mut g) = ([0; MOST_TAPS], [0; MOST_TAPS]);
        for (k, term) in terms.iter_mut().take(MOST_TAPS).enumerate() {
            let earlier = g[..k].iter().rev().zip(&taps[..k.min(self.taps.len())]);
            let sum: i128 = earlier.map(|(&g, &tap)| i128::from(g) * i128::from(tap)).sum();
            let next = word(term)
                .and_then(|a| i64::try_from((i128::from(a) - sum) * i128::from(sign)).ok());
            let Some(next) = next.filter(|next| next.unsigned_abs() >> 62 == 0) else { return k };
            (g[k], *term) = (next, from_word(next));
            let Some(tap) = self.taps.get(k).map_or(Some(0), word) else { return k + 1 };
            taps[k] = tap;
        }
        terms.len().min(MOST_TAPS)
    }

    /// Tells whether this many terms are best found one by one. Long taps justify products sooner,
    /// and slopes take a second product.
    #[inline]
    fn is_by_terms(&self, len: usize) -> bool {
        let (len, limbs) = (self.taps.len().min(len), self.taps.last().map_or(1, count) + 1);
        let has_slopes = self.slopes.as_ref().is_some_and(|slopes| !slopes.is_empty());
        len <= 4 || len <= MOST_TAPS && len * limbs <= 80 || has_slopes && len * limbs <= 128
    }

    /// Does the same with any division, and returns the factor by which the denominator has grown.
    /// If it `keeps` them, as many of the last terms as there are taps are left on that denominator.
    /// The first `known` terms are done, which must be none unless the rest are found one by one.
    #[inline]
    pub(super) fn solve_from(
        &self,
        terms: &mut [BigInt],
        known: usize,
        ring: &mut impl Divide,
        keeps: bool,
    ) -> Result<BigInt, Refused> {
        if known == terms.len() {
            return Ok(BigInt::ONE);
        }
        let has_word_weights = self.slopes.as_ref().is_some_and(|slopes| {
            most_bits(&self.taps).max(most_bits(slopes) + u64::from(terms.len().max(1).ilog2()) + 1)
                < 62
        });
        Solver { recurrence: self, ring, sum: Sum::default(), has_word_weights }
            .by_halves(terms, 0, known, keeps)
    }
}

struct Solver<'a, D> {
    recurrence: &'a Recurrence<'a>,
    ring: &'a mut D,
    sum: Sum,
    /// Whether each `taps[i] + k·slopes[i]` fits a word.
    has_word_weights: bool,
}

impl<D: Divide> Solver<'_, D> {
    /// `g` holds the sums so far for the terms from `start` on. It takes the first half, its share of
    /// the later sums by one product, and then the second half.
    fn by_halves(
        &mut self,
        g: &mut [BigInt],
        start: usize,
        known: usize,
        keeps: bool,
    ) -> Result<BigInt, Refused> {
        let Recurrence { taps, slopes, .. } = self.recurrence;
        let slopes = slopes.as_deref().unwrap_or_default();
        if self.recurrence.is_by_terms(g.len()) {
            return self.by_terms(g, start, known);
        }
        let (len, half) = (g.len(), g.len().next_power_of_two() / 2);
        let (low, high) = g.split_at_mut(half);
        let first = self.by_halves(low, start, 0, true)?;
        scale(high, &first);
        let reach = half.min(taps.len());
        let range = reach - 1..reach - 1 + high.len().min(taps.len());
        let mut shares = window(taps, &low[half - reach..], range.clone());
        if !slopes.is_empty() {
            let sloped =
                window(slopes, &low[half - reach..], range).into_iter().zip(start + half..);
            shares.iter_mut().zip(sloped).for_each(|(share, (sum, k))| *share += sum * k);
        }
        high.iter_mut().zip(shares).for_each(|(sum, share)| *sum = take(sum) - share);
        let second = self.by_halves(high, start + half, 0, keeps)?;
        if keeps {
            scale(&mut low[len.saturating_sub(taps.len()).min(half)..], &second);
        }
        Ok(times(&first, &second))
    }

    #[inline(always)]
    fn by_terms(
        &mut self,
        g: &mut [BigInt],
        start: usize,
        known: usize,
    ) -> Result<BigInt, Refused> {
        let (Recurrence { lead, taps, slopes }, mut growth) = (self.recurrence, BigInt::ONE);
        let (lead, taps, sum) = (&**lead, &**taps, &mut self.sum);
        for k in known..g.len() {
            let (known, later) = g.split_at_mut(k);
            let (earlier, index) = (known.iter().rev().zip(taps), (start + k) as i64);
            if !later[0].is_zero() {
                sum.add_product(&later[0], &growth);
            }
            if k > 0 {
                match slopes.as_deref() {
                    None | Some([]) => earlier.for_each(|(term, tap)| sum.sub_product(tap, term)),
                    Some(slopes) if self.has_word_weights => {
                        for ((term, tap), slope) in earlier.zip(slopes) {
                            sum.add_multiple(term, -to_word(tap) - index * to_word(slope));
                        }
                    }
                    Some(slopes) => {
                        for ((term, tap), slope) in
                            earlier.zip(slopes).filter(|((term, _), _)| !term.is_zero())
                        {
                            sum.sub_product(&(slope * index + tap), term);
                        }
                    }
                }
            }
            let multiple = slopes
                .as_ref()
                .map(|_| if index == 0 { BigInt::ONE } else { times(lead, &from_word(index)) });
            if let Some(factor) =
                self.ring.divide(sum, multiple.as_ref().unwrap_or(lead), &mut later[0])?
            {
                scale(&mut known[(k + 1).saturating_sub(taps.len()).min(k)..], &factor);
                scale(from_mut(&mut growth), &factor);
            }
        }
        Ok(growth)
    }
}
