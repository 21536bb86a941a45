//! Arithmetic on slices, against the rings' own operators.

use common::{Rng, Sample, fp, ints, modulo_each, rng, vector};
use cyclotome::{DynFp, Error, Module, Multilinear, Ring, slices};
use std::iter::zip;

/// On both sides of each width of vectors, and of the capacity of a long field's sums.
const LENS: [usize; 12] = [0, 1, 3, 7, 8, 15, 16, 17, 33, 100, 257, 530];

/// Checks every packed loop, on random elements and on `largest`, which is nearest to overflowing a sum.
fn check<R: Sample, E: Sample + Module<R, Via>, Via>(largest: (R, E)) {
    let rng = &mut rng(24);
    let embed = |x: &R| E::one().scaled_by(x);
    for (len, is_large) in LENS.into_iter().flat_map(|len| [(len, false), (len, true)]) {
        let (t, x, y, c) = if is_large {
            let (small, large) = largest.clone();
            (vec![large.clone(); len], vec![large.clone(); len], vec![small; len], large)
        } else {
            (vector::<E>(rng, len), vector(rng, len), vector::<R>(rng, len), E::sample(rng))
        };
        let agrees = |name: &str, ours: &dyn Fn(&mut [E]), rule: &dyn Fn(E, E, E) -> E| {
            let mut found = t.clone();
            ours(&mut found);
            let expected = (0..len).map(|i| rule(t[i].clone(), x[i].clone(), embed(&y[i])));
            assert!(expected.eq(found), "{name} of {len}");
        };
        let scalar = R::sample(rng);
        agrees("add", &|t| slices::add(t, &y).unwrap(), &|t, _, y| t + y);
        agrees("sub", &|t| slices::sub(t, &y).unwrap(), &|t, _, y| t - y);
        agrees("mul", &|t| slices::mul(t, &y).unwrap(), &|t, _, y| t * y);
        agrees("scale", &|t| slices::scale(t, &scalar).unwrap(), &|t, _, _| t * embed(&scalar));
        agrees("shift", &|t| slices::add_constant(t, &scalar).unwrap(), &|t, _, _| {
            t + embed(&scalar)
        });
        agrees("add_scaled", &|t| slices::add_scaled(t, &y, &c).unwrap(), &|t, _, y| {
            t + y * c.clone()
        });
        agrees("add_product", &|t| slices::add_product(t, &x, &y).unwrap(), &|t, x, y| t + x * y);
        assert_eq!(slices::dot(&x, &y), Ok(dot(&x, &y)), "dot of {len}");

        for width in [1, 2, 5, 16, 17, 70].into_iter().filter(|&width| width <= len) {
            let (matrix, weights) = (&y[..len - len % width], &x[..width]);
            let rows = matrix.chunks(width).map(|row| dot(weights, row));
            assert!(rows.eq(slices::combine_columns(matrix, weights).unwrap()), "{len} by {width}");
        }
        if len > 1 {
            check_binding(&y[..1 << len.ilog2()], &c);
        }
    }
}

fn dot<R: Ring, E: Ring + Module<R, Via>, Via>(x: &[E], y: &[R]) -> E {
    zip(x, y).fold(E::zero(), |sum, (x, y)| sum + x.scaled_by(y))
}

fn check_binding<R: Ring, E: Ring + Module<R, Via>, Via>(values: &[R], r: &E) {
    let (f, half) = (Multilinear::new(values.to_vec()).unwrap(), values.len() / 2);
    let line =
        |a: usize, b: usize| (E::one() - r.clone()).scaled_by(&values[a]) + r.scaled_by(&values[b]);
    let first = f.with_first_bound(r).unwrap().into_values();
    assert!((0..half).map(|i| line(2 * i, 2 * i + 1)).eq(first), "first of {half} pairs");
    let last = f.with_last_bound(r).unwrap().into_values();
    assert!((0..half).map(|i| line(i, half + i)).eq(last), "last of {half} pairs");
}

fn check_field<R: Sample>() {
    check::<R, R, _>((-R::one(), -R::one()));
}

/// The words of an ark-ff field are largest at `−1/R`, for Montgomery's radix.
fn check_long<P: ark_ff::FpConfig<N>, const N: usize>(_: ark_ff::Fp<P, N>) {
    let largest = -ark_ff::Fp::<P, N>(ark_ff::BigInt::one(), std::marker::PhantomData);
    check::<_, _, cyclotome::ByOperator>((largest, largest));
}

#[test]
fn word_fields_match_their_operators() {
    check_field::<cyclotome::KoalaBear>();
    check_field::<cyclotome::Goldilocks>();
    check_field::<cyclotome::Fp32<3>>();
    check_long(common::rings::OneLimb::from(0));
    let moduli = [97, 998_244_353, u64::MAX - 58];
    modulo_each(&moduli, || {
        let largest = -DynFp::sample(&mut rng(0)).power(0);
        check((largest, largest));
    });
}

#[test]
fn long_fields_match_their_operators() {
    check_long(ark_bn254::Fr::from(0));
    check_long(ark_secp256k1::Fq::from(0));
}

