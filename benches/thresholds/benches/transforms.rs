//! Transforms: by ring, by kind of length, and by number of threads.

use common::{Sample, rng, vector};
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use cyclotome::{BabyBear, Complex, Domain, Goldilocks, RootOfUnity};
use std::time::Duration;

fn transforms<R: RootOfUnity + Sample>(c: &mut Criterion, group: &str, lengths: &[usize]) {
    let mut group = c.benchmark_group(group);
    for &len in lengths {
        let domain = Domain::<R>::new(len).expect("the ring has this root");
        // Floats would overflow if they were transformed again and again.
        let mut values = if R::EXACT { vector(&mut rng(1), len) } else { vec![R::zero(); len] };
        group.bench_function(BenchmarkId::from_parameter(len), |bench| {
            bench.iter(|| domain.fft(&mut values))
        });
    }
}

fn all(c: &mut Criterion) {
    let powers = [1 << 10, 1 << 16, 1 << 20];
    transforms::<BabyBear>(c, "fft/babybear", &powers);
    transforms::<Goldilocks>(c, "fft/goldilocks", &powers);
    transforms::<Complex<f64>>(c, "fft/complex", &powers);
    transforms::<ark_bn254::Fr>(c, "fft/bn254", &powers);

    transforms::<Complex<f64>>(
        c,
        "lengths/complex",
        &[1000, 10007, 31 << 11, 37 << 11, 59049, 100_000],
    );
    transforms::<BabyBear>(c, "lengths/babybear", &[1 << 14, 1 << 15, 15 << 12, 5 << 14, 3 << 15]);
    transforms::<ark_bn254::Fr>(c, "lengths/bn254", &[9 << 13, 3 << 15]);

    // With the feature `parallel`, compare `RAYON_NUM_THREADS=1` with more.
    transforms::<BabyBear>(c, "threads/babybear", &[1 << 15, 1 << 16, 1 << 17, 1 << 18, 1 << 19]);
    transforms::<ark_bn254::Fr>(c, "threads/bn254", &[1 << 11, 1 << 12, 1 << 13, 1 << 14]);
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500));
    targets = all
}
criterion_main!(benches);
