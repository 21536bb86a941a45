//! The conversion between a ring's elements and plain words.

use super::{MakeEngine, Words};
use crate::algebra::{Context, Engine, Facts, Op, Ring, Shape, WordForm, precompiled};
use crate::convolution::copies::OnCopies;
use crate::convolution::words::{self, Residues};
use crate::kernels::{Between, Kernel, Moduli, Unsigned, WordKernels, WordModulus};
use crate::num::word;
use alloc::{sync::Arc, vec::Vec};
use bytemuck::Pod;
use core::marker::PhantomData;
use core::ops::Deref;

/// Zeros that have no modulus yet are computed modulo this prime, which divides no length.
pub(crate) const STAND_IN: u64 = 4_294_967_291;

/// Up to this many terms of an operand are kept on the stack.
const SHORT: usize = 16;

/// Returns the form of a ring that is known to be one of words.
#[inline(always)]
pub(crate) fn form<R: Ring>() -> WordForm<R> {
    R::WORDS.expect("the ring is one of words")
}

/// Returns the modulus of a ring of words, or 0 if `like` does not carry it.
#[inline(always)]
pub(crate) fn modulus_of<R: Ring>(like: &[R]) -> u64 {
    if R::CARRIES_MODULUS { like.first().map_or(0, form().modulus) } else { form::<R>().moduli[0] }
}

/// The words of an operand.
pub(crate) enum Imported<'a, W> {
    Borrowed(&'a [W]),
    Short([W; SHORT], usize),
    Long(Vec<W>),
}

impl<W> Deref for Imported<'_, W> {
    type Target = [W];

    #[inline(always)]
    fn deref(&self) -> &[W] {
        match self {
            Self::Borrowed(words) => words,
            Self::Short(words, len) => &words[..*len],
            Self::Long(words) => words,
        }
    }
}

impl<W: Clone> From<Imported<'_, W>> for Vec<W> {
    #[inline]
    fn from(words: Imported<'_, W>) -> Self {
        if let Imported::Long(words) = words { words } else { words.to_vec() }
    }
}

/// Returns the precompiled engine of the moduli between two bounds.
macro_rules! common_engine {
    ($least:tt, $most:tt) => {
        precompiled!(
            engine::<Between<$least, $most>, _>,
            MakeEngine<W>,
            for W: WordKernels in [u32] if size_of::<W>() == 4
        )
    };
}

fn engine<M: Moduli + 'static, W: Unsigned>(
    modulus: &WordModulus,
    shape: Shape,
) -> Option<Arc<dyn Engine<W>>> {
    words::engine(Plain::<M>(*modulus, PhantomData), shape)
}

impl<W: WordKernels> Words<W> {
    /// Returns the ring of `like`, whose modulus must suit `W`.
    #[inline(always)]
    pub(crate) fn of<R: Ring>(like: &[R]) -> Self {
        let value = modulus_of(like);
        let modulus = if R::CARRIES_MODULUS {
            WordModulus::recent(if value == 0 { STAND_IN } else { value })
        } else {
            const { WordModulus::new(if let Some(form) = R::WORDS { form.moduli[0] } else { STAND_IN }) }
        };
        Self {
            is_known: value != 0,
            is_field: const { R::STRUCTURE.integers.is_none() },
            ..Self::among::<Bounds<R, W>>(modulus)
        }
    }

