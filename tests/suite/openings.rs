//! A prover's steps on the values of a domain, against the polynomials that have those values.

use common::{Sample, ints, poly, rng, vector};
use cyclotome::RowOrder::{self, BitReversed, Natural};
use cyclotome::{
    Domain, Error, Evaluations, Field, KoalaBear as F, Module, One, PointSet, Poly, Ring,
    RootOfUnity, bit_reverse, reference,
};

fn in_order<T>(mut values: Vec<T>, order: RowOrder) -> Vec<T> {
    if order == BitReversed {
        bit_reverse(&mut values).unwrap();
    }
    values
}

fn orders(len: usize) -> &'static [RowOrder] {
    if len.is_power_of_two() { &[Natural, BitReversed] } else { &[Natural] }
}

fn coset<R: RootOfUnity>(len: usize) -> Domain<R> {
    Domain::new(len).unwrap().coset(R::from_int(3)).unwrap()
}

fn check_openings<R: Sample + RootOfUnity, E: Sample + Field + Module<R, Via>, Via>(
    shapes: &[(usize, usize)],
) {
    let (rng, embed) = (&mut rng(9), |x: &R| E::one().scaled_by(x));
    for &(len, width) in shapes {
        let (domain, columns) =
            (coset::<R>(len), Vec::from_iter((0..width).map(|_| poly::<R>(rng, len))));
        let values = Vec::from_iter(columns.iter().map(|f| domain.evaluate(f)));
        let [z, w, alpha] = [(); 3].map(|()| E::sample(rng));
        let at = |z: &E| Vec::from_iter(columns.iter().map(|f| f.map_coeffs(embed).evaluate(z)));
        let (at_z, claimed) = (at(&z), vector::<E>(rng, width));
        for &order in orders(len) {
            let rows = in_order(Vec::from_iter(0..len), order);
            let matrix = Vec::from_iter(
                rows.iter().flat_map(|&k| values.iter().map(move |column| column[k].clone())),
            );
            for point in [z.clone(), E::zero(), embed(&domain.point(len / 3))] {
                let opened = domain.evaluate_columns_at(&matrix, width, &point, order);
                assert_eq!(opened, Ok(at(&point)), "{len} by {width}, {order:?}");
            }

            let openings = [(z.clone(), &at_z[..]), (w.clone(), &claimed[..])];
            let quotient = domain.deep_quotient(&matrix, width, &openings, &alpha, order).unwrap();
            for row in (0..len).rev().step_by(1 + len / 8) {
                let (x, mut sum) = (embed(&domain.point(rows[row])), E::zero());
                for (point, claims) in openings.iter().rev() {
                    let inverse = (x.clone() - point.clone()).try_invert().unwrap();
                    for (column, claim) in values.iter().zip(*claims).rev() {
                        sum = sum * alpha.clone()
                            + (embed(&column[rows[row]]) - claim.clone()) * inverse.clone();
                    }
                }
                assert_eq!(quotient[row], sum, "row {row} of {len} by {width}, {order:?}");
            }
            let inside = [(embed(&domain.point(rows[len - 1])), &claimed[..])];
            let refusal = domain.deep_quotient(&matrix, width, &inside, &alpha, order);
            assert_eq!(refusal, Err(Error::DomainsOverlap { index: len - 1 }));
        }
    }
}

#[test]
fn openings_match_the_polynomials_of_the_columns() {
    check_openings::<F, F, _>(&[
        (1, 3),
        (2, 1),
        (16, 300),
        (64, 17),
        (127, 2),
        (1016, 1),
        (2032, 2),
        (2048, 3),
    ]);
    check_openings::<ark_bn254::Fr, ark_bn254::Fr, _>(&[(9, 2), (128, 9)]);
    #[cfg(feature = "extensions")]
    check_openings::<F, cyclotome::KoalaBear4, _>(&[(4, 1), (32, 20), (128, 3)]);
    #[cfg(feature = "extensions")]
    check_openings::<cyclotome::Goldilocks, cyclotome::Goldilocks2, _>(&[(32, 9)]);
}

