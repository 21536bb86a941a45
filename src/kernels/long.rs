//! The choice of a kernel for a modulus of several words.

use super::entered::Entered;
use super::family::{Family, family};
use super::isa::{Level, Limbs, level, on_limbs};
use super::wide::{LongModulus, Wide};
use crate::cache::Identity;

/// A number in 64-bit words from low to high, with the spare words that its limbs will need.
pub(crate) trait LongKernels<const N: usize>:
    Family<Word = [u64; N], Parameters = &'static LongModulus<N>>
{
    /// The number of words that a modulus may fill.
    const WORDS: usize;

    /// Returns the number of limbs of this many bits that the kernel takes, if there is one.
    fn limbs(bits: u32) -> Option<usize>;

    /// Prepares for a field that stores `x` as the word `ρ·x mod p`, for any constant `ρ`. Returns
    /// `None` if the instruction set has no kernel for it.
    ///
    /// `one` is `ρ`, and `over_one(k)` is `2^k/ρ mod p`.
    fn modulus(
        identity: Identity,
        p: [u64; N],
        one: [u64; N],
        over_one: &dyn Fn(u32) -> [u64; N],
    ) -> Option<LongModulus<N>> {
        let bits = on_limbs!(level(), isa => limb_bits(isa))?;
        Some(LongModulus::new(identity, (Self::limbs(bits)?, bits), p, one, over_one))
    }
}

fn limb_bits<I: Limbs>(_: I) -> u32 {
    I::LIMB_BITS
}

/// Calls `$task` on the first lanes whose limbs have the width that `$isa` multiplies.
macro_rules! by_limbs {
    ($word:literal, $modulus:ident, $task:ident; $($bits:literal => $limbs:literal, $flat:literal;)*) => {{
        #[inline(always)]
        fn visit<I: Limbs>(isa: I, modulus: &'static LongModulus<$word>, task: &mut Task<'_>) {
            $(if const { I::LIMB_BITS == $bits } {
                task(&Entered::<_, $flat>(Wide::<_, $limbs, $word>::new(isa, modulus)));
            })*
        }
        on_limbs!(level(), isa => visit(isa, $modulus, $task));
    }};
}

impl LongKernels<5> for [u64; 5] {
    const WORDS: usize = 4;

    fn limbs(bits: u32) -> Option<usize> {
        Some(if bits == 52 { 5 } else { 9 })
    }
}

family!(for [u64; 5], [u64; 5], |modulus: & &'static LongModulus<5>, task: Task| by_limbs! {
    5, modulus, task;
    52 => 5, true;
    29 => 9, false;
});

impl LongKernels<8> for [u64; 8] {
    const WORDS: usize = 6;

    fn limbs(bits: u32) -> Option<usize> {
        (bits == 52).then_some(8)
    }
}

family!(for [u64; 8], [u64; 8], |modulus: & &'static LongModulus<8>, task: Task| by_limbs! {
    8, modulus, task;
    52 => 8, false;
});
