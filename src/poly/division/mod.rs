//! Division with remainder.

mod choice;
mod divisor;
mod long;
mod methods;
mod newton;
mod operators;

pub use divisor::Divisor;
