//! Factors of one degree `d`, by the method of Cantor and Zassenhaus.
//!
//! Modulo each factor, the trace `Σ a^(q^i)` over `i < d` of a random `a` is a random constant. A
//! test that half of all constants pass then parts the factors.

use super::field::Order;
use super::frobenius::Frobenius;
use crate::algebra::FiniteField;
use crate::error::Result;
use crate::poly::{Composer, Divisor, Poly, degree};
use crate::threads;
use alloc::{vec, vec::Vec};

/// Each try succeeds at least four times in nine.
const MOST_TRIES: usize = 256;

pub(super) struct Splitter<'a, R> {
    pub(super) field: &'a Order<R>,
    pub(super) degree: usize,
}

/// Both are modulo some multiple of the polynomial to be split, and unused for linear factors.
#[derive(Clone)]
pub(super) struct Known<R> {
    /// `x^q`.
    pub(super) image: Poly<R>,
    /// The last trace, which serves for as long as it is not the same modulo all factors.
    pub(super) trace: Poly<R>,
}

impl<R: FiniteField> Splitter<'_, R> {
    /// Returns the factors of `f`, which may be 1.
    pub(super) fn split(
        &self,
        f: Poly<R>,
        known: &Known<R>,
        mut seed: u64,
    ) -> Result<Vec<Poly<R>>> {
        if degree(&f) <= self.degree {
            return Ok(Vec::from_iter((degree(&f) > 0).then_some(f)));
        }
        let (field, modulus) = (self.field, Divisor::new(f.clone())?);
        let mut known = match self.degree {
            1 => Known { image: Poly::default(), trace: field.x() },
            _ => Known { image: modulus.reduce(&known.image), trace: modulus.reduce(&known.trace) },
        };
        for _ in 0..MOST_TRIES {
            if degree(&known.trace) == 0 {
                let random = (0..degree(&f)).map(|_| field.draw(&mut seed)).collect();
                known.trace = self.trace(random, &modulus, &known.image)?;
                continue;
            }
            let passing = f.gcd(&self.test(&known.trace, &modulus, &mut seed)?)?;
            if (1..degree(&f)).contains(&degree(&passing)) {
                return self.split_both([f / &passing, passing], &known, seed);
            }
        }
        Err(field.stalled())
    }

    pub(super) fn split_both(
        &self,
        [f, g]: [Poly<R>; 2],
        known: &Known<R>,
        seed: u64,
    ) -> Result<Vec<Poly<R>>> {
        let bytes =
            (degree(&f).min(degree(&g)) * size_of::<R>()).saturating_mul(self.field.power_cost());
        let (left, right) =
            threads::join(bytes, || self.split(f, known, seed), || self.split(g, known, seed));
        Ok([left?, right?].concat())
    }

    /// Returns what vanishes where `t + c` is a square other than 0, or in characteristic 2 where
    /// the trace of `c·t` down to the prime field does, for a random `c`.
    fn test(&self, t: &Poly<R>, f: &Divisor<R>, seed: &mut u64) -> Result<Poly<R>> {
        let c = self.field.draw(seed);
        if !self.field.is_even() {
            return Ok(f.pow_mod_limbs(&(t + c), &self.field.half)? - &self.field.one);
        }
        let first = t * c;
        Ok((1..self.field.degree).fold(first.clone(), |sum, _| f.mul_mod(&sum, &sum) + &first))
    }

    fn trace(&self, a: Poly<R>, f: &Divisor<R>, image: &Poly<R>) -> Result<Poly<R>> {
        let (d, n) = (self.degree, degree(f.poly()));
        let doubling_cost = 3 * d.ilog2() as usize * Composer::<R>::cost(n, 2);
        if d * self.field.power_cost().min(Composer::<R>::cost(n, d)) <= doubling_cost {
            let frobenius = Frobenius::new(self.field, f, image, d - 1);
            return (1..d).try_fold(a.clone(), |sum, _| Ok(frobenius.apply(&sum)? + &a));
        }
        // For the leading bits k of d, these are the sum of k terms and x^(q^k).
        let frobenius = Frobenius::new(self.field, f, image, 2 * (d.count_ones() as usize - 1));
        let mut pair = vec![a.clone(), image.clone()];
        for bit in (0..d.ilog2()).rev() {
            let composer = Composer::new(f, &pair[1], 2);
            pair.truncate(if bit == 0 { 1 } else { 2 });
            let mut next: Vec<_> = pair.iter().map(|h| composer.compose(h)).collect();
            next[0] += &pair[0];
            if d >> bit & 1 == 1 {
                next = next.iter().map(|h| frobenius.apply(h)).collect::<Result<_>>()?;
                next[0] += &a;
            }
            pair = next;
        }
        Ok(pair.swap_remove(0))
    }
}
