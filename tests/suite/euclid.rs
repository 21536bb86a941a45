//! Gcds, resultants, fractions, square-free decomposition and roots.

use ark_bn254::Fr;
use common::{Rng, Sample, fp, fp_poly, ints, modulo_each, poly, residues, rng, vector};
use cyclotome::{
    DynFp, Error, F998244353 as F, Field, FiniteField, One, Poly, PrimeModulus, Ring, Series, Zero,
    reference,
};
use rand::RngExt;

const WITHOUT_ROOTS: u64 = u64::MAX - 58;

fn of_degree<R: Sample>(rng: &mut Rng, degree: usize) -> Poly<R> {
    std::iter::repeat_with(|| poly(rng, degree + 1)).find(|f| f.degree() == Some(degree)).unwrap()
}

/// Builds a pair from the end of its remainder sequence, with quotients of degree up to `drop`.
fn pair<R: Sample>(rng: &mut Rng, degree: usize, common: usize, drop: usize) -> [Poly<R>; 2] {
    let (mut a, mut b) = (of_degree::<R>(rng, common), Poly::zero());
    while let left @ 1.. = degree - a.degree().unwrap() {
        let drop = if rng.random_bool(0.2) { rng.random_range(1..=drop.min(left)) } else { 1 };
        (a, b) = (&a * of_degree::<R>(rng, drop) + b, a);
    }
    [a, b]
}

fn check_gcd<R: Field + Sample>(a: &Poly<R>, b: &Poly<R>) {
    let expected = reference::extended_gcd(a, b).unwrap();
    assert_eq!(a.gcd(b).unwrap(), expected.0);
    let inverse = match expected.0.degree() {
        _ if b.is_zero() => Err(Error::DivisionByZero),
        Some(gcd_degree @ 1..) => Err(Error::NotCoprime { gcd_degree }),
        _ => Ok(&expected.1 % b),
    };
    assert_eq!(a.inverse_mod(b), inverse);
    assert_eq!(a.extended_gcd(b).unwrap(), expected);
}

fn check_gcds<R: Field + Sample>(degrees: &[usize]) {
    let mut rng = rng(1);
    for (m, n) in (0..6).flat_map(|m| (0..6).map(move |n| (m, n))) {
        check_gcd::<R>(&poly(&mut rng, m), &poly(&mut rng, n));
    }
    for &n in degrees {
        for (common, drop) in [(0, 1), (0, 4), (1, n / 3), (n / 2, 1), (n - 3, 2), (n / 5, 40)] {
            let [a, b] = pair::<R>(&mut rng, n, common, drop);
            check_gcd(&a, &b);
            assert_eq!(b.gcd(&(&a + &b)).unwrap().degree(), Some(common));
        }
        check_gcd::<R>(&poly(&mut rng, n / 3), &poly(&mut rng, n));
        check_gcd::<R>(&poly(&mut rng, n), &poly(&mut rng, n));
    }
}

#[test]
fn gcds_and_inverses_match_euclid_over_word_primes() {
    check_gcds::<F>(&[31, 127, 128, 129, 257, 512, 513, 1100]);
    modulo_each(&[WITHOUT_ROOTS], || check_gcds::<DynFp>(&[64, 65, 300]));
    check_gcds::<DynFp>(&[33, 200]);
}

#[test]
fn gcds_and_inverses_match_euclid_over_tiny_fields() {
    modulo_each(&[2], || check_gcds::<DynFp>(&[128, 513, 1100]));
    modulo_each(&[3], || check_gcds::<DynFp>(&[129, 512]));
}

#[test]
fn gcds_and_inverses_match_euclid_over_bn254() {
    check_gcds::<Fr>(&[32, 33, 140]);
}

#[test]
fn the_gcd_of_two_binomials_has_the_gcd_of_their_degrees() {
    let binomial = |n| Poly::monomial(F::one(), n).unwrap() - F::one();
    for (m, n, gcd) in [(6000, 4200, 600), (4096, 4095, 1), (4181, 2584, 1), (4096, 2048, 2048)] {
        assert_eq!(binomial(m).gcd(&binomial(n)).unwrap(), binomial(gcd));
    }
}

#[test]
fn bare_integers_take_on_the_modulus_of_the_other_operand() {
    let seven = PrimeModulus::new(7).unwrap();
    let (a, b) = (Poly::new(seven.elements([-1, 0, 1])), Poly::from_ints([3, 3, 7]));
    assert_eq!(a.gcd(&b).unwrap().coeffs(), seven.elements([1, 1]));
    assert_eq!(b.gcd(&a).unwrap().coeffs(), seven.elements([1, 1]));
    assert_eq!(Poly::x().inverse_mod(&a).unwrap().coeffs(), seven.elements([0, 1]));
    assert_eq!(b.gcd(&b.derivative()), Err(Error::NoModulus));
}

