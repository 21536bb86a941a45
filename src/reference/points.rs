//! Direct forms: points.
