//! The map `h ↦ h^q` modulo a polynomial.

use super::field::Order;
use crate::algebra::Context;
use crate::poly::{Composer, Residues};
use alloc::vec::Vec;

/// It is a power for a small `q`, and otherwise a composition with `x^q`.
pub(super) struct Frobenius<'a, C: Context> {
    order: &'a Order,
    modulus: &'a Residues<C>,
    composer: Option<Composer<C>>,
}

impl<'a, C: Context> Frobenius<'a, C> {
    /// Takes `x^q`, and how often the map will be applied.
    pub(super) fn new(
        order: &'a Order,
        modulus: &'a Residues<C>,
        image: &[C::Term],
        uses: usize,
    ) -> Self {
        let composes = uses > 0 && order.power_cost() > Composer::cost(modulus, uses);
        Self { order, modulus, composer: composes.then(|| Composer::new(modulus, image, uses)) }
    }

    pub(super) fn apply(&self, h: &[C::Term]) -> Vec<C::Term> {
        match &self.composer {
            Some(composer) => composer.compose(self.modulus, h),
            None => self.modulus.pow(h, &self.order.size),
        }
    }
}
