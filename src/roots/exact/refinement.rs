//! Narrowing an isolating interval, by Abbott's quadratic interval refinement.
//!
//! The interval is cut into `2^k` parts, and the secant picks one. If the sign changes there, `k` is
//! doubled, and otherwise it is halved.

use super::dyadic::{Dyadic, scaled};
use super::evaluator::Evaluator;
use super::isolation::{Fraction, Isolated, positive_roots};
use crate::error::Result;
use crate::threads;
use alloc::vec::Vec;
use core::cmp::Ordering;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// The greatest width that an interval may be left with.
#[derive(Clone, Copy)]
pub(super) enum Width {
    /// `2^−bits`.
    Absolute(u64),
    /// That part of its lower end.
    Relative(u64),
    /// The lesser of those two.
    Both(u64),
}

/// The ends of an interval with one root. They are that root, or else neither is one.
pub(super) type Interval = [BigRational; 2];

/// An interval in units of `2^exponent`, with the values at its ends, whose signs differ.
struct Bracket<'a> {
    f: &'a Evaluator<'a>,
    ends: [BigInt; 2],
    exponent: i64,
    values: [Dyadic; 2],
    lost: u64,
}

fn fraction(n: &BigInt, exponent: i64) -> BigRational {
    let twos = n.trailing_zeros().map_or(-exponent, |twos| (twos as i64).min(-exponent));
    BigRational::new_raw(scaled(n, -twos), scaled(&BigInt::one(), -exponent - twos))
}

impl<'a> Bracket<'a> {
    /// Finds ends within those of an open interval, or else the root itself.
    fn inside(f: &'a Evaluator<'a>, [a, b]: &[Fraction; 2]) -> Result<Self, BigRational> {
        let width =
            (&b[0] * &a[1] - &a[0] * &b[1]).bits() as i64 - (a[1].bits() + b[1].bits()) as i64;
        let (mut margin, mut lost) = (8, 0);
        loop {
            let exponent = width - margin;
            let over = |[above, below]: &Fraction| {
                (scaled(above, (-exponent).max(0)), scaled(below, exponent.max(0)))
            };
            let ((a, c), (b, d)) = (over(a), over(b));
            let ends = [a / c + 1u8, b.div_ceil(&d) - 1u8];
            let values = ends
                .each_ref()
                .map(|end| f.real(&Dyadic::real(end.clone(), exponent), 8, &mut lost));
            if let Some(i) = values.iter().position(|value| value.re.is_zero()) {
                return Err(fraction(&ends[i], exponent));
            }
            if values[0].re.sign() != values[1].re.sign() {
                return Ok(Self { f, ends, exponent, values, lost });
            }
            margin *= 2;
        }
    }

    /// Returns the number of halvings that are still needed.
    fn excess(&self, width: Width) -> i64 {
        let own = (&self.ends[1] - &self.ends[0] - 1u8).bits() as i64;
        match width {
            Width::Absolute(bits) => own + self.exponent + bits as i64,
            Width::Relative(bits) => own + 1 + bits as i64 - self.ends[0].bits() as i64,
            Width::Both(bits) => {
                self.excess(Width::Absolute(bits)).max(self.excess(Width::Relative(bits)))
            }
        }
    }

    /// Moves one end to `x`, and returns which, unless `x` is the root.
    fn cut(&mut self, x: BigInt, bits: u64) -> Result<usize, BigRational> {
        let x = Dyadic::real(x, self.exponent);
        let value = self.f.real(&x, bits, &mut self.lost);
        if value.re.is_zero() {
            return Err(fraction(&x.re, self.exponent));
        }
        let end = usize::from(value.re.sign() != self.values[0].re.sign());
        (self.ends[end], self.values[end]) = (x.re, value);
        Ok(end)
    }

    /// Returns the nearest of the `2^k` parts' inner ends to the secant's zero.
    fn secant(&self, k: u64) -> BigInt {
        let top = self.values.iter().map(|value| value.bits() as i64 + value.exponent).max();
        let unit = top.unwrap_or(0) - k as i64 - 8;
        let [a, b] =
            self.values.each_ref().map(|value| scaled(&value.re.abs(), value.exponent - unit));
        let place: BigInt = ((&a << (k + 1)) / (a + b) + 1u8) >> 1u8;
        place.clamp(BigInt::one(), (BigInt::one() << k) - 1u8)
    }

