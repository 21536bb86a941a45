//! Sparse polynomials as text.
//!
//! The grammar is that of any polynomial, but its names go to a table of [`Symbols`]. Unless they
//! are listed, the text is first read with each word as one name. If the words then show that they
//! are products of letters, it is read again in that style.

mod expand;
mod nested;
mod parse;
mod reserved;
mod style;
mod symbols;
mod word;
mod write;

pub(super) use nested::check_coefficients;
pub(super) use symbols::Symbols;
