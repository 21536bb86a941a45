//! Euclid's algorithm on short polynomials over the integers.

use super::division::pseudo_remainder;
use super::product::raised;
use crate::error::Result;
use crate::num::exact::quotient;
use num_bigint::BigInt;

/// Tells whether subresultants are faster than images, for a resultant of this many bits. The costs
/// are in nanoseconds. The benchmark `integers` times both sides.
pub(super) fn are_faster(short: usize, long: usize, bits: f64) -> bool {
    let (m, n, limbs) = ((short - 1) as f64, long as f64, bits / 64.0);
    let first_step = (n - m) * m * (30.0 + limbs * (0.5 + limbs / (n + m)) / 2.0);
    let later_steps = m * m / 2.0 * (120.0 + 0.7 * limbs * limbs.min(300.0));
    first_step + later_steps < (bits / 29.0 + 1.0) * (700.0 + 30.0 * m + n * (3.0 + m / 4.0))
}

/// Returns the resultant of two polynomials that are not constant.
pub(super) fn subresultants(a: &[BigInt], b: &[BigInt]) -> Result<BigInt> {
    crate::poly::subresultants([a, b], pseudo_remainder, raised, |x, y| Ok(quotient(x, y)))
}
