//! Deflation of `f(x^k)`, and the factors of `x^n ± 1`.

use super::knapsack;
use crate::error::{Error, Result};
use crate::factor::finite::MOST_SPLIT_WORDS;
use crate::num::word::{gcd, prime_factors};
use crate::poly::{Poly, degree};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

pub(super) fn factors(f: Poly<BigInt>) -> Result<Vec<Poly<BigInt>>> {
    let n = degree(&f);
    if n > 1 && f[0].is_zero() {
        return Ok([vec![Poly::x()], factors(Poly::new(f.coeffs()[1..].to_vec()))?].concat());
    }
    let degrees = (0..=n).filter(|&i| !f[i].is_zero());
    let stride = degrees.fold(0, |stride, i| gcd(stride, i as u64)) as usize;
    if stride == n && f[n].is_one() && f[0].abs().is_one() {
        // x^n − 1 has the roots whose orders divide n, and x^n + 1 the rest of those of x^2n − 1.
        let is_order =
            |d: &usize| (2 * n).is_multiple_of(*d) && n.is_multiple_of(*d) == f[0].is_negative();
        return (1..=2 * n).filter(is_order).map(Poly::cyclotomic).collect();
    }
    if n > MOST_SPLIT_WORDS {
        return Err(Error::TooLarge { requested: n as u128, limit: MOST_SPLIT_WORDS });
    }
    if stride == 1 {
        return knapsack::factors(f);
    }
    // With f = g(x^stride), the factors of g split f into shorter problems, one prime at a time.
    let mut found = knapsack::factors(f.coeffs().iter().step_by(stride).cloned().collect())?;
    let mut rest = stride;
    while let Some(prime) = prime_factors(rest as u64).into_iter().max().map(|prime| prime as usize)
    {
        let parts = found.into_iter().map(|g| knapsack::factors(inflated(g, prime)));
        (found, rest) = (parts.collect::<Result<Vec<_>>>()?.concat(), rest / prime);
    }
    Ok(found)
}

/// Returns `g(x^stride)`.
fn inflated(g: Poly<BigInt>, stride: usize) -> Poly<BigInt> {
    let mut terms = vec![BigInt::zero(); degree(&g) * stride + 1];
    terms.iter_mut().step_by(stride).zip(g.into_coeffs()).for_each(|(slot, term)| *slot = term);
    Poly::new(terms)
}
