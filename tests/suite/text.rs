//! Polynomials as text. What `Display` writes is a permanent format, so it is pinned here.

use crate::common::{Sample, poly, rng};
use ark_bn254::Fr;
use cyclotome::{
    Ark, Complex, DynFp, DynZn, Error, Fp32, Goldilocks, MAX_PARSED_DEGREE, Modulus, Poly,
    PrimeModulus, Ring, Zn,
};
use proptest::prelude::*;
use std::{fmt::Display, num::Wrapping, str::FromStr};

fn read<R: Ring + FromStr>(text: &str) -> Vec<R> {
    text.parse::<Poly<R>>().unwrap_or_else(|error| panic!("{text:?}: {error}")).into_coeffs()
}

#[track_caller]
fn is_written<R: Ring + Display + FromStr>(coeffs: &[R], text: &str) {
    assert_eq!(Poly::new(coeffs.to_vec()).to_string(), text);
    assert_eq!(read::<R>(text), coeffs);
}

fn fault_position<R: Ring + FromStr>(text: &str) -> usize {
    match text.parse::<Poly<R>>() {
        Err(Error::Syntax { position, .. }) => position,
        other => panic!("{text:?} gave {other:?}"),
    }
}

#[test]
fn integers_are_written_from_the_top_with_their_signs() {
    is_written::<i64>(&[], "0");
    is_written(&[1], "1");
    is_written(&[-1], "-1");
    is_written(&[0, 1], "x");
    is_written(&[9, -10, 7, 6], "6x^3 + 7x^2 - 10x + 9");
    is_written(&[-1, 1, 0, -1, -1], "-x^4 - x^3 + x - 1");
    is_written(&[i32::MIN, i32::MAX, i32::MIN], "-2147483648x^2 + 2147483647x - 2147483648");
}

#[test]
fn residues_are_written_as_their_representatives() {
    is_written(Poly::<Fp32<97>>::from_ints([-1, 0, 1]).coeffs(), "x^2 + 96");
    let minus_one = "21888242871839275222246405745257275088548364400416034343698204186575808495616";
    is_written(&[Fr::from(2), Fr::from(-1)], &format!("{minus_one}x + 2"));
}

#[test]
fn floats_are_written_in_full_and_complex_numbers_in_parentheses() {
    is_written(&[0.1, -1.0, 1e-7], "0.0000001x^2 - x + 0.1");
    is_written(&[f64::NEG_INFINITY, f64::INFINITY], "(inf)x + (-inf)");
    assert!(read::<f64>(&Poly::new(vec![f64::NAN]).to_string())[0].is_nan());
    let z = Complex::new;
    is_written(&[z(-1.5, 0.0), z(1.0, 0.0), z(0.0, -2.0)], "(0-2i)x^2 + x + (-1.5+0i)");
}

#[test]
#[cfg(feature = "bigint")]
fn fractions_are_set_apart_from_the_variable() {
    let q = |top: i32, bottom: i32| num_rational::BigRational::new(top.into(), bottom.into());
    is_written(&[q(-1, 3), q(-1, 2), q(4, 1), q(2, 3)], "(2/3)x^3 + 4x^2 - (1/2)x - 1/3");
    assert_eq!(read::<num_rational::BigRational>("3*x**2/4 - x/2"), [q(0, 1), q(-1, 2), q(3, 4)]);
}

#[test]
fn nested_polynomials_have_a_variable_each() {
    let inner = |coeffs: &[i64]| Poly::new(coeffs.to_vec());
    let nested = [inner(&[0, -1]), inner(&[-3]), inner(&[1, 1])];
    is_written(&nested, "(y + 1)x^2 - 3x + (-y)");
    is_written(&[Poly::x(), Poly::constant(inner(&[1, 2]))], "((2z + 1))x + (y)");
}

#[test]
fn precision_goes_to_the_coefficients_and_width_to_the_whole() {
    let p = Poly::new(vec![-1234.5678, 0.25]);
    assert_eq!(format!("{p:.1}"), "0.2x - 1234.6");
    assert_eq!(format!("{p:.1e}"), "2.5e-1x - 1.2e3");
    assert_eq!(format!("[{p:15.1}] [{p:<15.1}]"), "[  0.2x - 1234.6] [0.2x - 1234.6  ]");
    assert_eq!(format!("{p:y^16.1}"), "y0.2x - 1234.6yy");
}

