//! The resultant over the integers.

use super::images::{Digits, within_bound};
use super::limbs::norm_bits;
use super::subresultants::{SHORT, subresultants};
use crate::algebra::room::check_work;
use crate::error::Result;
use crate::poly::Poly;
use alloc::vec;
use num_bigint::BigInt;
use num_traits::Zero;

#[inline]
pub(super) fn resultant(a: &[BigInt], b: &[BigInt]) -> Result<BigInt> {
    match (a, b) {
        ([], _) | (_, []) => return Ok(BigInt::zero()),
        ([c], f) | (f, [c]) => {
            return Ok(Poly::constant(c.clone()).pow(f.len() as u64 - 1)?.coeff(0));
        }
        _ if a.len().max(b.len()) <= SHORT => return Ok(subresultants(a.to_vec(), b.to_vec()).1),
        _ => {}
    }
    // Hadamard's bound on the determinant of Sylvester's matrix.
    let bits = (b.len() - 1) as f64 * norm_bits(a) + (a.len() - 1) as f64 * norm_bits(b);
    let digits = [a, b].map(Digits::new);
    let image = |prime| Some(vec![digits[0].poly(prime)?.resultant(&digits[1].poly(prime)?).ok()?]);
    // A common factor is found long before the bound is reached.
    let first = super::images::primes().find_map(image);
    if first.is_some_and(|first| first[0].is_zero()) && super::gcd::gcd(a, b).len() > 1 {
        return Ok(BigInt::zero());
    }
    check_work(a.len() + b.len(), bits as u64)?;
    Ok(within_bound(1, bits, &image).remove(0))
}
