//! Direct forms: euclid.
