//! What each public type shows of itself: its parts, its conversions, equality and `Debug`.

use common::ints;
use cyclotome::*;
use std::fmt::Debug;

type F = F998244353;

fn poly(coeffs: &[i64]) -> Poly<F> {
    Poly::from_ints(coeffs.iter().copied())
}

/// Asserts that each of the values equals its own copy, and none of the others.
#[track_caller]
fn assert_distinct<T: Clone + PartialEq + Debug>(values: &[T]) {
    for (i, a) in values.iter().enumerate() {
        for (j, b) in values.iter().enumerate() {
            assert_eq!(*a == b.clone(), i == j, "{a:?} and {b:?}");
        }
    }
}

#[test]
fn values_are_equal_when_all_their_parts_are() {
    assert_distinct(&[[1, 2], [1, 3]].map(|c| Divisor::new(poly(&c)).unwrap()));
    assert_distinct(&[[1, 2], [2, 1]].map(|xs| Points::<F>::new(ints(xs))));
    assert_distinct(&[2, 3].map(|precision| Series::<F>::from_ints([1, 2], precision)));
    let four = Domain::<F>::new(4).unwrap();
    let coset = four.coset(F::new(5)).unwrap();
    assert_distinct(&[Domain::new(2).unwrap(), four.conjugate(), four.clone(), coset.clone()]);
    let evaluations = [(&four, 0..4), (&four, 1..5), (&coset, 0..4)];
    assert_distinct(&evaluations.map(|(set, ys)| Evaluations::new(set.clone(), ints(ys)).unwrap()));
    // The first two have the same diagonals, in another shape.
    let matrices: [(&[i64], &[i64]); 3] =
        [(&[2, 3], &[2, 1]), (&[1, 2, 3], &[1]), (&[2, 3], &[2, 4])];
    assert_distinct(&matrices.map(|(column, row)| {
        Toeplitz::<F>::new(ints(column.to_vec()), ints(row.to_vec())).unwrap()
    }));
}

#[test]
fn geometric_sets_are_equal_when_their_points_are() {
    // 2 is a zero divisor, so the ratios 1 and 4 give it the same multiples.
    let six = Modulus::new(6).unwrap();
    let set = |n: u64| Geometric::new(six.element(n % 3), six.element(n / 3), n as usize / 18);
    let points = |n: u64| (0..n as u32 / 18).map(move |k| n % 3 * (n / 3 % 6).pow(k) % 6);
    for (a, b) in (0..72).flat_map(|a| (0..72).map(move |b| (a, b))) {
        assert_eq!(set(a) == set(b), points(a).eq(points(b)), "{:?} and {:?}", set(a), set(b));
    }
}

#[test]
fn debug_shows_the_parts_and_no_tables() {
    let plan = Negacyclic::<F>::new(2).unwrap();
    let shown: [(&dyn Debug, &str); 9] = [
        (&Domain::<F>::new(2).unwrap(), "Domain { len: 2, root: 998244352, offset: 1 }"),
        (
            &RealFft::<f64>::new(1).unwrap(),
            "RealFft { len: 1, root: Complex { re: 1.0, im: 0.0 } }",
        ),
        (&Geometric::new(F::new(2), F::new(3), 4), "Geometric { start: 2, ratio: 3, len: 4 }"),
        (&Points::<F>::new(ints([1, 2])), "Points([1, 2])"),
        (&Divisor::new(poly(&[1, 2])).unwrap(), &format!("Divisor({:?})", poly(&[1, 2]))),
        (&plan, "Negacyclic { len: 2 }"),
        (&plan.prepare(&ints([1, 2])).unwrap(), "NegacyclicOperand([1, 2])"),
        (
            &Toeplitz::<F>::new(ints([1, 2]), ints([1, 3])).unwrap(),
            "Toeplitz { first_column: [1, 2], first_row: [1, 3] }",
        ),
        (
            &Hankel::<F>::new(ints([1, 2]), ints([2, 3])).unwrap(),
            "Hankel { first_column: [1, 2], last_row: [2, 3] }",
        ),
    ];
    shown.iter().for_each(|(value, text)| assert_eq!(format!("{value:?}"), *text));
}

#[test]
fn coefficients_come_back_as_they_went_in() {
    let terms: Vec<F> = ints([0, 4, 5, 0]);
    let (f, series) = (Poly::from(terms.clone()), Series::new(terms.clone(), 4));
    assert_eq!((f.as_ref(), f[2], &Vec::from(f.clone())[..]), (&terms[..3], terms[2], &terms[..3]));
    assert_eq!((series.as_ref(), series[3], series.valuation()), (&terms[..], terms[3], Some(1)));
    assert_eq!((Vec::from(series.clone()), Poly::from(series)), (terms.clone(), f.clone()));
    assert_eq!(Divisor::new(f.clone()).unwrap().poly(), &f);

    let plan = Negacyclic::new(4).unwrap();
    assert_eq!((plan.len(), plan.prepare(&terms).unwrap().coeffs()), (4, &terms[..]));
    let set = Points::from(terms.clone());
    let values = Evaluations::new(set.clone(), ints(1..5)).unwrap();
    assert_eq!((set.as_slice(), values.point_set()), (&terms[..], &set));
    assert_eq!((values.as_ref(), values[1]), (&ints(1..5)[..], F::new(2)));
    let set = Geometric::new(terms[1], terms[2], 3);
    assert_eq!((set.start(), set.ratio()), (&terms[1], &terms[2]));
}

#[test]
fn a_matrix_knows_its_shape_and_its_edges() {
    let circulant = Circulant::<F>::new(ints([1, 2, 3])).unwrap();
    assert_eq!((circulant.shape(), circulant.first_column()), ((3, 3), ints([1, 2, 3])));
    assert_eq!((circulant.get(0, 1), circulant.get(3, 0)), (Some(&F::new(3)), None));
    assert_eq!(Toeplitz::from(circulant).first_row(), ints([1, 3, 2]));
    assert_eq!(ModuleToeplitz::<F, F>::new(ints([1, 2]), ints([1, 3, 4])).unwrap().shape(), (2, 3));
    let hankel = Hankel::<F>::new(ints([1, 2]), ints([2, 3, 4])).unwrap();
    assert_eq!(
        (hankel.shape(), hankel.get(0, 2), hankel.get(0, 3)),
        ((2, 3), Some(&F::new(3)), None)
    );
}
