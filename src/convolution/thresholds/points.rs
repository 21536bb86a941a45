//! Thresholds of the point sets. The benchmarks are in `benches/points.rs`.

/// The number of points in a leaf of a subproduct tree, below which products are term by term.
/// A power of two. Timed by the benchmark `evaluate_many`.
pub(crate) const LEAF_POINTS: usize = 32;

/// The number of points whose leaves are worked on side by side. A multiple of [`LEAF_POINTS`].
/// Timed by the benchmark `evaluate_many`.
pub(crate) const BATCH_POINTS: usize = 4096;

/// With at most this many terms, or this many points, Horner's rule beats a subproduct tree.
/// Timed by the benchmark `evaluate_many`.
pub(crate) const fn horner_over_tree<R>() -> usize {
    if size_of::<R>() <= 4 { 256 } else { 128 }
}

/// With at most this many terms, or this many points, Horner's rule beats the chirp-z transform.
/// Timed by the benchmark `chirp_z`.
pub(crate) const HORNER_OVER_CHIRP: usize = 16;

/// Up to this many floats in geometric progression, Newton's interpolation beats the inverse
/// chirp-z transform. Timed by the benchmark `inverse_chirp_z`.
pub(crate) const NEWTON_OVER_CHIRP: usize = 128;

/// The least side of a tile for which the chirp-z transform of floats beats Horner's rule.
/// Timed by the benchmark `spiral`.
pub(crate) const SMALLEST_TILE: usize = 64;
