//! The constructors of a field's extensions, which must know a modulus to be irreducible.

use super::methods::Factorable;
use super::methods::Splitting;
use crate::algebra::{Field, FiniteField, Ring};
use crate::error::{Error, Result};
use crate::poly::{Poly, degree};
use crate::rings::{IrreducibleModulus, PolyModulus};

impl<R: Ring> IrreducibleModulus<R> {
    /// Takes an irreducible polynomial.
    ///
    /// # Errors
    ///
    /// [`Error::Reducible`], and those of [`PolyModulus::new`].
    pub fn new(modulus: Poly<R>) -> Result<Self>
    where
        R: Field + Factorable,
    {
        let modulus = PolyModulus::with_sqrt(modulus, R::sqrt_modulo)?;
        if modulus.poly().is_irreducible()? {
            Ok(Self::known(modulus))
        } else {
            Err(Error::Reducible { degree: degree(modulus.poly()) })
        }
    }

    /// Returns the extension of this degree of the field that `element` lies in, with the modulus
    /// that [`Poly::find_irreducible`] gives.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Poly::find_irreducible`].
    pub fn with_degree(element: &R, degree: usize) -> Result<Self>
    where
        R: FiniteField,
    {
        Ok(Self::known(PolyModulus::with_sqrt(
            Poly::find_irreducible(element, degree)?,
            R::sqrt_modulo,
        )?))
    }

    /// Returns the extension of this degree whose modulus [`Poly::find_primitive`] gives, so that every
    /// unit is a power of [`x`](Self::x).
    ///
    /// # Errors
    ///
    /// The errors are those of [`Poly::find_primitive`].
    ///
    /// ```
    /// use cyclotome::{Fp32, IrreducibleModulus};
    ///
    /// assert!(IrreducibleModulus::primitive(&Fp32::<2>::new(1), 16)?.x().is_primitive()?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn primitive(element: &R, degree: usize) -> Result<Self>
    where
        R: FiniteField,
    {
        let modulus = Poly::find_primitive(element, degree)?;
        Ok(Self::known(PolyModulus::with_sqrt(modulus, R::sqrt_modulo)?))
    }
}
