//! `Reduction` against `LibsnarkReduction`.

mod circuit;
mod fields;

use ark_bn254::Fr;
use ark_ec::pairing::Pairing;
use ark_ff::PrimeField;
use ark_groth16::r1cs_to_qap::{LibsnarkReduction, R1CSToQAP};
use ark_groth16::{Groth16, prepare_verifying_key};
use ark_poly::GeneralEvaluationDomain as General;
use ark_relations::gr1cs::{ConstraintSynthesizer, ConstraintSystem, ConstraintSystemRef};
use ark_relations::gr1cs::{SynthesisError, SynthesisMode};
use ark_serialize::CanonicalSerialize;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use circuit::{Chain, matrices};
use cyclotome_arkworks::Reduction;
use fields::Small;

/// Returns the bytes of a key and of a proof that verifies.
fn key_and_proof<E: Pairing, Q: R1CSToQAP>() -> Vec<u8> {
    let (rng, circuit) = (&mut StdRng::seed_from_u64(1), Chain(20));
    let key = Groth16::<E, Q>::generate_random_parameters_with_reduction(circuit, rng).unwrap();
    let proof = Groth16::<E, Q>::create_random_proof_with_reduction(circuit, &key, rng).unwrap();
    let inputs = [2u8, 5].map(E::ScalarField::from);
    assert_eq!(
        Groth16::<E>::verify_proof(&prepare_verifying_key(&key.vk), &proof, &inputs),
        Ok(true)
    );
    let mut bytes = Vec::new();
    (key, proof).serialize_uncompressed(&mut bytes).unwrap();
    bytes
}

fn check_proof<E: Pairing>() {
    assert!(key_and_proof::<E, Reduction>() == key_and_proof::<E, LibsnarkReduction>());
}

#[test]
fn a_bn254_key_and_proof_have_the_same_bytes() {
    check_proof::<ark_bn254::Bn254>();
}

#[test]
fn a_bls12_381_key_and_proof_have_the_same_bytes() {
    check_proof::<ark_bls12_381::Bls12_381>();
}

fn check_witness_map<F: PrimeField>(sizes: &[usize]) {
    for &size in sizes {
        let cs = Chain(size).system::<F>();
        for is_satisfied in [true, false] {
            if !is_satisfied {
                cs.borrow_mut().unwrap().assignments.instance_assignment[1] += F::ONE;
            }
            let expected = LibsnarkReduction::witness_map::<F, General<F>>(cs.clone()).unwrap();
            assert!(Reduction::witness_map::<F, General<F>>(cs.clone()).unwrap() == expected);
            let (rows, values) = matrices(&cs);
            let found =
                Reduction::witness_map_from_matrices::<F, General<F>>(&rows, 3, size, &values);
            assert!(found.unwrap() == expected);
        }
    }
}

#[test]
fn witness_maps_are_the_same_even_for_a_false_witness() {
    check_witness_map::<Fr>(&[0, 1, 2, 61, 62, 8000]);
    check_witness_map::<ark_bls12_381::Fr>(&[500]);
}

#[test]
fn witness_maps_are_the_same_on_mixed_radices() {
    check_witness_map::<Small>(&[125, 126, 1000]);
}

#[test]
fn a_bad_system_is_an_error() {
    use SynthesisError::*;
    let map = Reduction::witness_map::<Fr, General<Fr>>;
    assert_eq!(map(ConstraintSystemRef::None), Err(MissingCS));
    let setup = ConstraintSystem::new_ref();
    setup.set_mode(SynthesisMode::Setup);
    Chain(4).generate_constraints(setup.clone()).unwrap();
    assert_eq!(map(setup), Err(AssignmentMissing));
    let other = Chain(4).system();
    other.borrow_mut().unwrap().remove_predicate(ark_relations::gr1cs::R1CS_PREDICATE_LABEL);
    assert_eq!(map(other), Err(PredicateNotFound));

    let map = Reduction::witness_map_from_matrices::<Fr, General<Fr>>;
    let (rows, values) = matrices(&Chain(4).system());
    assert_eq!(map(&rows[..2], 3, 4, &values), Err(ArityMismatch));
    assert_eq!(map(&rows, 3, 5, &values), Err(ArityMismatch));
    assert_eq!(map(&rows, 3, 4, &values[..6]), Err(AssignmentMissing));
    assert_eq!(map(&rows, 8, 4, &values), Err(AssignmentMissing));
    assert_eq!(map(&rows, 3, usize::MAX, &values), Err(PolynomialDegreeTooLarge));

    let map = |size| Reduction::witness_map::<Small, General<Small>>(Chain(size).system());
    assert_eq!(map(3000), Err(DivisionByZero));
    assert_eq!(map(4000), Err(PolynomialDegreeTooLarge));
}
