//! Groth16's reduction from a constraint system to a quadratic arithmetic program.

use crate::quotient::quotient;
use ark_ff::PrimeField;
use ark_groth16::r1cs_to_qap::{LibsnarkReduction, R1CSToQAP};
use ark_poly::EvaluationDomain;
use ark_relations::gr1cs::SynthesisError::{
    ArityMismatch, AssignmentMissing, MissingCS, PredicateNotFound,
};
use ark_relations::gr1cs::{ConstraintSystemRef, Matrix, R1CS_PREDICATE_LABEL, Result};
#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// An [`R1CSToQAP`] with the keys and proofs of [`LibsnarkReduction`], and a faster witness map.
///
/// The witness map takes six transforms in place of seven, and builds no matrices. The domain that
/// the prover names gives it only the size and the root.
///
/// # Errors
///
/// The witness map returns these where [`LibsnarkReduction`] panics:
///
/// - [`AssignmentMissing`] if a variable has no value, as in setup mode;
/// - [`ArityMismatch`] unless there are three matrices with a row for each constraint, as when some
///   constraints are not of rank 1;
/// - [`PredicateNotFound`] if the system has no predicate of rank 1, and [`MissingCS`] if there is no
///   system;
/// - `DivisionByZero` if the domain is the field's whole multiplicative group.
///
/// It returns `PolynomialDegreeTooLarge` if the field has no domain that is large enough, or past
/// [`cyclotome::MAX_LEN`] points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reduction;

impl R1CSToQAP for Reduction {
    fn instance_map_with_evaluation<F: PrimeField, D: EvaluationDomain<F>>(
        cs: ConstraintSystemRef<F>,
        t: &F,
    ) -> Result<(Vec<F>, Vec<F>, Vec<F>, F, usize, usize)> {
        LibsnarkReduction::instance_map_with_evaluation::<F, D>(cs, t)
    }

    fn witness_map<F: PrimeField, D: EvaluationDomain<F>>(
        prover: ConstraintSystemRef<F>,
    ) -> Result<Vec<F>> {
        let cs = prover.borrow().ok_or(MissingCS)?;
        let predicate = cs.predicate_constraint_systems.get(R1CS_PREDICATE_LABEL);
        let sides = predicate.ok_or(PredicateNotFound)?.get_constraints();
        quotient::<F, D>(cs.num_constraints(), cs.instance_assignment()?, |k, values| {
            let side = sides.get(k).filter(|side| side.len() == values.len());
            for (value, &variable) in values.iter_mut().zip(side.ok_or(ArityMismatch)?) {
                *value = if variable.is_lc() {
                    dot(&cs.get_lc(variable).0, |term| cs.assigned_value(term))?
                } else {
                    cs.assigned_value(variable).ok_or(AssignmentMissing)?
                };
            }
            Ok(())
        })
    }

    fn witness_map_from_matrices<F: PrimeField, D: EvaluationDomain<F>>(
        matrices: &[Matrix<F>],
        num_inputs: usize,
        num_constraints: usize,
        full_assignment: &[F],
    ) -> Result<Vec<F>> {
        let inputs = full_assignment.get(..num_inputs).ok_or(AssignmentMissing)?;
        quotient::<F, D>(num_constraints, inputs, |k, values| {
            let rows = matrices.get(k).and_then(|matrix| matrix.get(..num_constraints));
            #[cfg(feature = "parallel")]
            let values = values.par_iter_mut();
            #[cfg(not(feature = "parallel"))]
            let values = values.iter_mut();
            values.zip(rows.ok_or(ArityMismatch)?).try_for_each(|(value, row)| {
                *value = dot(row, |index| full_assignment.get(index).copied())?;
                Ok(())
            })
        })
    }

    fn h_query_scalars<F: PrimeField, D: EvaluationDomain<F>>(
        max_power: usize,
        t: F,
        zt: F,
        delta_inverse: F,
    ) -> Result<Vec<F>> {
        let scalars = core::iter::successors(Some(zt * delta_inverse), |&x| Some(x * t));
        Ok(scalars.take(max_power).collect())
    }
}

/// Evaluates a linear combination. Most coefficients are 1, which needs no product.
fn dot<F: PrimeField, V: Copy>(terms: &[(F, V)], value_of: impl Fn(V) -> Option<F>) -> Result<F> {
    terms.iter().try_fold(F::ZERO, |sum, &(coeff, variable)| {
        let value = value_of(variable).ok_or(AssignmentMissing)?;
        Ok(sum + if coeff.is_one() { value } else { coeff * value })
    })
}
