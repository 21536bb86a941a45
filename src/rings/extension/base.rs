//! What an extension is built from.

use crate::algebra::{FiniteField, RootOfUnity, Seal};
use crate::num::word;
use crate::rings::{Fp32, Fp64};
use bytemuck::{TransparentWrapper, cast_slice_mut};
use core::fmt::Display;
use core::hash::Hash;

/// [`Fp32`] and [`Fp64`], the fields that an [`Extension`](super::Extension) can extend. The trait
/// is sealed.
#[expect(private_bounds, reason = "it seals the trait")]
pub trait WordField: FiniteField + RootOfUnity + Copy + Eq + Hash + Display + Words {}

/// Seals [`WordField`]. For a prime below `2^31`, all of it is free of branches and of products
/// wider than 64 bits, so that the compiler can put it on vectors.
pub(crate) trait Words: Sized {
    const PRIME: u64;
    const UNITS: [Self; 2];

    fn from_word(word: u64) -> Self;

    fn to_word(self) -> u64;

    fn bytes_mut(elements: &mut [Self]) -> &mut [u8];

    /// Returns the form that the second operand of `dot` takes.
    fn prepared(self) -> Self;

    fn dot<const N: usize>(x: [Self; N], prepared: [Self; N]) -> Self;

    /// Returns `self + n·x`, for an `n` that the compiler knows.
    fn plus_multiple(self, n: i64, x: Self) -> Self;
}

impl<const P: u32> Fp32<P> {
    const IS_NARROW: bool = P % 2 == 1 && P >> 31 == 0;

    /// x < p·2^32 -> x/2^32, by Montgomery reduction.
    #[inline(always)]
    fn over_radix(x: u64) -> Self {
        let multiple = (x as u32).wrapping_mul(const { word::invert_odd(P as u64 | 1) as u32 });
        let rest = (x.wrapping_sub(u64::from(multiple) * u64::from(P)) >> 32) as u32;
        Self::reduced(rest.min(rest.wrapping_add(P)).into())
    }
}

impl<const P: u32> WordField for Fp32<P> {}

impl<const P: u32> Words for Fp32<P> {
    const PRIME: u64 = P as u64;
    const UNITS: [Self; 2] = [Self::new(0), Self::new(1)];

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        Self::reduced(word % Self::PRIME)
    }

    #[inline(always)]
    fn to_word(self) -> u64 {
        self.value().into()
    }

    #[inline(always)]
    fn bytes_mut(elements: &mut [Self]) -> &mut [u8] {
        cast_slice_mut(Self::peel_slice_mut(elements))
    }

    #[inline(always)]
    fn prepared(self) -> Self {
        let square = const { ((1 << 64) % P as u128) as u64 };
        if P == (1 << 31) - 1 {
            return self + self;
        }
        if Self::IS_NARROW { Self::over_radix(u64::from(self.value()) * square) } else { self }
    }

    #[inline(always)]
    fn dot<const N: usize>(x: [Self; N], prepared: [Self; N]) -> Self {
        let mut total = Self::new(0);
        if !Self::IS_NARROW {
            return (0..N).fold(total, |sum, i| sum + x[i] * prepared[i]);
        }
        // Four products are below 2p·2^32.
        let mut sum = 0;
        for i in 0..N {
            sum += u64::from(x[i].value()) * u64::from(prepared[i].value());
            if i % 4 == 3 || i + 1 == N {
                let high = (sum >> 32) as u32;
                let lowered =
                    u64::from(high.min(high.wrapping_sub(P))) << 32 | u64::from(sum as u32);
                let part = Self::over_radix(if i % 4 > 1 { lowered } else { sum });
                (total, sum) = (if i < 4 { part } else { total + part }, 0);
            }
        }
        total
    }

    #[inline(always)]
    fn plus_multiple(self, n: i64, x: Self) -> Self {
        let factor = n.unsigned_abs() % Self::PRIME;
        let multiple = match factor {
            0 => return self,
            1 => x,
            2 => x + x,
            3 => x + x + x,
            _ if Self::IS_NARROW => {
                Self::over_radix(u64::from(x.value()) * ((factor << 32) % Self::PRIME))
            }
            _ => x * Self::reduced(factor),
        };
        if n < 0 { self - multiple } else { self + multiple }
    }
}

