//! The libraries for the fields of pairing-friendly curves: ark-poly and halo2curves.

use crate::fields;
use ark_ff::{BigInt, Fp, Fp64, FpConfig, MontBackend, MontConfig, PrimeField};
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use ark_poly::{
    DenseUVPolynomial, EvaluationDomain, MixedRadixEvaluationDomain, Radix2EvaluationDomain,
};
use halo2curves::{bls12381, bn256, ff};
use protocol::{Case, Job, Library, Limbs, OFFSET, Op, Output, Ring};
use std::cell::LazyCell;

#[derive(MontConfig)]
#[modulus = "998244353"]
#[generator = "3"]
struct WordConfig;

pub fn ark_poly(library: Library, case: Case) -> Option<Job> {
    match (case.ring, case.op.is_transform()) {
        (Ring::Bn254, false) => polynomial::<ark_bn254::Fr>(library, case),
        (Ring::P998244353, false) => polynomial::<Fp64<MontBackend<WordConfig, 1>>>(library, case),
        (Ring::Bn254, _) if !case.len.is_power_of_two() => {
            transform::<_, 4, MixedRadixEvaluationDomain<ark_bn254::Fr>>(case)
        }
        (Ring::Bn254, _) => transform::<_, 4, Radix2EvaluationDomain<ark_bn254::Fr>>(case),
        (Ring::Bls12_381, _) => transform::<_, 4, Radix2EvaluationDomain<ark_bls12_381::Fr>>(case),
        (Ring::Long(128), _) => transform::<_, 2, Radix2EvaluationDomain<fields::F128>>(case),
        (Ring::Long(190), _) => transform::<_, 3, Radix2EvaluationDomain<fields::F190>>(case),
        (Ring::Long(298), _) => transform::<_, 5, Radix2EvaluationDomain<fields::F298>>(case),
        (Ring::Long(377), _) => transform::<_, 6, Radix2EvaluationDomain<fields::F377>>(case),
        _ => None,
    }
}

fn output<F: PrimeField>(values: &[F]) -> Output {
    Output::exact(values.iter().map(ark_limbs))
}

fn transform<P: FpConfig<N>, const N: usize, D: EvaluationDomain<Fp<P, N>> + 'static>(
    case: Case,
) -> Option<Job> {
    let input = case.operand(0).map(|limbs| BigInt(protocol::fitted(limbs)).into()).collect();
    let offset = if matches!(case.op, Op::CosetFft | Op::CosetIfft) { OFFSET } else { 1 };
    let domain = LazyCell::new(move || D::new_coset(case.len, offset.into()).unwrap());
    let call = move |values: &mut Vec<Fp<P, N>>| match case.op {
        Op::Ifft | Op::CosetIfft => domain.ifft_in_place(values),
        _ => domain.fft_in_place(values),
    };
    Some(Job::in_place(input, call, output))
}

fn polynomial<F: PrimeField>(library: Library, case: Case) -> Option<Job> {
    let operand =
        |index| case.operand(index).map(|x| F::from_le_bytes_mod_order(&bytes(x))).collect();
    let poly = |index| DensePolynomial::from_coefficients_vec(operand(index));
    let (a, b) = (poly(0), poly(1));
    Some(match (library, case.op) {
        (Library::ArkPoly, Op::Product) => Job::returning(move || &a * &b, move |c| output(c)),
        (_, Op::Product) => Job::returning(move || a.naive_mul(&b), move |c| output(c)),
        (Library::ArkPoly, Op::Division) => Job::returning(
            move || DenseOrSparsePolynomial::from(&a).divide_with_q_and_r(&(&b).into()).unwrap(),
            move |(q, r)| output(&[q.coeffs(), r.coeffs()].concat()),
        ),
        _ => return None,
    })
}

pub fn halo2curves(case: Case) -> Option<Job> {
    match case.ring {
        Ring::Bn254 => halo2_job::<bn256::Fr, ark_bn254::Fr>(case),
        Ring::Bls12_381 => halo2_job::<bls12381::Fr, ark_bls12_381::Fr>(case),
        _ => None,
    }
}

/// halo2curves takes the root as an argument. It gets that of `A`, the same field in ark-ff.
fn halo2_job<F: ff::PrimeField, A: PrimeField>(case: Case) -> Option<Job> {
    let element = |limbs: Limbs| {
        let mut repr = F::Repr::default();
        repr.as_mut().copy_from_slice(&bytes(limbs));
        F::from_repr(repr).unwrap()
    };
    let root = element(ark_limbs(&A::get_root_of_unity(case.len as u64)?));
    Some(Job::in_place(
        case.operand(0).map(element).collect(),
        move |values| halo2curves::fft::best_fft(values, root, case.len.ilog2()),
        |values| Output::exact(values.iter().map(|x| limbs(x.to_repr().as_ref()))),
    ))
}

fn ark_limbs<F: PrimeField>(x: &F) -> Limbs {
    protocol::cut(x.into_bigint().as_ref())
}

fn bytes(limbs: Limbs) -> [u8; 32] {
    std::array::from_fn(|i| limbs[i / 8].to_le_bytes()[i % 8])
}

fn limbs(bytes: &[u8]) -> Limbs {
    std::array::from_fn(|i| bytes.as_chunks().0.get(i).map_or(0, |&word| u64::from_le_bytes(word)))
}
