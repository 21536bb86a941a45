//! Series, division and composition, at large sizes and on both sides of their thresholds.

use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use common::{Sample, poly, rng, vector};
use criterion::Criterion;
use cyclotome::{Divisor, F998244353 as F, Fp32, Goldilocks, Poly, Series, reference};
use std::time::Duration;

fn time<T>(c: &mut Criterion, name: String, work: impl Fn() -> T) {
    let work: &dyn Fn() = &|| drop(std::hint::black_box(work()));
    c.bench_function(&name, |bencher| bencher.iter(work));
}

/// Returns a random series with this constant term.
fn series<R: Sample>(constant: i64, len: usize) -> Series<R> {
    Series::new([vec![R::from_int(constant)], vector(&mut rng(1), len)].concat(), len)
}

fn operands<R: Sample>(quotient_len: usize, degree: usize) -> (Poly<R>, Poly<R>) {
    (poly(&mut rng(2), quotient_len + degree), poly(&mut rng(3), degree + 1))
}

fn every_operation<R: Sample>(c: &mut Criterion, group: &str, n: usize) {
    let (f, g, (a, b)) = (series::<R>(1, n), series::<R>(0, n), operands::<R>(n, n - 1));
    time(c, format!("{group}/inverse/{n}"), || f.inverse());
    time(c, format!("{group}/div_rem/{n}"), || a.div_rem(&b));
    time(c, format!("{group}/log/{n}"), || f.log());
    time(c, format!("{group}/exp/{n}"), || g.exp());
    time(c, format!("{group}/sqrt/{n}"), || f.sqrt());
    time(c, format!("{group}/taylor_shift/{n}"), || b.taylor_shift(&a[0]));
    time(c, format!("{group}/compose/{n}"), || f.compose(&g));
    time(c, format!("{group}/revert/{n}"), || g.revert());
}

fn thresholds<R: Sample>(c: &mut Criterion, ring: &str) {
    for n in [32, 33, 64, 65, 128, 129, 256, 257, 512, 1024, 4096] {
        let (f, (a, b)) = (series::<R>(1, n), operands::<R>(n, n));
        time(c, format!("inverse/{ring}/{n}"), || f.inverse());
        time(c, format!("division/{ring}/{n}"), || a.div_rem(&b));
        let prepared = Divisor::new(b.clone()).unwrap();
        time(c, format!("division/{ring}/prepared/{n}"), || prepared.div_rem(&a));
    }
    for n in [8, 32, 64, 65, 90, 91, 96, 97] {
        let ((_, b), a) = (operands::<R>(n, n), poly::<R>(&mut rng(5), n));
        let modulus = Divisor::new(b).unwrap();
        time(c, format!("mul_mod/{ring}/{n}"), || modulus.mul_mod(&a, &a));
    }
    for n in [8, 16, 17, 32] {
        let f = poly::<R>(&mut rng(4), n);
        time(c, format!("taylor_shift/{ring}/{n}"), || f.taylor_shift(&f[0]));
    }
    for quotient_len in [3071, 3072, 16384] {
        let (a, b) = operands::<R>(quotient_len, 1024);
        time(c, format!("long_dividend/{ring}/{quotient_len}"), || a.div_rem(&b));
    }
    let (f, g) = (series::<R>(1, 4096), series::<R>(0, 4096));
    for exponent in [16, 32] {
        time(c, format!("pow/{ring}/{exponent}"), || f.pow(exponent).unwrap());
    }
    for terms in [128, 129] {
        let outer = Series::new(f.coeffs()[..terms].to_vec(), 4096);
        time(c, format!("short_outer/{ring}/{terms}"), || outer.compose(&g));
    }
    for n in [2, 4, 8, 16, 32, 64] {
        let (a, b) = operands::<R>(n, n - 1);
        time(c, format!("short_division/{ring}/{n}"), || a.div_rem(&b));
        time(c, format!("short_division/{ring}/{n}/reference"), || reference::div_rem(&a, &b));
    }
}

fn short_division_in_ark_poly(c: &mut Criterion) {
    for n in [2, 4, 8, 16, 32, 64] {
        let (a, b) = operands::<ark_bn254::Fr>(n, n - 1);
        let [a, b] = [a, b].map(|p| DensePolynomial::from_coefficients_vec(p.into_coeffs()));
        let [a, b] = [a, b].map(DenseOrSparsePolynomial::from);
        time(c, format!("short_division/bn254/{n}/ark-poly"), || a.divide_with_q_and_r(&b));
    }
}

fn floats(c: &mut Criterion) {
    for n in [512, 513, 1024, 1025, 2048, 2049, 4096, 65536] {
        let f = series::<f64>(0, n) * 1e-3 + 1.0;
        time(c, format!("floats/inverse/{n}"), || f.inverse());
        time(c, format!("floats/product/{n}"), || &f * &f);
    }
}

fn main() {
    let c = &mut Criterion::default()
        .sample_size(10)
        .nresamples(1001)
        .warm_up_time(Duration::from_millis(30))
        .measurement_time(Duration::from_millis(150))
        .configure_from_args();
    every_operation::<F>(c, "998244353", 1 << 16);
    every_operation::<Fp32<1_000_000_007>>(c, "1000000007", 1 << 16);
    every_operation::<Goldilocks>(c, "goldilocks", 1 << 16);
    every_operation::<ark_bn254::Fr>(c, "bn254", 1 << 16);
    for n in [(1 << 16) + 1, 3 << 15, (3 << 15) + 1] {
        every_operation::<F>(c, "cliff", n);
    }
    thresholds::<F>(c, "998244353");
    thresholds::<Fp32<1_000_000_007>>(c, "1000000007");
    thresholds::<ark_bn254::Fr>(c, "bn254");
    short_division_in_ark_poly(c);
    floats(c);
    c.final_summary();
}