fn check_resultants<R: Field + Sample>() {
    let mut rng = rng(2);
    let mut pairs = Vec::new();
    for (m, n) in (0..7).flat_map(|m| (0..7).map(move |n| (m, n))) {
        pairs.push([poly::<R>(&mut rng, m), poly(&mut rng, n)]);
    }
    pairs.extend([(0, 1), (0, 3), (0, 9), (2, 3)].map(|(g, drop)| pair(&mut rng, 21, g, drop)));
    for [a, b] in &pairs {
        assert_eq!(a.resultant(b), reference::resultant(a, b));
        assert_eq!(b.resultant(a), reference::resultant(b, a));
    }
}

#[test]
fn the_resultant_is_the_sylvester_determinant() {
    check_resultants::<F>();
    modulo_each(&[2, 3, 998_244_353], check_resultants::<DynFp>);
    check_resultants::<Fr>();
}

#[test]
fn a_long_resultant_is_the_product_of_the_values_at_the_roots() {
    // In a small field many quotients have a degree above 1. Few points keep the product non-zero.
    let (mut rng, three) = (rng(3), fp(31, [3])[0]);
    for (m, n) in [(700, 699), (513, 900), (601, 601), (1000, 333)] {
        let roots = fp(31, (0..m).map(|_| rng.random_range(0..5)));
        let (a, b) = (
            Poly::from_roots(&roots) * three,
            fp_poly(31, vector(&mut rng, n).into_iter().chain([2])),
        );
        let values = roots.iter().map(|root| b.evaluate(root));
        let expected = values.fold(three.power(n as u64), |product, v| product * v);
        assert_eq!(a.resultant(&b).unwrap(), expected);
    }
}

#[test]
fn a_fraction_is_rebuilt_from_its_residue_and_from_its_series() {
    let mut rng = rng(4);
    for (m, n, slack) in [(0, 0, 0), (0, 5, 0), (5, 0, 1), (300, 400, 0), (500, 20, 90)] {
        let p = of_degree::<F>(&mut rng, m);
        let q = poly::<F>(&mut rng, n) + Poly::monomial(F::one(), n).unwrap();
        let len = m + n + 2 * slack + 1;
        let modulus = of_degree(&mut rng, len);
        let residue = &p * q.inverse_mod(&modulus).unwrap();
        let found = residue.rational_reconstruction(&modulus, m + slack, n + slack);
        assert_eq!(found.unwrap(), (p.clone(), q.clone()));

        let inverse = q.inverse_mod(&Poly::monomial(F::one(), len).unwrap()).unwrap();
        let series = Series::new((&p * inverse).into_coeffs(), len);
        assert_eq!(series.pade(m + slack, n + slack).unwrap(), (&p / q[0], &q / q[0]));
    }
}

#[test]
fn an_approximant_is_found_exactly_when_a_search_finds_one() {
    let all = |len: u32| {
        let digits = move |n: i64| (0..len).map(move |i| n / 3i64.pow(i) % 3);
        (0..3i64.pow(len)).map(move |n| fp_poly(3, digits(n)))
    };
    // x⁴, and x·(x + 1)²·(x + 2).
    for modulus in [fp_poly(3, [0, 0, 0, 0, 1]), fp_poly(3, [0, 2, 2, 1, 1])] {
        for (f, (m, n)) in all(4).flat_map(|f| [(1, 2), (2, 1), (1, 1)].map(|b| (f.clone(), b))) {
            let fits = |q: &Poly<DynFp>| {
                q.leading_coeff() == Some(&DynFp::one())
                    && reference::gcd(q, &modulus).unwrap().is_one()
                    && (q * &f % &modulus).degree() <= Some(m)
            };
            let expected = all(n as u32 + 1).find(fits).map(|q| (&q * &f % &modulus, q));
            let expected = expected.ok_or(Error::NoApproximant { numerator: m, denominator: n });
            assert_eq!(f.rational_reconstruction(&modulus, m, n), expected);
            if modulus[1].is_zero() && m + n == 3 {
                let expected = expected.map(|(p, q)| (p / q[0], &q / q[0]));
                assert_eq!(Series::new(f.into_coeffs(), 4).pade(m, n), expected);
            }
        }
    }
}

#[test]
fn degree_bounds_past_what_is_known_are_an_error() {
    let series = Series::new(ints::<F>([1, 2, 3]), 3);
    assert_eq!(series.pade(1, 2), Err(Error::TooFewTerms { needed: 4, known: 3 }));
    assert!(matches!(series.pade(usize::MAX, usize::MAX), Err(Error::TooFewTerms { .. })));
    let x = Poly::<F>::x();
    assert_eq!(
        x.rational_reconstruction(&x, 1, 0),
        Err(Error::TooFewTerms { needed: 2, known: 1 })
    );
    assert_eq!(x.rational_reconstruction(&Poly::zero(), 0, 0), Err(Error::DivisionByZero));
}

