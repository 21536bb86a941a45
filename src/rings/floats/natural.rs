//! Complex transforms in natural order, of any length.
//!
//! Rader's and Bluestein's methods both come down to sums `Σ z[j]·h[j + k]`. Two transforms with the
//! same root give those, with a product between them, so no inverse transform is needed.

use super::recipe::{Recipe, cheapest};
use crate::algebra::{Job, Natural, Op, Order, RootOfUnity, Unity};
use crate::cache::{Shared, spares};
use crate::convolution::rescaled;
use crate::fft::{Column, Layout, Mixed, Plan, Powers};
use crate::kernels::{ComplexKernels, Family, LONGEST_FIXED, Transformer};
use crate::num::word;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use num_complex::Complex;
use num_traits::Zero;

/// Tells whether a power of two is best transformed in place and then reordered, on vectors of so
/// many values. Timed by the benchmark `lengths`.
fn is_in_place<T>(len: usize, lanes: usize) -> bool {
    if lanes * size_of::<T>() == 32 {
        len >= (lanes * lanes) << 14
    } else {
        len * size_of::<T>() >= 1 << 19
    }
}

/// Returns the transform with `root`, followed by a product with `scale`.
pub(super) fn prepare<T: ComplexKernels>(
    root: &Unity<Complex<T>>,
    scale: Option<T>,
) -> Option<Box<Natural<Complex<T>>>>
where
    Complex<T>: RootOfUnity,
{
    let fixed = if root.order() <= LONGEST_FIXED { T::fixed(&root.powers()) } else { None };
    let unscaled = fixed.or_else(|| {
        let mut kernel = None;
        T::Family::transformer(&(), &mut |lanes| kernel = Some(lanes.share_whole()));
        let (kernel, powers) = (kernel?, Powers::of(root.clone(), Complex::clone));
        let recipe = cheapest(root.order(), kernel.width()).0;
        let step = Step::new(&kernel, &powers, &recipe)?;
        Some(if matches!(recipe, Recipe::Smooth) {
            Box::new(move |values| spares::with_room(step.room, |room| step.run(values, room)))
        } else {
            Box::new(move |values| step.run_moderated(values))
        })
    })?;
    let Some(scale) = scale else { return Some(unscaled) };
    Some(Box::new(move |values| {
        unscaled(values);
        bytemuck::cast_slice_mut(values).iter_mut().for_each(|part: &mut T| *part = *part * scale);
    }))
}

struct Step<T: ComplexKernels> {
    kernel: Arc<dyn Transformer<Complex<T>>>,
    layout: Layout,
    method: Method<T>,
    /// The number of spare values that it needs.
    room: usize,
}

enum Method<T: ComplexKernels> {
    Fixed(Box<Natural<Complex<T>>>),
    Mixed(Shared<Mixed<Complex<T>>>),
    InPlace(Plan<Complex<T>>),
    /// For a generator `g`, `y[g^k] = x[0] + Σ x[g^j]·ω^(g^(j+k))`. The list holds the powers of `g`.
    Rader(Box<Sums<T>>, Vec<u32>),
    /// With `C(t) = t(t − 1)/2`, `jk = C(j + k) − C(j) − C(k)`. The list holds `ω^−C(t)`.
    Bluestein(Box<Sums<T>>, Vec<Complex<T>>),
    /// The transform of each interleaved part, its twiddles, and the transform across the parts.
    Parts(Box<Step<T>>, Vec<Complex<T>>, Column<Complex<T>>, usize),
}

