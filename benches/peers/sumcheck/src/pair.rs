//! One extension, as cyclotome and Plonky3 each have it.

use crate::Source;
use cyclotome::{Extension, ExtensionModulus, Ring};
use p3_field::{ExtensionField, PackedFieldExtension, PackedValue, PrimeField64};
use rand::RngExt;
use std::marker::PhantomData;

/// Our extension by `M`, and Plonky3's `E` over `F`.
pub struct Pair<M, const D: usize, F, E>(pub &'static str, PhantomData<(M, F, E)>);

impl<M: ExtensionModulus<D>, const D: usize, F: PrimeField64, E: ExtensionField<F>>
    Pair<M, D, F, E>
{
    pub fn new(name: &'static str) -> Self {
        Self(name, PhantomData)
    }

    pub fn our_scalar(x: &F) -> M::Base {
        let word = x.as_canonical_u64();
        let half = M::Base::from_int((word >> 1) as i64);
        half + half + M::Base::from_int((word & 1) as i64)
    }

    pub fn ours(theirs: &[E]) -> Vec<Extension<M, D>> {
        let coordinates =
            |x: &E| std::array::from_fn(|k| Self::our_scalar(&x.as_basis_coefficients_slice()[k]));
        theirs.iter().map(coordinates).map(Extension::new).collect()
    }

    pub fn scalars(source: &mut Source, len: usize) -> (Vec<M::Base>, Vec<F>) {
        let theirs = Vec::from_iter((0..len).map(|_| F::from_u64(source.0.random())));
        (theirs.iter().map(Self::our_scalar).collect(), theirs)
    }

    pub fn elements(source: &mut Source, len: usize) -> (Vec<Extension<M, D>>, Vec<E>) {
        let element = |_| E::from_basis_coefficients_fn(|_| F::from_u64(source.0.random()));
        let theirs = Vec::from_iter((0..len).map(element));
        (Self::ours(&theirs), theirs)
    }

    pub fn packed(values: &[E]) -> Vec<E::ExtensionPacking> {
        values.chunks(F::Packing::WIDTH).map(E::ExtensionPacking::from_ext_slice).collect()
    }

    pub fn unpacked(packed: &[E::ExtensionPacking]) -> Vec<Extension<M, D>> {
        Self::ours(&Vec::from_iter(E::ExtensionPacking::to_ext_iter(packed.iter().copied())))
    }

    pub fn total(packed: E::ExtensionPacking) -> E {
        E::ExtensionPacking::to_ext_iter([packed]).sum()
    }
}
