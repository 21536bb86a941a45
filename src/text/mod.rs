//! Polynomials and series as text. `docs/formats.md` gives the format.
//!
//! Text is read into a tree, in which each name is given its variable. The tree is then expanded,
//! within limits on time and memory. Only the expansion knows the ring, so the rest is compiled once.

mod coefficients;
mod cost;
mod expand;
mod exponent;
mod frame;
mod generators;
mod grammar;
mod laurent;
mod layout;
#[cfg(feature = "bigint")]
mod long;
mod named;
mod names;
mod numbers;
mod parse;
mod poles;
#[cfg(feature = "extensions")]
mod quotient;
mod scalars;
mod scanner;
mod slips;
#[cfg(feature = "sparse")]
mod sparse;
mod terms;
mod tree;
mod variables;
mod write;

pub use named::{Named, variable_names};
#[cfg(any(feature = "ark", feature = "ff"))]
pub(crate) use numbers::integer;
pub use tree::MAX_PARSED_DEGREE;
