//! Thresholds of the series layer.
