//! Powers of a series.

use super::pivot::Pivot;
use super::terms::{euler_derivative, head, padded, raised, valuation};
use super::{Series, exponential, inverse};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::check_known_ring;
use crate::algebra::factorials::reciprocals;
use crate::algebra::power::try_power;
use crate::algebra::room::{Doubling, check_room_like};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, one_among, widened};
use crate::contexts::in_context;
use crate::convolution::Elements;
use crate::convolution::accurate::careful_product;
use crate::convolution::product_len;
use crate::error::Result;
use alloc::{vec, vec::Vec};

/// The most products that a power takes before a logarithm is cheaper. Timed by the benchmark `pow`.
const POWER_PRODUCTS: u32 = 4;

impl<R: Ring> Series<R> {
    /// Returns `self` to the power `exponent`, to the same precision `n`. `0^0` is 1.
    ///
    /// Over a finite ring in which the lowest term and the integers below `n` are units, the cost
    /// is `O(M(n))` for any exponent. Other rings square repeatedly, in `O(M(n) log exponent)`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive integer
    /// type, and [`Error::TooLarge`](crate::Error::TooLarge) if the coefficients could have too many
    /// bits.
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// assert_eq!(Series::new(vec![0, 1, 1], 6).pow(3)?.coeffs(), [0, 0, 0, 1, 3, 3]);
    /// assert_eq!(Series::new(vec![1i64, 1], 2).pow(1 << 60)?.coeffs(), [1, 1 << 60]);
    /// assert!(Series::new(vec![1i64, 1], 3).pow(1 << 60).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        check_known_ring(&[self.coeffs()])?;
        let f = self.coeffs();
        widened!(|f| pow(f, exponent)).map(Self::of)
    }
}

pub(super) fn pow<R: Ring>(f: &[R], exponent: u64) -> Result<Vec<R>> {
    let (len, one) = (f.len(), one_among(&[f]));
    check_room_like(f, len, Method::Products)?;
    if exponent == 0 {
        return Ok(padded(&[one], len));
    }
    // (x^v·f)^k = x^(v·k)·f^k
    let valuation = valuation(f).unwrap_or(len);
    let shift = usize::try_from(valuation as u128 * u128::from(exponent)).unwrap_or(len);
    if shift >= len {
        return Ok(vec![R::zero(); len]);
    }
    let (f, rest) = (head(&f[valuation..], len - shift), len - shift);
    let like = first_with_modulus(&[f]);
    let takes_logarithm = exponent.ilog2() + exponent.count_ones() - 1 > POWER_PRODUCTS;
    let power = if R::FINITE && takes_logarithm && !(R::CARRIES_MODULUS && like.is_empty()) {
        in_context!(like, |ring, f| by_logarithm(ring, f, exponent, rest).map(|g| ring.export(g)))
    } else {
        None
    };
    let power = power.map_or_else(|| by_squaring(f, exponent, rest), Ok)?;
    Ok(raised(&Elements::among(&[]), power, shift, len))
}

/// Returns `len` terms of `f^exponent` by [`unit_power`], if that applies.
fn by_logarithm<C: Context>(
    ring: &C,
    f: &[C::Term],
    exponent: u64,
    len: usize,
) -> Option<Vec<C::Term>> {
    let (pivot, reciprocals) = (Pivot::new(ring, &f[0])?, reciprocals(ring, len - 1).ok()?);
    let half = ring.integer((exponent / 2) as i64);
    let k = ring.plus(&ring.plus(&half, &half), &ring.integer((exponent % 2) as i64));
    Some(
        ring.scaled(unit_power(ring, f, &pivot, &k, &reciprocals), &ring.power(&f[0], &[exponent])),
    )
}

/// Returns `g = (f/f[0])^k`, which solves `Dg = k·(Df/f)·g`, to one term more than there are
/// `reciprocals`. `pivot` divides by `f[0]`.
pub(super) fn unit_power<C: Context>(
    ring: &C,
    f: &[C::Term],
    pivot: &Pivot<C::Term>,
    k: &C::Term,
    reciprocals: &[C::Term],
) -> Vec<C::Term> {
    let h = inverse::divide(ring, &euler_derivative(ring, f), f, pivot, reciprocals.len() + 1);
    exponential::solve(ring, &ring.scaled(h, k), reciprocals)
}

/// Returns at most `len` terms of `f^exponent`, for an exponent of at least 1.
fn by_squaring<R: Ring>(f: &[R], exponent: u64, len: usize) -> Result<Vec<R>> {
    let product = |a: &[R], b: &[R]| careful_product(a, b, len.min(product_len(a, b)));
    if R::VARIES_IN_SIZE {
        return Doubling::new(&[f], len).power(f.to_vec(), &[exponent], len, product);
    }
    Ok(try_power(&f.to_vec(), &[exponent], |a, b| product(a, b))?.unwrap_or_default())
}
