//! `Domain` and `RealFft`, against the definition, ark-poly and a higher-precision oracle.

use ark_bn254::{Fr, G1Projective as G1};
use ark_ec::PrimeGroup;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use common::precise::{Precise, relative_error, widen};
use common::rings::{FalseGenerator, OwnField, SmallBabyBear, TwoLimbs};
use common::{Sample, fp, ints, modulo_each, rng, vector, zn};
use cyclotome::*;

type F = F998244353;
type C64 = Complex<f64>;

fn transformed<R: Ring>(domain: &Domain<R>, values: &[R]) -> Vec<R> {
    let mut values = values.to_vec();
    domain.fft(&mut values).unwrap();
    values
}

/// Checks each transform against Horner's rule: at every point, or at some of many.
fn check_domain<R: Ring>(domain: &Domain<R>, coeffs: &[R]) {
    let (len, mut values) = (domain.len(), transformed(domain, coeffs));
    for k in (0..len).step_by(if len <= 300 { 1 } else { len / 13 + 1 }).chain([len - 1]) {
        let x = domain.offset().clone() * domain.root().power(k as u64);
        assert_eq!(values[k], reference::evaluate(coeffs, &x), "value {k} of {len}");
    }
    if len.is_power_of_two() {
        let mut reversed = coeffs.to_vec();
        domain.fft_bit_reversed(&mut reversed).unwrap();
        let place = |k: usize| (0..len.ilog2()).fold(0, |j, bit| 2 * j + (k >> bit & 1));
        assert!((0..len).all(|k| reversed[place(k)] == values[k]), "bit-reversed {len}");
        domain.ifft_bit_reversed(&mut reversed).unwrap();
        assert!(reversed == coeffs, "the bit-reversed inverse of {len}");
    }
    domain.ifft(&mut values).unwrap();
    assert!(values == coeffs, "the inverse of {len}");
}

/// Checks every length up to 300 that the ring has, and the `long` ones.
fn check_lengths<R: RootOfUnity + Sample>(long: &[usize]) {
    check_domains(|len| Domain::<R>::new(len).ok(), long);
}

fn check_domains<R: Sample>(domain: impl Fn(usize) -> Option<Domain<R>>, long: &[usize]) {
    let rng = &mut rng(1);
    for domain in (1..=300).filter_map(&domain).chain(long.iter().map(|&len| domain(len).unwrap()))
    {
        let len = domain.len();
        check_domain(&domain, &vector(rng, len));
        check_domain(&domain.coset(R::from_int(3)).unwrap(), &vec![-R::one(); len]);
    }
}

#[test]
fn word_transforms_match_the_definition() {
    check_lengths::<F998244353>(&[1 << 10, 7 << 9, 17 * 7 * 16, 1 << 15, 1 << 16]);
    check_lengths::<Goldilocks>(&[1 << 13, 1 << 14, 1 << 15, 15 * 17 * 4, 257 * 4]);
    let primes: [(u64, &[usize]); 7] = [
        (2_013_265_921, &[15 << 7, 1 << 14]),
        (2_130_706_433, &[127 * 8]),
        ((1 << 31) - 1, &[9 * 7 * 11 * 31, 331]),
        (4_293_918_721, &[1 << 12, 9 * 5 * 7 * 13]),
        (4_179_340_454_199_820_289, &[1 << 12]),
        (u64::MAX - 58, &[547]),
        (2, &[]),
    ];
    for (p, long) in primes {
        let root = |len| PrimeModulus::new(p).unwrap().root_of_unity(len).ok();
        modulo_each(&[p], || check_domains(|len| Domain::with_root(len, root(len)?).ok(), long));
    }
}

#[test]
fn transforms_over_other_crates_fields_match_the_definition() {
    check_lengths::<Fr>(&[9 * 128, 983]);
    check_lengths::<ark_bls12_381::Fq>(&[9 * 11 * 23 * 2]);
    check_lengths::<ark_bn254::Fq2>(&[9 * 13 * 29]);
    check_lengths::<TwoLimbs>(&[1 << 10]);
    check_lengths::<SmallBabyBear>(&[1 << 10]);
    #[cfg(feature = "ff")]
    check_lengths::<Ff<pasta_curves::Fp>>(&[1 << 10]);
}

