//! Toeplitz systems, by Euclid's algorithm (after Brent, Gustavson and Yun).
//!
//! Let `t` have the `2n − 1` diagonals as its coefficients. The product with a vector `y` is the top
//! `n` terms of `t·y mod x^(2n−1)`. The pairs `(y, t·y mod x^(2n−1))` form a lattice over the
//! polynomials, and any two consecutive remainders of `(x^(2n−1), t)` with their cofactors are a
//! basis of it. The matrix is regular exactly when a remainder has the degree `n − 1`. Call it `d`,
//! the next one `r`, and their cofactors `v` and `u`. The solution of `T·y = b` is the lattice point
//! near `(0, x^(n−1)·b)` that comes from rounding its coordinates in that basis:
//!
//! `y = (v·⌊b·u/x^n⌋ − u·⌊b·v/x^n⌋) / (lead(d)·lead(u))`.

use super::Toeplitz;
use crate::algebra::entry::check_operands;
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Field, Ring, one_among};
use crate::contexts::in_context;
use crate::convolution::{Cyclic, Elements};
use crate::error::{Error, Result, check_len};
use crate::poly::{Poly, Remainders, check_exact, monic_terms, remainder_row};
use alloc::vec::Vec;

impl<R: Ring> Toeplitz<R> {
    /// Returns the `x` with `self·x = right_side`, in `O(M(n) log n)`.
    ///
    /// Any invertible matrix is accepted: unlike in Levinson's method, leading minors may vanish.
    ///
    /// # Errors
    ///
    /// [`Error::Singular`] if the matrix has no inverse, whatever the right side;
    /// [`Error::NotSquare`]; [`Error::LengthMismatch`] unless the right side has an entry for each
    /// row; and [`Error::NotExact`] on floats.
    ///
    /// ```
    /// use cyclotome::{Fp32, Toeplitz};
    ///
    /// let vector = |entries: [u32; 2]| entries.map(Fp32::<97>::new).to_vec();
    /// let matrix = Toeplitz::new(vector([0, 3]), vector([0, 2]))?;
    /// assert_eq!(matrix.solve(&vector([10, 12]))?, vector([4, 5]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn solve(&self, right_side: &[R]) -> Result<Vec<R>>
    where
        R: Field,
    {
        let (n, columns) = self.shape();
        if n != columns {
            return Err(Error::NotSquare { rows: n, columns });
        }
        check_len(n, right_side.len())?;
        let like = check_operands(&[&self.diagonals, right_side], Method::Products)?;
        check_exact::<R>("solving a system")?;
        let power = Poly::monomial(one_among(&[like]), 2 * n - 1)?;
        if R::IS_FRACTION {
            let t = self.diagonals.clone().into();
            let ([d, _, v], [_, _, u]) =
                (remainder_row(&power, &t, n)?, remainder_row(&power, &t, n - 1)?);
            return round(
                &Elements::among(&[like]),
                right_side,
                [d.coeffs(), v.coeffs(), u.coeffs()],
            );
        }
        let (power, t) = (power.coeffs(), &self.diagonals[..]);
        in_context!(like, |ring, power, t, right_side| {
            let remainders = Remainders::new(ring, power, t).reduce_below(n - 1)?;
            let ([_, v], [_, u]) = (remainders.cofactors(0), remainders.cofactors(1));
            Ok(ring.export(round(ring, right_side, [&remainders.pair()[0], &v, &u])?))
        })
    }
}

/// Returns the solution `y` for the right side `b`.
fn round<C: Context>(ring: &C, b: &[C::Term], [d, v, u]: [&[C::Term]; 3]) -> Result<Vec<C::Term>> {
    let n = b.len();
    if d.len() != n {
        return Err(Error::Singular { size: n });
    }
    let factor = ring.times(&monic_terms(ring, d)?, &monic_terms(ring, u)?);
    let plan = Cyclic::new(ring, 2 * n);
    let [b, v, u] = [b, v, u].map(|f| plan.forward(f));
    let [bu, mut bv] = [&u, &v].map(|f| plan.product(&b, f, n..2 * n));
    ring.negate(&mut bv);
    let terms = [(&v, &plan.forward(&bu)), (&u, &plan.forward(&bv))];
    Ok(ring.scaled(plan.sum_of_products(&terms, 0..n), &factor))
}
