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
