//! Times the fields of provers and coders beside Plonky3 and reed-solomon-simd, and checks the results.

mod binary;
mod circle;
mod extensions;

use rand::{RngExt, SeedableRng, rngs::SmallRng};

/// Draws the shapes and the inputs, from the seed in the variable `SEED`.
struct Source(SmallRng);

impl Source {
    fn new() -> Self {
        let seed = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a number"));
        Self(SmallRng::seed_from_u64(seed))
    }

    fn words(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.0.random()).collect()
    }

    /// Returns a power of two from `2^least` to `2^most`.
    fn power_of_two(&mut self, least: u32, most: u32) -> usize {
        1 << self.0.random_range(least..=most)
    }

    /// Returns a height and a width, with up to `2^most` terms in all.
    fn matrix(&mut self, most: u32) -> (usize, usize) {
        let width = self.0.random_range(0.0..8.0_f64).exp2() as usize;
        (self.power_of_two(6, most - width.next_power_of_two().ilog2()), width)
    }
}

fn main() {
    println!("cyclotome on {}", cyclotome::instruction_set());
    extensions::tables();
    circle::tables();
    binary::tables();
}