#[test]
fn what_is_written_reads_back_over_every_ring() {
    fn reads_back<R: Sample + Display>(read: impl Fn(&str) -> cyclotome::Result<Poly<R>>) {
        for len in 0..30 {
            let p = poly::<R>(&mut rng(len as u64), len);
            assert_eq!(read(&p.to_string()), Ok(p));
        }
    }
    reads_back::<Fp32<2>>(str::parse);
    reads_back::<Goldilocks>(str::parse);
    reads_back::<Zn<{ u64::MAX }>>(str::parse);
    reads_back::<Fr>(str::parse);
    reads_back::<i128>(str::parse);
    reads_back::<f32>(str::parse);
    reads_back::<Complex<f64>>(str::parse);
    reads_back::<DynFp>(|text| PrimeModulus::new(998_244_353)?.parse_poly(text));
    reads_back::<DynZn>(|text| Modulus::new(10_u64.pow(18))?.parse_poly(text));
    reads_back(|text| Poly::parse_with(text, |number| number.parse::<u64>().ok().map(Wrapping)));
}

#[test]
fn wrapped_fields_and_towers_read_back() {
    use ark_bn254::{Fq2, Fq12};
    let u = Ark(Fq2::new(3.into(), 4.into()));
    is_written(&[Ark::from_int(0), u], "(QuadExtField(3 + 4 * u))x");
    assert_eq!(read::<Ark<Fq2>>("x - 2"), [-2, 1].map(Ark::from_int));
    assert!("QuadExtField(3 - 4 * u)".parse::<Ark<Fq2>>().is_err());
    let tower = Ark(crate::common::ark_element::<Fq12>(&mut rng(1)));
    assert_eq!(tower.to_string().parse(), Ok(tower));
    #[cfg(feature = "ff")]
    {
        let p = Poly::<cyclotome::Ff<bls12_381::Scalar>>::from_ints([-1, 0, 7]);
        assert_eq!(p.to_string().parse(), Ok(p));
    }
}

#[test]
fn typed_and_pasted_spellings_are_read() {
    for text in [
        "2x^2-x-1",
        "2*X**2 - X - 1",
        "2x² − x − 1",
        "2 x ^ 2 + -x + (-1)",
        "-1 - x + 2·x²",
        "x^2 - 1 + x*x + x - 2x + 0x^9",
        "+2t^{2} – t^(1) — t⁰",
        "2 \\cdot x^{02} - 1 × x - 1",
        "x^2*2 - x - (3 − 2)",
        "\u{feff} 2\u{a0}𝑥²\r\n\t- 𝑥 - 1\n",
    ] {
        assert_eq!(read::<i64>(text), [-1, -1, 2], "{text}");
    }
    assert_eq!(read::<i64>("x¹² - x^12 + 3"), [3]);
    assert_eq!(read::<f64>("1e-3x^2 - 2.5E+2*x + .5 + 1."), [1.5, -250.0, 0.001]);
    assert_eq!(read::<f64>("x/4 + (1/2)"), [0.5, 0.25]);
    assert_eq!(read::<Fp32<7>>("x/2 - 1/3"), [2, 4].map(Fp32::new));
    let expected = [Complex::new(3.0, -1.0), Complex::new(0.0, 2.0), Complex::new(1.0, 2.0)];
    for text in
        ["(1+2j)*x**2 + 2j*x + (3-1j)", "x**2*(1 + 2*I) + 2*I*x + 3 - I", "(1+2i)x² + 2ix + 3 − i"]
    {
        assert_eq!(read::<Complex<f64>>(text), expected, "{text}");
    }
}