#[test]
fn transforms_over_a_users_field_match_the_definition() {
    check_lengths::<OwnField>(&[37 * 16, 37 * 256]);
}

#[test]
fn every_length_up_to_300_matches_the_definition_modulo_its_least_prime() {
    for len in 1..=300 {
        let field = PrimeModulus::least_with_root(len).unwrap();
        let domain = Domain::with_root(len, field.root_of_unity(len).unwrap()).unwrap();
        check_domain(&domain, &field.elements(vector::<i64>(&mut rng(2), len)));
    }
}

#[test]
fn transforms_equal_ark_polys() {
    fn check<F: ark_ff::FftField + RootOfUnity + Sample>() {
        for len in (0..=13).map(|log| 1 << log) {
            for offset in [F::one(), F::GENERATOR] {
                let theirs =
                    Radix2EvaluationDomain::<F>::new(len).unwrap().get_coset(offset).unwrap();
                let ours = Domain::<F>::new(len).unwrap().coset(offset).unwrap();
                let mut values = vector::<F>(&mut rng(3), len);
                assert!(transformed(&ours, &values) == theirs.fft(&values));
                let coeffs = theirs.ifft(&values);
                ours.ifft(&mut values).unwrap();
                assert!(values == coeffs);
            }
        }
    }
    check::<Fr>();
}

/// Returns the errors of the transform of random input and of its inverse.
fn complex_errors(len: usize, truth: impl Fn(&[Precise], &Precise) -> Vec<Precise>) -> [f64; 2] {
    let (domain, coeffs) = (Domain::<C64>::new(len).unwrap(), vector::<C64>(&mut rng(4), len));
    let truth = truth(&widen(&coeffs), &Precise::root_of_unity(len));
    let mut rounded: Vec<C64> = truth.iter().map(|z| z.rounded()).collect();
    domain.ifft(&mut rounded).unwrap();
    [
        relative_error(&transformed(&domain, &coeffs), &truth),
        relative_error(&rounded, &widen(&coeffs)),
    ]
}

#[test]
fn the_complex_error_is_at_most_5e_16_for_powers_of_two() {
    for log in (0..=14).chain([20]) {
        let errors = complex_errors(1 << log, |a, root| reference::fft_iterative(a, root).unwrap());
        println!("2^{log}: {errors:?}");
        assert!(errors.iter().all(|&error| error <= 5e-16), "2^{log}: {errors:?}");
    }
}

/// The transform in double-double arithmetic, split by its least factor.
fn precise_dft(a: &[Precise], root: &Precise) -> Vec<Precise> {
    let Some(radix) = (2..=a.len().isqrt()).find(|radix| a.len().is_multiple_of(*radix)) else {
        return reference::dft(a, root);
    };
    let part = |i: usize| {
        precise_dft(
            &a[i..].iter().step_by(radix).copied().collect::<Vec<_>>(),
            &root.power(radix as u64),
        )
    };
    let parts: Vec<_> = (0..radix).map(part).collect();
    let points = std::iter::successors(Some(Precise::one()), |x| Some(*x * *root)).take(a.len());
    let value =
        |(k, x)| parts.iter().rfold(Precise::zero(), |sum, part| sum * x + part[k % part.len()]);
    points.enumerate().map(value).collect()
}

#[test]
fn the_complex_error_is_at_most_1e_15_for_every_length() {
    for len in (1..=300).chain([1000, 31 * 31 * 29, 37 * 64, 2047, 2053, 59049, 100_000]) {
        let errors = complex_errors(len, precise_dft);
        (len > 300).then(|| println!("{len}: {errors:?}"));
        assert!(errors.iter().all(|&error| error <= 1e-15), "{len}: {errors:?}");
    }
}

