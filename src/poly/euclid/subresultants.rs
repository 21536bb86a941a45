//! The resultant over an integral domain, by the remainder sequence of Collins and Brown.

use crate::algebra::{ByRef, Ring};
use crate::error::Result;
use alloc::{borrow::Cow, vec::Vec};

/// Returns the resultant of two polynomials that are not constant.
///
/// `pseudo_remainder(a, b)` is `lead(b)^(deg a − deg b + 1)·a` modulo `b`, without top zeros, and `over`
/// is a division that is known to be exact.
#[inline]
pub(crate) fn subresultants<R: Ring>(
    [a, b]: [&[R]; 2],
    pseudo_remainder: impl Fn(&[R], &[R]) -> Vec<R>,
    power: impl Fn(&R, u64) -> R,
    over: impl Fn(R, &R) -> Result<R>,
) -> Result<R> {
    let are_both_odd = |a: &[R], b: &[R]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && are_both_odd(a, b);
    let [mut a, mut b] = if a.len() < b.len() { [b, a] } else { [a, b] }.map(Cow::Borrowed);
    let (mut lead, mut minor) = (R::one(), R::one());
    let next_minor = |minor: R, lead: &R, drop: u64| match drop {
        0 => Ok(minor),
        1 => Ok(lead.clone()),
        _ => over(power(lead, drop), &power(&minor, drop - 1)),
    };
    while b.len() > 1 {
        is_negated ^= are_both_odd(&a, &b);
        let drop = (a.len() - b.len()) as u64;
        let (divisor, mut rest) = (lead.times(&power(&minor, drop)), pseudo_remainder(&a, &b));
        if !divisor.is_one() {
            rest = rest.into_iter().map(|term| over(term, &divisor)).collect::<Result<_>>()?;
        }
        lead = b[b.len() - 1].clone();
        minor = next_minor(minor, &lead, drop)?;
        (a, b) = (b, rest.into());
    }
    let Some(last) = b.first() else { return Ok(R::zero()) };
    let resultant = next_minor(minor, last, a.len() as u64 - 1)?;
    Ok(if is_negated { -resultant } else { resultant })
}