    /// Returns the field of a prime that is one of the moduli `M`.
    #[inline(always)]
    pub(crate) fn of_prime<M: Moduli + 'static>(prime: u64) -> Self {
        Self::among::<M>(WordModulus::new(prime))
    }

    #[inline(always)]
    fn among<M: Moduli + 'static>(modulus: WordModulus) -> Self {
        Self {
            modulus,
            is_known: true,
            is_field: true,
            elementwise: |modulus, op, t, x, y| {
                let task =
                    &mut |kernel: &(dyn Kernel<W> + 'static)| kernel.elementwise(op, t, x, y);
                W::visit::<M, dyn Kernel<W>>(modulus, task);
            },
            engine: if const { M::MOST >> 30 == 0 } {
                common_engine!(2, { (1 << 30) - 1 })
            } else if const { M::LEAST >> 30 == 1 && M::MOST >> 31 == 0 } {
                common_engine!({ 1 << 30 }, { (1 << 31) - 1 })
            } else {
                engine::<M, W>
            },
        }
    }

    /// # Panics
    ///
    /// If an element has another modulus.
    #[inline(always)]
    pub(crate) fn import<'a, R: Ring>(&self, values: &'a [R]) -> Imported<'a, W> {
        if size_of::<R>() == size_of::<W>()
            && let Some(bytes) = form().bytes
        {
            return Imported::Borrowed(bytemuck::cast_slice(bytes(values)));
        }
        if values.len() <= SHORT {
            let mut words = [W::narrow(0); SHORT];
            for (word, x) in words.iter_mut().zip(values) {
                *word = W::narrow((form().word)(x, self.modulus.value));
            }
            return Imported::Short(words, values.len());
        }
        let mut words = word::zeros(values.len());
        self.write(values, &mut words);
        Imported::Long(words)
    }

    /// The usual case, in which every element has the modulus, takes no branch for each.
    fn write<R: Ring>(&self, values: &[R], words: &mut [W]) {
        let (m, mut differences) = (self.modulus.value, 0);
        for (word, x) in words.iter_mut().zip(values) {
            let own = (form().modulus)(x);
            differences |= own ^ m;
            *word = W::narrow((form().word)(x, own));
        }
        if differences != 0 {
            words
                .iter_mut()
                .zip(values)
                .for_each(|(word, x)| *word = W::narrow((form().word)(x, m)));
        }
    }

    /// Performs `op` on elements that carry this modulus.
    pub(crate) fn on_elements<R: Ring>(&self, op: Op, t: &mut [R], x: &[R], y: &[R]) {
        let copies = OnCopies {
            write: &|values, words| self.write(values, words),
            read: &|words, values: &mut [R]| {
                values.iter_mut().zip(words).for_each(|(x, word)| *x = self.element(word));
            },
            elementwise: &|op, t, x, y| self.apply(op, t, x, y),
        };
        copies.run(op, t, x, y);
    }

    /// Collecting reuses the memory when the sizes agree.
    #[inline]
    pub(crate) fn export<R: Ring>(&self, words: Vec<W>) -> Vec<R> {
        if size_of::<R>() == size_of::<W>() {
            return words.into_iter().map(|word| self.element(&word)).collect();
        }
        self.export_copy(&words)
    }

    #[inline]
    pub(crate) fn export_copy<R: Ring>(&self, words: &[W]) -> Vec<R> {
        words.iter().map(|word| self.element(word)).collect()
    }

    #[inline(always)]
    pub(crate) fn element<R: Ring>(&self, &word: &W) -> R {
        (form().element)(word.into(), if self.is_known { self.modulus.value } else { 0 })
    }
}

/// The moduli of the ring `R` that suit the word `W`.
struct Bounds<R, W>(PhantomData<(R, W)>);

impl<R: Ring, W> Bounds<R, W> {
    const BOUNDS: [u64; 2] = match R::WORDS {
        Some(WordForm { moduli: [least, most], .. }) if least == most => [least, most],
        _ if size_of::<W>() == 4 => [2, u32::MAX as u64],
        _ => [1 << 32, u64::MAX],
    };
}

impl<R: Ring, W> Moduli for Bounds<R, W> {
    const LEAST: u64 = Self::BOUNDS[0];
    const MOST: u64 = Self::BOUNDS[1];
}

/// One of the moduli `M`, whose residues are plain words.
struct Plain<M>(WordModulus, PhantomData<fn(M)>);

impl<M> Clone for Plain<M> {
    fn clone(&self) -> Self {
        Self(self.0, PhantomData)
    }
}

impl<M: Moduli> Moduli for Plain<M> {
    const LEAST: u64 = M::LEAST;
    const MOST: u64 = M::MOST;
}

impl<M: Moduli + 'static, W: Unsigned> Residues<W> for Plain<M> {
    const IS_VIEW: bool = true;

    /// A word does not tell its modulus.
    fn among(_: &[&[W]]) -> Option<Self> {
        None
    }

    #[inline(always)]
    fn modulus(&self) -> &WordModulus {
        &self.0
    }

    #[inline(always)]
    fn word(&self, &word: &W) -> u64 {
        word.into()
    }

    #[inline(always)]
    fn element(&self, word: u64) -> W {
        W::narrow(word)
    }

    #[inline(always)]
    fn view<V: Pod>(words: &[W]) -> &[V] {
        bytemuck::cast_slice(words)
    }

    #[inline(always)]
    fn view_mut<V: Pod>(words: &mut [W]) -> &mut [V] {
        bytemuck::cast_slice_mut(words)
    }
}
