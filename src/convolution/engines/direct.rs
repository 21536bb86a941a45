//! Products by transforms in the ring itself.

use super::buffer::{Buffer, Write};
use super::channel::Channel;
use super::twiddles::Roots;
use crate::algebra::{Engine, Nesting, Shape, Spectrum};
use crate::convolution::bridge::{Bridge, on_words};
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
        let new = on_words!(
            Channel::new,
            fn(&dyn Kernel<W>, Shape, usize, &Roots<'_, W>) -> Option<Channel<W>>
        );
        let channel = bridge.with::<dyn Kernel<W>, _>(|kernel| {
            new(kernel, shape, thresholds::MOST_PLANES, roots)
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

impl<R: Sync, W: Word, B: Bridge<R, Word = W>> Engine<R> for Direct<B, W> {
    fn forward(&self, values: &[R]) -> Spectrum {
        let write = &|from: usize, part: &mut [W]| self.bridge.write(&values[from..], part);
        on_words!(forward, fn(&Channel<W>, usize, &Write<'_, W>) -> Spectrum)(
            &self.channel,
            values.len(),
            write,
        )
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<R> {
        let sum =
            on_words!(sum_of_products, fn(&Channel<W>, &[(&Spectrum, &Spectrum)]) -> Buffer<W>);
        self.elements(sum(&self.channel, pairs), range)
    }

    fn product(&self, a: Spectrum, b: Option<&Spectrum>, range: Range<usize>) -> Vec<R> {
        let product = on_words!(product, fn(&Channel<W>, Spectrum, Option<&Spectrum>) -> Buffer<W>);
        self.elements(product(&self.channel, a, b), range)
    }

    fn lean_product(&self, a: &[R], b: &[R], range: Range<usize>) -> Option<Vec<R>> {
        if B::IS_VIEW {
            let product = on_words!(
                Channel::short_product,
                fn(&Channel<W>, &[W], &[W], Range<usize>) -> Option<Vec<W>>
            );
            return Some(self.bridge.elements(product(
                &self.channel,
                B::view(a),
                B::view(b),
                range,
            )?));
        }
        None
    }

    fn nesting(&self) -> Option<&dyn Nesting> {
        let nesting = on_words!(Channel::nesting, fn(&Channel<W>) -> Option<&dyn Nesting>);
        nesting(&self.channel)
    }
}

fn forward<W: Word>(channel: &Channel<W>, live: usize, write: &Write<'_, W>) -> Spectrum {
    Spectrum::new(
        channel.forward(Buffer::filled(channel.len(), channel.kernel().zero(), live, write), live),
    )
}

fn sum_of_products<W: Word>(channel: &Channel<W>, pairs: &[(&Spectrum, &Spectrum)]) -> Buffer<W> {
    channel.sum_of_products(pairs.iter().map(|(a, b)| (a.get(), b.get())))
}

fn product<W: Word>(channel: &Channel<W>, a: Spectrum, b: Option<&Spectrum>) -> Buffer<W> {
    channel.product(a.take(), b.map(Spectrum::get))
}
