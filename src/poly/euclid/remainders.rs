//! The sequence of remainders of two polynomials, with a way to skip far along it.

use super::cofactors::{Cofactors, Pair};
use super::half_gcd::Euclid;
use super::leading::{check_exact, degree};
use super::quadratic::Division;
use crate::algebra::{Facts, Ring, one_among, shortcut};
use crate::error::Result;
use crate::poly::Poly;
use alloc::vec::Vec;
use core::mem::take;

/// Two consecutive remainders of Euclid's algorithm on `(a, b)`, each up to a constant factor.
pub(crate) struct Remainders<R> {
    euclid: Euclid<R>,
    pair: Pair<R>,
    /// The matrices that led here, which are multiplied only if cofactors are asked for.
    path: Vec<Cofactors<R>>,
}

impl<R: Ring> Remainders<R> {
    /// Starts at `(a, b)`. `operation` names the caller in the error for floats.
    pub(crate) fn new(operation: &'static str, a: &Poly<R>, b: &Poly<R>) -> Result<Self> {
        check_exact::<R>(operation)?;
        let one = one_among(&[a.terms(), b.terms()]);
        let pair = [a, b].map(|f| f.beside(core::slice::from_ref(&one)).into_owned());
        Ok(Self { pair, euclid: Euclid::new(one), path: Vec::new() })
    }

    pub(crate) fn pair(&self) -> &[Poly<R>; 2] {
        &self.pair
    }

    pub(super) fn divisions(&self) -> &[Division<R>] {
        &self.euclid.divisions
    }

    /// Moves on by one division.
    pub(super) fn step(&mut self) -> Result<()> {
        let (matrix, pair) = self.euclid.divide(take(&mut self.pair))?;
        self.pair = pair;
        self.path.push(matrix);
        Ok(())
    }

    /// Moves on until the second remainder has a degree below `target`, in `O(M(n) log n)`.
    pub(crate) fn reduce_below(mut self, target: usize) -> Result<Self> {
        while self.pair[1].coeffs().len() > target {
            self.advance(target)?;
        }
        Ok(self)
    }

    /// Moves on until the second remainder is a constant, over a ring that need not be a field.
    /// The error is a leading coefficient on the way that is no unit.
    #[cfg(feature = "extensions")]
    pub(crate) fn reduce_to_constant(mut self) -> Result<Self, R> {
        while degree(&self.pair[1]) > 0 {
            if self.advance(1).is_err() {
                return Err(self.euclid.divisions.pop().expect("a failed division is noted").lead);
            }
        }
        Ok(self)
    }

    /// Moves on until the second remainder is zero, and keeps no cofactors.
    pub(super) fn finish(mut self) -> Result<Self> {
        // Without cofactors, one division at a time is the faster way for much longer.
        let limit = self.euclid.cutoff
            * if self.euclid.fraction_free { self.euclid.cutoff / 16 } else { 2 };
        while !self.pair[1].coeffs().is_empty() {
            let [top, next] = self.pair.each_ref().map(degree);
            if top <= limit && (next..=next + 2).contains(&top) {
                let rows =
                    self.euclid.quadratic(self.pair.each_ref().map(Poly::coeffs), 0, false)?;
                self.pair = rows.map(|row| Poly::new(row.remainder));
            } else if top <= limit {
                self.step()?;
            } else {
                self.advance(0)?;
            }
            self.path.clear();
        }
        Ok(self)
    }

    /// Moves on by at least one division, and not past `target`.
    fn advance(&mut self, target: usize) -> Result<()> {
        let [top, next] = self.pair.each_ref().map(degree);
        // Stopping at each power of two makes every later transform a full one.
        let stop = if top > self.euclid.cutoff { top.next_power_of_two() / 2 } else { 0 };
        let stop = stop.max(target);
        if !(stop..top).contains(&next) {
            return self.step();
        }
        let matrix = self.euclid.half_gcd(self.pair.each_ref().map(Poly::coeffs), stop)?;
        self.pair = matrix.apply(&self.pair, &self.euclid.one);
        self.path.push(matrix);
        Ok(())
    }

    /// Returns `[s, t]` with `s·a + t·b = self.pair()[index]`, in `O(M(n))`.
    pub(crate) fn cofactors(&self, index: usize) -> [Poly<R>; 2] {
        let one = &self.euclid.one;
        let row = take(&mut Cofactors::identity(one).0[index]);
        self.path.iter().rfold(row, |row, matrix| matrix.after_row(&row, one))
    }
}

/// Returns `[r, s, t]` with `r = s·a + t·b`: a multiple of the first remainder from `b` on that has at
/// most `len` terms. Needs `a` to have more terms than that, and no fewer than `b`.
pub(crate) fn remainder_row<R: Ring>(a: &Poly<R>, b: &Poly<R>, len: usize) -> Result<[Poly<R>; 3]> {
    if R::IS_FRACTION {
        let row = shortcut!(R::remainder_row(a.coeffs(), b.coeffs(), len));
        return Ok(row.expect("fractions have this hook")?.map(Poly::new));
    }
    let remainders = Remainders::new("Euclid's algorithm", a, b)?.reduce_below(len)?;
    let ([s, t], [_, r]) = (remainders.cofactors(1), remainders.pair);
    Ok([r, s, t])
}

#[cfg(test)]
mod tests {
    use super::*;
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
            for target in 0..=degree(&a) {
                let mut remainders = Remainders::new("a test", &a, &b).unwrap();
                remainders.euclid.cutoff = 1 + round % 3;
                remainders.euclid.fraction_free = round % 2 == 0;
                let remainders = remainders.reduce_below(target).unwrap();
                let place = expected[1..].iter().position(|r| r.coeffs().len() <= target).unwrap();
                for (i, found) in remainders.pair().iter().enumerate() {
                    assert_eq!(found.monic(), expected[place + i].monic());
                    let [s, t] = remainders.cofactors(i);
                    assert_eq!(&(s * &a + t * &b), found);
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
