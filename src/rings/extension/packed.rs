//! The hooks that connect an extension to its packed arithmetic.

use super::base::{ExtensionModulus, Words};
use super::element::Extension;
use crate::algebra::{Facts, Operands, Seal};
use crate::kernels::packed::{InExtension, Loop, Multiples, OverPrime, PackedRing, on_words};
use crate::kernels::{Moduli, WordModulus};

pub(super) struct PackedExtension;

impl<M: ExtensionModulus<D>, const D: usize> Extension<M, D> {
    const MODULUS: &'static WordModulus = &WordModulus::new(M::Base::PRIME);

    #[inline(always)]
    fn bytes(elements: &[Self]) -> &[u8] {
        let bytes = M::Base::WORDS.and_then(|form| form.bytes);
        bytes.expect("an element of a word field is its word")(Self::flatten(elements))
    }

    #[inline(always)]
    fn bytes_mut(elements: &mut [Self]) -> &mut [u8] {
        Words::bytes_mut(Self::flatten_mut(elements))
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Moduli for Extension<M, D> {
    const LEAST: u64 = M::Base::PRIME;
    const MOST: u64 = M::Base::PRIME;
}

impl<M: ExtensionModulus<D>, const D: usize> Multiples<D> for Extension<M, D> {
    #[inline(always)]
    fn multiples<T: Copy>(
        y: [T; D],
        zero: T,
        plus_multiple: impl Fn(Option<T>, i64, T) -> T,
    ) -> [[T; D]; D] {
        M::multiples(y, zero, plus_multiple, Seal(()))
    }
}

impl<M: ExtensionModulus<D>, const D: usize> PackedRing<Extension<M, D>, Extension<M, D>>
    for PackedExtension
{
    fn run<L: Loop>(
        Operands { t, x, y, z }: Operands<'_, Extension<M, D>, Extension<M, D>>,
    ) -> usize {
        let (t, [x, y, z]) = (Extension::bytes_mut(t), [x, y, z].map(Extension::bytes));
        on_words::<L, InExtension<Extension<M, D>>, Extension<M, D>, M::Base, D, D>(
            Extension::<M, D>::MODULUS,
            Operands { t, x, y, z },
        )
    }
}

impl<M: ExtensionModulus<D>, const D: usize> PackedRing<Extension<M, D>, u8> for PackedExtension {
    fn run<L: Loop>(Operands { t, x, y, z }: Operands<'_, Extension<M, D>, u8>) -> usize {
        on_words::<L, OverPrime, Extension<M, D>, M::Base, D, 1>(
            Extension::<M, D>::MODULUS,
            Operands { t: Extension::bytes_mut(t), x: Extension::bytes(x), y, z },
        )
    }
}
