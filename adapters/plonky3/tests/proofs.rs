//! Whole proofs, against those made with Plonky3's own DFT.

mod prover;

use cyclotome_plonky3::{Dft, DftField};
use p3_dft::Radix2DitParallel;
use prover::Provable;

fn check<F: Provable + DftField>() {
    let (ours, _) = F::prove_keccak(Dft::default(), 1);
    let (theirs, _) = F::prove_keccak(Radix2DitParallel::default(), 1);
    assert!(ours == theirs);
}

#[test]
fn a_baby_bear_proof_has_the_same_bytes() {
    check::<p3_baby_bear::BabyBear>();
}

#[test]
fn a_koala_bear_proof_has_the_same_bytes() {
    check::<p3_koala_bear::KoalaBear>();
}

#[test]
fn a_goldilocks_proof_has_the_same_bytes() {
    check::<p3_goldilocks::Goldilocks>();
}
