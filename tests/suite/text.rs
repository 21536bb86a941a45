//! Polynomials as text. What `Display` writes is a permanent format, so it is pinned here.

use ark_bn254::{Fq2, Fr};
use common::{Sample, poly, rng, vector};
use cyclotome::{
    Ark, Complex, DynFp, DynZn, Error, F998244353 as F, Goldilocks, Modulus, Poly, PrimeModulus,
    Ring, Series, Zn, reference,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::RngExt;
use std::{fmt::Display, str::FromStr};

#[track_caller]
pub fn read<R: Ring + FromStr>(text: &str) -> Vec<R> {
    text.parse::<Poly<R>>().unwrap_or_else(|error| panic!("{text:?}: {error}")).into_coeffs()
}

fn modulo(modulus: u64, text: &str) -> cyclotome::Result<Vec<i128>> {
    let poly = Modulus::new(modulus)?.parse_poly(text)?;
    Ok(poly.coeffs().iter().map(|c| c.value()).collect())
}

pub fn q(top: i32, bottom: i32) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

fn nested(rows: &[&[i64]]) -> Vec<Poly<i64>> {
    rows.iter().map(|row| Poly::new(row.to_vec())).collect()
}

#[track_caller]
fn is_written<R: Ring + Display + FromStr>(coeffs: &[R], text: &str) {
    assert_eq!(Poly::new(coeffs.to_vec()).to_string(), text);
    assert_eq!(read::<R>(text), coeffs);
}

#[track_caller]
pub fn fault_position<R: Ring + FromStr>(text: &str) -> usize {
    match text.parse::<Poly<R>>() {
        Err(Error::Syntax { position, .. }) => position,
        other => panic!("{text:?} gave {other:?}"),
    }
}

#[test]
fn integers_are_written_from_the_top_with_their_signs() {
    is_written::<i64>(&[], "0");
    is_written::<i64>(&[1], "1");
    is_written::<i64>(&[-1], "-1");
    is_written::<i64>(&[0, 1], "x");
    is_written::<i64>(&[9, -10, 7, 6], "6x^3 + 7x^2 - 10x + 9");
    is_written::<i64>(&[-1, 1, 0, -1, -1], "-x^4 - x^3 + x - 1");
    let (min, max) = (i64::MIN, i64::MAX);
    is_written(&[min, max, min], &format!("{min}x^2 + {max}x - 9223372036854775808"));
}

#[test]
fn residues_are_written_as_their_representatives() {
    is_written(Poly::<F>::from_ints([-1, 0, 1]).coeffs(), "x^2 + 998244352");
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
    is_written(&[z(0.0, 0.0), z(f64::INFINITY, 1.0)], "(inf+1i)x");
}

#[test]
fn fractions_are_set_apart_from_the_variable() {
    is_written(&[q(-1, 3), q(-1, 2), q(4, 1), q(2, 3)], "(2/3)x^3 + 4x^2 - (1/2)x - 1/3");
    assert_eq!(read::<BigRational>("3*x**2/4 - x/2"), [q(0, 1), q(-1, 2), q(3, 4)]);
}

#[test]
fn nested_polynomials_have_a_variable_each() {
    is_written(&nested(&[&[0, -1], &[-3], &[1, 1]]), "(y + 1)x^2 - 3x + (-y)");
    is_written(&nested(&[&[1, 1]]), "(y + 1)");
    is_written(&nested(&[&[0, i64::MIN]]), "(-9223372036854775808y)");
    let z = Poly::new(nested(&[&[1, 2]]));
    is_written(&[Poly::x(), z], "((2z + 1))x + (y)");
}

#[test]
fn a_variable_is_itself_wherever_it_stands() {
    for (text, rows) in [
        ("(x+1)*x", &[&[][..], &[1], &[1]][..]),
        ("(x + 1)", &[&[1], &[1]]),
        ("(y + 1)*y", &[&[0, 1, 1]]),
        ("y", &[&[0, 1]]),
        ("y^2 - (x^3 + 7)", &[&[-7, 0, 1], &[], &[], &[-1]]),
        ("y^2 - x^3 - 7", &[&[-7, 0, 1], &[], &[], &[-1]]),
        ("Y^2 - X", &[&[0, 0, 1], &[-1]]),
        ("(x + y)^2", &[&[0, 0, 1], &[0, 2], &[1]]),
        ("(x + y)*y", &[&[0, 0, 1], &[0, 1]]),
        ("y*(x + 1)**2", &[&[0, 1], &[0, 2], &[0, 1]]),
        ("y*x**2 + y + 1", &[&[1, 1], &[], &[0, 1]]),
        ("a*x - 2*a^2", &[&[0, 0, -2], &[0, 1]]),
        ("(x + 2)*y + (3*x)", &[&[0, 2], &[3, 1]]),
        ("(x)x + (y*2^-0)", &[&[0, 1], &[], &[1]]),
        ("f(x, y) = xy + y", &[&[0, 1], &[0, 1]]),
        ("f(y) = y", &[&[0, 1]]),
        ("g(t, s) = (s + 2)*t + (3*s)", &[&[0, 3], &[2, 1]]),
        ("Poly(y, x, domain='ZZ[y]')", &[&[0, 1]]),
        ("Poly(x**2*y + 3, y, x, domain='ZZ')", &[&[3], &[0, 0, 1]]),
        ("Poly(x0*x1**2 + x1, x0, x1, domain='ZZ')", &[&[0, 1], &[0, 0, 1]]),
        (
            r"\operatorname{Poly}{\left( yx^{2} + 1, x, domain=\mathbb{Z}\left[y\right] \right)}",
            &[&[1], &[], &[0, 1]],
        ),
    ] {
        assert_eq!(read::<Poly<i64>>(text), nested(rows), "{text}");
    }
    assert_eq!(fault_position::<Poly<i64>>("(y)x + (z)"), 8);
    assert_eq!(fault_position::<Poly<i64>>("x/y"), 2);
}

#[test]
fn names_that_do_not_settle_the_order_must_be_listed() {
    for (text, position) in [
        ("s*t + s", 2),
        ("(s + 2)*t", 8),
        ("t^2 + 1", 0),
        ("t*y", 0),
        ("x*z", 2),
        ("(x + 2)*X", 8),
        ("y = x^2", 0),
        ("f(y, x) = x*y^2", 2),
    ] {
        assert_eq!(fault_position::<Poly<i64>>(text), position, "{text}");
    }
}

#[test]
fn each_depth_of_a_deep_polynomial_reads_back() {
    type Deep = Poly<Poly<Poly<Poly<Poly<i64>>>>>;
    let linear = Poly::new(vec![1, 2]);
    let deep: Deep =
        Poly::constant(Poly::constant(Poly::constant(Poly::new(vec![Poly::x(), linear]))));
    assert_eq!(deep.to_string(), "((((2w + 1)w + (w))))");
    assert_eq!(deep.to_string().parse(), Ok(deep));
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
    reads_back::<F>(str::parse);
    reads_back::<Fr>(str::parse);
    reads_back::<Complex<f64>>(str::parse);
    reads_back::<BigInt>(str::parse);
    reads_back::<Poly<i64>>(str::parse);
    reads_back::<DynFp>(|text| PrimeModulus::new(998_244_353)?.parse_poly(text));
    reads_back::<DynZn>(|text| Modulus::new(10_u64.pow(18))?.parse_poly(text));
    assert_eq!(modulo(2, "x^2 + 3x + 2"), Ok(vec![0, 1, 1]));
    assert_eq!(modulo(u64::MAX, "-1"), Ok(vec![i128::from(u64::MAX) - 1]));
}

#[test]
fn a_ring_reads_its_own_constants_first() {
    let byte = |text: &str| if text == "x + 1" { Some(3) } else { text.parse::<i64>().ok() };
    assert_eq!(Poly::parse_with("(x + 1)x + (x + 2)", byte).unwrap().coeffs(), [2, 4]);
}

#[test]
fn wrapped_fields_and_towers_read_back() {
    let u = Fq2::new(3.into(), 4.into());
    let written = Poly::new(vec![Fq2::from(0), u]).to_string();
    assert_eq!(written, "(QuadExtField(3 + 4 * u))x");
    let element = |text: &str| text.parse().ok().map(|Ark(x)| x);
    let poly = Poly::parse_with(&format!("{written} - 2"), element);
    assert_eq!(poly, Ok(Poly::new(vec![Fq2::from(-2), u])));
    assert!("QuadExtField(3 - 4 * u)".parse::<Ark<Fq2>>().is_err());
    let tower = Ark(common::ark_element::<ark_bn254::Fq12>(&mut rng(1)));
    assert_eq!(tower.to_string().parse(), Ok(tower));
    #[cfg(feature = "ff")]
    {
        let minus_one = cyclotome::Ff(-bls12_381::Scalar::one());
        assert_eq!([minus_one.to_string().parse(), "-1".parse()], [Ok(minus_one), Ok(minus_one)]);
    }
}

#[test]
fn a_small_ark_field_reads_integers_of_any_length() {
    use common::rings::SmallBabyBear;
    let rest = u32::try_from(BigInt::from(10).pow(40) % 2_013_265_921).unwrap();
    let text = format!("007x + 1{}", "0".repeat(40));
    assert_eq!(read::<SmallBabyBear>(&text), [rest, 7].map(SmallBabyBear::from));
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
    assert_eq!(modulo(7, "x/2 - 1/3"), Ok(vec![2, 4]));
    let expected = [Complex::new(3.0, -1.0), Complex::new(0.0, 2.0), Complex::new(1.0, 2.0)];
    for text in [
        "(1+2j)*x**2 + 2j*x + (3-1j)",
        "x**2*(1 + 2*I) + 2*I*x + 3 - I",
        "(1+2i)x² + 2ix + 3 − i",
        "Polynomial(3.0 - 1.0im + 2im*x + (1.0 + 2.0im)*x^2)",
        "(3 - I) + 2 I x + (1 + 2 I) x^2",
        r"\left(1 + 2 i\right) x^{2} - \frac{2 x}{i} + 3 - i",
    ] {
        assert_eq!(read::<Complex<f64>>(text), expected, "{text}");
    }
}

#[test]
fn what_other_systems_print_is_read() {
    for text in [
        "Poly(2/3*x**2 - 2/3, x, domain='QQ')",
        "2*(x - 1)*(x + 1)/3",
        "(2/3) * (x - 1) * (x + 1)",
        "2/3 (-1 + x) (1 + x)",
        "(2*(-1 + x^2))/3",
        "Polynomial(-2//3 + 2//3*x^2)",
        "2 // 3 * (x - 1) .^ 2 + 4 * (x - 1) / 3",
        "2*theta**2/3 - 2*3^-1",
        r"\frac{2 \left(x_{1} - 1\right) \left(x_{1} + 1\right)}{3}",
        r"$\frac{2}{3} \, {\left(\lambda + 1\right)} {\left(\lambda - 1\right)}$",
        r"\operatorname{Poly}{\left( \frac{2}{3} x^{2} -  \frac{2}{3}, x, domain=\mathbb{Q} \right)}",
    ] {
        assert_eq!(read::<BigRational>(text), [q(-2, 3), q(0, 1), q(2, 3)], "{text}");
    }
    for text in [
        "1.1e-7*x + 1.0e+22",
        "1.1*^-7 x + 1.`20.*^22",
        "1.1000000000 E-7*x + 1.0000000000 E22",
        r"1.1 \cdot 10^{-7} x + 1.0 \times 10^{22}",
        "1.1×10⁻⁷ x + 10^22",
    ] {
        assert_eq!(read::<f64>(text), [1e22, 1.1e-7], "{text}");
    }
    assert_eq!(read::<i64>("1.2e3x - 2^8"), [-256, 1200]);
    assert_eq!(read::<Complex<f64>>("3.0 - 4.0im"), [Complex::new(3.0, -4.0)]);
    assert_eq!(read::<Complex<f64>>("1.0 + Inf*im"), [Complex::new(1.0, f64::INFINITY)]);
}

#[test]
fn a_command_of_latex_needs_no_sign_of_multiplication_before_it() {
    assert_eq!(read::<i64>(r"2\theta"), [0, 2]);
    assert_eq!(read::<i64>(r"x\frac{6}{2}"), [0, 3]);
}

#[test]
fn a_named_modulus_must_be_the_rings() {
    let seven = PrimeModulus::new(7).unwrap();
    for text in [
        "Mod(1, 7)*x^2 + Mod(5, 7)",
        "12 + Mod(1, 7)*x^2",
        "Poly(x**2 - 2, x, modulus=7)",
        "Poly(x**2 - 2, x, domain='GF(7)')",
        "1 mod 7*x**2 + 5 mod 7",
        r"\operatorname{Poly}{\left( x^{2} - 2, x, domain=\mathbb{F}_{7} \right)}",
    ] {
        assert_eq!(modulo(7, text), Ok(vec![5, 0, 1]), "{text}");
        assert!(modulo(5, text).is_err() && modulo(14, text).is_err(), "{text}");
        assert!(text.parse::<Poly<i64>>().is_err(), "{text}");
        let found = read::<DynFp>(text);
        assert_eq!((found[0].modulus(), found), (Some(seven), seven.elements([5, 0, 1])));
    }
    assert!(modulo(7, "Mod(1, 14)").is_err());
    assert_eq!(fault_position::<DynFp>("Mod(1, 7)*x + Mod(1, 5)"), 21);
    assert_eq!(fault_position::<DynFp>("(x + x)^100"), 0);
}

#[test]
fn an_expansion_matches_the_schoolbooks() {
    let mut rng = rng(1);
    for len in [1, 3, 40] {
        let [a, b] = [(); 2].map(|()| poly::<F>(&mut rng, len));
        let square = reference::convolve(a.coeffs(), a.coeffs());
        assert_eq!(read::<F>(&format!("({a})^2 ({b})")), reference::convolve(&square, b.coeffs()));
    }
    let binomial = "90548514656103281165404177077484163874504589675413336841320";
    assert_eq!(read::<BigInt>("(x + 1)^200")[100].to_string(), binomial);
    assert_eq!(read::<f64>("(x + 1)^200")[..2], [1.0, 200.0]);
    assert_eq!(read::<f64>("(x^9999 + 1)^100").len(), 999_901);
    let horner = format!("{}1{}", "1 + x*(".repeat(100), ")".repeat(100));
    assert_eq!(read::<i64>(&horner), [1; 101]);
}

#[test]
fn division_divides() {
    assert_eq!(read::<f64>("(49x + 3*49)/49 + 1e-310x^2/1e-310"), [3.0, 1.0, 1.0]);
    assert_eq!(fault_position::<i64>("(x^2 + x)/2"), 10);
    assert_eq!(fault_position::<f64>("x/(1 - 1)"), 2);
}

#[test]
fn a_series_reads_back_with_its_precision() {
    for precision in 0..9 {
        for len in 0..4 {
            let series = Series::new(vector::<Poly<i64>>(&mut rng(len as u64), len), precision);
            assert_eq!(series.to_string().parse(), Ok(series));
        }
    }
    for text in [
        "1 - x/2 + O(x**3)",
        "1 - 1/2*t + t^7 + O(t^3)",
        "1 - x/2 + O[x]^3",
        r"1 - \frac{x}{2} + O\left(x^{3}\right)",
    ] {
        assert_eq!(text.parse(), Ok(Series::new(vec![q(1, 1), q(-1, 2)], 3)), "{text}");
    }
    for text in ["1 + x", "x + O(y^2)", "O(x) + O(x^2)", "x*O(x)", "1 + O(x^99999999)"] {
        assert!(text.parse::<Series<BigRational>>().is_err(), "{text}");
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
        ("(x + 1)^-1", 8),
        ("(x + 1)2", 7),
        ("9^9^9", 3),
        ("6/2(1 + 2)", 3),
        ("f(2)", 1),
        ("2pi", 2),
        (r"2 \frac{4}{2}", 2),
        ("2im^2", 1),
        ("1 + O(x^2)", 4),
        ("Poly(y, x)", 5),
        ("(1", 2),
        ("()", 1),
        ("1)", 1),
    ] {
        assert_eq!(fault_position::<i64>(text), position, "{text}");
    }
    assert_eq!("6/2(x + 2)".parse(), Ok(Poly::new(vec![6i64, 3])));
    assert_eq!("2(1 + 2)".parse(), Ok(Poly::new(vec![6i64])));
    assert!(matches!(modulo(7, "x/14"), Err(Error::Syntax { position: 2, .. })));
    let message = "3x + ?".parse::<Poly<i64>>().unwrap_err().to_string();
    assert_eq!(message, "expected a number or the variable at byte 5");
}

#[test]
fn an_integer_that_does_not_fit_is_an_error() {
    assert_eq!(fault_position::<i64>("x + 9223372036854775808"), 4);
    assert_eq!(fault_position::<i64>("9223372036854775807 + 1"), 22);
    assert_eq!(fault_position::<i64>("4294967296*4294967296x"), 11);
    assert_eq!(fault_position::<i64>("-(-9223372036854775808)"), 1);
    assert_eq!(fault_position::<i64>("1 + (x + 1)^67"), 4);
    assert_eq!(read::<i64>("(x + 1)^66")[33], 7_219_428_434_016_265_740);
}

#[test]
fn a_word_is_read_from_any_decimal_integer() {
    let long = "123456789012345678901234567890123456789012345678901234567890";
    let expected: num_bigint::BigUint = long.parse::<num_bigint::BigUint>().unwrap() % u64::MAX;
    assert_eq!(long.parse::<Zn<{ u64::MAX }>>().unwrap().to_string(), expected.to_string());
    assert_eq!(
        ["-0", "+098", "-97", "-1"].map(|text| text.parse().ok()),
        [0, 1, 0, 96].map(|n| Some(cyclotome::Fp32::<97>::new(n)))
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

#[test]
fn no_text_causes_a_panic() {
    let tokens: Vec<_> =
        r"- + * / ^ ( ( ) ) { } 0 1 2 9 x x y e i . − ² , \frac Mod( O( im".split(' ').collect();
    let mut rng = rng(1);
    for _ in 0..20_000 {
        let len = rng.random_range(0..9);
        let text: String = (0..len).map(|_| tokens[rng.random_range(0..tokens.len())]).collect();
        match text.parse::<Poly<Poly<i64>>>() {
            Ok(p) => assert_eq!(p.to_string().parse(), Ok(p), "{text}"),
            Err(Error::Syntax { position, .. } | Error::ExponentTooLarge { position, .. }) => {
                assert!(text.is_char_boundary(position), "{text}");
            }
            Err(other) => panic!("{text}: {other}"),
        }
    }
}

#[test]
fn any_float_reads_back_in_both_notations() {
    let mut rng = rng(1);
    for _ in 0..2000 {
        let floats = [(); 3].map(|()| f64::from_bits(rng.random()));
        let p: Poly<f64> = floats.into_iter().filter(|x| !x.is_nan()).collect();
        assert_eq!(p.to_string().parse(), Ok(p.clone()));
        assert_eq!(format!("{p:e}").parse(), Ok(p));
    }
}

#[test]
fn text_that_is_zero_keeps_its_modulus() {
    let seven = PrimeModulus::new(7).unwrap();
    for text in ["0", "x - x", "(7x + 7)^2"] {
        assert_eq!(seven.parse_poly(text).unwrap().coeff(0).modulus(), Some(seven), "{text}");
    }
    assert_eq!(fault_position::<DynFp>("x^2 + x"), 0);
}
