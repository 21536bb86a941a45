//! Proves and verifies with Groth16 that we know an `x` whose `2^n`th power is public. The argument
//! is `n`, the number of constraints.

use ark_bn254::{Bn254, Fr};
use ark_ff::Field;
use ark_groth16::prepare_verifying_key;
use ark_relations::gr1cs::{ConstraintSynthesizer, ConstraintSystemRef, Result};
use ark_std::rand::{SeedableRng, rngs::StdRng};
use std::time::Instant;

type Groth16 = ark_groth16::Groth16<Bn254, cyclotome_arkworks::Reduction>; // was Groth16<Bn254>

#[derive(Clone, Copy)]
struct Squarings {
    secret: Fr,
    count: usize,
}

impl ConstraintSynthesizer<Fr> for Squarings {
    fn generate_constraints(self, cs: ConstraintSystemRef<Fr>) -> Result<()> {
        let mut value = self.secret;
        let mut x = cs.new_witness_variable(|| Ok(value))?;
        for step in 1..=self.count {
            value.square_in_place();
            let square = if step == self.count {
                cs.new_input_variable(|| Ok(value))?
            } else {
                cs.new_witness_variable(|| Ok(value))?
            };
            cs.enforce_r1cs_constraint(|| x.into(), || x.into(), || square.into())?;
            x = square;
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    let count = std::env::args().nth(1).map_or(Ok(4000), |text| text.parse());
    let count = count.ok().filter(|&n| n > 0).expect("the argument is a positive number");
    let circuit = Squarings { secret: Fr::from(7), count };
    let power = (0..count).fold(circuit.secret, |x, _| x.square());

    // A real setup and a real proof need secret randomness.
    let rng = &mut StdRng::seed_from_u64(0);
    let key = Groth16::generate_random_parameters_with_reduction(circuit, rng)?;
    let start = Instant::now();
    let proof = Groth16::create_random_proof_with_reduction(circuit, &key, rng)?;
    println!("proved {count} squarings in {:.2?}", start.elapsed());

    let verifier = prepare_verifying_key(&key.vk);
    assert!(Groth16::verify_proof(&verifier, &proof, &[power])?);
    assert!(!Groth16::verify_proof(&verifier, &proof, &[power + Fr::ONE])?);
    println!("verified");
    Ok(())
}
