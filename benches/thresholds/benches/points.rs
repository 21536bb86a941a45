//! The point sets, on both sides of their thresholds and at 2^16.

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use cyclotome::{
    Complex, F998244353 as F, Fp32, Geometric, Goldilocks, One, PointSet, Points, Poly, Ring,
    shift_samples,
};
use std::f64::consts::TAU;
use std::time::Duration;

type C = Complex<f64>;

/// Returns `len` distinct elements with no pattern that an algorithm could use.
fn elements<R: Ring>(len: usize) -> Vec<R> {
    (0..len as i64).map(|i| R::from_int(i + 2).power(3)).collect()
}

fn signal(len: usize) -> Vec<C> {
    (0..len).map(|i| C::cis((i as f64).powf(1.5))).collect()
}

/// Times `run` on `input(size)` for each size.
fn measure<I, O>(
    c: &mut Criterion,
    (group, ring): (&str, &str),
    sizes: &[usize],
    input: impl Fn(usize) -> I,
    run: impl Fn(&I) -> O,
) {
    let mut group = c.benchmark_group(group);
    for &size in sizes {
        let input = input(size);
        group.bench_function(BenchmarkId::new(ring, size), |b| b.iter(|| run(&input)));
    }
}

fn exact<R: Ring>(c: &mut Criterion, ring: &str) {
    let input = |n| (Poly::new(elements::<R>(n)), elements::<R>(n));
    let geometric = |n| Geometric::new(R::from_int(5), R::from_int(7), n);
    let sizes = [128, 129, 256, 257, 1 << 10, 1 << 16];
    measure(c, ("evaluate_many", ring), &sizes, input, |(f, xs)| f.evaluate_many(xs));
    let long = |n| (Poly::new(elements::<R>(1 << 15)), elements::<R>(n));
    measure(
        c,
        ("evaluate_long", ring),
        &[64, 65, 128, 129, 160, 161, 256, 512],
        long,
        |(f, xs)| f.evaluate_many(xs),
    );
    measure(c, ("interpolate", ring), &[32, 1 << 10, 1 << 16], input, |(f, xs)| {
        Poly::interpolate(xs, f.coeffs())
    });
    let kept = |n| (Points::new(elements::<R>(n)), elements(n));
    measure(c, ("interpolate_again", ring), &[1 << 16], kept, |(set, ys)| set.interpolate(ys));
    measure(c, ("from_roots", ring), &[1 << 16], elements::<R>, |xs| Poly::from_roots(xs));
    measure(c, ("chirp_z", ring), &[16, 17, 64, 65, 1 << 16], input, |(f, xs)| {
        geometric(xs.len()).evaluate(f)
    });
    measure(c, ("inverse_chirp_z", ring), &[1 << 16], elements::<R>, |ys| {
        geometric(ys.len()).interpolate(ys)
    });
    measure(c, ("shift_samples", ring), &[1 << 16], elements::<R>, |ys| {
        shift_samples(ys, &R::from_int(1 << 20), ys.len())
    });
}

fn floats(c: &mut Criterion) {
    let circle = |n: usize| Geometric::new(C::one(), C::cis(TAU / n as f64), n);
    let input = |n| (Poly::new(signal(n)), n);
    measure(c, ("chirp_z", "complex"), &[63, 64, 1 << 16], input, |(f, n)| circle(*n).evaluate(f));
    measure(c, ("inverse_chirp_z", "complex"), &[128, 129, 1 << 16], signal, |ys| {
        circle(ys.len()).interpolate(ys)
    });
    // The size is the side of a tile, which the ratio's distance from the unit circle decides.
    let spiral = |side: usize| {
        let ratio = C::from_polar((-0.99 / (side * side) as f64).exp(), 1.0);
        (Geometric::new(C::one(), ratio, 2048), Poly::new(signal(2048)))
    };
    measure(c, ("spiral", "complex"), &[32, 64, 128, 256], spiral, |(set, f)| set.evaluate(f));
}

fn all(c: &mut Criterion) {
    exact::<F>(c, "998244353");
    exact::<Fp32<1_000_000_007>>(c, "1000000007");
    exact::<Goldilocks>(c, "goldilocks");
    exact::<ark_bn254::Fr>(c, "bn254");
    floats(c);
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400));
    targets = all
}
criterion_main!(benches);
