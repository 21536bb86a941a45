//! The constructors of a field's extensions, which must know a modulus to be irreducible.

use super::methods::Factorable;
use super::methods::Splitting;
use crate::algebra::{Field, FiniteField};
use crate::error::{Error, Result};
use crate::poly::{Poly, degree};
use crate::rings::{IrreducibleModulus, PolyModulus};

impl<R: Field + Factorable> IrreducibleModulus<R> {
    /// Takes an irreducible polynomial.
    ///
    /// # Errors
    ///
    /// [`Error::Reducible`], and those of [`PolyModulus::new`].
    pub fn new(modulus: Poly<R>) -> Result<Self> {
        let modulus = PolyModulus::with_sqrt(modulus, R::sqrt_modulo)?;
        if modulus.poly().is_irreducible()? {
            Ok(Self::known(modulus))
        } else {
            Err(Error::Reducible { degree: degree(modulus.poly()) })
        }
    }
}

impl<R: FiniteField> IrreducibleModulus<R> {
    /// Returns the extension of this degree of the field that `element` lies in, with the modulus
    /// that [`Poly::find_irreducible`] gives.
    ///
    /// # Errors
    ///
    /// Those of [`Poly::find_irreducible`].
    pub fn with_degree(element: &R, degree: usize) -> Result<Self> {
        Ok(Self::known(PolyModulus::with_sqrt(
            Poly::find_irreducible(element, degree)?,
            R::sqrt_modulo,
        )?))
    }
}
