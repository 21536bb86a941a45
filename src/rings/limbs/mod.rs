//! The kernels of other crates' prime fields, whose elements are several words long.

mod codec;
mod hooks;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod vectors;

pub(super) use hooks::LimbHooks;

use crate::algebra::unity::has_order;
use crate::algebra::{ByRef, Ring, RootOfUnity, word};
use alloc::vec::Vec;

/// A prime field whose elements can be copied to and from 64-bit limbs, from low to high.
///
/// The limbs of `x` should hold `ρ·x mod p`, for a constant `ρ` such as Montgomery's radix. That is
/// checked before any kernel is used.
pub(super) trait Limbed: RootOfUnity {
    /// The number of bits of `p`.
    const BITS: u32;
    /// Whether copying the limbs costs much less than a product.
    const IS_PLAIN: bool;
    const WORDS: usize = Self::BITS.div_ceil(64) as usize;

    /// Returns the `WORDS` limbs of `p`.
    fn modulus() -> Vec<u64>;

    /// Fills the first `WORDS` limbs, which are zero. `big_endian` is a guess at a byte order.
    fn write(&self, big_endian: bool, limbs: &mut [u64]);

    /// Undoes `write`. Limbs that are no element may give any.
    fn read(big_endian: bool, limbs: &[u64]) -> Self;
}

/// Returns a root of order exactly `n` in the field of the prime `p`.
///
/// It is the `declared` one if that has the order, or else a power of the declared `generator`. A
/// user may have declared one that is not, so the small integers are tried after it.
pub(super) fn checked_root<R: Ring>(
    n: usize,
    p: &[u64],
    declared: impl FnOnce() -> Option<R>,
    generator: R,
) -> Option<R> {
    let mut cofactor = p.to_vec();
    cofactor[0] -= 1;
    if n == 0 || word::divide_limbs(&mut cofactor, n as u64) != 0 {
        return None;
    }
    let bases = [generator].into_iter().chain((2..1000).map(R::from_int));
    let candidates = declared().into_iter().chain(bases.map(|base| base.power_by_limbs(&cofactor)));
    candidates.into_iter().find(|root| has_order(root, n, |x| !x.is_zero()))
}
