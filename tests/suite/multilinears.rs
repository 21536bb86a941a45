//! Multilinear polynomials and sumcheck, against sums over the hypercube.

use common::{Sample, fp, ints, rng, vector};
use cyclotome::{Error, Field, KoalaBear as F, Module, Multilinear, Ring, SumOfProducts, Sumcheck};

/// Returns `eq(point, x)` at the vertex whose coordinates are the bits of `index`.
fn eq<E: Ring>(point: &[E], index: usize) -> E {
    let factor =
        |(k, r): (usize, &E)| if index >> k & 1 == 1 { r.clone() } else { E::one() - r.clone() };
    point.iter().enumerate().map(factor).fold(E::one(), |product, factor| product * factor)
}

/// Gives the last variable a value.
fn bound<E: Ring>(values: &[E], r: &E) -> Vec<E> {
    let (low, high) = values.split_at(values.len() / 2);
    let pairs = low.iter().cloned().zip(high.iter().cloned());
    pairs.map(|(a, b)| a * (E::one() - r.clone()) + b * r.clone()).collect()
}

#[test]
fn known_answers() {
    let f = Multilinear::new(ints::<F>([1, 2, 3, 5])).unwrap();
    assert_eq!(f.evaluate(&ints::<F>([2, 3])), Ok(F::new(15)));
    assert_eq!(Multilinear::new(vec![F::new(9)]).unwrap().evaluate::<F, _>(&[]), Ok(F::new(9)));
    assert_eq!(Multilinear::new(ints::<F>([1, 2, 3])), Err(Error::NotPowerOfTwo { len: 3 }));
    assert_eq!(Multilinear::<F>::new(vec![]), Err(Error::NotPowerOfTwo { len: 0 }));
    assert_eq!(f.evaluate(&[F::new(2)]), Err(Error::VariableMismatch { expected: 2, found: 1 }));
}

fn check_tables<R: Sample, E: Sample + Module<R, Via>, Via>(sizes: &[usize]) {
    let rng = &mut rng(5);
    for &n in sizes {
        let (f, point) = (Multilinear::new(vector::<R>(rng, 1 << n)).unwrap(), vector::<E>(rng, n));
        let weights = Vec::from_iter((0..1 << n).map(|index| eq(&point, index)));
        assert!(Multilinear::eq_table(&point).unwrap().values() == weights, "{n} variables");
        let terms = weights.iter().zip(f.values()).map(|(weight, value)| weight.scaled_by(value));
        let value = terms.fold(E::zero(), |sum, term| sum + term);
        assert_eq!(f.evaluate(&point), Ok(value.clone()), "{n} variables");

        let Some((first, mut rest)) = point.split_first() else { continue };
        let mut g = f.with_first_bound(first).unwrap();
        while let Some(r) =
            if rest.len() % 2 == 0 { rest.split_off_first() } else { rest.split_off_last() }
        {
            if rest.len() % 2 == 1 { g.bind_first(r) } else { g.bind_last(r) }.unwrap();
        }
        assert_eq!(g.values(), [value], "{n} variables");
        assert_eq!(g.bind_last(first), Err(Error::NoVariableLeft));
    }
}

#[test]
fn evaluation_and_binding_match_the_sum_over_the_hypercube() {
    check_tables::<F, F, _>(&[0, 1, 2, 5, 6, 7, 10, 13]);
    check_tables::<ark_bn254::Fr, ark_bn254::Fr, _>(&[0, 3, 7]);
    #[cfg(feature = "extensions")]
    check_tables::<F, cyclotome::KoalaBear4, _>(&[0, 1, 4, 8]);
}

#[test]
fn a_coefficient_is_in_every_value_whose_index_has_its_bits() {
    for n in [0, 1, 4, 5, 11] {
        let coeffs = vector::<F>(&mut rng(6), 1 << n);
        let f = Multilinear::from_coeffs(coeffs.clone()).unwrap();
        for index in (0..1 << n).rev().step_by(1 + n * n / 4) {
            let terms = (0..=index).filter(|subset| subset & index == *subset);
            assert_eq!(f[index], terms.map(|subset| coeffs[subset]).sum());
        }
        assert_eq!(f.to_coeffs(), Ok(coeffs));
    }
}

