//! ark-ff's fields.

mod extension;
mod prime;
mod wrapper;

pub use wrapper::Ark;

use super::limbs::checked_root;
use crate::algebra::sqrt::tonelli_shanks;
use crate::algebra::word::divide_limbs;
use alloc::{vec, vec::Vec};
use ark_ff::{FftField, Field};

/// Implements this crate's traits, other than for `KERNELS`, on one of ark-ff's field types.
macro_rules! ark_field {
    ([$($generics:tt)*] $type:ty, [$($bounds:tt)*], degree: $degree:expr, kernels: $kernels:expr, |$x:ident| $inner:expr, $outer:expr) => {
        impl<$($generics)*> $crate::Ring for $type where $($bounds)* {
            const NATURE: $crate::Nature<Self> = {
                let nature = $crate::Nature::FINITE.fixed_by_type().of_characteristic(|| {
                    Some($crate::FiniteField::prime_limbs(&Self::default()))
                });
                if size_of::<Self>() > 8 || $degree > 1 { nature.dear() } else { nature }
            };
            const KERNELS: $crate::Kernels<Self> = $kernels;

            fn try_invert(&self) -> Option<Self> {
                let $x = *self;
                ark_ff::Field::inverse(&$inner).map($outer)
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Some(n.into()).map($outer).unwrap_or_default()
            }

            fn try_sqrt(&self) -> Option<Self> {
                let $x = *self;
                super::square_root($inner).map($outer)
            }
        }

        impl<$($generics)*> $crate::Field for $type where $($bounds)* {}

        impl<$($generics)*> $crate::FiniteField for $type where $($bounds)* {
            const PRIME_DEGREE: usize = $degree;

            fn prime_limbs(&self) -> alloc::vec::Vec<u64> {
                let $x = *self;
                super::characteristic_of($inner)
            }
        }

        impl<$($generics)*> $crate::RootOfUnity for $type where $($bounds)* {
            fn root_of_unity(n: usize) -> Option<Self> {
                super::root_of_unity(n).map($outer)
            }
        }
    };
}

use ark_field;

/// Returns the limbs of the characteristic, without zeros at the top.
fn characteristic_of<F: Field>(_: F) -> Vec<u64> {
    let limbs = F::characteristic();
    limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)].to_vec()
}

/// Returns a root from the prime field. It is ark-ff's own wherever that has the right order.
fn root_of_unity<F: Field>(n: usize) -> Option<F> {
    let declared = || {
        (n as u64)
            .checked_next_power_of_two()
            .and_then(|_| FftField::get_root_of_unity(n as u64))
            .map(Ark)
    };
    let root = checked_root(n, F::characteristic(), declared, Ark(F::BasePrimeField::GENERATOR))?;
    Some(F::from_base_prime_field(root.0))
}

/// Returns the smaller square root. ark-ff's own is missing for some extensions, and may never end
/// if the declared generator is a square.
fn square_root<F: Field>(a: F) -> Option<F> {
    let mut half = (0..F::extension_degree())
        .fold(vec![1], |size, _| limb_product(&size, F::characteristic()));
    divide_limbs(&mut half, 2);
    // Half of all elements are not squares, so a few scattered ones include one.
    let scattered = (1..256u64).filter_map(|k| {
        let coordinate = |i: u64| ((k + (i << 8)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 33).into();
        F::from_base_prime_field_elems((0..F::extension_degree()).map(coordinate))
    });
    let non_square = scattered.into_iter().find(|x| x.pow(&half) == -F::ONE)?;
    let (mut odd, mut twos) = (half, 1);
    while odd[0] % 2 == 0 {
        divide_limbs(&mut odd, 2);
        twos += 1;
    }
    let root = non_square.pow(&odd);
    divide_limbs(&mut odd, 2);
    tonelli_shanks(&Ark(a), &odd, twos, Ark(root)).map(|Ark(root)| root.min(-root))
}

fn limb_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for (i, &x) in a.iter().enumerate() {
        let mut carry = 0;
        for (limb, &y) in product[i..].iter_mut().zip(b) {
            *limb = ark_ff::biginteger::arithmetic::mac_with_carry(*limb, x, y, &mut carry);
        }
        product[i + b.len()] = carry;
    }
    product
}
