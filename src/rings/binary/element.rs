//! The element, its operators and its text.

use crate::error::{Error, Result};
use crate::kernels::binary::Word;
use crate::rings::Zn;
use crate::rings::operators::derived_operators;
use bytemuck::{Pod, TransparentWrapper, Zeroable};
use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};
use core::str::FromStr;
use num_traits::{One, Zero};

/// The word of a [`Binary`] field: `u8`, `u16`, `u32`, `u64` or `u128`.
#[allow(private_bounds, reason = "this seals the trait")]
pub trait BinaryWord: Word {}

/// An element of a field of characteristic 2: a polynomial over GF(2) whose term `xⁱ` is bit `i`.
///
/// Bits go in by [`from_bits`](Self::from_bits), and as text in hexadecimal. An integer is a sum of
/// ones, here as in every ring, so `from_int(2)` and the text `2` are zero. The type is
/// [`bytemuck::Pod`], so a slice of words can be cast to elements.
///
/// Products use the CPU's carry-less multiplication, or tables in GF(2^8) and GF(2^16). Their time
/// may depend on the data.
///
/// ```
/// use cyclotome::{Binary8, Ring};
///
/// let product = Binary8::from_bits(0x57) * "0x83".parse::<Binary8>()?;
/// assert_eq!((product.to_bits(), product.to_string().as_str()), (0xc1, "0xc1"));
/// assert_eq!(Binary8::from_int(2), Binary8::from_bits(0));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Pod, Zeroable, TransparentWrapper)]
#[repr(transparent)]
pub struct Binary<W>(pub(super) W);

macro_rules! named {
    ($($name:ident($word:ty): $modulus:literal;)*) => {$(
        impl BinaryWord for $word {}

        #[doc = concat!("The [`Binary`] field modulo ", $modulus, ".")]
        pub type $name = Binary<$word>;
    )*};
}

named! {
    Binary8(u8): "`x⁸ + x⁴ + x³ + x + 1`, as in AES";
    Binary16(u16): "`x¹⁶ + x⁵ + x³ + x² + 1`";
    Binary32(u32): "`x³² + x⁷ + x³ + x² + 1`";
    Binary64(u64): "`x⁶⁴ + x⁴ + x³ + x + 1`";
    Binary128(u128): "`x¹²⁸ + x⁷ + x² + x + 1`, as in GHASH but with `xⁱ` at bit `i`";
}

impl<W: BinaryWord> Binary<W> {
    /// Returns the element with these bits.
    #[must_use]
    #[inline]
    pub const fn from_bits(bits: W) -> Self {
        Self(bits)
    }

    /// Returns the element's bits.
    #[must_use]
    #[inline]
    pub const fn to_bits(self) -> W {
        self.0
    }

    #[inline]
    pub(crate) fn from_low_bits(bits: u128) -> Self {
        Self(W::from_low_bits(bits))
    }
}

#[allow(clippy::suspicious_arithmetic_impl, reason = "sums do not carry")]
impl<W: BinaryWord> Add for Binary<W> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl<W: BinaryWord> Sub for Binary<W> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other)
    }
}

impl<W: BinaryWord> Mul for Binary<W> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(self.0.times(other.0))
    }
}

impl<W: BinaryWord> Neg for Binary<W> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self
    }
}

derived_operators!([W: BinaryWord] Binary<W>);

impl<W: BinaryWord> Zero for Binary<W> {
    #[inline]
    fn zero() -> Self {
        Self::zeroed()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::zeroed()
    }
}

impl<W: BinaryWord> One for Binary<W> {
    #[inline]
    fn one() -> Self {
        Self::from_low_bits(1)
    }
}

/// Writes `0`, `1`, or the bits in hexadecimal after `0x`.
impl<W: BinaryWord> fmt::Display for Binary<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.into() {
            bit @ (0 | 1) => bit.fmt(f),
            bits => f.pad_integral(true, "", &alloc::format!("{bits:#x}")),
        }
    }
}

impl<W: BinaryWord> fmt::Debug for Binary<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads bits in hexadecimal after `0x`, or an integer in decimal, which is 0 or 1 in the field.
impl<W: BinaryWord> FromStr for Binary<W> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some(digits) = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) else {
            return Ok(Self::from_low_bits(text.parse::<Zn<2>>()?.value().into()));
        };
        let fault = |offset: usize, expected| Error::Syntax { position: 2 + offset, expected };
        let mut bits = None;
        for (offset, c) in digits.char_indices() {
            let (digit, high): (u32, u128) =
                (c.to_digit(16).ok_or(fault(offset, "a hexadecimal digit"))?, bits.unwrap_or(0));
            if high >> (W::BITS - 4) != 0 {
                return Err(fault(offset, "no more bits than the field has"));
            }
            bits = Some(high << 4 | u128::from(digit));
        }
        bits.map(Self::from_low_bits).ok_or(fault(0, "a hexadecimal digit"))
    }
}
