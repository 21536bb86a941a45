//! Roots of unity and their cosets: the points of the FFT.

mod bluestein;
mod columns;
mod coset;
mod modules;
mod plans;
mod real;
mod sizes;
mod transforms;

pub use columns::RowOrder;
pub use coset::Domain;
pub use real::RealFft;
pub use transforms::bit_reverse;
