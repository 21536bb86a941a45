//! Every form of the product, over every ring, against the schoolbook method.

use common::precise::{Precise, relative_error, widen};
use common::rings::{
    FiveLimbs, NineLimbs, OneLimb, Own, OwnField, SmallBabyBear, ThreeLimbs, TwoLimbs,
};
use common::{Sample, fp, ints, modulo_each, residues, rng, vector};
use cyclotome::*;
use rand::RngExt;
use std::num::Wrapping;

/// Lengths on both sides of every threshold, of powers of two, and of the truncated sizes.
const LENGTHS: [usize; 37] = [
    1, 2, 4, 5, 8, 9, 12, 13, 16, 17, 24, 25, 32, 33, 40, 41, 48, 49, 64, 65, 96, 97, 128, 129,
    131, 160, 161, 192, 193, 256, 257, 264, 300, 384, 385, 512, 520,
];

fn folded<R: Ring>(terms: &[R], len: usize, sign: i64) -> Vec<R> {
    let high = |k: usize| terms.get(k + len).cloned().unwrap_or_else(R::zero);
    (0..len).map(|k| terms[k].clone() + high(k) * R::from_int(sign)).collect()
}

/// Checks every form of the product, for operands of up to `longest` terms.
fn check_forms<R: Sample>(longest: usize) {
    let rng = &mut rng(1);
    for n in LENGTHS.into_iter().filter(|&n| n <= longest) {
        let (a, b) = (vector::<R>(rng, n), vector::<R>(rng, n));
        let truth = reference::convolve(&a, &b);
        assert!(convolve(&a, &b) == truth, "{n} by {n}");
        assert!(convolve_low(&a, &b, n).unwrap() == truth[..n], "the low half of {n}");
        assert!(convolve_cyclic(&a, &b).unwrap() == folded(&truth, n, 1), "cyclic {n}");
        assert!(convolve_negacyclic(&a, &b).unwrap() == folded(&truth, n, -1), "negacyclic {n}");
        assert!(convolve(&a, &a) == convolve(&a, &a.clone()), "the square of {n}");

        let m = if n % 2 == 1 { 2 * n - 1 } else { rng.random_range(1..=2 * n) };
        let b = vector::<R>(rng, m);
        let mut truth = reference::convolve(&a, &b);
        assert!(convolve(&b, &a) == truth, "{m} by {n}");
        assert!(
            convolve_middle(&a, &b) == truth[n.min(m) - 1..n.max(m)],
            "the middle of {n} by {m}"
        );
        truth.resize(n + m + 3, R::zero());
        for _ in 0..4 {
            let start = rng.random_range(0..truth.len());
            let range = start..rng.random_range(start..=truth.len());
            assert!(
                convolve_window(&a, &b, range.clone()).unwrap() == truth[range.clone()],
                "{range:?} of {n} by {m}"
            );
        }
    }
}

/// Checks products that are too long for the schoolbook method.
fn check_long<R: Sample>(shapes: &[(usize, usize)]) {
    let rng = &mut rng(2);
    for &(n, m) in shapes {
        let (a, b) = (vector::<R>(rng, n), vector::<R>(rng, m));
        let (product, x) = (convolve(&a, &b), R::from_int(-1));
        assert_eq!(product.len(), n + m - 1);
        let at = |terms: &[R], x: &R| reference::evaluate(terms, x);
        assert_eq!(at(&product, &x), at(&a, &x) * at(&b, &x), "{n} by {m}");
        for k in (0..20).map(|_| rng.random_range(0..product.len())).chain([0, n - 1, n + m - 2]) {
            let terms =
                (k.saturating_sub(m - 1)..n.min(k + 1)).map(|i| a[i].clone() * b[k - i].clone());
            assert_eq!(product[k], terms.fold(R::zero(), R::add), "term {k} of {n} by {m}");
        }
    }
}

