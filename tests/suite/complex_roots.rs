//! All complex roots of polynomials of floats.

use common::rng;
use cyclotome::{Complex, ComplexRoot, Error, Poly};
use rand::RngExt;

type C = Complex<f64>;

/// Returns the largest error bound, relative to its root, after matching the true roots to them.
fn check(found: &[ComplexRoot], expected: &[C]) -> f64 {
    assert_eq!(found.len(), expected.len());
    let mut open = found.to_vec();
    for root in expected {
        let place = open.iter().position(|found| (found.value - root).norm() <= found.error);
        open.swap_remove(place.unwrap_or_else(|| panic!("no bound holds {root} in {found:?}")));
    }
    found
        .iter()
        .map(|root| root.error / root.value.norm().max(f64::MIN_POSITIVE))
        .fold(0.0, f64::max)
}

/// Returns the most by which the terms must change for a root to be exact, in units of rounding.
fn backward_error(f: &Poly<C>) -> f64 {
    let roots = f.complex_roots().unwrap();
    assert_eq!(Some(roots.len()), f.degree());
    let error = |root: &ComplexRoot| {
        let (mut terms, mut z) = (f.coeffs().to_vec(), root.value);
        assert!(root.error < 1e-10 * z.norm(), "{root:?}");
        if z.norm() > 1.0 {
            terms.reverse();
            z = z.conj().unscale(z.norm()).unscale(z.norm());
        }
        let (value, size) = terms
            .iter()
            .rfold((C::ZERO, 0.0), |(value, size), c| (value * z + c, size * z.norm() + c.norm()));
        value.norm() / size / f64::EPSILON
    };
    roots.iter().map(error).fold(0.0, f64::max)
}

#[test]
fn the_backward_error_is_a_few_units_for_each_degree() {
    let rng = &mut rng(1);
    for (degree, span) in
        [(1, 0), (2, 150), (3, 150), (7, 0), (30, 150), (30, 10), (100, 150), (200, 0)]
    {
        let mut term = |_| {
            C::new(rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0))
                * 10f64.powi(rng.random_range(-span..=span))
        };
        let f: Poly<C> = (0..=degree).map(&mut term).collect();
        assert!(backward_error(&f) <= 3.0 * f64::from(degree), "degree {degree}");
    }
}

#[test]
fn bounds_hold_simple_multiple_and_zero_roots() {
    let real = |roots: &[f64]| {
        let found = Poly::from_roots(roots).complex_roots().unwrap();
        check(&found, &Vec::from_iter(roots.iter().map(C::from)))
    };
    // Up to 17 roots, the terms of Wilkinson's polynomial are exact.
    assert!(real(&Vec::from_iter((1..=17).map(f64::from))) < 1e-13);
    assert!(real(&[0.0, 0.0, 0.0, 2.0]) < 1e-14);
    assert!(real(&[1.0, 1.0]) < 1e-13);
    assert!(real(&[3.0, 3.0, 3.0, -1.0, -1.0, 0.5]) < 1e-7);
    assert!(real(&[1.0; 10]) < 0.1);
    assert!(real(&[2f64.powi(-500), -(2f64.powi(-500))]) < 1e-14);
    let gaussian = [C::new(1.0, 2.0), C::new(-3.0, 1.0), C::I, C::I];
    assert!(check(&Poly::from_roots(&gaussian).complex_roots().unwrap(), &gaussian) < 1e-12);
    assert!(
        check(&Poly::new(vec![1f32, 0.0, 1.0]).complex_roots().unwrap(), &[C::I, -C::I]) < 1e-14
    );
}

#[test]
fn wilkinsons_polynomial_has_the_roots_of_its_rounded_terms() {
    let exact = Poly::<i128>::from_roots(&Vec::from_iter(1..=20));
    let f: Poly<f64> = exact.coeffs().iter().map(|&c| c as f64).collect();
    let rounded: Poly<num_rational::BigRational> =
        f.coeffs().iter().filter_map(|&c| num_rational::Ratio::from_float(c)).collect();
    for (root, k) in f.complex_roots().unwrap().iter().zip(1..) {
        assert!((root.value - f64::from(k)).norm() < 1e-3 && root.error < 1e-12);
        let [below, above] = [-1e-12, 1e-12].map(|step| {
            rounded.evaluate(&num_rational::Ratio::from_float(root.value.re + step).unwrap())
        });
        assert!(num_traits::Signed::is_negative(&(below * above)));
    }
}

#[test]
fn what_has_no_roots_in_range_says_why() {
    let roots = |terms: &[f64]| Poly::new(terms.to_vec()).complex_roots();
    assert_eq!(roots(&[]), Err(Error::ZeroPolynomial));
    assert_eq!(roots(&[3.0]), Ok(Vec::new()));
    assert_eq!(roots(&[1.0, f64::NAN, 1.0]), Err(Error::NotFinite { degree: 1 }));
    assert_eq!(roots(&[1e300, 1e-300]), Err(Error::NoConvergence { unsettled: 1 }));
}

/// Returns the roots of a real polynomial, after checking that they mirror each other exactly.
fn mirrored_roots(f: &Poly<f64>) -> Vec<ComplexRoot> {
    let roots = f.complex_roots().unwrap();
    let count = |z: C| roots.iter().filter(|root| root.value == z).count();
    assert!(roots.iter().all(|root| count(root.value) == count(root.value.conj())), "{roots:?}");
    assert!(roots.is_sorted_by_key(|root| (root.value.re, root.value.im)));
    roots
}

fn values(terms: &[f64]) -> Vec<C> {
    mirrored_roots(&Poly::new(terms.to_vec())).iter().map(|root| root.value).collect()
}

