//! Products of real floats, by complex transforms of half the length.
//!
//! A real polynomial modulo `x^2n + 1` is determined by its remainder modulo `x^n − i`, which is
//! `low + i·high`. And `x^2n − 1` splits into `x^n + 1` and `x^n − 1`, again and again.

use super::buffer::Buffer;
use super::twiddles::{Roots, Stop, Twiddles};
use crate::algebra::{Engine, Shape, Spectrum, Wrap};
use crate::cache::Shared;
use crate::kernels::{ComplexKernels, Kernel, vectorised};
use alloc::{vec, vec::Vec};
use core::iter::successors;
use core::ops::Range;
use num_complex::Complex;

/// The index of the block `x^n − i`.
const RIGHT_ANGLE: usize = 2;
/// The last factor `x^n − 1` is transformed as if it were complex. It fills two vectors of any kind.
const CORE: usize = 16;

pub(crate) struct Real<T> {
    twiddles: Shared<Twiddles<Complex<T>>>,
    len: usize,
    is_cyclic: bool,
}

impl<T: ComplexKernels> Real<T> {
    pub(crate) fn new(
        kernel: &dyn Kernel<Complex<T>>,
        shape: Shape,
        roots: &Roots<'_, Complex<T>>,
    ) -> Option<Self> {
        if shape.wrap == Wrap::Truncated || shape.len < 4 * CORE {
            return None;
        }
        let is_cyclic = shape.wrap == Wrap::Cyclic;
        let longest = shape.len / if is_cyclic { 4 } else { 2 };
        Some(Self {
            twiddles: Twiddles::shared(kernel, (RIGHT_ANGLE + 1) * longest, roots)?,
            len: shape.len,
            is_cyclic,
        })
    }

    /// Returns the length of each factor `x^n + 1` of a cyclic product, from the longest.
    ///
    /// Its spectrum is the words `CORE + n/2..CORE + n`, after that of the core.
    fn factors(&self) -> impl Iterator<Item = usize> {
        successors(Some(self.len / 2), |n| Some(n / 2)).take_while(|&n| n >= 2 * CORE)
    }

    fn forward_factor(&self, terms: &[T], words: &mut [Complex<T>]) {
        let (low, high) = terms.split_at(words.len());
        sweep(
            low.len(),
            #[inline(always)]
            || {
                for ((z, &re), &im) in words.iter_mut().zip(low).zip(high) {
                    *z = Complex::new(re, im);
                }
            },
        );
        self.twiddles.forward(words, RIGHT_ANGLE, words.len(), Stop::AtWords);
    }

    fn inverse_factor(&self, words: &mut [Complex<T>], terms: &mut [T], halvings: u32) {
        self.twiddles.inverse(words, RIGHT_ANGLE, halvings, Stop::AtWords);
        let (low, high) = terms.split_at_mut(words.len());
        sweep(
            low.len(),
            #[inline(always)]
            || {
                for ((z, re), im) in words.iter().zip(low).zip(high) {
                    (*re, *im) = (z.re, z.im);
                }
            },
        );
    }

    fn inverse(&self, mut words: Buffer<Complex<T>>, range: Range<usize>) -> Vec<T> {
        let mut terms = Buffer::zeroed(self.len, T::zero());
        if !self.is_cyclic {
            self.inverse_factor(&mut words, &mut terms, 0);
            return terms.into_range(range);
        }
        let core = &mut words[..2 * CORE];
        self.twiddles.inverse(core, 0, (self.len / core.len()).ilog2(), Stop::AtWords);
        terms.iter_mut().zip(core).for_each(|(term, z)| *term = z.re);
        for n in self.factors().collect::<Vec<usize>>().into_iter().rev() {
            self.inverse_factor(
                &mut words[CORE + n / 2..CORE + n],
                &mut terms[n..2 * n],
                (self.len / n).ilog2(),
            );
            sum_and_difference(&mut terms[..2 * n]);
        }
        terms.into_range(range)
    }
}

/// Runs a loop over `len` terms, on the widest vectors if it is long enough to justify their call.
/// Timed by the benchmark `crossovers`.
#[inline(always)]
fn sweep(len: usize, work: impl FnOnce()) {
    if len < 128 { work() } else { vectorised(work) }
}

/// Replaces the two halves by their sum and their difference.
fn sum_and_difference<T: ComplexKernels>(terms: &mut [T]) {
    let (low, high) = terms.split_at_mut(terms.len() / 2);
    sweep(
        low.len(),
        #[inline(always)]
        || {
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        },
    );
}

impl<T: ComplexKernels> Engine<T> for Real<T> {
    fn forward(&self, values: &[T]) -> Spectrum {
        let mut terms = vec![T::zero(); self.len];
        terms[..values.len()].copy_from_slice(values);
        let mut words =
            Buffer::zeroed(self.len / 2 + if self.is_cyclic { CORE } else { 0 }, T::zero().into());
        if !self.is_cyclic {
            self.forward_factor(&terms, &mut words);
            return Spectrum::new(words);
        }
        for n in self.factors() {
            sum_and_difference(&mut terms[..2 * n]);
            self.forward_factor(&terms[n..2 * n], &mut words[CORE + n / 2..CORE + n]);
        }
        let core = &mut words[..2 * CORE];
        core.iter_mut().zip(terms).for_each(|(z, term)| *z = term.into());
        self.twiddles.forward(core, 0, core.len(), Stop::AtWords);
        Spectrum::new(words)
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<T> {
        self.inverse(
            self.twiddles.pointwise_sum(pairs.iter().map(|(a, b)| (a.get(), b.get()))),
            range,
        )
    }
}
