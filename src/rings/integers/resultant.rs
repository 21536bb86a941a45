//! The resultant over the integers.

use super::division::{quotient, remainder};
use super::evaluation::homogeneous_value;
use super::images::{Digits, Prime, primes, within_bound};
use super::product::raised;
use super::subresultants::{are_faster, subresultants};
use crate::algebra::room::{check_work, size_of_sum};
use crate::algebra::size::Method;
use crate::error::Result;
use crate::num::limbs::{most_bits, norm_bits};
use crate::poly;
use crate::series::terms::head;
use alloc::vec;
use core::slice::from_ref;
use num_bigint::BigInt;
use num_traits::{One, Signed};

/// Returns Hadamard's bound on the bits of any minor of Sylvester's matrix.
pub(super) fn hadamard_bits(a: &[BigInt], b: &[BigInt]) -> f64 {
    (b.len() - 1) as f64 * norm_bits(a) + (a.len() - 1) as f64 * norm_bits(b)
}

pub(super) fn resultant(a: &[BigInt], b: &[BigInt]) -> Result<BigInt> {
    let negated_if = |is_odd: bool, n: BigInt| if is_odd { -n } else { n };
    match (a, b) {
        ([], _) | (_, []) => return Ok(BigInt::ZERO),
        ([c], f) | (f, [c]) => {
            size_of_sum(from_ref(c)).power((f.len() - 1) as f64).check(1, Method::Products)?;
            return Ok(raised(c, f.len() as u64 - 1));
        }
        _ if a.len() > b.len() => {
            return resultant(b, a).map(|n| negated_if(a.len() % 2 + b.len() % 2 == 0, n));
        }
        _ => {}
    }
    // Modulo a monic `a`, the longer operand may leave terms that are no larger than its own.
    let lead = &a[a.len() - 1];
    if b.len() > 2 * a.len()
        && lead.magnitude().is_one()
        && let Some(quotient) = quotient(b, a, most_bits(b) + 64)
    {
        let rest = remainder(b, a, &quotient);
        let rest = head(&rest, rest.len());
        let is_odd = lead.is_negative() && (b.len() - rest.len()) % 2 == 1;
        return resultant(a, rest).map(|n| negated_if(is_odd, n));
    }
    /// Up to this many terms, no resultant takes long beside its operands' size.
    const FEW: usize = 4;
    let bits = if b.len() > FEW { hadamard_bits(a, b) } else { 0.0 };
    if a.len() <= FEW {
        check_work(a.len() + b.len(), bits as u64)?;
    }
    if let [constant, lead] = a {
        return Ok(homogeneous_value(b, &-constant, lead));
    }
    if b.len() <= FEW
        || are_faster(a.len(), b.len(), bits) && check_work(b.len(), bits as u64).is_ok()
    {
        return subresultants(a, b);
    }
    let digits = [a, b].map(Digits::new);
    let image = |ring: &Prime| {
        Some(vec![poly::resultant(ring, &digits[0].poly(ring)?, &digits[1].poly(ring)?).ok()?])
    };
    // A common factor is found long before the bound is reached.
    if bits > 256.0
        && primes().find_map(|ring| image(&ring)).is_some_and(|first| first == [0])
        && super::gcd::gcd(a, b).len() > 1
    {
        return Ok(BigInt::ZERO);
    }
    check_work(a.len() + b.len(), bits as u64)?;
    Ok(within_bound(1, bits, &image).remove(0))
}
