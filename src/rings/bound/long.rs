//! The choice among the kernels of a bound field of several words.

use super::binding::FieldBinding;
use super::checked::Checked;
use super::codec::LimbCodec;
use super::dot::Montgomery;
use super::roots::two_adic_root;
use crate::algebra::{
    Crossovers, Engine, ExtensionJob, Hooks, Loops, Op, Operands, Ring, Shape, Transform, Unity,
    product_len, slices,
};
use crate::cache::{self, Identity};
use crate::convolution::bridge::{self, Bridge};
use crate::convolution::engines::crt::{self, Integers};
use crate::convolution::engines::{direct::Direct, twiddles::Roots};
use crate::convolution::{OwnRoots, lde, thresholds, transform};
use crate::fft::Powers;
use crate::kernels::packed::{self, LongElements, Loop, PackedRing};
use crate::kernels::{
    FieldModulus, InstructionSet, LongKernels, Object, has_scalar_kernel, instruction_set,
};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::array::from_fn;
use core::marker::PhantomData;
use core::ops::Range;
use once_cell::race::OnceBox;

/// What is computed once about a field, whose kernel has words of `N` limbs.
struct Profile<B: FieldBinding, const N: usize> {
    checked: Checked<B>,
    /// `None` if the instruction set has no kernel for a field of this size.
    kernel: Option<FieldModulus<N>>,
    montgomery: Option<Montgomery<N>>,
    /// A root of unity whose order is the largest power of two that divides `p − 1`.
    root: OnceBox<Option<B::Element>>,
}

impl<R: Ring, B: FieldBinding<Element = R>, const N: usize> Profile<B, N>
where
    [u64; N]: LongKernels<N>,
{
    const FITS: bool = Checked::<B>::WORDS <= <[u64; N]>::WORDS;

    #[inline]
    fn get() -> Option<&'static Self> {
        cache::once(Self::new).as_ref()
    }

    fn new() -> Option<Self> {
        let checked = Checked::new(B::default()).ok()?;
        let word = |limbs: &[u64]| from_fn(|i| limbs.get(i).copied().unwrap_or(0));
        let (p, one) = (word(&checked.modulus), word(&checked.limbs(&R::one())));
        let over_one = |bits| word(&checked.limbs(&checked.over_one(bits)));
        let kernel =
            Self::FITS.then(|| <[u64; N]>::modulus(Identity::of::<B>(), p, one, &over_one));
        let montgomery = Montgomery::new(&checked);
        Some(Self { kernel: kernel.flatten(), montgomery, checked, root: OnceBox::new() })
    }

    fn bridge<const GUARD: bool>(&'static self) -> Option<InLimbs<B, N, GUARD>> {
        Some(InLimbs { checked: &self.checked, modulus: self.kernel.as_ref()? })
    }

    fn two_adicity(&self) -> u32 {
        (self.checked.modulus[0] - 1).trailing_zeros()
    }

    /// Tells whether there are roots enough for transforms of all practical lengths.
    fn has_roots(&self) -> bool {
        self.two_adicity() >= 6
    }

    fn direct<T: Bridge<R>>(&self, bridge: T, shape: Shape) -> Option<Arc<dyn Engine<R>>> {
        let of_order = |order: usize| {
            let squarings = self.two_adicity().checked_sub(order.ilog2())?;
            let find = || Box::new(two_adic_root(&self.checked.modulus, self.two_adicity()));
            let root = self.root.get_or_init(find).as_ref()?.power(1 << squarings);
            Some(Powers::of(Unity::checked(order, root).ok()?, |x| bridge.word(x)))
        };
        Direct::shared(bridge.clone(), shape, &Roots { of_order: &of_order, nested: true })
    }
}

/// `GUARD` is as for [`Checked::write`].
struct InLimbs<B: FieldBinding, const N: usize, const GUARD: bool> {
    checked: &'static Checked<B>,
    modulus: &'static FieldModulus<N>,
}

