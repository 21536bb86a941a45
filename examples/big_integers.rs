//! Multiplies two integers of ten million bits with `convolve`, and checks against num-bigint.
//!
//! An integer is a polynomial in its base. The product of two such polynomials is exact over
//! `i128`, and carrying turns its coefficients back into digits.

use cyclotome::convolve;
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use std::time::Instant;

const BITS: usize = 10_000_000;

/// Multiplies two numbers whose digits, in base 2^32, run from low to high.
fn multiply(a: &[u32], b: &[u32]) -> Vec<u32> {
    let widen = |digits: &[u32]| digits.iter().map(|&digit| i128::from(digit)).collect::<Vec<_>>();
    let columns = convolve(&widen(a), &widen(b));
    let mut carry = 0;
    let digits = columns.into_iter().chain([0]).map(|column| {
        let sum = column + carry;
        carry = sum >> u32::BITS;
        sum as u32
    });
    digits.collect()
}

fn main() {
    let mut rng = StdRng::seed_from_u64(1971);
    let mut number = || (0..BITS / 32).map(|_| rng.random()).collect::<Vec<u32>>();
    let (a, b) = (number(), number());

    let start = Instant::now();
    let product = multiply(&a, &b);
    println!("convolve:   {BITS} by {BITS} bits in {:.2?}", start.elapsed());

    let (a, b, start) = (BigUint::new(a), BigUint::new(b), Instant::now());
    let expected = a * b;
    println!("num-bigint: {BITS} by {BITS} bits in {:.2?}", start.elapsed());

    assert!(BigUint::new(product) == expected, "the products differ");
    println!("the products agree");
}
