//! The type `Multilinear`.

use crate::algebra::Ring;
use crate::algebra::carried::share_modulus;
use crate::algebra::entry::check_one_ring;
use crate::error::{Error, Result, check_limit};
use alloc::vec::Vec;

/// A polynomial of degree at most 1 in each of `n` variables, stored as its `2^n` values on the
/// hypercube `{0, 1}^n`: a multilinear extension (MLE).
///
/// Variable `k` is bit `k` of the index, as in ark-poly. Plonky3 numbers them the other way, so
/// reverse its points. For arithmetic on the values, see [`slices`](crate::slices).
///
/// ```
/// use cyclotome::{BabyBear, Multilinear};
///
/// let mut f = Multilinear::new([1, 2, 3, 5].map(BabyBear::new).to_vec())?;
/// assert_eq!(f.evaluate(&[2, 3].map(BabyBear::new))?, BabyBear::new(15));
///
/// f.bind_first(&BabyBear::new(2))?;
/// assert_eq!(f.values(), [3, 7].map(BabyBear::new));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("mle", "multilinear_extension"))]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multilinear<R> {
    /// A power of two of them.
    pub(super) values: Vec<R>,
}

impl<R: Ring> Multilinear<R> {
    /// Returns the polynomial with these values on the hypercube.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless the number of values is a power of two.
    pub fn new(mut values: Vec<R>) -> Result<Self> {
        if !values.len().is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len: values.len() });
        }
        check_one_ring(&[&values])?;
        share_modulus(&mut values, &[]);
        Ok(Self { values })
    }
}

impl<R> Multilinear<R> {
    /// Returns the number of variables, `n`.
    #[must_use]
    pub fn num_variables(&self) -> usize {
        self.values.len().ilog2() as usize
    }

    /// Returns the `2^n` values.
    #[must_use]
    pub fn values(&self) -> &[R] {
        &self.values
    }

    /// Returns the values, to be changed in place.
    #[must_use]
    pub fn values_mut(&mut self) -> &mut [R] {
        &mut self.values
    }

    /// Returns the values without a copy.
    #[must_use]
    pub fn into_values(self) -> Vec<R> {
        self.values
    }
}

impl<R> AsRef<[R]> for Multilinear<R> {
    fn as_ref(&self) -> &[R] {
        &self.values
    }
}

/// # Panics
///
/// If the index is beyond the last value.
impl<R> core::ops::Index<usize> for Multilinear<R> {
    type Output = R;

    fn index(&self, index: usize) -> &R {
        &self.values[index]
    }
}

/// Returns `2^variables`, if a table may be so long.
pub(crate) fn hypercube_len(variables: usize) -> Result<usize> {
    check_limit(if variables < 128 { 1 << variables } else { u128::MAX })
}

pub(super) fn check_variables(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::VariableMismatch { expected, found }) }
}
