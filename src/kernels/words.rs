//! The choice of a kernel for a modulus of one word.

use super::entered::Entered;
use super::family::{Object, family};
use super::isa::{Integers, Level, Limbs, level, on_level, on_limbs};
use super::kernel::negacyclic;
use super::modulus::{Unsigned, WordModulus};
use super::montgomery::{Montgomery, PlainProduct};
use super::shoup::{Barrett, Digits, Ifma, Shoup, WholeWords};
use super::sweeps::Below;
use crate::fft::Negacyclic;
use crate::num::word::GOLDILOCKS;
use alloc::boxed::Box;

/// Bounds on a modulus, which spare the compiler the kernels that cannot apply.
pub(crate) trait Moduli {
    const LEAST: u64;
    const MOST: u64;
}

/// The moduli from `LEAST` to `MOST`.
pub(crate) struct Between<const LEAST: u64, const MOST: u64>;

impl<const LEAST: u64, const MOST: u64> Moduli for Between<LEAST, MOST> {
    const LEAST: u64 = LEAST;
    const MOST: u64 = MOST;
}

/// An unsigned word, which has kernels for every odd modulus that fits it.
///
/// The scaling operations on 32 bits accept any word, reduced or not, as the value to be scaled.
pub(crate) trait WordKernels: Unsigned {
    fn visit<M: Moduli, K: Object<Self> + ?Sized>(modulus: &WordModulus, task: &mut dyn FnMut(&K));

    /// Returns the kernel for plain residues modulo `x^n + 1`, which is compiled only in a program
    /// that asks for one. See [`Ends`](crate::fft::Ends) for `scaled`.
    fn negacyclic(modulus: &WordModulus, scaled: [Self; 4]) -> Box<dyn Negacyclic<Self>>;
}

impl WordKernels for u32 {
    #[inline]
    fn visit<M: Moduli, K: Object<u32> + ?Sized>(modulus: &WordModulus, task: &mut dyn FnMut(&K)) {
        debug_assert!(
            modulus.is_odd() && (M::LEAST..=M::MOST.min(u32::MAX.into())).contains(&modulus.value)
        );
        if const { M::LEAST < 1 << 30 } && modulus.value < 1 << 30 {
            K::visit::<Below30>(modulus, task);
        } else if const { M::LEAST < 1 << 31 && M::MOST >= 1 << 30 } && modulus.value < 1 << 31 {
            K::visit::<Below31>(modulus, task);
        } else if const { M::MOST >= 1 << 31 } {
            K::visit::<Below32>(modulus, task);
        }
    }

    #[inline]
    fn negacyclic(modulus: &WordModulus, scaled: [u32; 4]) -> Box<dyn Negacyclic<u32>> {
        on_level!(level(), isa => match modulus.value.ilog2() + 1 {
            ..=30 => by_shoup::<_, _, WholeWords, true, false, false>(isa, modulus, scaled),
            31 => by_shoup::<_, _, WholeWords, false, false, false>(isa, modulus, scaled),
            _ => by_montgomery::<_, _, false>(isa, modulus, scaled),
        })
    }
}

impl WordKernels for u64 {
    #[inline]
    fn visit<M: Moduli, K: Object<u64> + ?Sized>(modulus: &WordModulus, task: &mut dyn FnMut(&K)) {
        debug_assert!(modulus.is_odd() && (M::LEAST..=M::MOST).contains(&modulus.value));
        if const { M::LEAST < 1 << 50 } && modulus.value < 1 << 50 {
            K::visit::<Below50>(modulus, task);
        } else if const { M::LEAST < 1 << 62 && M::MOST >= 1 << 50 } && modulus.value < 1 << 62 {
            K::visit::<Below62>(modulus, task);
        } else if const { has_63_bits::<M>() } {
            // A modulus that is chosen at run time takes the general kernel, which spares compiling this.
            K::visit::<Below63>(modulus, task);
        } else if const { M::LEAST <= GOLDILOCKS && M::MOST >= GOLDILOCKS }
            && modulus.value == GOLDILOCKS
        {
            K::visit::<Goldilocks>(modulus, task);
        } else if const {
            M::MOST >= 1 << 62
                && !has_63_bits::<M>()
                && (M::LEAST != GOLDILOCKS || M::MOST != GOLDILOCKS)
        } {
            K::visit::<Below64>(modulus, task);
        }
    }

