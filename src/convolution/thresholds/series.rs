//! Thresholds of series, division and composition. The benchmarks are in `benches/series.rs`.

use crate::algebra::Ring;
use crate::convolution::schoolbook_limit;

/// The length up to which a series is found term by term. Set by the benchmark `inverse`.
pub(crate) fn recurrence_limit<R: Ring>() -> usize {
    if R::EXACT { 2 * schoolbook_limit::<R>().max(MIN_BLOCK) } else { FLOAT_TERMWISE }
}

/// The length of divisor or quotient up to which division is long division.
/// Set by the benchmark `division`.
pub(crate) fn long_division_limit<R: Ring>() -> usize {
    recurrence_limit::<R>()
}

/// The length up to which floats are summed term by term. Set by the benchmark `floats`.
pub(crate) const FLOAT_TERMWISE: usize = 512;

/// The fewest terms in a block of a series. Set by the benchmark `inverse`.
pub(crate) const MIN_BLOCK: usize = 32;

/// The most blocks that a series is cut into. Set by the benchmark `cliff`.
pub(crate) const MAX_BLOCKS: usize = 12;

/// The ratio of quotient to divisor from which it pays to prepare the divisor.
/// Set by the benchmark `long_dividend`.
pub(crate) const PREPARED_RATIO: usize = 3;
