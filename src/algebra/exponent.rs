//! Exponents of any size.

use alloc::vec::Vec;

/// A natural number that serves as an exponent: a `u64`, a `BigUint` with the feature `bigint`, or
/// 64-bit limbs from low to high in an array, a slice or a `Vec`. All but `u64` may be borrowed.
///
/// `u64` is the only machine integer here, so that a literal needs no suffix. The trait is sealed.
///
/// ```
/// use cyclotome::{Divisor, Fp32, Poly};
///
/// // x has the order 7, and 2^128 ≡ 4 modulo 7.
/// let modulus = Divisor::new(Poly::<Fp32<2>>::from_ints([1, 1, 0, 1]))?;
/// assert_eq!(modulus.pow_mod(&Poly::x(), [0, 0, 1]), modulus.pow_mod(&Poly::x(), 4));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `cyclotome::Exponent`",
    note = "it takes a `u64`, a `BigUint` with the feature `bigint`, or limbs from low to high such as `&[u64]`",
    note = "convert a shorter integer with `u64::from`, a `u128` with `BigUint::from`, and a `BigInt` with `to_biguint`"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Exponent: ExponentLimbs {}

/// Seals [`Exponent`].
pub(crate) trait ExponentLimbs {
    /// Returns the limbs from low to high. There may be zeros at the top.
    fn exponent_limbs(&self) -> impl AsRef<[u64]>;
}

macro_rules! exponents {
    ($([$($generics:tt)*] $type:ty: |$n:ident| $limbs:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Exponent for $type {}

        impl<$($generics)*> ExponentLimbs for $type {
            #[inline]
            fn exponent_limbs(&self) -> impl AsRef<[u64]> {
                let $n = self;
                $limbs
            }
        }
    )*};
}

exponents! {
    [] u64: |n| [*n];
    [] &[u64]: |limbs| limbs;
    [] Vec<u64>: |limbs| limbs;
    [] &Vec<u64>: |limbs| limbs;
    [const N: usize] [u64; N]: |limbs| limbs;
    [const N: usize] &[u64; N]: |limbs| limbs;
}

#[cfg(feature = "bigint")]
exponents! {
    [] num_bigint::BigUint: |n| n.to_u64_digits();
    [] &num_bigint::BigUint: |n| n.to_u64_digits();
}
