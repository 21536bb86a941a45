//! The sequence of remainders of two polynomials, with a way to skip far along it.

use super::cofactors::{Cofactors, Pair, degree};
use super::leading::monic_terms;
use super::quadratic::Steps;
use crate::algebra::carried::first_with_modulus;
use crate::algebra::{Context, Facts, Ring, shortcut};
use crate::contexts::{algorithm, in_context};
use crate::error::{Error, Result};
use crate::num::Both;
use crate::poly::Poly;
use alloc::vec::Vec;
use core::mem::take;

/// Two consecutive remainders of Euclid's algorithm on `(a, b)`, each up to a constant factor.
pub(crate) struct Remainders<'a, C: Context> {
    steps: Steps<'a, C>,
    /// The largest fall in degree that is left to the quadratic algorithm.
    cutoff: usize,
    pair: Pair<C>,
    /// The matrices that led here, which are multiplied only if cofactors are asked for.
    path: Vec<Cofactors<C>>,
}

impl<'a, C: Context> Remainders<'a, C> {
    /// Starts at `(a, b)`, in an exact ring.
    #[inline]
    pub(crate) fn new(ring: &'a C, a: &[C::Term], b: &[C::Term]) -> Self {
        let limits = ring.thresholds();
        Self {
            steps: Steps { ring, most_scaled: limits.inversion, record: None },
            cutoff: limits.half_gcd,
            pair: [a, b].both(|f| ring.head(f, f.len()).to_vec()),
            path: Vec::new(),
        }
    }

    pub(crate) fn pair(&self) -> &Pair<C> {
        &self.pair
    }

    /// Moves on by one division.
    pub(super) fn step(&mut self) -> Result<()> {
        let (quotient, pair) = self.steps.divide(take(&mut self.pair))?;
        self.pair = pair;
        self.path.push(Cofactors::of_division(self.steps.ring, quotient));
        Ok(())
    }

    /// Moves on until the second remainder has a degree below `target`, in `O(M(n) log n)`.
    pub(crate) fn reduce_below(mut self, target: usize) -> Result<Self> {
        self.advance_below(target)?;
        Ok(self)
    }

    #[inline]
    fn advance_below(&mut self, target: usize) -> Result<()> {
        while self.pair[1].len() > target {
            self.advance(target)?;
        }
        Ok(())
    }

    /// Moves on until the second remainder is a constant, over a ring that need not be a field. The
    /// error is a leading coefficient on the way that is not a unit.
    pub(super) fn reduce_to_constant(mut self) -> Result<Self, C::Term> {
        self.watching(|this| this.advance_below(1))?;
        Ok(self)
    }

    /// Returns the monic gcd over a ring that need not be a field, followed by its two cofactors if
    /// they are wanted. The error is as for [`reduce_to_constant`](Self::reduce_to_constant).
    pub(super) fn monic_row(mut self, has_cofactors: bool) -> Result<[Vec<C::Term>; 3], C::Term> {
        let row = if has_cofactors {
            self.watching(|this| this.advance_below(0))?;
            let [s, t] = self.cofactors(0);
            [take(&mut self.pair[0]), s, t]
        } else {
            [self.watching(Self::finish)?, Vec::new(), Vec::new()]
        };
        let Some(lead) = row[0].last() else { return Ok(Default::default()) };
        let factor = self.steps.ring.invert(lead).ok_or_else(|| lead.clone())?;
        Ok(row.map(|f| self.steps.ring.scaled(f, &factor)))
    }

    /// Performs some divisions. The error is the leading coefficient at which one failed.
    fn watching<T>(&mut self, run: impl FnOnce(&mut Self) -> Result<T>) -> Result<T, C::Term> {
        self.steps.record = Some(Vec::new());
        run(self).map_err(|_| {
            let last = self.steps.record.as_mut().and_then(Vec::pop);
            last.expect("a failed division is noted").lead
        })
    }

    /// Moves on until the second remainder is zero, and returns the first. It keeps no cofactors.
    #[inline]
    fn finish(&mut self) -> Result<Vec<C::Term>> {
        let limit = self.steps.ring.thresholds().euclid;
        while !self.pair[1].is_empty() {
            let [top, next] = self.pair.each_ref().both(|f| degree(f));
            if top <= limit && !self.pair[0].is_empty() && (next..=next + 3).contains(&top) {
                self.pair =
                    self.steps.rows(take(&mut self.pair), 0, false)?.both(|row| row.remainder);
            } else if top <= limit {
                self.pair = self.steps.divide(take(&mut self.pair))?.1;
            } else {
                self.advance(0)?;
                self.path.clear();
            }
        }
        Ok(take(&mut self.pair[0]))
    }

