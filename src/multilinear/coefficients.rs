//! From coefficients to values and back: the zeta and Möbius transforms over subsets.

use super::table::Multilinear;
use crate::algebra::entry::check_known_ring;
use crate::algebra::{Facts, Ring, widened};
use crate::error::Result;
use crate::slices::{Own, in_parts};
use crate::threads;
use alloc::vec::Vec;

impl<R: Ring> Multilinear<R> {
    /// Returns the polynomial in which `coeffs[i]` is the coefficient of the product of the
    /// variables whose bits are set in `i`.
    ///
    /// It takes `n·2^(n−1)` sums, in place.
    ///
    /// # Errors
    ///
    /// The errors are those of [`new`](Self::new), and [`Error::Overflow`](crate::Error::Overflow)
    /// if a value does not fit a primitive integer type.
    ///
    /// ```
    /// // 1 + x + 2y + xy
    /// let f = cyclotome::Multilinear::from_coeffs(vec![1, 1, 2, 1])?;
    /// assert_eq!(f.values(), [1, 2, 3, 5]);
    /// assert_eq!(f.to_coeffs()?, [1, 1, 2, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_coeffs(coeffs: Vec<R>) -> Result<Self> {
        Ok(Self { values: transformed::<R, false>(Self::new(coeffs)?.values)? })
    }

    /// Returns the coefficients, in the order that [`from_coeffs`](Self::from_coeffs) takes.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive integer type.
    pub fn to_coeffs(&self) -> Result<Vec<R>> {
        crate::algebra::widening::check_copies::<R>(self.values.len())?;
        transformed::<R, true>(self.values.clone())
    }
}

fn transformed<R: Ring, const INVERSE: bool>(mut values: Vec<R>) -> Result<Vec<R>> {
    check_known_ring(&[&values])?;
    if const { R::WIDENS || R::CARRIES_MODULUS } && !Own::are_plain([&values, &[]], &[]) {
        let values = &values[..];
        return widened!(|values| {
            let mut copy = values.to_vec();
            transform::<_, INVERSE>(&mut copy);
            Ok(copy)
        });
    }
    transform::<R, INVERSE>(&mut values);
    Ok(values)
}

/// Adds each value to those whose indices have its bits, or undoes that.
fn transform<R: Ring, const INVERSE: bool>(values: &mut [R]) {
    /// The halves of a block of this length fill no vector.
    const SHORT: usize = 16;
    /// The length up to which the layers are run one after another.
    const LEAF: usize = 1 << 10;
    let step = if INVERSE { Own::<R>::sub } else { Own::<R>::add };
    if values.len() > LEAF {
        let (bytes, (low, high)) = (size_of_val(values), values.split_at_mut(values.len() / 2));
        threads::join(bytes, || transform::<R, INVERSE>(low), || transform::<R, INVERSE>(high));
        return in_parts(high, |range, part| step(part, &low[range]));
    }
    for half in (0..values.len().ilog2()).map(|bit| 1 << bit) {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            if 2 * half > SHORT {
                step(high, low);
                continue;
            }
            for (b, a) in high.iter_mut().zip(low) {
                *b = if INVERSE { b.clone() - a.clone() } else { b.clone() + a.clone() };
            }
        }
    }
}
