//! ark-ff's fields.

mod extension;
mod faulty;
mod prime;
mod traits;
mod wrapper;

pub use wrapper::Ark;
