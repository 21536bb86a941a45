//! Extensions with a compile-time modulus, against polynomials over their base, and the fold.

use common::{Sample, poly, rng, vector};
use cyclotome::testing::{check_field_with_roots, element};
use cyclotome::{
    BabyBear, BabyBear4, BabyBear4Modulus, BabyBear5Modulus, Domain, Error, Extension,
    ExtensionModulus, Fp32, Goldilocks2Modulus, Goldilocks3Modulus, KoalaBear4Modulus, Mersenne31,
    Mersenne31Complex, Mersenne31ComplexModulus, Mersenne31Quartic, Mersenne31QuarticModulus, One,
    Poly, Ring, RootOfUnity, RowOrder, Zero, batch_invert, bit_reverse, convolve, reference,
};

enum RootOfTwo {}

impl ExtensionModulus<2> for RootOfTwo {
    type Base = Fp32<13>;
    const TAIL: [i64; 2] = [2, 0];
}

fn check_field<M: ExtensionModulus<D, Base: Sample>, const D: usize>(p: u64, two_adicity: u32) {
    let rng = &mut rng(1);
    let mut elements = vector::<Extension<M, D>>(rng, 70);
    elements[0] = Extension::new([-M::Base::one(); D]);
    for &x in &elements[..8] {
        let conjugates = (0..D).scan(x, |y, _| Some(std::mem::replace(y, y.power(p))));
        let (sum, product) =
            conjugates.fold((Extension::zero(), Extension::one()), |(s, p), y| (s + y, p * y));
        assert_eq!(
            (x.frobenius(), Some(x.trace()), Some(x.norm())),
            (x.power(p), sum.to_base(), product.to_base())
        );
        assert!((x * x).try_sqrt().is_some_and(|root| root == x || root == -x));
    }
    let mut units = vector::<Extension<M, D>>(rng, 1100);
    units.retain(|x| !x.is_zero());
    units.push(elements[0]);
    let mut inverses = units.clone();
    batch_invert(&mut inverses).unwrap();
    assert!(inverses.iter().zip(&units).all(|(&a, &b)| (a * b).is_one()));
    units.push(Extension::zero());
    inverses.clone_from(&units);
    assert_eq!(batch_invert(&mut inverses), Err(Error::NotInvertible { index: units.len() - 1 }));
    assert_eq!(inverses, units);

    let order = 1 << two_adicity.min(usize::BITS - 2);
    let root = Extension::<M, D>::root_of_unity(order).unwrap();
    assert!((-root.power(order as u64 / 2)).is_one());
    assert_eq!(Extension::<M, D>::root_of_unity(2 * order).is_some(), order.ilog2() < two_adicity);

    for (n, m) in [(3, 9), (40, 33), (70, 70)] {
        let (a, b) = (&elements[..n], &elements[70 - m..]);
        assert_eq!(convolve(a, b), reference::convolve(a, b));
    }
}

fn check_modulus<M: ExtensionModulus<D, Base: Sample>, const D: usize>() {
    let modulus = Poly::<M::Base>::from_ints(M::TAIL.map(|c| -c).into_iter().chain([1]));
    let as_poly = |x: Extension<M, D>| Poly::new(x.coordinates().to_vec());
    for pair in vector::<Extension<M, D>>(&mut rng(2), 20).windows(2) {
        let product = reference::convolve(&pair[0].coordinates(), &pair[1].coordinates());
        let (_, remainder) = reference::div_rem(&Poly::new(product), &modulus).unwrap();
        assert_eq!(as_poly(pair[0] * pair[1]), remainder);
    }
}

#[test]
fn products_are_remainders_of_polynomials() {
    check_modulus::<BabyBear4Modulus, 4>();
    check_modulus::<BabyBear5Modulus, 5>();
    check_modulus::<KoalaBear4Modulus, 4>();
    check_modulus::<Goldilocks2Modulus, 2>();
    check_modulus::<Goldilocks3Modulus, 3>();
    check_modulus::<Mersenne31ComplexModulus, 2>();
}

#[test]
fn the_quartic_field_of_mersenne_31_is_a_tower() {
    let halves = |x: Mersenne31Quartic| {
        let [a, b, c, d] = x.coordinates();
        [[a, b], [c, d]].map(Mersenne31Complex::new)
    };
    let square = Mersenne31Complex::new([2, 1].map(Mersenne31::new));
    for pair in vector::<Mersenne31Quartic>(&mut rng(3), 20).windows(2) {
        let ([a, b], [c, d]) = (halves(pair[0]), halves(pair[1]));
        assert_eq!(halves(pair[0] * pair[1]), [a * c + b * d * square, a * d + b * c]);
    }
}

#[test]
fn each_named_field_has_conjugates_roots_and_products() {
    let (baby_bear, goldilocks) = (2_013_265_921, cyclotome::Goldilocks::MODULUS);
    check_field::<BabyBear4Modulus, 4>(baby_bear, 29);
    check_field::<BabyBear5Modulus, 5>(baby_bear, 27);
    check_field::<KoalaBear4Modulus, 4>(2_130_706_433, 26);
    check_field::<Goldilocks2Modulus, 2>(goldilocks, 33);
    check_field::<Goldilocks3Modulus, 3>(goldilocks, 32);
    check_field::<Mersenne31ComplexModulus, 2>((1 << 31) - 1, 32);
    check_field::<Mersenne31QuarticModulus, 4>((1 << 31) - 1, 33);
    check_field_with_roots(element::<BabyBear4>()).unwrap();
}

