//! Division with remainder.

mod choice;
mod composer;
mod divisor;
mod images;
mod long;
mod methods;
mod newton;
mod operators;

pub(crate) use composer::Composer;
pub use divisor::Divisor;