/// Checks the properties that make the decomposition unique.
fn check_decomposition<R: Field>(f: &Poly<R>) {
    let factors = f.square_free_decomposition().unwrap();
    assert!(factors.is_sorted_by(|a, b| a.1 < b.1));
    assert!(factors.iter().all(|(g, e)| *e > 0 && g.degree() > Some(0)));
    assert!(factors.iter().all(|(g, _)| g.leading_coeff().unwrap().is_one()));
    let radical: Poly<R> = factors.iter().map(|(g, _)| g.clone()).product();
    assert!(reference::gcd(&radical, &radical.derivative()).unwrap().is_one());
    let product: Poly<R> = factors.iter().map(|(g, e)| g.pow(*e as u64).unwrap()).product();
    assert_eq!(&(product * f.leading_coeff().unwrap()), f);
}

fn check_decompositions<R: Field + Sample>() {
    let mut rng = rng(5);
    for exponents in [&[][..], &[1], &[2], &[9], &[1, 2, 3, 4], &[6, 12, 18], &[1, 5, 7, 8, 27]] {
        for degree in 1..5 {
            let powers =
                exponents.iter().map(|&e| of_degree::<R>(&mut rng, degree).pow(e).unwrap());
            check_decomposition(&(powers.product::<Poly<R>>() * of_degree::<R>(&mut rng, 0)));
        }
    }
}

#[test]
fn square_free_factors_multiply_back_in_every_characteristic() {
    check_decompositions::<F>();
    modulo_each(&[2, 3, 998_244_353], check_decompositions::<DynFp>);
    assert_eq!(Poly::<F>::zero().square_free_decomposition(), Err(Error::ZeroPolynomial));
}

#[test]
fn the_rationals_have_gcds_resultants_and_decompositions() {
    type Q = num_rational::BigRational;
    let mut rng = rng(6);
    let mut draw = |len| Poly::<Q>::from_ints(vector::<i64>(&mut rng, len));
    let (a, b, common) = (draw(9), draw(7), draw(4));
    assert_eq!(a.resultant(&b), reference::resultant(&a, &b));
    let (long_a, long_b) = (draw(40) * &common, draw(39) * &common);
    let (g, s, t) = long_a.extended_gcd(&long_b).unwrap();
    assert_eq!(g, &common / common.leading_coeff().unwrap());
    assert_eq!(s * long_a + t * long_b, g);
    check_decomposition(&(a * b.pow(2).unwrap() * common.pow(5).unwrap()));
}

fn check_roots_by_search(p: u64) {
    let mut rng = rng(7);
    for len in 0..40 {
        let f = of_degree::<DynFp>(&mut rng, len / 2) * Poly::from_roots(&vector(&mut rng, len));
        let count = |x: DynFp| (x, reference::multiplicity(&f, &x).unwrap());
        let counted = fp(p, 0..p as i64).into_iter().map(count);
        let mut found = f.roots().unwrap();
        found.sort_by_key(|(root, _)| root.value());
        assert_eq!(found, Vec::from_iter(counted.filter(|&(_, count)| count > 0)));
    }
}

#[test]
fn roots_in_a_small_field_are_those_that_a_search_finds() {
    for p in [2, 3, 31] {
        modulo_each(&[p], || check_roots_by_search(p));
    }
}

fn check_planted_roots<R: FiniteField + Sample>(count: usize, non_square: i64) {
    let mut roots = vector::<R>(&mut rng(8), count);
    roots[0] = R::zero();
    let listed = [&roots[..], &roots[..5], &roots[..2], &roots[..2]].concat();
    let f = Poly::from_roots(&listed) * Poly::new(residues([-3 * non_square, 0, 3]));
    let found = f.roots().unwrap();
    assert_eq!(found.len(), count);
    for root in roots {
        let multiplicity = listed.iter().filter(|&other| *other == root).count();
        assert!(found.contains(&(root, multiplicity)));
    }
    assert_eq!(f.roots().unwrap(), found);
}

#[test]
fn planted_roots_are_found_with_their_multiplicities_in_the_same_order_each_time() {
    check_planted_roots::<F>(300, 3);
    check_planted_roots::<DynFp>(20, 3);
    modulo_each(&[WITHOUT_ROOTS], || check_planted_roots::<DynFp>(20, 2));
    check_planted_roots::<Fr>(12, 5);
    assert_eq!(Poly::<F>::zero().roots(), Err(Error::ZeroPolynomial));
}

#[test]
fn floats_are_refused() {
    let f = Poly::new(vec![1.0, 2.0, 1.0]);
    let outcomes = [
        f.gcd(&f).err(),
        f.extended_gcd(&f).err(),
        f.inverse_mod(&f).err(),
        f.resultant(&f).err(),
        f.rational_reconstruction(&f, 0, 1).err(),
        f.square_free_decomposition().err(),
        Series::new(vec![1.0; 3], 3).pade(1, 1).err(),
    ];
    assert!(outcomes.iter().all(|error| matches!(error, Some(Error::NotExact { .. }))));
}
