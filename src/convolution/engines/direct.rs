//! Products by transforms in the ring itself.

use super::buffer::Buffer;
use super::channel::Channel;
use super::tower::Roots;
use crate::algebra::{Engine, Ring, Shape, Spectrum, Wrap};
use crate::convolution::binding::Binding;
use crate::convolution::thresholds;
use crate::fft::Word;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

pub(crate) struct Direct<B, W: Word> {
    binding: B,
    channel: Channel<W>,
}

impl<B, W: Word> Direct<B, W> {
    /// Returns `None` if the ring has too few roots, or the shape does not suit it.
    pub(crate) fn shared<R: Ring>(
        binding: B,
        shape: Shape,
        roots: &Roots<'_, W>,
    ) -> Option<Arc<dyn Engine<R>>>
    where
        B: Binding<R, Word = W>,
    {
        // Truncation sums many terms before it transforms them, which costs floats digits.
        if !R::EXACT && shape.wrap == Wrap::Truncated {
            return None;
        }
        let channel = binding
            .with_kernel(|kernel| Channel::new(kernel, shape, thresholds::MOST_PLANES, roots))?;
        Some(Arc::new(Self { binding, channel }))
    }

    fn elements<R: Ring>(&self, words: Buffer<W>, range: Range<usize>) -> Vec<R>
    where
        B: Binding<R, Word = W>,
    {
        if B::view(&[]).is_some() {
            return self.binding.elements(words.into_range(range));
        }
        words[range].iter().map(|word| self.binding.element(word)).collect()
    }
}

impl<R: Ring, B: Binding<R>> Engine<R> for Direct<B, B::Word> {
    fn forward(&self, values: &[R]) -> Spectrum {
        let Self { binding, channel } = self;
        let words =
            Buffer::filled(channel.len(), channel.kernel().zero(), values, |x| binding.word(x));
        Spectrum::new(channel.forward(words, values.len()))
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<R> {
        self.elements(
            self.channel.sum_of_products(pairs.iter().map(|(a, b)| (a.get(), b.get()))),
            range,
        )
    }

    fn product(&self, a: Spectrum, b: Option<&Spectrum>, range: Range<usize>) -> Vec<R> {
        self.elements(self.channel.product(a.take(), b.map(Spectrum::get)), range)
    }
}
