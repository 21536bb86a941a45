//! Floats just past each guard that turns a fast method away. Its noise would drown small terms.

use common::precise::{Precise, relative_error, widen};
use cyclotome::{Poly, Series, reference};

#[track_caller]
fn assert_each_term_is_accurate(found: &[f64], truth: &[Precise]) {
    assert_eq!(found.len(), truth.len());
    for (k, (&found, &truth)) in found.iter().zip(truth).enumerate() {
        let error = relative_error(&[found], &[truth]);
        assert!(error < 5e-14, "term {k} is off by {error:e}");
    }
}

fn precise(f: &Series<f64>) -> Series<Precise> {
    widen(f.coeffs()).into_iter().collect()
}

#[test]
fn an_exponential_that_magnifies_noise_keeps_its_small_terms() {
    // ‖f‖·‖exp f‖·‖exp −f‖ is about 105, and no two of the factors reach the limit of 64.
    let mut terms = Vec::from_iter((0..700).map(|k| 0.001 * 0.75f64.powi(k)));
    terms[..2].copy_from_slice(&[0.0, 2.7]);
    let f = Series::new(terms, 700);
    let truth = reference::series_exp(&precise(&f)).unwrap();
    assert_each_term_is_accurate(f.exp().unwrap().coeffs(), truth.coeffs());
}

#[test]
fn a_product_of_growing_series_keeps_its_first_terms() {
    // The noise of an FFT would be about 42 times the rounding of the sums. The limit is 32.
    let f: Series<f64> = (0..1000).map(|k| 1.00526f64.powi(k)).collect();
    let truth = reference::series_mul(&precise(&f), &precise(&f));
    assert_each_term_is_accurate((&f * &f).coeffs(), truth.coeffs());
}

#[test]
fn a_small_remainder_is_not_mixed_with_the_top_of_a_large_dividend() {
    let a: Poly<f64> = (0..1300).map(|k| 1.1f64.powi(k)).collect();
    let b: Poly<f64> = (0..=600).map(|k| if k == 600 { 1.0 } else { 1e-100 }).collect();
    let [wide_a, wide_b] = [&a, &b].map(|f| Poly::new(widen(f.coeffs())));
    let (_, truth) = reference::div_rem(&wide_a, &wide_b).unwrap();
    assert_each_term_is_accurate((&a % &b).coeffs(), truth.coeffs());
}
