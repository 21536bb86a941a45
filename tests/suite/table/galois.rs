//! The rows on the elements of a `Galois`.

use cyclotome::{Field, Galois, Poly, Result, Ring, reference};

pub trait Algebraic: Ring {
    /// Returns the trace, the norm or the minimal polynomial, for the index 0, 1 or 2, as constants.
    fn invariant(&self, index: usize, by_textbook: bool) -> Result<Vec<Self>>;
}

impl<R: Field> Algebraic for Galois<R> {
    fn invariant(&self, index: usize, by_textbook: bool) -> Result<Vec<Self>> {
        let field = self.modulus().unwrap();
        let (a, modulus) = (self.value(), field.poly());
        let terms = match (index, by_textbook) {
            (0, false) => vec![self.trace()?],
            (0, true) => vec![reference::trace(a, modulus)?],
            (1, false) => vec![self.norm()?],
            (1, true) => vec![reference::norm(a, modulus)?],
            (_, false) => self.minimal_poly()?.into_coeffs(),
            (_, true) => reference::minimal_poly(a, modulus)?.into_coeffs(),
        };
        Ok(field.elements(terms.into_iter().map(Poly::constant)))
    }
}
