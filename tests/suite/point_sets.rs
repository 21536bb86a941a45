//! `Geometric`, `Domain` as a set of points, `Evaluations` and shifted samples, over exact rings.

use common::{Rng, Sample, fp, ints, modulo_each, poly, residues, rng, vector, zn};
use cyclotome::RowOrder::Natural;
use cyclotome::{
    Domain, DynFp, DynZn, Error, Evaluations, F998244353 as F, Geometric, MAX_LEN, One, PointSet,
    Points, Poly, PrimeModulus, Ring, RootOfUnity, Zero, reference, shift_samples,
};

/// Compares every method of `set` with its definition on the points `xs`.
fn check_set<R: Sample>(set: &dyn PointSet<R>, xs: &[R], rng: &mut Rng) {
    let n = xs.len();
    assert_eq!((set.len(), &set.points()[..]), (n, xs));
    for terms in [0, 1, 16, 17, n, 2 * n + 3] {
        let f = poly::<R>(rng, terms);
        assert_eq!(set.evaluate(&f), reference::evaluate_many(f.coeffs(), xs), "{terms} at {xs:?}");
    }
    let (ys, vanishing) = (vector::<R>(rng, n), reference::from_roots(xs));
    let f = reference::interpolate(xs, &ys);
    assert_eq!(set.vanishing_poly().coeffs(), vanishing, "{xs:?}");
    assert_eq!(set.interpolate(&ys), f.clone().map(Poly::new), "{xs:?}");
    for x in xs.last().into_iter().chain(&[R::zero(), R::sample(rng)]) {
        assert_eq!(set.vanishing_at(x), reference::evaluate(&vanishing, x));
        assert_eq!(set.lagrange_basis_at(x), reference::lagrange_basis_at(xs, x));
        assert_eq!(set.evaluate_at(&ys, x), f.clone().map(|f| reference::evaluate(&f, x)));
    }
    let long = Error::LengthMismatch { expected: n, found: n + 1 };
    assert_eq!(set.interpolate(&vector(rng, n + 1)), Err(long));
}

fn check_geometric<R: Sample>(start: R, ratio: R, len: usize, rng: &mut Rng) {
    let xs = reference::chirp_z(&[R::zero(), R::one()], &start, &ratio, len);
    check_set(&Geometric::new(start, ratio, len), &xs, rng);
}

#[test]
fn a_long_progression_matches_the_definitions() {
    let rng = &mut rng(1);
    check_geometric(F::sample(rng), F::sample(rng), 600, rng);
}

#[test]
fn every_start_and_ratio_of_a_small_ring_matches_the_definitions() {
    let rng = &mut rng(2);
    for size in [2, 3, 17, 15] {
        modulo_each(&[size as u64], || {
            for (start, ratio) in (0..size.min(4)).flat_map(|a| (0..size).map(move |r| (a, r))) {
                let pair = residues::<DynZn>([start, ratio]);
                for len in [0, 1, 2, 3, 4, 8, 16, 17, 20] {
                    check_geometric(pair[0], pair[1], len, rng);
                }
            }
        });
    }
}

#[test]
fn a_long_progression_may_have_a_special_ratio() {
    let rng = &mut rng(3);
    for ratio in
        [F::zero(), F::one(), F::root_of_unity(119).unwrap(), F::root_of_unity(136).unwrap()]
    {
        check_geometric(F::new(5), ratio, 136, rng);
    }
    modulo_each(&[15], || check_geometric(zn(15, [2])[0], zn(15, [6])[0], 136, rng));
}

#[test]
fn the_worked_chirp_z_is_right() {
    assert_eq!(
        Geometric::new(1, 2, 4).evaluate(&Poly::new(vec![9, -10, 7, 6])),
        [12, 65, 465, 3449]
    );
}

#[test]
fn a_bare_progression_takes_on_the_modulus_of_the_values() {
    let (p, f) = (PrimeModulus::new(998_244_353).unwrap(), poly::<DynFp>(&mut rng(4), 100));
    let set = Geometric::new(DynFp::one(), DynFp::from_int(3), 100);
    let values = reference::chirp_z(f.coeffs(), &p.element(1), &p.element(3), 100);
    assert_eq!(set.evaluate(&f), values);
    assert_eq!(set.evaluate_at(&values, &DynFp::zero()), Ok(f[0]));
    assert_eq!(set.interpolate(&values), Ok(f));
}

