//! The work of `ours.rs`, by ark-poly.

use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use std::time::Instant;

fn main() {
    for len in [1 << 4, 1 << 8, 1 << 14] {
        let poly = |len: i64| {
            DensePolynomial::from_coefficients_vec((1..=len).map(|i| F::from(i * i)).collect())
        };
        let (a, b, start) = (poly(len), poly(len.min(64)), Instant::now());
        for _ in 0..(1 << 14) / len {
            let product = DenseOrSparsePolynomial::from(&a * &(&a + &b));
            let (quotient, _) = product.divide_with_q_and_r(&(&b).into()).unwrap();
            let domain = Radix2EvaluationDomain::<F>::new(2 * len as usize).unwrap();
            let mut values = quotient.coeffs.clone();
            domain.fft_in_place(&mut values);
            domain.ifft_in_place(&mut values);
            assert!(DensePolynomial::from_coefficients_vec(values) == quotient);
        }
        print!("{} ms at {len} terms; ", start.elapsed().as_millis());
    }
}
