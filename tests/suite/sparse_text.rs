//! Sparse polynomials as text, and in their stored form.

use common::{Rng, Sample, rng};
use cyclotome::{
    Complex, DynFp, Error, Fp32, MAX_SPARSE_DEGREE, Modulus, Poly, PrimeModulus, Ring, Series,
    SparsePoly,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::{RngExt, seq::IndexedRandom};
use std::fmt::{Debug, Display};
use std::str::FromStr;

type Integral = SparsePoly<i64>;
type F = Fp32<998_244_353>;

/// Checks that each text reads as the polynomial that is written as `expected`.
#[track_caller]
fn assert_read<R: Ring + Display + FromStr>(texts: &[&str], expected: &str) {
    for text in texts {
        let found = text.parse::<SparsePoly<R>>().map(|f| f.to_string());
        assert_eq!(found.as_deref(), Ok(expected), "{text}");
    }
}

#[track_caller]
fn assert_read_in(text: &str, names: &[&str], expected: &str) {
    assert_eq!(Integral::parse_in(text, names).map(|f| f.to_string()).as_deref(), Ok(expected));
}

#[track_caller]
fn assert_refused<T: FromStr<Err = Error> + Debug>(texts: &[&str], cause: &str) {
    for text in texts {
        let found = text.parse::<T>();
        let is_refused =
            matches!(found, Err(Error::Syntax { expected, .. }) if expected.contains(cause));
        assert!(is_refused, "{text}: {found:?}");
    }
}

#[test]
fn text_names_the_terms() {
    let terms = [([2, 1, 0], 3), ([0, 0, 1], -1), ([0, 0, 0], 1)];
    let f = Integral::from_terms(&["x", "y", "z"], terms).unwrap();
    assert_eq!(f.to_string(), "3*x^2*y - z + 1");
    assert_eq!(format!("{f:>17}"), "  3*x^2*y - z + 1");
    assert_eq!("1 - z + 3*y*x^2".parse(), Ok(f));
    assert_read::<i64>(&["0", "x*y - y*x", "0*(x + y)", "-(x - x)/2"], "0");
    assert_read::<i64>(&["x^0", "(x + y)^0", "(x*y)^0"], "1");
    let floats: SparsePoly<f64> = "x*y/3 - 2e-9".parse().unwrap();
    assert_eq!(format!("{floats:.2}"), "0.33*x*y - 0.00");
    assert_eq!(format!("{floats:.1e}"), "3.3e-1*x*y - 2.0e-9");
}

#[test]
fn sympy_is_read() {
    let plain = [
        "3*x**2*y - z + 1",
        "3 x^{2} y - z + 1",
        "Poly(3*x**2*y - z + 1, x, y, z, domain='ZZ')",
        "Poly(3*y*x**2 - z + 1, x, domain='ZZ[y,z]')",
        r"\operatorname{Poly}{\left( 3 x^{2}y - z + 1, x, y, z, domain=\mathbb{Z} \right)}",
    ];
    assert_read::<i64>(&plain, "3*x^2*y - z + 1");
    let fractions = [
        "x*y/2 - 2*z**3/3",
        r"\frac{x y}{2} - \frac{2 z^{3}}{3}",
        "Poly(1/2*x*y - 2/3*z**3, x, y, z, domain='QQ')",
        r"\operatorname{Poly}{\left( \frac{1}{2} xy -  \frac{2}{3} z^{3}, x, y, z, domain=\mathbb{Q} \right)}",
    ];
    assert_read::<BigRational>(&fractions, "(1/2)*x*y - (2/3)*z^3");
    let words = [
        "rate**2 + rate*x",
        "rate^{2} + rate x",
        r"\operatorname{Poly}{\left( xrate + rate^{2}, x, rate, domain=\mathbb{Z} \right)}",
    ];
    assert_read::<i64>(&words, "rate^2 + rate*x");
    let complex = [
        "x*y*(1 + 2*I) + I*z",
        r"x y \left(1 + 2 i\right) + i z",
        "Poly((1 + 2*I)*x*y + I*z, x, y, z, domain='ZZ_I')",
        "(1+2i)xy + iz",
    ];
    assert_read::<Complex<f64>>(&complex, "(1+2i)*x*y + (0+1i)*z");
    assert_read::<f64>(&["1.5e-3*x*y + 2.5", r"1.5 \cdot 10^{-3} x y + 2.5"], "0.0015*x*y + 2.5");
    assert_read::<i64>(&["alpha*x1**2*x10 - x2"], "alpha*x1^2*x10 - x2");
    assert_read::<i64>(&["a_1_2*rate_2*x_a", "a_{1 2} rate_{2} x_{a}"], "a_1_2*rate_2*x_a");
    let latex = r"\alpha x_{1}^{2} x_{10} - \lambda";
    assert_read::<i64>(&[latex], "alpha*x_1^2*x_10 - lambda");
    assert_read_in(latex, &["α", "x1", "x10", "lamda"], "-lamda + x1^2*x10*α");
    assert_read::<DynFp>(&["Poly(x*y + Mod(8, 7), x, y, modulus=7)"], "x*y + 1");
    assert_refused::<SparsePoly<F>>(&["Poly(x*y + 1, x, y, modulus=7)"], "modulus of the ring");
}

#[test]
fn singular_sage_and_flint_are_read() {
    let texts =
        ["x2y+3xy2-1", "x2y+3xy2-1\n", "_[1]=x2y+3xy2-1", "x^2*y+3*x*y^2-1", "x^2*y + 3*x*y^2 - 1"];
    assert_read::<i64>(&texts, "x^2*y + 3*x*y^2 - 1");
    assert_read::<i64>(&["x3+3x2y+3xy2+y3", "(x + y)^3"], "x^3 + 3*x^2*y + 3*x*y^2 + y^3");
    assert_read::<i64>(&["3x2+2x+1"], "3*x^2 + 2*x + 1");
    assert_read::<i64>(&["s2t+t3"], "s^2*t + t^3");
    assert_read::<i64>(&["x10y"], "x^10*y");
    assert_read::<BigRational>(&["-2/3z3+1/2xy"], "(1/2)*x*y - (2/3)*z^3");
    assert_read::<i64>(
        &["x(1)^2*x(2)-3*x(3)", "x₁²x₂ − 3x₃", "x_1^2x_2 - 3x_3"],
        "x_1^2*x_2 - 3*x_3",
    );
    assert_read::<i64>(&["x(1)(1)*x(2)(2)-x(1)(2)*x(2)(1)"], "x_1_1*x_2_2 - x_1_2*x_2_1");
    assert_read::<i64>(&["x1^2*x2+3*x3"], "x1^2*x2 + 3*x3");
    assert_read::<BigRational>(&["1/2*x0^2*x1 + 3*x2 - 1"], "(1/2)*x0^2*x1 + 3*x2 - 1");
    assert_read_in("a2b-4abe+4be2+2e2", &["a", "b", "e"], "a^2*b - 4*a*b*e + 4*b*e^2 + 2*e^2");
    assert_read_in("2e+3", &["e"], "2*e + 3");
}

#[test]
fn letters_that_adjoin_are_a_product() {
    assert_read::<i64>(
        &["2xy", "2yx", "2x y", "2𝑥𝑦", "xy + yx", "f(x, y) = 2xy", "$2xy$"],
        "2*x*y",
    );
    assert_read::<i64>(&["x^2y", "yx^2", "x²y", "xy(x + 1) - xy"], "x^2*y");
    assert_read::<i64>(&["xy + 1", "xy+1"], "x*y + 1");
    assert_read::<i64>(&["ax^2 + bx + c"], "a*x^2 + b*x + c");
    assert_read::<i64>(&["ad - bc"], "a*d - b*c");
    assert_read::<i64>(&["(p + q)^2 - 2pq"], "p^2 + q^2");
    assert_read::<i64>(&["x_1x_2 + alpha xy"], "alpha*x*y + x_1*x_2");
}

#[test]
fn words_are_names() {
    for text in [
        "x1 + x2",
        "x2 + y2",
        "x2*x10",
        "alpha + rate",
        "X + x",
        "dx*dy",
        "e*i + j",
        "info + nano",
        "x_max",
        "theta2",
    ] {
        assert_read::<i64>(&[text], text);
    }
    assert_read::<i64>(&["x1+x2"], "x1 + x2");
    assert_read::<i64>(&["rate2+1"], "rate2 + 1");
}

#[test]
fn text_that_could_mean_two_things_is_refused() {
    let refused = assert_refused::<Integral>;
    refused(&["x2", "x2+y2", "x2+x3", "x2-1", "2x2+3x3", "3x2 + 2x + 1"], "a name or a power");
    refused(
        &[
            "2*xy",
            "x*y + xy",
            "dx + dy",
            "eps + 1",
            "rate + xy",
            "x2y + 1",
            "x1x2",
            "aei + bfg - cab",
        ],
        "a name or a product",
    );
    refused(&["2e+3", "a + 5e+6f", "0.5b2 + b1"], "power of ten");
    refused(&["(1 + 2*I)*x", "2*pi*r", "πr^2"], "");
    refused(&["f(x)", "x(y)", "gamma(x)", "sinh(1)", r"f{\left(x \right)}"], "function");
    refused(
        &["sin(x)*y", "x[1]*y", r"x_\alpha", "x_{i+1}", "x*y + O(x^2)", "x*y + O(1)", "$.1*$.2"],
        "",
    );
    refused(&["y = x^2", "t = s*t", "alpha = alpha*t"], "no variable");
    refused(&["x/y", "x*y^-1", "1/(x + y)", "x^y"], "");
    assert_refused::<SparsePoly<f64>>(&["e*x", "i*x", "pi*x"], "");
}

#[test]
fn a_series_is_refused_as_such_at_any_precision() {
    let texts =
        ["1 + O(x^9)", "1 + O(x^99999999)", "y + O(x^5000)^5000", "O[x^9999999999]^9999999999"];
    assert_refused::<Integral>(&texts, "series");
}

#[test]
fn an_argument_is_not_read_as_a_product_or_a_power() {
    for text in ["xx -> xx", "f(xy) = 2xy + 1", "f(x2) = x2 + 1"] {
        let found = Integral::parse_in(text, &["x", "y"]);
        assert!(matches!(found, Err(Error::Syntax { .. })), "{text}: {found:?}");
    }
    assert_refused::<Integral>(&["f(xy) = 2xy"], "argument");
    assert_read_in("f(xy) = 2xy", &["x", "xy"], "Poly(2*xy, xy)");
    assert_read_in("f(x, x1, x10) = x*x10", &["x", "x10"], "x*x10");
}

#[test]
fn a_list_settles_the_names() {
    assert_read_in("x2+y2", &["x", "y"], "x^2 + y^2");
    assert_read_in("x2+y2", &["x2", "y2", "z"], "x2 + y2");
    assert_read_in("2*xy + dx", &["d", "x", "y"], "d*x + 2*x*y");
    assert_read_in("2xy", &["xy"], "Poly(2*xy, xy)");
    assert_read_in("x1x10", &["x1", "x10"], "x1*x10");
    for text in ["x + z", "xz", "x1", "x2 + y", "x_1", "X", "Poly(z, z)"] {
        assert!(
            matches!(Integral::parse_in(text, &["x", "y"]), Err(Error::Syntax { .. })),
            "{text}"
        );
    }
    assert!(Integral::parse_in("abc", &["a", "ab", "bc", "c"]).is_err());
    assert!(Integral::parse_in("1", &["2x"]).is_err());
    let in_i = SparsePoly::<Complex<f64>>::parse_in("(1+i)^2", &["i"]).unwrap();
    assert_eq!(in_i.to_string(), "Poly(i^2 + (2+0i)*i + (1+0i), i)");
}

const NAMES: &str = "u x y z w X a b e E i j I J O f x1 x2 x3 x10 x02 x_1 x_1_2 x_max xy yx x2y dx eps rate \
                     alpha α β lambda lamda pi π oo im mod modulus domain Mod Poly Order Eq sin log2 \
                     exp_1 info NaNi z1 z2 zeta5 xbar let poly é х ℓ скорость";

fn random<R: Ring>(rng: &mut Rng, mut coefficient: impl FnMut(&mut Rng) -> R) -> SparsePoly<R> {
    let count = rng.random_range(0..4);
    let names = Vec::from_iter(Vec::from_iter(NAMES.split(' ')).sample(rng, count).copied());
    let terms = Vec::from_iter((0..rng.random_range(1..4)).map(|_| {
        let exponents =
            names.iter().map(|_| *[0, 0, 1, 1, 1, 2, MAX_SPARSE_DEGREE].choose(rng).unwrap());
        (Vec::from_iter(exponents), if rng.random_bool(0.4) { R::one() } else { coefficient(rng) })
    }));
    SparsePoly::from_terms(&names, terms).unwrap()
}

fn assert_round_trips<R: Ring + Display>(
    coefficient: impl Fn(&mut Rng) -> R,
    read: impl Fn(&str) -> cyclotome::Result<SparsePoly<R>>,
) {
    let rng = &mut rng(1);
    for _ in 0..2000 {
        let f = random(rng, &coefficient) * coefficient(rng).power(0);
        assert_eq!(read(&f.to_string()).as_ref(), Ok(&f), "{f}");
    }
}

#[test]
fn every_name_reads_back_over_every_ring() {
    assert_round_trips(i64::sample, str::parse);
    assert_round_trips(F::sample, str::parse);
    assert_round_trips(BigRational::sample, str::parse);
    assert_round_trips(cyclotome::Ark::<ark_bn254::Fq2>::sample, str::parse);
    assert_round_trips(f64::sample, str::parse);
    assert_round_trips(Complex::<f64>::sample, str::parse);
    assert_round_trips(Poly::<i64>::sample, str::parse);
    assert_round_trips(|rng| random(rng, i64::sample), str::parse);
    let m = Modulus::new(12).unwrap();
    assert_round_trips(|rng| m.element(rng.random()), |text| m.parse_sparse(text));
    assert_read::<f64>(&["inf*x - oo*y"], "(inf)*x + (-inf)*y");
    for name in ["inf", "NaN", "x_", "_x", "xⁿ", "𝑥", &"x".repeat(300)] {
        assert!(Integral::symbol(name).is_err(), "{name}");
    }
}

#[cfg(feature = "binary")]
#[test]
fn binary_coefficients_read_back() {
    assert_round_trips(cyclotome::Binary8::sample, str::parse);
}

#[test]
fn a_long_modulus_reads_its_polynomials() {
    let p = cyclotome::BigPrimeModulus::new((num_bigint::BigUint::from(1u8) << 127) - 1u8).unwrap();
    assert_eq!(
        p.parse_sparse("2^127*x*y - z").unwrap().to_string(),
        format!("x*y + {}*z", i128::MAX - 1)
    );
}

#[cfg(feature = "extensions")]
#[test]
fn a_generator_is_never_taken_for_a_variable() {
    use cyclotome::{Goldilocks2, PolyModulus};
    assert_round_trips(Goldilocks2::sample, str::parse);
    assert_refused::<SparsePoly<Goldilocks2>>(&["(a + 1)*x*y", "ax + y", "z2*x"], "generator");
    let sages = ["Poly((4*a + 3)*x*y + a, x, y)", "[3, 4]*x*y + [0, 1]"];
    assert_read::<Goldilocks2>(&sages, "([3, 4])*x*y + ([0, 1])");
    assert_read::<Goldilocks2>(&["a*b + i"], "a*b + i");

    let gaussian = PolyModulus::new(Poly::<BigInt>::from_ints([1, 0, 1])).unwrap();
    let f = gaussian.parse_sparse("(x + i*y)(x - i*y)").unwrap();
    assert_eq!(f.to_string(), "x^2 + y^2");
    let element = |rng: &mut Rng| gaussian.element(common::poly(rng, 2));
    assert_round_trips(element, |text| gaussian.parse_sparse(text));

    let symbolic = PolyModulus::new("x^2 - [d]".parse::<Poly<Integral>>().unwrap()).unwrap();
    let f = symbolic.parse_poly("[[a]]*x + [[x], 1]").unwrap();
    assert_eq!(symbolic.parse_poly(&f.to_string()), Ok(f));
}

#[test]
fn a_sparse_coefficient_stands_in_brackets() {
    let f: Poly<Integral> = "(x + 1)^2".parse().unwrap();
    assert_eq!(f, Poly::from_ints([1, 2, 1]));
    let g =
        Poly::new(vec!["x + 1".parse().unwrap(), Integral::from_int(-3), "a*b".parse().unwrap()]);
    assert_eq!(g.to_string(), "([a*b])x^2 - 3x + ([x + 1])");
    assert_refused::<Poly<Integral>>(&["a*x + b", "j*x"], "");
    assert_refused::<Poly<Integral>>(&["[a + b]^1000", "[a^(2^62)]*[a^(2^62)]"], "expanded");

    let rng = &mut rng(2);
    for _ in 0..500 {
        let coeffs = Vec::from_iter((0..3).map(|_| random(rng, BigRational::sample)));
        let (poly, series) = (Poly::new(coeffs.clone()), Series::new(coeffs, 3));
        assert_eq!(poly.to_string().parse().as_ref(), Ok(&poly), "{poly}");
        assert_eq!(series.to_string().parse().as_ref(), Ok(&series), "{series}");
        let nested = Poly::new(vec![poly.clone(), poly]);
        assert_eq!(nested.to_string().parse().as_ref(), Ok(&nested), "{nested}");
    }
}

#[test]
fn a_run_time_modulus_is_kept_or_missed() {
    let p = PrimeModulus::new(7).unwrap();
    for text in ["x*y - y*x", "0", "-(7x + 7y)/2"] {
        let zero = p.parse_sparse(text).unwrap();
        assert!((zero + SparsePoly::from_int(7)).is_empty(), "{text}");
    }
    assert_eq!(p.parse_sparse("(x + y)^7/2").unwrap().to_string(), "4*x^7 + 4*y^7");
    assert_refused::<SparsePoly<DynFp>>(&["x + y"], "modulus");
}

#[test]
fn machine_integers_never_wrap() {
    assert_read::<i32>(&["-2147483648*x*y"], "-2147483648*x*y");
    let texts = [
        "2147483648*x",
        "2147483647*x + x",
        "(x + y)^40",
        "2147483647*(x + y) + x",
        "-(y - 2147483648*x)",
    ];
    assert_refused::<SparsePoly<i32>>(&texts, "the ring can hold");
    assert_read::<i32>(&["(2x + 4y)/2"], "x + 2*y");
    assert_refused::<SparsePoly<i32>>(&["(x + y)/2", "(x - x)/0"], "divide");
}

#[test]
fn exponents_reach_their_limit() {
    assert_read::<i64>(&["(x^(10^12) - 1)(x^(10^12) + 1)"], "x^2000000000000 - 1");
    assert_read::<i64>(&["x^(2^63 - 1)", "-(-x)^9223372036854775807"], "x^9223372036854775807");
    for text in [
        "x^(2^63)",
        "x^9223372036854775808",
        "x^(2^62)*x^(2^62)",
        "(x^(2^62))^4",
        "(x^(2^62) + y)^2",
        "x9223372036854775808y",
    ] {
        assert!(matches!(text.parse::<Integral>(), Err(Error::DegreeTooLarge { .. })), "{text}");
    }
}

#[test]
fn long_sums_are_read() {
    let names = Vec::from_iter((0..3000).map(|k| format!("x{k}")));
    let text = names.join(" + ");
    assert_eq!(text.parse::<Integral>().unwrap().to_string(), text);
    assert_eq!(names.join("*").parse::<Integral>().unwrap().total_degree(), Some(3000));
    assert_eq!(
        format!("2*{}*(a + b)", names.join("*")).parse::<Integral>().unwrap().coeffs(),
        [2, 2]
    );
    let halves = Vec::from_iter(names.iter().map(|name| format!("({name} + 1)/2")));
    assert_eq!(halves.join(" + ").parse::<SparsePoly<BigRational>>().unwrap().len(), 3001);
    let terms = Vec::from_iter((1..=50_000).map(|k| format!("{k}*x^{}*y^{k}", k % 100)));
    assert_eq!(terms.join(" + ").parse::<Integral>().unwrap().len(), 50_000);
}

#[test]
fn the_products_of_fateman_and_pearce_are_expanded() {
    let fateman = "(1+x+y+z+t)^20*((1+x+y+z+t)^20+1)";
    assert_eq!(fateman.parse::<SparsePoly<F>>().unwrap().len(), 135_751);
    assert_eq!(fateman.parse::<SparsePoly<BigInt>>().unwrap().len(), 135_751);
    assert_eq!("(1+x+y+2z^2+3t^3+5u^5)^12".parse::<SparsePoly<BigInt>>().unwrap().len(), 6188);
}

#[test]
fn huge_expansions_are_refused() {
    let texts = ["(x+y+z)^1000000000", "(x+y)^(2^62)", "(a+b+c+d+f+g+h+k)^1000"];
    assert_refused::<SparsePoly<F>>(&texts, "a smaller expansion");
    assert_refused::<SparsePoly<BigInt>>(&texts, "a smaller expansion");
    assert_refused::<SparsePoly<BigRational>>(
        &["9^(9^9)*x*y", "(2x*y)^(10^12)", "(x/3 + y/5)^(9^9)"],
        "a smaller expansion",
    );
    let binomials = String::from_iter((0..40).map(|k| format!("(x{k} + 1)")));
    assert_refused::<SparsePoly<F>>(&[&binomials], "a smaller expansion");
}

#[cfg(feature = "serde")]
mod stored {
    use super::*;
    use serde::{Serialize, de::DeserializeOwned};
    use serde_json::{from_str, to_string};

    #[track_caller]
    fn assert_stored<R: Ring + Serialize + DeserializeOwned>(f: &SparsePoly<R>, json: &str) {
        assert_eq!(to_string(f).unwrap(), json);
        assert_eq!(&from_str::<SparsePoly<R>>(json).unwrap(), f);
        let bytes = postcard::to_allocvec(f).unwrap();
        assert_eq!(&postcard::from_bytes::<SparsePoly<R>>(&bytes).unwrap(), f);
    }

    #[test]
    fn the_form_is_fixed() {
        let f: Integral = "3*x^2*y - 1".parse().unwrap();
        assert_stored(&f, r#"{"variables":["x","y"],"terms":[[[2,1],3],[[0,0],-1]]}"#);
        assert_eq!(
            postcard::to_allocvec(&f).unwrap(),
            b"\x02\x01x\x01y\x02\x02\x02\x01\x06\x02\0\0\x01"
        );
        assert_stored(&Integral::default(), r#"{"variables":[],"terms":[]}"#);
        let floats: SparsePoly<f64> = "x^(10^12)/11 - inf".parse().unwrap();
        let json =
            r#"{"variables":["x"],"terms":[[[1000000000000],"0.09090909090909091"],[[0],"-inf"]]}"#;
        assert_stored(&floats, json);
    }

    #[test]
    fn zero_keeps_its_run_time_modulus() {
        let json = r#"{"variables":[],"terms":[[[],{"residue":{"value":0,"modulus":7}}]]}"#;
        assert_stored(&PrimeModulus::new(7).unwrap().parse_sparse("7x").unwrap(), json);
        assert!(
            (from_str::<SparsePoly<DynFp>>(json).unwrap() + SparsePoly::from_int(7)).is_empty()
        );
    }

    #[test]
    fn reading_checks_the_form() {
        let form =
            |names: &str, terms: &str| format!(r#"{{"variables":[{names}],"terms":[{terms}]}}"#);
        let unsorted = form(r#""z","y","x""#, "[[0,1,0],2],[[5,0,0],0],[[0,0,1],3]");
        assert_eq!(from_str::<Integral>(&unsorted).unwrap().to_string(), "3*x + 2*y");
        for (names, terms) in [
            (r#""x","x""#, "[[1,1],1]"),
            (r#""2x""#, "[[1],1]"),
            (r#""x""#, "[[1,1],1]"),
            (r#""x""#, "[[1],1],[[1],1]"),
            (r#""x""#, "[[9223372036854775808],1]"),
        ] {
            assert!(from_str::<Integral>(&form(names, terms)).is_err(), "{names} {terms}");
        }
        let term = |k, p| format!(r#"[[{k}],{{"residue":{{"value":1,"modulus":{p}}}}}]"#);
        let mixed = form(r#""x""#, &[term(0, 5), term(1, 7)].join(","));
        assert!(from_str::<SparsePoly<DynFp>>(&mixed).unwrap_err().to_string().contains("moduli"));
    }
}
