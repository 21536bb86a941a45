//! The extended gcd over the integers, as that over the rationals with its denominators cleared.

use super::euclid;
use super::scaled::Scaled;
use crate::error::Result;
use crate::rings::integers::methods::split_content;
use crate::rings::integers::product::scale;
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// Returns what [`Poly::extended_gcd`](crate::Poly::extended_gcd) does.
pub(in crate::rings::integers) fn extended_gcd(
    a: &[BigInt],
    b: &[BigInt],
) -> Result<[Vec<BigInt>; 3]> {
    if a.len() < b.len() {
        return extended_gcd(b, a).map(|[g, t, s]| [g, s, t]);
    }
    let [f, g] = [a, b].map(|f| Vec::from_iter(f.iter().cloned().map(BigRational::from)));
    let Some(row) = euclid::extended_gcd(&f, &g) else {
        // `b` is zero, or divides `a` over the rationals.
        if !b.is_empty() && b.len() < a.len() {
            let mut multiple = b.to_vec();
            let sign = if b[b.len() - 1] < BigInt::ZERO { -BigInt::one() } else { BigInt::one() };
            scale(&mut multiple, &sign);
            return Ok([multiple, Vec::new(), vec![sign]]);
        }
        // Both are multiples of one primitive polynomial.
        let [(of_a, mut common), (of_b, _)] = [a, b].map(|f| split_content(f.to_vec()));
        let row = of_a.extended_gcd(&of_b);
        scale(&mut common, &row.gcd);
        let [s, t] = [row.x, row.y].map(|c| if row.gcd.is_zero() { Vec::new() } else { vec![c] });
        return Ok([common, s, t]);
    };
    // Whatever clears the denominators of the cofactors clears those of their sum.
    let row = row?;
    let mut terms = Scaled::new(&row.concat()).terms.into_iter();
    Ok(row.map(|f| terms.by_ref().take(f.len()).collect()))
}