#[test]
fn a_fault_is_reported_where_it_starts() {
    for (text, position) in [
        ("", 0),
        ("  ", 2),
        ("x +", 3),
        ("x + * 2", 4),
        ("x + - - 2", 6),
        ("x^", 2),
        ("x^-1", 2),
        ("x^1.5", 3),
        ("x^2^3", 3),
        ("x^{2", 4),
        ("x2", 1),
        ("xx", 1),
        ("1 000x", 2),
        ("1,5x", 1),
        ("0x1f", 2),
        ("2e", 1),
        ("x + y", 4),
        ("x² + 1.5", 6),
        ("2i", 1),
        ("x/2", 2),
        ("1/x", 2),
        ("(1 + x)(1 - x)", 5),
        ("(1", 2),
        ("()", 1),
        ("1)", 1),
    ] {
        assert_eq!(fault_position::<i64>(text), position, "{text}");
    }
    assert_eq!(fault_position::<Fp32<7>>("x/14"), 2);
    let message = "3x + ?".parse::<Poly<i64>>().unwrap_err().to_string();
    assert_eq!(message, "expected a number or the variable at byte 5");
}

#[test]
fn an_integer_that_does_not_fit_is_an_error() {
    assert_eq!(fault_position::<i32>("x + 2147483648"), 4);
    assert_eq!(fault_position::<i32>("2147483647 + 1"), 13);
    assert_eq!(fault_position::<i32>("65536*65536x"), 6);
    assert_eq!(fault_position::<i32>("-(-2147483648)"), 1);
}

#[test]
fn a_huge_exponent_or_deep_nesting_is_refused() {
    let limit = MAX_PARSED_DEGREE;
    for (text, position) in [
        (format!("x^{}", limit + 1), 2),
        (format!("x^{limit}*x"), 11),
        (format!("x^{limit} + x^{}", "9".repeat(99)), 15),
        (format!("x{}", "⁹".repeat(30)), 1),
    ] {
        assert_eq!(text.parse::<Poly<Fr>>(), Err(Error::ExponentTooLarge { position, limit }));
    }
    assert_eq!(read::<Fp32<3>>(&format!("x^{limit}")).len(), limit + 1);
    assert_eq!(
        fault_position::<i64>(&format!("{}1{}", "(".repeat(99_999), ")".repeat(99_999))),
        16
    );
}

#[test]
fn a_word_is_read_from_any_decimal_integer() {
    let long = "123456789012345678901234567890123456789012345678901234567890";
    let expected: num_bigint::BigUint = long.parse::<num_bigint::BigUint>().unwrap() % u64::MAX;
    assert_eq!(long.parse::<Zn<{ u64::MAX }>>().unwrap().to_string(), expected.to_string());
    assert_eq!(
        ["-0", "+098", "-97", "-1"].map(|text| text.parse().ok()),
        [0, 1, 0, 96].map(|n| Some(Fp32::<97>::new(n)))
    );
    for (text, at) in [("", 0), ("-", 1), ("1.0", 1), (" 1", 0), ("--1", 1), ("12²", 2)] {
        assert!(
            matches!(text.parse::<Goldilocks>(), Err(Error::Syntax { position, .. }) if position == at)
        );
    }
}

#[test]
fn a_run_time_modulus_must_be_named_and_valid() {
    let p = PrimeModulus::new(7).unwrap();
    assert_eq!(format!("{:?}", p.element(3)).parse(), Ok(p.element(3)));
    assert_eq!("3 mod 8".parse::<DynFp>(), Err(Error::NotPrime { modulus: 8 }));
    assert_eq!("3 mod 0".parse::<DynZn>(), Err(Error::ModulusTooSmall { modulus: 0 }));
    assert!(matches!("3".parse::<DynFp>(), Err(Error::Syntax { position: 1, .. })));
    assert_eq!(p.parse_poly("x").unwrap()[1].modulus(), Some(p));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn no_text_causes_a_panic(text in "[-+*/^(){}0-9xyei. −²]{0,12}") {
        match text.parse::<Poly<i32>>() {
            Ok(p) => prop_assert_eq!(p.to_string().parse(), Ok(p)),
            Err(Error::Syntax { position, .. } | Error::ExponentTooLarge { position, .. }) => {
                prop_assert!(text.is_char_boundary(position));
            }
            Err(other) => prop_assert!(false, "{other}"),
        }
    }

    #[test]
    fn any_finite_float_reads_back_in_both_notations(coeffs: [f64; 3]) {
        let p = Poly::new(coeffs.to_vec());
        prop_assert_eq!(p.to_string().parse(), Ok(p.clone()));
        prop_assert_eq!(format!("{p:e}").parse(), Ok(p));
    }
}