    /// Moves on by at least one division, and not past `target`.
    fn advance(&mut self, target: usize) -> Result<()> {
        let (ring, [top, next]) = (self.steps.ring, self.pair.each_ref().both(|f| degree(f)));
        let is_short = top <= 2 * self.cutoff;
        if is_short && target == 0 && !self.pair[0].is_empty() && (next..=next + 3).contains(&top) {
            let rows = self.steps.rows(take(&mut self.pair), 0, true)?;
            self.path.push(Cofactors(rows.each_ref().both(|row| row.cofactors(ring))));
            self.pair = rows.both(|row| row.remainder);
            return Ok(());
        }
        // Stopping at each power of two makes every later transform a full one.
        let stop = if top > self.cutoff { top.next_power_of_two() / 2 } else { 0 }.max(target);
        if !(stop..top).contains(&next) || is_short && top > next + 3 {
            return self.step();
        }
        let matrix =
            self.steps.half_gcd(self.pair.each_ref().both(Vec::as_slice), stop, self.cutoff)?;
        self.pair = matrix.apply(ring, &self.pair);
        self.path.push(matrix);
        Ok(())
    }

    /// Returns `[s, t]` with `s·a + t·b = self.pair()[index]`, in `O(M(n))`.
    pub(crate) fn cofactors(&self, index: usize) -> Pair<C> {
        let ring = self.steps.ring;
        let Some((last, earlier)) = self.path.split_last() else {
            return take(&mut Cofactors::identity(ring).0[index]);
        };
        earlier.iter().rfold(last.0[index].clone(), |row, matrix| matrix.after_row(ring, &row))
    }

    /// Returns the resultant of the pair, over a field.
    fn resultant(mut self) -> Result<C::Term> {
        let (ring, [mut top, mut next]) =
            (self.steps.ring, self.pair.each_ref().both(|f| degree(f)));
        self.steps.record = Some(Vec::with_capacity(top.min(next) + 2));
        if self.pair.iter().any(Vec::is_empty) || self.finish()?.len() > 1 {
            return Ok(ring.zero());
        }
        // res(a, b) = (−1)^(deg a·deg b) · lead(b)^(deg a − deg c) · res(b, c) for c = a mod b.
        // The recorded remainders are the true ones times `scales`, which the denominator undoes.
        let (mut numerator, mut denominator) = (ring.one(), ring.one());
        let mut scales = [ring.one(), ring.one()];
        let divisions = self.steps.record.unwrap_or_default();
        for (i, division) in divisions.iter().enumerate() {
            // Only a first division can have `top < next`, and then it leaves c = a.
            let rest =
                if top < next { top } else { next - divisions.get(i + 1).map_or(0, |d| d.drop) };
            let power = |x: &C::Term| match top - rest {
                2 => ring.times(x, x),
                exponent => ring.power(x, &[exponent as u64]),
            };
            numerator = ring.times(&numerator, &power(&division.lead));
            denominator = ring.times(&denominator, &power(&scales[1]));
            if top % 2 == 1 && next % 2 == 1 {
                numerator = ring.negated(&numerator);
            }
            scales = [scales[1].clone(), ring.times(&scales[0], &division.scale)];
            (top, next) = (next, rest);
        }
        Ok(ring.times(&numerator, &monic_terms(ring, &[denominator])?))
    }
}

/// Returns the resultant, over a field.
#[inline]
pub(crate) fn resultant<C: Context>(ring: &C, a: &[C::Term], b: &[C::Term]) -> Result<C::Term> {
    /// Up to this many terms, an inversion costs more than the products that spare it.
    const FEW: usize = 12;
    // With a linear operand it is the value at its root, as a form in both coefficients.
    let form = |f: &[C::Term], x: &C::Term, y: &C::Term| {
        let Some((top, lower)) = f.split_last() else { return ring.zero() };
        let step = |(sum, power): (C::Term, Option<C::Term>), c: &C::Term| {
            let power = power.map_or_else(|| y.clone(), |power| ring.times(&power, y));
            (
                ring.add_crossed_dot(&ring.zero(), &[sum, c.clone()], &[power.clone(), x.clone()]),
                Some(power),
            )
        };
        lower.iter().rfold((top.clone(), None), step).0
    };
    Ok(match [a, b].both(|f| ring.head(f, f.len())) {
        [[c, lead], f] if C::FINITE && f.len() <= FEW => form(f, &ring.negated(c), lead),
        [f, [c, lead]] if C::FINITE && f.len() <= FEW => form(f, c, &ring.negated(lead)),
        // With two quadratics it is the determinant of Bézout's matrix.
        [a @ [_, _, _], b @ [_, _, _]] if C::FINITE => {
            let minor = |i: usize, j: usize| {
                ring.minus(&ring.times(&a[i], &b[j]), &ring.times(&a[j], &b[i]))
            };
            let outer = minor(2, 0);
            ring.minus(&ring.times(&outer, &outer), &ring.times(&minor(2, 1), &minor(1, 0)))
        }
        _ => Remainders::new(ring, a, b).resultant()?,
    })
}

