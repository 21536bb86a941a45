//! Arithmetic on whole slices, in place and with SIMD instructions, which need no compiler flag.
//!
//! The target lies in a ring `E`. An operand of type `R` lies in `E` too, or in a ring that `E`
//! extends, such as its prime field. Long slices are shared between threads with the feature `parallel`.
//!
//! ```
//! # #[cfg(feature = "extensions")] {
//! use cyclotome::{KoalaBear, KoalaBear4, slices};
//!
//! let (a, b) = ([1, 2, 3].map(KoalaBear::new), [4, 5, 6].map(KoalaBear::new));
//! let alpha = KoalaBear4::new([0, 1, 0, 0].map(KoalaBear::new));
//!
//! // The constraint α·a·b − a, on every row.
//! let mut rows = [KoalaBear4::default(); 3];
//! slices::add_scaled(&mut rows, &a, &alpha)?;
//! slices::mul(&mut rows, &b)?;
//! slices::sub(&mut rows, &a)?;
//! assert_eq!(rows[2], alpha * KoalaBear::new(18) - KoalaBear::new(3));
//! # }
//! # Ok::<(), cyclotome::Error>(())
//! ```
//!
//! # Errors
//!
//! Each function gives [`Error::LengthMismatch`] if its slices differ in length, and [`Error::Overflow`]
//! if a result does not fit a primitive integer type. The target is then unchanged.

mod entry;
mod packed;

pub(crate) use entry::{PART, checked, in_parts, tabulated};
pub(crate) use packed::{Own, Packed};

use crate::algebra::room::try_pad;
use crate::algebra::{ByRef, Facts, Module, Ring};
use crate::error::{Error, Result, check_len};
use crate::threads;
use alloc::vec::Vec;
use core::slice::{from_mut, from_ref};

macro_rules! termwise {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        ///
        /// # Errors
        ///
        /// See [the module](self#errors).
        pub fn $name<R: Ring, E: Ring + Module<R, Via>, Via>(target: &mut [E], x: &[R]) -> Result<()> {
            check_len(target.len(), x.len())?;
            let none: &[E] = &[];
            checked!(|target, none, x| in_parts(target, |range, part| {
                Packed::<R, E, Via>::$name(part, &x[range]);
            }))
        }
    )*};
}

termwise! {
    /// Adds `x[i]` to each `target[i]`.
    add
    /// Subtracts `x[i]` from each `target[i]`.
    sub
    /// Multiplies each `target[i]` by `x[i]`.
    mul
}

/// Adds `constant` to each `target[i]`.
///
/// # Errors
///
/// See [the module](self#errors).
pub fn add_constant<R: Ring, E: Ring + Module<R, Via>, Via>(
    target: &mut [E],
    constant: &R,
) -> Result<()> {
    let (none, constant): (&[E], _) = (&[], from_ref(constant));
    checked!(|target, none, constant| in_parts(target, |_, part| {
        Own::add_constant(part, &Packed::<R, E, Via>::embed(&constant[0]));
    }))
}

/// Multiplies each `target[i]` by `factor`.
///
/// # Errors
///
/// See [the module](self#errors).
pub fn scale<R: Ring, E: Ring + Module<R, Via>, Via>(target: &mut [E], factor: &R) -> Result<()> {
    let (none, factor): (&[E], _) = (&[], from_ref(factor));
    checked!(|target, none, factor| in_parts(target, |_, part| {
        Packed::<R, E, Via>::scale(part, &factor[0]);
    }))
}

/// Adds `factor·x[i]` to each `target[i]`.
///
/// # Errors
///
/// See [the module](self#errors).
#[doc(alias = "axpy")]
pub fn add_scaled<R: Ring, E: Ring + Module<R, Via>, Via>(
    target: &mut [E],
    x: &[R],
    factor: &E,
) -> Result<()> {
    check_len(target.len(), x.len())?;
    let factor = from_ref(factor);
    checked!(|target, factor, x| in_parts(target, |range, part| {
        Packed::<R, E, Via>::add_scaled(part, &x[range], &factor[0]);
    }))
}