impl<T: ComplexKernels> Step<T>
where
    Complex<T>: RootOfUnity,
{
    fn new(
        kernel: &Arc<dyn Transformer<Complex<T>>>,
        root: &Powers<'_, Complex<T>>,
        recipe: &Recipe,
    ) -> Option<Self> {
        let (len, power, mut kernel) = (root.order, &root.power, kernel.clone());
        let powers = || Vec::from_iter((0..len).map(power));
        if len <= LONGEST_FIXED
            && let Some(fixed) = T::fixed(&powers())
        {
            return Some(Self {
                layout: kernel.layout(),
                kernel,
                method: Method::Fixed(fixed),
                room: 0,
            });
        }
        let (method, room) = match *recipe {
            Recipe::Smooth
                if len.is_power_of_two() && is_in_place::<Complex<T>>(len, kernel.width()) =>
            {
                (Method::InPlace(Plan::new(&*kernel, root)?), 0)
            }
            Recipe::Smooth => {
                while !Mixed::<Complex<T>>::fills(len, kernel.width()) {
                    kernel = T::narrow(kernel.width() / 2);
                }
                let plan = Mixed::shared(&*kernel, root)?;
                let room = plan.room(kernel.layout());
                (Method::Mixed(plan), room)
            }
            Recipe::Rader => {
                let (p, generator) = (len as u64, word::root_of_unity(len as u64, len as u64 - 1)?);
                let mut places = vec![1u32; len - 1];
                (1..len - 1)
                    .for_each(|j| places[j] = (u64::from(places[j - 1]) * generator % p) as u32);
                let mut sums = Sums::new(
                    &kernel,
                    places.iter().map(|&place| power(place as usize)).collect(),
                )?;
                // The roots but 1 sum to −1. Computed, that sum would have few of its digits.
                sums.spectrum[0] = (-T::from(len - 1)?.recip()).into();
                let room = sums.room();
                (Method::Rader(Box::new(sums), places), room)
            }
            Recipe::Bluestein(long) => {
                let chirp = |t: usize| {
                    power((t as u64 * t.saturating_sub(1) as u64 / 2 % len as u64) as usize)
                };
                let mut weights: Vec<_> = (0..2 * len - 1).map(chirp).collect();
                let inverses = weights[..len].iter().map(Complex::conj).collect();
                weights.resize(long, Complex::zero());
                let sums = Sums::new(&kernel, weights)?;
                let room = sums.room();
                (Method::Bluestein(Box::new(sums), inverses), room)
            }
            Recipe::Parts(count, ref inner) => {
                let part = len / count;
                let short = Powers { order: part, power: Box::new(|k| power(k * count)), ..*root };
                let inner = Self::new(&kernel, &short, inner)?;
                let twiddles = (part..len).map(|i| power(i / part * (i % part))).collect();
                let column = Column::new(
                    &*kernel,
                    &root.sequence(&*kernel, part, count),
                    root.half.as_ref(),
                    count,
                );
                let room =
                    len.next_multiple_of(8) + inner.room.max(column.room(part, kernel.layout()));
                (Method::Parts(Box::new(inner), twiddles, column, part), room)
            }
        };
        Some(Self { layout: kernel.layout(), kernel, method, room })
    }

    /// Runs on values that are first brought near 1 if need be, since the sums on the way can be far
    /// larger or smaller than any result.
    fn run_moderated(&self, values: &mut [Complex<T>]) {
        let (largest, most) = (largest_part(values), T::max_value().sqrt());
        let is_moderate = largest <= most && largest * most >= T::one();
        let exponent = if is_moderate { 0 } else { rescaled::moderate(values) };
        spares::with_room(self.room, |room| self.run(values, room));
        rescaled::scale(values, exponent);
    }

    #[inline]
    fn run(&self, values: &mut [Complex<T>], room: &mut [Complex<T>]) {
        match &self.method {
            Method::Mixed(plan) => plan.run((&*self.kernel, self.layout), values, room),
            _ => self.run_in_order(values, room, Order::Natural),
        }
    }

    /// Only a transform in place depends on the order.
    fn run_in_order(&self, values: &mut [Complex<T>], room: &mut [Complex<T>], order: Order) {
        let (kernel, len) = (&*self.kernel, values.len());
        match &self.method {
            Method::Fixed(fixed) => fixed(values),
            Method::Mixed(_) => self.run(values, room),
            Method::InPlace(plan) => {
                plan.run(kernel, values, Job { order, width: 1, period: len }, None)
            }
            Method::Rader(sums, places) => {
                let (terms, room) = sums.split(room);
                terms
                    .iter_mut()
                    .zip(places)
                    .for_each(|(term, &place)| *term = values[place as usize]);
                let total = sums.run(terms, room, values[0]);
                values[0] = values[0] + total;
                terms.iter().zip(places).for_each(|(&term, &place)| values[place as usize] = term);
            }
            Method::Bluestein(sums, chirp) => {
                let (terms, room) = sums.split(room);
                terms[..len].copy_from_slice(values);
                terms[len..].fill(Complex::zero());
                kernel.elementwise(Op::Mul, &mut terms[..len], chirp, &[]);
                sums.run(terms, room, Complex::zero());
                kernel.elementwise(Op::Mul, &mut terms[..len], chirp, &[]);
                values.copy_from_slice(&terms[..len]);
            }
            &Method::Parts(ref inner, ref twiddles, ref column, part) => {
                let (parts, room) = room.split_at_mut(len.next_multiple_of(8));
                let (parts, count) = (&mut parts[..len], len / part);
                // A few parts are gathered at a time, so that each line of the cache is used at once.
                for (block, parts) in parts.chunks_mut(8 * part).enumerate() {
                    let height = parts.len() / part;
                    for (j, terms) in values.chunks_exact(count).enumerate() {
                        for (i, &term) in terms[8 * block..][..height].iter().enumerate() {
                            parts[i * part + j] = term;
                        }
                    }
                    for (i, terms) in (8 * block..).zip(parts.chunks_exact_mut(part)) {
                        inner.run(terms, room);
                        if i > 0 {
                            kernel.elementwise(
                                Op::Mul,
                                terms,
                                &twiddles[(i - 1) * part..][..part],
                                &[],
                            );
                        }
                    }
                }
                column.run_strips((kernel, self.layout), parts, values, room);
            }
        }
    }
}

