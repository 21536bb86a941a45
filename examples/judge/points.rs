//! Problems: points.

use crate::Problem;

pub const PROBLEMS: &[Problem] = &[];
