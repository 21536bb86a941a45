#![doc = include_str!("../README.md")]

mod binding;

use binding::{Bn256, Repr};
use core::any::TypeId;
use cyclotome::{Domain, Foreign, ForeignField};
use halo2curves::bn256::Fr;
use halo2curves::ff::PrimeField;
use halo2curves::fft::FftGroup;

/// Below this length, preparing a domain costs more than the kernels gain. Timed by the benchmark.
const LEAST_LEN: usize = 1 << 10;

/// Replaces the `2^log_n` coefficients of a polynomial by its values at the powers of `omega`.
///
/// The results are those of [`halo2curves::fft::best_fft`], in natural order and unscaled. Scalars
/// go through the vector kernels. Inputs that they would not speed up are passed to that function:
/// curve points, short slices, fields past 384 bits, and an `omega` whose order is not `2^log_n`.
///
/// # Panics
///
/// Unless `a` has `2^log_n` elements.
pub fn best_fft<Scalar: PrimeField, G: FftGroup<Scalar>>(a: &mut [G], omega: Scalar, log_n: u32) {
    let len = a.len();
    assert!(1usize.checked_shl(log_n) == Some(len), "expected 2^{log_n} values, but found {len}");
    if len < LEAST_LEN || !on_kernels(a, omega) {
        halo2curves::fft::best_fft(a, omega, log_n);
    }
}

/// Transforms `a`, or leaves it as it is and returns `false`.
fn on_kernels<Scalar: PrimeField, G: 'static>(a: &mut [G], omega: Scalar) -> bool {
    match as_scalars::<_, Fr>(&mut [omega]) {
        Some(&mut [omega]) => through::<Bn256, G>(a, omega),
        _ => Scalar::NUM_BITS <= 384 && through::<Repr<Scalar>, G>(a, omega),
    }
}

fn through<B: ForeignField, G: 'static>(a: &mut [G], omega: B::Element) -> bool {
    let Some(scalars) = as_scalars(a).map(Foreign::<B>::from_mut_slice) else { return false };
    Domain::with_root(scalars.len(), Foreign(omega)).and_then(|domain| domain.fft(scalars)).is_ok()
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
    use halo2curves::bn256::{Fq, G1};

    fn check_kernels<F: PrimeField>() {
        for log_n in [1, 4, 7, 10] {
            let root = F::ROOT_OF_UNITY.pow_vartime([1 << (F::S - log_n)]);
            let values = core::iter::successors(Some(-F::ONE), |x| Some(x.cube() + F::ONE));
            let mut ours: Vec<F> = values.take(1 << log_n).collect();
            let mut theirs = ours.clone();
            for omega in [root, root.invert().unwrap(), root.cube()] {
                assert!(on_kernels(&mut ours, omega));
                halo2curves::fft::best_fft(&mut theirs, omega, log_n);
                assert!(ours == theirs, "2^{log_n} values at {omega:?}");
            }
        }
    }

    #[test]
    fn the_kernels_match_at_any_root_of_the_order() {
        check_kernels::<Fr>();
        check_kernels::<halo2curves::bls12381::Fr>();
        check_kernels::<halo2curves::pasta::Fp>();
    }

    #[test]
    fn the_kernels_refuse_points_and_false_roots() {
        assert!(!on_kernels(&mut [G1::generator(); 2], -Fr::one()));
        for omega in [Fr::zero(), Fr::one(), -Fr::one(), Fr::from(7), Fr::ROOT_OF_UNITY] {
            let mut values = [1, 2, 3, 4].map(Fr::from);
            assert!(!on_kernels(&mut values, omega));
            assert_eq!(values, [1, 2, 3, 4].map(Fr::from));
        }
    }

    #[test]
    fn only_the_field_itself_is_viewed_as_scalars() {
        let mut values = [3, 4].map(Fr::from);
        assert_eq!(as_scalars::<_, Fr>(&mut values).unwrap(), [3, 4].map(Fr::from));
        // This has the same size and alignment.
        assert!(as_scalars::<_, Fq>(&mut values).is_none());
    }
}