#[test]
fn lengths_past_the_limit_fail_at_once() {
    let too_large = Error::TooLarge { requested: usize::MAX as u128, limit: MAX_LEN };
    assert_eq!(Geometric::try_new(F::one(), F::one(), usize::MAX), Err(too_large.clone()));
    assert_eq!(shift_samples(&[F::one()], &F::one(), usize::MAX), Err(too_large));
}

fn check_domain<R: Sample>(domain: &Domain<R>, rng: &mut Rng) {
    let n = domain.len();
    let xs = reference::chirp_z(&[R::zero(), R::one()], domain.offset(), domain.root(), n);
    check_set(domain, &xs, rng);

    let (quotient, remainder) = (poly::<R>(rng, 2 * n + 1), poly::<R>(rng, n));
    let multiple = Poly::new(reference::convolve(quotient.coeffs(), &reference::from_roots(&xs)));
    assert_eq!(domain.div_rem_vanishing(&(multiple + &remainder)), (quotient, remainder));

    for z in [&xs[0], &xs[n - 1], &R::zero(), &R::sample(rng)] {
        let (q, y) = (vector::<R>(rng, n - 1), R::sample(rng));
        let f = Poly::new(reference::convolve(&q, &[-z.clone(), R::one()])) + &y;
        let opening =
            domain.div_values_by_linear(&reference::evaluate_many(f.coeffs(), &xs), z, Natural);
        assert_eq!(opening, Ok((reference::evaluate_many(&q, &xs), y)));
    }
}

#[test]
fn a_domain_and_its_cosets_match_the_definitions() {
    let rng = &mut rng(5);
    for len in [1, 2, 7, 64, 112] {
        let domain = Domain::new(len).unwrap();
        check_domain(&domain, rng);
        check_domain(&domain.coset(F::new(5)).unwrap(), rng);
    }
    // Every element but 0 is a point.
    modulo_each(&[17], || check_domain(&Domain::with_root(16, fp(17, [3])[0]).unwrap(), rng));
}

#[test]
fn a_domain_in_a_ring_with_zero_divisors_matches_the_definitions() {
    // 4097 = 17·241, so a good share of the random points differ from a node by a non-unit.
    let (domain, rng) = (Domain::with_root(8, zn(4097, [8])[0]).unwrap(), &mut rng(7));
    modulo_each(&[4097; 20], || check_domain(&domain, rng));
}

#[test]
fn the_known_answers_on_a_domain_of_four_points_are_right() {
    let f17 = |n| fp(17, [n])[0];
    let h = Domain::with_root(4, f17(4)).unwrap();
    let coset = h.coset(f17(3)).unwrap();
    assert_eq!(h.evaluate(&Poly::zero()), ints([0; 4]));
    assert_eq!(h.evaluate(&Poly::from_ints(1..=6)), ints([4, 2, 14, 4]));
    let division = coset.div_rem_vanishing(&Poly::from_ints([8, 4, 0, 0, 2, 1]));
    assert_eq!(division, (Poly::from_ints([2, 1]), Poly::zero()));
    assert_eq!(coset.evaluate_at(&ints([15, 9, 3, 9]), &f17(0)), Ok(f17(9)));
    assert_eq!(coset.evaluate_at(&ints([15, 9, 3, 9]), &f17(14)), Ok(f17(3)));
}

#[test]
fn values_are_divided_by_the_vanishing_polynomial_of_another_domain() {
    let rng = &mut rng(8);
    for (len, other) in [(1, 1), (8, 8), (1024, 256), (4, 16), (28, 8), (512, 1)] {
        let coset = Domain::new(len).unwrap().coset(F::new(3)).unwrap();
        let other = Domain::new(other).unwrap().coset(F::new(5)).unwrap();
        let quotient = vector::<F>(rng, len);
        let divisors =
            reference::evaluate_many(&reference::from_roots(&other.points()), &coset.points());
        let mut values: Vec<F> = quotient.iter().zip(divisors).map(|(&q, z)| q * z).collect();
        assert_eq!(coset.div_values_by_vanishing(&mut values, &other, Natural), Ok(()));
        assert_eq!(values, quotient);
    }
}

