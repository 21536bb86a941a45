//! FRI's fold, and the value of a polynomial at a point of an extension.

use super::domain::{Domain, RowOrder};
use super::tiles::Tiles;
use crate::algebra::entry::{check_arithmetic, check_one_ring};
use crate::algebra::{ByRef, Facts, Module, Ring, slices};
use crate::error::{Error, Result, check_len, or_panic};
use crate::kernels::vectorised;
use crate::poly::Poly;
use crate::slices::{Own, Packed};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The number of values that are made at a time, which keeps them in the first cache.
pub(super) const PIECE: usize = 256;

pub(super) fn check_arity(len: usize, arity: usize) -> Result<()> {
    if !arity.is_power_of_two() {
        return Err(Error::NotPowerOfTwo { len: arity });
    }
    if len.is_multiple_of(arity) {
        Ok(())
    } else {
        Err(Error::NotDivisible { len, divisor: arity })
    }
}

impl<R: Ring> Domain<R> {
    /// Returns the `arity`th powers of the points, on which the values of a [`fold`](Self::fold) lie.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless `arity` is a power of two, and [`Error::NotDivisible`]
    /// unless it divides the length.
    pub fn folded(&self, arity: usize) -> Result<Self> {
        check_arity(self.len(), arity)?;
        Self::with_root(self.len() / arity, self.root().power(arity as u64))?
            .coset(self.offset().power(arity as u64))
    }

    /// Performs a FRI folding step. It takes the values of `f(x) = Σ x^j·f_j(x^arity)` to those of
    /// `Σ challenge^j·f_j` on [`folded(arity)`](Self::folded), in the same order. The cost is
    /// `O(n)`.
    ///
    /// The values and the challenge lie in this ring or in an extension of it.
    ///
    /// # Errors
    ///
    /// The errors are those of [`folded`](Self::folded), [`Error::LengthMismatch`], and
    /// [`Error::NotPowerOfTwo`] for bit-reversed values of any other length.
    ///
    /// ```
    /// # #[cfg(feature = "extensions")] {
    /// use cyclotome::{BabyBear, BabyBear4, Domain, Ring, RowOrder};
    ///
    /// let domain = Domain::<BabyBear>::new(4)?;
    /// let mut values = [1, 2, 3, 4].map(BabyBear4::from_int);
    /// domain.fft_module(&mut values)?;
    /// let folded = domain.fold(&values, &BabyBear4::from_int(10), 4, RowOrder::Natural)?;
    /// assert_eq!(folded, [BabyBear4::from_int(4321)]);
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "fri")]
    pub fn fold<E: Ring + Module<R, Via>, Via>(
        &self,
        values: &[E],
        challenge: &E,
        arity: usize,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        check_arity(self.len(), arity)?;
        check_len(self.len(), values.len())?;
        check_one_ring(&[values, from_ref(challenge), &[E::one().scaled_by(self.root())]])?;
        order.check(self.len())?;
        let scale = self
            .root()
            .power(0)
            .times_int(arity)
            .try_invert()
            .ok_or(Error::IntegerNotInvertible { integer: arity })?;
        // Each halving leaves out its division by 2, and the last makes up for them all.
        let (mut ratio, mut weight) =
            (self.root().power(self.len() as u64 - 1), challenge.scaled_by(&self.inverse_offset));
        let mut halvings = Vec::new();
        for done in 1..=arity.ilog2() {
            let mut halving = Halving::new(self.len() >> done, &ratio, weight.clone(), order);
            halving.scale = (1 << done == arity).then(|| scale.clone());
            halvings.push(halving);
            (ratio, weight) = (ratio.times(&ratio), weight.times(&weight));
        }
        if halvings.is_empty() {
            return Ok(values.to_vec());
        }
        let mut folded = vec![E::zero(); self.len() / arity];
        let room: usize = halvings.iter().map(|halving| 3 * halving.within.len()).sum();
        threads::in_parts(&mut folded, arity.saturating_mul(2 * size_of::<E>()), &|from, part| {
            fill(&halvings, values, from, part, &mut vec![E::zero(); room]);
        });
        Ok(folded)
    }
}

/// The step from the values `a` and `b` at the points `±1/ratio^i` to `a + b + weight·ratio^i·(a − b)`.
struct Halving<R, E> {
    /// The number of results.
    half: usize,
    is_natural: bool,
    /// Each power of the ratio is one for the piece, times one for the place in it.
    across: Vec<R>,
    within: Vec<R>,
    weight: E,
    scale: Option<R>,
}