#[test]
fn long_complex_transforms_are_accurate_by_every_method() {
    // Smooth with a large radix; Rader's; Bluestein's, in place too; in parts, with each of those.
    for len in [
        127 * 64,
        61 * 59 * 8,
        65537,
        5003,
        16_381,
        257 * 40,
        1019 * 9,
        131 * 137 * 2,
        11 * 13 * 40,
        1 << 16,
    ] {
        // The mean is not zero, which makes one value far the largest.
        let coeffs = Vec::from_iter(vector::<C64>(&mut rng(4), len).into_iter().map(|z| z + 0.25));
        let (values, wide) = (transformed(&Domain::new(len).unwrap(), &coeffs), widen(&coeffs));
        let (root, typical) = (Precise::root_of_unity(len), (len as f64).sqrt());
        for k in [1, 2, len / 3, len / 2, len - 77, len - 1] {
            let error = values[k] - reference::evaluate(&wide, &root.power(k as u64)).rounded();
            assert!(error.norm() <= 1e-14 * typical, "value {k} of {len}: {error}");
        }
        assert!(
            (values[0] / reference::evaluate(&wide, &Precise::one()).rounded() - 1.0).norm()
                < 1e-15
        );
    }
}

#[test]
fn a_complex_coset_does_not_drift() {
    let (len, offset) = (1 << 14, C64::from_polar(1.0001, 1.0));
    let coeffs = vector::<C64>(&mut rng(5), len);
    let powers = std::iter::successors(Some(Precise::one()), |x| Some(*x * Precise::new(offset)));
    let twisted: Vec<_> = widen(&coeffs).into_iter().zip(powers).map(|(c, x)| c * x).collect();
    let truth = reference::fft_iterative(&twisted, &Precise::root_of_unity(len)).unwrap();
    let coset = Domain::new(len).unwrap().coset(offset).unwrap();
    let mut values = transformed(&coset, &coeffs);
    assert!(relative_error(&values, &truth) < 6e-16);
    coset.ifft(&mut values).unwrap();
    assert!(relative_error(&values, &widen(&coeffs)) < 2e-15);
}

#[test]
fn the_conjugate_and_a_given_root_are_as_accurate() {
    for len in [1 << 12, 1000] {
        let (domain, coeffs) = (Domain::<C64>::new(len).unwrap(), vector::<C64>(&mut rng(6), len));
        let root = Precise::root_of_unity(len);
        let truth = precise_dft(&widen(&coeffs), &root.power(len as u64 - 1));
        assert!(relative_error(&transformed(&domain.conjugate(), &coeffs), &truth) < 5e-16);
        let cubed = Domain::with_root(len, domain.root().power(3)).unwrap();
        assert!(
            relative_error(
                &transformed(&cubed, &coeffs),
                &precise_dft(&widen(&coeffs), &root.power(3))
            ) < 5e-16
        );
    }
}

#[test]
fn single_precision_matches_double_precision() {
    let wide = |values: &[Complex<f32>]| {
        values.iter().map(|z| C64::new(z.re.into(), z.im.into())).collect::<Vec<_>>()
    };
    for len in (1..=130).chain([1 << 10, 1 << 15, 1 << 18, 1000, 10007, 66_000]) {
        let coeffs = vector::<Complex<f32>>(&mut rng(7), len);
        let truth = widen(&transformed(&Domain::new(len).unwrap(), &wide(&coeffs)));
        assert!(
            relative_error(&wide(&transformed(&Domain::new(len).unwrap(), &coeffs)), &truth) < 5e-7
        );
    }
}

#[test]
fn the_real_transform_is_half_of_the_complex_one() {
    for len in [14, 16, 18, 30, 1000] {
        let coeffs = vector::<f32>(&mut rng(8), len);
        let plan = RealFft::<f32>::new(len).unwrap();
        let values = plan.fft(&coeffs).unwrap();
        let truth = transformed(
            &Domain::new(len).unwrap(),
            &Vec::from_iter(coeffs.iter().map(Complex::from)),
        );
        assert!(values.iter().zip(truth).all(|(y, z)| (y - z).norm() < 2e-5), "{len}");
        assert!(plan.ifft(&values).unwrap().iter().zip(coeffs).all(|(x, c)| (x - c).abs() < 1e-6));
    }
    for len in (1..=70).chain([999, 1000, 4096]) {
        let (plan, coeffs) = (RealFft::<f64>::new(len).unwrap(), vector::<f64>(&mut rng(8), len));
        let root = Precise::root_of_unity(len);
        for (plan, root) in [(plan.conjugate(), root.power(len as u64 - 1)), (plan, root)] {
            let mut values = plan.fft(&coeffs).unwrap();
            assert!(
                relative_error(&values, &precise_dft(&widen(&coeffs), &root)[..len / 2 + 1])
                    < 1e-15,
                "{len}"
            );
            values[0].im = 5.0;
            values[len / 2].im += if len % 2 == 0 { 7.0 } else { 0.0 };
            assert!(
                relative_error(&plan.ifft(&values).unwrap(), &widen(&coeffs)) < 1.5e-15,
                "{len}"
            );
        }
    }
    let plan = RealFft::<f32>::new(6).unwrap();
    assert_eq!(plan.fft(&[0.0; 5]), Err(Error::LengthMismatch { expected: 6, found: 5 }));
    assert_eq!(
        plan.ifft(&[Complex::zero(); 6]),
        Err(Error::LengthMismatch { expected: 4, found: 6 })
    );
}

