//! A bound field of one word.

use super::binding::FieldBinding;
use super::checked::Checked;
use crate::algebra::Ring;
use crate::cache;
use crate::convolution::words::Residues;
use crate::kernels::{Moduli, Unsigned, WordModulus, vectorised};

/// What is computed once about the field.
struct Profile<B: FieldBinding> {
    checked: Checked<B>,
    modulus: WordModulus,
}

/// `GUARD` is as for [`Checked::write`].
pub(super) struct WordField<B: FieldBinding, const GUARD: bool>(&'static Profile<B>);

impl<B: FieldBinding, const GUARD: bool> Clone for WordField<B, GUARD> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<B: FieldBinding, const GUARD: bool> Moduli for WordField<B, GUARD> {
    const LEAST: u64 = Self::MOST / 2 + 1;
    const MOST: u64 = u64::MAX.unbounded_shr(64u32.saturating_sub(B::BITS));
}

impl<R: Ring, B: FieldBinding<Element = R>, const GUARD: bool> Residues<R> for WordField<B, GUARD> {
    const IS_COPY: bool = B::IS_COPY;

    #[inline]
    fn among(_: &[&[R]]) -> Option<Self> {
        let find = || {
            let checked = Checked::new(B::default()).ok()?;
            let modulus = WordModulus::with_one(checked.modulus[0], checked.limbs(&R::one())[0])?;
            Some(Profile { checked, modulus })
        };
        cache::once(find).as_ref().map(Self)
    }

    #[inline(always)]
    fn modulus(&self) -> &WordModulus {
        &self.0.modulus
    }

    #[inline(always)]
    fn word(&self, element: &R) -> u64 {
        let mut limb = [0];
        self.0.checked.write::<GUARD>(element, &mut limb);
        limb[0]
    }

    #[inline(always)]
    fn element(&self, word: u64) -> R {
        self.0.checked.binding.read_limbs(&[word])
    }

    #[inline]
    fn read<W: Unsigned>(&self, words: &[W], values: &mut [R]) {
        vectorised(
            #[inline(always)]
            || {
                for (x, &word) in values.iter_mut().zip(words) {
                    *x = self.element(word.into());
                }
            },
        );
    }

    /// The usual case has no branch, so that it is as fast as a copy.
    #[inline]
    fn write<W: Unsigned>(&self, values: &[R], words: &mut [W]) {
        let (binding, p) = (&self.0.checked.binding, W::narrow(self.0.modulus.value));
        let is_suspect = vectorised(
            #[inline(always)]
            || {
                let mut is_suspect = false;
                for (word, x) in words.iter_mut().zip(values) {
                    let mut limb = [0];
                    binding.write_limbs(x, &mut limb);
                    *word = W::narrow(limb[0]);
                    is_suspect |= (*word >= p) | ((*word).into() != limb[0]);
                    // Limbs that are not reduced may not be read.
                    is_suspect |= GUARD && *word < p && binding.read_limbs(&limb) != *x;
                }
                is_suspect
            },
        );
        if is_suspect {
            words.iter_mut().zip(values).for_each(|(word, x)| *word = W::narrow(self.word(x)));
        }
    }
}
