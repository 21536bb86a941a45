//! The roots of polynomials over the integers and the fractions, against Sturm's theorem and known roots.

use common::rng;
use cyclotome::{Complex, ComplexRoot, Error, One, Poly, RealRoot, Ring, Zero, reference};
use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{FromPrimitive, Signed, ToPrimitive};
use rand::RngExt;

type Z = Poly<BigInt>;

fn parsed(text: &str) -> Z {
    text.parse().unwrap()
}

fn wilkinson(n: i64) -> Z {
    Poly::from_roots(&Vec::from_iter((1..=n).map(BigInt::from)))
}

/// Returns a multiple of Legendre's polynomial, by Rodrigues' formula.
fn legendre(n: u64) -> Z {
    (0..n).fold(parsed("x^2 - 1").pow(n).unwrap(), |f, _| f.derivative())
}

fn over_q(f: &Z) -> Poly<Q> {
    f.map_coeffs(|c| Q::from(c.clone()))
}

/// Returns the number of distinct real roots, by Sturm's theorem.
pub fn sturm(f: &Z) -> usize {
    let (mut a, mut b, mut count) = (over_q(f), over_q(&f.derivative()), 0);
    while let Some(lead) = b.leading_coeff() {
        let agree = lead.is_negative() == a.leading_coeff().unwrap().is_negative();
        if (a.coeffs().len() - b.coeffs().len()) % 2 == 1 {
            count += if agree { 1 } else { -1 };
        }
        (b, a) = (-reference::div_rem(&a, &b).unwrap().1, b);
    }
    count as usize
}

/// Checks that each interval is narrow and apart from the others, and has a root of its multiplicity.
fn checked(f: &Z, bits: u64) -> Vec<RealRoot> {
    let roots = f.real_roots(bits).unwrap();
    assert!(roots.windows(2).all(|pair| pair[0].upper() < pair[1].lower()), "{f}");
    let parts = f.square_free_decomposition().unwrap();
    for root in &roots {
        let width = root.upper() - root.lower();
        assert!(!width.is_negative() && (width.numer() << bits) <= *width.denom(), "{f}");
        let part = over_q(&parts.iter().find(|part| part.1 == root.multiplicity()).unwrap().0);
        let [a, b] = [root.lower(), root.upper()].map(|x| part.evaluate(x).numer().signum());
        assert_eq!(a * b, if width.is_zero() { 0.into() } else { (-1).into() }, "{f}");
    }
    roots
}

/// Checks the bounds against exact roots, in any order.
fn assert_roots(found: &[ComplexRoot], mut expected: Vec<[Q; 2]>) {
    let exact = |x: f64| Q::from_f64(x).unwrap();
    assert_eq!(found.len(), expected.len());
    for root in found {
        let is_it = |[re, im]: &[Q; 2]| {
            let (dx, dy) = (exact(root.value.re) - re, exact(root.value.im) - im);
            dx.power(2) + dy.power(2) <= exact(root.error).power(2)
                && im.is_zero() == (root.value.im == 0.0)
                && dy.abs() <= im.abs() * exact(2e-16) + exact(1e-323)
        };
        expected.swap_remove(expected.iter().position(is_it).unwrap_or_else(|| panic!("{root:?}")));
        assert!(root.error <= 2e-16 * root.value.l1_norm() + 1e-322, "{root:?}");
    }
}

#[test]
fn known_answers() {
    let roots = parsed("10^20 (x - 1)^2 + 1").complex_roots().unwrap();
    assert_eq!([roots[0].value, roots[1].value], [-1e-10, 1e-10].map(|im| Complex::new(1.0, im)));
    assert_eq!(parsed("10^20 (x - 1)^2 + 1").real_roots(10), Ok(vec![]));

    for f in [wilkinson(30) + Z::one(), legendre(64)] {
        let (real, complex) = (checked(&f, 60), f.complex_roots().unwrap());
        assert_eq!([real.len(), complex.len()], [f.degree().unwrap(); 2]);
        for (a, b) in real.iter().zip(complex) {
            assert!(b.value.im == 0.0 && (a.to_f64() - b.value.re).abs() <= 2.0 * b.error);
        }
    }

    // Even polynomials, whose roots in x² are exact, tiny, huge or close.
    for text in
        ["(4x^2 - 9)(x^2 - 2)", "(10^50 x^2 - 3)(x^2 - 10^51)", "(10^40 x^2 - 10^40 - 1)(x^2 - 1)"]
    {
        for bits in [0, 9, 200] {
            assert_eq!(checked(&parsed(text), bits).len(), 4);
        }
    }

    let mignotte = parsed("x^64 - 2(100x - 1)^2");
    let roots = checked(&mignotte, 300);
    let gap = (roots[2].lower() - roots[1].lower()).to_f64().unwrap();
    assert!(roots.len() == 4 && (gap / 1.414e-66 - 1.0).abs() < 1e-3, "{gap}");
    assert_eq!(
        mignotte.complex_roots().unwrap().iter().filter(|root| root.value.im == 0.0).count(),
        4
    );
}

