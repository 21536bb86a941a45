//! Scalars on either side, conversions between rings, and text in the user's names.

use cyclotome::testing::{element, laurent};
use cyclotome::{
    Complex, DynFp, Error, Fp32, IntegerScalars, Laurent, Named, Poly, PrimeModulus, Ring, Series,
    Zero, variable_names,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::Strategy;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::fmt::Display;

/// Checks `c = 3` and the literal 3 on both sides, against the coefficients written out.
macro_rules! check_scalars {
    ($($ring:ty),*) => {$({
        let (c, poly) = (|| <$ring>::from_int(3), |ints: [i64; 2]| Poly::<$ring>::from_ints(ints));
        let f = poly([1, 2]);
        assert_eq!([3 * &f, &f * 3, c() * &f, c() * f.clone()], [[3, 6]; 4].map(poly));
        assert_eq!([3 + &f, &f + 3, c() + &f], [[4, 2]; 3].map(poly));
        assert_eq!([3 - &f, c() - &f, &f - 3], [[2, -2], [2, -2], [-2, 2]].map(poly));
        assert_eq!((1 - Poly::<$ring>::x()).coeffs(), poly([1, -1]).coeffs());
        let s = f.to_series(3).unwrap();
        assert_eq!([3 / &s, c() / &s], [[3, -6, 12]; 2].map(|ints| Series::from_ints(ints, 3)));
        assert_eq!(3 - 2 * &s, Series::from_ints([1, -4], 3));
        let mut t = Laurent::from(s).shifted(-1).unwrap();
        assert_eq!(c() / &t, Laurent::from_ints(1, [3, -6, 12], 4));
        t *= 2;
        assert_eq!(3 - t, Laurent::from_ints(-1, [-2, -1], 2));
    })*};
}

#[test]
fn scalars_stand_on_either_side() {
    check_scalars!(i32, i64, f64, Complex<f64>, Fp32<998_244_353>, BigInt, BigRational);
    check_scalars!(ark_bn254::Fr);
    let (c, f) = (BigInt::from(3), Poly::<BigInt>::from_ints([2, 4]));
    assert_eq!((&c * &f / 2).to_string(), "6x + 3");
    assert_eq!((1 - 2 * Poly::<Poly<i64>>::x()).to_string(), "-2x + 1");
    assert_eq!((-1 - Poly::constant(i32::MIN)).coeffs(), [i32::MAX]);
}

#[test]
fn an_integer_takes_the_run_time_modulus() {
    fn affine<R: IntegerScalars>(f: &Poly<R>) -> Poly<R> {
        1 - 10 * f / 2
    }
    let p = PrimeModulus::new(7).unwrap();
    let f = p.parse_poly("x + 3").unwrap();
    assert_eq!(affine(&f).to_string(), "2x");
    assert_eq!((8 + 7 * &f).coeff(0).modulus(), Some(p));
    assert_eq!((i64::MIN * &f).to_string(), "6x + 4");
}

#[test]
fn integers_map_to_any_ring() {
    let text = "-(3^200 + 1)x^3 + 2^64 x^2 - 2^63 x + 7";
    let f: Poly<BigInt> = text.parse().unwrap();
    assert_eq!(f.to_ring::<BigRational>(), text.parse());
    assert_eq!(Ok(Poly::<BigRational>::from(&f)), text.parse());
    assert_eq!(f.to_ring::<Fp32<998_244_353>>(), text.parse());
    assert_eq!(f.to_ring::<ark_bn254::Fr>(), text.parse());
    let p = PrimeModulus::new(u64::MAX - 58).unwrap();
    assert_eq!(f.to_ring_of(&p.element(0)), p.parse_poly(text));
    assert_eq!(f.to_ring::<DynFp>(), Err(Error::NoModulus));
    assert_eq!(Poly::<i32>::zero().to_ring_of(&p.element(1)).unwrap().coeff(0).modulus(), Some(p));
    assert_eq!(f.to_ring::<i64>(), Err(Error::Overflow { degree: 2 }));
    assert_eq!(f.to_ring::<f32>(), Err(Error::NotFinite { degree: 3 }));
    assert_eq!(f.to_ring::<f64>().unwrap()[2], 2f64.powi(64));

    let extremes = Poly::new(vec![i128::MIN, i128::MAX]);
    let long = extremes.to_ring::<BigInt>().unwrap();
    assert_eq!((long.to_string(), long.to_ring()), (extremes.to_string(), Ok(extremes)));
}

#[test]
fn a_polynomial_becomes_a_series_of_any_precision() {
    let f = Poly::new(vec![7i64, -1, 3]);
    assert_eq!(f.to_series(2).unwrap().coeffs(), [7, -1]);
    assert!(matches!(f.to_series(usize::MAX), Err(Error::TooLarge { .. })));
    let p = PrimeModulus::new(7).unwrap();
    let residues = f.to_series(4).unwrap().map_coeffs(|&c| p.elements([c])[0]);
    assert_eq!(residues.map_coeffs(|c| c.value()).coeffs(), [0, 6, 3, 0]);
}

const NAMES: [&str; 22] = [
    "x", "y", "z", "t", "s", "a", "g", "X", "q", "f", "e", "E", "D", "O", "i", "θ", "eta", "x_1",
    "zeta5", "time", "mod", "sin",
];

/// Writes some polynomials and series in each variable, and checks every text that is not refused.
fn check_names<R: Ring + Display>(
    element: impl Strategy<Value = R> + 'static,
    name: impl for<'a> Fn(Named<'a, R>) -> cyclotome::Result<Named<'a, R>>,
    read_poly: impl Fn(&str) -> cyclotome::Result<Poly<R>>,
    read_laurent: impl Fn(&str) -> cyclotome::Result<Laurent<R>>,
) -> usize {
    let (mut runner, strategy) = (TestRunner::deterministic(), laurent(element, -2..2i64, 0..4));
    let mut written = 0;
    for variable in NAMES.iter().cycle().take(8 * NAMES.len()) {
        let series = strategy.new_tree(&mut runner).unwrap().current();
        let poly = Poly::new(series.coeffs().to_vec());
        if let Ok(text) = series.display_in(variable).and_then(&name).map(|f| f.to_string()) {
            assert_eq!(read_laurent(&text).as_ref(), Ok(&series), "{text}");
            written += 1;
        }
        if let Ok(text) = poly.display_in(variable).and_then(&name).map(|f| f.to_string()) {
            assert_eq!(read_poly(&text).as_ref(), Ok(&poly), "{text}");
        }
    }
    written / 8
}

