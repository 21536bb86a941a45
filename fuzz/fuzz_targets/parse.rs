//! No text causes a panic, a fault's position lies in the text, a result reads back, and the
//! rings agree.
#![no_main]

use cyclotome::{
    Complex, DynFp, Error, Fp32, Laurent, Modulus, Poly, PolyModulus, Result, Ring, Series,
    SparsePoly,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use std::{fmt::Display, str::FromStr};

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

fn check_sparse<R: Ring + Display + FromStr>(text: &str) {
    match text.parse::<SparsePoly<R>>() {
        Ok(poly) => {
            let (written, names) = (poly.to_string(), Vec::from_iter(poly.variables()));
            for again in [written.parse(), SparsePoly::parse_in(&written, &names)] {
                let again = again.expect("what `Display` writes must be readable");
                assert!(again == poly || written.contains("NaN"), "{written}");
            }
        }
        Err(Error::Syntax { position, .. }) => assert!(text.is_char_boundary(position)),
        Err(Error::DegreeTooLarge { .. }) => {}
        Err(other) => panic!("{other}"),
    }
}

/// A sparse polynomial in `x` alone has the terms of the dense one.
fn compare_sparse(text: &str) {
    let (Ok(dense), Ok(sparse)) =
        (text.parse::<Poly<BigInt>>(), SparsePoly::<BigInt>::parse_in(text, &["x"]))
    else {
        return;
    };
    let terms = dense.coeffs().iter().enumerate().map(|(k, c)| ([k as u64], c.clone()));
    assert_eq!(SparsePoly::from_terms(&["x"], terms), Ok(sparse));
}

/// Tells whether the text may ask for an expansion that is too large for a quick run.
fn is_slow(text: &str) -> bool {
    const MARKS: [char; 8] = ['^', 'e', 'E', 'd', 'D', 'f', 'b', '>'];
    let text = text.replace("**", "^").replace('ˆ', "^");
    // Powers of a variable do not compound, so a long sum of them is quick.
    let (mut degree, mut product) = (1.0_f64, 1.0);
    for ((at, mark), rest) in text.match_indices(MARKS).zip(text.split(MARKS).skip(1)) {
        let digits = rest.split(|c: char| !c.is_ascii_digit()).find(|n| !n.is_empty());
        let exponent = digits.and_then(|digits| digits.parse().ok()).unwrap_or(1.0_f64).max(1.0);
        let is_plain = mark == "^" && text[..at].ends_with(['x', 'y', 'z']);
        // Past these, a power is refused at once or is one sparse term.
        if exponent > if is_plain { cyclotome::MAX_PARSED_DEGREE as f64 } else { 1e12 } {
            continue;
        } else if is_plain {
            degree = degree.max(exponent);
        } else {
            product *= exponent;
        }
    }
    let superscripts = text.chars().filter(|c| c.is_numeric() && !c.is_ascii()).count();
    let is_computed = text.contains("^(") || text.contains("^{");
    let most = if is_computed { 24.0 } else { 200.0 };
    product * degree.sqrt() >= most || degree * product > 400.0 || superscripts > 2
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

/// A power of the generator is the same whether the ring or a remainder reduces it.
fn check_quotient<R: Ring + Display + FromStr>(text: &str) {
    let ring = PolyModulus::new(Poly::<R>::from_ints([-2, 0, 1])).unwrap();
    check(text, |text| ring.parse_poly(text));
    if let (Ok(element), Ok(poly)) = (ring.parse_element(text), text.parse::<Poly<R>>())
        && let (true, Ok(remainder)) = (R::EXACT, poly.checked_rem(ring.poly()))
    {
        assert_eq!(*element.value(), remainder);
    }
}

/// Parentheses do not change which variable a name stands for.
fn compare_depths(text: &str) {
    let Ok(plain) = format!("0 + ({text})").parse::<Poly<Poly<i32>>>() else { return };
    if let Ok(bare) = text.parse::<Poly<Poly<i32>>>() {
        assert_eq!(bare, plain);
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if is_slow(text) {
        return;
    }
    compare(text);
    compare_depths(text);
    compare_sparse(text);
    check_sparse::<i32>(text);
    check_sparse::<BigRational>(text);
    check_sparse::<Complex<f64>>(text);
    check_sparse::<cyclotome::Goldilocks2>(text);
    check::<SparsePoly<Fp32<97>>>(text, str::parse);
    check_quotient::<i32>(text);
    check_quotient::<f32>(text);
    check_quotient::<BigRational>(text);
    check_quotient::<Fp32<97>>(text);
    if let Ok(series) = text.parse::<Series<Poly<i32>>>() {
        assert_eq!(series.to_string().parse(), Ok(series));
    }
    if let Ok(series) = text.parse::<Laurent<Fp32<97>>>() {
        assert_eq!(series.to_string().parse().as_ref(), Ok(&series));
        if let Ok(plain) = text.parse::<Series<Fp32<97>>>() {
            assert_eq!(series, plain.into());
        }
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