algorithm! {
    /// Returns the monic gcd, over a field.
    pub(crate) fn gcd<C: Context>(ring: &C, a: &[C::Term], b: &[C::Term]) -> Result<Vec<C::Term>> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut gcd = Remainders::new(ring, a, b).finish()?;
        if let [constant] = &mut gcd[..] {
            *constant = ring.one();
            return Ok(gcd);
        }
        let factor = monic_terms(ring, &gcd)?;
        Ok(ring.scaled(gcd, &factor))
    }
}

/// Returns `[g, s, t]` with `g = s·a + t·b`, for the least cofactors of some multiple `g` of the gcd.
pub(super) fn bezout<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
) -> Result<[Vec<C::Term>; 3]> {
    /// Up to this many terms, one run takes every division. On words that pays for long quotients too.
    const SHORT: usize = 32;
    let mut remainders = Remainders::new(ring, a, b);
    let [first, second] = remainders.pair.each_ref().both(Vec::len);
    let is_run = first.max(second) <= SHORT && (C::IS_WORD || first.abs_diff(second) <= 3);
    if first.min(second) == 0 || !is_run {
        let mut remainders = remainders.reduce_below(0)?;
        let [s, t] = remainders.cofactors(0);
        return Ok([take(&mut remainders.pair[0]), s, t]);
    }
    if first < second {
        remainders.pair.reverse();
    }
    let [row, _] = remainders.steps.rows(remainders.pair, 0, true)?;
    let [s, t] = row.cofactors(ring);
    Ok(if first < second { [row.remainder, t, s] } else { [row.remainder, s, t] })
}

/// Returns the inverse of `a` modulo `b`, over a field.
pub(crate) fn inverse_mod<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
) -> Result<Vec<C::Term>> {
    if ring.head(b, b.len()).is_empty() {
        return Err(Error::DivisionByZero);
    }
    let [gcd, inverse, _] = bezout(ring, a, b)?;
    if gcd.len() > 1 {
        return Err(Error::NotCoprime { gcd_degree: gcd.len() - 1 });
    }
    Ok(ring.scaled(inverse, &monic_terms(ring, &gcd)?))
}

/// Returns `[r, s, t]` with `r = s·a + t·b`: a multiple of the first remainder from `b` on that has at
/// most `len` terms. Needs `a` to have more terms than that, and no fewer than `b`.
pub(crate) fn remainder_row<R: Ring>(a: &Poly<R>, b: &Poly<R>, len: usize) -> Result<[Poly<R>; 3]> {
    if R::IS_FRACTION {
        let row = shortcut!(R::remainder_row(a.coeffs(), b.coeffs(), len));
        return Ok(row.expect("fractions have this hook")?.map(Poly::new));
    }
    let (like, a, b) = (first_with_modulus(&[a.terms(), b.terms()]), a.coeffs(), b.coeffs());
    in_context!(like, |ring, a, b| {
        let remainders = Remainders::new(ring, a, b).reduce_below(len)?;
        let ([s, t], [_, r]) = (remainders.cofactors(1), remainders.pair);
        Ok([r, s, t].map(|f| Poly::of_terms(ring.export(f), like)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contexts::Words;
    use crate::{Fp32, reference};
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    fn check_every_target<const P: u32>() {
        let mut rng = SmallRng::seed_from_u64(P.into());
        for round in 0..150 {
            let mut draw = || -> Poly<Fp32<P>> {
                let mut term = |_| Fp32::new(rng.random_range(0..P) * rng.random_range(0..2));
                (0..round / 3 + 1).map(&mut term).collect()
            };
            let (a, b) = (draw(), draw());
            let expected = reference::remainder_sequence(&a, &b).unwrap();
            let ring = &Words::<u32>::of::<Fp32<P>>(&[]);
            let poly = |f: &[u32]| Poly::<Fp32<P>>::new(ring.export(f.to_vec()));
            for target in 0..=degree(a.coeffs()) {
                let mut remainders =
                    Remainders::new(ring, &ring.import(a.coeffs()), &ring.import(b.coeffs()));
                remainders.cutoff = [1, 2, 3, 64][round % 4];
                remainders.steps.most_scaled = [0, 9, usize::MAX][round % 3];
                let remainders = remainders.reduce_below(target).unwrap();
                let place = expected[1..].iter().position(|r| r.coeffs().len() <= target).unwrap();
                for (i, found) in remainders.pair().iter().enumerate() {
                    assert_eq!(poly(found).monic(), expected[place + i].monic());
                    let [s, t] = remainders.cofactors(i);
                    assert_eq!(poly(&s) * &a + poly(&t) * &b, poly(found));
                }
            }
        }
    }

    #[test]
    fn deep_recursion_stops_at_the_right_remainder_for_every_target() {
        check_every_target::<2>();
        check_every_target::<3>();
        check_every_target::<998_244_353>();
    }
}
