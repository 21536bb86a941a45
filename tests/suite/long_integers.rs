//! Polynomials over `BigInt` and `BigRational`, against the textbook forms.

use common::{Rng, rng};
use cyclotome::{
    Error, LinearRecurrence, Poly, Series, Toeplitz, convolve, convolve_window, reference,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rand::RngExt;

type Z = Poly<BigInt>;
type Q = Poly<BigRational>;

/// Draws the ends of the range as often as the rest of it.
pub fn integer(rng: &mut Rng, bits: usize) -> BigInt {
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.random()).collect();
    let magnitude = match rng.random_range(0..6) {
        0 => (BigInt::one() << bits) - 1,
        1 => BigInt::one() << (bits - 1),
        _ => BigInt::from_bytes_le(num_bigint::Sign::Plus, &bytes) >> (8 * bytes.len() - bits),
    };
    if rng.random() { magnitude } else { -magnitude }
}

/// Returns exactly `len` terms.
pub fn integers(rng: &mut Rng, len: usize, bits: usize) -> Z {
    let mut terms: Vec<BigInt> = (0..len).map(|_| integer(rng, bits)).collect();
    terms.last_mut().into_iter().filter(|top| top.is_zero()).for_each(|top| top.set_one());
    Poly::new(terms)
}

fn fractions(rng: &mut Rng, len: usize) -> Vec<BigRational> {
    (0..len).map(|_| BigRational::new(integer(rng, 6), rng.random_range(1..9).into())).collect()
}

fn over_q(f: &Z) -> Q {
    f.coeffs().iter().cloned().map(BigRational::from).collect()
}

fn z(terms: &[i64]) -> Z {
    Poly::from_ints(terms.iter().copied())
}

#[test]
fn products_match_the_schoolbook_at_every_size_of_term() {
    let rng = &mut rng(1);
    for (n, m) in [(1, 9), (6, 30), (7, 7), (20, 33), (65, 66), (9, 300)] {
        for (left, right) in [
            (1, 1),
            (60, 60),
            (63, 62),
            (64, 64),
            (65, 32),
            (128, 700),
            (1250, 1250),
            (1251, 1250),
            (1, 3000),
        ] {
            let (a, b) =
                (integers(rng, n, left).into_coeffs(), integers(rng, m, right).into_coeffs());
            let expected = reference::convolve(&a, &b);
            assert_eq!(convolve(&a, &b), expected, "{n} by {m} terms of {left} and {right} bits");
            assert_eq!(convolve_window(&a, &b, n - 1..m).unwrap(), expected[n - 1..m]);
        }
    }
    let extreme = vec![-(BigInt::one() << 1280u32) + 1; 70];
    assert_eq!(convolve(&extreme, &extreme), reference::convolve(&extreme, &extreme));
    let huge = integers(rng, 2, 70_000).into_coeffs();
    assert_eq!(convolve(&huge, &huge), reference::convolve(&huge, &huge));
}

#[test]
fn shifts_and_values_match_horners_scheme() {
    let rng = &mut rng(2);
    for (len, bits, c_bits) in
        [(0, 1, 1), (1, 9, 9), (20, 64, 1), (30, 130, 64), (40, 9, 65), (9, 9, 400), (400, 9, 9)]
    {
        let (f, c) = (integers(rng, len, bits), integer(rng, c_bits));
        for c in [-&c, c] {
            assert_eq!(f.evaluate(&c), reference::evaluate(f.coeffs(), &c));
            assert_eq!(f.taylor_shift(&c), reference::taylor_shift(&f, &c), "{len} terms");
        }
    }
    for len in 0..70 {
        let (f, x) = (Poly::new(fractions(rng, len)), BigRational::new((-7).into(), 5.into()));
        assert_eq!(f.evaluate(&x), reference::evaluate(f.coeffs(), &x), "{len} terms");
    }
}

#[test]
fn gcds_and_resultants_match_those_over_the_fractions() {
    let rng = &mut rng(3);
    for round in 0..120 {
        let mut draw = |most: usize| {
            let (len, bits) = (rng.random_range(0..most), [1, 3, 40][round % 3]);
            integers(rng, len, bits)
        };
        let (a, b, c) = (draw(10), draw(10), draw(4));
        let (f, g) = (&a * &c, &b * &c);
        let gcd = f.gcd(&g).unwrap();
        let expected = reference::gcd(&over_q(&f), &over_q(&g)).unwrap();
        assert_eq!(
            over_q(&gcd),
            &expected * BigRational::from(gcd.leading_coeff().cloned().unwrap_or_default())
        );
        assert_eq!(gcd.content(), num_integer::gcd(f.content(), g.content()));
        assert_eq!(over_q(&f).gcd(&over_q(&g)).unwrap(), expected);
        let resultant = reference::resultant(&over_q(&a), &over_q(&b)).unwrap();
        assert_eq!(BigRational::from(a.resultant(&b).unwrap()), resultant, "{a} and {b}");
        assert_eq!(a.pseudo_div_rem(&b), reference::pseudo_div_rem(&a, &b));
    }
}