impl<B: FieldBinding, const N: usize, const GUARD: bool> Clone for InLimbs<B, N, GUARD> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<R: Ring, B: FieldBinding<Element = R>, const N: usize, const GUARD: bool> InLimbs<B, N, GUARD>
where
    [u64; N]: LongKernels<N>,
{
    /// Makes sure that each word is its element's own. They are read back a run at a time, since a
    /// comparison would wait for limbs that have only just been stored.
    #[inline]
    fn guard(&self, values: &[R], words: &mut [[u64; N]]) {
        const RUN: usize = 32;
        let len = values.len().min(words.len());
        for (values, words) in values[..len].chunks(RUN).zip(words[..len].chunks_mut(RUN)) {
            let read_back: [R; RUN] = from_fn(|i| self.element(words.get(i).unwrap_or(&words[0])));
            if read_back[..values.len()] != *values {
                words.iter_mut().zip(values).for_each(|(word, x)| *word = self.word(x));
            }
        }
    }
}

impl<R: Ring, B: FieldBinding<Element = R>, const N: usize, const GUARD: bool> Bridge<R>
    for InLimbs<B, N, GUARD>
where
    [u64; N]: LongKernels<N>,
{
    type Word = [u64; N];

    const IS_COMMON: bool = N == 5 && cfg!(any(feature = "ark", feature = "ff"));

    fn visit<K: Object<[u64; N]> + ?Sized>(&self, task: &mut dyn FnMut(&K)) {
        K::visit::<[u64; N]>(&self.modulus, task);
    }

    #[inline(always)]
    fn word(&self, element: &R) -> [u64; N] {
        let mut limbs = [0; N];
        self.checked.write::<GUARD>(element, &mut limbs);
        limbs
    }

    /// With no call in the loop, the limbs stay in registers.
    #[inline]
    fn write(&self, values: &[R], words: &mut [[u64; N]]) {
        let (top, mut at) = (self.checked.modulus[Checked::<B>::WORDS - 1], 0);
        let is_doubtful = |(word, x): (&mut [u64; N], &R)| {
            let mut limbs = [0; N];
            let is_sure = self.checked.try_write::<false>(x, &mut limbs, top);
            *word = limbs;
            !is_sure
        };
        while let Some(i) = words[at..].iter_mut().zip(&values[at..]).position(is_doubtful) {
            words[at + i] = self.word(&values[at + i]);
            at += i + 1;
        }
        if GUARD {
            self.guard(values, words);
        }
    }

    #[inline(always)]
    fn element(&self, word: &[u64; N]) -> R {
        self.checked.binding.read_limbs(&word[..Checked::<B>::WORDS])
    }
}

/// The elements' own limbs, for a field whose elements are known to be reduced.
impl<B: FieldBinding<Element: Ring>, const N: usize> LongElements<N> for &'static Checked<B> {
    type Element = B::Element;

    const BITS: u32 = B::BITS;

    #[inline(always)]
    fn words(self, element: &B::Element) -> [u64; N] {
        let mut limbs = [0; N];
        self.binding.write_limbs(element, &mut limbs[..Checked::<B>::WORDS]);
        limbs
    }

    #[inline(always)]
    fn element(self, words: &[u64; N]) -> B::Element {
        self.binding.read_limbs(&words[..Checked::<B>::WORDS])
    }
}

impl<R: Ring, B: FieldBinding<Element = R>, const N: usize, const GUARD: bool> PackedRing<R, R>
    for LongHooks<B, N, GUARD>
where
    [u64; N]: LongKernels<N>,
{
    fn run<L: Loop>(operands: Operands<'_, R, R>) -> usize {
        match Profile::<B, N>::get() {
            Some(Profile { checked, kernel: Some(modulus), montgomery: Some(_), .. }) => {
                packed::on_long::<L, _, N>(checked, modulus, operands)
            }
            _ => 0,
        }
    }
}

/// Without IFMA, only a whole transform justifies the conversion to limbs.
#[inline]
fn has_ifma() -> bool {
    instruction_set() == InstructionSet::Avx512
}

pub(super) struct LongHooks<B, const N: usize, const GUARD: bool>(PhantomData<B>);

impl<R: Ring, B: FieldBinding<Element = R>, const N: usize, const GUARD: bool>
    LongHooks<B, N, GUARD>
