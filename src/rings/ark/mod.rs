//! ark-ff's fields.

mod extension;
mod prime;
mod traits;
mod wrapper;

pub use wrapper::Ark;
