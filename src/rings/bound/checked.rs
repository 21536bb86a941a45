//! A binding that has been checked against its field's own operators.

use super::binding::FieldBinding;
use crate::algebra::{ByRef, Ring};
use crate::num::word;
use alloc::{vec, vec::Vec};

/// The number of scattered values on which a binding is checked, beside those at the edges.
const SCATTERED: usize = 24;

pub(in crate::rings) struct Checked<B: FieldBinding> {
    pub(super) binding: B,
    pub(super) modulus: Vec<u64>,
    /// The element `1/ρ`, whose limbs hold 1.
    pub(super) unit: B::Element,
}

impl<R: Ring, B: FieldBinding<Element = R>> Checked<B> {
    pub(super) const WORDS: usize = B::BITS.div_ceil(64) as usize;

    /// Checks that `read_limbs` is the map `n ↦ n/ρ` of the integers modulo `p`, and that `write_limbs` undoes
    /// it. The error says what is wrong.
    pub(in crate::rings) fn new(binding: B) -> Result<Self, &'static str> {
        let mut modulus = B::modulus_limbs();
        word::trim_limbs(&mut modulus);
        let bits = modulus.last().map_or(0, |top| 64 * modulus.len() as u32 - top.leading_zeros());
        if bits < 2 || modulus[0].is_multiple_of(2) {
            return Err("the modulus is not an odd prime");
        }
        if bits != B::BITS {
            return Err("`BITS` is not the exact number of bits in the modulus");
        }
        if !integer::<R>(&modulus).is_zero() {
            return Err("the modulus is not zero in the field");
        }
        let mut one = vec![0; Self::WORDS];
        one[0] = 1;
        let checked = Self { unit: binding.read_limbs(&one), binding, modulus };
        for limbs in probes(&checked.modulus) {
            let element = integer::<R>(&limbs) * checked.unit.clone();
            if checked.limbs(&element) != limbs {
                return Err(
                    "`write_limbs` does not give a multiple of the value, from its low limb up",
                );
            }
            if checked.binding.read_limbs(&limbs) != element {
                return Err("`read_limbs` does not undo `write_limbs`");
            }
        }
        if !checked.binding.read_limbs(&checked.limbs(&R::one())).is_one() {
            return Err("`read_limbs` does not undo `write_limbs`");
        }
        Ok(checked)
    }

    /// Returns the reduced limbs of `element`.
    pub(super) fn limbs(&self, element: &R) -> Vec<u64> {
        let mut limbs = vec![0; Self::WORDS];
        self.binding.write_limbs(element, &mut limbs);
        reduce(&mut limbs, &self.modulus);
        limbs
    }

    /// Writes the reduced limbs of `element` over zeros. With `GUARD`, it makes sure that they are
    /// its own: no check in advance could cover every element, such as one outside the prime field.
    #[inline(always)]
    pub(super) fn write<const GUARD: bool>(&self, element: &R, limbs: &mut [u64]) {
        if !self.try_write::<GUARD>(element, limbs, self.modulus[Self::WORDS - 1]) {
            limbs[..Self::WORDS].copy_from_slice(&self.sure_limbs(element));
        }
    }

    /// Does that, or returns `false` if the element needs a closer look. `top` is the modulus's
    /// last limb.
    #[inline(always)]
    pub(super) fn try_write<const GUARD: bool>(
        &self,
        element: &R,
        limbs: &mut [u64],
        top: u64,
    ) -> bool {
        let limbs = &mut limbs[..Self::WORDS];
        self.binding.write_limbs(element, limbs);
        limbs[Self::WORDS - 1] < top && (!GUARD || self.binding.read_limbs(limbs) == *element)
    }

    #[cold]
    fn sure_limbs(&self, element: &R) -> Vec<u64> {
        let limbs = self.limbs(element);
        assert!(
            self.binding.read_limbs(&limbs) == *element,
            "the binding `{}` is wrong, or an element is not reduced: it does not come back from its limbs",
            core::any::type_name::<B>(),
        );
        limbs
    }

    /// Returns the element whose limbs hold `2^bits/ρ`.
    pub(super) fn over_one(&self, bits: u32) -> R {
        R::from_int(2).power(bits.into()) * self.unit.times(&self.unit)
    }
}

/// Returns the image of a natural number, by the ring's operators.
fn integer<R: Ring>(limbs: &[u64]) -> R {
    let radix = R::from_int(1 << 32);
    let halves = limbs.iter().flat_map(|limb| [limb & 0xFFFF_FFFF, limb >> 32]);
    halves.rfold(R::zero(), |high, half| high.times(&radix) + R::from_int(half as i64))
}

/// Returns numbers below `p` that tell orders and widths apart: each byte by itself, both ends of the
/// range, and scattered ones with no pattern.
fn probes(p: &[u64]) -> Vec<Vec<u64>> {
    let single =
        |bit: usize| (0..p.len()).map(|i| u64::from(i == bit / 64) << (bit % 64)).collect();
    let mut probes: Vec<Vec<u64>> = (0..64 * p.len()).step_by(8).map(single).collect();
    probes.extend([vec![0; p.len()], single(1), p.to_vec()]);
    probes.last_mut().into_iter().for_each(|last| last[0] -= 1);
    probes.extend(
        (0..SCATTERED)
            .map(|k| (0..p.len()).map(|i| word::scramble((k * p.len() + i + 1) as u64)).collect()),
    );
    probes.iter_mut().for_each(|limbs| reduce(limbs, p));
    probes
}

/// Reduces `limbs` modulo a `p` of as many, whose top limb is not zero.
fn reduce(limbs: &mut [u64], p: &[u64]) {
    let top = p.len() - 1;
    while limbs.iter().rev().ge(p.iter().rev()) {
        // This is at most the quotient, and at least a half of it.
        let times = (u128::from(limbs[top]) / (u128::from(p[top]) + 1)).max(1);
        limbs.iter_mut().zip(p).fold(0, |owed: u128, (limb, &p)| {
            let (due, borrow);
            due = owed + times * u128::from(p);
            (*limb, borrow) = limb.overflowing_sub(due as u64);
            (due >> 64) + u128::from(borrow)
        });
    }
}
