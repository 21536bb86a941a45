//! Batch inversion, on a user's elements.

use super::in_context;
use crate::algebra::entry::check_known_ring;
use crate::algebra::widening::{narrow, widen};
use crate::algebra::{Facts, Ring, invert_each, quotient_of, slices};
use crate::convolution::Elements;
use crate::error::{Error, Result};
use alloc::vec::Vec;

/// Replaces every element by its inverse.
///
/// This is batch inversion by Montgomery's trick, which takes one inversion in all and three
/// products for each element. Floats are inverted one by one, since a long product would overflow.
///
/// # Errors
///
/// [`Error::NotInvertible`] with the index of the first element that is not a unit, and
/// [`Error::Overflow`] if an inverse does not fit its machine integers. The slice is then unchanged.
///
/// ```
/// use cyclotome::{Fp32, batch_invert};
///
/// let mut values = [2, 3, 4].map(Fp32::<97>::new);
/// batch_invert(&mut values)?;
/// assert_eq!(values, [49, 65, 73].map(Fp32::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("batch_inverse", "batch_inversion"))]
pub fn batch_invert<R: Ring>(values: &mut [R]) -> Result<()> {
    let like = check_known_ring(&[values])?;
    let mut inverses = if R::WIDENS {
        let mut wide = widen(values);
        batch_invert(&mut wide)?;
        narrow(&wide)?
    } else if R::CARRIES_MODULUS {
        let values = &*values;
        in_context!(like, |ring, values| {
            let mut terms = values.to_vec();
            invert_each(ring, &mut terms).map(|()| ring.export(terms))
        })?
    } else {
        return invert_each(&Elements::among(&[]), values);
    };
    values.swap_with_slice(&mut inverses);
    Ok(())
}

/// Returns each `values[i]/divisors[i]` as [`quotient_of`] does, with one inversion for them all.
pub(crate) fn divide_each<R: Ring>(values: &[R], mut divisors: Vec<R>) -> Result<Vec<R>> {
    if R::DIVIDES {
        let pairs = values.iter().zip(&divisors).enumerate();
        return pairs
            .map(|(index, (a, b))| quotient_of(a, b).ok_or(Error::NotInvertible { index }))
            .collect();
    }
    batch_invert(&mut divisors)?;
    slices::mul(&mut divisors, values);
    Ok(divisors)
}
