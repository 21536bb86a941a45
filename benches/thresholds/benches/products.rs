//! Products, on both sides of each threshold.

use common::rings::Own;
use common::{Sample, rng, vector};
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use cyclotome::{Complex, F998244353, Fp32, Fp64, Goldilocks, Zn, convolve};
use std::num::Wrapping;
use std::time::Duration;

/// A threshold is right if the time does not jump from one length to the next.
fn crossovers<R: Sample>(c: &mut Criterion, ring: &str) {
    let mut group = c.benchmark_group(format!("crossovers/{ring}"));
    let edges = [4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 160, 256, 512, 1024];
    for len in edges.into_iter().flat_map(|len| [len, len + 1]).chain([1 << 16]) {
        let (a, b) = (vector::<R>(&mut rng(1), len), vector::<R>(&mut rng(2), len));
        group.bench_function(BenchmarkId::from_parameter(len), |bench| {
            bench.iter(|| convolve(&a, &b))
        });
    }
}

/// The same for the shorter operand, beside a long one.
fn lopsided<R: Sample>(c: &mut Criterion, ring: &str) {
    let (mut group, b) =
        (c.benchmark_group(format!("lopsided/{ring}")), vector::<R>(&mut rng(2), 1000));
    for len in [3, 4, 5, 6, 7, 8, 10, 11, 16, 17, 24, 25, 40, 41] {
        let a = vector::<R>(&mut rng(1), len);
        group.bench_function(BenchmarkId::from_parameter(len), |bench| {
            bench.iter(|| convolve(&a, &b))
        });
    }
}

fn rings(c: &mut Criterion) {
    lopsided::<Fp64<{ (1 << 40) - 87 }>>(c, "2^40-87");
    lopsided::<Fp64<{ (1 << 61) - 1 }>>(c, "2^61-1");
    lopsided::<Fp64<{ u64::MAX - 58 }>>(c, "2^64-59");
    lopsided::<ark_bn254::Fr>(c, "bn254");
    crossovers::<F998244353>(c, "998244353");
    crossovers::<Fp32<1_000_000_007>>(c, "1000000007");
    crossovers::<Goldilocks>(c, "goldilocks");
    crossovers::<Fp64<{ u64::MAX - 58 }>>(c, "2^64-59");
    crossovers::<Zn<1_000_000_000>>(c, "10^9");
    crossovers::<Wrapping<u64>>(c, "2^64");
    crossovers::<i64>(c, "i64");
    crossovers::<f64>(c, "f64");
    crossovers::<Complex<f64>>(c, "complex");
    crossovers::<ark_bn254::Fr>(c, "bn254");
    crossovers::<ark_bn254::Fq>(c, "bn254-base");
    crossovers::<ark_bn254::Fq2>(c, "bn254-quadratic");
    crossovers::<Own<12289, true>>(c, "own-roots");
    crossovers::<Own<1001, false>>(c, "own");
}

/// Floats of even size, of binomial shape, which is one piece, and of ragged size, which is many.
fn graded(c: &mut Criterion) {
    let mut group = c.benchmark_group("graded");
    for len in [128, 256, 480, 520, 1 << 10, 1 << 12, 1 << 13, 1 << 16] {
        let (terms, sizes) = (vector::<f64>(&mut rng(1), len), vector::<f64>(&mut rng(2), len));
        let shapes: [(&str, &dyn Fn(usize) -> f64); 3] = [
            ("even", &|_| 0.0),
            ("binomial", &|i| -500.0 * (2.0 * i as f64 / len as f64 - 1.0).powi(2)),
            ("ragged", &|i| 250.0 * sizes[i]),
        ];
        for (name, height) in shapes {
            let a = Vec::from_iter((0..len).map(|i| terms[i] * height(i).exp2()));
            let b = a.clone();
            group.bench_function(BenchmarkId::new(name, len), |bench| {
                bench.iter(|| convolve(&a, &b))
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(20))
        .measurement_time(Duration::from_millis(100));
    targets = rings, graded
}
criterion_main!(benches);
