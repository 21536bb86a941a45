//! What a user says of a prime field, so that it runs on the kernels.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::{Add, Mul, Neg, Sub};

/// The conversion between the elements of a prime field and 64-bit limbs, which lets the field use
/// the SIMD kernels.
///
/// The limbs of `x` run from low to high and hold `ρ·x mod p`, for any constant `ρ`. So they may be
/// the plain value or Montgomery form, whichever the type stores, and need not be reduced.
///
/// Your own [`Ring`](crate::Ring) takes a binding through [`Kernels::bound`](crate::Kernels::bound).
/// Another crate's type takes it through [`ForeignField`].
///
/// A binding is checked once against the type's own operators. If it fails, the field runs on those
/// alone, and [`check_binding`](crate::check_binding) says why. Each element that enters a kernel
/// must also come back from its limbs, or the operation panics.
///
/// The kernels make one value with `default()`, which may find facts such as an order of bytes.
/// [`Foreign`](crate::Foreign) makes one for each conversion, so there it should have no fields.
///
/// `docs/adding-a-ring.md` has whole examples.
pub trait FieldBinding: Default + Send + Sync + 'static {
    /// The type of an element.
    type Element;

    /// The exact number of bits of `p`. An element has `BITS.div_ceil(64)` limbs.
    const BITS: u32;

    /// Whether the two conversions only copy. If they multiply, short work stays on the operators.
    const IS_COPY: bool = true;

    /// Returns the limbs of the odd prime `p`. It must never change.
    fn modulus_limbs() -> Vec<u64>;

    /// Writes the limbs of `element` over zeros.
    fn write_limbs(&self, element: &Self::Element, limbs: &mut [u64]);

    /// Returns the element of limbs that are less than `p`.
    fn read_limbs(&self, limbs: &[u64]) -> Self::Element;
}

/// The rest of what [`Foreign`](crate::Foreign) needs to make a ring of another crate's field.
pub trait ForeignField:
    FieldBinding<
    Element: Copy
                 + PartialEq
                 + Debug
                 + Send
                 + Sync
                 + Add<Output = Self::Element>
                 + Sub<Output = Self::Element>
                 + Mul<Output = Self::Element>
                 + Neg<Output = Self::Element>,
>
{
    /// The field's 0.
    const ZERO_ELEMENT: Self::Element;

    /// The field's 1.
    const ONE_ELEMENT: Self::Element;

    /// Returns the inverse, or `None` for zero.
    fn inverse_of(element: &Self::Element) -> Option<Self::Element>;

    /// Returns the other crate's root of unity of order `n`, so that transforms agree with its own.
    ///
    /// It is asked only for a divisor of `p − 1`, and its order is checked. Without it, the root is
    /// `g^((p−1)/n)` for the least integer `g` that gives that order.
    fn declared_root(_n: usize) -> Option<Self::Element> {
        None
    }
}
