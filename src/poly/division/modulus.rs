//! Arithmetic modulo a polynomial over a finite ring, on a context.

use super::choice::{divide, leading_pivot, remainder};
use super::long::Sparse;
use super::newton::Prepared;
use crate::algebra::Context;
use crate::algebra::power::power;
use crate::error::Result;
use crate::series::pivot::Pivot;
use alloc::vec::Vec;

/// Up to this many bytes, a table of the powers of `x` is the fastest way to a remainder.
/// Timed by the benchmark `mul_mod`.
const MOST_TABLE_BYTES: usize = 1 << 15;

/// A divisor `b` of degree `d` that is prepared for many divisions.
pub(crate) struct Residues<C: Context> {
    ring: C,
    b: Vec<C::Term>,
    pivot: Pivot<C::Term>,
    method: Method<C>,
}

enum Method<C: Context> {
    /// That of a single division.
    Plain,
    Sparse(Sparse<C::Term>),
    /// The remainders of `x^d, …, x^(2d − 2)`, as rows.
    Table(Vec<C::Term>),
    Newton(Prepared<C>),
}

impl<C: Context> Residues<C> {
    /// Takes a polynomial with no zero at its top.
    pub(crate) fn new(ring: &C, b: Vec<C::Term>) -> Result<Self> {
        let (pivot, d, limits) = (leading_pivot(ring, &b)?, b.len() - 1, ring.thresholds());
        let method = if d <= 1 {
            Method::Plain
        } else if let Some(sparse) = Sparse::new(ring, &b) {
            Method::Sparse(sparse)
        } else if C::DELAYS_REDUCTION
            && d <= 6 * limits.prepared_division.min(16)
            && d * d * size_of::<C::Term>() <= MOST_TABLE_BYTES
        {
            Method::Table(powers_of_x(ring, &b, &pivot))
        } else if d > limits.prepared_division {
            Method::Newton(Prepared::new(ring, &b, &pivot))
        } else {
            Method::Plain
        };
        Ok(Self { ring: ring.clone(), b, pivot, method })
    }

    pub(crate) fn ring(&self) -> &C {
        &self.ring
    }

    pub(crate) fn poly(&self) -> &[C::Term] {
        &self.b
    }

    pub(crate) fn degree(&self) -> usize {
        self.b.len() - 1
    }

    /// Returns the terms of the remainder followed by those of the quotient.
    pub(super) fn divided(&self, mut rest: Vec<C::Term>) -> Vec<C::Term> {
        let Self { ring, b, pivot, method } = self;
        match method {
            Method::Sparse(sparse) => sparse.divide(ring, &mut rest, pivot),
            Method::Newton(prepared) => prepared.divide(&mut rest, b, pivot),
            Method::Plain | Method::Table(_) => divide(ring, &mut rest, b, pivot),
        }
        rest
    }

    /// Returns the remainder, without top zeros.
    pub(crate) fn reduce(&self, mut a: Vec<C::Term>) -> Vec<C::Term> {
        let d = self.degree();
        match &self.method {
            _ if a.len() <= d => {}
            Method::Table(rows) if a.len() < 2 * d => {
                let (low, high) = a.split_at_mut(d);
                self.ring.add_rows(low, rows, d, high);
            }
            _ => a = self.divided(a),
        }
        self.ring.trimmed(remainder(a, d))
    }

    pub(crate) fn mul(&self, a: &[C::Term], b: &[C::Term]) -> Vec<C::Term> {
        self.reduce(self.ring.product(a, b))
    }

    /// Returns `base` to a power that is given as limbs from low to high.
    pub(crate) fn pow(&self, base: &[C::Term], exponent: &[u64]) -> Vec<C::Term> {
        let power = power(&self.reduce(base.to_vec()), exponent, |a, b| self.mul(a, b));
        power.unwrap_or_else(|| self.reduce(alloc::vec![self.ring.one()]))
    }
}

/// Returns the rows of [`Method::Table`].
fn powers_of_x<C: Context>(ring: &C, b: &[C::Term], pivot: &Pivot<C::Term>) -> Vec<C::Term> {
    let d = b.len() - 1;
    let mut rows = ring.padded(&b[..d], d * (d - 1));
    let (first, others) = rows.split_at_mut(d);
    ring.scale(first, &pivot.divide(ring, ring.integer(-1)));
    others.chunks_exact_mut(d).fold(&*first, |previous, row| {
        row[1..].clone_from_slice(&previous[..d - 1]);
        ring.add_scaled(row, first, &previous[d - 1]);
        row
    });
    rows
}
