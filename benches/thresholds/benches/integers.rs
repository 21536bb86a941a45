//! Products, shifts, powers and resultants over the integers. Their methods are chosen by estimates of
//! the time, so a wrong estimate shows as a step along a row or a column of this grid.

use common::rng;
use criterion::Criterion;
use cyclotome::Poly;
use num_bigint::{BigInt, Sign};
use rand::RngExt;
use std::time::Duration;

fn poly(seed: u64, len: usize, bits: usize) -> Poly<BigInt> {
    let rng = &mut rng(seed);
    let term = |_| {
        let digits = Vec::from_iter((0..bits.div_ceil(32)).map(|_| rng.random::<u32>()));
        let sign = if rng.random() { Sign::Plus } else { Sign::Minus };
        BigInt::from_slice(sign, &digits) >> (bits.next_multiple_of(32) - bits)
    };
    (0..len).map(term).collect()
}

fn main() {
    let time = Duration::from_millis(100);
    let mut c = Criterion::default()
        .warm_up_time(time)
        .measurement_time(time)
        .sample_size(10)
        .configure_from_args();
    for bits in [8, 30, 60, 120, 250, 1000, 4000] {
        for len in [2, 3, 4, 6, 9, 14, 20, 30, 50, 100, 300, 1000] {
            let (a, b, exponent) = (poly(1, len, bits), poly(2, len, bits), len as u64);
            let mut time = |name: &str, most_bits: usize, work: &dyn Fn() -> Poly<BigInt>| {
                if bits * len * len <= most_bits {
                    c.bench_function(&format!("integers/{name}/{bits}/{len}"), |bench| {
                        bench.iter(work)
                    });
                }
            };
            let short = poly(3, 5, bits);
            time("product", usize::MAX, &|| &a * &b);
            time("shift", 1 << 24, &|| a.taylor_shift(&b[0]));
            time("power", 1 << 22, &|| short.pow(exponent).unwrap());
            time("resultant", 1 << 22, &|| Poly::constant(a.resultant(&b).unwrap()));
        }
    }
}
