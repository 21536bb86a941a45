//! Thresholds of series, division and composition. The benchmarks are in `benches/series.rs`.

use crate::algebra::Ring;
use crate::convolution::schoolbook_limit;

/// The length up to which a series is found term by term. Timed by the benchmark `inverse`.
pub(crate) fn recurrence_limit<R: Ring>() -> usize {
    if R::EXACT { 2 * schoolbook_limit::<R>().max(MIN_BLOCK) } else { FLOAT_TERMWISE }
}

/// The length of divisor or quotient up to which division is long division.
/// Timed by the benchmark `division`.
pub(crate) fn long_division_limit<R: Ring>() -> usize {
    recurrence_limit::<R>()
}

/// The degrees of a divisor that are too short for vectors, but repay one reduction for each term.
/// Timed by the benchmark `division`.
pub(crate) const COLUMN_DIVISION: core::ops::Range<usize> = 10..28;

/// The length up to which floats are summed term by term. Timed by the benchmark `floats`.
pub(crate) const FLOAT_TERMWISE: usize = 512;

/// The fewest terms in a block of a series. Timed by the benchmark `inverse`.
pub(crate) const MIN_BLOCK: usize = 32;

/// The most blocks that a series is cut into. Timed by the benchmark `cliff`.
pub(crate) const MAX_BLOCKS: usize = 12;

/// The ratio of quotient to divisor from which it pays to prepare the divisor.
/// Timed by the benchmark `long_dividend`.
pub(crate) const PREPARED_RATIO: usize = 3;

/// The most products that a power takes before a logarithm is cheaper. Timed by the benchmark `pow`.
pub(crate) const POWER_PRODUCTS: u32 = 4;

/// The length of the outer series up to which composition takes the method of Brent and Kung.
/// Timed by the benchmark `short_outer`.
pub(crate) const BRENT_KUNG_LIMIT: usize = 128;

/// The blocks into which composition cuts a power of two that its operands do not fill.
/// Timed by the benchmark `cliff`.
pub(crate) const GRAEFFE_BLOCKS: usize = 8;

/// The length up to which a polynomial is shifted or composed by Horner's rule.
/// Timed by the benchmark `taylor_shift`.
pub(crate) const HORNER_LIMIT: usize = 16;
