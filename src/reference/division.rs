//! Direct forms: division.