#[test]
fn columns_are_transformed_and_extended_as_single_vectors_are() {
    fn check<R: RootOfUnity + Sample>(shapes: &[(usize, usize)], widths: &[usize]) {
        for (&(len, longer), &width) in
            shapes.iter().flat_map(|shape| widths.iter().map(move |width| (shape, width)))
        {
            let coset =
                |len, offset| Domain::<R>::new(len).unwrap().coset(R::from_int(offset)).unwrap();
            let (domain, target) = (coset(len, 1 + width as i64 % 2), coset(longer, 7));
            let coeffs = vector::<R>(&mut rng(9), len * width);
            let column = |matrix: &[R], j: usize| {
                matrix[j..].iter().step_by(width).cloned().collect::<Vec<R>>()
            };
            let mut values = coeffs.clone();
            domain.fft_columns(&mut values, width).unwrap();
            let extended = domain.extend_columns(&values, width, &target).unwrap();
            for j in 0..width {
                let mut terms = column(&coeffs, j);
                assert!(column(&values, j) == transformed(&domain, &terms), "{len} by {width}");
                terms.resize(longer, R::zero());
                assert!(
                    column(&extended, j) == transformed(&target, &terms),
                    "{len} to {longer} by {width}"
                );
            }
            domain.ifft_columns(&mut values, width).unwrap();
            assert!(values == coeffs);
        }
    }
    check::<F>(
        &[(1, 64), (2, 2), (8, 64), (64, 1024), (256, 512), (7, 448), (448, 512)],
        &[1, 2, 5, 8, 16, 20, 64],
    );
    check::<Fr>(&[(4, 32), (64, 256)], &[1, 3, 4, 8]);
}

#[test]
fn a_transform_of_points_is_the_transform_of_their_logarithms() {
    for (len, offset) in [(1, 1), (8, 1), (16, 5), (6, 5), (13, 1)] {
        let domain = Domain::<Fr>::new(len).unwrap().coset(offset.into()).unwrap();
        let points =
            |logarithms: &[Fr]| logarithms.iter().map(|x| G1::generator() * x).collect::<Vec<_>>();
        let logarithms = vector::<Fr>(&mut rng(10), len);
        let mut found = points(&logarithms);
        domain.fft_module(&mut found).unwrap();
        assert_eq!(found, points(&transformed(&domain, &logarithms)));
        domain.ifft_module(&mut found).unwrap();
        assert_eq!(found, points(&logarithms));
    }
}