/// Squares `n` copies of `worst`, which makes every integer coefficient as large as it can be.
fn check_bound<R: Ring>(worst: &R, n: usize) {
    let (a, square) = (vec![worst.clone(); n], worst.clone() * worst.clone());
    let times = |count: i64| square.clone() * R::from_int(count);
    let n = n as i64;
    assert!(convolve(&a, &a).into_iter().eq((1..2 * n).map(|k| times(k.min(2 * n - k)))), "{n}");
    let negacyclic = convolve_negacyclic(&a, &a).unwrap();
    assert!(negacyclic.into_iter().eq((0..n).map(|k| times(2 * k + 2 - n))), "negacyclic {n}");
}

fn check_ring<R: Sample>(longest: usize) {
    check_forms::<R>(longest);
    check_long::<R>(&[
        (4 * longest + 1, 4 * longest + 1),
        (5 * longest, 6 * longest),
        (5000, 300.min(longest)),
    ]);
    let minus_one = -R::sample(&mut rng(3)).power(0);
    [64, longest.next_power_of_two()].iter().for_each(|&n| check_bound(&minus_one, n));
}

macro_rules! rings {
    ($($(#[$attribute:meta])* $name:ident: $ring:ty, $longest:literal;)*) => {
        mod products_match_the_schoolbook_method {
            use super::*;
            $(
                #[test]
                $(#[$attribute])*
                fn $name() {
                    check_ring::<$ring>($longest);
                }
            )*
        }
    };
}

rings! {
    modulo_998244353: F998244353, 520;
    modulo_a_full_32_bit_prime_without_roots: Fp32<4_294_967_291>, 520;
    over_goldilocks: Goldilocks, 520;
    modulo_a_prime_just_below_2_to_the_63: Fp64<9_223_372_036_836_950_017>, 264;
    modulo_an_even_number: Zn<1_000_000_000_000_000_000>, 520;
    over_wrapping_u32: Wrapping<u32>, 520;
    over_wrapping_u64: Wrapping<u64>, 520;
    over_i32: i32, 520;
    over_i64: i64, 264;
    over_i128: i128, 264;
    over_bn254: ark_bn254::Fr, 264;
    over_the_base_field_of_bn254: ark_bn254::Fq, 131;
    over_the_base_field_of_bls12_381: ark_bls12_381::Fq, 131;
    over_the_base_field_of_secp256k1: ark_secp256k1::Fq, 131;
    over_one_limb: OneLimb, 264;
    over_two_limbs: TwoLimbs, 131;
    over_three_limbs: ThreeLimbs, 65;
    over_five_limbs: FiveLimbs, 65;
    over_nine_limbs: NineLimbs, 97;
    over_a_small_ark_field: SmallBabyBear, 264;
    over_a_quadratic_extension: ark_bn254::Fq2, 97;
    over_a_wrapped_tower: Ark<ark_bn254::Fq6>, 33;
    over_a_users_field_whose_roots_run_out: OwnField, 520;
    over_a_users_ring_with_a_half: Own<1001, false>, 520;
    over_a_users_ring_without: Own<1000, false>, 520;
    over_polynomials: Poly<F998244353>, 65;
    over_integer_polynomials: Poly<i64>, 33;
    #[cfg(feature = "ff")]
    over_pasta: Ff<pasta_curves::Fp>, 131;
    over_big_integers: num_bigint::BigInt, 131;
    over_big_fractions: num_rational::BigRational, 33;
}

#[test]
fn products_match_the_schoolbook_method_modulo_primes_of_every_kernel() {
    let with_roots = [
        998_244_353,
        2_013_265_921,
        4_293_918_721,
        1_125_899_437_080_577,
        4_179_340_454_199_820_289,
    ];
    let without = [2, 769, 1_000_000_007, (1 << 31) - 1, u64::MAX - 58];
    let primes = [&with_roots[..], &[Goldilocks::MODULUS], &without].concat();
    modulo_each(&primes, || check_ring::<DynFp>(520));
}

#[test]
fn products_match_the_schoolbook_method_modulo_composites() {
    // The last seems to have roots of unity.
    modulo_each(&[10u64.pow(18), 1 << 32, 769 * 12289], || check_ring::<DynZn>(264));
}

#[test]
fn long_products_are_right_at_every_kind_of_size() {
    let shapes = [
        (32768, 32769),
        (32769, 32769),
        (34000, 34000),
        (40000, 50000),
        (60000, 60000),
        (200_000, 700),
    ];
    check_long::<F998244353>(&shapes);
    modulo_each(&[1_000_000_007], || check_long::<DynFp>(&shapes[2..]));
    let in_planes = [3000, 8000, 12000, 40000].map(|n| (n, n));
    modulo_each(&[12289], || check_long::<DynFp>(&in_planes));
    check_long::<Own<1001, false>>(&[(40000, 40000)]);
}

#[test]
fn lopsided_products_match_the_schoolbook_method() {
    fn check<R: Sample>(long: usize) {
        let (b, rng) = (vector::<R>(&mut rng(8), long), &mut rng(9));
        for short in [1, 3, 4, 5, 6, 7, 8, 10, 11, 16, 17, 24, 25, 40, 41] {
            let a = vector::<R>(rng, short);
            let truth = reference::convolve(&a, &b);
            assert!(convolve(&a, &b) == truth, "{short} by {long}");
            let range = rng.random_range(0..50)..truth.len() - rng.random_range(0..50);
            assert!(convolve_window(&b, &a, range.clone()).unwrap() == truth[range]);
        }
    }
    let moduli = [2, 1_000_003, (1 << 40) - 87, (1 << 61) - 1, u64::MAX - 58, 1 << 40];
    modulo_each(&moduli, || [330, 4200].into_iter().for_each(check::<DynZn>));
    check::<ark_bn254::Fr>(330);
    check::<TwoLimbs>(330);
}

#[test]
fn the_number_of_primes_suffices_on_both_sides_of_each_bound() {
    // One prime holds 29.9 bits, two hold 59.6, three 89.3 and four 118.8.
    for bound in [998_244_353f64.log2(), 59.636, 89.35, 118.84] {
        for n in [256usize, 1024] {
            for spare in [0.0, 1.0] {
                let edge = ((bound - spare - (n as f64).log2()) / 2.0).exp2();
                for factor in [0.99, 0.999, 1.0, 1.001, 1.01] {
                    let modulus = Modulus::new((edge * factor) as u64 + 1).unwrap();
                    check_bound(&-modulus.element(1), n);
                }
            }
        }
    }
    check_bound(&-Fp32::<4_294_967_291>::one(), 1 << 15);
    check_bound(&Wrapping(u64::MAX), 1 << 15);
    // In Montgomery's form, the element with the largest limbs is not −1.
    check_bound(&-ark_secp256k1::Fq::new_unchecked(1u64.into()), 2048);
    check_bound(&-ark_bls12_381::Fq::new_unchecked(1u64.into()), 512);
}

#[test]
fn worked_products_are_right() {
    assert_eq!(convolve(&[9, -10, 7, 6], &[-5, 4, 0, -2]), [-45, 86, -75, -20, 44, -14, -12]);
    assert_eq!(convolve(&[-10, 1, -1, 7], &[3, -6, 0, 8]), [-30, 63, -9, -53, -34, -8, 56]);
}

#[test]
fn products_go_on_where_roots_run_out() {
    [10, 100, 1000].iter().for_each(|&n| check_bound(&fp(1_000_000_007, [1])[0], n));
    [100, 200].iter().for_each(|&n| check_bound(&fp(769, [1])[0], n));
}

#[test]
fn a_modulus_needs_no_spare_bit() {
    fn check<R: Sample>() {
        assert_eq!(convolve(&residues::<R>([-1, -2]), &residues([-1, -2])), ints::<R>([1, 4, 4]));
    }
    check::<Fp32<4_294_967_291>>();
    check::<Goldilocks>();
    modulo_each(&[u64::MAX - 58], check::<DynFp>);
}

#[test]
fn empty_operands_give_empty_or_zero_results() {
    let (none, some): (&[F998244353], _) = (&[], ints(1..100));
    assert_eq!(convolve(none, &some), []);
    assert_eq!(convolve_middle(&some, none), []);
    assert_eq!(convolve_cyclic(none, none), Ok(vec![]));
    assert_eq!(convolve_low(none, &some, 2), Ok(ints([0, 0])));
    assert_eq!(convolve_window(&some, &some, usize::MAX - 1..usize::MAX), Ok(ints([0])));
}

#[test]
fn bad_sizes_are_errors() {
    assert_eq!(
        convolve_cyclic(&[1, 2], &[3]),
        Err(Error::LengthMismatch { expected: 2, found: 1 })
    );
    let requested = usize::MAX as u128;
    assert_eq!(
        convolve_low(&[1], &[1], usize::MAX),
        Err(Error::TooLarge { requested, limit: MAX_LEN })
    );
    assert_eq!(Negacyclic::<i64>::new(0).unwrap_err(), Error::ZeroLength);
    assert_eq!(Negacyclic::<i64>::new(12).unwrap_err(), Error::NotPowerOfTwo { len: 12 });
    let (plan, other) = (Negacyclic::<i64>::new(4).unwrap(), Negacyclic::new(2).unwrap());
    let mismatch = Err(Error::LengthMismatch { expected: 4, found: 2 });
    assert_eq!(plan.mul(&[1; 4], &[1; 2]), mismatch);
    let short = other.prepare(&[1, 2]).unwrap();
    assert_eq!(plan.sum_of_products([(&short, &short)]), mismatch);
}

#[test]
fn integer_products_are_exact_whenever_the_true_coefficients_fit() {
    fn check<T: Ring + Copy + num_traits::Bounded>() {
        let (min, max, int) = (T::min_value(), T::max_value(), T::from_int);
        for n in [3, 64, 65, 300] {
            // Every partial sum but the last is out of range.
            assert_eq!(
                convolve_middle(&vec![max; 2 * n], &[vec![int(1); n], vec![int(-1); n]].concat()),
                [int(0)]
            );
            let mut ends = vec![int(0); n + 1];
            (ends[0], ends[n]) = (min, max);
            assert_eq!(convolve(&ends, &vec![int(1); n]), [vec![min; n], vec![max; n]].concat());
            assert_eq!(
                checked_convolve(&ends, &vec![int(-1); n]),
                Err(Error::Overflow { degree: 0 })
            );
            ends[0] = int(1);
            assert_eq!(
                convolve_window(&ends, &vec![int(1); n + 1], n..n + 1),
                Err(Error::Overflow { degree: n })
            );
            let doubled = convolve_window(&ends, &vec![int(2); n], n + 1..n + 2);
            assert_eq!(doubled, Err(Error::Overflow { degree: n + 1 }));
        }
        assert_eq!(convolve_cyclic(&[max, max], &[int(2), int(-2)]), Ok(ints([0, 0])));
        assert_eq!(
            convolve_negacyclic(&[int(0), int(1)], &[int(0), min]),
            Err(Error::Overflow { degree: 0 })
        );
        assert_eq!(
            convolve_negacyclic(&[int(-1), int(1)], &[int(1), min]),
            Err(Error::Overflow { degree: 1 })
        );
        assert_eq!(
            convolve_negacyclic(&[int(1), int(1)], &[int(0), min + int(1)]),
            Ok(vec![max, -max])
        );
    }
    check::<i32>();
    check::<i64>();
    check::<i128>();
}

#[test]
#[should_panic(expected = "the coefficient of degree 1 overflows")]
fn an_overflowing_product_panics() {
    let _ = convolve(&[1, i64::MAX], &[2]);
}

#[test]
fn an_overflow_among_polynomial_coefficients_is_an_error() {
    let big = [Poly::constant(1), Poly::new(vec![1, i64::MAX])];
    assert_eq!(checked_convolve(&big, &big), Err(Error::Overflow { degree: 1 }));
}

#[test]
fn several_run_time_moduli_are_in_use_at_once() {
    let (a, b): (Vec<i64>, Vec<i64>) = (vector(&mut rng(4), 700), vector(&mut rng(5), 500));
    let truth = reference::convolve(&a, &b);
    for modulus in [2, 10, 769, 998_244_353, 998_244_352, 1 << 40, 0xFFFF_FFFF_0000_0001, u64::MAX]
    {
        let ring = Modulus::new(modulus).unwrap();
        // One operand is bare integers, which take on the other's modulus.
        assert_eq!(
            convolve(&ints(a.clone()), &ring.elements(b.clone())),
            ring.elements(truth.clone())
        );
    }
}

#[test]
fn a_negacyclic_plan_matches_the_folded_product() {
    fn check<R: Sample>(len: usize) {
        let (plan, rng) = (Negacyclic::<R>::new(len).unwrap(), &mut rng(6));
        let (a, b) = (vector::<R>(rng, len), vector::<R>(rng, len));
        let truth = folded(&reference::convolve(&a, &b), len, -1);
        assert_eq!(plan.mul(&a, &b).unwrap(), truth);
        let (a, b) = (plan.prepare(&a).unwrap(), plan.prepare(&b).unwrap());
        for count in [0, 1, 16, 17] {
            let sum = truth.iter().map(|x| x.clone() * R::from_int(count as i64));
            assert!(plan.sum_of_products(vec![(&a, &b); count]).unwrap().into_iter().eq(sum));
        }
    }
    for len in [1, 2, 8, 16, 32, 64, 256] {
        modulo_each(&[8_380_417, 3329, 8192], || check::<DynZn>(len));
        check::<F998244353>(len);
        check::<i64>(len);
    }
    [2048, 4096].into_iter().for_each(check::<F998244353>);
}

fn check_floats<T: Sample + Copy + Into<Complex<f64>>>(epsilon: f64) {
    let rng = &mut rng(7);
    for (n, m) in
        LENGTHS.map(|n| (n, n)).into_iter().chain([(1025, 1025), (1100, 1500), (9000, 100)])
    {
        let (a, b) = (vector::<T>(rng, n), vector::<T>(rng, m));
        let truth = reference::convolve(&widen(&a), &widen(&b));
        let close = |found: Vec<T>, truth: &[Precise]| {
            let error = relative_error(&found, truth) / epsilon;
            assert!(error < 4.0, "{n} by {m}: {error} units");
        };
        close(convolve(&a, &b), &truth);
        close(convolve_low(&a, &b, n).unwrap(), &truth[..n]);
        if n == m {
            close(convolve_cyclic(&a, &b).unwrap(), &folded(&truth, n, 1));
            close(convolve_negacyclic(&a, &b).unwrap(), &folded(&truth, n, -1));
        }
    }
}

#[test]
fn float_products_are_within_a_few_units_of_rounding() {
    check_floats::<f64>(f64::EPSILON);
    check_floats::<Complex<f64>>(f64::EPSILON);
}

#[test]
fn single_precision_products_match_double_precision() {
    let rng = &mut rng(8);
    let wide = |z: &Complex<f32>| Complex::new(f64::from(z.re), f64::from(z.im));
    for n in LENGTHS {
        let (a, b) = (vector::<Complex<f32>>(rng, n), vector::<Complex<f32>>(rng, n));
        let real = |terms: &[Complex<f32>]| terms.iter().map(|z| z.re).collect::<Vec<f32>>();
        let lift = |terms: &[f32]| terms.iter().map(Complex::from).collect::<Vec<_>>();
        let real_case = (lift(&convolve(&real(&a), &real(&b))), lift(&real(&a)), lift(&real(&b)));
        for (found, a, b) in [real_case, (convolve(&a, &b), a, b)] {
            let [found, a, b] =
                [found, a, b].map(|terms| terms.iter().map(wide).collect::<Vec<_>>());
            assert!(
                relative_error(&found, &widen(&reference::convolve(&a, &b)))
                    < 4.0 * f64::from(f32::EPSILON)
            );
        }
    }
}

#[test]
fn small_terms_survive_in_the_termwise_product() {
    let mut a = vec![0.0; 2001];
    (a[0], a[1], a[2000]) = (1.0, 1.0, 1e20);
    let square = convolve_termwise(&a, &a);
    assert_eq!((&square[..4], square[2001], square[4000]), (&[1.0, 2.0, 1.0, 0.0][..], 2e20, 1e40));
    assert!(relative_error(&convolve(&a, &a), &widen(&square)) < 1e-15);
}

#[test]
fn no_sum_in_a_checked_product_wraps() {
    let (max, one) = (Poly::constant(i64::MAX), Poly::one());
    let ragged = [max.clone(), Poly::new(vec![i64::MAX, 0, 0, 1])];
    assert_eq!(
        checked_convolve(&ragged, &[one.clone(), one.clone()]),
        Err(Error::Overflow { degree: 1 })
    );
    assert_eq!(
        checked_convolve(&ragged[1..], &[Poly::constant(2)]),
        Err(Error::Overflow { degree: 0 })
    );
    let wrapping = [max.clone(), Poly::zero(), max.clone()];
    assert_eq!(
        convolve_cyclic(&wrapping, &[one.clone(), one, Poly::zero()]),
        Err(Error::Overflow { degree: 0 })
    );
    let plan = Negacyclic::<i64>::new(1).unwrap();
    assert_eq!(plan.mul(&[i64::MAX], &[2]), Err(Error::Overflow { degree: 0 }));
    let (max, one) = (plan.prepare(&[i64::MAX]).unwrap(), plan.prepare(&[1]).unwrap());
    assert_eq!(plan.sum_of_products([(&max, &one); 2]), Err(Error::Overflow { degree: 0 }));
}

#[test]
fn a_float_product_is_finite_whenever_its_terms_are() {
    assert!((convolve(&[1e17f32; 1000], &[1e17; 1000])[999] / 1e37 - 1.0).abs() < 1e-5);
    assert!((convolve(&[1e307f64; 100], &[1e-10; 100])[99] / 1e299 - 1.0).abs() < 1e-14);
    let huge = [Complex::new(0.0, 1e152f64); 1000];
    assert!((convolve(&huge, &huge)[999].re / -1e307 - 1.0).abs() < 1e-14);
    assert!(convolve(&[f64::NAN; 100], &[1.0; 100])[50].is_nan());
    assert_eq!(convolve(&[1e300; 100], &[1e300; 100])[50], f64::INFINITY);
}

#[test]
fn one_huge_coefficient_does_not_pad_all_the_others() {
    use num_bigint::BigInt;
    let (mut a, b) = (vec![BigInt::one(); 20_000], vec![BigInt::one(); 100]);
    a[0] <<= 1 << 20;
    assert_eq!(convolve(&a, &b)[99..101], [&a[0] + 99, 100.into()]);
}

#[test]
fn sums_that_are_reduced_once_hold_the_largest_words_at_every_size_of_modulus() {
    let rng = &mut rng(8);
    for m in [3, 65_537, (1 << 25) + 1, 998_244_353, (1 << 30) - 1, (1 << 30) + 1, (1 << 31) - 1] {
        let ring = Modulus::new(m).unwrap();
        [88, 89, 160, 161, 224, 225].iter().for_each(|&n| check_bound(&ring.element(m - 1), n));
        // The result is found in pieces of 2048 terms.
        for (n, long) in [(3, 2046), (3, 2047), (32, 4200)] {
            let mut draw = |len| Vec::from_iter((0..len).map(|_| ring.element(rng.random())));
            let (a, b) = (draw(n), draw(long));
            let truth = reference::convolve(&a, &b);
            assert!(convolve(&a, &b) == truth, "{n} by {long} modulo {m}");
            assert!(convolve_window(&a, &b, 40..long).unwrap() == truth[40..long], "modulo {m}");
        }
    }
}

/// So long a product takes its many primes in groups.
#[test]
fn a_long_product_over_a_long_field_has_the_product_of_the_values() {
    let rng = &mut rng(9);
    let [a, b, x] = [31_000, 30_000, 1].map(|len| vector::<ark_bn254::Fr>(rng, len));
    let [u, v, w] = [&a, &b, &convolve(&a, &b)].map(|f| reference::evaluate(f, &x[0]));
    assert_eq!(u * v, w);
}