    fn narrow(&mut self, width: Width) -> Result<(), BigRational> {
        let mut k = 2;
        while let excess @ 1.. = self.excess(width) {
            // The last step gains no more than it must, and its values need only their signs.
            let step = k.min(excess as u64 + 1);
            let bits = (2 * step).min((excess as u64 + 1).saturating_sub(step)) + 8;
            let (place, span) = (self.secant(step), &self.ends[1] - &self.ends[0]);
            // The parts have a power of two of units, so the ends keep few digits.
            let gained = (step + 1).saturating_sub(span.bits());
            self.ends.iter_mut().for_each(|end| *end <<= gained);
            self.exponent -= gained as i64;
            let span = span << gained;
            let part = BigInt::one()
                << (span.bits() - step).min(span.bits() - 2 + u64::from(span.bits() < 2));
            let x = &self.ends[0] + ((span * place) >> step);
            let end = self.cut(x.clone(), bits)?;
            let next = if end == 0 { x + part } else { x - part };
            let is_inside = self.ends[0] < next && next < self.ends[1];
            let has_hit = !is_inside || step > 1 && self.cut(next, bits)? != end;
            k = if has_hit || step == 1 { 2 * step } else { step / 2 };
        }
        Ok(())
    }
}

fn refined(f: &Evaluator<'_>, root: Isolated, width: Width) -> Interval {
    let narrowed = |ends| {
        let mut bracket = Bracket::inside(f, &ends)?;
        bracket.narrow(width)?;
        Ok(bracket.ends.each_ref().map(|end| fraction(end, bracket.exponent)))
    };
    let outcome = match root {
        Isolated::Exact([above, below]) => Err(crate::rings::integers::lowest_terms(above, &below)),
        Isolated::Between(ends) => narrowed(ends),
    };
    outcome.unwrap_or_else(|root| [root.clone(), root])
}

fn is_even(f: &[BigInt]) -> bool {
    f.iter().skip(1).step_by(2).all(BigInt::is_zero)
}

/// Returns the square root of an interval, rounded outwards by `2^−bits` of the lesser of it and 1.
fn square_root([a, b]: Interval, bits: u64) -> Interval {
    if compare(&a, &b).is_eq() {
        let [above, below] = [a.numer(), a.denom()].map(BigInt::sqrt);
        if (&above * &above, &below * &below) == a.clone().into() {
            return [(); 2].map(|()| BigRational::new_raw(above.clone(), below.clone()));
        }
    }
    let places = (bits + a.denom().bits().saturating_sub(a.numer().bits()) / 2 + 1) as i64;
    let [low, high] = [a, b].map(|x| (scaled(x.numer(), 2 * places) / x.denom()).sqrt());
    [low, high + 1u8].map(|end| fraction(&end, -places))
}

/// Returns disjoint intervals for the positive roots, from the least.
fn positive(f: &[BigInt], width: Width) -> Result<Vec<Interval>> {
    if is_even(f) {
        // It is a polynomial of half the degree in x². Rounding may join two roots that are close.
        let (Width::Absolute(bits) | Width::Relative(bits) | Width::Both(bits)) = width;
        let half = Vec::from_iter(f.iter().step_by(2).cloned());
        let squares = positive(&half, Width::Both(bits + 1))?.into_iter();
        let roots = Vec::from_iter(squares.map(|square| square_root(square, bits + 3)));
        if roots.windows(2).all(|pair| compare(&pair[0][1], &pair[1][0]).is_lt()) {
            return Ok(roots);
        }
    }
    let (roots, evaluator) = (positive_roots(f.to_vec())?, Evaluator::new(f));
    let work = (roots.len() * f.len()).saturating_mul(256);
    let mut roots = threads::map(work, roots.into_iter(), |root| refined(&evaluator, root, width));
    roots.sort_unstable_by(|[a, _], [b, _]| compare(a, b));
    Ok(roots)
}

/// The fractions' own comparison divides, once for each term of a continued fraction.
fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// Returns disjoint intervals for the real roots, from the least.
pub(super) fn real_roots(f: &[BigInt], width: Width) -> Result<Vec<Interval>> {
    let mirrored = f.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() });
    let right = positive(f, width)?;
    let left = if is_even(f) { right.clone() } else { positive(&Vec::from_iter(mirrored), width)? };
    Ok(left.into_iter().rev().map(|[a, b]| [-b, -a]).chain(right).collect())
}
