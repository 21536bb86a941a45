//! Sparse polynomials.

use super::floats::Lossless;
use super::{Fault, check_one_ring, through_form};
use crate::algebra::Ring;
use crate::sparse::SparsePoly;
use alloc::{collections::BTreeSet, string::String, vec::Vec};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "SparsePoly", deny_unknown_fields)]
struct SparseForm<Name, C> {
    variables: Vec<Name>,
    terms: Vec<(Vec<u64>, C)>,
}

fn stored<R: Ring>(poly: &SparsePoly<R>) -> SparseForm<&str, Lossless<&R>> {
    // The zero that keeps a run-time modulus has no monomial of its own.
    let mut monomials = poly.terms().map(|(monomial, _)| monomial.exponents().collect());
    let terms = poly.like().iter().map(|c| (monomials.next().unwrap_or_default(), Lossless(c)));
    SparseForm { variables: poly.variables().collect(), terms: terms.collect() }
}

fn checked<R: Ring>(form: SparseForm<String, Lossless<R>>) -> Result<SparsePoly<R>, Fault> {
    let (monomials, coeffs): (Vec<_>, Vec<_>) =
        form.terms.into_iter().map(|(row, c)| (row, c.0)).unzip();
    check_one_ring(&[&coeffs])?;
    if BTreeSet::from_iter(&monomials).len() < monomials.len() {
        return Err(Fault::RepeatedMonomial);
    }
    Ok(SparsePoly::from_terms(&form.variables, monomials.iter().zip(coeffs))?)
}

through_form!(
    /// The form is a struct of the sequences `variables` and `terms`. A term is a pair of its
    /// exponents, one for each variable, and its coefficient. Reading takes both in any order. A zero
    /// polynomial with a run-time modulus is written with one zero term, which keeps that modulus.
    ///
    /// ```
    /// let f: cyclotome::SparsePoly<i64> = "3*x^2*y - 1".parse().unwrap();
    /// let json = r#"{"variables":["x","y"],"terms":[[[2,1],3],[[0,0],-1]]}"#;
    /// assert_eq!(serde_json::to_string(&f)?, json);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    [R: Ring] SparsePoly<R>, each R,
    |poly| stored(poly),
    |form: SparseForm<String, Lossless<R>>| checked(form)
);
