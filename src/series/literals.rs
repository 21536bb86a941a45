//! The rings whose series and polynomials take plain integers as scalars.

use crate::algebra::Ring;

/// A ring whose polynomials and series take an `i64` as a scalar, as in `3 * &f`, `&f / 2` or `1 - x`.
///
/// The integer stands for its image under [`Ring::from_int`]. Every ring of this crate has the trait
/// except `i32`, `i64` and `i128`, where a literal is an element already. A ring of your own gains it
/// with `impl IntegerScalars for MyRing {}`.
///
/// An element `c` of the ring may stand on the left too, as in `c * &f`. Rust allows that only type
/// by type, so in generic code, over your own ring, and where `c` is itself a polynomial, write
/// `&f * c`.
///
/// ```
/// use cyclotome::{Fp32, Poly};
///
/// let x = Poly::<Fp32<7>>::x();
/// assert_eq!((3 * &x * &x + (1 - &x) / 2).to_string(), "3x^2 + 3x + 4");
/// assert_eq!(Fp32::new(5) * &x, &x * 12);
/// ```
#[diagnostic::on_unimplemented(
    message = "polynomials and series over `{Self}` do not take plain integers as scalars",
    note = "for your own ring, add `impl cyclotome::IntegerScalars for {Self} {{}}`",
    note = "in generic code, add that bound or use `Ring::from_int`"
)]
pub trait IntegerScalars: Ring {}