#[test]
fn what_cannot_be_computed_is_refused_and_changes_nothing() {
    assert!(matches!(Multilinear::eq_table(&[F::new(2); 31]), Err(Error::TooLarge { .. })));
    assert!(matches!(Multilinear::eq_table(&[F::new(2); 200]), Err(Error::TooLarge { .. })));
    let mut f = Multilinear::new(vec![0, 1, 0, i64::MAX]).unwrap();
    assert_eq!(f.bind_first(&2), Err(Error::Overflow { degree: 1 }));
    assert_eq!(f.values(), [0, 1, 0, i64::MAX]);
    let mut g = Multilinear::new(fp(7, [1, 2])).unwrap();
    assert_eq!(g.bind_last(&fp(11, [3])[0]), Err(Error::ModulusMismatch));
    assert_eq!(g.values(), fp(7, [1, 2]));
}

/// The products of a sum. Tables 0 and 1 lie in the base field, and 2 and 3 in the extension.
const SHAPES: [&[&[usize]]; 7] = [
    &[&[0, 1]],
    &[&[2, 3]],
    &[&[0], &[2], &[]],
    &[&[0, 1, 0], &[1]],
    &[&[0, 2], &[2, 3, 3], &[1, 1]],
    &[&[0, 1, 2, 3, 0], &[3, 2, 2, 3]],
    &[],
];

/// Compares each round, at a random point, with the sum over the tables that this point binds.
fn check_rounds<R: Sample + Field, E: Sample + Field + Module<R, Via>, Via>(
    n: usize,
    shapes: &[&[&[usize]]],
) {
    let rng = &mut rng(n as u64);
    for (shape, has_eq) in shapes.iter().flat_map(|shape| [(shape, false), (shape, true)]) {
        let base = [(); 2].map(|()| Multilinear::new(vector::<R>(rng, 1 << n)).unwrap());
        let mut extension = [(); 2].map(|()| Multilinear::new(vector::<E>(rng, 1 << n)).unwrap());
        let (weights, mut tau) = (vector::<E>(rng, shape.len()), vector::<E>(rng, n));
        // At 0 and 1, the claim determines less.
        tau.iter_mut().skip(1).zip([0, 1]).for_each(|(x, value)| *x = E::from_int(value));
        let embed = |f: &Multilinear<R>| f.values().iter().map(|x| E::one().scaled_by(x)).collect();
        let mut tables = Vec::<Vec<E>>::from_iter(base.iter().map(embed));
        tables.extend(extension.iter().map(|f| f.values().to_vec()));
        tables.push((0..1 << n).map(|i| if has_eq { eq(&tau, i) } else { E::one() }).collect());
        let total = |tables: &[Vec<E>]| {
            let terms = (0..tables[0].len())
                .flat_map(|i| shape.iter().zip(&weights).map(move |term| (i, term)));
            terms.fold(E::zero(), |sum, (i, (factors, weight))| {
                sum + factors
                    .iter()
                    .chain(&[4])
                    .fold(weight.clone(), |product, &k| product * tables[k][i].clone())
            })
        };

        let mut sum = SumOfProducts::new(n);
        assert_eq!(base.each_ref().map(|f| sum.table(f)), [Ok(0), Ok(1)]);
        assert_eq!(extension.each_mut().map(|f| sum.table_in_place(f)), [Ok(2), Ok(3)]);
        shape
            .iter()
            .zip(&weights)
            .for_each(|(factors, w)| sum.add_product(w.clone(), factors).unwrap());
        if has_eq {
            sum.set_eq(&tau).unwrap();
        }
        let (mut prover, mut point) = (Sumcheck::new(sum).unwrap(), vec![]);
        let degree = shape.iter().map(|factors| factors.len() + usize::from(has_eq)).max();
        assert_eq!(*prover.claim(), total(&tables), "{shape:?} in {n} variables");
        while let Some(round) = prover.round() {
            assert!(round.degree() <= degree && prover.final_values().is_none());
            let r = E::sample(rng);
            tables.iter_mut().for_each(|table| *table = bound(table, &r));
            let claim = total(&tables);
            assert_eq!(round.evaluate(&r), claim, "{shape:?} in {n} variables, with eq: {has_eq}");
            prover.bind(&r).unwrap();
            assert_eq!(*prover.claim(), claim);
            point.insert(0, r);
        }
        assert_eq!((prover.point(), point.len()), (&point[..], n));
        assert_eq!(prover.final_values(), Some(tables[..4].concat()));
        assert_eq!(prover.bind(&E::one()), Err(Error::NoVariableLeft));
        assert_eq!(extension[1].values(), tables[3]);
        if has_eq && n > 0 {
            assert_eq!(Multilinear::eq_at(&tau, &point).as_ref(), Ok(&tables[4][0]));
        }
    }
}

