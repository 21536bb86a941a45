//! Textbook algorithms, each short enough to learn from.
//!
//! They use nothing but the ring's operators and share no code with the fast paths, so they serve
//! as oracles: for this crate's tests, and for yours. On primitive integers they overflow as those
//! operators do, so run them in a wider ring.

mod division;
mod euclid;
mod factors;
mod fourier;
mod matrix;
mod points;
mod residues;
mod series;

pub use division::*;
pub use euclid::*;
pub use factors::*;
pub use fourier::*;
pub use matrix::*;
pub use points::*;
pub use residues::*;
pub use series::*;
