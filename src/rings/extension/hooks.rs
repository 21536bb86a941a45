//! Slices, transforms and products over an extension.

use super::base::ExtensionModulus;
use super::element::Extension;
use super::packed::PackedExtension;
use crate::algebra::{
    Crossovers, Engine, Hooks, Job, Loops, Op, Ring, Shape, Transform, Unity, slices,
};
use crate::kernels::{packed, vectorised};
use crate::rings::planes::{Planar, PlaneHooks};
use alloc::{boxed::Box, sync::Arc};
use core::ops::Add;
use num_traits::Zero;

impl<M: ExtensionModulus<D>, const D: usize> Planar for Extension<M, D> {
    type Base = M::Base;

    fn coordinates(&self) -> impl Iterator<Item = M::Base> {
        Self::coordinates(*self).into_iter()
    }

    fn from_coordinates(mut coordinates: impl Iterator<Item = M::Base>) -> Option<Self> {
        Some(Self::new(core::array::from_fn(|_| coordinates.next().unwrap_or_else(M::Base::zero))))
    }
}

/// A transform with a root of the prime field, of `D` times as many columns.
struct OnColumns<B>(Box<dyn Transform<B>>);

impl<M: ExtensionModulus<D>, const D: usize> Transform<Extension<M, D>> for OnColumns<M::Base> {
    fn run(&self, values: &mut [Extension<M, D>], job: Job) -> bool {
        self.0.run(Extension::flatten_mut(values), Job { width: job.width * D, ..job })
    }

    fn run_twisted(
        &self,
        values: &mut [Extension<M, D>],
        job: Job,
        ratio: &Extension<M, D>,
    ) -> bool {
        let job = Job { width: job.width * D, ..job };
        ratio
            .to_base()
            .is_some_and(|ratio| self.0.run_twisted(Extension::flatten_mut(values), job, &ratio))
    }
}

pub(super) struct ExtensionHooks;

impl<M: ExtensionModulus<D>, const D: usize> Hooks<Extension<M, D>> for ExtensionHooks {
    const HAS_VECTORS: bool = true;
    const HAS_EVERY_ENGINE: bool = true;
    const PACKED: Loops<Extension<M, D>, Extension<M, D>> =
        packed::table::<_, _, PackedExtension>();
    const PACKED_OVER_PRIME: Loops<Extension<M, D>, u8> = packed::table::<_, _, PackedExtension>();

    fn elementwise(
        op: Op,
        t: &mut [Extension<M, D>],
        x: &[Extension<M, D>],
        y: &[Extension<M, D>],
    ) -> Option<()> {
        let (flat_x, factor) =
            (Extension::flatten(x), y.first().and_then(|factor| factor.to_base()));
        match (op, factor) {
            (Op::Add, _) => slices::add(Extension::flatten_mut(t), flat_x),
            (Op::Sub, _) => slices::sub(Extension::flatten_mut(t), flat_x),
            (Op::Scale, Some(factor)) => slices::scale(Extension::flatten_mut(t), &factor),
            (Op::AddScaled, Some(factor)) => {
                slices::add_scaled(Extension::flatten_mut(t), flat_x, &factor)
            }
            (Op::Twist, _) => twist(t, x[0], y[0]),
            (Op::Dot, _) => {
                let mut sums = [Extension::zero(); RUN];
                x.chunks(RUN)
                    .zip(y.chunks(RUN))
                    .for_each(|(x, y)| products(Op::AddProduct, &mut sums, x, y));
                t[0] = sums[..RUN.min(x.len())].iter().sum();
            }
            _ => products(op, t, x, y),
        }
        Some(())
    }

    fn transform(
        root: &Unity<Extension<M, D>>,
        scale: Option<&Extension<M, D>>,
    ) -> Option<Box<dyn Transform<Extension<M, D>>>> {
        Some(Box::new(OnColumns(crate::rings::planes::base_transform(root, scale)?)))
    }

    fn invert_all(values: &mut [Extension<M, D>]) -> Option<bool> {
        super::inverses::invert_all(values)
    }

    fn crossovers(one: &Extension<M, D>) -> Option<Crossovers> {
        PlaneHooks::crossovers(one)
    }

    fn engine(shape: Shape, one: &Extension<M, D>) -> Option<Arc<dyn Engine<Extension<M, D>>>> {
        PlaneHooks::engine(shape, one)
    }
}

/// The number of independent products that a chain of them is cut into.
const RUN: usize = 64;

fn twist<M: ExtensionModulus<D>, const D: usize>(
    t: &mut [Extension<M, D>],
    first: Extension<M, D>,
    ratio: Extension<M, D>,
) {
    let (mut powers, step) = ([first; RUN], ratio.power(RUN as u64));
    (1..RUN.min(t.len())).for_each(|i| powers[i] = powers[i - 1] * ratio);
    for run in t.chunks_mut(RUN) {
        products(Op::Mul, run, &powers, &[]);
        slices::scale(&mut powers, &step);
    }
}

fn products<M: ExtensionModulus<D>, const D: usize>(
    op: Op,
    t: &mut [Extension<M, D>],
    x: &[Extension<M, D>],
    y: &[Extension<M, D>],
) {
    vectorised(
        #[inline(always)]
        move || match op {
            Op::Mul => {
                for (t, x) in t.iter_mut().zip(x) {
                    *t = t.times_multiplier(&x.multiplier());
                }
            }
            Op::AddProduct => {
                for ((t, x), y) in t.iter_mut().zip(x).zip(y) {
                    *t = t.add(x.times_multiplier(&y.multiplier()));
                }
            }
            Op::Scale => {
                let factor = y[0].multiplier();
                for t in t {
                    *t = t.times_multiplier(&factor);
                }
            }
            _ => {
                let factor = y[0].multiplier();
                for (t, x) in t.iter_mut().zip(x) {
                    *t = t.add(x.times_multiplier(&factor));
                }
            }
        },
    );
}
