//! A long modulus as a ring of plain limbs.

use super::codec::Digits;
use super::modulus::LongModulus;
use crate::algebra::{Crossovers, Engine, FlatRing, Limbs, Pairs, Shape, Thresholds};
use crate::convolution::engines::crt::{self, Integers};
use crate::convolution::{thresholds, window};
use crate::num::{lehmer, limbs};
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

impl FlatRing for LongModulus {
    #[inline]
    fn width(&self) -> usize {
        self.width()
    }

    #[inline]
    fn integer(&self, n: i64) -> Limbs {
        if n < 0 || self.width() == 1 {
            return self.residue_of(&n.into());
        }
        let mut residue = Limbs::zero(self.width());
        residue[0] = n as u64;
        residue
    }

    #[inline]
    fn invert(&self, x: &[u64]) -> Option<Limbs> {
        let (x, mut residue) = (limbs::natural(x), Limbs::zero(self.width()));
        let is_half = x == 2u8.into() && self.value.bit(0);
        let inverse =
            if is_half { (&self.value >> 1u8) + 1u8 } else { lehmer::invert(&x, &self.value)? };
        residue.iter_mut().zip(inverse.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
        Some(residue)
    }

    #[inline]
    fn add(&self, t: &mut [u64], x: &[u64]) {
        self.add(t, x);
    }

    #[inline]
    fn sub(&self, t: &mut [u64], x: &[u64]) {
        self.subtract(t, x);
    }

    #[inline]
    fn add_products(&self, t: &mut [u64], own: Option<&[u64]>, pairs: Pairs<'_>) {
        self.sum_of_products(t, own, pairs);
    }

    /// Under a huge modulus it is a product over the integers, where terms are cut into limbs.
    #[inline]
    fn window(&self, a: &[Limbs], b: &[Limbs], range: Range<usize>) -> Option<Vec<Limbs>> {
        let short = a.len().min(b.len()).min(range.len());
        (self.width() > thresholds::MOST_MODULAR_LIMBS && short > self.tuning.0.schoolbook).then(
            || {
                let [a, b] = [a, b]
                    .map(|terms| Vec::from_iter(terms.iter().map(|x| limbs::signed(x, false))));
                window(&a, &b, range).iter().map(|n| self.residue_of(n)).collect()
            },
        )
    }

    #[inline]
    fn engine(self: Arc<Self>, shape: Shape) -> Option<Arc<dyn Engine<Limbs>>> {
        let bits = self.value.bits();
        let integers = Integers {
            digits: bits.div_ceil(32) as usize,
            signed: false,
            product_bits: 2.0 * bits as f64,
        };
        crt::engine(shape, integers, |basis| Digits::new(self, basis))
    }

    #[inline]
    fn tuning(&self) -> &(Crossovers, Thresholds) {
        &self.tuning
    }
}
