//! How the time of a product grows, over each kind of fixed-size ring, as a Markdown table.

use common::rings::Own;
use common::{Sample, rng, vector};
use cyclotome::{Complex, DynFp, F998244353, Fp32, Fp64, Goldilocks, Zn, convolve};
use std::hint::black_box;
use std::num::Wrapping;
use std::time::{Duration, Instant};

/// Returns the best time in milliseconds for each length. The lengths take turns.
fn best_times<R: Sample, const N: usize>(lengths: [usize; N]) -> [f64; N] {
    let (a, b) =
        (vector::<R>(&mut rng(1), lengths[N - 1]), vector::<R>(&mut rng(2), lengths[N - 1]));
    let (mut best, begun) = ([f64::INFINITY; N], Instant::now());
    for _ in (0..).take_while(|&round| round < 2 || begun.elapsed() < Duration::from_millis(400)) {
        for (best, len) in best.iter_mut().zip(lengths) {
            let start = Instant::now();
            black_box(convolve(&a[..len], &b[..len]));
            *best = best.min(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    best
}

fn row<R: Sample>(ring: &str) {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    if !filters.is_empty() && !filters.iter().any(|filter| ring.contains(filter)) {
        return;
    }
    let [short, long] = best_times::<R, 2>([100_000, 1_000_000]);
    let [small, large] = [10, 16].map(|log| {
        let [power, next] = best_times::<R, 2>([1 << log, (1 << log) + 1]);
        next / power
    });
    println!("| {ring} | {short:.2} | {long:.1} | {:.1} | {small:.2} | {large:.2} |", long / short);
}

fn main() {
    println!(
        "| Ring | 10^5 terms, ms | 10^6 terms, ms | Ratio | 2^10 + 1 over 2^10 | 2^16 + 1 over 2^16 |"
    );
    println!("|---|---|---|---|---|---|");
    row::<F998244353>("998244353");
    row::<DynFp>("998244353 at run time");
    row::<Goldilocks>("Goldilocks");
    row::<Fp32<1_000_000_007>>("10^9 + 7");
    row::<Fp32<2>>("F_2");
    row::<Fp64<{ u64::MAX - 58 }>>("2^64 − 59");
    row::<Zn<1_000_000_000_000_000_000>>("Z/10^18");
    row::<Wrapping<u64>>("`Wrapping<u64>`");
    row::<i64>("`i64`");
    row::<f64>("`f64`");
    row::<Complex<f64>>("`Complex<f64>`");
    row::<ark_bn254::Fr>("BN254 scalars");
    row::<ark_bn254::Fq>("BN254 base field");
    row::<ark_bn254::Fq2>("BN254 quadratic extension");
    row::<Own<1001, false>>("A user's ring with no roots");
}