#[test]
fn a_small_field_has_the_known_answers() {
    let new = |a, b| Extension::<RootOfTwo, 2>::new([a, b].map(Fp32::from_int));
    assert!(new(5, 0).try_sqrt().is_some_and(|root| root == new(0, 3) || root == new(0, -3)));
    let x = new(3, 4);
    assert_eq!((x.frobenius(), x.norm().value(), x.trace().value()), (new(3, -4), 3, 6));
    for order in (1..200).filter(|&n| 168 % n == 0) {
        let root = Extension::<RootOfTwo, 2>::root_of_unity(order).unwrap();
        assert_eq!((1..200).find(|&k| root.power(k).is_one()), Some(order as u64));
    }
}

#[test]
fn roots_of_unity_agree_with_the_base() {
    let root = BabyBear4::root_of_unity(1 << 29).unwrap();
    assert_eq!(root.power(4).to_base(), BabyBear::root_of_unity(1 << 27));
}

#[test]
fn transforms_with_roots_outside_the_base_match_the_definition() {
    for len in [2, 4, 24, 64, 256] {
        let (domain, coeffs) =
            (Domain::<Mersenne31Complex>::new(len).unwrap(), vector(&mut rng(4), len));
        let mut values = coeffs.clone();
        domain.fft(&mut values).unwrap();
        assert_eq!(values, reference::dft(&coeffs, domain.root()));
    }
}

#[test]
fn a_polynomial_over_the_base_has_values_in_the_extension() {
    let rng = &mut rng(5);
    for len in [0, 1, 2, 15, 16, 17, 1000] {
        let (f, x) = (poly::<BabyBear>(rng, len), BabyBear4::sample(rng));
        let lifted = Vec::from_iter(f.coeffs().iter().copied().map(BabyBear4::from_base));
        assert_eq!(vec![f.evaluate_in(&x)], reference::evaluate_many(&lifted, &[x]));
    }
}

#[test]
fn a_fold_combines_the_coefficients() {
    let rng = &mut rng(6);
    let values_on = |domain: &Domain<BabyBear>, mut coeffs: Vec<BabyBear4>, order| {
        domain.fft_module(&mut coeffs).unwrap();
        if order == RowOrder::BitReversed {
            bit_reverse(&mut coeffs).unwrap();
        }
        coeffs
    };
    for (len, arity) in
        [16, 48, 64, 4096, 15 << 10].into_iter().flat_map(|n| [1, 2, 4, 8, 16].map(|a| (n, a)))
    {
        let domain = Domain::new(len).unwrap().coset(BabyBear::sample(rng)).unwrap();
        let (coeffs, challenge) = (vector(rng, len), BabyBear4::sample(rng));
        let combined = Vec::from_iter(
            coeffs.chunks(arity).map(|part| reference::evaluate_many(part, &[challenge])[0]),
        );
        let orders = [RowOrder::Natural, RowOrder::BitReversed];
        for &order in &orders[..1 + usize::from(len.is_power_of_two())] {
            let folded =
                domain.fold(&values_on(&domain, coeffs.clone(), order), &challenge, arity, order);
            let expected = values_on(&domain.folded(arity).unwrap(), combined.clone(), order);
            assert!(folded == Ok(expected), "{len} by {arity}");
        }
    }
    assert_eq!(Domain::<BabyBear>::new(6).unwrap().folded(3), Err(Error::NotPowerOfTwo { len: 3 }));
    let refusal = Err(Error::NotDivisible { len: 6, divisor: 4 });
    assert_eq!(Domain::<BabyBear>::new(6).unwrap().folded(4), refusal);
}

#[test]
fn a_value_in_the_integers_is_true_though_the_powers_of_its_point_overflow() {
    // x^24·(x − 2^40) + 7.
    let f = Poly::<i64>::from_ints([7].into_iter().chain([0; 23]).chain([-1 << 40, 1]));
    assert_eq!(f.evaluate_in(&(1i64 << 40)), 7);
}

#[test]
#[should_panic = "overflows"]
fn a_value_that_overflows_the_integers_is_refused() {
    let _ = Poly::<i64>::from_ints([0, 0, 1]).evaluate_in(&(1i64 << 40));
}

#[test]
fn text_lists_the_coordinates() {
    let f =
        Poly::new(vec![BabyBear4::from_int(7), BabyBear4::new([1, 2, 0, 4].map(BabyBear::new))]);
    assert_eq!(f.to_string(), "([1, 2, 0, 4])x + 7");
    assert_eq!(f.to_string().parse(), Ok(f));
    assert!("[1, 2, 3, 4, 5]".parse::<BabyBear4>().is_err());
}

#[cfg(feature = "serde")]
#[test]
fn stored_elements_have_every_coordinate() {
    let x = BabyBear4::new([1, 2, 0, 0].map(BabyBear::new));
    assert_eq!(serde_json::to_string(&x).unwrap(), "[1,2,0,0]");
    assert_eq!(serde_json::from_str("[1,2,0,0]").ok(), Some(x));
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&x).unwrap()), Ok(x));
    for text in ["[1,2]", "[1,2,0,0,0]", "[1,2,0,2013265921]"] {
        assert!(serde_json::from_str::<BabyBear4>(text).is_err(), "{text}");
    }
}
