//! The square root of a series.
//!
//! From `g² = f`, the terms that follow a known start `g_0` are `(f − g_0²)/(2·g_0)`.

use super::Series;
use super::blocks::Blocks;
use super::inverse::{divide, next_term, stable_inverse};
use super::recurrence::{by_halves, recurrence_limit};
use super::terms::{Pivot, head, padded, part, raised};
use crate::algebra::{ByRef, Facts, Ring, slices};
use crate::convolution::window;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

impl<R: Ring> Series<R> {
    /// Returns a series `g` with `g · g = self`, to the same precision `n`, in `O(M(n))`.
    ///
    /// Its lowest coefficient is the one that [`Ring::try_sqrt`] gives. Some terms of `g` never
    /// reach its square: the last `v` if `g` starts at `x^v`, and the upper half in characteristic
    /// 2. They are those of the root of the polynomial that the known terms of `self` spell.
    ///
    /// # Errors
    ///
    /// [`Error::NoSquareRoot`] if the lowest term has an odd degree or the ring knows no root of
    /// its coefficient. In characteristic 2 that goes for every term. In other rings, if there is
    /// more than one term, [`Error::IntegerNotInvertible`] if 2 is not a unit and
    /// [`Error::NotInvertible`] if the lowest coefficient is not.
    ///
    /// ```
    /// let root = cyclotome::Series::new(vec![4.0, 4.0], 3).sqrt()?;
    /// assert_eq!(root.coeffs(), [2.0, 1.0, -0.25]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        let Some(degree) = self.valuation() else { return Ok(self.clone()) };
        let (len, one) = (self.precision(), self.ring_one());
        let root_of_term = |degree: usize| {
            let c = self.coeffs[degree].times(&one);
            let root = (degree.is_multiple_of(2) || c.is_zero()).then(|| c.try_sqrt());
            root.flatten().ok_or(Error::NoSquareRoot { degree })
        };
        let two = one.plus(&one);
        if two.is_zero() {
            // (Σ g[k]·x^k)² = Σ g[k]²·x^(2k)
            let roots = (0..len).map(root_of_term).collect::<Result<Vec<R>>>()?;
            return Ok(Self::new(roots.into_iter().step_by(2).collect(), len));
        }
        let (f, root) = (head(&self.coeffs[degree..], len), root_of_term(degree)?);
        if f.len() == 1 {
            return Ok(Self { coeffs: raised(vec![root], degree / 2, len) });
        }
        let half = two.try_invert().ok_or(Error::IntegerNotInvertible { integer: 2 })?;
        let pivot = Pivot::new(&root, &[f]).ok_or(Error::NotInvertible { index: degree })?;
        let g = Root { f, root, pivot, half, one }.terms(len - degree / 2);
        Ok(Self { coeffs: raised(g, degree / 2, len) })
    }
}

/// The equation `g² = f`, where `g[0] = root` is a unit that `pivot` divides by.
struct Root<'a, R> {
    f: &'a [R],
    root: R,
    pivot: Pivot<R>,
    half: R,
    one: R,
}

impl<R: Ring> Root<'_, R> {
    fn terms(&self, len: usize) -> Vec<R> {
        if len <= recurrence_limit::<R>() {
            return self.by_terms(len);
        }
        if R::FINITE {
            return self.by_blocks(len);
        }
        let g = self.by_doubling(len);
        let stable = R::EXACT || stable_inverse(&g, &self.pivot, len).is_some();
        if stable { g } else { self.by_terms(len) }
    }

    /// `g[k] = (f[k] − Σ g[i]·g[k−i])/(2·g[0])` over `0 < i < k`, where each product comes twice.
    fn by_terms(&self, len: usize) -> Vec<R> {
        let (mut g, mut reversed) = (padded(self.f, len), vec![R::zero(); len]);
        g[0] = self.root.clone();
        for k in 1..len {
            let sum = slices::dot(&g[1..k.div_ceil(2)], &reversed[len - k..]);
            let middle = if k % 2 == 0 { g[k / 2].times(&g[k / 2]) } else { R::zero() };
            g[k] = self.pivot.divide(g[k].minus(&middle).times(&self.half) - sum);
            reversed[len - 1 - k] = g[k].clone();
        }
        g
    }

    /// Newton's iteration with a true division, which forms no inverse series.
    fn by_doubling(&self, len: usize) -> Vec<R> {
        if len <= recurrence_limit::<R>() {
            return self.by_terms(len);
        }
        let known = len.div_ceil(2);
        let mut g = self.by_doubling(known);
        let mut excess = window(&g, &g, known..len);
        slices::sub(&mut excess, part(self.f, known..len));
        slices::scale(&mut excess, &self.half.negated());
        g.extend(by_halves(&g, len - known, next_term(&excess, &self.pivot)));
        g
    }

    /// `g_j = (f_j − carry)/(2·g_0)`, at five transforms a block.
    fn by_blocks(&self, len: usize) -> Vec<R> {
        let plan = Blocks::new(len, len, &self.one);
        let m = plan.size();
        let mut g = self.terms(m);
        let factor = plan.forward(&divide(&[self.half.negated()], &g, &self.pivot, m, &self.one));
        let (mut pairs, mut blocks) = (Vec::new(), Vec::new());
        for start in (m..len).step_by(m) {
            blocks.push(plan.forward(&g[start - m..]));
            if start > m {
                pairs.push(plan.forward(&g[start - 2 * m..]));
            }
            // The last pair of neighbours lacks its upper half, which is the block being found.
            let known_pairs = pairs.iter().chain(blocks.last());
            let mut carry = plan.carry(known_pairs.zip(blocks.iter().rev()), m.min(len - start));
            slices::sub(&mut carry, part(self.f, start..len));
            g.extend(plan.low_product(&carry, &factor));
        }
        g
    }
}