#[test]
fn products_in_long_fields_of_other_sizes_match_their_operators() {
    fn check<R: Sample>(rng: &mut Rng) {
        let (mut t, x) = (vector::<R>(rng, 530), vector::<R>(rng, 530));
        assert_eq!(slices::dot(&t, &x), Ok(dot(&t, &x)));
        let products = Vec::from_iter(zip(&t, &x).map(|(t, x)| t.clone() * x.clone()));
        slices::mul(&mut t, &x).unwrap();
        assert!(t == products);
    }
    let rng = &mut rng(1);
    check::<common::rings::TwoLimbs>(rng);
    check::<common::rings::ThreeLimbs>(rng);
    check::<common::rings::FiveLimbs>(rng);
    check::<ark_bls12_381::Fq>(rng);
}

#[test]
#[cfg(feature = "extensions")]
fn extensions_match_their_operators() {
    use cyclotome::{Extension, ExtensionModulus};

    fn check_both<M: ExtensionModulus<D, Base: Sample>, const D: usize>() {
        let minus_one = M::Base::from_int(-1);
        let largest = Extension::<M, D>::new([minus_one; D]);
        check((minus_one, largest));
        check((largest, largest));
    }
    check_both::<cyclotome::KoalaBear4Modulus, 4>();
    check_both::<cyclotome::Goldilocks2Modulus, 2>();
}

#[test]
#[cfg(feature = "extensions")]
fn products_in_the_other_extensions_match_their_operators() {
    use cyclotome::{Extension, ExtensionModulus};

    fn check<M: ExtensionModulus<D, Base: Sample>, const D: usize>(rng: &mut Rng) {
        let (mut t, mut x) =
            (vector::<Extension<M, D>>(rng, 40), vector::<Extension<M, D>>(rng, 40));
        (t[0], x[0]) = [Extension::new([M::Base::from_int(-1); D]); 2].into();
        assert_eq!(slices::dot(&t, &x), Ok(dot(&t, &x)));
        let products = Vec::from_iter(zip(&t, &x).map(|(t, x)| t * x));
        slices::mul(&mut t, &x).unwrap();
        assert!(t == products);
    }
    let rng = &mut rng(2);
    check::<cyclotome::BabyBear5Modulus, 5>(rng);
    check::<cyclotome::Goldilocks3Modulus, 3>(rng);
    check::<cyclotome::Mersenne31QuarticModulus, 4>(rng);
}

#[test]
#[cfg(feature = "binary")]
fn binary_fields_match_their_operators() {
    check_field::<cyclotome::Binary16>();
}

#[test]
fn a_sum_of_the_largest_words_passes_the_capacity_of_its_lanes() {
    let minus_ones = vec![-cyclotome::Goldilocks::new(1); 20_000];
    assert_eq!(slices::dot(&minus_ones, &minus_ones), Ok(cyclotome::Goldilocks::new(20_000)));
    let rows = slices::combine_columns(&minus_ones[..17_600], &minus_ones[..1100]);
    assert_eq!(rows, Ok(vec![cyclotome::Goldilocks::new(1100); 16]));
}

#[test]
#[cfg(feature = "extensions")]
fn scalars_mix_with_their_extension() {
    use cyclotome::{KoalaBear, KoalaBear4};

    let (x, c) = (KoalaBear4::sample(&mut rng(3)), KoalaBear::new(7));
    let embedded: KoalaBear4 = c.into();
    assert_eq!(embedded, KoalaBear4::from_int(7));
    assert_eq!([x + c, x - c, x * c], [x + embedded, x - embedded, x * embedded]);
    assert_eq!([c + x, c - x, c * x], [embedded + x, embedded - x, embedded * x]);
    let mut y = x;
    y *= c;
    y -= c;
    y += c + c;
    assert_eq!(y, x * embedded + embedded);
}

#[test]
fn a_refusal_leaves_the_target_as_it_was() {
    let mut t = [1, i64::MAX];
    let short = Error::LengthMismatch { expected: 2, found: 1 };
    assert_eq!(slices::add(&mut t, &[1]), Err(short.clone()));
    assert_eq!(slices::add_product(&mut t, &[1, 1], &[1]), Err(short.clone()));
    assert_eq!(slices::dot(&t, &[1]), Err(short));
    assert_eq!(slices::scale(&mut t, &2), Err(Error::Overflow { degree: 1 }));
    assert_eq!(t, [1, i64::MAX]);
    assert_eq!(slices::dot(&[i64::MAX, i64::MAX], &[2, -1]), Ok(i64::MAX));
    assert_eq!(slices::combine_columns(&t, &[0; 0]), Err(Error::ZeroLength));
    assert_eq!(
        slices::combine_columns(&t, &[1; 3]),
        Err(Error::NotDivisible { len: 2, divisor: 3 })
    );
    assert!(matches!(slices::powers(&1, usize::MAX), Err(Error::TooLarge { .. })));

    let mut residues = fp(7, [1, 2]);
    assert_eq!(slices::mul(&mut residues, &fp(11, [1, 2])), Err(Error::ModulusMismatch));
    let mut f = common::fp_poly(7, [1, 2]);
    assert_eq!(f.set_coeff(0, fp(11, [1])[0]), Err(Error::ModulusMismatch));
    assert!(matches!(f.set_coeff(usize::MAX, residues[0]), Err(Error::TooLarge { .. })));
    assert_eq!(f, common::fp_poly(7, [1, 2]));
    let large = ints::<DynFp>([1 << 62; 2]);
    slices::add_product(&mut residues, &large, &large).unwrap();
    assert_eq!(residues, fp(7, [3, 4]));
}
