//! FRI's fold, and the value of a polynomial at a point of an extension.

use super::domain::{Domain, RowOrder};
use crate::algebra::{ByRef, Module, Ring, slices};
use crate::error::{Error, Result, check_len};
use crate::fft::reversed;
use crate::kernels::vectorised;
use crate::poly::Poly;
use crate::threads;
use alloc::{vec, vec::Vec};

/// The number of values that are made at a time, which keeps them in the first cache.
const PIECE: usize = 256;

impl<R: Ring> Domain<R> {
    /// Returns the `arity`th powers of the points, on which the values of a [`fold`](Self::fold) lie.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless `arity` is one, and [`Error::NoRootOfUnity`] unless it
    /// divides the length.
    pub fn folded(&self, arity: usize) -> Result<Self> {
        self.check_arity(arity)?;
        Self::with_root(self.len() / arity, self.root().power(arity as u64))?
            .coset(self.offset().power(arity as u64))
    }

    fn check_arity(&self, arity: usize) -> Result<()> {
        if !arity.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len: arity });
        }
        if self.len().is_multiple_of(arity) {
            Ok(())
        } else {
            Err(Error::NoRootOfUnity { order: arity })
        }
    }

    /// Takes the values of `f(x) = Σ x^j·f_j(x^arity)` to those of `Σ challenge^j·f_j` on
    /// [`folded(arity)`](Self::folded), in the same order. The cost is `O(n)`.
    ///
    /// The values and the challenge lie in this ring or in an extension of it.
    ///
    /// # Errors
    ///
    /// Those of [`folded`](Self::folded), [`Error::LengthMismatch`], and [`Error::NotPowerOfTwo`]
    /// for bit-reversed values of any other length.
    ///
    /// ```
    /// use cyclotome::{BabyBear, BabyBear4, Domain, Ring, RowOrder};
    ///
    /// let domain = Domain::<BabyBear>::new(4)?;
    /// let mut values = [1, 2, 3, 4].map(BabyBear4::from_int);
    /// domain.fft_module(&mut values)?;
    /// let folded = domain.fold(&values, &BabyBear4::from_int(10), 4, RowOrder::Natural)?;
    /// assert_eq!(folded, [BabyBear4::from_int(4321)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn fold<E: Ring + Module<R, Via>, Via>(
        &self,
        values: &[E],
        challenge: &E,
        arity: usize,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        self.check_arity(arity)?;
        check_len(self.len(), values.len())?;
        if order == RowOrder::BitReversed && !self.len().is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len: self.len() });
        }
        let scale = self
            .root()
            .power(0)
            .times_int(arity)
            .try_invert()
            .ok_or(Error::IntegerNotInvertible { integer: arity })?;
        // Each halving leaves out its division by 2, and the last makes up for them all.
        let (mut ratio, mut weight) =
            (self.root().power(self.len() as u64 - 1), challenge.scaled_by(&self.inverse_offset));
        let mut folded: Option<Vec<E>> = None;
        for left in (0..arity.ilog2()).rev() {
            let scale = (left == 0).then(|| E::one().scaled_by(&scale));
            folded = Some(halve(
                folded.as_deref().unwrap_or(values),
                &ratio,
                &weight,
                scale.as_ref(),
                order,
            ));
            (ratio, weight) = (ratio.times(&ratio), weight.times(&weight));
        }
        Ok(folded.unwrap_or_else(|| values.to_vec()))
    }
}

/// Returns `scale·((a + b) + weight·ratio^k·(a − b))` for the values `a` and `b` at each pair of
/// opposite points, of which the first has the index `k` in natural order.
fn halve<R: Ring, E: Ring + Module<R, Via>, Via>(
    values: &[E],
    ratio: &R,
    weight: &E,
    scale: Option<&E>,
    order: RowOrder,
) -> Vec<E> {
    let (half, is_natural) = (values.len() / 2, order == RowOrder::Natural);
    let (piece, pieces) = (half.min(PIECE), half.div_ceil(PIECE));
    // Each power is one for the piece times one for the place in it.
    let (across, within) = if is_natural {
        (ratio.power(piece as u64), ratio.clone())
    } else {
        (ratio.clone(), ratio.power(pieces as u64))
    };
    let [across, within] = [(across, pieces), (within, piece)].map(|(ratio, len)| {
        let powers = slices::powers(&R::one(), &ratio, len);
        if is_natural {
            powers
        } else {
            (0..len).map(|i| powers[reversed(i, len)].clone()).collect()
        }
    });
    let mut folded = vec![E::zero(); half];
    threads::in_parts(&mut folded, 4 * size_of::<E>(), &|from, part| {
        let mut differences = vec![E::zero(); piece];
        let (mut start, mut rest) = (from, part);
        while let Some(sums) = rest
            .split_off_mut(..rest.len().min(piece - start % piece))
            .filter(|sums| !sums.is_empty())
        {
            let (len, within) = (sums.len(), &within[start % piece..]);
            let differences = &mut differences[..len];
            if is_natural {
                butterflies(
                    values[start..].iter().zip(&values[half + start..]),
                    within,
                    sums,
                    differences,
                );
            } else {
                butterflies(
                    values[2 * start..].as_chunks().0.iter().map(|[a, b]| (a, b)),
                    within,
                    sums,
                    differences,
                );
            }
            slices::add_scaled(sums, differences, &weight.scaled_by(&across[start / piece]));
            scale.iter().for_each(|scale| slices::scale(sums, scale));
            start += len;
        }
    });
    folded
}

#[inline(always)]
fn butterflies<'a, R: Ring, E: Ring + Module<R, Via>, Via>(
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
    /// ```
    /// use cyclotome::{Mersenne31, Mersenne31Complex, Poly, Zero};
    ///
    /// let i = Mersenne31Complex::new([0, 1].map(Mersenne31::new));
    /// assert!(Poly::<Mersenne31>::from_ints([1, 0, 1]).evaluate_in(&i).is_zero());
    /// ```
    #[must_use]
    pub fn evaluate_in<E: Ring + Module<R, Via>, Via>(&self, point: &E) -> E {
        let step = self.coeffs().len().isqrt().clamp(1, 4 * PIECE);
        let powers = slices::powers(&E::one(), point, step + 1);
        let block = |terms: &[R]| {
            vectorised(
                #[inline(always)]
                || {
                    let mut sum = E::zero();
                    for (power, term) in powers.iter().zip(terms) {
                        sum = sum + power.scaled_by(term);
                    }
                    sum
                },
            )
        };
        slices::horner(&Vec::from_iter(self.coeffs().chunks(step).map(block)), &powers[step])
    }
}
