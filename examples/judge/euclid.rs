//! Problems: euclid.

use crate::Problem;

pub const PROBLEMS: &[Problem] = &[];
