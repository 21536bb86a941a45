//! Every operation on each context of a finite ring, at random lengths, against the textbook.

use common::{Rng, log_uniform, rng};
use cyclotome::{
    Divisor, Factorable, Field, Keyed, Modulus, Negacyclic, PointSet, Points, Poly, PrimeModulus,
    Ring, Series, reference,
};
use rand::RngExt;
use std::collections::HashSet;

/// Returns exactly `len` terms, of which only about four are not zero if it `is_sparse`.
fn terms<R: Ring>(
    rng: &mut Rng,
    len: usize,
    is_sparse: bool,
    draw: &dyn Fn(&mut Rng) -> R,
) -> Vec<R> {
    let zero = draw(rng) * R::zero();
    let mut term =
        |_| if is_sparse && rng.random_range(0..len) >= 4 { zero.clone() } else { draw(rng) };
    let mut terms = Vec::from_iter((1..len).map(&mut term));
    terms.extend(std::iter::repeat_with(|| draw(rng)).find(|top| top.try_invert().is_some()));
    terms
}

fn check_ring<R: Ring>(rng: &mut Rng, most: usize, draw: &dyn Fn(&mut Rng) -> R) {
    let (n, is_sparse) = (log_uniform(rng, 1, most), rng.random_range(0..4) == 0);
    let m = if rng.random() { n } else { log_uniform(rng, 1, n) };
    let [a, b] = [n, m].map(|len| Poly::new(terms(rng, len, false, draw)));
    let divisor = Poly::new(terms(rng, m + 1, is_sparse, draw));
    let product = Poly::new(reference::convolve(a.coeffs(), b.coeffs()));
    assert_eq!(&a * &b, product, "{n} by {m}");
    assert_eq!(&b * &b, Poly::new(reference::convolve(b.coeffs(), b.coeffs())), "{m}");
    let expected = reference::div_rem(&product, &divisor).unwrap();
    assert_eq!(product.div_rem(&divisor).unwrap(), expected, "{n} by {m}");
    assert_eq!(Divisor::new(divisor.clone()).unwrap().mul_mod(&a, &b), expected.1, "{n} by {m}");
    let f = Series::new(divisor.coeffs().iter().rev().cloned().collect(), n);
    assert_eq!(f.inverse(), reference::series_inverse(&f), "{n} by {m}");
    assert_eq!(a.evaluate_many(b.coeffs()), reference::evaluate_many(a.coeffs(), b.coeffs()));
    let [outer, inner] = [n.min(40), m.min(4)].map(|len| Poly::new(terms(rng, len, false, draw)));
    assert_eq!(outer.compose(&inner).unwrap(), reference::compose(&outer, &inner), "{n} by {m}");
}

/// Takes the steps of Euclid's algorithm until Sylvester's matrix is small.
fn resultant<R: Field>(a: &Poly<R>, b: &Poly<R>) -> R {
    let (Some(m @ 20..), Some(n @ 1..)) = (a.degree(), b.degree()) else {
        return reference::resultant(a, b).unwrap();
    };
    let rest = reference::div_rem(a, b).unwrap().1;
    let scale = b.coeff(n).power((m - rest.degree().unwrap_or(0)) as u64);
    resultant(b, &rest) * if m * n % 2 == 1 { -scale } else { scale }
}

fn check_field<R: Field + Factorable>(rng: &mut Rng, most: usize, draw: &dyn Fn(&mut Rng) -> R) {
    check_ring(rng, most, draw);
    let n = log_uniform(rng, 2, most);
    let [a, b] = [n, log_uniform(rng, 1, n)].map(|len| Poly::new(terms(rng, len, false, draw)));
    assert_eq!(a.extended_gcd(&b), reference::extended_gcd(&a, &b), "{n}");
    assert_eq!(a.resultant(&b), Ok(resultant(&a, &b)), "{n}");
    let one = a.leading_coeff().unwrap().power(0);
    let f = Series::new([std::slice::from_ref(&one), b.coeffs()].concat(), n);
    let short = Series::new([&[one.clone() * R::zero()], b.coeffs()].concat(), 1 + n % 12);
    assert_eq!(short.exp().ok(), reference::series_exp(&short).ok(), "{n}");
    if !(one.clone() + one).is_zero() {
        assert_eq!(f.sqrt(), reference::series_sqrt(&f), "{n}");
    }
    let [f, g] = [(); 2].map(|()| Poly::new(terms(rng, 2, false, draw)));
    let factors = (&f * &g).factor().unwrap();
    assert!(factors.iter().all(|(factor, _)| factor.degree() == Some(1)));
    assert_eq!(factors.expand(), f * g);
}

