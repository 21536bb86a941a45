//! What ark-poly transforms, as what cyclotome does, in the same memory.

use ark_ff::{FftField, Zero};
use ark_poly::domain::DomainCoeff;
use bytemuck::TransparentWrapper;
use core::ops::{Add, Sub};
use cyclotome::{Ark, Module};

/// Returns the same vector if `T` is `F`.
///
/// `Any` cannot tell, since ark-poly does not ask that `T` be `'static`.
#[expect(unsafe_code)]
pub(crate) fn as_scalars<T, F: FftField>(values: &mut Vec<T>) -> Option<&mut Vec<F>> {
    // SAFETY: Equal ids show that `T` and `F` are the same but for lifetimes. typeid makes that one type
    // on two conditions: `F` is `'static`, which `Field` demands, and so is every other type with its
    // id. The second holds for all of ark-ff's fields, whose only parameters are configurations that
    // must be `'static`. The crate's documentation asks it of a field that is written by hand.
    (typeid::of::<T>() == typeid::of::<F>()).then(|| unsafe { &mut *(&raw mut *values).cast() })
}

/// Any [`DomainCoeff`], such as a curve point, as a [`cyclotome::Module`].
#[derive(Clone, Copy, TransparentWrapper)]
#[repr(transparent)]
pub(crate) struct Coeff<T>(T);

impl<T: Add<Output = T>> Add for Coeff<T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<T: Sub<Output = T>> Sub for Coeff<T> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

/// Marks the module below, which is implemented here since `T` may borrow.
pub(crate) enum ByAssignment {}

impl<F: FftField, T: DomainCoeff<F>> Module<Ark<F>, ByAssignment> for Coeff<T> {
    fn scaled_by(&self, factor: &Ark<F>) -> Self {
        let mut product = self.0;
        // Padding is zero, and a curve takes long to find that its multiples are.
        if !product.is_zero() {
            product *= factor.0;
        }
        Self(product)
    }
}

impl<T: Zero> Zero for Coeff<T> {
    fn zero() -> Self {
        Self(T::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ark_bn254::{Fq, Fr};

    #[test]
    fn only_the_field_itself_is_viewed_as_scalars() {
        let mut values = vec![Fr::from(3)];
        as_scalars::<_, Fr>(&mut values).unwrap().push(Fr::from(4));
        assert_eq!(values, [3, 4].map(Fr::from));
        // These have the same size and alignment.
        assert!(as_scalars::<_, Fq>(&mut values).is_none());
        assert!(as_scalars::<_, Fr>(&mut vec![Coeff(Fr::from(3))]).is_none());
    }
}
