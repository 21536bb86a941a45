//! Euclid's algorithm and what stands on it.
