//! A circuit of any size, whose rows have single variables, sums, constants and nested sums.

use ark_ff::PrimeField;
use ark_relations::gr1cs::{
    ConstraintSynthesizer, ConstraintSystem, ConstraintSystemRef, LinearCombination as Lc, Result,
    SynthesisMode, Variable,
};

/// So many steps of `(x, y) ↦ ((x + 3y + k)·x, x)` from the public `(2, 5)`, one constraint each.
#[derive(Clone, Copy)]
pub struct Chain(pub usize);

impl Chain {
    /// Returns the system as Groth16's prover hands it to the witness map.
    pub fn system<F: PrimeField>(self) -> ConstraintSystemRef<F> {
        let cs = ConstraintSystem::new_ref();
        cs.set_mode(SynthesisMode::Prove {
            construct_matrices: true,
            generate_lc_assignments: false,
        });
        self.generate_constraints(cs.clone()).unwrap();
        cs.finalize();
        cs
    }
}

impl<F: PrimeField> ConstraintSynthesizer<F> for Chain {
    fn generate_constraints(self, cs: ConstraintSystemRef<F>) -> Result<()> {
        let input =
            |value: F| cs.new_input_variable(|| Ok(value)).map(|variable| (value, variable));
        let (mut x, mut y, three) = (input(F::from(2u8))?, input(F::from(5u8))?, F::from(3u8));
        for k in (0..self.0 as u64).map(F::from) {
            let value = (x.0 + three * y.0 + k) * x.0;
            let next = cs.new_witness_variable(|| Ok(value))?;
            let sum = cs.new_lc(|| Lc::from(x.1) + (three, y.1))?;
            let left = || Lc::from(sum) + (k, Variable::One);
            cs.enforce_r1cs_constraint(left, || x.1.into(), || next.into())?;
            (x, y) = ((value, next), x);
        }
        Ok(())
    }
}

/// Returns the three matrices, and the value of every variable.
#[expect(clippy::type_complexity)]
pub fn matrices<F: PrimeField>(cs: &ConstraintSystemRef<F>) -> (Vec<Vec<Vec<(F, usize)>>>, Vec<F>) {
    let cs = cs.borrow().unwrap();
    let values = [cs.instance_assignment().unwrap(), cs.witness_assignment().unwrap()].concat();
    (cs.to_matrices().unwrap().remove(ark_relations::gr1cs::R1CS_PREDICATE_LABEL).unwrap(), values)
}
