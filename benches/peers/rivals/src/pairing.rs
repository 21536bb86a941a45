//! The libraries for the fields of pairing-friendly curves: ark-poly and halo2curves.

use ark_ff::{BigInteger, Fp64, MontBackend, MontConfig, PrimeField};
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use halo2curves::{bls12381, bn256, ff};
use protocol::{Case, Job, Library, Limbs, Op, Output, Ring};
use std::cell::LazyCell;

#[derive(MontConfig)]
#[modulus = "998244353"]
#[generator = "3"]
struct WordConfig;

pub fn ark_poly(library: Library, case: Case) -> Option<Job> {
    match case.ring {
        Ring::Bn254 => ark_job::<ark_bn254::Fr>(library, case),
        Ring::Bls12_381 => ark_job::<ark_bls12_381::Fr>(library, case),
        Ring::P998244353 => ark_job::<Fp64<MontBackend<WordConfig, 1>>>(library, case),
        _ => None,
    }
}

fn ark_job<F: PrimeField>(library: Library, case: Case) -> Option<Job> {
    let operand =
        |index| case.operand(index).map(|x| F::from_le_bytes_mod_order(&bytes(x))).collect();
    let poly = |index| DensePolynomial::from_coefficients_vec(operand(index));
    let output = |values: &[F]| Output::exact(values.iter().map(ark_limbs));
    if case.op == Op::Fft {
        let domain = LazyCell::new(move || Radix2EvaluationDomain::<F>::new(case.len).unwrap());
        return Some(Job::in_place(operand(0), move |values| domain.fft_in_place(values), output));
    }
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
    limbs(&x.into_bigint().to_bytes_le())
}

fn bytes(limbs: Limbs) -> [u8; 32] {
    std::array::from_fn(|i| limbs[i / 8].to_le_bytes()[i % 8])
}

fn limbs(bytes: &[u8]) -> Limbs {
    std::array::from_fn(|i| bytes.as_chunks().0.get(i).map_or(0, |&word| u64::from_le_bytes(word)))
}
