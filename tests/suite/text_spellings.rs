//! Text that has one meaning is read, however it is spelled and whatever stands around it.

use crate::text::{q, read};
use cyclotome::{Complex, Error, Fp32, Poly, Series};
use num_bigint::BigInt;
use num_rational::BigRational;

/// Checks that each text has these coefficients over the fractions.
#[track_caller]
fn all_read_as(texts: &[&str], coeffs: &[(i32, i32)]) {
    let expected = Poly::from_iter(coeffs.iter().map(|&(top, bottom)| q(top, bottom)));
    let outcomes = texts.iter().map(|text| (text, text.parse::<Poly<BigRational>>()));
    let others = Vec::from_iter(outcomes.filter(|(_, poly)| poly.as_ref() != Ok(&expected)));
    assert!(others.is_empty(), "{others:?}");
}

const SQUARE_LESS_SEVEN: &[(i32, i32)] = &[(-7, 1), (0, 1), (1, 1)];

#[test]
fn a_name_or_a_prompt_may_stand_on_the_left() {
    let texts = [
        "g(x) = x^2 - 7",
        "f := x^2 - 7",
        "y = x^2 - 7",
        "y = f(x) = x^2 - 7",
        "p(t)=t^2-7",
        "f'(x) = x^2 - 7",
        "P₂(x) = x² − 7",
        r"\Phi_{12}(x) = x^{2} - 7",
        r"\chi_A(\lambda) = \lambda^2 - 7",
        r"f{\left(x \right)} = x^{2} - 7",
        "f[x_] := x^2 - 7",
        "0 = x^2 - 7",
        "%1 = x^2 - 7",
        "? f = x^2 - 7",
        "gp > x^2 - 7",
        "(%o12) x^2-7",
        "(%i1) f: x^2-7$",
        "Out[3]= -7 + x^2",
        "Out[3]//InputForm= -7 + x^2",
        "In [1]: x**2 - 7",
        "sage: f = x^2 - 7",
        ">>> x**2 - 7",
        "julia> x^2 - 7",
        "gap> x_1^2-7;;",
        "> $.1^2 - 7",
        "> poly f = x^2-7;",
        "_[1]=x^2-7",
        "ans =\n \nx^2 - 7\n \n",
        "f := x -> x^2 - 7",
        "x |--> x^2 - 7",
        "@(x) x.^2 - 7",
        "lambda x: x**2 - 7",
        r"$x \mapsto \text{-7.0} + \text{1.0}\,x^{2}$",
    ];
    all_read_as(&texts, SQUARE_LESS_SEVEN);
    all_read_as(&["x = 0"], &[(0, 1), (1, 1)]);
    all_read_as(&["f(x) = 0", "p = 0", "%2 = 0", "0 = 0"], &[]);
}

#[test]
fn zero_or_a_stop_may_stand_on_the_right() {
    let texts = [
        "x^2 - 7;",
        "x^2 - 7:",
        "x^2 - 7.",
        "x^2 - 7,",
        "-7 + x^2.",
        "x^2 - 7 = 0",
        "x^2 - 7 == 0.0;",
        "f(x) = x^2 - 7 = 0.",
        "Eq(x**2 - 7, 0)",
        "\"x^2 - 7\"",
        "`x^2 - 7`",
        "$x^2 - 7$.",
        r"{\displaystyle x^{2}-7}",
        r"{\displaystyle p(x)=x^{2}-7=0\,.}",
        r"<math>x^2 - 7</math>",
        "\\begin{align*}\nf(x) &= x^2 \\\\\n &\\quad{} - 7\n\\end{align*}",
    ];
    all_read_as(&texts, SQUARE_LESS_SEVEN);
}

#[test]
fn a_modulus_on_the_right_must_be_the_rings() {
    for text in ["2 + x mod 7", "x + 2 (mod 7)", r"x + 2 \equiv 0 \pmod{7}.", r"x + 9 \bmod 7"] {
        assert_eq!(read::<Fp32<7>>(text), [2, 1].map(Fp32::new), "{text}");
        assert!(text.parse::<Poly<Fp32<97>>>().is_err(), "{text}");
    }
}

#[test]
fn a_long_modulus_is_not_confused_with_its_multiple() {
    use ark_bn254::Fr;
    let prime: BigInt = (-Fr::from(1)).to_string().parse::<BigInt>().unwrap() + 1;
    let ring = cyclotome::BigModulus::new(prime.to_biguint().unwrap()).unwrap();
    let [own, multiple] = [1, 3].map(|k| format!("Mod(2, {})*x", &prime * k));
    assert_eq!(read::<Fr>(&own), [0, 2].map(Fr::from));
    assert_eq!(ring.parse_poly(&own).unwrap().coeffs(), [0, 2].map(|n| ring.element(n)));
    assert!(multiple.parse::<Poly<Fr>>().is_err() && ring.parse_poly(&multiple).is_err());
}

