//! Powers by repeated squaring, of anything that has a product.

use core::convert::Infallible;

/// Returns `base` to a power that is given as limbs from low to high, or `None` if that is 0.
///
/// Every intermediate value is a lower power of `base`. A square gets the same reference twice.
#[inline]
pub(crate) fn try_power<T: Clone, E>(
    base: &T,
    exponent: &[u64],
    mut product: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let Some(top) = exponent.iter().rposition(|&limb| limb != 0) else { return Ok(None) };
    let mut power = base.clone();
    for bit in (0..64 * top + exponent[top].ilog2() as usize).rev() {
        power = product(&power, &power)?;
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            power = product(&power, base)?;
        }
    }
    Ok(Some(power))
}

/// Like [`try_power`], for a product that cannot fail.
#[inline]
pub(crate) fn power<T: Clone>(
    base: &T,
    exponent: &[u64],
    mut product: impl FnMut(&T, &T) -> T,
) -> Option<T> {
    let Ok(power) = try_power(base, exponent, |a, b| Ok::<T, Infallible>(product(a, b)));
    power
}
