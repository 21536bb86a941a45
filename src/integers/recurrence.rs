//! Linear recurrences over the integers, or over the fractions on one growing denominator.
//!
//! `lead·g[k] = a[k] − Σ taps[i − 1]·g[k − i]` over `i ≥ 1` is a quotient of series. A differential
//! equation has `k·lead` on the left, and `taps[i − 1] + k·slopes[i − 1]` in the sum.

use super::exact::checked_quotient;
use super::limbs::count;
use super::product::{scale, times, window};
use super::sums::Sum;
use alloc::{borrow::Cow, vec::Vec};
use core::mem::take;
use num_bigint::BigInt;
use num_traits::One;

pub(super) struct Recurrence<'a> {
    lead: Cow<'a, BigInt>,
    taps: Cow<'a, [BigInt]>,
    /// As many as there are taps or none, for a differential equation.
    slopes: Option<Vec<BigInt>>,
}

/// Takes a sum and its divisor. Returns the numerator of their quotient, and the factor by which the
/// common denominator must grow for it.
pub(super) type Divide<'a> = dyn FnMut(BigInt, &BigInt) -> Option<[BigInt; 2]> + 'a;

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
        let divide = &mut |sum: BigInt, lead: &BigInt| {
            Some([
                checked_quotient(sum, lead).filter(|term| term.bits() <= most_bits)?,
                BigInt::ONE,
            ])
        };
        self.solve_by(terms, divide, false).map(drop)
    }

    /// Does the same with any division, and returns the factor by which the denominator has grown.
    /// If it `keeps` them, as many of the last terms as there are taps are left on that denominator.
    pub(super) fn solve_by(
        &self,
        terms: &mut [BigInt],
        divide: &mut Divide<'_>,
        keeps: bool,
    ) -> Option<BigInt> {
        // Long taps repay products sooner.
        let limbs = self.taps.last().map_or(1, count).max(1);
        let short = (48 / limbs).clamp(3, 24);
        Solver { recurrence: self, divide, sum: Sum::default(), short }.by_halves(terms, 0, keeps)
    }
}

struct Solver<'a, 'b> {
    recurrence: &'a Recurrence<'a>,
    divide: &'a mut Divide<'b>,
    sum: Sum,
    /// The most taps that are summed term by term.
    short: usize,
}

impl Solver<'_, '_> {
    /// `g` holds the sums so far for the terms from `start` on. It takes the first half, its share of
    /// the later sums by one product, and then the second half.
    fn by_halves(&mut self, g: &mut [BigInt], start: usize, keeps: bool) -> Option<BigInt> {
        let Recurrence { taps, slopes, .. } = self.recurrence;
        if taps.len().min(g.len()) <= self.short {
            return self.by_terms(g, start);
        }
        let (len, half) = (g.len(), g.len().next_power_of_two() / 2);
        let (low, high) = g.split_at_mut(half);
        let first = self.by_halves(low, start, true)?;
        scale(high, &first);
        let reach = half.min(taps.len());
        let range = reach - 1..reach - 1 + high.len().min(taps.len());
        let mut shares = window(taps, &low[half - reach..], range.clone());
        if let Some(slopes) = slopes.as_ref().filter(|slopes| !slopes.is_empty()) {
            let sloped =
                window(slopes, &low[half - reach..], range).into_iter().zip(start + half..);
            shares.iter_mut().zip(sloped).for_each(|(share, (sum, k))| *share += sum * k);
        }
        high.iter_mut().zip(shares).for_each(|(sum, share)| *sum = take(sum) - share);
        let second = self.by_halves(high, start + half, keeps)?;
        if keeps {
            scale(&mut low[len.saturating_sub(taps.len()).min(half)..], &second);
        }
        Some(times(&first, &second))
    }

    fn by_terms(&mut self, g: &mut [BigInt], start: usize) -> Option<BigInt> {
        let (Recurrence { lead, taps, slopes }, mut growth) = (self.recurrence, BigInt::ONE);
        for k in 0..g.len() {
            let (known, later) = g.split_at_mut(k);
            let (earlier, index) = (known.iter().rev().zip(taps.iter()), BigInt::from(start + k));
            let sum = if k == 0 {
                take(&mut later[0])
            } else {
                self.sum.add_product(&later[0], &growth);
                match slopes.as_deref() {
                    None | Some([]) => {
                        earlier.for_each(|(term, tap)| self.sum.sub_product(tap, term))
                    }
                    Some(slopes) => earlier.zip(slopes).for_each(|((term, tap), slope)| {
                        self.sum.sub_product(&(times(slope, &index) + tap), term);
                    }),
                }
                self.sum.take()
            };
            let [term, factor] = match slopes {
                None => (self.divide)(sum, lead),
                Some(_) if start + k == 0 => (self.divide)(sum, &BigInt::ONE),
                Some(_) => (self.divide)(sum, &times(lead, &index)),
            }?;
            if !factor.is_one() {
                scale(&mut known[(k + 1).saturating_sub(taps.len()).min(k)..], &factor);
                growth *= factor;
            }
            later[0] = term;
        }
        Some(growth)
    }
}
