//! Problems: series.

use crate::Problem;

pub const PROBLEMS: &[Problem] = &[];
