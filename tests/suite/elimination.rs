//! Resultants over polynomials, against the expansion of Sylvester's determinant.

use common::{Rng, Sample, modulo_each, rng};
use cyclotome::{DynFp, Error, Poly, ResultantRing, Ring, Zero, Zn};
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::RngExt;
use std::collections::BTreeMap;

/// Expands row by row, with one minor for each set of columns.
pub fn sylvester<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> R {
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return R::zero() };
    let mut minors = BTreeMap::from([(0u32, R::one())]);
    for (f, start) in (0..n).map(|i| (a, i)).chain((0..m).map(|i| (b, i))) {
        for (used, minor) in std::mem::take(&mut minors) {
            let entries = f.coeffs().iter().rev().zip(start..);
            for (entry, column) in entries.filter(|(_, column)| used >> column & 1 == 0) {
                let sign = R::from_int(if (used >> column).count_ones() % 2 == 1 { -1 } else { 1 });
                let sum = minors.entry(used | 1 << column).or_insert_with(R::zero);
                *sum = sum.clone() + sign * minor.clone() * entry.clone();
            }
        }
    }
    minors.into_values().next().unwrap_or_else(R::zero)
}

fn check<R: ResultantRing>(most: usize, term: &dyn Fn(&mut Rng) -> R) {
    let rng = &mut rng(27);
    for round in 0..3 * most {
        let mut draw = |len: usize| -> Poly<Poly<R>> {
            let row = |_| (0..rng.random_range(0..4)).map(|_| term(rng)).collect();
            (0..len).map(row).collect()
        };
        let (mut a, mut b) = (draw(1 + round % most), draw(most - round / 3 % 3));
        if round % 7 == 6 {
            let common = draw(2);
            (a, b) = (draw(3) * &common, draw(4) * common);
        }
        assert_eq!(a.resultant(&b), Ok(sylvester(&a, &b)), "{a:?} and {b:?}");
    }
}

#[test]
fn resultants_in_two_variables_match_the_determinant() {
    modulo_each(&[2, 7, 23, 998_244_353], || {
        check(6, &DynFp::sample);
    });
    check(6, &|rng| BigInt::from(rng.random_range(-3..4)) << rng.random_range(0..70));
    check(5, &|rng| {
        BigRational::new(rng.random_range(-9..9).into(), rng.random_range(1..9).into())
    });
}

#[test]
fn resultants_modulo_a_composite_match_the_determinant() {
    fn modulo<const N: u64>() {
        let term = |rng: &mut Rng| Zn::<N>::new(rng.random_range(0..N));
        check(5, &term);
        let rng = &mut rng(N);
        for round in 0..100 {
            let [a, b]: [Poly<_>; 2] =
                [round % 7, round / 7 % 7].map(|len| (0..len).map(|_| term(rng)).collect());
            assert_eq!(a.resultant(&b), Ok(sylvester(&a, &b)), "{a} and {b}");
            let lift = a.map_coeffs(|c| BigInt::from(c.value()));
            let expected = Poly::constant(lift.discriminant().unwrap()).to_ring().unwrap().coeff(0);
            match a.discriminant() {
                Ok(discriminant) => assert_eq!(discriminant, expected, "{a}"),
                Err(_) => assert_eq!(a.leading_coeff().unwrap().try_invert(), None),
            }
        }
    }
    modulo::<16>();
    modulo::<360>();
    modulo::<{ 101 * 103 }>();
}

#[test]
fn resultants_in_three_variables_match_the_determinant() {
    check(4, &|rng| Poly::<BigInt>::from_ints([rng.random_range(-3..4), rng.random_range(-1..2)]));
}

#[test]
fn known_answers() {
    let parsed = |text: &str| text.parse::<Poly<Poly<BigInt>>>().unwrap();
    let eliminated = parsed("x^2 + y^2 - 5").resultant(&parsed("x*y - 2"));
    assert_eq!(eliminated, Ok(Poly::from_ints([4, 0, -5, 0, 1])));
    assert_eq!(parsed("x^3 + y*x + 1").discriminant(), Ok(Poly::from_ints([-27, 0, 0, -4])));
    // The leading term vanishes at the first points, and modulo the first prime.
    let a = parsed("998244353*754974721*469762049*y*(y - 1)*(y - 2)*x^5 + y*x + 1");
    let b = parsed("y*x^4 + x^3 + 2");
    assert_eq!(a.resultant(&b), Ok(sylvester(&a, &b)));
    assert!(a.resultant(&Poly::zero()).unwrap().is_zero());
}

#[test]
fn a_huge_elimination_is_refused_at_once() {
    let f: Poly<Poly<BigInt>> = "x^30000 + y^30000 + x*y + 1".parse().unwrap();
    assert!(matches!(f.discriminant(), Err(Error::TooLarge { .. })));
    let g: Poly<Poly<cyclotome::Fp32<3>>> = "x^9001 + y^9000 + x*y + 1".parse().unwrap();
    assert!(matches!(g.discriminant(), Err(Error::TooLarge { .. })));
}
