//! The one generic FFT. It knows no concrete number type: see [`Lanes`].

mod bottom;
mod column;
mod fixed;
mod lanes;
mod mixed;
mod negacyclic;
mod passes;
mod plan;
mod radices;
mod ragged;
mod reorder;
mod scalar;
mod schedule;
mod small;
mod twiddles;

pub(crate) use column::{Column, radices};
pub(crate) use fixed::{in_one_step, in_two_steps};
pub(crate) use lanes::{Lanes, MOST_LANES, Pace, Pair};
pub(crate) use mixed::Mixed;
pub(crate) use negacyclic::{Bound, Ends, Negacyclic};
#[cfg(feature = "binary")]
pub(crate) use passes::{Blocks, quarters};
pub(crate) use passes::{Direction, Layout, Passes};
pub(crate) use plan::{AllPasses, Plan, for_each_column};
pub(crate) use reorder::{gather_reversed, reverse_columns, reverse_rows, reversed};
pub(crate) use scalar::{RingTables, Scalar, ring_identity};
pub(crate) use schedule::{Schedule, rescale};
pub(crate) use twiddles::{Powers, Tabulate, Word, binary_table};
