//! Products by transforms in the ring itself.

use super::buffer::Buffer;
use super::channel::Channel;
use super::tower::Roots;
use crate::algebra::{Engine, Shape, Spectrum};
use crate::convolution::bridge::Bridge;
use crate::convolution::thresholds;
use crate::fft::Word;
use crate::kernels::Kernel;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

pub(crate) struct Direct<B, W: Word> {
    bridge: B,
    channel: Channel<W>,
}

impl<B, W: Word> Direct<B, W> {
    /// Returns `None` if the ring has too few roots, or the shape does not suit it.
    pub(crate) fn shared<R: Sync>(
        bridge: B,
        shape: Shape,
        roots: &Roots<'_, W>,
    ) -> Option<Arc<dyn Engine<R>>>
    where
        B: Bridge<R, Word = W>,
    {
        let channel = bridge.with::<dyn Kernel<W>, _>(|kernel| {
            Channel::new(kernel, shape, thresholds::MOST_PLANES, roots)
        })?;
        Some(Arc::new(Self { bridge, channel }))
    }

    fn elements<R: Sync>(&self, words: Buffer<W>, range: Range<usize>) -> Vec<R>
    where
        B: Bridge<R, Word = W>,
    {
        if B::IS_VIEW {
            return self.bridge.elements(words.into_range(range));
        }
        words[range].iter().map(|word| self.bridge.element(word)).collect()
    }
}

impl<R: Sync, B: Bridge<R>> Engine<R> for Direct<B, B::Word> {
    fn forward(&self, values: &[R]) -> Spectrum {
        let Self { bridge, channel } = self;
        let words =
            Buffer::filled(channel.len(), channel.kernel().zero(), values.len(), &|from, part| {
                bridge.write(&values[from..], part)
            });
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
