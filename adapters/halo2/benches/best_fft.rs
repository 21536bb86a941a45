//! Times `best_fft` against that of halo2curves, on BN254's scalars.

use halo2curves::bn256::Fr;
use halo2curves::ff::{Field, PrimeField};
use std::time::{Duration, Instant};

fn main() {
    println!("threads: {}", rayon::current_num_threads());
    println!("{:<5} {:>10} {:>12}  ratio", "", "ours", "halo2curves");
    // All the work stays in the pool, so the number of threads is what it says.
    rayon::scope(|_| [10, 12, 14, 16, 18, 20].into_iter().for_each(compare));
}

/// Prints each side's best time of at least five.
fn compare(log_n: u32) {
    let omega = Fr::ROOT_OF_UNITY.pow_vartime([1 << (Fr::S - log_n)]);
    let values = std::iter::successors(Some(Fr::ONE), |x| Some(x.cube() + Fr::ONE));
    let mut values: [Vec<Fr>; 2] = [(); 2].map(|()| values.clone().take(1 << log_n).collect());
    let sides = [cyclotome_halo2::best_fft::<Fr, Fr>, halo2curves::fft::best_fft];
    let (mut best, start) = ([Duration::MAX; 2], Instant::now());
    for _ in (0..).take_while(|&round| round < 5 || start.elapsed().as_millis() < 100) {
        for ((fft, values), best) in sides.iter().zip(&mut values).zip(&mut best) {
            let start = Instant::now();
            fft(values, omega, log_n);
            *best = start.elapsed().min(*best);
        }
    }
    assert!(values[0] == values[1], "the results differ");
    let [ours, theirs] = best;
    println!("2^{log_n:<3} {ours:>10.3?} {theirs:>12.3?} {:>6.2}", theirs.div_duration_f64(ours));
}
