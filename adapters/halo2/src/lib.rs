#![doc = include_str!("../README.md")]

mod binding;

use binding::Repr;
use core::any::TypeId;
use cyclotome::{Domain, Foreign};
use halo2curves::ff::PrimeField;
use halo2curves::fft::FftGroup;

/// The least length at which the kernels repay the check of the root and the search for its tables.
/// Timed by the benchmark `best_fft`.
const LEAST_LEN: usize = 1 << 8;

/// Replaces the `2^log_n` coefficients of a polynomial by its values at the powers of `omega`.
///
/// The results are those of [`halo2curves::fft::best_fft`], in natural order and unscaled. Scalars
/// go through the vector kernels. That function keeps what they would not speed up: curve points,
/// short slices, fields past 384 bits, and an `omega` whose order is not `2^log_n`.
///
/// # Panics
///
/// Unless `a` has `2^log_n` elements.
pub fn best_fft<Scalar: PrimeField, G: FftGroup<Scalar>>(a: &mut [G], omega: Scalar, log_n: u32) {
    let len = a.len();
    assert!(1usize.checked_shl(log_n) == Some(len), "expected 2^{log_n} values, but found {len}");
    if len >= LEAST_LEN
        && Scalar::NUM_BITS <= 384
        && let Some(scalars) = as_scalars(a)
        && let Ok(domain) = Domain::with_root(len, Foreign::<Repr<Scalar>>(omega))
    {
        domain.fft(Foreign::from_mut_slice(scalars)).expect("there is a value for each point");
    } else {
        halo2curves::fft::best_fft(a, omega, log_n);
    }
}

/// Returns the same slice if `G` is `Scalar`.
#[expect(unsafe_code)]
fn as_scalars<G: 'static, Scalar: 'static>(values: &mut [G]) -> Option<&mut [Scalar]> {
    let is_same = TypeId::of::<G>() == TypeId::of::<Scalar>();
    // SAFETY: The two types are one.
    is_same.then(|| unsafe { &mut *(&raw mut *values as *mut [Scalar]) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use halo2curves::bn256::{Fq, Fr};

    #[test]
    fn only_the_field_itself_is_viewed_as_scalars() {
        let mut values = [3, 4].map(Fr::from);
        assert_eq!(as_scalars::<_, Fr>(&mut values).unwrap(), [3, 4].map(Fr::from));
        // This has the same size and alignment.
        assert!(as_scalars::<_, Fq>(&mut values).is_none());
    }
}
