//! The one generic FFT. It knows no concrete number type: see [`Lanes`].

pub(crate) mod cache;
mod lanes;
mod mixed;
mod plan;
mod radices;
mod reorder;
mod scalar;
mod schedule;
pub(crate) mod spares;
mod twiddles;

pub use cache::clear_twiddle_cache;
pub(crate) use lanes::{Lanes, Pair};
pub(crate) use plan::{Passes, Plan, for_each_column};
pub(crate) use reorder::{gather_reversed, reverse_rows, reversed};
pub(crate) use scalar::{RingTables, Scalar};
pub(crate) use schedule::Block;
pub(crate) use twiddles::{Identity, Powers, Tabulate, Word, binary_table};