#[test]
fn each_round_is_the_sum_over_the_other_variables() {
    [0, 1, 2, 6].into_iter().for_each(|n| check_rounds::<F, F, _>(n, &SHAPES));
    // With several tiles.
    check_rounds::<F, F, _>(11, &SHAPES[4..5]);
    check_rounds::<ark_bn254::Fr, ark_bn254::Fr, _>(5, &SHAPES);
    check_rounds::<cyclotome::DynFp, cyclotome::DynFp, _>(5, &SHAPES);
    check_rounds::<cyclotome::Fp32<3>, cyclotome::Fp32<3>, _>(4, &SHAPES[..5]);
    #[cfg(feature = "extensions")]
    [1, 6].into_iter().for_each(|n| check_rounds::<F, cyclotome::KoalaBear4, _>(n, &SHAPES));
    #[cfg(feature = "binary")]
    check_rounds::<cyclotome::Binary16, cyclotome::Binary16, _>(6, &SHAPES);
}

#[test]
#[cfg(feature = "parallel")]
fn threads_change_no_result() {
    let (n, rng) = (18, &mut rng(8));
    let (f, point) = (Multilinear::new(vector::<F>(rng, 1 << n)).unwrap(), vector::<F>(rng, n));
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let (mut g, mut sum) = (Multilinear::eq_table(&point).unwrap(), SumOfProducts::new(n));
            let factors = [sum.table(&f).unwrap(), sum.table_in_place(&mut g).unwrap()];
            sum.add_product(F::new(1), &factors).unwrap();
            sum.set_eq(&point).unwrap();
            let mut prover = Sumcheck::new(sum).unwrap();
            let claims =
                Vec::from_iter(point.iter().map(|r| prover.bind(r).map(|()| *prover.claim())));
            let mut h = f.clone();
            h.bind_first(&point[0]).unwrap();
            (claims, f.evaluate(&point), f.with_last_bound(&point[0]), h)
        })
    };
    assert!(on_threads(1) == on_threads(3));
}

#[test]
fn a_wrong_sum_is_refused() {
    let (f, mut sum) = (Multilinear::new(ints::<F>([1, 2])).unwrap(), SumOfProducts::<F>::new(2));
    assert_eq!(sum.table(&f), Err(Error::VariableMismatch { expected: 2, found: 1 }));
    assert_eq!(sum.set_eq(&[]), Err(Error::VariableMismatch { expected: 2, found: 0 }));
    assert_eq!(sum.add_product(F::new(1), &[0]), Err(Error::IndexOutOfRange { index: 0, len: 0 }));
    assert!(matches!(Sumcheck::new(SumOfProducts::<F>::new(64)), Err(Error::TooLarge { .. })));

    let (small, other) = [3, 5].map(|p| Multilinear::new(fp(p, [1, 2])).unwrap()).into();
    let mut sum = SumOfProducts::<cyclotome::DynFp>::new(1);
    let index = sum.table(&small).unwrap();
    sum.add_product(small[0], &[index; 4]).unwrap();
    assert_eq!(Sumcheck::new(sum).err(), Some(Error::DegreeTooHigh { degree: 4, points: 3 }));
    let mut sum = SumOfProducts::<cyclotome::DynFp>::new(1);
    sum.table(&small).and(sum.table(&other)).unwrap();
    assert_eq!(Sumcheck::new(sum).err(), Some(Error::ModulusMismatch));
}

#[test]
fn the_strategy_shrinks_to_few_variables() {
    use cyclotome::testing::{element, multilinear};
    use proptest::test_runner::{TestCaseError, TestError, TestRunner};

    let outcome = TestRunner::deterministic().run(&multilinear(element::<F>(), 1..7), |f| {
        if f.num_variables() > 1 { Err(TestCaseError::fail("too long")) } else { Ok(()) }
    });
    let Err(TestError::Fail(_, least)) = outcome else { panic!("{outcome:?}") };
    assert_eq!(least.values(), [F::new(0); 4]);
}

#[test]
#[cfg(feature = "serde")]
fn the_stored_form_is_the_list_of_values() {
    let f = Multilinear::new(ints::<F>([1, 2, 3, 5])).unwrap();
    assert_eq!(serde_json::to_string(&f).unwrap(), "[1,2,3,5]");
    assert_eq!(serde_json::from_str::<Multilinear<F>>("[1,2,3,5]").unwrap(), f);
    let error = serde_json::from_str::<Multilinear<F>>("[1,2,3]").unwrap_err();
    assert!(error.to_string().contains("not a power of two"));
}