/// Returns the largest magnitude of a real or an imaginary part, apart from any NaN.
fn largest_part<T: ComplexKernels>(values: &[Complex<T>]) -> T {
    let larger = |most: T, part: &T| if part.abs() > most { part.abs() } else { most };
    let (blocks, rest) = bytemuck::cast_slice::<_, T>(values).as_chunks::<16>();
    let mut most = [T::zero(); 16];
    for block in blocks {
        (0..16).for_each(|i| most[i] = larger(most[i], &block[i]));
    }
    most.iter().chain(rest).fold(T::zero(), larger)
}

/// The sums `Σ z[j]·h[j + k]` for fixed weights `h`, whose index wraps round.
struct Sums<T: ComplexKernels> {
    step: Step<T>,
    /// What has `h` as its transform.
    spectrum: Vec<Complex<T>>,
}

impl<T: ComplexKernels> Sums<T>
where
    Complex<T>: RootOfUnity,
{
    fn new(
        kernel: &Arc<dyn Transformer<Complex<T>>>,
        mut weights: Vec<Complex<T>>,
    ) -> Option<Self> {
        let (root, len) = (
            Powers::of(Unity::named(weights.len()).ok()?, Complex::clone),
            T::from(weights.len())?,
        );
        let step = Step::new(kernel, &root, &Recipe::Smooth)?;
        weights[1..].reverse();
        spares::with_room(step.room, |room| {
            step.run_in_order(&mut weights, room, Order::ToReversed)
        });
        weights.iter_mut().for_each(|weight| *weight = weight.unscale(len));
        Some(Self { step, spectrum: weights })
    }

    fn room(&self) -> usize {
        self.spectrum.len().next_multiple_of(8) + self.step.room
    }

    /// Returns the place for the terms, and the rest of the room.
    fn split<'a>(
        &self,
        room: &'a mut [Complex<T>],
    ) -> (&'a mut [Complex<T>], &'a mut [Complex<T>]) {
        let (terms, room) = room.split_at_mut(self.spectrum.len().next_multiple_of(8));
        (&mut terms[..self.spectrum.len()], room)
    }

    /// Replaces the terms by the sums plus `constant`, and returns the terms' plain sum.
    fn run(
        &self,
        terms: &mut [Complex<T>],
        room: &mut [Complex<T>],
        constant: Complex<T>,
    ) -> Complex<T> {
        self.step.run_in_order(terms, room, Order::ToReversed);
        let total = terms[0];
        self.step.kernel.elementwise(Op::Mul, terms, &self.spectrum, &[]);
        terms[0] = terms[0] + constant;
        self.step.run_in_order(terms, room, Order::FromReversed);
        total
    }
}
