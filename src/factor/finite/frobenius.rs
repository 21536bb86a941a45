//! The map `h ↦ h^q` modulo a polynomial.

use super::field::Order;
use crate::algebra::FiniteField;
use crate::error::Result;
use crate::poly::{Composer, Divisor, Poly, degree};
use alloc::vec;

impl<R: FiniteField> Order<R> {
    pub(super) fn x(&self) -> Poly<R> {
        Poly::new(vec![R::zero(), self.one.clone()])
    }

    /// Returns `x^q` modulo `f`.
    pub(super) fn frobenius(&self, f: &Divisor<R>) -> Result<Poly<R>> {
        f.pow_mod_limbs(&self.x(), &self.size)
    }
}

/// It is a power for a small `q`, and otherwise a composition with `x^q`.
pub(super) struct Frobenius<'a, R: FiniteField> {
    field: &'a Order<R>,
    modulus: &'a Divisor<R>,
    composer: Option<Composer<R>>,
}

impl<'a, R: FiniteField> Frobenius<'a, R> {
    /// Takes `x^q`, and how often the map will be applied.
    pub(super) fn new(
        field: &'a Order<R>,
        modulus: &'a Divisor<R>,
        image: &Poly<R>,
        uses: usize,
    ) -> Self {
        let composes =
            uses > 0 && field.power_cost() > Composer::<R>::cost(degree(modulus.poly()), uses);
        Self { field, modulus, composer: composes.then(|| Composer::new(modulus, image, uses)) }
    }

    pub(super) fn apply(&self, h: &Poly<R>) -> Result<Poly<R>> {
        match &self.composer {
            Some(composer) => Ok(composer.compose(h)),
            None => self.modulus.pow_mod_limbs(h, &self.field.size),
        }
    }
}
