//! `Domain` against `GeneralEvaluationDomain`.

mod fields;

use ark_bn254::Fr;
use ark_ff::{FftField, Fp2, Fp2Config, MontFp, UniformRand};
use ark_poly::domain::DomainCoeff;
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Evaluations, Polynomial};
use ark_poly::{GeneralEvaluationDomain as General, MixedRadixEvaluationDomain};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use cyclotome_arkworks::Domain;
use fields::Small;

struct QuadraticConfig;

impl Fp2Config for QuadraticConfig {
    type Fp = Small;

    const NONRESIDUE: Small = MontFp!("7");
    const FROBENIUS_COEFF_FP2_C1: &[Small] = &[MontFp!("1"), MontFp!("-1")];
}

fn random<T: UniformRand>(len: usize) -> Vec<T> {
    let rng = &mut ark_std::test_rng();
    (0..len).map(|_| T::rand(rng)).collect()
}

/// Checks both transforms, on the subgroup and on a coset, for inputs of each length.
fn check<F: FftField, T: DomainCoeff<F> + UniformRand>(subgroup: General<F>, lengths: &[usize]) {
    for theirs in [subgroup, subgroup.get_coset(random(1)[0]).unwrap()] {
        let ours = Domain::from(theirs);
        for &len in lengths {
            let values = random::<T>(len);
            assert!(ours.fft(&values) == theirs.fft(&values), "fft of {len} on {ours:?}");
            assert!(ours.ifft(&values) == theirs.ifft(&values), "ifft of {len} on {ours:?}");
        }
    }
}

fn check_scalars<F: FftField>(sizes: &[usize]) {
    for domain in sizes.iter().map(|&size| General::<F>::new(size).unwrap()) {
        let n = domain.size();
        check::<F, F>(domain, &[0, 1, 3, n / 4, n / 4 + 1, n - 1, n, n + 1, 2 * n + 3]);
    }
}

#[test]
fn long_fields_match_on_inputs_of_any_length() {
    check_scalars::<Fr>(&[0, 2, 16, 256]);
    check::<Fr, Fr>(General::new(4096).unwrap(), &[0, 700, 4096, 4097]);
    check::<_, ark_bls12_381::Fr>(General::<ark_bls12_381::Fr>::new(4096).unwrap(), &[4095]);
}

#[test]
fn mixed_radices_match() {
    check_scalars::<Small>(&[128, 129, 257, 400, 1000, 3456]);
    check::<Fr, Fr>(General::MixedRadix(MixedRadixEvaluationDomain::new(4600).unwrap()), &[4600]);
}

#[test]
fn an_extension_field_matches() {
    check_scalars::<Fp2<QuadraticConfig>>(&[64, 300]);
}

#[test]
fn curve_points_match() {
    use ark_ec::{PrimeGroup, short_weierstrass::Projective};
    type Point = Projective<ark_bn254::g1::Config>;
    // The transform of multiples of one point is the multiples by the transform.
    let (ours, theirs) = (Domain::<Fr>::new(256).unwrap(), General::<Fr>::new(256).unwrap());
    let scalars = random::<Fr>(5);
    let points: Vec<_> = scalars.iter().map(|&x| Point::generator() * x).collect();
    let (found, expected) = (ours.fft(&points), theirs.fft(&scalars));
    assert_eq!(found.len(), 256);
    for k in [0, 1, 2, 77, 128, 255] {
        assert_eq!(found[k], Point::generator() * expected[k]);
    }
}

/// A coefficient that is not a scalar, is cheaper than a point, and is not `'static`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Tagged<'a, F>(F, std::marker::PhantomData<&'a ()>);

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        impl<F: FftField> std::ops::$Op for Tagged<'_, F> {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                Self(self.0.$op(other.0), self.1)
            }
        }

        impl<F: FftField> std::ops::$Assign for Tagged<'_, F> {
            fn $assign(&mut self, other: Self) {
                self.0.$assign(other.0);
            }
        }
    )*};
}

operators!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign);

impl<F: FftField> std::ops::MulAssign<F> for Tagged<'_, F> {
    fn mul_assign(&mut self, factor: F) {
        self.0 *= factor;
    }
}

impl<F: FftField> ark_ff::Zero for Tagged<'_, F> {
    fn zero() -> Self {
        Self(F::ZERO, Default::default())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<F: FftField> UniformRand for Tagged<'_, F> {
    fn rand<R: ark_std::rand::Rng + ?Sized>(rng: &mut R) -> Self {
        Self(F::rand(rng), Default::default())
    }
}

#[test]
fn any_coefficient_matches() {
    check::<Fr, Tagged<'_, Fr>>(General::new(4096).unwrap(), &[4000]);
    check::<Small, Tagged<'_, Small>>(General::new(400).unwrap(), &[0, 5, 432, 500]);
}

fn bytes(value: &impl CanonicalSerialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.serialize_compressed(&mut bytes).unwrap();
    assert_eq!(bytes.len(), value.compressed_size());
    bytes
}

fn check_description<F: FftField>(sizes: &[usize]) {
    fn describe<F: FftField, D: EvaluationDomain<F>>(d: D) -> (Vec<u8>, usize, u64, Vec<F>) {
        let mut facts = vec![d.size_inv(), d.group_gen(), d.group_gen_inv(), d.coset_offset()];
        facts.extend([d.coset_offset_inv(), d.coset_offset_pow_size(), d.element(3)]);
        facts.extend(d.elements().take(9));
        (bytes(&d), d.size(), d.log_size_of_group(), facts)
    }
    for &size in sizes {
        let expected = General::<F>::compute_size_of_domain(size);
        assert_eq!(Domain::<F>::compute_size_of_domain(size), expected);
        for offset in [F::ZERO, F::ONE, F::GENERATOR] {
            let (ours, theirs) =
                (Domain::new_coset(size, offset), General::new_coset(size, offset));
            assert_eq!(ours.map(describe), theirs.map(describe));
            let read = |domain| Domain::deserialize_compressed(&*bytes(&domain)).unwrap();
            assert_eq!(theirs.map(read), ours);
            assert_eq!(ours.map(General::from), theirs);
        }
    }
}

#[test]
fn sizes_roots_and_bytes_are_the_same() {
    check_description::<Fr>(&[0, 1, 5, 1 << 28, (1 << 28) + 1, 1 << 40]);
    check_description::<Small>(&[0, 100, 129, 3456, 3457]);
}

#[test]
fn a_size_past_every_power_of_two_has_no_domain() {
    assert_eq!(Domain::<Fr>::new(usize::MAX), None);
    assert_eq!(Domain::<Small>::compute_size_of_domain(usize::MAX), None);
}

#[test]
fn a_stored_domain_with_a_false_root_acts_as_in_ark_poly() {
    let mut radix2 = ark_poly::Radix2EvaluationDomain::<Fr>::new(4096).unwrap();
    radix2.group_gen = Fr::from(3);
    check::<Fr, Fr>(General::Radix2(radix2), &[5]);
}

#[test]
fn polynomials_evaluate_and_interpolate_over_it() {
    let coset = Domain::new_coset(256, Small::GENERATOR).unwrap();
    let poly = DensePolynomial::from_coefficients_vec(random::<Small>(200));
    let values: Vec<_> = coset.elements().map(|x| poly.evaluate(&x)).collect();
    assert_eq!(poly.evaluate_over_domain_by_ref(coset).evals, values);
    assert_eq!(Evaluations::from_vec_and_domain(values, coset).interpolate(), poly);
}
