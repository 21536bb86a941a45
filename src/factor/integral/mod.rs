//! Factors over the integers and the rationals.
//!
//! Every polynomial here is primitive, square-free and not constant, with a positive leading term.

mod deflation;
mod hensel;
mod knapsack;
mod lattice;
mod local;
mod rings;
mod roots;
mod short;

pub(super) use hensel::Tree;