#[test]
fn text_in_any_variable_reads_back() {
    assert_eq!(check_names::<BigRational>(element(), |f| Ok(f), str::parse, str::parse), 22);
    assert_eq!(check_names::<Complex<f64>>(element(), |f| Ok(f), str::parse, str::parse), 21);
    assert_eq!(check_names::<Poly<i64>>(element(), |f| Ok(f), str::parse, str::parse), 21);
    for inner in NAMES {
        let count = check_names::<Poly<i64>>(
            element(),
            |f| f.with_generator(inner),
            str::parse,
            str::parse,
        );
        assert!(count >= 20, "{inner}");
    }
}

#[test]
fn names_are_written_as_on_paper() {
    let f = Poly::new(vec![1.0, -2.5, 1.0]);
    assert_eq!(format!("{:>19.2}", f.display_in("t").unwrap()), " t^2 - 2.50t + 1.00");
    assert_eq!(f.display_in("theta").unwrap().to_string(), "theta^2 - 2.5*theta + 1");
    assert_eq!(f.display_in("time").unwrap().to_string(), "Poly(time^2 - 2.5*time + 1, time)");
    for name in ["", " t", "t ", "2t", "t+1", "inf", "iota", "i"] {
        assert!(matches!(f.display_in(name), Err(Error::Syntax { .. })), "{name:?}");
    }
    assert_eq!(variable_names("Poly(s*t, t, s)", 2), Ok(vec![Some("t".into()), Some("s".into())]));
    assert_eq!(variable_names("a*x + 1", 2), Ok(vec![Some("x".into()), Some("a".into())]));
}

#[cfg(feature = "extensions")]
#[test]
fn text_in_a_generator_reads_back() {
    use cyclotome::testing::multiple_of;
    use cyclotome::{BabyBear4, IrreducibleModulus, PolyModulus};

    let field = IrreducibleModulus::<Fp32<7>>::new("x^3 + 2".parse().unwrap()).unwrap();
    let f = field.parse_poly("x^3 + (a + 1)x^2 + 2a^2 x + a + 3").unwrap();
    let text = f.display_in("t").unwrap().with_generator("α").unwrap().to_string();
    assert_eq!(text, "t^3 + (α + 1)t^2 + 2α^2*t + α + 3");
    for generator in ["x", "t", "i", "gen"] {
        assert!(f.display_in("t").unwrap().with_generator(generator).is_err(), "{generator}");
    }
    let (poly, series) = (|t: &str| field.parse_poly(t), |t: &str| field.parse_laurent(t));
    assert_eq!(check_names(multiple_of(field.x()), |f| Ok(f), poly, series), 22);
    for name in ["a", "t", "z", "g", "w", "zeta5", "alpha"] {
        assert!(
            check_names(multiple_of(field.x()), |f| f.with_generator(name), poly, series) >= 20
        );
        let count =
            check_names::<BabyBear4>(element(), |f| f.with_generator(name), str::parse, str::parse);
        assert!(count >= 20);
    }

    let gaussian = PolyModulus::<BigRational>::new("x^2 + 1".parse().unwrap()).unwrap();
    let (poly, series) = (|t: &str| gaussian.parse_poly(t), |t: &str| gaussian.parse_laurent(t));
    let f = poly("-i x^2/2 + (1 - i)x - i + 1/3").unwrap();
    let text = f.display_in("x").unwrap().with_generator("i").unwrap().to_string();
    assert_eq!(text, "-(1/2)i*x^2 + (-i + 1)x - i + 1/3");
    assert!(check_names(multiple_of(gaussian.x()), |f| f.with_generator("i"), poly, series) >= 20);
}

#[cfg(feature = "binary")]
#[test]
fn bits_are_the_powers_of_the_generator() {
    use cyclotome::Binary8;

    let f = Poly::new([0x83, 2].map(Binary8::from_bits).to_vec());
    let text = f.display_in("x").unwrap().with_generator("g").unwrap().to_string();
    assert_eq!(text, "g*x + g^7 + g + 1");
    assert_eq!(
        check_names::<Binary8>(element(), |f| f.with_generator("g"), str::parse, str::parse),
        21
    );
}
