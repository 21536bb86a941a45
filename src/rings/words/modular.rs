//! Word moduli as [`ModularInteger`]s, and Euclid's algorithm modulo any word.

use super::{DynFp, DynZn, Fp32, Fp64, Zn};
use crate::algebra::{Facts, ModularInteger, Representative, Ring, WordForm};
use crate::contexts::modulus_of;
use crate::error::Result;
use crate::poly::{Euclid, GcdRing, Poly, composite_euclid};
use core::slice::from_ref;

#[inline(always)]
fn form<R: Ring>() -> WordForm<R> {
    const { R::WORDS.expect("the ring is one of words") }
}

macro_rules! modular {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> ModularInteger for $type {}

        impl<$($generics)*> Representative for $type {
            #[inline]
            fn one_modulo(modulus: &[u64]) -> Self {
                (form().element)(1, modulus[0])
            }

            #[inline]
            fn modulus_limbs(&self) -> alloc::vec::Vec<u64> {
                alloc::vec![modulus_of(from_ref(self))]
            }

            #[inline]
            fn value_limbs(&self) -> alloc::vec::Vec<u64> {
                crate::num::natural::from_word((form().word)(self, modulus_of(from_ref(self))))
            }

            #[inline]
            fn residue_of(&self, n: &[u64]) -> Self {
                let modulus = modulus_of(from_ref(self));
                let step = |high, &limb| (high << 64 | u128::from(limb)) % u128::from(modulus);
                (form().element)(n.iter().rfold(0u128, step) as u64, modulus)
            }
        }
    )*};
}

modular! {
    [const P: u32] Fp32<P>;
    [const P: u64] Fp64<P>;
    [const N: u64] Zn<N>;
    [] DynFp;
    [] DynZn;
}

composite_euclid!(DynZn);

impl<const N: u64> GcdRing for Zn<N> {}

/// The factors of `N` are known only at run time, so the work is done on `DynZn`.
impl<const N: u64> Euclid for Zn<N> {
    fn poly_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>> {
        carried(a).gcd(&carried(b)).map(fixed)
    }

    fn poly_extended_gcd(a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]> {
        Ok(DynZn::poly_extended_gcd(&carried(a), &carried(b))?.map(fixed))
    }

    fn poly_inverse_mod(a: &Poly<Self>, modulus: &Poly<Self>) -> Result<Poly<Self>> {
        carried(a).inverse_mod(&carried(modulus)).map(fixed)
    }
}

fn carried<const N: u64>(f: &Poly<Zn<N>>) -> Poly<DynZn> {
    f.map_coeffs(|c| (form().element)(c.value(), N))
}

fn fixed<const N: u64>(f: Poly<DynZn>) -> Poly<Zn<N>> {
    f.map_coeffs(|c| Zn::new(c.value() as u64))
}
