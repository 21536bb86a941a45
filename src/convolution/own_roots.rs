//! Products through the FFT on a ring's own operators and roots.

use super::bridge::Bridge;
use super::engines::direct::Direct;
use super::engines::twiddles::Roots;
use super::thresholds;
use crate::algebra::{Crossovers, Engine, Hooks, Kernels, Ring, RootOfUnity, Shape, Unity};
use crate::fft::{Powers, Scalar};
use crate::kernels::Object;
use alloc::{sync::Arc, vec::Vec};

impl<R: RootOfUnity> Kernels<R> {
    /// Long products go through the FFT with the roots that [`RootOfUnity`] names. Lengths for
    /// which there is no root are multiplied as with [`Kernels::GENERIC`].
    pub const FFT: Self = Self::of::<OwnRoots>();
}

/// The bridge from a ring to its own operators.
#[derive(Clone)]
pub(crate) struct OwnRoots;

impl<R: Ring> Bridge<R> for OwnRoots {
    type Word = R;

    const IS_VIEW: bool = true;

    fn visit<K: Object<R> + ?Sized>(&self, task: &mut dyn FnMut(&K)) {
        K::visit::<Scalar<R>>(&Scalar::NEW, task);
    }

    fn word(&self, element: &R) -> R {
        element.clone()
    }

    fn element(&self, word: &R) -> R {
        word.clone()
    }

    fn view(values: &[R]) -> &[R] {
        values
    }

    fn view_mut(values: &mut [R]) -> &mut [R] {
        values
    }

    fn elements(&self, words: Vec<R>) -> Vec<R> {
        words
    }
}

impl<R: RootOfUnity> Hooks<R> for OwnRoots {
    fn crossovers(_: &R) -> Option<Crossovers> {
        Some(thresholds::own_roots::<R>())
    }

    fn engine(shape: Shape, _: &R) -> Option<Arc<dyn Engine<R>>> {
        let of_order = |order| Some(Powers::of(Unity::named(order).ok()?, R::clone));
        // Nothing says that a user's root of order `2n` is a square root of that of order `n`.
        Direct::shared(Self, shape, &Roots { of_order: &of_order, nested: false })
    }
}