fn check_divisions<E: Sample + Module<F, Via>, Via>(sizes: &[(usize, usize)]) {
    let rng = &mut rng(10);
    for &(len, small) in sizes {
        let (domain, trace) = (coset::<F>(len), Domain::<F>::new(small).unwrap());
        let extended = domain.in_extension::<E, Via>().unwrap();
        let (q, points) = (poly::<E>(rng, len.min(9)), extended.points());
        let vanishing = trace.vanishing_poly().map_coeffs(|c| E::one().scaled_by(c));
        assert_eq!(trace.in_extension::<E, Via>().unwrap().mul_vanishing(&q), Ok(&q * &vanishing));
        for &order in orders(len) {
            let values = |f: &Poly<E>| in_order(extended.evaluate(f), order);
            let mut quotient = values(&(&q * &vanishing));
            domain.div_values_by_vanishing(&mut quotient, &trace, order).unwrap();
            assert!(quotient == values(&q), "{len} by {small}, {order:?}");

            for z in [E::sample(rng), points[len / 3].clone()] {
                let (expected, rest) =
                    reference::div_rem(&q, &Poly::new(vec![-z.clone(), E::one()])).unwrap();
                let opening = domain.div_values_by_linear(&values(&q), &z, order);
                assert!(opening == Ok((values(&expected), rest.coeff(0))), "{len}, {order:?}");
            }
        }
    }
}

#[test]
fn divisions_of_values_match_those_of_polynomials_in_both_orders() {
    check_divisions::<F, _>(&[
        (1, 1),
        (8, 2),
        (64, 64),
        (512, 8),
        (512, 128),
        (16, 64),
        (254, 2),
        (16, 127),
    ]);
    #[cfg(feature = "extensions")]
    check_divisions::<cyclotome::KoalaBear4, _>(&[(32, 8), (128, 64)]);
}

#[test]
fn known_answers() {
    let (domain, trace) = (coset::<F>(32), Domain::new(8).unwrap());
    let mut values = in_order(domain.evaluate(&trace.vanishing_poly()), BitReversed);
    domain.div_values_by_vanishing(&mut values, &trace, BitReversed).unwrap();
    assert_eq!(values, [F::one(); 32]);

    let matrix = ints::<F>(0..16);
    assert_eq!(trace.evaluate_columns_at(&matrix, 2, &trace.point(1), Natural), Ok(ints([2, 3])));
    assert_eq!(
        trace.evaluate_columns_at(&matrix, 2, &trace.point(1), BitReversed),
        Ok(ints([8, 9]))
    );
}

#[test]
fn a_wrong_shape_or_order_is_refused_and_changes_nothing() {
    let (domain, mut values, z) = (coset::<F>(127), ints::<F>(0..127), F::new(5));
    let odd = Error::NotPowerOfTwo { len: 127 };
    assert_eq!(
        domain.div_values_by_vanishing(&mut values, &coset(2), BitReversed),
        Err(odd.clone())
    );
    assert_eq!(values, ints(0..127));
    assert_eq!(domain.div_values_by_linear(&values, &z, BitReversed), Err(odd.clone()));
    assert_eq!(domain.evaluate_columns_at(&values, 1, &z, BitReversed), Err(odd));
    assert_eq!(domain.evaluate_columns_at(&values, 0, &z, Natural), Err(Error::ZeroLength));
    let short = Error::LengthMismatch { expected: 254, found: 127 };
    assert_eq!(domain.evaluate_columns_at(&values, 2, &z, Natural), Err(short));
    let long = Error::LengthMismatch { expected: 1, found: 2 };
    assert_eq!(domain.deep_quotient(&values, 1, &[(z, &[z, z])], &z, Natural), Err(long));
    assert_eq!(domain.lagrange_at(127, &z), Err(Error::IndexOutOfRange { index: 127, len: 127 }));
}

