//! Thresholds of Euclid's algorithm.

/// The size, in bytes of coefficients, of the largest fall in degree for which the half-gcd divides
/// one step at a time. Timed by the benchmark `euclid/gcd`.
const HALF_GCD_BYTES: usize = 512;

/// The least such fall, for wide coefficients. Timed by the benchmark `euclid/gcd`.
const HALF_GCD_DEGREE: usize = 32;

/// Returns the largest fall in degree for which the half-gcd divides one step at a time.
pub(crate) fn half_gcd_cutoff<R>() -> usize {
    (HALF_GCD_BYTES / size_of::<R>().max(1)).max(HALF_GCD_DEGREE)
}
