//! ark-ff's extension towers.

use super::traits::{ark_field, degree};
use crate::algebra::{ByCoordinates, Kernels, Module, Ring, Seal};
use crate::rings::planes::{Planar, PlaneHooks, map_planes};
use ark_ff::{CubicExtConfig, CubicExtField, Field, QuadExtConfig, QuadExtField};
use core::convert::identity;

macro_rules! tower {
    ($type:ident<P: $config:ident>) => {
        ark_field!(
            [P: $config] $type<P>, [P::BasePrimeField: Ring],
            prime: P::BasePrimeField,
            degree: degree::<Self>(),
            kernels: Kernels::of::<PlaneHooks>(),
            |x| x, identity::<Self>
        );

        impl<P: $config> Planar for $type<P>
        where
            P::BasePrimeField: Ring,
        {
            type Base = P::BasePrimeField;

            fn coordinates(&self) -> impl Iterator<Item = Self::Base> {
                self.to_base_prime_field_elements()
            }

            fn from_coordinates(coordinates: impl Iterator<Item = Self::Base>) -> Option<Self> {
                Self::from_base_prime_field_elems(coordinates)
            }
        }

        impl<P: $config> Module<P::BasePrimeField, ByCoordinates> for $type<P>
        where
            P::BasePrimeField: Ring,
        {
            #[inline]
            fn scaled_by(&self, factor: &P::BasePrimeField) -> Self {
                self.mul_by_base_prime_field(factor)
            }

            fn map_coordinates(values: &mut [Self], map: &dyn Fn(&mut [P::BasePrimeField]), _: Seal) -> bool {
                map_planes(values, |plane| {
                    map(plane);
                    true
                })
            }
        }
    };
}

tower!(QuadExtField<P: QuadExtConfig>);
tower!(CubicExtField<P: CubicExtConfig>);
