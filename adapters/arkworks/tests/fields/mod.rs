//! A field whose powers of two soon run out, so that its larger domains have mixed radices.

use ark_ff::{Fp64, MontBackend, MontConfig};

/// `3457 = 2^7·3^3 + 1`.
#[derive(MontConfig)]
#[modulus = "3457"]
#[generator = "7"]
#[small_subgroup_base = "3"]
#[small_subgroup_power = "3"]
pub struct SmallConfig;

pub type Small = Fp64<MontBackend<SmallConfig, 1>>;
