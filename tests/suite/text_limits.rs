//! The limits on what a text may ask for follow the true size of its result.

use crate::text::{fault_position, q, read};
use ark_bn254::Fr;
use cyclotome::{
    BigModulus, BigPrimeModulus, Error, F998244353 as F, Fp32, MAX_PARSED_DEGREE, Poly, Ring,
    Series,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

#[test]
fn a_huge_exponent_or_deep_nesting_is_refused() {
    let limit = MAX_PARSED_DEGREE;
    for (text, position) in [
        (format!("x^{}", limit + 1), 2),
        (format!("x^{limit}*x"), 11),
        (format!("x^{limit} + x^{}", "9".repeat(99)), 15),
        ("1 + (x^9999)^9999".into(), 4),
        (format!("x{}", "⁹".repeat(30)), 1),
    ] {
        assert_eq!(text.parse::<Poly<Fr>>(), Err(Error::ExponentTooLarge { position, limit }));
    }
    assert_eq!(read::<F>(&format!("x^{limit}")).len(), limit + 1);
    assert_eq!(
        fault_position::<i64>(&format!("{}1{}", "(".repeat(99_999), ")".repeat(99_999))),
        16
    );
}

#[test]
fn a_few_bytes_cannot_ask_for_a_huge_expansion() {
    let doubling: String = (0..24).map(|k| format!("(1 + x^{})", 1 << k)).collect();
    for text in ["(x+1)^16000000", "((2^9999)^9999)^9999", "1e999999999", &doubling] {
        assert!(fault_position::<BigInt>(text) < text.len());
        assert!(fault_position::<BigRational>(text) < text.len());
    }
    assert_eq!(fault_position::<F>("(x+1)^16000000"), 0);
    let [low, high] = [1, 4000].map(|step| (0..4000).map(move |k| format!("x^{}", k * step)));
    let [low, high] = [low, high].map(|terms| Vec::from_iter(terms).join("+"));
    assert!(matches!(format!("({low})({high})").parse::<Poly<Fr>>(), Err(Error::Syntax { .. })));
    assert_eq!(fault_position::<f64>("(x+1)^99999"), 0);
    assert_eq!(fault_position::<BigRational>("(2/3)^999999"), 0);
    assert_eq!(fault_position::<Poly<i64>>("(x + y^9999)^999"), 0);
    assert_eq!(fault_position::<i64>(&"{".repeat(99_999)), 100);
}

#[test]
fn a_long_modulus_counts_in_the_size_of_a_text() {
    let ring = BigModulus::new((BigUint::from(1_u8) << 4096) - 1_u8).unwrap();
    for text in ["x^16777216", "(x + 1)^1000000"] {
        assert!(matches!(ring.parse_poly(text), Err(Error::Syntax { .. })), "{text}");
    }
    assert!(ring.parse_series("O(x^16777216)").is_err());
}

#[test]
fn many_coefficients_share_one_limit() {
    let text = Vec::from_iter((0..40).map(|k| format!("(y + 1)^999999*x^{k}"))).join(" + ");
    assert!(fault_position::<Poly<BigInt>>(&text) < text.len());
    let parts = Vec::from_iter((0..100).map(|k| format!("x^{k}/(3^9999 + {k})")));
    assert!(fault_position::<BigRational>(&format!("({})^2", parts.join(" + "))) == 0);
}

#[test]
fn a_power_in_a_finite_ring_does_not_grow() {
    let field = BigPrimeModulus::new((BigUint::from(1_u8) << 255) - 19_u8).unwrap();
    let power = field.parse_poly("(x + 1)^10000").unwrap();
    assert_eq!(power.evaluate(&field.element(2)), field.element(3).power(10_000));
    assert_eq!(field.parse_poly("3^16000000").unwrap()[0], field.element(3).power(16_000_000));
}

#[test]
fn what_cancels_costs_nothing() {
    assert_eq!(read::<BigInt>("(x + 1 - x)^16000000 - (-1)^16000001"), [BigInt::from(2)]);
    let frobenius = read::<Fp32<7>>("(x + 1)^(7^5)");
    assert_eq!(Poly::new(frobenius).to_string(), "x^16807 + 1");
    let series = "(1 + x)^16000000 + O(x^2)".parse();
    assert_eq!(series, Ok(Series::<BigInt>::from_ints([1, 16_000_000], 2)));
}

#[test]
fn a_product_of_many_factors_reads_back() {
    let f = Poly::from_roots(&Vec::from_iter((1..=150).map(|k| q(1, k))));
    assert_eq!(f.factor().unwrap().to_string().parse(), Ok(f));
    let roots = Vec::from_iter((0..20_000).map(F::from_int));
    let text = Vec::from_iter(roots.iter().map(|root| format!("(x - {root})"))).join(" * ");
    assert_eq!(text.parse(), Ok(Poly::from_roots(&roots)));
}
