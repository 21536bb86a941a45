//! Thresholds of the points layer.