#[test]
fn a_failed_division_of_values_leaves_them_as_they_were() {
    let (domain, mut values) = (Domain::<F>::new(8).unwrap(), ints::<F>(0..8));
    let odd_points = Domain::new(4).unwrap().coset(*domain.root()).unwrap();
    let outcome = domain.div_values_by_vanishing(&mut values, &odd_points, Natural);
    assert_eq!(outcome, Err(Error::DomainsOverlap { index: 1 }));
    let long = Error::LengthMismatch { expected: 4, found: 8 };
    assert_eq!(
        odd_points.div_values_by_vanishing(&mut values, &domain, Natural),
        Err(long.clone())
    );
    assert_eq!(odd_points.div_values_by_linear(&values, &F::one(), Natural), Err(long));
    assert_eq!(values, ints(0..8));
}

#[test]
fn the_worked_pointwise_product_is_right() {
    let set = Points::<i64>::new((-3..=3).collect());
    let on_set = |coeffs| Evaluations::from_poly(&set, &Poly::new(coeffs));
    let product = (on_set(vec![1, -2, 0, 1]) * on_set(vec![1, 0, 1, 1])).unwrap();
    assert_eq!(product.values(), [340, 9, 2, 1, 0, 65, 814]);
}

#[test]
fn pointwise_arithmetic_matches_that_of_coefficients() -> Result<(), Error> {
    let (rng, c) = (&mut rng(9), F::new(77));
    let (f, g) = (poly::<F>(rng, 9), poly::<F>(rng, 8));
    let product = Poly::new(reference::convolve(f.coeffs(), g.coeffs()));
    let domain = Domain::new(16)?;
    let (geometric, points) = (Geometric::new(c, c, 16), Points::new(vector(rng, 16)));
    for set in [&domain as &dyn PointSet<F>, &geometric, &points] {
        assert_eq!(Evaluations::from_poly(set, &product).evaluate_at(&c)?, product.evaluate(&c));
        let extended = Evaluations::from_poly(set, &f).extend(&geometric)?;
        assert_eq!(extended.values(), reference::chirp_z(f.coeffs(), &c, &c, 16));
    }
    let (a, b) = (Evaluations::from_poly(&geometric, &f), Evaluations::from_poly(&geometric, &g));
    assert_eq!((&a + &b)?.interpolate()?, &f + &g);
    assert_eq!((a.clone() - &b)?.interpolate()?, &f - &g);
    assert_eq!((&a * b.clone())?.interpolate()?, product);
    assert_eq!(((&a * &b)? / b)?.interpolate()?, f);
    assert_eq!((-&a * c + c).interpolate()?, -&f * c + c);
    assert_eq!((&a - c).into_values(), geometric.evaluate(&(f - c)));
    Ok(())
}

#[test]
fn values_on_different_sets_do_not_mix() -> Result<(), Error> {
    let domain = Domain::<F>::new(4)?;
    let a = Evaluations::from_poly(domain.clone(), &Poly::one());
    for other in [domain.coset(F::new(3))?, Domain::new(8)?] {
        let b = Evaluations::from_poly(other, &Poly::one());
        assert_eq!(
            [&a + &b, &a - &b, &a * &b, &a / &b].map(Result::err),
            [const { Some(Error::PointSetMismatch) }; 4]
        );
    }
    let short = Evaluations::new(&domain, ints(0..3));
    assert_eq!(short, Err(Error::LengthMismatch { expected: 4, found: 3 }));
    assert_ne!(Points::<F>::new(ints([1, 2])), Points::new(ints([2, 1])));
    assert_ne!(Geometric::new(1, 2, 2), Geometric::new(1, 3, 2));
    assert_eq!(Geometric::new(1, 2, 1), Geometric::new(1, 3, 1));
    Ok(())
}

#[test]
fn a_product_that_outgrows_its_points_does_not_interpolate() -> Result<(), Error> {
    let (domain, f) = (Domain::<F>::new(4)?, Poly::from_ints([1, 2, 3]));
    let a = Evaluations::from_poly(&domain, &f);
    let (square, too_high) = ((&a * &a)?, Error::DegreeTooHigh { degree: 4, points: 4 });
    assert_eq!(square.interpolate(), Err(too_high.clone()));
    assert_eq!(square.evaluate_at(&F::zero()), Err(too_high.clone()));
    assert_eq!((&a + &square)?.extend(&domain), Err(too_high.clone()));
    assert_eq!(Evaluations::from_poly(&domain, &(&f * &f)).interpolate(), Err(too_high));
    assert_eq!((&square * F::zero()).interpolate(), Ok(Poly::zero()));
    assert_eq!(square.reduced().interpolate(), Ok(Poly::from_ints([10, 4, 10, 12])));

    let line = Evaluations::new(&domain, domain.points())?;
    assert_eq!((&line * &a)?.interpolate(), Err(Error::DegreeTooHigh { degree: 5, points: 4 }));
    assert_eq!((line.extend(&domain)? * a)?.interpolate(), Ok(f * Poly::x()));
    Ok(())
}

