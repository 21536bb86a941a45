//! No text causes a panic, a fault's position lies in the text, and a result reads back.
#![no_main]

use cyclotome::{Complex, DynFp, Error, Fp32, Modulus, Poly, Result, Ring};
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

/// Tells whether the text may name a degree that is allowed, but too large for a quick run.
fn is_slow(text: &str) -> bool {
    let pieces = text.split(|c: char| !c.is_numeric());
    pieces
        .map(|digits| digits.trim_start_matches(['0', '⁰']).chars().count())
        .any(|len| (5..=8).contains(&len))
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if is_slow(text) {
        return;
    }
    check::<i32>(text, str::parse);
    check::<Fp32<97>>(text, str::parse);
    check::<ark_bn254::Fr>(text, str::parse);
    // `Display` does not write a run-time modulus, so that modulus reads the text back.
    if let Ok(poly) = text.parse::<Poly<DynFp>>()
        && let Some(modulus) = poly.coeffs().iter().find_map(|c| c.modulus())
    {
        assert_eq!(modulus.parse_poly(&poly.to_string()), Ok(poly));
    }
    check::<f32>(text, str::parse);
    check::<Complex<f64>>(text, str::parse);
    check::<Poly<Fp32<97>>>(text, str::parse);
    check(text, |text| Modulus::new(u64::MAX)?.parse_poly(text));
});