#[test]
fn the_roots_of_a_real_polynomial_are_real_or_conjugate() {
    assert_eq!(
        values(&[-1.0, -1.0, 1.0]),
        [-0.618_033_988_749_894_9, 1.618_033_988_749_895].map(C::from)
    );
    assert_eq!(values(&[2.0, 0.0, 1.0]), [-1.0, 1.0].map(|sign| C::I * sign * 2f64.sqrt()));
    assert_eq!(values(&[5.0, -2.0, 1.0]), [C::new(1.0, -2.0), C::new(1.0, 2.0)]);
    let rng = &mut rng(2);
    for (degree, span) in [(3, 0), (10, 0), (60, 0), (201, 0), (12, 100), (40, 300)] {
        let term = |_| rng.random_range(-1.0..1.0) * 10f64.powi(rng.random_range(-span..=span) / 2);
        let f: Poly<f64> = (0..=degree).map(term).collect();
        // A pair whose discs miss the axis is not real, and a lone disc on the axis holds a real root.
        for root in mirrored_roots(&f) {
            assert!(root.value.im == 0.0 || root.value.im.abs() > root.error, "{root:?}");
            assert!(root.error <= 1e-12 * root.value.norm(), "{root:?}");
        }
    }
}

#[test]
fn roots_with_one_real_part_come_in_the_order_of_the_other() {
    assert_eq!(
        values(&[0.0, 4.0, 0.0, 5.0, 0.0, 1.0]),
        [-2.0, -1.0, 0.0, 1.0, 2.0].map(|y| C::I * y)
    );
    let even = (1..=9).map(|k| Poly::new(vec![f64::from(k), 0.0, 1.0])).product::<Poly<f64>>();
    assert!(values(even.coeffs()).iter().all(|z| z.re == 0.0));
    let shifted = values(even.taylor_shift(&-1.0).coeffs());
    assert!(shifted.iter().all(|z| z.re == 1.0), "{shifted:?}");
    // A small part that the coefficients do determine stays.
    assert_eq!(values(&[1.0, 2e-20, 1.0]).iter().map(|z| (z.re * 1e26).round()).sum::<f64>(), -2e6);
}

#[test]
fn multiple_roots_are_exact() {
    let rng = &mut rng(3);
    for _ in 0..60 {
        let mut roots = Vec::new();
        while roots.len() < 9 {
            let [re, im] = [-3..4, 0..3].map(|range| f64::from(rng.random_range(range)) / 2.0);
            let pair = [C::new(re, im), C::new(re, -im)];
            roots.extend(pair[..if im == 0.0 { 1 } else { 2 }].repeat(rng.random_range(1..4)));
        }
        roots.sort_by(|a, b| (a.re, a.im).partial_cmp(&(b.re, b.im)).unwrap());
        let f: Poly<f64> = Poly::from_roots(&roots).coeffs().iter().map(|c| c.re).collect();
        assert_eq!(values(f.coeffs()), roots);
    }
    let root = 2f64.sqrt();
    assert_eq!(values(&[4.0, 0.0, -4.0, 0.0, 1.0]), [-root, -root, root, root].map(C::from));
}

#[test]
fn the_bounds_of_clustered_roots_hold() {
    for (gap, count) in [(24, 1), (20, 2), (12, 6), (6, 12), (3, 20)] {
        let step = 0.5f64.powi(gap);
        for others in [[1.0 - step, 1.0 + step].map(C::from), [step, -step].map(|y| C::new(1.0, y))]
        {
            let roots = [&vec![C::from(1.0); count][..], &others].concat();
            let pair = Poly::new(vec![(others[0] * others[1]).re, -2.0, 1.0]);
            let f = Poly::from_roots(&vec![1.0; count]) * pair;
            assert_eq!(f.evaluate(&1.0), 0.0);
            // Only the shifted polynomial shows whether its terms were rounded.
            let exact =
                [vec![0.0; count], vec![((others[0] - 1.0) * (others[1] - 1.0)).re, 0.0, 1.0]];
            assert_eq!(f.taylor_shift(&1.0).coeffs(), exact.concat());
            check(&mirrored_roots(&f), &roots);
        }
    }
}

#[test]
fn a_root_is_found_anywhere_in_the_range() {
    for root in [2e307, f64::MAX, -f64::MAX, 3e-308, -1e-315, 5e-324] {
        assert_eq!(values(&[-root, 1.0]), [root.into()]);
        let corner = C::new(root, -root);
        assert_eq!(Poly::new(vec![-corner, 1.0.into()]).complex_roots().unwrap()[0].value, corner);
    }
    let two = |exponent: i32| 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    assert_eq!(values(&[1.0, -two(1023), 1.0]), [two(-1023), two(1023)].map(C::from));
    assert_eq!(values(&[two(1022), 0.0, two(-1024)]), [-1.0, 1.0].map(|y| C::I * y * two(1023)));
    assert_eq!(values(&[-two(-1074), 0.0, two(1022)]), [-two(-1048), two(-1048)].map(C::from));
    assert_eq!(values(&[two(1022), -1.0, two(-1024)]), [two(1023).into(); 2]);
    assert_eq!(values(&[two(-1074), -two(-25), two(1022)]), [two(-1048).into(); 2]);
    let spread = values(&[-two(-40), two(1020), -two(1020), two(10)]);
    assert_eq!(spread, [two(-1060), 1.0, two(1010)].map(C::from));
    // The least root here is −10^−600.
    let roots = mirrored_roots(&Poly::new(vec![1e-300, 1e300, 1e300]));
    assert_eq!([roots[0].value, roots[1].value], [-1.0, 0.0].map(C::from));
    assert!(roots[1].error > 0.0);
}