/// Adds `x[i]·y[i]` to each `target[i]`.
///
/// # Errors
///
/// See [the module](self#errors).
pub fn add_product<R: Ring, E: Ring + Module<R, Via>, Via>(
    target: &mut [E],
    x: &[E],
    y: &[R],
) -> Result<()> {
    check_len(target.len(), x.len())?;
    check_len(target.len(), y.len())?;
    checked!(|target, x, y| in_parts(target, |range, part| {
        Packed::<R, E, Via>::add_product(part, &x[range.clone()], &y[range]);
    }))
}

/// Returns the dot product `Σ x[i]·y[i]`, with delayed reduction.
///
/// # Errors
///
/// See [the module](self#errors).
pub fn dot<R: Ring, E: Ring + Module<R, Via>, Via>(x: &[E], y: &[R]) -> Result<E> {
    check_len(x.len(), y.len())?;
    let mut sum = E::zero();
    let target = from_mut(&mut sum);
    checked!(|target, x, y| threads::map_in_order(
        size_of_val(x),
        x.chunks(PART).zip(y.chunks(PART)),
        |(x, y)| Packed::<R, E, Via>::dot(x, y),
        |part| target[0] = target[0].plus(&part),
    ))?;
    Ok(sum)
}

/// Returns the linear combination of the columns of a row-major matrix, which has a column for each
/// weight. For a random combination, the weights are the [`powers`] of a challenge.
///
/// # Errors
///
/// [`Error::ZeroLength`] for no weights, [`Error::NotDivisible`] unless the matrix has whole rows, and
/// [`Error::Overflow`].
///
/// ```
/// use cyclotome::slices::{combine_columns, powers};
///
/// assert_eq!(combine_columns(&[1, 2, 3, 4, 5, 6], &powers(&10, 3)?)?, [321, 654]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn combine_columns<R: Ring, E: Ring + Module<R, Via>, Via>(
    matrix: &[R],
    weights: &[E],
) -> Result<Vec<E>> {
    let rows = matrix.len().checked_div(weights.len()).ok_or(Error::ZeroLength)?;
    if rows * weights.len() != matrix.len() {
        return Err(Error::NotDivisible { len: matrix.len(), divisor: weights.len() });
    }
    tabulated!(rows, |weights, matrix| {
        let width = weights.len();
        filled(matrix.len() / width, size_of::<E>() + width * size_of::<R>(), &|start, part| {
            let rows = &matrix[start * width..][..part.len() * width];
            Packed::<R, E, Via>::combine_columns(part, rows, weights);
        })
    })
}

/// Returns the first `len` powers of `x`, from 1 on.
///
/// # Errors
///
/// [`Error::TooLarge`] beyond [`MAX_LEN`](crate::MAX_LEN), and [`Error::Overflow`].
pub fn powers<R: Ring>(x: &R, len: usize) -> Result<Vec<R>> {
    use crate::algebra::{entry::check_known_ring, room, size::Method, slices, widened};
    let x = from_ref(x);
    crate::error::check_limit(len as u128)?;
    check_known_ring(&[x])?;
    room::check_room_like(x, len, Method::Steps)?;
    if R::VARIES_IN_SIZE {
        room::size_of_sum(x).power(len as f64).check(len, Method::Steps)?;
    }
    widened!(|x| Ok(slices::powers(&x[0].power(0), &x[0], len)))
}

/// Returns `len` values, each piece of which `fill(start, piece)` overwrites. A piece costs as much as
/// `weight` bytes for each of its values.
pub(crate) fn filled<E: Ring>(
    len: usize,
    weight: usize,
    fill: &(dyn Fn(usize, &mut [E]) + Sync),
) -> Vec<E> {
    /// So many values are still in the first cache when they are overwritten.
    const PIECE: usize = 512;
    let mut values = Vec::with_capacity(len);
    if threads::forks(len.saturating_mul(weight)) {
        threads::resize(&mut values, len, E::zero());
        threads::in_parts(&mut values, weight, fill);
    }
    for start in (values.len()..len).step_by(PIECE) {
        let end = len.min(start + PIECE);
        values.resize_with(end, E::zero);
        fill(start, &mut values[start..]);
    }
    values
}

/// Returns `len` zeros with the run-time modulus of `like`.
pub(crate) fn zeros<E: Ring>(len: usize, like: &[E]) -> Result<Vec<E>> {
    let mut zeros = Vec::new();
    try_pad(&mut zeros, len, like).map(|()| zeros)
}
