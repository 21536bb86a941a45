//! The choice of a kernel for a modulus of several words.

use super::entered::Entered;
use super::family::{Family, family};
use super::isa::{Level, Limbs, has_one_vector_multiplier, level, on_limbs};
use super::multiword::{Multiword, MultiwordModulus};
use super::wide::{Wide, WideModulus};
use crate::cache::Identity;

/// A modulus of several words, prepared for the kernel that is fastest on this CPU.
#[expect(clippy::large_enum_variant, reason = "there is one for each field")]
pub(crate) enum FieldModulus<const N: usize> {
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
    Family<Word = [u64; N], Parameters = &'static FieldModulus<N>>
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
    ) -> Option<FieldModulus<N>>;
}

fn prepare<const N: usize>(
    identity: Identity,
    p: [u64; N],
    one: [u64; N],
    over_one: &dyn Fn(u32) -> [u64; N],
) -> Option<FieldModulus<N>>
where
    [u64; N]: LongKernels<N>,
{
    let top = p.iter().rposition(|&word| word != 0)?;
    let has_scalars = has_scalar_kernel(64 * top as u32 + p[top].ilog2() + 1, <[u64; N]>::WORDS);
    // Short limbs take four times as many products, which four lanes justify only at two a cycle.
    let pays = |&bits: &u32| bits > 32 || !has_scalars || !has_one_vector_multiplier();
    let bits = on_limbs!(level(), isa => limb_bits(isa)).filter(pays);
    match bits.and_then(|bits| Some((<[u64; N]>::limbs(bits)?, bits))) {
        Some(limbs) => {
            Some(FieldModulus::Vectors(WideModulus::new(identity, limbs, p, one, over_one)))
        }
        None => has_scalars.then(|| {
            FieldModulus::Scalars(MultiwordModulus::new(
                identity,
                <[u64; N]>::WORDS,
                p,
                one,
                over_one,
            ))
        }),
    }
}

fn limb_bits<I: Limbs>(_: I) -> u32 {
    I::LIMB_BITS
}

/// Implements the kernels of `$words` words that are stored in `$n`. Each width of limbs that has a
/// kernel gives their number, and whether [`Entered`] is flat.
macro_rules! long_kernels {
    ($(#[$inline:meta] $words:literal in $n:literal: $($bits:literal => ($limbs:literal, $flat:literal)),*;)*) => {$(
        impl LongKernels<$n> for [u64; $n] {
            const WORDS: usize = $words;

            fn limbs(bits: u32) -> Option<usize> {
                match bits {
                    $($bits => Some($limbs),)*
                    _ => None,
                }
            }

            #[$inline]
            fn modulus(identity: Identity, p: Self, one: Self, over_one: &dyn Fn(u32) -> Self) -> Option<FieldModulus<$n>> {
                prepare(identity, p, one, over_one)
            }
        }

        family!(#[$inline] for [u64; $n], [u64; $n], |modulus: & &'static FieldModulus<$n>, task: Task| {
            #[inline(always)]
            fn visit<I: Limbs>(isa: I, modulus: &'static WideModulus<$n>, task: &mut Task<'_>) {
                $(if const { I::LIMB_BITS == $bits } {
                    task(&Entered::<_, $flat>(Wide::<_, $limbs, $n>::new(isa, modulus)));
                })*
            }
            match *modulus {
                FieldModulus::Vectors(modulus) => {
                    let _: Option<()> = on_limbs!(level(), isa => visit(isa, modulus, task));
                }
                FieldModulus::Scalars(modulus) => {
                    if const { usize::BITS == 64 } {
                        task(&Multiword::<$words, $n>(modulus));
                    }
                }
            }
        });
    )*};
}

long_kernels! {
    #[inline] 2 in 3: 52 => (3, true), 29 => (5, false);
    #[inline] 3 in 4: 52 => (4, true), 29 => (7, false);
    // Most programs with these features have a field of 256 bits.
    #[cfg_attr(not(any(feature = "ark", feature = "ff")), inline)]
    4 in 5: 52 => (5, true), 29 => (9, false);
    #[inline] 5 in 7: 52 => (7, false);
    #[inline] 6 in 8: 52 => (8, false);
}
