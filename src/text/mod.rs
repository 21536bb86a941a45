//! Polynomials and series as text. `docs/formats.md` gives the format.

mod parse;
mod scanner;
mod write;

pub use scanner::MAX_PARSED_DEGREE;