fn prime(rng: &mut Rng, bits: u32) -> PrimeModulus {
    let mut candidate = || PrimeModulus::new((rng.random::<u64>() | 1 << 63) >> (64 - bits)).ok();
    std::iter::repeat_with(&mut candidate).flatten().next().unwrap()
}

#[test]
fn primes_of_every_size_of_word_match_the_textbook() {
    let rng = &mut rng(1);
    for bits in (2..=64).chain([2, 2, 30, 31, 32, 33, 50, 51, 62, 63, 64]) {
        let p = prime(rng, bits);
        println!("{p:?}");
        check_field(rng, 400, &|rng| p.element(rng.random()));
        let points = p.elements(0..log_uniform(rng, 1, 260.min(p.value()) as usize) as i64);
        let f = Poly::new(terms(rng, points.len(), false, &|rng| p.element(rng.random())));
        assert_eq!(
            Poly::interpolate(&points, &reference::evaluate_many(f.coeffs(), &points)),
            Ok(f)
        );
    }
}

/// The greatest modulus of each size, on terms of −1, leaves a delayed sum the least room.
#[test]
fn the_largest_sums_of_words_do_not_overflow() {
    for bits in [1, 28, 29, 30, 31, 32, 33, 60, 61, 62, 63, 64] {
        let most = u64::MAX >> (64 - bits);
        for m in [most, most.wrapping_add(1)].into_iter().flat_map(Modulus::new) {
            let minus_ones = |len: usize| Poly::new(m.elements(std::iter::repeat_n(-1, len)));
            for n in [1, 2, 3, 4, 5, 8, 9, 15, 16, 17, 24, 25, 28, 29, 47, 48, 49, 128, 129, 130] {
                let (a, b) = (minus_ones(n), minus_ones(n + n % 3));
                let product = Poly::new(reference::convolve(a.coeffs(), b.coeffs()));
                assert_eq!(&a * &b, product, "{n} modulo {m:?}");
                // Every term of the quotient, and every weight of the divisor, is then −1.
                let dividend = -product + minus_ones(n - 1);
                assert_eq!(dividend.div_rem(&-&a), Ok((b, minus_ones(n - 1))), "{n} modulo {m:?}");
                let f = Series::new((-a).into_coeffs(), 2 * n);
                assert_eq!(f.inverse(), reference::series_inverse(&f), "{n} modulo {m:?}");
            }
        }
    }
}

/// An operand of one vector is its own value at every point of a transform that stops at vectors.
#[test]
fn the_largest_points_of_a_spectrum_do_not_overflow() {
    for p in [3329, 1_073_741_441, 1_073_479_681, 2_147_483_137, 2_147_352_577] {
        let p = PrimeModulus::new(p).unwrap();
        for len in [128, 1024] {
            let a = p.elements((0..len).map(|i| -i64::from(i < 8)));
            let (ring, len) = (Negacyclic::new(a.len()).unwrap(), a.len());
            let square = reference::convolve(&a, &a);
            assert_eq!(ring.mul(&a, &a).unwrap(), square[..len], "{p:?}");
            let a = ring.prepare(&a).unwrap();
            let thrice = Vec::from_iter(square[..len].iter().map(|&c| c + c + c));
            assert_eq!(ring.sum_of_products([(&a, &a); 3]), Ok(thrice), "{p:?}");
        }
    }
}

