//! The real and complex roots of polynomials over the integers and the rationals, with proven
//! bounds.
//!
//! Below `methods`, a polynomial is square-free and not constant, and 0 is not one of its roots.

mod aberth;
mod discs;
mod dyadic;
mod evaluator;
mod isolation;
mod methods;
mod refinement;

pub use methods::RealRoot;
