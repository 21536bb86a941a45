//! The bridge from a ring's elements to the words of a kernel.

use super::engines::buffer::Buffer;
use crate::algebra::{ByRef, Job, Op, Order, Ring, Transform, Unity};
use crate::fft::{Plan, Powers, Word, gather_reversed};
use crate::kernels::Kernel;
use crate::threads;
use alloc::{borrow::Cow, boxed::Box, vec, vec::Vec};
use core::ops::Range;
use core::slice::from_ref;

/// How the elements of `R` are the words of a kernel.
pub(crate) trait Binding<R: Ring>: Clone + Send + Sync + 'static {
    type Word: Word;

    fn visit(&self, task: &mut dyn FnMut(&dyn Kernel<Self::Word>));

    fn word(&self, element: &R) -> Self::Word;

    fn element(&self, word: &Self::Word) -> R;

    /// Returns the same memory as words, if an element is nothing but its word.
    fn view(_values: &[R]) -> Option<&[Self::Word]> {
        None
    }

    fn view_mut(_values: &mut [R]) -> Option<&mut [Self::Word]> {
        None
    }

    /// Returns the elements of `words`, in the same memory if `view` allows.
    fn elements(&self, words: Vec<Self::Word>) -> Vec<R> {
        words.iter().map(|word| self.element(word)).collect()
    }

    #[inline]
    fn with_kernel<T>(&self, task: impl FnOnce(&dyn Kernel<Self::Word>) -> T) -> T {
        let (mut task, mut result) = (Some(task), None);
        self.visit(&mut |kernel| result = task.take().map(|task| task(kernel)));
        result.expect("a binding visits its kernel once")
    }

    #[inline]
    fn words<'a>(&self, values: &'a [R]) -> Cow<'a, [Self::Word]> {
        Self::view(values)
            .map_or_else(|| values.iter().map(|x| self.word(x)).collect(), Cow::Borrowed)
    }
}

/// Performs `op` on the kernel, unless converting the elements would cost as much.
#[inline]
pub(crate) fn elementwise<R: Ring, B: Binding<R>>(
    binding: &B,
    op: Op,
    t: &mut [R],
    x: &[R],
    y: &[R],
) -> Option<()> {
    if let (Some(t), Some(x), Some(y)) = (B::view_mut(t), B::view(x), B::view(y)) {
        binding.visit(&mut |kernel| kernel.elementwise(op, t, x, y));
        return Some(());
    }
    let pays = !matches!(op, Op::Add | Op::Sub);
    pays.then(|| binding.visit(&mut |kernel| converted(binding, kernel, op, t, x, y)))
}

/// Performs `op` on copies of the slices, in pieces that stay in the cache.
fn converted<R: Ring, B: Binding<R>>(
    binding: &B,
    kernel: &dyn Kernel<B::Word>,
    op: Op,
    t: &mut [R],
    x: &[R],
    y: &[R],
) {
    const PIECE: usize = 1024;
    let run = |t: &mut [R], x: &[R], y: &[R]| {
        let mut words = binding.words(t).into_owned();
        kernel.elementwise(op, &mut words, &binding.words(x), &binding.words(y));
        t.iter_mut().zip(&words).for_each(|(t, word)| *t = binding.element(word));
    };
    if op == Op::Dot {
        t[0] = x.chunks(PIECE).zip(y.chunks(PIECE)).fold(R::zero(), |sum, (x, y)| {
            run(t, x, y);
            sum + t[0].clone()
        });
        return;
    }
    threads::for_each(size_of_val(t), t.chunks_mut(PIECE).enumerate(), |(i, t)| {
        let piece = i * PIECE..i * PIECE + t.len();
        match op {
            Op::Twist => {
                // The ratio's own 1 carries a run-time modulus into the power.
                let ratio = binding.element(&binding.word(&y[0]));
                run(t, from_ref(&x[0].times(&ratio.power(piece.start as u64))), y);
            }
            Op::Scale => run(t, x, y),
            Op::AddProduct => run(t, &x[piece.clone()], &y[piece]),
            _ => run(t, &x[piece], y),
        }
    });
}

/// Returns the coefficients `range`, which all exist, of a product, term by term on the kernel.
pub(crate) fn schoolbook<R: Ring, B: Binding<R>>(
    binding: &B,
    short: &[R],
    long: &[R],
    range: Range<usize>,
) -> Vec<R> {
    let (short, long) = (binding.words(short), binding.words(long));
    binding.elements(binding.with_kernel(|kernel| word_schoolbook(kernel, &short, &long, range)))
}

fn word_schoolbook<W: Word>(
    kernel: &dyn Kernel<W>,
    short: &[W],
    long: &[W],
    range: Range<usize>,
) -> Vec<W> {
    let (zero, width) = (kernel.zero(), kernel.width());
    let mut padded = vec![zero.clone(); long.len() + 2 * width];
    padded[width..][..long.len()].clone_from_slice(long);
    let mut terms = vec![zero; range.len().next_multiple_of(width)];
    kernel.schoolbook(&mut terms, range.start, short, &padded);
    terms.truncate(range.len());
    terms
}

/// Prepares a transform on the kernel, if its length suits it.
pub(crate) fn transform<R: Ring, B: Binding<R>>(
    binding: B,
    root: &Unity<R>,
    scale: Option<&R>,
) -> Option<Box<dyn Transform<R>>> {
    let (powers, scale) =
        (Powers::of(root.clone(), |x| binding.word(x)), scale.map(|x| binding.word(x)));
    let plan = binding.with_kernel(|kernel| Plan::new(kernel, &powers))?;
    drop(powers);
    Some(Box::new(OnKernel { binding, plan, scale }))
}

struct OnKernel<B, W> {
    binding: B,
    plan: Plan<W>,
    scale: Option<W>,
}

impl<R: Ring, B: Binding<R>> Transform<R> for OnKernel<B, B::Word> {
    fn run(&self, values: &mut [R], job: Job) -> bool {
        let Self { binding, plan, scale } = self;
        binding.with_kernel(|kernel| {
            if !plan.fills(kernel.width(), job) {
                return false;
            }
            if let Some(words) = B::view_mut(values) {
                plan.run(kernel, words, job, scale.as_ref());
                return true;
            }
            let live = &values[..job.live * job.width];
            let mut words = Buffer::filled(values.len(), kernel.zero(), live, |x| binding.word(x));
            if job.order == Order::Natural && job.width == 1 && values.len().is_power_of_two() {
                // The copy back puts the values in order.
                plan.run(
                    kernel,
                    &mut words,
                    Job { order: Order::ToReversed, ..job },
                    scale.as_ref(),
                );
                gather_reversed(values, &words, |word| binding.element(word));
            } else {
                plan.run(kernel, &mut words, job, scale.as_ref());
                threads::in_parts(values, size_of::<R>(), &|start, part| {
                    part.iter_mut()
                        .zip(&words[start..])
                        .for_each(|(x, word)| *x = binding.element(word));
                });
            }
            true
        })
    }
}
