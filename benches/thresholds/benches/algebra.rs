//! Gcds modulo a long composite against those modulo a prime, and factors over number fields.
//!
//! Each case is long, so it prints the least of a few runs.

use common::{Rng, rng};
use cyclotome::{BigModulus, BigPrimeModulus, Galois, GcdRing, IrreducibleModulus, Poly};
use num_bigint::BigUint;
use num_rational::BigRational;
use rand::RngExt;
use std::time::Instant;

fn time<T>(name: &str, runs: usize, task: impl Fn() -> T) -> T {
    let run = |_| {
        let start = Instant::now();
        let result = task();
        (start.elapsed(), result)
    };
    let (least, result) = (0..runs).map(run).min_by_key(|run| run.0).unwrap();
    println!("{name:<64}{:9.3} s", least.as_secs_f64());
    result
}

fn number(rng: &mut Rng, bits: usize) -> BigUint {
    BigUint::new((0..bits / 32).map(|_| rng.random()).collect())
}

fn prime(rng: &mut Rng, bits: usize) -> BigPrimeModulus {
    let mut odd = || number(rng, bits) | BigUint::from(3u8) << (bits - 2) | BigUint::from(1u8);
    (0..).find_map(|_| BigPrimeModulus::new(odd()).ok()).unwrap()
}

fn gcd<R: GcdRing>(name: &str, element: impl Fn(BigUint) -> R) {
    let rng = &mut rng(1);
    let mut draw = |len| (0..len).map(|_| element(number(rng, 1024))).collect::<Poly<R>>();
    let common = draw(2);
    let (a, b) = (draw(2049) * &common, draw(2049) * &common);
    assert_eq!(time(name, 5, || a.gcd(&b)), common.monic());
}

fn factors(modulus: &str) {
    let (field, rng) = (IrreducibleModulus::new(modulus.parse().unwrap()).unwrap(), &mut rng(2));
    let mut monic = |degree| -> Poly<Galois<BigRational>> {
        let term = |_| field.element(Poly::from_ints((0..8).map(|_| rng.random_range(-99..100))));
        (0..degree).map(term).chain([field.element(Poly::from_ints([1]))]).collect()
    };
    println!("Degree 32, modulo {modulus}");
    for count in [1, 2, 8, 32] {
        let f: Poly<_> = (0..count).map(|_| monic(32 / count)).product();
        let found = time(&format!("  {count} random factors"), 2, || f.factor().unwrap());
        assert_eq!(found.len(), count);
    }
    // The roots of the last are ±√2 ± √3 ± √5 ± √7 ± √11, so its norm has many factors modulo every prime.
    let swinnerton_dyer = "x^32 - 448x^30 + 84864x^28 - 9028096x^26 + 602397952x^24 \
        - 26625650688x^22 + 801918722048x^20 - 16665641517056x^18 + 239210760462336x^16 \
        - 2349014746136576x^14 + 15459151516270592x^12 - 65892492886671360x^10 \
        + 172580952324702208x^8 - 255690851718529024x^6 + 183876928237731840x^4 \
        - 44660812492570624x^2 + 2000989041197056";
    for (name, f) in
        [("x^32 - a", "x^32 - a"), ("x^32 + 1", "x^32 + 1"), ("Swinnerton-Dyer", swinnerton_dyer)]
    {
        let f = field.parse_poly(f).unwrap();
        let found = time(&format!("  {name}"), 1, || f.factor().unwrap());
        assert_eq!(found.expand(), f);
    }
}

fn main() {
    let rng = &mut rng(0);
    let field = prime(rng, 1024);
    let ring = BigModulus::new(prime(rng, 512).value() * prime(rng, 512).value()).unwrap();
    gcd("A gcd of degree 2049 modulo a prime of 1024 bits", |n| field.element(n));
    gcd("The same modulo a product of two primes", |n| ring.element(n));
    for modulus in ["x^8 - x - 1", "x^8 + 1", "x^8 - 40x^6 + 352x^4 - 960x^2 + 576"] {
        factors(modulus);
    }
}
