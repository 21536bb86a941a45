//! What is kept between operations: tables and spare buffers within one budget, and small facts
//! about types. Without `std`, only the facts are.

mod budget;
mod facts;
mod key;
pub(crate) mod spares;
#[cfg_attr(not(feature = "std"), path = "no_store.rs")]
mod store;
mod tables;

pub use budget::{cache_budget, cache_size, clear_twiddle_cache, set_cache_budget};
pub(crate) use facts::once;
pub(crate) use key::{Identity, Key};
pub(crate) use tables::{Shared, Table};
