//! Polynomials and series as text. `docs/formats.md` gives the format.
//!
//! Text is read into a tree, whose cost is bounded before it is expanded. Only the expansion knows
//! the ring, so the rest is compiled once.

mod coefficients;
mod cost;
mod expand;
mod grammar;
#[cfg(feature = "bigint")]
mod long;
mod numbers;
mod parse;
#[cfg(feature = "extensions")]
mod quotient;
mod scanner;
mod tree;
mod variables;
mod write;

#[cfg(any(feature = "ark", feature = "ff"))]
pub(crate) use numbers::integer;
pub use scanner::MAX_PARSED_DEGREE;
