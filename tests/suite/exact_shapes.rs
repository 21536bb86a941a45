//! Every operation over `BigInt` and `BigRational`, on random shapes and sizes, against the textbook.

use crate::long_integers::{integer, integers};
use common::{Rng, log_uniform, rng};
use cyclotome::{Divisor, Poly, Series, reference};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rand::RngExt;

type Z = Poly<BigInt>;
type Q = Poly<BigRational>;

/// Draws two lengths and a size of terms, which are smaller the longer the lengths may be.
fn shape(rng: &mut Rng, work: usize) -> ([usize; 2], usize) {
    let bits = log_uniform(rng, 1, 600);
    let len = log_uniform(rng, 1, (work / (bits + 24)).isqrt());
    ([len, if rng.random() { len } else { log_uniform(rng, 1, len) }], bits)
}

fn with(f: &Z, place: usize, c: i64) -> Z {
    let mut terms = f.coeffs().to_vec();
    terms[place] = c.into();
    Poly::new(terms)
}

/// Draws denominators that are small, smooth or long, and some zeros.
fn fractions(rng: &mut Rng, len: usize, bits: usize) -> Q {
    let kind = rng.random_range(0..4);
    let term = |i: usize| {
        let below = match kind {
            0 => BigInt::from(rng.random_range(1..16)),
            1 => BigInt::from([2, 6, 35][rng.random_range(0..3)]).pow(rng.random_range(0..20)),
            2 => integer(rng, 70).abs() * rng.random_range(0..2) + 1,
            _ => BigInt::one(),
        };
        let above = integer(rng, bits.min(130));
        let is_end = i == 0 || i + 1 == len;
        BigRational::new(if is_end { above * 2 + 1 } else { above * rng.random_range(0..5) }, below)
    };
    (0..len).map(term).collect()
}

/// `==` on fractions does not see whether they are in lowest terms.
#[track_caller]
fn assert_same(found: &[BigRational], expected: &[BigRational]) {
    assert_eq!(found, expected);
    let is_lowest = |x: &BigRational| x.denom().is_positive() && x.numer().gcd(x.denom()).is_one();
    assert!(found.iter().all(is_lowest), "{found:?}");
}

#[test]
fn products_and_divisions_of_integers_match_the_textbook() {
    let rng = &mut rng(1);
    for _ in 0..150 {
        let ([n, m], bits) = shape(rng, 200_000);
        let other_bits = log_uniform(rng, 1, 3000);
        let (a, b) = (integers(rng, n, bits), integers(rng, m, other_bits));
        let product = Poly::new(reference::convolve(a.coeffs(), b.coeffs()));
        assert_eq!(&a * &b, product);
        assert_eq!(product.div_exact(&a), Ok(b));

        let divisor = with(&integers(rng, m + 1, bits), m, [1, -1][n % 2]);
        let dividend = integers(rng, n + m, bits);
        assert_eq!(dividend.div_rem(&divisor), reference::div_rem(&dividend, &divisor));
        let square = Poly::new(reference::convolve(a.coeffs(), a.coeffs()));
        let expected = reference::div_rem(&square, &divisor).unwrap().1;
        assert_eq!(Divisor::new(divisor).unwrap().mul_mod(&a, &a), expected);
    }
}

#[test]
fn series_powers_and_values_of_integers_match_the_textbook() {
    let rng = &mut rng(2);
    for _ in 0..120 {
        let ([n, m], bits) = shape(rng, 300_000);
        let f = Series::new(with(&integers(rng, m, bits), 0, 1).into_coeffs(), n);
        assert_eq!(f.inverse(), reference::series_inverse(&f));
        assert_eq!(reference::series_mul(&f, &f).sqrt(), Ok(f));

        let ([n, m], bits) = shape(rng, 12_000);
        let (f, g) = (integers(rng, n, bits), integers(rng, m.min(6), bits));
        let power =
            (0..2 * n).fold(vec![BigInt::one()], |p, _| reference::convolve(&p, g.coeffs()));
        assert_eq!(g.pow(2 * n as u64), Ok(Poly::new(power)));
        assert_eq!(f.compose(&g), Ok(reference::compose(&f, &g)));

        let ([n, _], bits) = shape(rng, 2_000_000);
        let (f, points) = (integers(rng, n, bits), integers(rng, 3, bits).into_coeffs());
        assert_eq!(f.evaluate_many(&points), reference::evaluate_many(f.coeffs(), &points));
    }
}