#[test]
fn brackets_fractions_and_letters_have_many_spellings() {
    let texts = [
        r"\bigl(x^{4}\bigr)/2",
        r"\Bigg[ x^2 \Bigg]^2 / 2",
        r"\left\{ \left[ x \right]^4 \right\} \div 2",
        r"{\tfrac {1}{2}}{\Bigl [}{\bigl (}x^{2}{\bigr )}x{\Bigr ]}x",
        r"\left (x^4 \right )/2",
        r"\frac12 \varphi^4",
        r"\frac{x^4}2",
        r"\frac x2 x^3",
        r"{x^4 \over 2}",
        r"\tfrac{1}{2}~\mathrm{x}^{4}",
        "½x⁴",
        "x₁^4/2",
        "x_1^2 x₁²/2",
        "θ^2 theta^2/2",
        "𝑥² x²/2",
        "x<sup>4</sup>/2",
        "x**4.0/2",
    ];
    all_read_as(&texts, &[(0, 1), (0, 1), (0, 1), (0, 1), (1, 2)]);
    assert_eq!(
        read::<Complex<f64>>(r"%i*x + x\sqrt{-1} + \mathrm{i}"),
        [1.0, 2.0].map(|im| Complex::new(0.0, im))
    );
}

#[test]
fn a_decimal_is_an_exact_fraction() {
    all_read_as(
        &["0.125x - 2.50", ".125*x - 25e-1", r"1.25 \cdot 10^{-1} x - 2.5"],
        &[(-5, 2), (1, 8)],
    );
    let tiny = BigRational::new(1.into(), BigInt::from(10).pow(400));
    assert_eq!(read::<BigRational>("1e-400"), [tiny]);
    assert_eq!(read::<BigInt>("1e400"), [BigInt::from(10).pow(400)]);
    assert_eq!(read::<i64>(&format!("{:e}", Poly::constant(i64::MIN))), [i64::MIN]);
    assert_eq!(read::<i64>("2.0x + 1. + 0.0x^2"), [1, 2]);
    assert_eq!(read::<Poly<BigRational>>("0.5y"), [Poly::new(vec![q(0, 1), q(1, 2)])]);
    assert!("0.5x".parse::<Poly<BigInt>>().is_err() && "0.5x".parse::<Poly<Fp32<7>>>().is_err());
}

#[test]
fn other_marks_for_a_power_of_ten_are_read() {
    assert_eq!(
        read::<f64>("1.0f-7 + 2.5f0*x + 1.5D+02*x^2 + 1.0b3*x^3 + 1e−2x^4"),
        [1e-7, 2.5, 150.0, 1e3, 0.01]
    );
}

#[test]
fn an_exponent_is_computed_over_the_integers() {
    let texts =
        ["x^(2^3)", "x^{2^{3}}", "x**(10 - 2)", r"x^{2 \cdot (1 + 3)}", "x^(1/2*16)", "x^((8))"];
    for text in texts {
        assert_eq!(read::<Fp32<7>>(text).len(), 9, "{text}");
    }
    assert_eq!(read::<BigRational>("2^(1 - 3)"), [q(1, 4)]);
    for text in ["x^(1/2)", "x^(1 - 2)", "x^(x)", "x^(1/0)", "x^(2.5)", "x^(2^-1)"] {
        assert!(matches!(text.parse::<Poly<f64>>(), Err(Error::Syntax { .. })), "{text}");
    }
    for text in ["x^(2^25)", "x^(9^999)"] {
        assert!(matches!(text.parse::<Poly<f64>>(), Err(Error::ExponentTooLarge { .. })), "{text}");
    }
}

#[test]
fn a_line_may_be_continued() {
    let texts = [
        "x + 271\\\n828",
        "x + 271\\\r\n    828",
        "x + \\\n271828",
        "x + ...\n  271828",
        "x +\n271828",
        "x\n+ 271828",
        "271828\n  + x",
        "271828 + 1*\n x",
        "(\n x + 271828\n)",
    ];
    all_read_as(&texts, &[(271_828, 1), (1, 1)]);
    all_read_as(&["7\n- 14\n+ x^2", "x^2\n-7", "x^2\n  - 7"], SQUARE_LESS_SEVEN);
    // A position counts the bytes that were given.
    assert_eq!(crate::text::fault_position::<i64>("1\\\n2 + ?"), 7);
}

#[test]
fn the_order_of_a_series_has_many_names() {
    for text in [
        "1 + 3*x + Order(x^2)",
        r"1 + 3x + \mathcal{O}\bigl(x^{2}\bigr)",
        "s := 1 + 3*t + O(t^(1 + 1));",
        "1 + 3x + O(x**2, x)",
        "(1 + x^9999 + x)^3 + O(x²)",
    ] {
        assert_eq!(text.parse(), Ok(Series::new(vec![1_i64, 3], 2)), "{text}");
    }
    assert_eq!("x/(2*3) + O(1)".parse(), Ok(Series::<BigRational>::new(vec![], 0)));
}
