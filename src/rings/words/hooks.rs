//! The kernels of every ring whose modulus fits a word.

use super::lazy;
use crate::algebra::{Crossovers, Engine, Hooks, Op, Ring, Shape, Transform, Unity};
use crate::convolution::binding::{self, Binding};
use crate::convolution::engines::basis::{Basis, with_word_roots};
use crate::convolution::engines::crt::{self, Codec, Integers};
use crate::convolution::engines::direct::Direct;
use crate::convolution::thresholds;
use crate::kernels::{Kernel, ModularKernels, WordModulus};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use bytemuck::Pod;
use core::marker::PhantomData;
use core::ops::Range;
use num_traits::Float;

/// The integers modulo a number of at most 64 bits.
pub(in crate::rings) trait Residue: Ring {
    /// Bounds on the modulus, which spare the compiler the kernels that cannot apply.
    const MODULI: [u64; 2];
    /// Whether converting an element costs much less than a product.
    const IS_PLAIN: bool = true;

    /// Returns the modulus, unless it is chosen at run time and none of these elements has it.
    fn modulus_among(operands: &[&[Self]]) -> Option<WordModulus>;

    fn to_word(&self, modulus: &WordModulus) -> u64;

    /// Takes a reduced word.
    fn from_word(word: u64, modulus: &WordModulus) -> Self;

    /// See [`Binding::view`].
    fn view<W: Pod>(_values: &[Self]) -> Option<&[W]> {
        None
    }

    fn view_mut<W: Pod>(_values: &mut [Self]) -> Option<&mut [W]> {
        None
    }
}

/// An odd modulus that fits the word `W`.
#[derive(Clone)]
struct InWords<W>(WordModulus, PhantomData<W>);

impl<R: Residue, W: ModularKernels> Binding<R> for InWords<W> {
    type Word = W;

    #[inline]
    fn visit(&self, task: &mut dyn FnMut(&dyn Kernel<W>)) {
        W::visit(&self.0, task);
    }

    #[inline(always)]
    fn word(&self, element: &R) -> W {
        W::narrow(element.to_word(&self.0))
    }

    #[inline(always)]
    fn element(&self, word: &W) -> R {
        R::from_word((*word).into(), &self.0)
    }

    #[inline(always)]
    fn view(values: &[R]) -> Option<&[W]> {
        R::view(values)
    }

    #[inline(always)]
    fn view_mut(values: &mut [R]) -> Option<&mut [W]> {
        R::view_mut(values)
    }

    fn elements(&self, words: Vec<W>) -> Vec<R> {
        // Collecting reuses the memory when the sizes agree.
        words.into_iter().map(|word| self.element(&word)).collect()
    }
}

/// Evaluates `$body`, an `Option`, with the narrowest binding for `$modulus`, if that is odd.
macro_rules! in_words {
    ($modulus:expr, $binding:ident => $body:expr) => {{
        let modulus: WordModulus = $modulus;
        if !modulus.is_odd() {
            None
        } else if const { R::MODULI[0] >> 32 == 0 } && modulus.value >> 32 == 0 {
            let $binding = InWords::<u32>(modulus, PhantomData);
            $body
        } else if const { R::MODULI[1] >> 32 != 0 } {
            let $binding = InWords::<u64>(modulus, PhantomData);
            $body
        } else {
            None
        }
    }};
}

pub(in crate::rings) struct WordHooks;

impl<R: Residue> Hooks<R> for WordHooks {
    #[inline]
    fn elementwise(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        let modulus = R::IS_PLAIN.then(|| R::modulus_among(&[y, x, t]))??;
        in_words!(modulus, words => binding::elementwise(&words, op, t, x, y))
    }

    #[inline(always)]
    fn crossed_dot(x: &[R], y: &[R]) -> Option<R> {
        lazy::crossed_dot(x, y)
    }

