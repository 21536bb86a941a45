//! Sums of products modulo a short polynomial over one word, with one reduction for each sum.

use crate::algebra::{Context, Limbs, Pairs};
use crate::contexts::Words;
use crate::kernels::{Unsigned, vectorised};
use crate::num::{lazy::Lazy, word::Reducer};
use alloc::vec::Vec;
use bytemuck::{cast_slice, cast_slice_mut};

/// Past this degree, the products and divisions of polynomials are faster than sums in place.
const MOST_DEGREE: usize = 48;

/// The remainder of `x^degree` modulo a monic polynomial. It is short for most moduli in use.
pub(super) struct Tail<W> {
    terms: Vec<W>,
    degree: usize,
    reducer: Reducer,
    /// The most products of elements whose coefficients sum within one limb.
    headroom: u64,
}

impl<W: Unsigned> Tail<W> {
    /// Returns `None` if the degree is too high.
    pub(super) fn new(words: &Words<W>, monic: &[W]) -> Option<Self> {
        let degree = Some(monic.len() - 1).filter(|&degree| degree <= MOST_DEGREE)?;
        let mut terms = words.head(monic, degree).to_vec();
        words.negate(&mut terms);
        let most = u128::from(words.modulus().value - 1).pow(2);
        let headroom = (u128::from(u64::MAX) / most / degree as u128) as u64;
        Some(Self { terms, degree, reducer: words.modulus().reducer, headroom })
    }

    /// See [`FlatRing::add_products`](crate::algebra::FlatRing::add_products).
    pub(super) fn add_products(&self, t: &mut [u64], own: Option<&[u64]>, pairs: Pairs<'_>) {
        self.with_sums(pairs.y.len() + 1, Products { t, own, pairs });
    }

    /// Writes the remainder of each run of `stride` words to a term.
    pub(super) fn gather(&self, flat: &[W], stride: usize, terms: &mut [Limbs]) {
        self.with_sums(0, Gather { flat, stride, terms });
    }

    /// Runs `task` with zeros that can take this many products of elements, and then a reduction.
    #[inline(always)]
    fn with_sums(&self, products: usize, task: impl Task<W>) {
        /// The zeros of low degrees are in arrays of constant length, whose loops vanish.
        #[inline(always)]
        fn by_degree<W: Unsigned, T: Lazy>(ring: &Tail<W>, task: impl Task<W>) {
            macro_rules! constant {
                ($($degree:literal)*) => {
                    match ring.degree {
                        $($degree => return task.run(Sums { ring, terms: &mut [T::zeroed(); 2 * $degree - 1] }),)*
                        _ => {}
                    }
                };
            }
            constant!(2 3 4 5);
            let (len, mut room) = (2 * ring.degree - 1, None);
            let terms = match len {
                ..32 => &mut [T::zeroed(); 32][..len],
                _ => &mut room.insert([T::zeroed(); 2 * MOST_DEGREE])[..len],
            };
            vectorised(
                #[inline(always)]
                || task.run(Sums { ring, terms }),
            );
        }
        if size_of::<W>() == 4 && products as u64 + 2 <= self.headroom {
            by_degree::<W, u64>(self, task);
        } else {
            by_degree::<W, [u64; 3]>(self, task);
        }
    }
}

/// A polynomial with as many terms as a product of two elements.
struct Sums<'a, W: Unsigned, T> {
    ring: &'a Tail<W>,
    terms: &'a mut [T],
}

impl<W: Unsigned, T: Lazy> Sums<'_, W, T> {
    #[inline(always)]
    fn degree(&self) -> usize {
        self.terms.len().div_ceil(2)
    }

    #[inline(always)]
    fn add_row(&mut self, start: usize, factor: u64, row: &[W]) {
        self.terms[start..].iter_mut().zip(row).for_each(|(term, &y)| term.add(factor, y.into()));
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        let [a, b]: [&[W]; 2] = [a, b].map(|x| &cast_slice(x)[..self.degree()]);
        for (i, &x) in a.iter().enumerate() {
            self.add_row(i, x.into(), b);
        }
    }

    /// Writes the remainder, and leaves zero.
    #[inline(always)]
    fn take(&mut self, remainder: &mut [u64]) {
        let (ring, degree) = (self.ring, self.degree());
        let reducer = ring.reducer;
        let take = |term: &mut T| core::mem::replace(term, T::zeroed()).reduced(&reducer);
        for top in (degree..self.terms.len()).rev() {
            let quotient = take(&mut self.terms[top]);
            for (i, &y) in ring.terms.iter().enumerate().take(degree) {
                self.terms[top - degree + i].add(quotient, y.into());
            }
        }
        let words: &mut [W] = &mut cast_slice_mut(remainder)[..degree];
        words
            .iter_mut()
            .zip(&mut *self.terms)
            .for_each(|(word, term)| *word = W::narrow(take(term)));
    }
}

/// Work on [`Sums`] of any kind.
trait Task<W: Unsigned> {
    fn run<T: Lazy>(self, sums: Sums<'_, W, T>);
}

struct Products<'a> {
    t: &'a mut [u64],
    own: Option<&'a [u64]>,
    pairs: Pairs<'a>,
}

impl<W: Unsigned> Task<W> for Products<'_> {
    #[inline(always)]
    fn run<T: Lazy>(self, mut sums: Sums<'_, W, T>) {
        match self.own {
            Some(own) => sums.add_product(self.t, own),
            None => sums.add_row(0, 1, &cast_slice(self.t)[..sums.degree()]),
        }
        for (x, y) in self.pairs.iter() {
            sums.add_product(x, y);
        }
        sums.take(self.t);
    }
}

struct Gather<'a, W> {
    flat: &'a [W],
    stride: usize,
    terms: &'a mut [Limbs],
}

impl<W: Unsigned> Task<W> for Gather<'_, W> {
    #[inline(always)]
    fn run<T: Lazy>(self, mut sums: Sums<'_, W, T>) {
        for (term, poly) in self.terms.iter_mut().zip(self.flat.chunks(self.stride)) {
            sums.add_row(0, 1, &poly[..sums.terms.len()]);
            sums.take(term);
        }
    }
}