/// Trees whose levels hand on their transforms meet ragged ones, and those that hand on terms.
#[test]
fn trees_of_every_shape_match_the_textbook() {
    let rng = &mut rng(6);
    for p in [7681, 998_244_353, 1_000_000_007, 2_013_265_921, 4_293_918_721, 0xFFFF_FFFF_0000_0001]
    {
        let p = PrimeModulus::new(p).unwrap();
        for len in [512, 800, 1024 + 32] {
            let xs = p.elements((0..len).map(|i| 7 * i - 3));
            let f = Poly::new(terms(rng, xs.len(), false, &|rng| p.element(rng.random())));
            let (ys, points) = (reference::evaluate_many(f.coeffs(), &xs), Points::new(xs.clone()));
            assert_eq!(points.interpolate(&ys).as_ref(), Ok(&f), "{len} modulo {p:?}");
            assert_eq!(points.evaluate(&f), ys, "{len} modulo {p:?}");
            assert_eq!(Poly::from_roots(&xs).coeffs(), reference::from_roots(&xs));
        }
    }
}

#[test]
fn composite_words_match_the_textbook() {
    let rng = &mut rng(2);
    for bits in 2..=64 {
        let m = Modulus::new((rng.random::<u64>() | 1 << 63) >> (64 - bits)).unwrap();
        println!("{m:?}");
        check_ring(rng, 300, &|rng| m.element(rng.random()));
    }
}

#[test]
fn long_primes_match_the_textbook() {
    use crate::long_integers::integer;
    use cyclotome::BigPrimeModulus;
    use num_bigint::BigUint;
    let rng = &mut rng(3);
    for (bits, less) in [(89, 1u8), (255, 19), (256, 189), (521, 1), (607, 1), (1279, 1)] {
        let p = BigPrimeModulus::new((BigUint::ONE << bits) - less).unwrap();
        (0..4).for_each(|_| check_field(rng, 80, &|rng| p.element(integer(rng, bits))));
    }
}

#[test]
#[cfg(feature = "extensions")]
fn extensions_of_any_degree_match_the_textbook() {
    use cyclotome::IrreducibleModulus;
    let rng = &mut rng(4);
    for (bits, degree, most) in
        [(2, 3, 60), (2, 70, 12), (9, 50, 12), (31, 4, 60), (32, 9, 30), (64, 2, 60), (50, 5, 30)]
    {
        let p = prime(rng, bits);
        let field = IrreducibleModulus::with_degree(&p.element(1), degree).unwrap();
        let draw =
            |rng: &mut Rng| field.element((0..degree).map(|_| p.element(rng.random())).collect());
        (0..3).for_each(|_| check_field(rng, most, &draw));
        assert_eq!(field.x().power(2).key(), (field.x() * field.x()).key());
        assert_ne!(field.x().key(), field.x().power(2).key());
    }
}

#[test]
fn keys_tell_values_and_moduli_apart() {
    let residues = |m: u64| Modulus::new(m).unwrap().elements(-30..30);
    let keys: HashSet<_> = [7, 12].into_iter().flat_map(residues).map(|x| x.key()).collect();
    assert_eq!(keys.len(), 7 + 12);
}

#[test]
fn a_window_takes_the_modulus_of_terms_that_do_not_reach_it() {
    let p = PrimeModulus::new(7).unwrap();
    let a = [Ring::from_int(5), p.element(1)];
    let terms = cyclotome::convolve_window(&a, &a, 0..1).unwrap();
    assert_eq!(terms[0].key(), (Some(p), 4));
}

#[test]
fn factors_modulo_a_long_prime_are_sorted_by_their_terms() {
    let p = cyclotome::BigPrimeModulus::new((num_bigint::BigUint::ONE << 127) - 1u8).unwrap();
    let constants = [2, 5, u128::from(u64::MAX), 1 << 64, (1 << 64) + 1, 1 << 126];
    let linear = constants.map(|c| Poly::new(vec![p.element(c), p.element(1)]));
    for len in 2..=linear.len() {
        let factors = linear[..len].iter().rev().cloned().product::<Poly<_>>().factor().unwrap();
        assert!(factors.iter().map(|(factor, _)| factor).eq(&linear[..len]));
    }
}
