//! Lattice rings on plain words.

mod automorphisms;
mod ntt;
mod primes;
mod products;
mod tables;

pub use ntt::{Ntt, NttWord};
