//! Euclid's algorithm, roots, recurrences and Toeplitz matrices.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use common::{Sample, poly, rng, vector};
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use cyclotome::{F998244353, Field, Fp32, Goldilocks, LinearRecurrence, Poly, Toeplitz};
use std::time::Duration;

fn gcd_over<F: Field + Sample>(c: &mut Criterion, field: &str, sizes: &[usize]) {
    let mut group = c.benchmark_group("euclid/gcd");
    for &n in sizes {
        let mut rng = rng(1);
        let (a, b) = (poly::<F>(&mut rng, n), poly::<F>(&mut rng, n));
        group.bench_function(BenchmarkId::new(field, n), |bench| bench.iter(|| a.gcd(&b)));
    }
}

fn gcd(c: &mut Criterion) {
    gcd_over::<F998244353>(c, "998244353", &[1 << 6, 1 << 10, 1 << 16]);
    gcd_over::<Fp32<1_000_000_007>>(c, "1000000007", &[1 << 10, 1 << 16]);
    gcd_over::<Goldilocks>(c, "goldilocks", &[1 << 10, 1 << 16]);
    gcd_over::<ark_bn254::Fr>(c, "bn254", &[1 << 10]);
}

fn applications(c: &mut Criterion) {
    const N: usize = 1 << 14;
    let mut rng = rng(2);
    let (a, b) = (vector::<F998244353>(&mut rng, N), vector(&mut rng, N));
    let (f, g) = (Poly::new(a.clone()), Poly::new(b.clone()));
    let split = Poly::from_roots(&a[..1 << 12]);
    let recurrence = LinearRecurrence::new(a.clone(), b.clone()).unwrap();
    let matrix = Toeplitz::new(a.clone(), [&a[..1], &b[1..]].concat()).unwrap();

    let mut group = c.benchmark_group("euclid");
    group.bench_function("extended_gcd", |bench| bench.iter(|| f.extended_gcd(&g)));
    group.bench_function("resultant", |bench| bench.iter(|| f.resultant(&g)));
    group.bench_function("roots", |bench| bench.iter(|| split.roots()));
    group.bench_function("shortest", |bench| bench.iter(|| LinearRecurrence::shortest(&a)));
    group.bench_function("term", |bench| bench.iter(|| recurrence.term(u64::MAX / 3)));
    group.bench_function("toeplitz_mul_vec", |bench| bench.iter(|| matrix.mul_vec(&b)));
    group.bench_function("toeplitz_solve", |bench| bench.iter(|| matrix.solve(&b)));
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = gcd, applications
}
criterion_main!(benches);