impl<R: Ring, E> Halving<R, E> {
    fn new(half: usize, ratio: &R, weight: E, order: RowOrder) -> Self {
        let Tiles { across, within } = Tiles::new(&R::one(), ratio, half, PIECE, order);
        Self { half, is_natural: order == RowOrder::Natural, across, within, weight, scale: None }
    }
}

/// Writes the results of the last halving from `start` on. Each piece goes through all the halvings
/// while it is in the cache.
fn fill<R: Ring, E: Ring + Module<R, Via>, Via>(
    halvings: &[Halving<R, E>],
    values: &[E],
    mut start: usize,
    mut rest: &mut [E],
    room: &mut [E],
) {
    let Some((last, earlier)) = halvings.split_last() else { return };
    let piece = last.within.len();
    let (differences, room) = room.split_at_mut(piece);
    let (operands, room) = room.split_at_mut(2 * piece);
    while let Some(sums) =
        rest.split_off_mut(..rest.len().min(piece - start % piece)).filter(|sums| !sums.is_empty())
    {
        let len = sums.len();
        let starts = if last.is_natural { [start, last.half + start] } else { [2 * start; 2] };
        let [low, high] = if earlier.is_empty() {
            starts.map(|start| &values[start..])
        } else {
            let run = if last.is_natural { len } else { 2 * len };
            for (start, part) in starts.into_iter().zip(operands[..2 * len].chunks_mut(run)) {
                fill(earlier, values, start, part, room);
            }
            [&operands[..], &operands[len..]]
        };
        let (within, differences) = (&last.within[start % piece..], &mut differences[..len]);
        if last.is_natural {
            butterflies(low.iter().zip(high), within, sums, differences);
        } else {
            butterflies(low.as_chunks().0.iter().map(|[a, b]| (a, b)), within, sums, differences);
        }
        Own::add_scaled(sums, differences, &last.weight.scaled_by(&last.across[start / piece]));
        last.scale.iter().for_each(|scale| Packed::<R, E, Via>::scale(sums, scale));
        start += len;
    }
}

/// Writes `a + b` and `factor·(a − b)` for each pair.
#[inline(always)]
pub(super) fn butterflies<'a, R: Ring, E: Ring + Module<R, Via>, Via>(
    pairs: impl Iterator<Item = (&'a E, &'a E)>,
    factors: &[R],
    sums: &mut [E],
    differences: &mut [E],
) {
    vectorised(
        #[inline(always)]
        move || {
            for (((a, b), factor), (sum, difference)) in
                pairs.zip(factors).zip(sums.iter_mut().zip(differences))
            {
                *sum = a.clone() + b.clone();
                *difference = (a.clone() - b.clone()).scaled_by(factor);
            }
        },
    );
}

impl<R: Ring> Poly<R> {
    /// Returns the value at a point of an extension. Each term takes one product of an element of
    /// the extension with one of this ring.
    ///
    /// # Panics
    ///
    /// If the value overflows a machine integer.
    ///
    /// ```
    /// # #[cfg(feature = "extensions")] {
    /// use cyclotome::{Mersenne31, Mersenne31Complex, Poly, Zero};
    ///
    /// let i = Mersenne31Complex::new([0, 1].map(Mersenne31::new));
    /// assert!(Poly::<Mersenne31>::from_ints([1, 0, 1]).evaluate_in(&i).is_zero());
    /// # }
    /// ```
    #[must_use]
    pub fn evaluate_in<E: Ring + Module<R, Via>, Via>(&self, point: &E) -> E {
        or_panic(check_arithmetic::<R>());
        if !E::FINITE {
            // The powers of the point could be far larger than any value of Horner's rule.
            let terms = self.coeffs().iter().map(|term| E::one().scaled_by(term));
            return Poly::new(terms.collect()).evaluate(point);
        }
        let step = self.coeffs().len().isqrt().clamp(1, 4 * PIECE);
        // Whole vectors leave nothing to the operators.
        let step = if step < 16 { step } else { step.next_multiple_of(16) };
        let powers = slices::powers(&E::one(), point, step + 1);
        let block = |terms: &[R]| Packed::<R, E, Via>::dot(&powers[..terms.len()], terms);
        slices::horner(&Vec::from_iter(self.coeffs().chunks(step).map(block)), &powers[step])
    }
}