#[test]
fn a_rotation_keeps_the_degree_and_assignments_follow_it() {
    let (domain, f) = (coset::<F>(16), poly::<F>(&mut rng(11), 6));
    let mut sum = Evaluations::from_poly(&domain, &f);
    let mut previous = sum.clone();
    previous.rotate(-17);
    let back = reference::compose(&f, &Poly::monomial(domain.root().power(15), 1).unwrap());
    sum *= &previous;
    sum -= &previous;
    sum += F::new(4);
    sum /= F::new(2);
    assert_eq!(sum.interpolate().map(|half| half * F::new(2)), Ok(&f * &back - &back + F::new(4)));
    sum *= sum.clone();
    assert_eq!(sum.interpolate(), Err(Error::DegreeTooHigh { degree: 20, points: 16 }));
}

#[test]
#[cfg(feature = "extensions")]
fn the_folds_of_the_circle_combine_its_coefficients() {
    use cyclotome::{CircleDomain, Extension, Mersenne31Quartic as E};

    let rng = &mut rng(12);
    for (len, order) in
        [2, 4, 8, 64, 1024].into_iter().flat_map(|len| [(len, Natural), (len, BitReversed)])
    {
        let values_of = |mut coeffs: Vec<E>| {
            let (domain, matrix) =
                (CircleDomain::new(coeffs.len()).unwrap(), Extension::flatten_mut(&mut coeffs));
            match order {
                Natural => domain.fft_columns(matrix, 4).unwrap(),
                BitReversed => domain.fft_columns_bit_reversed(matrix, 4).unwrap(),
            }
            coeffs
        };
        // A polynomial in x alone, as one on the circle, has each value at a pair of conjugates.
        let on_line = |coeffs: &[E]| {
            let values = values_of(coeffs.iter().flat_map(|&c| [c, E::default()]).collect());
            let step = if order == Natural { 1 } else { 2 };
            Vec::from_iter(values.into_iter().step_by(step).take(coeffs.len()))
        };
        let mut coeffs = vector::<E>(rng, len);
        let mut values = values_of(coeffs.clone());
        while coeffs.len() > 1 {
            let challenge = E::sample(rng);
            values = if coeffs.len() == len {
                CircleDomain::new(len).unwrap().fold_y(&values, &challenge, order).unwrap()
            } else {
                CircleDomain::new(2 * coeffs.len())
                    .unwrap()
                    .fold_x(&values, &challenge, order)
                    .unwrap()
            };
            coeffs = coeffs.chunks(2).map(|pair| pair[0] + challenge * pair[1]).collect();
            assert!(values == on_line(&coeffs), "{} of {len}, {order:?}", coeffs.len());
        }
    }
    let (domain, one) = (CircleDomain::new(2).unwrap(), E::one());
    assert_eq!(
        domain.fold_x(&[one], &one, Natural),
        Err(Error::NotDivisible { len: 2, divisor: 4 })
    );
    assert_eq!(
        domain.fold_y(&[one], &one, Natural),
        Err(Error::LengthMismatch { expected: 2, found: 1 })
    );
}

#[test]
#[cfg(feature = "binary")]
fn the_additive_fold_combines_its_coefficients() {
    use cyclotome::{AdditiveDomain, Binary16 as B};

    let rng = &mut rng(13);
    for (len, arity) in [(1, 1), (2, 2), (16, 4), (64, 64), (2048, 2), (2048, 8)] {
        let (domain, challenge) =
            (AdditiveDomain::new(len).unwrap().coset(B::sample(rng)), B::sample(rng));
        let mut values = vector::<B>(rng, len);
        let mut folded = Vec::from_iter(
            values.chunks(arity).map(|part| Poly::new(part.to_vec()).evaluate(&challenge)),
        );
        domain.fft(&mut values).unwrap();
        domain.folded(arity).unwrap().fft(&mut folded).unwrap();
        assert!(domain.fold(&values, &challenge, arity) == Ok(folded), "{len} by {arity}");
    }
}
