//! Times the integers, the fractions, factoring and long moduli beside FLINT, and checks the results.
//!
//! SAFETY, for every call of FLINT's in the tables: each argument is initialised by `flint`, or just
//! before the call, and lives to the end of the program.

mod factors;
mod flint;
mod fractions;
mod integers;
mod moduli;

use cyclotome::Poly;
use num_bigint::{BigInt, Sign};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

unsafe extern "C" {
    /// Only a FLINT with its vector FFT defines this, so no slower build can be linked.
    fn get_default_mpn_ctx() -> *mut std::ffi::c_void;
}

/// Returns `len` terms of either sign, and of up to `bits` bits.
fn random(seed: u64, len: usize, bits: usize) -> Poly<BigInt> {
    let mut rng = SmallRng::seed_from_u64(seed);
    let term = |_| {
        let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.random()).collect();
        BigInt::from_bytes_le(if rng.random() { Sign::Plus } else { Sign::Minus }, &bytes)
            >> (8 * bytes.len() - bits)
            | BigInt::from(1)
    };
    (0..len).map(term).collect()
}

fn main() {
    std::hint::black_box(get_default_mpn_ctx as *const ());
    println!("cyclotome on {}", cyclotome::instruction_set());
    integers::tables();
    fractions::tables();
    factors::tables();
    moduli::tables();
}