#[test]
fn a_resultant_is_the_product_of_the_values_at_the_roots() {
    let rng = &mut rng(3);
    for _ in 0..100 {
        let ([n, m], bits) = shape(rng, 60_000);
        let (f, roots) = (integers(rng, n + 1, bits), integers(rng, m, bits.min(9)).into_coeffs());
        let lead = BigInt::from([1, -1, 6][n % 3]);
        let values = reference::evaluate_many(f.coeffs(), &roots);
        let expected = values.iter().product::<BigInt>() * lead.pow(n as u32);
        let g = Poly::new(reference::from_roots(&roots)) * lead;
        assert_eq!(g.resultant(&f).unwrap(), expected);
        assert_eq!(f.resultant(&g).unwrap(), if n * m % 2 == 1 { -expected } else { expected });
    }
}

#[test]
fn polynomials_of_fractions_match_the_textbook_in_lowest_terms() {
    let rng = &mut rng(4);
    for _ in 0..120 {
        let ([n, m], bits) = shape(rng, 12_000);
        let (a, b) = (fractions(rng, n + m, bits), fractions(rng, m + 1, bits));
        assert_same((&a * &b).coeffs(), &reference::convolve(a.coeffs(), b.coeffs()));
        let (found, expected) = (a.div_rem(&b).unwrap(), reference::div_rem(&a, &b).unwrap());
        assert_same(found.0.coeffs(), expected.0.coeffs());
        assert_same(found.1.coeffs(), expected.1.coeffs());
        let c = fractions(rng, m, bits);
        let expected = reference::div_rem(&(&c * &c), &b).unwrap().1;
        assert_same(Divisor::new(b.clone()).unwrap().mul_mod(&c, &c).coeffs(), expected.coeffs());
        let points = fractions(rng, 3, bits).into_coeffs();
        assert_same(&a.evaluate_many(&points), &reference::evaluate_many(a.coeffs(), &points));

        let g = fractions(rng, m.min(3) + 1, bits);
        let power =
            (0..n).fold(vec![BigRational::one()], |p, _| reference::convolve(&p, g.coeffs()));
        assert_same(g.pow(n as u64).unwrap().coeffs(), &power);
        assert_same(c.compose(&g).unwrap().coeffs(), reference::compose(&c, &g).coeffs());
    }
}

#[test]
fn euclid_over_the_fractions_matches_the_textbook_in_lowest_terms() {
    let rng = &mut rng(5);
    for round in 0..100 {
        let ([n, m], bits) = shape(rng, 3000);
        let common = fractions(rng, 1 + round % 3, 5);
        let [a, b] = [n + 1, m].map(|len| fractions(rng, len, bits) * &common);
        let (a, b) = if round % 2 == 0 { (a, b) } else { (b, a) };
        let (g, s, t) = a.extended_gcd(&b).unwrap();
        let expected = reference::extended_gcd(&a, &b).unwrap();
        for (found, expected) in [(g, expected.0), (s, expected.1), (t, expected.2)] {
            assert_same(found.coeffs(), expected.coeffs());
        }
        assert_same(&[a.resultant(&b).unwrap()], &[reference::resultant(&a, &b).unwrap()]);
    }
}

#[test]
fn series_of_fractions_match_the_textbook_in_lowest_terms() {
    let rng = &mut rng(6);
    for round in 0..60 {
        let ([n, m], bits) = if round % 10 == 0 { ([70; 2], 2) } else { shape(rng, 30_000) };
        let mut terms = if n == 70 {
            (1..=70)
                .map(|i| BigRational::new(integer(rng, 3) * 2 + 1, (i % 4 + 1).into()))
                .collect()
        } else {
            fractions(rng, m, bits).into_coeffs()
        };
        let (a, f) =
            (Series::new(fractions(rng, 3, bits).into_coeffs(), n), Series::new(terms.clone(), n));
        assert_same(
            a.quotient(&f).unwrap().coeffs(),
            reference::series_quotient(&a, &f).unwrap().coeffs(),
        );
        terms[0] = &terms[0] * &terms[0];
        let f = Series::new(terms.clone(), n);
        assert_same(f.sqrt().unwrap().coeffs(), reference::series_sqrt(&f).unwrap().coeffs());
        terms[0].set_zero();
        let f = Series::new(terms, n);
        assert_same(f.exp().unwrap().coeffs(), reference::series_exp(&f).unwrap().coeffs());
    }
}

