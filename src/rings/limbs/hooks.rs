//! The choice among a long field's kernels.

use super::Limbed;
use super::codec::LimbCodec;
use crate::algebra::{ByRef, Crossovers, Engine, Hooks, Op, Shape, Transform, Unity};
use crate::convolution::engines::crt::{self, Integers};
use crate::convolution::{OwnRoots, thresholds};
use crate::fft::cache;
use crate::kernels::{InstructionSet, instruction_set};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};

/// What is learnt once about a field.
pub(super) struct Profile<R: Limbed> {
    pub(super) modulus: Vec<u64>,
    /// `None` if the limbs are not a multiple of the value.
    pub(super) layout: Option<Layout<R>>,
    /// The hooks of the vector kernels, if the CPU has them for a field of this size.
    vectors: Option<Box<dyn Vectors<R>>>,
}

#[derive(Clone)]
pub(super) struct Layout<R> {
    pub(super) big_endian: bool,
    /// The element `1/ρ`, whose limbs hold 1.
    unit: R,
}

impl<R: Limbed> Layout<R> {
    fn find(modulus: &[u64]) -> Option<Self> {
        let small = |value: u64| [&[value], &vec![0; R::WORDS - 1][..]].concat();
        let mut last = modulus.to_vec();
        last[0] -= 1;
        [false, true].into_iter().find_map(|big_endian| {
            let layout = Self { big_endian, unit: R::read(big_endian, &small(1)) };
            let holds =
                |n: i64, limbs: &[u64]| layout.limbs(&R::from_int(n).times(&layout.unit)) == limbs;
            (modulus[0] % 2 == 1 && holds(2, &small(2)) && holds(-1, &last)).then_some(layout)
        })
    }

    pub(super) fn limbs(&self, x: &R) -> Vec<u64> {
        let mut limbs = vec![0; R::WORDS];
        x.write(self.big_endian, &mut limbs);
        limbs
    }

    /// Returns the element whose limbs hold `2^bits/ρ`.
    pub(super) fn over_one(&self, bits: u32) -> R {
        R::from_int(2).power(bits.into()) * self.unit.times(&self.unit)
    }
}

impl<R: Limbed> Profile<R> {
    fn shared() -> Arc<Self> {
        cache::find(|_| true).unwrap_or_else(|| {
            let modulus = R::modulus();
            let layout = Layout::find(&modulus);
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            let vectors =
                layout.as_ref().and_then(|layout| super::vectors::hooks(&modulus, layout));
            #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
            let vectors = None;
            cache::insert(Self { modulus, layout, vectors }, |_, _| true)
        })
    }

    /// Tells whether there are roots enough for transforms of all practical lengths.
    fn has_roots(&self) -> bool {
        (self.modulus[0] - 1).trailing_zeros() >= 6
    }
}

/// Without `std` a profile is built anew for each call, which only long slices repay.
const SHORTEST_SLICE: usize = if cfg!(feature = "std") { 0 } else { 1024 };

/// Without IFMA, only a whole transform repays the conversion to limbs.
fn has_ifma() -> bool {
    instruction_set() == InstructionSet::Avx512
}

pub(in crate::rings) struct LimbHooks;

impl<R: Limbed> Hooks<R> for LimbHooks {
    fn elementwise(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        let pays = R::IS_PLAIN
            && has_ifma()
            && !matches!(op, Op::Add | Op::Sub)
            && (SHORTEST_SLICE..).contains(&t.len().max(x.len()));
        pays.then(Profile::<R>::shared)?.vectors.as_ref()?.elementwise(op, t, x, y)
    }

    fn transform(root: &Unity<R>, scale: Option<&R>) -> Option<Box<dyn Transform<R>>> {
        Profile::<R>::shared().vectors.as_ref()?.transform(root, scale)
    }

    fn crossovers(_: &R) -> Option<Crossovers> {
        let is_fast = |profile: Arc<Profile<R>>| {
            has_ifma() && profile.has_roots() && profile.vectors.is_some()
        };
        Some(thresholds::LIMBS[usize::from(!(cfg!(feature = "std") && is_fast(Profile::shared())))])
    }

    fn engine(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
        let profile = Profile::<R>::shared();
        let direct = || match &profile.vectors {
            Some(vectors) => vectors.engine(shape),
            None => OwnRoots::engine(shape, one),
        };
        profile.has_roots().then(direct).flatten().or_else(|| {
            let (layout, digits) = (profile.layout.as_ref()?, R::BITS.div_ceil(32) as usize);
            let integers = Integers { digits, signed: false, product_bits: f64::from(2 * R::BITS) };
            crt::engine(shape, integers, |basis| LimbCodec::new(&profile.modulus, layout, basis))
        })
    }
}

pub(super) trait Vectors<R>: Send + Sync {
    fn elementwise(&self, op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()>;
    fn transform(&self, root: &Unity<R>, scale: Option<&R>) -> Option<Box<dyn Transform<R>>>;
    fn engine(&self, shape: Shape) -> Option<Arc<dyn Engine<R>>>;
}