#[test]
fn long_exact_quotients_are_found_and_others_refused() {
    let rng = &mut rng(4);
    for (n, m, bits) in [(12, 40, 90), (13, 13, 1), (70, 30, 200)] {
        let (q, b) = (integers(rng, n, bits), integers(rng, m, bits));
        assert_eq!((&q * &b).div_exact(&b).as_ref(), Ok(&q));
        assert!((&q * &b + Z::x()).div_exact(&b).is_err());
        // This divides over the fractions, and its ends do over the integers.
        let halved = (q * BigInt::from(2) + Z::x()) * &b;
        assert!(halved.div_exact(&(b * BigInt::from(2))).is_err());
    }
}

#[test]
fn known_answers_over_the_integers_hold() {
    let (a, b) = (z(&[-5, 2, 8, -3, -3, 0, 1, 0, 1]), z(&[21, -9, -4, 0, 5, 0, 3]));
    assert_eq!((a.resultant(&b), a.gcd(&b)), (Ok(260_708.into()), Ok(z(&[1]))));
    assert_eq!(z(&[-12, 0, 12]).gcd(&z(&[-8, -8])), Ok(z(&[4, 4])));
    assert_eq!(z(&[]).gcd(&z(&[0, -3])), Ok(z(&[0, 3])));
    assert_eq!(z(&[-2, 1]).resultant(&z(&[1, 0, 0, 1])), Ok(9.into()));
    assert_eq!(z(&[1, 0, 0, 1]).resultant(&z(&[-2, 1])), Ok((-9).into()));
    assert_eq!(z(&[5, 3, 2]).discriminant(), Ok((-31).into()));

    let f = Poly::cyclotomic(105).unwrap();
    let doubled: Vec<usize> = (0..=48).filter(|&i| f[i].abs() > BigInt::one()).collect();
    assert_eq!((f.degree(), doubled, &f[7]), (Some(48), vec![7, 41], &BigInt::from(-2)));
    (0..=60).for_each(|n| assert_eq!(Poly::cyclotomic(n), reference::cyclotomic(n)));
    assert!(matches!(Poly::cyclotomic(usize::MAX), Err(Error::TooLarge { .. })));
}

#[test]
fn an_interpolant_that_is_right_only_modulo_the_first_primes_is_rejected() {
    let unlucky: BigInt = (32..128).map(|k| BigInt::from((k << 23) + 1)).product();
    let points = Vec::from_iter((0..14).map(BigInt::from));
    // Modulo those primes each is `3 + x`, which has the right value at none, one or most of the points.
    for shared in [0, 1, 13] {
        let f = z(&[3, 1]) + Poly::new(reference::from_roots(&points[..shared])) * &unlucky;
        let values = reference::evaluate_many(f.coeffs(), &points);
        let [xs, ys] =
            [points.clone(), values].map(|n| Vec::from_iter(n.into_iter().map(Into::into)));
        assert_eq!(Poly::interpolate(&xs, &ys), Ok(over_q(&f)));
    }
}

#[test]
fn unlucky_primes_are_survived() {
    // The first primes tried are those of the form k·2^23 + 1 below 2^30.
    let unlucky: BigInt = (32..128).map(|k| BigInt::from((k << 23) + 1)).product();
    let common = z(&[3, 1, 4, 1, 5, 9, 2, 6, 5]);
    let [near, far, steep] =
        [(1, BigInt::one()), (1, &unlucky + 1), (0, unlucky)].map(|(is_monic, n)| {
            Poly::new(if is_monic == 1 { vec![-n, 1.into()] } else { vec![1.into(), n] })
        });
    for (f, g) in [(&near, &far), (&near, &steep), (&steep, &(&steep + BigInt::one()))] {
        assert_eq!(f.gcd(g), Ok(z(&[1])));
        assert_eq!((f * &common).gcd(&(g * &common)).as_ref(), Ok(&common));
        assert_eq!((f * g * &common).gcd(&(g * g * &common)), Ok(g * &common));
        let (f, g) = (over_q(&(f * &common)), over_q(&(g * (&common + BigInt::one()))));
        assert_eq!(f.resultant(&g), reference::resultant(&f, &g));
        assert_eq!(f.extended_gcd(&g), reference::extended_gcd(&f, &g));
    }
    let points = [-far[0].clone(), 1.into(), 2.into(), 3.into(), 4.into()].map(BigRational::from);
    let values = points.clone().map(|x| x.recip());
    assert_eq!(
        Poly::interpolate(&points, &values).unwrap().coeffs(),
        reference::interpolate(&points, &values).unwrap()
    );
}