#[test]
fn a_quotient_interpolates_only_if_it_is_exact() -> Result<(), Error> {
    let set = Points::<F>::new(ints(0..6));
    let on_set = |coeffs: &[i64]| Evaluations::from_poly(&set, &Poly::from_ints(coeffs.to_vec()));
    let (x, divisor) = (on_set(&[0, 1]), on_set(&[1, 1]));
    let (x_over, one_over) = ((&x / &divisor)?, (on_set(&[1]) / &divisor)?);
    assert_eq!(x_over.interpolate(), Err(Error::InexactQuotient));
    assert!(Error::InexactQuotient.to_string().contains("reduced()"));
    assert!(x_over.evaluate_at(&F::new(9)).is_err());
    assert_eq!((x_over + one_over)?.interpolate(), Ok(Poly::one()));
    assert_eq!((on_set(&[-1, 0, 1]) / divisor)?.evaluate_at(&F::new(9)), Ok(F::new(8)));
    assert_eq!(x / on_set(&[-2, 1]), Err(Error::NotInvertible { index: 2 }));
    Ok(())
}

fn check_shift<R: Sample>(n: usize, start: R, len: usize) {
    let values = vector::<R>(&mut rng(10), n);
    let expected = reference::shift_samples(&values, &start, len);
    assert_eq!(shift_samples(&values, &start, len), expected, "{n} samples, {len} from {start:?}");
}

#[test]
fn shifted_samples_match_interpolation_also_where_the_ranges_overlap() {
    for (n, len) in [(0, 3), (1, 0), (1, 4), (5, 0), (5, 1), (20, 70), (70, 20), (300, 300)] {
        for start in [0, 1, n as i64 - 1, n as i64, -1, -10, 123_456] {
            check_shift(n, F::from_int(start), len);
        }
    }
    check_shift(40, PrimeModulus::new(998_244_353).unwrap().element(30), 60);
}

#[test]
fn shifted_samples_wrap_round_a_small_modulus() {
    for (modulus, start, len) in [(2, 1, 9), (3, 2, 9), (15, 7, 40), (97, 90, 300)] {
        let counts = if modulus == 97 { vec![30, 97, 98] } else { vec![0, 1, 2, 3, 4] };
        let start = zn(modulus, [start])[0];
        modulo_each(&[modulus], || counts.iter().for_each(|&n| check_shift(n, start, len)));
    }
}

#[test]
fn a_quotient_by_a_scalar_keeps_the_degree() {
    let (f, domain) = (Poly::<F>::from_ints([3, 6, 9, 12]), Domain::new(4).unwrap());
    let third = Evaluations::from_poly(&domain, &f) / F::new(3);
    assert_eq!(third.interpolate(), Ok(Poly::from_ints([1, 2, 3, 4])));
    let integers = Evaluations::new(cyclotome::Points::new(vec![0, 1]), vec![6, -9]).unwrap();
    assert_eq!((integers / 3).values(), [2, -3]);
}

#[cfg(feature = "serde")]
#[test]
fn stored_values_keep_their_bound_on_the_degree() {
    type Stored = Evaluations<F, cyclotome::Points<F>>;
    let line = Stored::from_poly(cyclotome::Points::new(vec![F::new(1), F::new(2)]), &Poly::x());
    let text = r#"{"point_set":[1,2],"values":[1,4],"degrees":[2,0]}"#;
    assert_eq!(serde_json::to_string(&(&line * &line).unwrap()).unwrap(), text);
    let square: Stored = serde_json::from_str(text).unwrap();
    assert_eq!(square.interpolate(), Err(Error::DegreeTooHigh { degree: 2, points: 2 }));
    assert!(serde_json::from_str::<Stored>(&text.replace("[1,4]", "[1]")).is_err());
}
