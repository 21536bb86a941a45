//! Times the extension of columns over a wrapper, against the same over the field that it wraps.

#[path = "../tests/wrapper/mod.rs"]
mod wrapper;

use cyclotome_plonky3::{Dft, DftField};
use p3_dft::TwoAdicSubgroupDft;
use p3_matrix::dense::RowMajorMatrix;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};
use std::time::{Duration, Instant};
use wrapper::Wrapper;

/// As `(width, log_height)`. The blow-up is 2.
const SHAPES: [(usize, u32); 4] = [(8, 6), (16, 10), (8, 16), (100, 14)];

fn main() {
    println!("{:<24} {:>11} {:>11}  ratio", "", "field", "wrapper");
    compare::<p3_baby_bear::BabyBear>("babybear");
    compare::<p3_koala_bear::KoalaBear>("koalabear");
    compare::<p3_goldilocks::Goldilocks>("goldilocks");
}

fn compare<F: DftField>(name: &str)
where
    Wrapper<F>: DftField,
{
    for (width, log_height) in SHAPES {
        let (field, wrapper) =
            (timer::<F>(width, log_height), timer::<Wrapper<F>>(width, log_height));
        let (mut best, start) = ([Duration::MAX; 2], Instant::now());
        while start.elapsed().as_millis() < 500 {
            best = [best[0].min(field()), best[1].min(wrapper())];
        }
        let (shape, ratio) =
            (format!("{name} {width}x{log_height}x2"), best[1].div_duration_f64(best[0]));
        println!("{shape:<24} {:>11.2?} {:>11.2?} {ratio:>6.2}", best[0], best[1]);
    }
}

/// Returns a function that times one extension.
fn timer<F: DftField>(width: usize, log_height: u32) -> impl Fn() -> Duration {
    let mut rng = Rng::seed_from_u64(0);
    let values = (0..width << log_height).map(|_| F::from_u64(rng.random()));
    let (dft, input) = (Dft::<F>::default(), RowMajorMatrix::new(values.collect(), width));
    move || {
        let (input, start) = (input.clone(), Instant::now());
        let _extended = std::hint::black_box(dft.coset_lde_batch(input, 1, F::GENERATOR));
        start.elapsed()
    }
}
