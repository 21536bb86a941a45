//! The inverse modulo a polynomial over floats: a linear system, and then Newton's iteration.

use super::minors;
use crate::algebra::double::Wide;
use crate::algebra::{ByRef, Facts, Ring, magnitude, slices};
use crate::poly::{Divisor, Poly};
use crate::series::terms::padded;
use alloc::{vec, vec::Vec};
use core::iter::successors;
use core::slice::from_ref;
use num_traits::Float;

/// Returns the inverse in `O(n³)`, or `None` if it is out of range or cannot be told from none.
///
/// On the built-in floats the iteration runs in double-double arithmetic, so the result is right to
/// about its last digit. So does the elimination, if the system is too ill-conditioned for floats.
pub(super) fn invert<R: Ring>(a: &Poly<R>, modulus: &Divisor<R>) -> Option<Poly<R>> {
    let (unit, monic) = (a.coeffs(), modulus.poly().coeffs());
    let system = System { unit, monic, bits: |x| Float::log2(magnitude(from_ref(x))) };
    let guess = system.eliminate();
    if R::IS_FLOAT
        && let Some(floats) = R::FLOATS
    {
        let widen = |terms: &[R]| Vec::from_iter(terms.iter().map(|x| floats.widen(x)));
        let system = System { unit: &widen(unit), monic: &widen(monic), bits: |x: &Wide| x.log2() };
        let refine = |guess: Vec<Wide>| system.refine(guess, floats.epsilon);
        let inverse = guess.and_then(|guess| refine(widen(&guess)));
        let inverse = floats.narrow(&inverse.or_else(|| refine(system.eliminate()?))?);
        let is_finite = inverse.iter().all(|x| (floats.to_complex)(x).is_finite());
        return is_finite.then(|| Poly::new(inverse));
    }
    // Over polynomials, or a ring with zero divisors, a column may have no unit.
    let guess = guess.or_else(|| minors::invert(a, modulus).map(Poly::into_coeffs))?;
    system.refine(padded(&guess, monic.len() - 1), 1.0 / 16.0).map(Poly::new)
}

/// The equation `unit·b ≡ 1` modulo `monic`.
struct System<'a, R> {
    unit: &'a [R],
    monic: &'a [R],
    /// Returns the logarithm of an element's magnitude.
    bits: fn(&R) -> f64,
}

impl<R: Ring> System<'_, R> {
    fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// Returns the remainders of `a·x^j`: the columns of the matrix of the product with `a`.
    fn columns(&self, a: &[R]) -> impl Iterator<Item = Vec<R>> {
        let times_x = |column: &Vec<R>| {
            let (top, rest) = column.split_last()?;
            let mut next = [&[R::zero()], rest].concat();
            slices::add_scaled(&mut next, self.monic, &top.negated());
            Some(next)
        };
        successors(Some(padded(a, self.degree())), times_x).take(self.degree())
    }

    fn product(&self, a: &[R], b: &[R]) -> Vec<R> {
        let mut sum = vec![R::zero(); self.degree()];
        self.columns(a).zip(b).for_each(|(column, b)| slices::add_scaled(&mut sum, &column, b));
        sum
    }

    /// Solves by Gaussian elimination with partial pivoting, unless a column has no pivot.
    fn eliminate(&self) -> Option<Vec<R>> {
        let n = self.degree();
        let mut rows = Vec::from_iter((0..n).map(|_| Vec::with_capacity(n + 1)));
        for column in self.columns(self.unit).chain([padded(&[R::one()], n)]) {
            rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        }
        for k in 0..n {
            let mut candidates = Vec::from_iter((k..n).map(|i| ((self.bits)(&rows[i][k]), i)));
            candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
            let (i, inverse) =
                candidates.iter().find_map(|&(_, i)| Some((i, rows[i][k].try_invert()?)))?;
            rows.swap(k, i);
            let (pivot, below) = rows[k..].split_first_mut()?;
            slices::scale(&mut pivot[k + 1..], &inverse);
            for row in below.iter_mut().filter(|row| !row[k].is_zero()) {
                let factor = row[k].negated();
                slices::add_scaled(&mut row[k + 1..], &pivot[k + 1..], &factor);
            }
        }
        let mut b = vec![R::zero(); n];
        for k in (0..n).rev() {
            b[k] = rows[k][n].minus(&slices::dot(&rows[k][k + 1..n], &b[k + 1..]));
        }
        Some(b)
    }

    /// Adds `b·(1 − unit·b)` to `b` until that is within the relative `tolerance`. Beside a zero
    /// divisor it is about as large as `b` itself.
    fn refine(&self, mut b: Vec<R>, tolerance: f64) -> Option<Vec<R>> {
        /// Enough to go from one right bit to all of them.
        const STEPS: usize = 8;
        for _ in 0..STEPS {
            let mut excess = self.product(self.unit, &b);
            excess[0] = excess[0].minus(&R::one());
            let correction = self.product(&b, &excess);
            slices::sub(&mut b, &correction);
            let largest = b.iter().map(self.bits).fold(f64::NEG_INFINITY, f64::max);
            let bound = largest + Float::log2(tolerance);
            if bound < f64::INFINITY && correction.iter().all(|term| (self.bits)(term) <= bound) {
                return Some(b);
            }
        }
        None
    }
}
