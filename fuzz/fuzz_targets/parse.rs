//! No text causes a panic, a fault's position lies in the text, a result reads back, and the
//! rings agree.
#![no_main]

use cyclotome::{Complex, DynFp, Error, Fp32, Modulus, Poly, Result, Ring, Series};
use num_bigint::BigInt;
use num_rational::BigRational;
use std::fmt::Display;

fn check<R: Ring + Display>(text: &str, read: impl Fn(&str) -> Result<Poly<R>>) {
    match read(text) {
        Ok(poly) => {
            let written = poly.to_string();
            let again = read(&written).expect("what `Display` writes must be readable");
            // NaN differs from itself.
            assert!(again == poly || written.contains("NaN"), "{written}");
        }
        Err(Error::Syntax { position, .. } | Error::ExponentTooLarge { position, .. }) => {
            assert!(text.is_char_boundary(position));
        }
        Err(other) => panic!("{other}"),
    }
}

/// Tells whether the text may ask for an expansion that is allowed, but too large for a quick run.
fn is_slow(text: &str) -> bool {
    let exponents = text.split(['^', '*']).skip(1).map(|rest| {
        let mut numbers = rest.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty());
        numbers.next().map_or(1.0, |digits| digits.parse().unwrap_or(1.0_f64).max(1.0))
    });
    let superscripts = text.chars().filter(|c| c.is_numeric() && !c.is_ascii()).count();
    (200.0..1e9).contains(&exponents.product::<f64>()) || superscripts > 2
}

/// Expansion commutes with the maps from the integers to the fractions and to a prime field.
fn compare(text: &str) {
    let Ok(exact) = text.parse::<Poly<BigInt>>() else { return };
    let written = exact.to_string();
    if let Ok(narrow) = text.parse::<Poly<i32>>() {
        assert_eq!(narrow.to_string(), written);
    }
    if let Ok(fractions) = text.parse::<Poly<BigRational>>() {
        assert_eq!(fractions.to_string(), written);
    }
    if let Ok(residues) = text.parse::<Poly<Fp32<97>>>() {
        assert_eq!(written.parse(), Ok(residues));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if is_slow(text) {
        return;
    }
    compare(text);
    if let Ok(series) = text.parse::<Series<Poly<i32>>>() {
        assert_eq!(series.to_string().parse(), Ok(series));
    }
    check::<i32>(text, str::parse);
    check::<BigRational>(text, str::parse);
    check::<Fp32<97>>(text, str::parse);
    check::<ark_bn254::Fr>(text, str::parse);
    // `Display` does not write a run-time modulus, so that modulus reads the text back.
    if let Ok(poly) = text.parse::<Poly<DynFp>>()
        && let Some(modulus) = poly.coeffs().iter().find_map(|c| c.modulus())
    {
        assert_eq!(modulus.parse_poly(&poly.to_string()), Ok(poly));
    }
    check::<cyclotome::Binary8>(text, str::parse);
    check::<cyclotome::Goldilocks2>(text, str::parse);
    check::<f32>(text, str::parse);
    check::<Complex<f64>>(text, str::parse);
    check::<Poly<Fp32<97>>>(text, str::parse);
    check::<Poly<Poly<i32>>>(text, str::parse);
    drop(text.parse::<Poly<Poly<DynFp>>>());
    check(text, |text| Modulus::new(u64::MAX)?.parse_poly(text));
});
