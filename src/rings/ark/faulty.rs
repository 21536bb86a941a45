//! The primes for which ark-ff 0.6's `SmallFp` multiplies wrongly.
//!
//! Its Montgomery reduction has two faults. In 8 and 16 bits it does not cut its multiplier to the
//! length of the prime. In 32 bits a sum overflows if the prime exceeds about `0.618·2^32`.
//! Mersenne primes take another method. A trial would miss rare overflows, and panic on the others
//! in a debug build, so the prime alone decides.

use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::error::or_panic;
use ark_ff::PrimeField;

/// Tells whether the length of the prime admits a fault. Only `SmallFp` takes less than a limb.
pub(super) const fn may_be_faulty<F: PrimeField>() -> bool {
    size_of::<F>() <= 4 && matches!(F::MODULUS_BIT_SIZE, 2..=7 | 9..=15 | 32)
}

/// Decides for a field that [`may_be_faulty`].
#[inline]
pub(super) fn is_faulty<F: PrimeField>() -> bool {
    let p = F::characteristic()[0];
    if F::MODULUS_BIT_SIZE < 32 {
        return !(p + 1).is_power_of_two();
    }
    ((p - 1) * (p - 1)).checked_add(u64::from(u32::MAX) * p).is_none()
}

/// Panics over a faulty field.
#[inline(always)]
pub(super) fn refuse<R: Ring>() {
    or_panic(check_arithmetic::<R>());
}
