//! The choice of a kernel for a modulus of several words.

use super::entered::Entered;
use super::family::{Family, family};
use super::isa::{Level, Limbs, has_one_vector_multiplier, level, on_limbs};
use super::multiword::{Multiword, MultiwordModulus};
use super::wide::{Wide, WideModulus};
use crate::cache::Identity;

/// A modulus of several words, prepared for the kernel that is fastest on this CPU.
#[expect(clippy::large_enum_variant, reason = "there is one for each field")]
pub(crate) enum LongModulus<const N: usize> {
    Vectors(WideModulus<N>),
    Scalars(MultiwordModulus<N>),
}

/// Tells whether a modulus of so many bits, in a kernel of so many words, needs no vectors. A shorter
/// one is faster on its own operators.
pub(crate) const fn has_scalar_kernel(bits: u32, words: usize) -> bool {
    usize::BITS == 64 && bits as usize / 64 + 1 == words && !bits.is_multiple_of(64)
}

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
        let top = p.iter().rposition(|&word| word != 0)?;
        let has_scalars = has_scalar_kernel(64 * top as u32 + p[top].ilog2() + 1, Self::WORDS);
        // Short limbs take four times as many products, which four lanes repay only at two a cycle.
        let pays = |&bits: &u32| bits > 32 || !has_scalars || !has_one_vector_multiplier();
        let bits = on_limbs!(level(), isa => limb_bits(isa)).filter(pays);
        match bits.and_then(|bits| Some((Self::limbs(bits)?, bits))) {
            Some(limbs) => {
                Some(LongModulus::Vectors(WideModulus::new(identity, limbs, p, one, over_one)))
            }
            None => has_scalars.then(|| {
                LongModulus::Scalars(MultiwordModulus::new(identity, Self::WORDS, p, one, over_one))
            }),
        }
    }
}

fn limb_bits<I: Limbs>(_: I) -> u32 {
    I::LIMB_BITS
}

/// Calls `$task` on scalars, or on the lanes whose limbs have the width that the CPU multiplies.
macro_rules! by_limbs {
    ($word:literal, $modulus:ident, $task:ident; $($bits:literal => $limbs:literal, $flat:literal;)*) => {{
        #[inline(always)]
        fn visit<I: Limbs>(isa: I, modulus: &'static WideModulus<$word>, task: &mut Task<'_>) {
            $(if const { I::LIMB_BITS == $bits } {
                task(&Entered::<_, $flat>(Wide::<_, $limbs, $word>::new(isa, modulus)));
            })*
        }
        match *$modulus {
            LongModulus::Vectors(modulus) => {
                let _: Option<()> = on_limbs!(level(), isa => visit(isa, modulus, $task));
            }
            LongModulus::Scalars(modulus) => {
                if const { usize::BITS == 64 } {
                    $task(&Multiword::<{ <[u64; $word]>::WORDS }, $word>(modulus));
                }
            }
        }
    }};
}

impl LongKernels<3> for [u64; 3] {
    const WORDS: usize = 2;

    fn limbs(bits: u32) -> Option<usize> {
        Some(if bits == 52 { 3 } else { 5 })
    }
}

family!(rare for [u64; 3], [u64; 3], |modulus: & &'static LongModulus<3>, task: Task| by_limbs! {
    3, modulus, task;
    52 => 3, true;
    29 => 5, false;
});

impl LongKernels<4> for [u64; 4] {
    const WORDS: usize = 3;

    fn limbs(bits: u32) -> Option<usize> {
        Some(if bits == 52 { 4 } else { 7 })
    }
}

family!(rare for [u64; 4], [u64; 4], |modulus: & &'static LongModulus<4>, task: Task| by_limbs! {
    4, modulus, task;
    52 => 4, true;
    29 => 7, false;
});

impl LongKernels<5> for [u64; 5] {
    const WORDS: usize = 4;

    fn limbs(bits: u32) -> Option<usize> {
        Some(if bits == 52 { 5 } else { 9 })
    }
}

// Most programs with these features have a field of 256 bits.
family!(#[cfg_attr(not(any(feature = "ark", feature = "ff")), inline)] for [u64; 5], [u64; 5], |modulus: & &'static LongModulus<5>, task: Task| by_limbs! {
    5, modulus, task;
    52 => 5, true;
    29 => 9, false;
});

impl LongKernels<7> for [u64; 7] {
    const WORDS: usize = 5;

    fn limbs(bits: u32) -> Option<usize> {
        (bits == 52).then_some(7)
    }
}

family!(rare for [u64; 7], [u64; 7], |modulus: & &'static LongModulus<7>, task: Task| by_limbs! {
    7, modulus, task;
    52 => 7, false;
});

impl LongKernels<8> for [u64; 8] {
    const WORDS: usize = 6;

    fn limbs(bits: u32) -> Option<usize> {
        (bits == 52).then_some(8)
    }
}

family!(rare for [u64; 8], [u64; 8], |modulus: & &'static LongModulus<8>, task: Task| by_limbs! {
    8, modulus, task;
    52 => 8, false;
});
