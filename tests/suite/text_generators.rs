//! Coefficients that are written in the generator of an extension.

use crate::text::{q, read};
use cyclotome::{
    Error, Fp32, Galois, IrreducibleModulus, Mersenne31Complex, Poly, PolyModulus, PrimeModulus,
    Ring,
};
use num_bigint::BigInt;
use num_rational::BigRational;

fn nine() -> IrreducibleModulus<Fp32<3>> {
    IrreducibleModulus::new(Poly::from_ints([1, 0, 1])).unwrap()
}

fn over_nine(rows: &[[i64; 2]]) -> Poly<Galois<Fp32<3>>> {
    Poly::new(nine().elements(rows.iter().map(|&row| Poly::from_ints(row))))
}

#[test]
fn what_sage_and_pari_print_is_read() {
    for text in [
        "x^2 + [1, 1]x + [0, 2]",
        "x^2 + (a + 1)*x + 2*a",
        "x^2 + (z2 + 1)*x + 2*z2",
        "x^2 + (t + 1)*x + 2*t",
        "x^2 + (xbar + 1)*x - xbar",
        "x^2 + F.1*x + x + F.1^3",
        "x^2 + (i + 1)*x + 2i",
        "t^2 + (a + 1)*t + 2*a",
        "y^2 + (w + 1)*y + w^3",
        "x² + αx + x + 1/α",
        "x^2 + [0, 1]*a*a^-1*x + x + a^1003",
        "(x + a)(x + 1) + a",
        "Poly(u^2 + (t + 1)*u + 2*t, u)",
        "x^2 + Mod(y + 1, y^2 + 1)*x + Mod(2*y, y^2 + 1)",
        "x^2 + Mod(Mod(1, 3)*a + Mod(1, 3), Mod(1, 3)*a^2 + Mod(1, 3))*x + Mod(-a, a^2 + 1)",
    ] {
        assert_eq!(nine().parse_poly(text), Ok(over_nine(&[[0, 2], [1, 1], [1, 0]])), "{text}");
    }
    let series = nine().parse_series("a + (a + 1)*t + O(t^2)").unwrap();
    assert_eq!(series.coeffs(), over_nine(&[[0, 1], [1, 1]]).coeffs());
}

#[test]
fn the_variable_and_the_generator_are_never_confused() {
    for (text, rows) in [
        ("a + 1", &[[1, 1]][..]),
        ("(a + 1)", &[[1, 1]]),
        ("2*z2", &[[0, 2]]),
        ("x + 1", &[[1, 0], [1, 0]]),
        ("(x + 1)", &[[1, 0], [1, 0]]),
        ("t^2 + 1", &[[1, 0], [0, 0], [1, 0]]),
        ("[0, 1]t", &[[0, 0], [0, 1]]),
        ("f(a) = a", &[[0, 0], [1, 0]]),
    ] {
        assert_eq!(nine().parse_poly(text), Ok(over_nine(rows)), "{text}");
        let by_elements = Poly::parse_with(text, |c| nine().parse_element(c).ok());
        assert_eq!(by_elements, Ok(over_nine(rows)), "{text}");
    }
    for text in [
        "t + 1",
        "w^5",
        "x^2 - y^2",
        "(x + 1)*t",
        "s*t",
        "x + a + b",
        "x + z3",
        "Poly(x0*x1, x0, x1)",
        "$.1 + 1",
        "1/x",
        "x + Mod(a, a^2 + 2)",
        "x + Mod(a, a^4 - 1)",
        "x*Mod(x, x^2 + 1)",
    ] {
        assert!(matches!(nine().parse_poly(text), Err(Error::Syntax { .. })), "{text}");
    }
}

