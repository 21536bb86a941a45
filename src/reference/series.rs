//! Direct forms: series.