#[test]
fn the_real_roots_are_as_many_as_sturm_counts() {
    let rng = &mut rng(25);
    for round in 0..150 {
        let mut factor = || {
            let (len, bits) = (rng.random_range(2..6), [1, 2, 4, 40, 200][rng.random_range(0..5)]);
            let mut term = |_| BigInt::from(rng.random_range(-2..=2)) << rng.random_range(0..bits);
            let f: Z = (0..len).map(&mut term).collect();
            if f.is_zero() { Z::x() } else { f.pow(rng.random_range(1..3)).unwrap() }
        };
        let f = factor() * factor() + Z::from_int(i64::from(round % 3 == 0));
        let f = if round % 5 == 0 {
            f.compose(&parsed(["x^2", "x^4"][round / 5 % 2])).unwrap()
        } else {
            f
        };
        if f.is_zero() {
            continue;
        }
        let roots = checked(&f, [0, 3, 70, 400][round % 4]);
        assert_eq!(roots.len(), sturm(&f), "{f}");
        let complex = f.complex_roots().unwrap();
        let real = complex.iter().filter(|root| root.value.im == 0.0).count();
        assert_eq!(real, roots.iter().map(RealRoot::multiplicity).sum::<usize>(), "{f}");
        assert_eq!(Some(complex.len()), f.degree());
    }
}

#[test]
fn complex_roots_lie_within_their_bounds_however_they_cluster() {
    let rng = &mut rng(26);
    for round in 0..80 {
        let (mut f, mut expected) = (Poly::<Q>::one(), Vec::new());
        for _ in 0..rng.random_range(1..4) {
            let scale = Q::from_int(3).pow([0, 0, -40, 40, -700][rng.random_range(0..5)]);
            let gap = Q::from_int(10).pow(-[0, 3, 14, 20, 90][round % 5]) * &scale;
            let mut near = |unit: &Q| Q::new(rng.random_range(-9..10).into(), 7.into()) * unit;
            let centre = [near(&scale), near(&scale) * Q::from_int((round % 2) as i64)];
            for _ in 0..1 + round % 4 {
                let [re, im] = [near(&gap) + &centre[0], near(&gap) + &centre[1]];
                f *= Poly::new(vec![re.power(2) + im.power(2), -&re - &re, Q::one()]);
                expected.extend([[re.clone(), -&im], [re, im]]);
            }
        }
        assert_roots(&f.complex_roots().unwrap(), expected);
    }
}

#[test]
fn long_and_ill_conditioned_polynomials_have_their_roots() {
    let exact = |re: i64, im: i64| [Q::from_int(re), Q::from_int(im)];
    let f: Z = (1..=15).map(|k| Z::from_ints([k * k + 1, -2 * k, 1])).product::<Z>() * wilkinson(9);
    let pairs = (1..=15).flat_map(|k| [exact(k, 1), exact(k, -1)]);
    assert_roots(&f.complex_roots().unwrap(), pairs.chain((1..=9).map(|k| exact(k, 0))).collect());

    let tight = parsed("10^3000 (x - 1)^2 + 1").complex_roots().unwrap();
    assert_eq!(tight[1].value, Complex::new(1.0, 5e-324));
    let roots = parsed("x^90 - 1").complex_roots().unwrap();
    assert!(roots.iter().all(|root| (root.value.powu(90) - 1.0).norm() < 1e-13));
    assert_eq!(checked(&parsed("(x - 10^400)(10^400 x - 1)(x^2 - 2)"), 5).len(), 4);
}

#[test]
fn a_root_is_refined_to_any_number_of_bits() {
    let root = checked(&parsed("x^3 - 2"), 20_000).remove(0);
    let digits = (BigInt::from(2) << 59_970u32).cbrt();
    assert_eq!((root.lower().numer() << 19_990u32) / root.lower().denom(), digits);
}

#[test]
fn a_root_at_zero_does_not_count_towards_the_limit_on_terms() {
    let zeros = 1 << 21;
    let f = Poly::new([&vec![BigInt::ZERO; zeros], parsed("x^1100 + 1").coeffs()].concat());
    let [root] = &f.real_roots(1).unwrap()[..] else { panic!("only 0 is a real root") };
    assert_eq!((root.to_f64(), root.multiplicity()), (0.0, zeros));
}

#[test]
fn what_has_no_answer_is_refused() {
    assert_eq!(Z::zero().real_roots(1), Err(Error::ZeroPolynomial));
    assert_eq!(Poly::<Q>::zero().complex_roots(), Err(Error::ZeroPolynomial));
    assert_eq!((Z::one().real_roots(1), Z::one().complex_roots()), (Ok(vec![]), Ok(vec![])));
    assert!(matches!(Z::x().real_roots(u64::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(parsed("x^100000 - x - 1").complex_roots(), Err(Error::TooLarge { .. })));
    assert_eq!(parsed("x - 10^400").complex_roots(), Err(Error::NoConvergence { unsettled: 1 }));
}