/// From about 280 terms on, the primes of the denominators fill enough limbs to share their gcds.
#[test]
fn the_terms_of_a_long_exponential_are_in_lowest_terms() {
    // n!·exp(x + x²) satisfies a[n] = a[n − 1] + 2(n − 1)·a[n − 2].
    let (mut pair, mut factorial) = ([BigInt::ZERO, BigInt::ONE], BigInt::ONE);
    let term = |n: u32| {
        let term = BigRational::new(pair[1].clone(), factorial.clone());
        pair = [pair[1].clone(), &pair[1] + &pair[0] * (2 * n)];
        factorial *= n + 1;
        term
    };
    let expected = Vec::from_iter((0..350).map(term));
    assert_same(Series::from_ints([0, 1, 1], 350).exp().unwrap().coeffs(), &expected);
}

#[test]
fn series_over_polynomials_of_fractions_match_the_textbook() {
    let rng = &mut rng(9);
    for n in [2, 8, 9, 18] {
        let mut terms = Vec::from_iter((0..n).map(|i| fractions(rng, 1 + i % 3, 3)));
        terms[0].set_zero();
        let f = Series::new(terms.clone(), n);
        assert_eq!(f.exp(), reference::series_exp(&f));
        terms[0].set_one();
        let f = Series::new(terms, n);
        assert_eq!(f.inverse(), reference::series_inverse(&f));
    }
}

/// The first terms are found in words, and the rest must go on from wherever those stop.
#[test]
fn a_quotient_of_integers_may_outgrow_a_word_at_any_term() {
    let rng = &mut rng(10);
    for (bits, len) in (1..66).flat_map(|bits| [2, 3, 5, 24, 25].map(|len| (bits, len))) {
        let f = with(&integers(rng, 1 + bits % len, bits), 0, [1, -1][bits % 2]);
        let [a, f] = [integers(rng, len, bits), f].map(|f| Series::new(f.into_coeffs(), len));
        assert_eq!(a.quotient(&f), reference::series_quotient(&a, &f), "{len} of {bits} bits");
    }
}

#[test]
fn a_fraction_need_not_come_in_lowest_terms() {
    let raw = |above: i64, below: i64| BigRational::new_raw(above.into(), below.into());
    let f = Poly::new(vec![raw(2, -4), raw(6, 3), raw(-5, -10)]);
    let clean: Q = f.coeffs().iter().map(BigRational::reduced).collect();
    assert_same((&f * &f).coeffs(), (&clean * &clean).coeffs());
    assert_same(f.pow(3).unwrap().coeffs(), clean.pow(3).unwrap().coeffs());
    assert_same(&[f.evaluate(&raw(3, -6))], &[clean.evaluate(&raw(-1, 2))]);
}

#[test]
fn a_quadratic_splits_exactly_if_its_discriminant_is_a_square() {
    let rng = &mut rng(7);
    for bits in [2, 31, 64, 200] {
        let [f, g] = [(); 2].map(|()| integers(rng, 2, bits).primitive_part());
        let factors = (&f * &g).factor().unwrap();
        assert_eq!(factors.expand(), &f * &g);
        assert_eq!(factors.len(), if f == g { 1 } else { 2 });
        assert!((&f * &f - Poly::from_ints([2])).is_irreducible().unwrap());
    }
}

#[test]
fn a_cubic_splits_off_each_rational_root() {
    let rng = &mut rng(8);
    // No prime below 50 keeps the degree of a cubic with the second leading term.
    let leads = [BigInt::ONE, (1..50).map(BigInt::from).product()];
    for (bits, lead) in (2..200).step_by(3).flat_map(|bits| leads.iter().map(move |x| (bits, x))) {
        let mut linear = || {
            let [c, a] = [(); 2].map(|()| integer(rng, bits).abs() * 2 + 1);
            Poly::new(vec![c * [1, -1][rng.random_range(0..2)], a * lead]).primitive_part()
        };
        let [f, g, h] = [(); 3].map(|()| linear());
        // A linear substitution keeps x² − 2 and x³ − 2 irreducible.
        let [square, cube] = [2, 3].map(|n| g.pow(n).unwrap() - Poly::from_ints([2]));
        for parts in [vec![&f, &g, &h], vec![&f, &square], vec![&cube]] {
            let product: Z = parts.iter().copied().cloned().product();
            let factors = product.factor().unwrap();
            assert_eq!(factors.expand(), product);
            assert_eq!(factors.iter().map(|(_, power)| power).sum::<usize>(), parts.len());
        }
    }
}
