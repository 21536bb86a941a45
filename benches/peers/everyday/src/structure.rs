//! Inputs with structure, which a random sweep does not meet.

use crate::cell::{Cell, Op};
use crate::report::Report;
use crate::rings::{Draw, Fractions, Integers, Words};
use cyclotome::{Poly, PrimeModulus, Ring, Series};
use num_bigint::BigInt;
use rand::{SeedableRng, rngs::SmallRng};
use std::str::FromStr;

pub fn run(report: &mut Report<'_>) {
    #[cfg(feature = "words")]
    sparse_moduli(report);
    #[cfg(feature = "integers")]
    integers(report);
    #[cfg(feature = "fractions")]
    fractions(report);
}

fn terms<R: Ring>(text: &str) -> Vec<R>
where
    Poly<R>: FromStr<Err = cyclotome::Error>,
{
    text.parse::<Poly<R>>().unwrap().into_coeffs()
}

fn sparse_moduli(report: &mut Report<'_>) {
    for (p, modulus) in [
        (2, "x^9689 + x^84 + 1"),
        (2, "x^571 + x^10 + x^5 + x^2 + 1"),
        (2, "x^127 + x + 1"),
        (3, "x^509 - x^318 - x^191 + x^127 + 1"),
        (4591, "x^761 - x - 1"),
    ] {
        let (field, rng) = (PrimeModulus::new(p).unwrap(), &mut SmallRng::seed_from_u64(p));
        let (peer, f) = (Words::new(field), field.parse_poly(modulus).unwrap().into_coeffs());
        let [a, b] = [(); 2].map(|()| Vec::from_iter(f[1..].iter().map(|_| peer.draw(rng))));
        report.row(("words", Op::MulMod, &format!("modulo {p} and {modulus}")), &peer, || Cell {
            modulus: f,
            ..Cell::new(Op::MulMod, a, b, 0)
        });
    }
}

/// Returns the polynomial whose roots are all sums `±√p`.
fn swinnerton_dyer(primes: &[i64]) -> Poly<BigInt> {
    primes.iter().fold(Poly::x(), |f, &p| {
        let (x, p) = (Poly::x(), BigInt::from(p));
        let step =
            |(a, b): (Poly<BigInt>, Poly<BigInt>), c: &BigInt| (&a * &x + &b * &p + c, b * &x + a);
        let (a, b) = f.coeffs().iter().rfold(Default::default(), step);
        &a * &a - &b * &b * p
    })
}

fn integers(report: &mut Report<'_>) {
    let mut row = |op: Op, shape: &str, a: Vec<BigInt>, b: Vec<BigInt>, n: usize| {
        report.row(("integers", op, shape), &Integers(0), || Cell::new(op, a, b, n));
    };
    for (op, a, b) in [
        (Op::Resultant, "x^100000 + x + 3", "x^2 + x + 1"),
        (Op::Resultant, "x^3000 - 1", "x^300 + x + 1"),
        (Op::Gcd, "x^6000 - 1", "x^4500 - 1"),
        (Op::Division, "x^20000 - 1", "x^4 + x^3 + x^2 + x + 1"),
        (Op::Composition, "(x + 3)^1000 + x", "x + 1"),
        (Op::Factoring, "(x + 1)^360 - 1", "0"),
    ] {
        row(op, &format!("{a}; {b}"), terms(a), terms(b), 0);
    }
    row(Op::Inverse, "1 - x - x^2 to 5000 terms", terms("1 - x - x^2"), Vec::new(), 5000);
    row(Op::Power, "(1 + x)^5000", terms("1 + x"), Vec::new(), 5000);
    let primes = [2, 3, 5, 7, 11, 13, 17, 19];
    let mut hard = Vec::from_iter(
        (6..=8).map(|k| (format!("Swinnerton-Dyer {k}"), swinnerton_dyer(&primes[..k]))),
    );
    let shifted = hard[1].1.taylor_shift(&1.into()) * &hard[0].1;
    hard.push(("Swinnerton-Dyer 7, shifted, times 6".into(), shifted));
    // Each file holds a count, and then as many integers from the lowest term up.
    let paths = std::env::var_os("HARD_CASES").unwrap_or_default();
    for path in std::env::split_paths(&paths).filter(|path| path.is_file()) {
        let text = std::fs::read_to_string(&path).unwrap();
        let f = text.split_whitespace().skip(1).map(|term| term.parse().unwrap()).collect();
        hard.push((path.file_stem().unwrap().to_string_lossy().into(), f));
    }
    for (name, f) in hard {
        row(Op::Factoring, &name, f.into_coeffs(), Vec::new(), 0);
    }
}

fn fractions(report: &mut Report<'_>) {
    let peer = Fractions { numerators: Integers(10_000), most: 1 };
    let mut row = |op: Op, shape: &str, a: Vec<_>, b: Vec<_>, n: usize| {
        report.row(("fractions", op, shape), &peer, || Cell::new(op, a, b, n));
    };
    for (op, f, len) in [
        (Op::Exp, "x + x^2", 2000),
        (Op::Exp, "x/2 - x^3/3 + x^5", 500),
        (Op::Sqrt, "1 + x", 1000),
        (Op::Sqrt, "1 - 6x + x^2", 1000),
        (Op::Inverse, "2 - x - x^2/3", 1000),
    ] {
        row(op, &format!("{f} to {len} terms"), terms(f), Vec::new(), len);
    }
    let exponential = Series::new(terms("x"), 301).exp().unwrap().into_coeffs();
    row(Op::Inverse, "(e^x - 1)/x to 300 terms", exponential[1..].to_vec(), Vec::new(), 300);
    let shifted = (Poly::new(exponential) - Poly::from_ints([1])).into_coeffs();
    row(Op::Exp, "e^x - 1 to 300 terms", shifted, Vec::new(), 300);
    let rng = &mut SmallRng::seed_from_u64(1);
    let [a, b] = [(); 2].map(|()| Vec::from_iter((0..4).map(|_| peer.draw(rng))));
    row(Op::ExtendedGcd, "cubics of 10000 bits", a, b, 0);
}
