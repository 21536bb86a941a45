//! The choice of packed arithmetic for a modulus of one word.

use super::goldilocks::Goldilocks;
use super::loops::Loop;
use super::narrow::Narrow;
use super::prime::WordPrime;
use super::products::OverPrime;
use crate::algebra::Operands;
use crate::kernels::isa::{Level, level, on_limbs};
use crate::kernels::modulus::{Unsigned, WordModulus};
use crate::kernels::words::Moduli;
use crate::num::word::GOLDILOCKS;
use bytemuck::{cast_slice, cast_slice_mut};

/// Products that exist over every field of one word.
pub(crate) trait WordProducts<const D: usize, const K: usize> {
    fn run<L: Loop, P: WordPrime>(
        prime: P,
        operands: Operands<'_, [P::Word; D], [P::Word; K]>,
    ) -> usize;
}

impl<const D: usize> WordProducts<D, 1> for OverPrime {
    #[inline(always)]
    fn run<L: Loop, P: WordPrime>(
        prime: P,
        operands: Operands<'_, [P::Word; D], [P::Word; 1]>,
    ) -> usize {
        L::run::<P, Self, D, 1>(prime, operands)
    }
}

/// Runs `L` on plain residues of a constant modulus, if it is odd and below `2^31`, or Goldilocks.
/// A word is as large as an `F`. An element is `D` words, and one of its base is `K`.
#[inline(always)]
#[allow(
    clippy::if_same_then_else,
    reason = "they are alike only on a CPU with no limbs in vectors"
)]
pub(crate) fn on_words<L, A, M, F, const D: usize, const K: usize>(
    modulus: &WordModulus,
    operands: Operands<'_, u8, u8>,
) -> usize
where
    L: Loop,
    A: WordProducts<D, K>,
    M: Moduli,
{
    let done = if const { size_of::<F>() == 4 && M::MOST >> 31 == 0 && M::MOST % 2 == 1 } {
        on_limbs!(level(), isa => A::run::<L, _>(Narrow::new(isa, isa, modulus), grouped(operands)))
    } else if const { M::LEAST == GOLDILOCKS } {
        on_limbs!(level(), isa => A::run::<L, _>(Goldilocks::new(isa, modulus), grouped(operands)))
    } else {
        None
    };
    done.unwrap_or(0)
}

#[inline(always)]
fn grouped<U: Unsigned, const D: usize, const K: usize>(
    Operands { t, x, y, z }: Operands<'_, u8, u8>,
) -> Operands<'_, [U; D], [U; K]> {
    Operands {
        t: cast_slice_mut(t).as_chunks_mut().0,
        x: cast_slice(x).as_chunks().0,
        y: cast_slice(y).as_chunks().0,
        z: cast_slice(z).as_chunks().0,
    }
}
