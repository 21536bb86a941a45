//! Conversions to and from ark-poly's sparse polynomials, whose variables have numbers and no names.

use crate::algebra::Ring;
use crate::error::{Error, Result, check_len};
use crate::sparse::SparsePoly;
use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::multivariate::{self, SparseTerm, Term};
use ark_poly::{DenseMVPolynomial, univariate};

/// Returns an exponent as ark-poly holds it.
fn narrowed(exponent: u128) -> Result<usize> {
    exponent.try_into().map_err(|_| Error::TooLarge { requested: exponent, limit: usize::MAX })
}

impl<F: Field + Ring> SparsePoly<F> {
    /// Returns ark-poly's sparse polynomial in the variable of this name.
    ///
    /// # Errors
    ///
    /// The errors are those of [`from_terms`](Self::from_terms).
    ///
    /// ```
    /// use ark_bn254::Fr;
    /// use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
    /// use cyclotome::SparsePoly;
    ///
    /// let theirs = Radix2EvaluationDomain::<Fr>::new(8).unwrap().vanishing_polynomial();
    /// let ours = SparsePoly::from_ark_univariate(&theirs, "x")?;
    /// assert_eq!(ours, SparsePoly::<Fr>::symbol("x")?.pow(8)? - 1);
    /// assert_eq!(ours.to_ark_univariate("x")?, theirs);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_ark_univariate(
        f: &univariate::SparsePolynomial<F>,
        variable: &str,
    ) -> Result<Self> {
        Self::from_terms(&[variable], f.iter().map(|&(exponent, c)| ([exponent as u64], c)))
    }

    /// Undoes [`from_ark_univariate`](Self::from_ark_univariate).
    ///
    /// # Errors
    ///
    /// [`Error::UnboundVariable`] if another variable occurs, and [`Error::TooLarge`] if the degree
    /// does not fit a `usize`.
    pub fn to_ark_univariate(&self, variable: &str) -> Result<univariate::SparsePolynomial<F>> {
        self.places(&[variable])?;
        narrowed(self.total_degree().unwrap_or(0))?;
        let terms = self.terms().rev().map(|(monomial, &c)| (monomial.total_degree() as usize, c));
        Ok(univariate::SparsePolynomial::from_coefficients_vec(terms.collect()))
    }

    /// Returns ark-poly's multivariate polynomial, whose variable `k` takes the name `names[k]`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] for another number of names; [`Error::IndexOutOfRange`] if a term has
    /// a variable past that number; and the errors of [`from_terms`](Self::from_terms).
    ///
    /// ```
    /// use ark_bn254::Fr;
    /// use ark_poly::Polynomial;
    /// use cyclotome::SparsePoly;
    ///
    /// let [x, y] = SparsePoly::<Fr>::symbols(["x", "y"])?;
    /// let ours = x.pow(2)? - y;
    /// let theirs = ours.to_ark_multivariate(&["y", "x"])?;
    /// assert_eq!(theirs.evaluate(&vec![1.into(), 3.into()]), 8.into());
    /// assert_eq!(SparsePoly::from_ark_multivariate(&theirs, &["y", "x"])?, ours);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_ark_multivariate(
        f: &multivariate::SparsePolynomial<F, SparseTerm>,
        names: &[impl AsRef<str>],
    ) -> Result<Self> {
        check_len(f.num_vars, names.len())?;
        let mut powers = f.terms.iter().flat_map(|(_, term)| term.iter());
        if let Some(&(index, _)) = powers.find(|(index, _)| *index >= names.len()) {
            return Err(Error::IndexOutOfRange { index, len: names.len() });
        }
        let names = Vec::from_iter(names.iter().map(AsRef::as_ref));
        Self::from_powers(&names, f.terms.iter().map(|&(c, _)| c).collect(), |term| {
            f.terms[term].1.iter().map(|&(variable, exponent)| (variable, exponent as u64))
        })
    }

    /// Undoes [`from_ark_multivariate`](Self::from_ark_multivariate).
    ///
    /// # Errors
    ///
    /// [`Error::UnboundVariable`] if a variable is not among the names, [`Error::DuplicateVariable`],
    /// and [`Error::TooLarge`] if the total degree does not fit a `usize`.
    pub fn to_ark_multivariate(
        &self,
        names: &[impl AsRef<str>],
    ) -> Result<multivariate::SparsePolynomial<F, SparseTerm>> {
        let places = self.places(&Vec::from_iter(names.iter().map(AsRef::as_ref)))?;
        narrowed(self.total_degree().unwrap_or(0))?;
        let terms = self.terms().map(|(monomial, &c)| {
            let powers = places.iter().copied().zip(monomial.exponents().map(|e| e as usize));
            (c, SparseTerm::new(powers.filter(|&(_, exponent)| exponent != 0).collect()))
        });
        Ok(multivariate::SparsePolynomial::from_coefficients_vec(names.len(), terms.collect()))
    }
}