impl<const P: u64> WordField for Fp64<P> {}

impl<const P: u64> Words for Fp64<P> {
    const PRIME: u64 = P;
    const UNITS: [Self; 2] = [Self::new(0), Self::new(1)];

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        Self::new(word)
    }

    #[inline(always)]
    fn to_word(self) -> u64 {
        self.value()
    }

    #[inline(always)]
    fn bytes_mut(elements: &mut [Self]) -> &mut [u8] {
        cast_slice_mut(Self::peel_slice_mut(elements))
    }

    #[inline(always)]
    fn prepared(self) -> Self {
        self
    }

    #[inline(always)]
    fn dot<const N: usize>(x: [Self; N], prepared: [Self; N]) -> Self {
        if N == 1 {
            return x[0] * prepared[0];
        }
        let pairs = (0..N).map(|i| (x[i].value(), prepared[i].value()));
        if P != word::GOLDILOCKS {
            return Self::reduced(const { word::Reducer::new(P) }.sum_of_products(0, pairs));
        }
        let (low, top) = word::wide_sum(0, pairs);
        Self::reduced(word::reduce_goldilocks(low, top))
    }

    #[inline(always)]
    fn plus_multiple(self, n: i64, x: Self) -> Self {
        let multiple = match n.unsigned_abs() {
            0 => return self,
            1 => x,
            factor => x * Self::new(factor),
        };
        if n < 0 { self - multiple } else { self + multiple }
    }
}

/// An irreducible polynomial of degree `D`, whose root `u` generates an [`Extension`](super::Extension).
///
/// ```
/// use cyclotome::{Extension, ExtensionModulus, Fp32};
///
/// /// u² = 2.
/// struct RootOfTwo;
///
/// impl ExtensionModulus<2> for RootOfTwo {
///     type Base = Fp32<13>;
///     const TAIL: [i64; 2] = [2, 0];
/// }
///
/// let x = Extension::<RootOfTwo, 2>::new([3, 4].map(Fp32::new));
/// assert_eq!((x.norm().value(), x.trace().value()), (3, 6));
/// ```
pub trait ExtensionModulus<const D: usize>: 'static {
    /// The prime field.
    type Base: WordField;

    /// The coordinates of `u^D`, from that of 1 up. If `x^D − Σ TAIL[i]·x^i` has a factor, then
    /// inverses, norms, traces, roots and [`Domain::new`](crate::Domain::new) panic, as they do for
    /// any type whose definition is wrong.
    const TAIL: [i64; D];

    /// The coordinates of a root of unity whose order is the largest power of two, to agree with
    /// another library. Its powers must include the prime field's own such roots. By default the
    /// crate finds one. A wrong one panics at its first use.
    const TWO_ADIC_ROOT: Option<[u64; D]> = None;

    /// Returns the product of `y` with each element of the basis. `plus_multiple(a, n, b)` is
    /// `a + n·b`, for an `n` that is not 0, and with zero for a missing `a`.
    #[doc(hidden)]
    #[inline(always)]
    fn multiples<T: Copy>(
        y: [T; D],
        zero: T,
        plus_multiple: impl Fn(Option<T>, i64, T) -> T,
        _: Seal,
    ) -> [[T; D]; D] {
        let mut rows = [y; D];
        for i in 1..D {
            let last = rows[i - 1];
            for k in 0..D {
                let below = if k == 0 { None } else { Some(last[k - 1]) };
                rows[i][k] = match Self::TAIL[k] {
                    0 => below.unwrap_or(zero),
                    n => plus_multiple(below, n, last[D - 1]),
                };
            }
        }
        rows
    }
}

/// Returns the product of `y` with each element of the basis.
#[inline(always)]
pub(super) fn multiples<M: ExtensionModulus<D>, const D: usize>(
    y: [M::Base; D],
) -> [[M::Base; D]; D] {
    let zero = M::Base::UNITS[0];
    M::multiples(
        y,
        zero,
        #[inline(always)]
        |a, n, b| a.unwrap_or(zero).plus_multiple(n, b),
        Seal(()),
    )
}