    #[inline(always)]
    fn tiny_product(a: &[R], b: &[R]) -> Option<Vec<R>> {
        lazy::product::<R, 2>(a, b)
            .or_else(|| lazy::product::<R, 4>(a, b))
            .or_else(|| lazy::product::<R, 8>(a, b))
    }

    fn transform(root: &Unity<R>, scale: Option<&R>) -> Option<Box<dyn Transform<R>>> {
        in_words!(R::modulus_among(&[&[root.one()]])?, words => binding::transform(words, root, scale))
    }

    #[inline]
    fn crossovers(one: &R) -> Option<Crossovers> {
        let modulus = R::modulus_among(&[core::slice::from_ref(one)])?;
        let family = if modulus.value >> 32 == 0 {
            thresholds::NARROW_WORDS
        } else {
            thresholds::WIDE_WORDS
        };
        Some(if modulus.is_odd() {
            family[usize::from(!has_roots(&modulus))]
        } else {
            thresholds::EVEN_WORDS
        })
    }

    fn engine(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
        let modulus = R::modulus_among(&[core::slice::from_ref(one)])?;
        let direct = || in_words!(modulus, words => with_word_roots(&modulus, |roots| Direct::shared(words, shape, roots)));
        has_roots(&modulus).then(direct).flatten().or_else(|| {
            let digits = if (modulus.value - 1) >> 32 == 0 { 1 } else { 2 };
            let product_bits = 2.0 * Float::log2((modulus.value - 1) as f64);
            crt::engine(shape, Integers { digits, signed: false, product_bits }, |basis| {
                WordCodec::new(modulus, basis)
            })
        })
    }

    fn schoolbook(short: &[R], long: &[R], range: Range<usize>) -> Option<Vec<R>> {
        in_words!(R::modulus_among(&[short, long])?, words => Some(binding::schoolbook(&words, short, long, range)))
    }
}

/// Tells whether the modulus may have roots enough for a transform of a few vectors.
#[inline]
fn has_roots(modulus: &WordModulus) -> bool {
    (modulus.value - 1).trailing_zeros() >= 6
}

struct WordCodec {
    modulus: WordModulus,
    /// The weight of each row of digits, reduced.
    weights: Vec<u64>,
}

impl WordCodec {
    fn new(modulus: WordModulus, basis: &Basis) -> Self {
        let mut weights = basis.weights(1, |&weight, prime| modulus.reducer.mul(weight, prime));
        weights
            .last_mut()
            .into_iter()
            .for_each(|all| *all = (modulus.value - *all) % modulus.value);
        Self { modulus, weights }
    }

    fn words(&self, rows: &[&[u32]]) -> Vec<u64> {
        let mut sums = vec![0; rows[0].len()];
        for (row, &weight) in rows.iter().zip(&self.weights) {
            sums.iter_mut()
                .zip(*row)
                .for_each(|(sum, &digit)| *sum += u128::from(digit) * u128::from(weight));
        }
        sums.iter().map(|&sum| self.modulus.reducer.reduce(sum)).collect()
    }

    fn narrow_words(&self, rows: &[&[u32]]) -> Vec<u32> {
        let mut sums = vec![0; rows[0].len()];
        u32::visit(&self.modulus, &mut |kernel| {
            for (row, &weight) in rows.iter().zip(&self.weights) {
                kernel.elementwise(Op::AddScaled, &mut sums, row, &[weight as u32]);
            }
        });
        sums
    }
}

impl<R: Residue> Codec<R> for WordCodec {
    type Out = R;

    fn split(&self, values: &[R], rows: &mut [u32]) {
        crt::split_digits(values, rows, |x, digit| {
            (x.to_word(&self.modulus) >> (32 * digit)) as u32
        });
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<R> {
        let element = |word| R::from_word(word, &self.modulus);
        if self.modulus.is_odd() && self.modulus.value >> 32 == 0 {
            self.narrow_words(rows).into_iter().map(|word| element(word.into())).collect()
        } else {
            self.words(rows).into_iter().map(element).collect()
        }
    }
}
