//! A ring's transforms, on the words of its kernel.

use super::bridge::{Bridge, on_words};
use super::engines::buffer::{Buffer, Write};
use super::twist::twist_rows;
use crate::algebra::{Job, Order, Ring, Transform, Unity};
use crate::fft::{Layout, Plan, Powers, Tabulate, Word, gather_reversed};
use crate::kernels::Transformer;
use crate::threads;
use alloc::{boxed::Box, sync::Arc};

/// Prepares a transform on the kernel, if its length suits it.
pub(crate) fn on_kernel<R: Ring, W: Word, B: Bridge<R, Word = W>>(
    bridge: B,
    root: &Unity<R>,
    scale: Option<&R>,
) -> Option<Box<dyn Transform<R>>> {
    let powers = Powers::of(root.clone(), |x| bridge.word(x));
    let kernel = bridge.with::<dyn Transformer<_>, _>(|kernel| kernel.share_whole());
    let new = on_words!(Plan::new, fn(&dyn Tabulate<W>, &Powers<'_, W>) -> Option<Plan<W>>);
    let (plan, layout) = (new(&*kernel, &powers)?, kernel.layout());
    let scale = scale.map(|x| bridge.word(x));
    drop(powers);
    Some(Box::new(OnKernel { bridge, words: InWords { kernel, layout, plan, scale } }))
}

pub(super) struct OnKernel<B, W> {
    bridge: B,
    pub(super) words: InWords<W>,
}

/// The part that is the same for every ring with this word.
pub(super) struct InWords<W> {
    pub(super) kernel: Arc<dyn Transformer<W>>,
    pub(super) layout: Layout,
    pub(super) plan: Plan<W>,
    pub(super) scale: Option<W>,
}

impl<W: Word> InWords<W> {
    fn run(&self, words: &mut [W], job: Job, ratio: Option<&W>) {
        match ratio {
            None => self.plan.run_with_layout(
                (&*self.kernel, self.layout),
                words,
                job,
                self.scale.as_ref(),
            ),
            Some(ratio) => self.run_twisted(words, job, ratio),
        }
    }

    #[inline(never)]
    fn run_twisted(&self, words: &mut [W], mut job: Job, ratio: &W) {
        let kernel = &*self.kernel;
        let Some(scale) = &self.scale else {
            let (first, repeats) = words.split_at_mut(job.period * job.width);
            twist_rows(kernel, first, job.width, &kernel.one(), ratio);
            repeats.chunks_mut(first.len()).for_each(|repeat| repeat.clone_from_slice(first));
            return self.plan.run(kernel, words, job, None);
        };
        if job.order == Order::Natural && job.period.is_power_of_two() && !kernel.layout().packs {
            kernel.reverse(words, job.width);
            job.order = Order::FromReversed;
        }
        // The scaling is merged into the twist, unless it takes a pass to unpack the values anyway.
        let unpacks = job.order == Order::FromReversed && kernel.layout().packs;
        self.plan.run(kernel, words, job, unpacks.then_some(scale));
        twist_rows(
            kernel,
            words,
            job.width,
            &if unpacks { kernel.one() } else { scale.clone() },
            ratio,
        );
    }
}

impl<B, W: Word> OnKernel<B, W> {
    #[inline]
    fn transform<R: Ring>(&self, values: &mut [R], job: Job, ratio: Option<&R>) -> bool
    where
        B: Bridge<R, Word = W>,
    {
        let (bridge, ratio) = (&self.bridge, ratio.map(|ratio| self.bridge.word(ratio)));
        let run = on_words!(InWords::run, fn(&InWords<W>, &mut [W], Job, Option<&W>));
        // A few long words do not justify their copy, unless the vectors are the widest.
        let is_tiny = size_of::<W>() > 16 && self.words.layout.lanes < 8 && values.len() <= 16;
        if is_tiny || !self.words.plan.fills(self.words.layout, job) {
            return false;
        }
        if B::IS_VIEW {
            run(&self.words, B::view_mut(values), job, ratio.as_ref());
            return true;
        }
        let write = |from: usize, part: &mut [W]| bridge.write(&values[from..], part);
        let filled = on_words!(Buffer::filled, fn(usize, W, usize, &Write<'_, W>) -> Buffer<W>);
        let mut words = filled(values.len(), self.words.kernel.zero(), values.len(), &write);
        // Long words are put in order by the copy back, unless a twist must follow that.
        if const { size_of::<W>() > 16 }
            && (job.order, job.width) == (Order::Natural, 1)
            && values.len().is_power_of_two()
            && (ratio.is_none() || self.words.scale.is_none())
        {
            run(&self.words, &mut words, Job { order: Order::ToReversed, ..job }, ratio.as_ref());
            gather_reversed(values, &words, |word| bridge.element(word));
        } else {
            run(&self.words, &mut words, job, ratio.as_ref());
            threads::in_parts(values, size_of::<R>(), &|from, part| {
                bridge.read(&words[from..], part)
            });
        }
        true
    }
}

impl<R: Ring, B: Bridge<R>> Transform<R> for OnKernel<B, B::Word> {
    fn run(&self, values: &mut [R], job: Job) -> bool {
        self.transform(values, job, None)
    }

    fn run_twisted(&self, values: &mut [R], job: Job, ratio: &R) -> bool {
        R::EXACT && self.transform(values, job, Some(ratio))
    }
}
