//! Laurent series: known answers, the terms that a result may claim, text and limits.

use cyclotome::testing::{element, laurent};
use cyclotome::{
    DynFp, Error, Fp32, Laurent, MAX_LEN, Modulus, Poly, PrimeModulus, Ring, Series, Zero,
    reference,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::Strategy;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::fmt::Display;
use std::str::FromStr;

type F = Fp32<998_244_353>;

/// Draws the same pairs in every run.
fn pairs<R: Ring>(count: usize) -> Vec<(Laurent<R>, Laurent<R>)> {
    let (mut runner, one) = (TestRunner::deterministic(), || laurent(element(), -4..5i64, 0..9));
    let strategy = (one(), one());
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[track_caller]
fn read<R: Ring + FromStr>(text: &str) -> Laurent<R> {
    text.parse().unwrap()
}

#[track_caller]
fn assert_refused<R: Ring + FromStr>(text: &str, cause: &str) {
    let message = text.parse::<Laurent<R>>().unwrap_err().to_string();
    assert!(message.contains(cause), "{text}: {message}");
}

fn j_invariant<R: Ring + Display>() -> String {
    let sigma = |n: i64| (1..=n).filter(|d| n % d == 0).map(|d| d.pow(3)).sum::<i64>();
    let e4 = Laurent::<R>::from_ints(0, (0..).map(|n| if n == 0 { 1 } else { 240 * sigma(n) }), 5);
    let euler = Laurent::from_ints(0, [1, -1, -1], 5);
    let delta = euler.pow(24).unwrap().shifted(1).unwrap();
    (e4.pow(3).unwrap() / delta).display_in("q").unwrap().to_string()
}

#[test]
fn the_j_invariant_is_e4_cubed_over_delta() {
    let j = "q^-1 + 744 + 196884q + 21493760q^2 + 864299970q^3 + O(q^4)";
    assert_eq!(j_invariant::<BigInt>(), j);
    assert_eq!(j_invariant::<BigRational>(), j);
    assert_eq!(j_invariant::<i64>(), j);

    let sigma = |k, n: i64| (1..=n).filter(|d| n % d == 0).map(|d| d.pow(k)).sum::<i64>();
    let sum = |k| Laurent::<BigInt>::from_ints(1, (1..).map(|n| sigma(k, n)), 6);
    let (e4, e6) = (1 + 240 * sum(3), 1 - 504 * sum(5));
    let delta = (e4.pow(3).unwrap() - &e6 * &e6) / 1728;
    assert_eq!(e4.pow(3).unwrap() / delta, read(j));
}

fn check_definitions<R: Ring>() {
    for (f, g) in pairs::<R>(150) {
        let [v, w] = [&f, &g].map(|f| f.valuation().unwrap_or(f.precision()));
        let [a, b] = [&f, &g].map(|f| Series::from_iter(f.coeffs().iter().cloned()));
        let times_power = |k: i64, series: Series<R>| {
            let precision = k + series.precision() as i64;
            Laurent::new(k, series.into_coeffs(), precision)
        };
        let (sum, difference, derivative) = (&f + &g, &f - &g, f.derivative());
        for k in -6..16 {
            let both = f.coeff(k).zip(g.coeff(k));
            assert_eq!(sum.coeff(k), both.clone().map(|(a, b)| a + b));
            assert_eq!(difference.coeff(k), both.map(|(a, b)| a - b));
            assert_eq!(derivative.coeff(k - 1), f.coeff(k).map(|c| c * R::from_int(k)));
        }
        assert_eq!(&f * &g, times_power(v + w, reference::series_mul(&a, &b)));
        assert_eq!(f.pow(3), Ok(times_power(3 * v, reference::series_pow(&a, 3))));
        let inverse = reference::series_inverse(&b).ok().filter(|_| g.valuation().is_some());
        assert_eq!(g.inverse().ok(), inverse.clone().map(|inverse| times_power(-w, inverse)));
        if let Some(inverse) = inverse {
            assert_eq!(&f / &g, times_power(v - w, reference::series_mul(&a, &inverse)));
            assert_eq!(g.pow(-2), Ok(times_power(-2 * w, reference::series_pow(&inverse, 2))));
        }
    }
}

#[test]
fn arithmetic_matches_the_definitions() {
    check_definitions::<F>();
    check_definitions::<BigInt>();
    check_definitions::<cyclotome::Zn<12>>();
}

#[test]
fn no_result_depends_on_an_unknown_term() {
    type Operation = fn(&Laurent<F>, &Laurent<F>) -> cyclotome::Result<Laurent<F>>;
    let operations: [Operation; 13] = [
        Laurent::checked_add,
        Laurent::checked_mul,
        Laurent::quotient,
        Laurent::compose,
        |f, _| f.pow(-3),
        |f, _| f.pow(2),
        |f, _| f.sqrt(),
        |f, _| f.integral(),
        |f, _| f.checked_derivative(),
        |f, _| f.exp(),
        |f, _| f.revert(),
        |f, _| Ok(5 - f),
        |f, _| Ok(f * F::zero() + 1),
    ];
    let mut compared = [0; 13];
    for (f, g) in pairs::<F>(300) {
        let [longer_f, longer_g] = [&f, &g].map(|f| {
            let terms = f.coeffs().iter().copied().chain([4, 1, 5].map(F::new)).collect();
            Laurent::new(f.valuation().unwrap_or(f.precision()), terms, f.precision() + 3)
        });
        for (k, operation) in operations.iter().enumerate() {
            if let (Ok(short), Ok(long)) = (operation(&f, &g), operation(&longer_f, &longer_g)) {
                assert_eq!(long.truncated(short.precision()), short, "{k}: {f} and {g}");
                compared[k] += 1;
            }
        }
    }
    assert!(compared.iter().all(|&count| count >= 10), "{compared:?}");
}

#[test]
fn functions_have_their_known_expansions() {
    let q = read::<BigRational>;
    let sine = q("x - x^3/6 + x^5/120 + O(x^7)");
    let cosecant = q("1/x + x/6 + 7x^3/360 + O(x^5)");
    assert_eq!(1 / &sine, cosecant);
    assert_eq!(q("1/x + O(x^9)").compose(&sine), Ok(cosecant));
    let bernoulli = 1 / (q("x + O(x^6)").exp().unwrap() - 1);
    assert_eq!(bernoulli, q("1/x - 1/2 + x/12 - x^3/720 + O(x^4)"));
    assert_eq!(q("1/x^2 - 4/x + O(x)").sqrt(), Ok(q("1/x - 2 - 2x + O(x^2)")));
    assert_eq!(q("O(x^-3)").sqrt(), Ok(q("O(1/x)")));
    assert_eq!(q("1/(1 - x) + O(x^3)").log(), Ok(q("x + x^2/2 + O(x^3)")));
    assert_eq!(q("x^-3 + x + O(x^2)").integral(), Ok(q("-1/(2x^2) + x^2/2 + O(x^3)")));
    assert_eq!(q("1 + x + O(x^2)").compose(&q("x^3 + O(x^9)")), Ok(q("1 + x^3 + O(x^6)")));
    assert_eq!(read::<f64>("2x + x^2 + O(x^3)").inverse(), Ok(read("0.5/x - 0.25 + O(x)")));
}

#[test]
fn what_is_undefined_is_refused() {
    let z = read::<i64>;
    assert_eq!(z("O(x^3)").inverse(), Err(Error::DivisionByZero));
    assert_eq!(z("2x^2 + O(x^3)").inverse(), Err(Error::NotInvertible { index: 2 }));
    assert_eq!(z("x^3 + O(x^4)").sqrt(), Err(Error::NoSquareRoot { degree: 3 }));
    assert_eq!(z("x^-3 + O(1)").sqrt(), Err(Error::NoSquareRoot { degree: 0 }));
    assert_eq!(z("1/x + O(1)").integral(), Err(Error::IntegerNotInvertible { integer: 0 }));
    assert_eq!(z("x^-3 + O(1)").integral(), Err(Error::IntegerNotInvertible { integer: 2 }));
    assert_eq!(z("x^-2 + O(1/x)").integral(), Err(Error::TooFewTerms { needed: 2, known: 1 }));
    assert_eq!(z("1/x + O(1)").exp(), Err(Error::Pole { order: 1 }));
    assert_eq!(z("x + O(x^2)").compose(&z("O(1)")), Err(Error::ConstantTermNotZero));
}

#[test]
fn only_a_result_overflows_a_machine_integer() {
    let f = Laurent::new(2, vec![1, i32::MAX], 4);
    assert_eq!(f.checked_mul(&f), Err(Error::Overflow { degree: 5 }));
    assert_eq!(f.pow(-2), Err(Error::Overflow { degree: 1 }));
    assert_eq!((-1 - Laurent::new(0, vec![i32::MIN], 1)).coeffs(), [i32::MAX]);
    // The inner series squared has the term 2^31·x^3, which the outer one cancels.
    let (outer, inner) = (Laurent::new(2, vec![1, -1], 4), Laurent::new(1, vec![1, 1 << 30], 3));
    assert_eq!(outer.compose(&inner).unwrap().coeffs(), [1, i32::MAX]);
}

#[test]
fn huge_exponents_are_refused_at_once() {
    let is_too_large = |result| matches!(result, Err::<Laurent<i64>, _>(Error::TooLarge { .. }));
    let (most, x) = (MAX_LEN as i64, Laurent::new(1, vec![1i64], 3));
    for k in [i64::MIN, -most - 2, most + 1, i64::MAX] {
        assert!(is_too_large(x.pow(k)) && is_too_large(x.shifted(k)), "{k}");
        assert!(is_too_large(Laurent::try_new(0, vec![1], k)), "{k}");
        assert!(is_too_large(Laurent::expand("1/x", k)), "{k}");
        assert_eq!(x.coeff(k), (k < 0).then_some(0));
    }
    let (high, low) = (x.pow(most - 2).unwrap(), x.pow(-most).unwrap());
    assert!(is_too_large(high.checked_mul(&x)) && is_too_large(low.quotient(&x)));
    assert!(is_too_large(low.checked_derivative()) && is_too_large(high.integral()));
    assert!(is_too_large(high.compose(&high)));
    assert!(is_too_large(Laurent::try_new(-most, vec![1], most)));
    assert_eq!((&high + &low, x.truncated(i64::MIN).precision()), (low, -most));
    assert_refused::<i64>("x^-16777217 + O(1)", "past the limit");
    assert_refused::<i64>("(x^-4097)^4097 + O(1)", "past the limit");
    assert_refused::<BigInt>("1/(1 - 10^1000 x) + O(x^1000000)", "a smaller expansion");
}

#[test]
fn a_run_time_modulus_is_kept_and_checked() {
    let [p, q] = [7, 11].map(|p| PrimeModulus::new(p).unwrap());
    let f = p.parse_laurent("3/x + 1 + O(x^2)").unwrap();
    let bare = Laurent::<DynFp>::from_ints(-1, [7, 2, 8], 2);
    assert_eq!(bare.inverse(), Err(Error::NoModulus));
    assert_eq!((&f / &bare).to_string(), "5x^-1 + 5 + O(x)");
    for zero in [&f - &f, p.parse_laurent("O(x^2)").unwrap(), &f * 7] {
        assert_eq!((&zero + &bare).to_string(), "2 + x + O(x^2)");
        assert_eq!(
            zero.checked_add(&q.parse_laurent("O(1)").unwrap()),
            Err(Error::ModulusMismatch)
        );
    }
    let g = Modulus::new(4).unwrap().parse_laurent("2/x + 1 + O(x^2)").unwrap();
    assert_eq!((&g * &g).to_string(), "1 + O(x)");
}

#[test]
fn text_reads_back() {
    for (f, _) in pairs::<BigRational>(100) {
        assert_eq!(read(&f.to_string()), f);
    }
    for (f, _) in pairs::<f64>(100) {
        assert_eq!(read(&f.to_string()), f);
    }
    for (f, _) in pairs::<Poly<i64>>(100) {
        assert_eq!(read(&f.to_string()), f);
    }
    let least = Laurent::new(-1, vec![i64::MIN], 0);
    assert_eq!(read(&least.to_string()), least);
}

#[test]
fn poles_are_read_in_every_spelling() {
    for text in [
        "x^-2 - 3x^-1 + 5 + O(x)",
        "1/q^2 - 3/q + 5 + O(q)",
        "z**(-2) - 3/z + 5 + O(z)",
        "x⁻² − 3x⁻¹ + 5 + O[x]^1",
        r"\frac{1}{t^{2}} - \frac{3}{t} + 5 + \mathcal{O}(t)",
        "(1 - 3x + 5x^2 + 9x^3)/x^2 + O(x)",
        "(1/x - 1)^2 - 2/(2x) + 4 + x + O(x)",
        "1/(x^2 + 3x^3 + 4x^4) + O(x)",
        "1/(1/(1/x^2 + 1/(x - 1)) + 3x^3/(1 - x)) + O(x)",
    ] {
        assert_eq!(read(text), Laurent::new(-2, vec![1, -3, 5], 1), "{text}");
    }
    let nested = read::<Poly<i64>>("y^2/y/(x - y x^2) + O(x)");
    assert_eq!(nested.to_string(), "(y)x^-1 + (y^2) + O(x)");
}

#[test]
fn a_rational_function_matches_long_division() {
    for (f, g) in pairs::<F>(100) {
        let [a, b] = [f, g].map(|f| Poly::new(f.into_coeffs()));
        let found = Laurent::expand(&format!("({a})/(x^3 * ({b})) + 1/(1 + 1/x) - x/(1 + x)"), 37);
        let expected =
            reference::series_quotient(&a.to_series(40).unwrap(), &b.to_series(40).unwrap());
        assert_eq!(found.is_err(), b.is_zero());
        assert_eq!(found.ok(), expected.ok().map(|q| Laurent::new(-3, q.into_coeffs(), 37)));
    }
    let fibonacci = Laurent::<BigInt>::expand("x/(1 - x - x^2)", 101).unwrap();
    assert_eq!(fibonacci.coeff(100).unwrap().to_string(), "354224848179261915075");
}

#[test]
fn doubtful_text_is_refused() {
    assert_refused::<i64>("1/x", "O(x^n)");
    assert_refused::<i64>("1/(x - x) + O(x)", "not zero");
    assert_refused::<i64>("1/(2 - x) + O(x)", "lowest coefficient");
    assert_refused::<i64>("1/(2x) + O(x)", "divide by");
    assert_refused::<i64>("1/(1 - 2x) + O(x^70)", "the ring can hold");
    assert_refused::<i64>("1/x + 1/y + O(x)", "second variable");
    assert_refused::<Poly<i64>>("x/y + O(x^2)", "divide by");
    assert_refused::<BigRational>("1/2x + O(x^2)", "parentheses around the divisor");
    assert_refused::<i64>("x + 1 + O(1/x)", "at infinity");
    assert!("1/x + O(x)".parse::<Series<i64>>().is_err());
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_checked() {
    let load = serde_json::from_str::<Laurent<i64>>;
    let f = read::<i64>("1/x + 744 + O(x^2)");
    assert_eq!(serde_json::to_string(&f).unwrap(), r#"{"start":-1,"coeffs":[1,744,0]}"#);
    assert_eq!(load(r#"{"start":-2,"coeffs":[0,1,744,0]}"#).unwrap(), f);
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&f).unwrap()), Ok(f));
    for start in [i64::MIN, i64::MAX] {
        let json = format!(r#"{{"start":{start},"coeffs":[1]}}"#);
        let message = serde_json::from_str::<Laurent<i64>>(&json).unwrap_err().to_string();
        assert!(message.contains("past the limit"), "{message}");
    }
    let zero = PrimeModulus::new(7).unwrap().parse_laurent("O(x)").unwrap();
    let json = serde_json::to_string(&zero).unwrap();
    assert_eq!(
        (serde_json::from_str::<Laurent<DynFp>>(&json).unwrap() + 8).to_string(),
        "1 + O(x)"
    );
}
