//! The circle over Mersenne-31: its FFT, and FRI's folds on it.

mod domain;
mod fold;

pub use domain::CircleDomain;
