//! Many inverses for the price of one.

use super::{Facts, Ring, one_among, slices};
use crate::error::{Error, Result};
use alloc::vec::Vec;

/// Replaces every element by its inverse.
///
/// Montgomery's trick takes one inversion and three products an element. Floats are inverted one
/// by one, since a long product would overflow.
///
/// # Errors
///
/// [`Error::NotInvertible`] with the index of the first element that is not a unit. The slice is
/// then unchanged.
///
/// ```
/// use cyclotome::{Fp32, batch_invert};
///
/// let mut values = [2, 3, 4].map(Fp32::<97>::new);
/// batch_invert(&mut values)?;
/// assert_eq!(values, [49, 65, 73].map(Fp32::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub fn batch_invert<R: Ring>(values: &mut [R]) -> Result<()> {
    let one = one_among(&[values]);
    if R::FINITE && invert_by_halves(values, &one) {
        return Ok(());
    }
    let inverses = values.iter().enumerate().map(|(index, value)| {
        (value.clone() * one.clone()).try_invert().ok_or(Error::NotInvertible { index })
    });
    let mut inverses = inverses.collect::<Result<Vec<R>>>()?;
    values.swap_with_slice(&mut inverses);
    Ok(())
}

/// Inverts the products `low[i]·high[i]`, from which `1/low = high/product` and the reverse.
/// Returns `false`, having changed nothing, if an element is not a unit.
fn invert_by_halves<R: Ring>(values: &mut [R], one: &R) -> bool {
    if let [value] = values {
        let inverse = (value.clone() * one.clone()).try_invert();
        return inverse.map(|inverse| *value = inverse).is_some();
    }
    let half = values.len() / 2;
    let (low, high) = values.split_at_mut(half);
    // With an odd count, the last of `high` has no partner and passes through.
    let mut products = high.to_vec();
    slices::mul(&mut products, low);
    if half > 0 && !invert_by_halves(&mut products, one) {
        return false;
    }
    low.swap_with_slice(&mut high[..half]);
    slices::mul(low, &products);
    slices::mul(&mut high[..half], &products);
    high[half..].swap_with_slice(&mut products[half..]);
    true
}
