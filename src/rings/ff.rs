//! The fields of the crate `ff`.

use super::bound::{Checked, FieldBinding, checked_root};
use super::operators::{derived_operators, wrapper_operators};
use crate::algebra::{Field, FiniteField, Kernels, Nature, Ring, RootOfUnity, Structure};
use crate::num::word;
use alloc::{vec, vec::Vec};
use bytemuck::TransparentWrapper;
use core::fmt;
use core::marker::PhantomData;
use ff::PrimeField;

/// An element of any [`ff::PrimeField`], such as those of halo2, pasta and `bls12_381`.
///
/// It reaches the same kernels as ark-ff's fields do, through `to_repr` and `from_repr`, in either
/// byte order. Its roots of unity of order `2^k` are the powers of `F::ROOT_OF_UNITY`. Operations on
/// it are not constant-time, even where those of `F` are.
///
/// ```
/// use cyclotome::{Domain, Ff};
/// use pasta_curves::Fp;
///
/// let mut values = [1, 2, 3, 4].map(Fp::from);
/// Domain::new(4)?.fft(Ff::from_mut_slice(&mut values))?;
/// assert_eq!(values[0], Fp::from(10));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, TransparentWrapper)]
#[repr(transparent)]
pub struct Ff<F>(pub F);

wrapper_operators!(Ff<F: PrimeField>, F::ZERO, F::ONE);

/// Returns the limbs of the representative in `0..p`, with no knowledge of the byte order.
fn natural<F: PrimeField>(mut x: F) -> Vec<u64> {
    let mut limbs = vec![0; F::NUM_BITS.div_ceil(64) as usize];
    for bit in 0..F::NUM_BITS as usize {
        if bool::from(x.is_odd()) {
            limbs[bit / 64] |= 1 << (bit % 64);
            x -= F::ONE;
        }
        x *= F::TWO_INV;
    }
    limbs
}

/// Writes the representative in `0..p`, in decimal.
impl<F: PrimeField> fmt::Display for Ff<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut limbs, mut digits) = (natural(self.0), Vec::new());
        while digits.is_empty() || limbs.iter().any(|&limb| limb != 0) {
            digits.push(char::from(b'0' + word::divide_limbs(&mut limbs, 10) as u8));
        }
        f.pad_integral(true, "", &digits.iter().rev().collect::<alloc::string::String>())
    }
}

impl<F: PrimeField> Ring for Ff<F> {
    const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type().dear();
    const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
        .deciding_squares()
        .of_characteristic(|| Some(Repr::<F>::modulus_limbs()));
    const KERNELS: Kernels<Self> = Kernels::through::<Repr<F>, false>();

    fn try_invert(&self) -> Option<Self> {
        self.0.invert().into_option().map(Self)
    }

    fn from_int(n: i64) -> Self {
        let magnitude = F::from(n.unsigned_abs());
        Self(if n < 0 { -magnitude } else { magnitude })
    }

    fn try_sqrt(&self) -> Option<Self> {
        self.0.sqrt().into_option().map(Self)
    }
}

impl<F: PrimeField> Field for Ff<F> {}

impl<F: PrimeField> FiniteField for Ff<F> {
    fn prime_limbs(&self) -> Vec<u64> {
        Repr::<F>::modulus_limbs()
    }
}

impl<F: PrimeField> RootOfUnity for Ff<F> {
    fn root_of_unity(n: usize) -> Option<Self> {
        let declared = || {
            let squarings = F::S.checked_sub(n.ilog2()).filter(|_| n.is_power_of_two())?;
            Some(Self((0..squarings).fold(F::ROOT_OF_UNITY, |root, _| root.square())))
        };
        checked_root(
            n,
            &Repr::<F>::modulus_limbs(),
            declared,
            Some(Self(F::MULTIPLICATIVE_GENERATOR)),
        )
    }
}

/// The bytes of `to_repr`, in the order that passes the check of a binding.
struct Repr<F> {
    big_endian: bool,
    field: PhantomData<F>,
}

impl<F: PrimeField> Default for Repr<F> {
    fn default() -> Self {
        let order = |big_endian| Self { big_endian, field: PhantomData };
        order(Checked::new(order(false)).is_err())
    }
}

impl<F: PrimeField> FieldBinding for Repr<F> {
    type Element = Ff<F>;

    const BITS: u32 = F::NUM_BITS;
    const IS_COPY: bool = false;

    fn modulus_limbs() -> Vec<u64> {
        let mut limbs = natural(-F::ONE);
        limbs[0] += 1;
        limbs
    }

    #[inline]
    fn write_limbs(&self, element: &Ff<F>, limbs: &mut [u64]) {
        let mut repr = element.0.to_repr();
        if self.big_endian {
            repr.as_mut().reverse();
        }
        for (limb, bytes) in limbs.iter_mut().zip(repr.as_ref().chunks(8)) {
            let mut word = [0; 8];
            word[..bytes.len()].copy_from_slice(bytes);
            *limb = u64::from_le_bytes(word);
        }
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> Ff<F> {
        let mut repr = F::Repr::default();
        for (bytes, limb) in repr.as_mut().chunks_mut(8).zip(limbs) {
            bytes.copy_from_slice(&limb.to_le_bytes()[..bytes.len()]);
        }
        if self.big_endian {
            repr.as_mut().reverse();
        }
        Ff(F::from_repr_vartime(repr).unwrap_or(F::ZERO))
    }
}