where
    [u64; N]: LongKernels<N>,
{
    /// Whether a sum of products is best formed on the elements' own limbs.
    const HAS_SUMS: bool = B::IS_COPY
        && !GUARD
        && Profile::<B, N>::FITS
        && usize::BITS == 64
        && !cfg!(cyclotome_unoptimised);
}

impl<R: Ring, B: FieldBinding<Element = R>, const N: usize, const GUARD: bool> Hooks<R>
    for LongHooks<B, N, GUARD>
where
    [u64; N]: LongKernels<N>,
{
    const HAS_VECTORS: bool = true;
    const HAS_EVERY_ENGINE: bool = true;
    const PACKED: Loops<R, R> =
        if Self::HAS_SUMS { packed::table::<R, R, Self>() } else { Loops::NONE };

    fn elementwise(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        if const { B::IS_COPY && Profile::<B, N>::FITS } && has_ifma() {
            return bridge::elementwise(&Profile::<B, N>::get()?.bridge::<GUARD>()?, op, t, x, y);
        }
        None
    }

    fn schoolbook(short: &[R], long: &[R], range: Range<usize>) -> Option<Vec<R>> {
        let (fewest, area) = thresholds::LIMB_SUMS;
        // A whole, nearly square product has a way with half as many products of terms.
        let is_square = long.len() < 2 * short.len() && range.len() == product_len(short, long);
        let pays = short.len() >= fewest[usize::from(!has_ifma())]
            && short.len().saturating_mul(long.len()) >= area;
        if Self::HAS_SUMS && pays && !is_square {
            Profile::<B, N>::get()?.montgomery.as_ref()?;
            let crossings = range.map(|k| slices::crossing(short, long, k));
            return Some(crossings.map(|(x, y)| slices::crossed_dot(x, y)).collect());
        }
        None
    }

    #[inline(never)]
    fn crossed_dot(x: &[R], y: &[R]) -> Option<R> {
        if Self::HAS_SUMS && x.len() > 1 {
            let profile = Profile::<B, N>::get()?;
            return profile.montgomery.as_ref()?.crossed_dot(&profile.checked.binding, x, y);
        }
        None
    }

    fn transform(root: &Unity<R>, scale: Option<&R>) -> Option<Box<dyn Transform<R>>> {
        if Profile::<B, N>::FITS {
            return transform::on_kernel(Profile::<B, N>::get()?.bridge::<GUARD>()?, root, scale);
        }
        None
    }

    fn extend(matrix: &mut Vec<R>, job: &ExtensionJob<'_, R>) -> Option<()> {
        if Profile::<B, N>::FITS {
            return lde::on_kernel(&Profile::<B, N>::get()?.bridge::<GUARD>()?, matrix, job);
        }
        None
    }

    fn crossovers(_: &R) -> Option<Crossovers> {
        let profile = Profile::<B, N>::get()?;
        let is_fast = has_ifma() && profile.has_roots() && profile.kernel.is_some();
        Some(thresholds::LIMBS[usize::from(!is_fast)])
    }

    fn engine(shape: Shape, _: &R) -> Option<Arc<dyn Engine<R>>> {
        let profile = Profile::<B, N>::get()?;
        let direct = || {
            if Profile::<B, N>::FITS
                && let Some(bridge) = profile.bridge::<GUARD>()
            {
                return profile.direct(bridge, shape);
            }
            if const { !has_scalar_kernel(B::BITS, <[u64; N]>::WORDS) } {
                return profile.direct(OwnRoots, shape);
            }
            None
        };
        // With AVX2, 30-bit primes multiply several times as fast. Their spectra are twice as large,
        // which is too much for sums, whose operands are kept.
        let is_single = shape.summands <= shape.len && shape.len >= thresholds::LIMBS_BY_PRIMES;
        let prefers_primes = is_single && instruction_set() == InstructionSet::Avx2;
        (profile.has_roots() && !prefers_primes).then(direct).flatten().or_else(|| {
            let digits = B::BITS.div_ceil(32) as usize;
            let integers = Integers { digits, signed: false, product_bits: f64::from(2 * B::BITS) };
            crt::engine(shape, integers, |basis| {
                LimbCodec::<B, GUARD>::new(&profile.checked, basis)
            })
        })
    }
}