    #[inline]
    fn negacyclic(modulus: &WordModulus, scaled: [u64; 4]) -> Box<dyn Negacyclic<u64>> {
        let short: Option<Option<_>> = on_limbs!(level(), isa => by_limbs(isa, modulus, scaled));
        short.flatten().unwrap_or_else(|| {
            on_level!(level(), isa => match modulus.value.ilog2() + 1 {
                ..=62 => by_shoup::<_, _, WholeWords, true, false, true>(isa, modulus, scaled),
                63 => by_shoup::<_, _, WholeWords, false, false, true>(isa, modulus, scaled),
                _ if modulus.value == GOLDILOCKS => {
                    by_montgomery::<_, _, true>(isa, modulus, scaled)
                }
                _ => by_montgomery::<_, _, false>(isa, modulus, scaled),
            })
        })
    }
}

/// Returns the negacyclic kernel on IFMA or on doubles, if the modulus is short enough.
#[allow(dead_code, reason = "only x86 has limbs in vectors")]
fn by_limbs<I: Limbs>(
    isa: I,
    modulus: &WordModulus,
    scaled: [u64; 4],
) -> Option<Box<dyn Negacyclic<u64>>> {
    let bits = modulus.value.ilog2() + 1;
    if const { I::LIMB_BITS == 52 } {
        match bits {
            ..=50 => Some(by_shoup::<_, _, Ifma, true, true, false>(isa, modulus, scaled)),
            51 => Some(by_shoup::<_, _, Ifma, false, true, false>(isa, modulus, scaled)),
            _ => None,
        }
    } else {
        (bits <= 50).then(|| by_shoup::<_, _, WholeWords, true, true, false>(isa, modulus, scaled))
    }
}

fn by_shoup<
    I: Integers<W>,
    W: Unsigned,
    D: Digits<I, W>,
    const LAZY: bool,
    const SHORT: bool,
    const APART: bool,
>(
    isa: I,
    modulus: &WordModulus,
    scaled: [W; 4],
) -> Box<dyn Negacyclic<W>> {
    let lanes = Entered::<_>(Shoup::<I, W, LAZY, SHORT, APART>::new(isa, modulus));
    let product = Barrett::<W, D>::new::<I>(modulus.value);
    negacyclic(lanes, product, Below { isa, p: W::narrow(modulus.value) }, LAZY, scaled)
}

fn by_montgomery<I: Integers<W>, W: Unsigned, const GOLDILOCKS: bool>(
    isa: I,
    modulus: &WordModulus,
    scaled: [W; 4],
) -> Box<dyn Negacyclic<W>> {
    let lanes = Entered::<_>(Montgomery::<I, W, GOLDILOCKS>::new(isa, modulus));
    negacyclic(lanes, PlainProduct, Below { isa, p: W::narrow(modulus.value) }, false, scaled)
}

const fn has_63_bits<M: Moduli>() -> bool {
    M::LEAST >= 1 << 62 && M::MOST < 1 << 63
}

macro_rules! families {
    ($($name:ident $(is $kind:ident)?: $lanes:ident<$word:ty, $flag:literal>;)*) => {$(
        struct $name;

        family!($($kind)? for $name, $word, |modulus: &WordModulus, task| {
            on_level!(level(), isa => task(&Entered::<_>($lanes::<_, $word, $flag>::new(isa, modulus))))
        });
    )*};
}

families! {
    Below30 is common_in_products: Shoup<u32, true>;
    Below31 is common: Shoup<u32, false>;
    Below32: Montgomery<u32, false>;
    Below62: Shoup<u64, true>;
    Below63 is rare: Shoup<u64, false>;
    Goldilocks: Montgomery<u64, true>;
    Below64: Montgomery<u64, false>;
}

struct Below50;

family!(for Below50, u64, |modulus: &WordModulus, task: Task| {
    #[inline(always)]
    fn visit<I: Integers<u64>>(isa: I, modulus: &WordModulus, task: &mut Task<'_>) {
        if I::HAS_SHORT_PRODUCT {
            task(&Entered::<_>(Shoup::<_, u64, true, true>::new(isa, modulus)));
        } else {
            task(&Entered::<_>(Shoup::<_, u64, true>::new(isa, modulus)));
        }
    }
    on_level!(level(), isa => visit(isa, modulus, task))
});