#[test]
fn an_element_is_an_expression_in_any_name() {
    for text in ["x + 1", "t^5 + 1", "1/(a + 2)", " [1, 1] ", "[0, 1] + [1]", "Mod(x + 1, x^2 + 1)"]
    {
        assert_eq!(nine().parse_element(text), Ok(over_nine(&[[1, 1]])[0].clone()), "{text}");
    }
    let seven = PrimeModulus::new(7).unwrap();
    let field = IrreducibleModulus::with_degree(&seven.element(1), 5).unwrap();
    let long = Poly::new(seven.elements((0..40).map(|k| k * k % 11)));
    assert_eq!(field.parse_element(&long.to_string()), Ok(field.element(long)));
    assert!(field.parse_element("a - a").unwrap().modulus().is_some());
    assert!(field.parse_poly("(3 mod 5)*a").is_err());
    let line = PolyModulus::new(seven.parse_poly("x - 3").unwrap()).unwrap();
    assert_eq!(line.parse_element("a^2 + a").unwrap().to_string(), "5");
}

#[test]
fn a_fixed_extension_has_a_generator_too() {
    let c = |pair: [u32; 2]| Mersenne31Complex::new(pair.map(Fp32::new));
    assert_eq!(read::<Mersenne31Complex>("(3*i + 4)*x + 2*u"), [c([0, 2]), c([4, 3])]);
    let inner = Poly::new(vec![c([0, 0]), c([1, 1])]);
    assert_eq!(read::<Poly<Mersenne31Complex>>("(a + 1)*y"), [inner]);
    #[cfg(feature = "binary")]
    assert_eq!(
        read::<cyclotome::Binary8>("(z8^7 + z8)*x + z8^8"),
        [0x1b, 0x82].map(cyclotome::Binary8::from_bits)
    );
}

#[test]
fn machine_integers_in_a_quotient_are_right_or_an_error() {
    let ring = PolyModulus::new(Poly::<i64>::from_ints([-2, 0, 1])).unwrap();
    let max = i64::MAX;
    for text in ["([0,1])^200", "a^126", &format!("[{max}, 1] + 1"), &format!("{max}a*a"), "1/a"] {
        assert!(matches!(ring.parse_poly(text), Err(Error::Syntax { .. })), "{text}");
        assert!(matches!(ring.parse_element(text), Err(Error::Syntax { .. })), "{text}");
    }
    assert_eq!(ring.parse_element("a^125").unwrap().value().coeffs(), [0, 1 << 62]);
    assert_eq!(ring.parse_element("(4a + 2)/2 + 1/(1 + a)").unwrap().value().coeffs(), [0, 3]);
}

#[test]
fn growth_in_a_number_field_has_a_limit() {
    let field = IrreducibleModulus::new(Poly::<BigRational>::from_ints([-2, 0, 1])).unwrap();
    let power = field.parse_element("a^100000").unwrap();
    assert_eq!(power.value().coeffs(), [BigRational::from(BigInt::from(1) << 50_000)]);
    assert_eq!(field.parse_element("[0.5, −2]").unwrap().value().coeffs(), [q(1, 2), q(-2, 1)]);
    assert_eq!(field.parse_element("0.5/a").unwrap().value().coeffs(), [q(0, 1), q(1, 4)]);
    for text in ["(1 + a)^16000000", "([1, 1]^9999)^9999", "(a^9999)^9999"] {
        assert!(matches!(field.parse_poly(text), Err(Error::Syntax { .. })), "{text}");
    }
}

#[test]
fn the_degree_of_the_modulus_counts_in_the_size_of_an_expansion() {
    let ring = PolyModulus::new("x^4096 + x + 1".parse::<Poly<Fp32<3>>>().unwrap()).unwrap();
    assert!(matches!(ring.parse_poly("(x + a + x^2)^1000000"), Err(Error::Syntax { .. })));
    assert_eq!(ring.parse_element("a^1000000"), Ok(ring.x().power(1_000_000)));
}

#[test]
fn coordinates_that_are_polynomials_read_back() {
    let ring = PolyModulus::new(Poly::<Poly<i64>>::from_ints([1, 0, 1])).unwrap();
    let f = Poly::new(vec![ring.x(), ring.element(Poly::constant(Poly::new(vec![1, 1])))]);
    assert_eq!(f.to_string(), "([x + 1])x + ([0, 1])");
    assert_eq!(ring.parse_poly(&f.to_string()), Ok(f));
    assert_eq!(ring.parse_element("a"), Ok(ring.x()));
}
