//! The folds of circle FRI: first from the circle to its `x`-axis, and then along that line.
//!
//! Each takes the values `a` and `b` at the coordinates `±t` to `((a + b) + challenge·(a − b)/t)/2`. The
//! inverses of the `t` are a layer of the inverse transform's table.

use super::domain::CircleDomain;
use crate::algebra::{Module, Ring};
use crate::error::{Result, check_len};
use crate::fft::{Direction, reversed};
use crate::points::domain::RowOrder;
use crate::points::fold::{PIECE, butterflies, check_arity};
use crate::rings::Mersenne31;
use crate::slices::{Own, Packed, zeros};
use crate::threads;
use alloc::{vec, vec::Vec};

impl CircleDomain {
    /// Performs the first folding step of circle FRI. It takes the values of `f₀(x) + y·f₁(x)` to
    /// those of `f₀ + challenge·f₁`, in `O(n)`.
    ///
    /// They lie at the `x` of the first `n/2` points, or in the circle's own order at that of each pair of
    /// conjugates. The values and the challenge may lie in an extension.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there is a value for each point,
    /// and [`Error::NotDivisible`](crate::Error::NotDivisible) if there is only one.
    ///
    /// ```
    /// use cyclotome::{CircleDomain, Mersenne31 as F, RowOrder::Natural};
    ///
    /// // 1 + 2y + 3x + 4xy
    /// let (domain, mut values) = (CircleDomain::new(4)?, [1, 2, 3, 4].map(F::new));
    /// domain.fft(&mut values)?;
    /// let on_line = domain.fold_y(&values, &F::new(10), Natural)?;
    /// assert_eq!(domain.fold_x(&on_line, &F::new(100), Natural)?, [F::new(4321)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn fold_y<E: Ring + Module<Mersenne31, Via>, Via>(
        &self,
        values: &[E],
        challenge: &E,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        check_arity(self.len(), 2)?;
        check_len(self.len(), values.len())?;
        self.fold(values, challenge, order)
    }

    /// Performs a later folding step of circle FRI. It takes the `n/2` values of
    /// `g₀(2x² − 1) + x·g₁(2x² − 1)`, where [`fold_y`](Self::fold_y) leaves them, to the `n/4` of
    /// `g₀ + challenge·g₁`. The domain of `n/2` points folds those in turn.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there are `n/2` values, and
    /// [`Error::NotDivisible`](crate::Error::NotDivisible) if `n` is below 4.
    pub fn fold_x<E: Ring + Module<Mersenne31, Via>, Via>(
        &self,
        values: &[E],
        challenge: &E,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        check_arity(self.len(), 4)?;
        check_len(self.len() / 2, values.len())?;
        self.fold(values, challenge, order)
    }

    /// Folds by the layer that has as many twiddles as there are results.
    fn fold<E: Ring + Module<Mersenne31, Via>, Via>(
        &self,
        values: &[E],
        challenge: &E,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        Own::check([values, core::slice::from_ref(challenge)], &[])?;
        let (half, table) = (values.len() / 2, self.twiddles(Direction::Inverse));
        let inverse = |block: usize| Mersenne31::reduced(table.0[half + block].into());
        // In natural order the even rows come first in their blocks, and the odd ones second.
        let natural = |k: usize| match k % 2 {
            0 => inverse(reversed(k / 2, half)),
            _ => -inverse(reversed(half - 1 - k / 2, half)),
        };
        let mut folded = zeros(half, core::slice::from_ref(challenge))?;
        let pieces = folded.chunks_mut(PIECE).zip((0..).step_by(PIECE));
        threads::for_each(size_of_val(values), pieces, |(sums, start)| {
            let (rows, mut differences) = (start..start + sums.len(), vec![E::zero(); sums.len()]);
            if order == RowOrder::Natural {
                let pairs = values[start..].iter().zip(values[..2 * half - start].iter().rev());
                butterflies(pairs, &Vec::from_iter(rows.map(natural)), sums, &mut differences);
            } else {
                let pairs = values[2 * start..].as_chunks().0.iter().map(|[a, b]| (a, b));
                butterflies(pairs, &Vec::from_iter(rows.map(inverse)), sums, &mut differences);
            }
            Own::add_scaled(sums, &differences, challenge);
            // 2^31 is 1.
            Packed::<Mersenne31, E, Via>::scale(sums, &Mersenne31::new(1 << 30));
        });
        Ok(folded)
    }
}
