//! Factors of one degree `d`, by the method of Cantor and Zassenhaus.
//!
//! Modulo each factor, the trace `Σ a^(q^i)` over `i < d` of a random `a` is a random constant. A
//! test that half of all constants pass then separates the factors.

use super::field::Field;
use super::frobenius::Frobenius;
use crate::algebra::Context;
use crate::error::Result;
use crate::poly::{Composer, Residues, gcd, quotient};
use crate::threads;
use alloc::{vec, vec::Vec};

/// Each try succeeds at least four times in nine.
const MOST_TRIES: usize = 256;

pub(super) struct Splitter<'a, C: Context> {
    pub(super) field: &'a Field<'a, C>,
    pub(super) degree: usize,
}

/// Both are modulo some multiple of the polynomial to be split, and unused for linear factors.
pub(super) struct Known<'a, T> {
    /// `x^q`.
    pub(super) image: &'a [T],
    /// The last trace, which serves for as long as it is not the same modulo all factors.
    pub(super) trace: &'a [T],
}

impl<C: Context> Splitter<'_, C> {
    /// Returns the factors of `f`, which may be 1.
    pub(super) fn split(
        &self,
        f: Vec<C::Term>,
        known: &Known<'_, C::Term>,
        mut seed: u64,
    ) -> Result<Vec<Vec<C::Term>>> {
        if f.len() <= self.degree + 1 {
            return Ok(Vec::from_iter((f.len() > 1).then_some(f)));
        }
        let (field, ring) = (self.field, self.field.ring);
        let modulus = Residues::new(ring, f)?;
        let [image, mut trace] = match self.degree {
            1 => [Vec::new(), field.x()],
            _ => [known.image, known.trace].map(|h| modulus.reduce(h.to_vec())),
        };
        for _ in 0..MOST_TRIES {
            if trace.len() <= 1 {
                trace = self.trace(field.draw_poly(modulus.degree(), &mut seed), &modulus, &image);
                continue;
            }
            let passing = gcd(ring, modulus.poly(), &self.test(&trace, &modulus, &mut seed))?;
            if (2..=modulus.degree()).contains(&passing.len()) {
                let parts = [quotient(ring, modulus.poly(), &passing)?, passing];
                return self.split_both(parts, &Known { image: &image, trace: &trace }, seed);
            }
        }
        Err(field.order.stalled())
    }

    pub(super) fn split_both(
        &self,
        [f, g]: [Vec<C::Term>; 2],
        known: &Known<'_, C::Term>,
        seed: u64,
    ) -> Result<Vec<Vec<C::Term>>> {
        let bytes = size_of_val(&f[..])
            .min(size_of_val(&g[..]))
            .saturating_mul(self.field.order.power_cost());
        let (left, right) =
            threads::join(bytes, || self.split(f, known, seed), || self.split(g, known, seed));
        Ok(left?.into_iter().chain(right?).collect())
    }

    /// Returns what vanishes where `t + c` is a square other than 0, or in characteristic 2 where
    /// the trace of `c·t` down to the prime field does, for a random `c`.
    fn test(&self, t: &[C::Term], f: &Residues<C>, seed: &mut u64) -> Vec<C::Term> {
        let (Field { ring, order, .. }, c) = (self.field, self.field.draw(seed));
        if !order.is_even() {
            return ring.difference(f.pow(&ring.sum(t.to_vec(), &[c]), &order.half), &[ring.one()]);
        }
        let first = ring.scaled(t.to_vec(), &c);
        (1..order.degree).fold(first.clone(), |sum, _| ring.sum(f.mul(&sum, &sum), &first))
    }

    fn trace(&self, a: Vec<C::Term>, f: &Residues<C>, image: &[C::Term]) -> Vec<C::Term> {
        let (Field { ring, order, .. }, d) = (self.field, self.degree);
        let doubling_cost = 3 * d.ilog2() as usize * Composer::cost(f, 2);
        if d * order.power_cost().min(Composer::cost(f, d)) <= doubling_cost {
            let frobenius = Frobenius::new(order, f, image, d - 1);
            return (1..d).fold(a.clone(), |sum, _| ring.sum(frobenius.apply(&sum), &a));
        }
        // For the leading bits k of d, these are the sum of k terms and x^(q^k).
        let frobenius = Frobenius::new(order, f, image, 2 * (d.count_ones() as usize - 1));
        let mut pair = vec![a.clone(), image.to_vec()];
        for bit in (0..d.ilog2()).rev() {
            let composer = Composer::new(f, &pair[1], 2);
            pair.truncate(if bit == 0 { 1 } else { 2 });
            let mut next: Vec<_> = pair.iter().map(|h| composer.compose(f, h)).collect();
            next[0] = ring.sum(pair.swap_remove(0), &next[0]);
            if d >> bit & 1 == 1 {
                next = next.iter().map(|h| frobenius.apply(h)).collect();
                next[0] = ring.sum(a.clone(), &next[0]);
            }
            pair = next;
        }
        pair.swap_remove(0)
    }
}