#[test]
fn a_transform_of_a_module_is_not_quadratic_in_a_large_prime() {
    thread_local!(static SCALINGS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    /// A line over the field, which counts its scalings.
    #[derive(Clone)]
    struct Line(DynFp);
    macro_rules! operators {
        ($($Op:ident $op:ident($other:ty) |$a:ident, $b:ident| $value:expr;)*) => {$(
            impl std::ops::$Op<$other> for Line {
                type Output = Self;
                fn $op(self, $b: $other) -> Self {
                    let $a = self.0;
                    Self($value)
                }
            }
        )*};
    }
    fn scaled(a: DynFp, b: DynFp) -> DynFp {
        SCALINGS.set(SCALINGS.get() + 1);
        a * b
    }
    operators! {
        Add add(Line) |a, b| a + b.0;
        Sub sub(Line) |a, b| a - b.0;
        Mul mul(DynFp) |a, b| scaled(a, b);
    }
    impl Zero for Line {
        fn zero() -> Self {
            Self(DynFp::zero())
        }
        fn is_zero(&self) -> bool {
            self.0.is_zero()
        }
    }
    for (len, most_scalings) in
        [(31, 16), (37, 18), (6 * 37, 22), (37 * 41, 37), (257, 27), (983, 125)]
    {
        let p = PrimeModulus::least_with_root(len).unwrap();
        let domain = Domain::with_root(len, p.root_of_unity(len).unwrap()).unwrap();
        let coeffs = p.elements((0..len as i64).map(|k| k * k * k));
        let mut found: Vec<Line> = coeffs.iter().copied().map(Line).collect();
        SCALINGS.set(0);
        domain.fft_module(&mut found).unwrap();
        assert!(SCALINGS.get() <= most_scalings * len, "{} for {len}", SCALINGS.get());
        assert!(found.iter().map(|y| y.0).eq(reference::dft(&coeffs, domain.root())), "{len}");
        domain.ifft_module(&mut found).unwrap();
        assert!(found.iter().map(|y| y.0).eq(coeffs), "the inverse of {len}");
    }
}

#[test]
fn an_extension_is_a_module_over_its_prime_field() {
    use ark_bn254::{Fq, Fq6};
    let coeffs = vector::<Fq6>(&mut rng(11), 18);
    let (mut values, domain) =
        (coeffs.clone(), Domain::<Fq>::new(18).unwrap().coset(5.into()).unwrap());
    domain.fft_module(&mut values).unwrap();
    let at = |x: &Fq| reference::evaluate(&coeffs, &ark_ff::Field::from_base_prime_field(*x));
    assert_eq!(values, domain.points().iter().map(at).collect::<Vec<_>>());
    assert_eq!(Module::<Fq, _>::scaled_by(&coeffs[0], &Fq::from(2)), coeffs[0] + coeffs[0]);
    domain.ifft_module(&mut values).unwrap();
    assert_eq!(values, coeffs);
}

#[test]
fn worked_transforms_are_right() {
    fn check<R: Ring>(domain: Result<Domain<R>>, coeffs: &[i64], values: &[i64]) {
        let (domain, values) = (domain.unwrap(), ints::<R>(values.to_vec()));
        let coeffs = Vec::from_iter(coeffs.iter().map(|&c| R::from_int(c) * domain.point(0)));
        assert_eq!(transformed(&domain, &coeffs), values);
        assert_eq!(reference::dft(&coeffs, domain.root()), values);
        for fft in [reference::fft_recursive, reference::fft_iterative] {
            let len = coeffs.len();
            let expected = if len.is_power_of_two() {
                Ok(values.clone())
            } else {
                Err(Error::NotPowerOfTwo { len })
            };
            assert_eq!(fft(&coeffs, domain.root()), expected);
        }
    }
    let modulo = |p, len| Domain::with_root(len, PrimeModulus::new(p)?.root_of_unity(len)?);
    check(modulo(17, 8), &[0, 5, 3, 7, 7, 2, 1, 6], &[14, 10, 10, 4, 8, 11, 13, 15]);
    check(modulo(19, 9), &[1, 2, 3, 4, 5, 6, 7, 8, 9], &[7, 3, 12, 11, 13, 16, 18, 17, 7]);
    let values = [36, 1757, 3837, 2269, 4093, 1820, 252, 2332];
    check(Domain::with_root(8, zn(4097, [8])[0]), &[1, 2, 3, 4, 5, 6, 7, 8], &values);
    check(modulo(17, 1), &[5], &[5]);

    let dft = |coeffs: &[i64]| {
        transformed(&Domain::<C64>::new(coeffs.len()).unwrap(), &ints(coeffs.to_vec()))
    };
    assert_eq!(
        dft(&[0, 1, 2, 3]),
        [(6.0, 0.0), (-2.0, -2.0), (-2.0, 0.0), (-2.0, 2.0)].map(|(re, im)| C64::new(re, im))
    );
    let values = dft(&[0, 2, 3, -1, 4, 5, 7, 9]);
    let truth = [
        (29.0, 0.0),
        (0.94974747, -13.19238816),
        (-6.0, -1.0),
        (-8.94974747, -5.19238816),
        (-1.0, 0.0),
    ];
    for (k, (re, im)) in truth.into_iter().enumerate() {
        assert!((values[k] - C64::new(re, im)).norm() < 1e-8);
        assert!((values[(8 - k) % 8] - C64::new(re, -im)).norm() < 1e-8);
    }
    let least = |n| PrimeModulus::least_with_root(n).unwrap().value();
    assert_eq!([8, 1024, 1 << 20].map(least), [17, 12289, 7_340_033]);
}

#[test]
fn a_power_of_two_is_a_root_modulo_a_fermat_number() {
    const N: u64 = (1 << 32) + 1;
    check_domain(&Domain::with_root(64, zn(N, [2])[0]).unwrap(), &zn(N, vector(&mut rng(12), 64)));
}

#[test]
fn a_false_generator_gives_right_results() {
    for order in [2, 4, 5, 8, 10, 20, 40] {
        let root = FalseGenerator::root_of_unity(order).unwrap();
        assert_eq!((1..).find(|&k| root.power(k).is_one()), Some(order as u64));
    }
    let square = FalseGenerator::from_int(32);
    assert_eq!(square.try_sqrt().map(|root| root * root), Some(square));
}

#[test]
fn at_least_finds_the_cheapest_length_that_exists() {
    fn len<R: RootOfUnity>(least: usize) -> Result<usize> {
        Domain::<R>::at_least(least).map(|domain| domain.len())
    }
    assert_eq!([1, 3, 1000, 1024].map(len::<C64>), [1, 4, 1024, 1024].map(Ok));
    assert_eq!(len::<Fr>((1 << 16) + 1), Ok(9 << 13));
    assert_eq!(len::<F998244353>((1 << 23) + 1), Ok(7 << 21));
    assert_eq!(len::<Fp32<1_000_000_007>>(3), Ok(500_000_003));
    assert_eq!(len::<ark_bn254::Fq>(19), Ok(26));
    assert_eq!(len::<OwnField>(257), Ok(37 * 8));
    assert_eq!(len::<Fp32<17>>(17), Err(Error::NoRootOfUnity { order: 17 }));
}

#[test]
fn bad_input_is_an_error_and_leaves_the_data() {
    for make in [Domain::<C64>::new, Domain::at_least, |len| Domain::with_root(len, C64::one())] {
        assert_eq!(make(0), Err(Error::ZeroLength));
        for len in [MAX_LEN + 1, usize::MAX / 16 + 1] {
            assert_eq!(make(len), Err(Error::TooLarge { requested: len as u128, limit: MAX_LEN }));
        }
    }
    assert_eq!(Domain::<Fp32<17>>::new(32), Err(Error::NoRootOfUnity { order: 32 }));
    assert_eq!(Domain::<Fr>::new(5), Err(Error::NoRootOfUnity { order: 5 }));

    let (domain, odd) = (Domain::<F>::new(8).unwrap(), Domain::<F>::new(7).unwrap());
    assert_eq!(domain.coset(F::zero()), Err(Error::OffsetNotInvertible { len: 8 }));
    let (coset, mut values) = (domain.coset(F::new(3)).unwrap(), ints([1, 2, 3, 4]));
    let transforms = [
        Domain::fft,
        Domain::ifft,
        Domain::fft_bit_reversed,
        Domain::ifft_bit_reversed,
        Domain::fft_module,
    ];
    for transform in transforms {
        assert_eq!(
            transform(&coset, &mut values),
            Err(Error::LengthMismatch { expected: 8, found: 4 })
        );
    }
    assert_eq!(
        coset.fft_columns(&mut values, 2),
        Err(Error::LengthMismatch { expected: 16, found: 4 })
    );
    assert_eq!(coset.ifft_columns(&mut values, 0), Err(Error::ZeroLength));
    assert!(coset.fft_columns(&mut values, usize::MAX).is_err());
    assert_eq!(values, ints([1, 2, 3, 4]));
    let smaller = Domain::new(4).unwrap();
    assert_eq!(
        domain.extend_columns(&ints(0..8), 1, &smaller),
        Err(Error::DegreeTooHigh { degree: 7, points: 4 })
    );
    assert_eq!(odd.fft_bit_reversed(&mut ints(0..7)), Err(Error::NotPowerOfTwo { len: 7 }));
    assert_eq!(odd.ifft_bit_reversed(&mut ints(0..7)), Err(Error::NotPowerOfTwo { len: 7 }));
    assert_eq!(bit_reverse(&mut [0; 6]), Err(Error::NotPowerOfTwo { len: 6 }));
}

#[test]
fn only_a_principal_root_of_the_right_order_is_accepted() {
    fn error<R: Ring>(len: usize, root: R) -> Error {
        Domain::with_root(len, root).unwrap_err()
    }
    let wrong = |order| Error::WrongRootOrder { order };
    for root in [0, 1, 4, 3] {
        assert_eq!(error(8, fp(17, [root])[0]), wrong(8));
    }
    assert_eq!(error(1, fp(17, [16])[0]), wrong(1));
    // 4 has the order 2 modulo 15, but it is 1 modulo 3.
    assert_eq!(error(2, zn(15, [4])[0]), wrong(2));
    assert_eq!(error(2, zn(8, [7])[0]), Error::IntegerNotInvertible { integer: 2 });
    assert_eq!(error(2, -1i64), Error::IntegerNotInvertible { integer: 2 });
    assert_eq!(error(1 << 20, 3i64), wrong(1 << 20));
    let circle = |n| C64::root_of_unity(n).unwrap();
    for root in
        [circle(512), circle(2048), circle(1025), circle(1024) * 1.000001, C64::new(f64::NAN, 0.0)]
    {
        assert_eq!(error(1024, root), wrong(1024));
    }
    assert_eq!(error(1 << 20, Complex::<f32>::root_of_unity(1 << 21).unwrap()), wrong(1 << 20));
}

#[test]
fn threads_that_start_cold_agree() {
    clear_twiddle_cache();
    let work = |thread: usize| {
        for log in (0..12).map(|step| (step * [1, 5, 7, 11][thread % 4] + thread) % 12 + 1) {
            let (domain, coeffs) =
                (Domain::<F>::new(1 << log).unwrap(), vector(&mut rng(13), 1 << log));
            assert_eq!(
                transformed(&domain, &coeffs),
                reference::fft_iterative(&coeffs, domain.root()).unwrap()
            );
            assert_eq!(convolve(&coeffs, &coeffs)[1], coeffs[0] * coeffs[1] * F::new(2));
            (log == 6).then(clear_twiddle_cache);
        }
    };
    std::thread::scope(|scope| (0..4).for_each(|thread| drop(scope.spawn(move || work(thread)))));
    #[cfg(feature = "parallel")]
    rayon::scope(|scope| (0..8).for_each(|thread| scope.spawn(move |_| work(thread))));
}

#[test]
#[cfg(feature = "parallel")]
fn results_are_bit_identical_on_any_number_of_threads() {
    fn check<R: RootOfUnity + Sample>(len: usize) {
        let coeffs = vector::<R>(&mut rng(14), len);
        let run = |threads| {
            let work = || {
                let (coset, mut columns) =
                    (Domain::new(len).unwrap().coset(R::from_int(-1)).unwrap(), coeffs.clone());
                Domain::new(len / 16).unwrap().ifft_columns(&mut columns, 16).unwrap();
                let products = [len, 300].map(|short| convolve(&coeffs, &columns[..short]));
                (transformed(&coset, &coeffs), columns, products)
            };
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| rayon::join(work, work))
        };
        assert!(run(1) == run(3));
    }
    check::<C64>(1 << 16);
    check::<C64>(3 << 15);
    check::<C64>(257 << 7);
    check::<F>(1 << 17);
    check::<F>(7 << 14);
    check::<Fr>(9 << 10);
    check::<Fr>(1 << 14);
}

#[test]
fn zero_padding_survives_an_offset_whose_powers_overflow() {
    let mut coeffs = vec![C64::zero(); 2048];
    coeffs[0] = C64::one();
    let coset = Domain::new(2048).unwrap().coset(C64::from(2.0)).unwrap();
    assert_eq!(transformed(&coset, &coeffs), vec![C64::one(); 2048]);
}

#[test]
fn bare_integers_take_the_modulus_of_the_domain() {
    let domain = Domain::with_root(4, PrimeModulus::new(17).unwrap().element(4)).unwrap();
    assert!(transformed(&domain, &ints([5, 5, 5, 2]))[0].is_zero());
}
