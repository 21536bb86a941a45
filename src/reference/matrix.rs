//! Direct forms: matrix.
