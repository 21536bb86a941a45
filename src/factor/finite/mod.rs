//! Factors over finite fields. Every polynomial here is monic, square-free and not constant.

mod binary;
mod distinct;
mod equal;
mod field;
mod frobenius;
mod search;
#[cfg(feature = "extensions")]
mod sqrt;

#[cfg(feature = "bigint")]
pub(super) use search::{Degrees, MOST_SPLIT_WORDS};
pub(super) use search::{factors, find_irreducible, is_irreducible, roots};
#[cfg(feature = "extensions")]
pub(super) use sqrt::square_root;