#[test]
fn interpolants_are_right_whether_they_are_short_or_swell() {
    let rng = &mut rng(9);
    for (len, bits) in [(12, 31), (13, 31), (14, 32), (30, 12), (13, 70)] {
        let mut points = Vec::from_iter(
            (0..len).map(|_| BigRational::new(integer(rng, bits), integer(rng, bits).abs() + 1)),
        );
        points.sort();
        points.dedup();
        let short = Q::new(fractions(rng, points.len()));
        let values = reference::evaluate_many(short.coeffs(), &points);
        assert_eq!(Q::interpolate(&points, &values), Ok(short));

        let values = fractions(rng, points.len());
        let swollen = Q::interpolate(&points, &values).unwrap();
        assert!(swollen.coeffs().len() <= points.len());
        assert_eq!(swollen.evaluate_many(&points), values);
        points[2] = points[0].clone();
        assert_eq!(
            Q::interpolate(&points, &values),
            Err(Error::DuplicatePoint { first: 0, second: 2 })
        );
    }
}

#[test]
fn series_over_the_fractions_match_their_recurrences() {
    let rng = &mut rng(5);
    for len in (1..12).chain([17, 24]) {
        let mut series = |first: &[i64]| {
            let first = first.iter().map(|&n| BigRational::new(n.into(), 4.into()));
            Series::new(first.chain(fractions(rng, len)).collect(), len)
        };
        let (a, unit, one, zero) = (series(&[]), series(&[9]), series(&[4]), series(&[0, -6]));
        assert_eq!(a.quotient(&unit), reference::series_quotient(&a, &unit));
        assert_eq!((&a * &unit).quotient(&unit).as_ref(), Ok(&a));
        assert_eq!(unit.inverse(), reference::series_inverse(&unit));
        assert_eq!(unit.sqrt(), reference::series_sqrt(&unit));
        assert_eq!(one.log(), reference::series_log(&one));
        assert_eq!(zero.exp(), reference::series_exp(&zero));
        assert_eq!(a.compose(&zero), reference::series_compose(&a, &zero));
        assert_eq!(unit.pow(3), Ok(reference::series_pow(&unit, 3)));
        if len < 12 {
            assert_eq!(zero.revert(), reference::series_revert(&zero));
        }
    }
}

#[test]
fn the_thirtieth_bernoulli_number_is_right() {
    let exponential = Series::<BigRational>::from_ints([0, 1], 32).exp().unwrap();
    let terms = Series::new(exponential.coeffs()[1..].to_vec(), 31).inverse().unwrap();
    let factorial: BigInt = (1..=30).map(BigInt::from).product();
    assert_eq!((&terms[30] * factorial).to_string(), "8615841276005/14322");
}

#[test]
fn euclid_and_points_over_the_fractions_match_the_textbook() {
    let rng = &mut rng(6);
    for round in 0..40 {
        let mut draw = |most: usize| {
            let len = rng.random_range(0..most);
            Poly::new(fractions(rng, len))
        };
        let (c, inner) = (draw(3) + Q::x(), draw(4));
        let (f, g) = (draw(9) * &c, draw(9) * &c);
        assert_eq!(f.extended_gcd(&g), reference::extended_gcd(&f, &g), "{f} and {g}");
        assert_eq!(f.div_rem(&g), reference::div_rem(&f, &g));
        assert_eq!(f.compose(&inner), Ok(reference::compose(&f, &inner)));

        let terms = fractions(rng, round / 2);
        let found = LinearRecurrence::shortest(&terms).unwrap();
        assert_eq!(found.coeffs().len(), reference::shortest_recurrence(&terms).unwrap().len());
        let start = &terms[..found.coeffs().len()];
        assert_eq!(
            reference::recurrence_terms(found.coeffs(), start, terms.len()).as_ref(),
            Ok(&terms)
        );

        let n = round / 4 + 1;
        let (points, values) = (fractions(rng, n), fractions(rng, n));
        let expected = reference::interpolate(&points, &values).map(Poly::new);
        assert_eq!(Poly::interpolate(&points, &values).ok(), expected.ok());
        let row = [&points[..1], &fractions(rng, n - 1)].concat();
        let expected = reference::solve(&reference::toeplitz(&points, &row), &values);
        assert_eq!(Toeplitz::new(points, row).unwrap().solve(&values).ok(), expected.ok());
    }
}
