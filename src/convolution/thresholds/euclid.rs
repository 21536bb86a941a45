//! Thresholds of the euclid layer.
