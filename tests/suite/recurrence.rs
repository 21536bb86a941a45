//! Linear recurrences.

use common::{Sample, fp, modulo_each, rng, vector};
use cyclotome::{
    DynFp, DynZn, Error, F998244353 as F, Field, LinearRecurrence, Poly, Ring, Zero, reference,
};

fn check_shortest<R: Field>(sequence: &[R]) {
    let found = LinearRecurrence::shortest(sequence).unwrap();
    assert_eq!(found.order(), reference::shortest_recurrence(sequence).unwrap().len());
    let terms = reference::recurrence_terms(found.coeffs(), found.initial_terms(), sequence.len());
    assert_eq!(terms.unwrap(), sequence);
}

#[test]
fn the_order_is_that_of_berlekamp_and_massey_on_every_short_binary_sequence() {
    for len in 0..=10 {
        for bits in 0..1 << len {
            check_shortest(&fp(2, (0..len).map(|i| bits >> i)));
        }
    }
}

fn check_long_sequences<R: Field + Sample>(lens: &[usize]) {
    let mut rng = rng(1);
    for &len in lens {
        let (random, zeros) = (vector::<R>(&mut rng, len), vec![R::zero(); len / 3]);
        check_shortest(&random);
        check_shortest(&[&zeros[..], &random].concat());
        check_shortest(&[&random[..], &zeros].concat());
        let (coeffs, initial) = (&random[..len / 4], &random[len - len / 4..]);
        let mut planted = reference::recurrence_terms(coeffs, initial, len).unwrap();
        check_shortest(&planted);
        planted.push(R::sample(&mut rng));
        check_shortest(&planted);
    }
}

#[test]
fn the_order_is_that_of_berlekamp_and_massey_on_long_sequences() {
    check_long_sequences::<F>(&[7, 256, 1025]);
    modulo_each(&[3], || check_long_sequences::<DynFp>(&[7, 700]));
    check_long_sequences::<DynFp>(&[7, 150]);
    check_long_sequences::<ark_bn254::Fr>(&[150]);
}

fn check_terms<R: Sample>(orders: &[usize]) {
    let mut rng = rng(2);
    for &order in orders {
        for zeros in [0, order / 2, order] {
            let mut coeffs = vector::<R>(&mut rng, order);
            coeffs[order - zeros..].fill(R::zero());
            let initial = vector(&mut rng, order);
            let len = 9 * order + 20;
            let expected = reference::recurrence_terms(&coeffs, &initial, len).unwrap();
            let recurrence = LinearRecurrence::new(coeffs, initial).unwrap();
            for k in [0, 1, order.saturating_sub(1), order, order + 1, 4 * order, len - 2, len - 1]
            {
                assert_eq!(recurrence.term(k as u64).unwrap(), expected[k]);
                assert_eq!(recurrence.terms(k).unwrap(), expected[..k]);
            }
        }
    }
}

#[test]
fn terms_match_stepping_through_the_recurrence() {
    check_terms::<F>(&[0, 1, 2, 31, 32, 33, 64, 127, 128, 129, 256]);
    modulo_each(&[2, 1_000_000], || check_terms::<DynZn>(&[3, 256]));
}

#[test]
fn the_last_term_of_a_sum_of_geometric_sequences_is_a_sum_of_powers() {
    let ratios = vector::<F>(&mut rng(3), 150);
    let term = |k: u64| ratios.iter().fold(F::zero(), |sum, ratio| sum + ratio.power(k));
    let recurrence = LinearRecurrence::shortest(&Vec::from_iter((0..300).map(term))).unwrap();
    assert_eq!(recurrence.characteristic_poly(), Poly::from_roots(&ratios));
    for k in [u64::MAX, 1 << 63, 10u64.pow(18)] {
        assert_eq!(recurrence.term(k).unwrap(), term(k));
    }
}

#[test]
fn integer_terms_are_exact_whenever_they_fit() {
    let fibonacci = LinearRecurrence::<i64>::new(vec![1, 1], vec![0, 1]).unwrap();
    let expected = reference::recurrence_terms(&[1, 1], &[0, 1], 93).unwrap();
    assert_eq!(fibonacci.terms(93).unwrap(), expected);
    assert!((0..93).all(|k| fibonacci.term(k as u64) == Ok(expected[k])));
    assert_eq!(fibonacci.terms(94), Err(Error::Overflow { degree: 93 }));
    assert!(matches!(fibonacci.term(u64::MAX), Err(Error::Overflow { .. })));

    // The characteristic root 2 is absent from these terms.
    let constant = LinearRecurrence::<i32>::new(vec![3, -2], vec![7, 7]).unwrap();
    assert_eq!(constant.term(1000), Ok(7));
    let naturals = LinearRecurrence::<i64>::new(vec![2, -1], vec![0, 1]).unwrap();
    assert_eq!(naturals.term(1 << 60), Ok(1 << 60));
}

#[test]
fn bad_input_is_an_error() {
    let mismatch = Error::LengthMismatch { expected: 2, found: 1 };
    assert_eq!(LinearRecurrence::new(vec![1, 1], vec![0]), Err(mismatch));
    assert!(matches!(LinearRecurrence::new(vec![1.0], vec![1.0]), Err(Error::NotExact { .. })));
    assert!(matches!(LinearRecurrence::shortest(&[1.0, 2.0]), Err(Error::NotExact { .. })));
    let ones = LinearRecurrence::new(vec![1], vec![1]).unwrap();
    assert!(matches!(ones.terms(usize::MAX), Err(Error::TooLarge { .. })));
}
