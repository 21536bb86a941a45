//! The square root of a series.
//!
//! From `g² = f`, the terms that follow a known start `g_0` are `(f − g_0²)/(2·g_0)`.

use super::Series;
use super::blocks::Blocks;
use super::inverse::{divide, next_term, stable_inverse};
use super::pivot::Pivot;
use super::recurrence::{by_halves, recurrence_limit};
use super::terms::{head, padded, part, raised, valuation};
use crate::algebra::entry::check_operands;
use crate::algebra::room::{check_work, within_room};
use crate::algebra::shadow::Shadow;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Facts, Ring, is_nilpotent, lifted, one_among, shortcut, slices};
use crate::convolution::window;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

impl<R: Ring> Series<R> {
    /// Returns a series `g` with `g · g = self`, in `O(M(n))` for the precision `n`.
    ///
    /// Its lowest coefficient is the one that [`Ring::try_sqrt`] gives. It has only the terms that
    /// `self` determines: the precision falls by `v` if `g` starts at `x^v`. In characteristic 2, and
    /// if every known term is zero, it is `⌈n/2⌉`.
    ///
    /// # Errors
    ///
    /// - [`Error::NoSquareRoot`] if the lowest term has an odd degree or is not a square. In
    ///   characteristic 2 that goes for every term.
    /// - [`Error::SquareRootNotFound`] in its place if the ring cannot rule out a root, as modulo a
    ///   composite number, in a number field, or in a user's own ring.
    /// - If there is more than one term, [`Error::IntegerNotInvertible`] if 2 is neither zero nor a
    ///   unit, and [`Error::NotInvertible`] if the lowest coefficient is no unit. Over the integers it
    ///   is enough that the root has integer terms.
    ///
    /// ```
    /// let root = cyclotome::Series::new(vec![4.0, 4.0], 3).sqrt()?;
    /// assert_eq!(root.coeffs(), [2.0, 1.0, -0.25]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        let f = self.coeffs();
        check_operands(&[f], Method::Products)?;
        lifted!(|f| sqrt(f)).map(Self::of)
    }
}

fn sqrt<R: Ring>(terms: &[R]) -> Result<Vec<R>> {
    let (known, one) = (terms.len(), one_among(&[terms]));
    let Some(degree) = valuation(terms) else { return Ok(terms[..known.div_ceil(2)].to_vec()) };
    let root_of_term = |degree: usize| {
        let c = terms[degree].times(&one);
        let root = (degree.is_multiple_of(2) || c.is_zero()).then(|| c.try_sqrt());
        root.flatten().ok_or_else(|| missing_root(&c, degree))
    };
    let two = one.plus(&one);
    if two.is_zero() {
        // (Σ g[k]·x^k)² = Σ g[k]²·x^(2k)
        let roots = (0..known).map(root_of_term).collect::<Result<Vec<R>>>()?;
        return Ok(roots.into_iter().step_by(2).collect());
    }
    let (f, root) = (head(&terms[degree..], known), root_of_term(degree)?);
    let len = known - degree / 2;
    if f.len() == 1 {
        return Ok(raised(vec![root], degree / 2, len));
    }
    let (no_half, no_unit) =
        (Error::IntegerNotInvertible { integer: 2 }, Error::NotInvertible { index: degree });
    let half = Pivot::for_multiples(&two, &[f]).ok_or(no_half.clone())?;
    let pivot = Pivot::for_multiples(&root, &[f]).ok_or(no_unit.clone())?;
    let equation = Root { f, root, pivot, half, one };
    let g = within_room(known - degree, Method::Products, &|len| {
        let (g, Root { pivot, half, .. }) = (equation.terms(len)?, &equation);
        if R::DIVIDES
            && (half.guesses() || pivot.guesses())
            && head(&window(&g, &g, 0..len), len) != head(f, len)
        {
            return Err(if half.guesses() { &no_half } else { &no_unit }.clone());
        }
        Ok(g)
    })?;
    Ok(raised(g, degree / 2, len))
}

/// Returns the error for the term `c·x^degree`, of which no root was found.
///
/// Beside nilpotent elements even an odd degree proves nothing: `(3 + x)² = 6x + x²` modulo 9.
fn missing_root<R: Ring>(c: &R, degree: usize) -> Error {
    if (const { R::NATURE.decides_square })(c) || degree % 2 == 1 && !is_nilpotent(c) {
        Error::NoSquareRoot { degree }
    } else {
        Error::SquareRootNotFound { degree }
    }
}

/// The equation `g² = f`, where `pivot` divides by `g[0] = root`, and `half` by 2.
struct Root<'a, R> {
    f: &'a [R],
    root: R,
    pivot: Pivot<R>,
    half: Pivot<R>,
    one: R,
}

impl<R: Ring> Root<'_, R> {
    fn terms(&self, len: usize) -> Result<Vec<R>> {
        if R::FINITE {
            return Ok(self.by_blocks(len));
        }
        if let Some(g) = shortcut!(R::series_sqrt(head(self.f, len), &self.root, len)) {
            return Ok(g);
        }
        let g = self.by_doubling(len);
        if R::EXACT
            || len <= recurrence_limit::<R>()
            || stable_inverse(&g, &self.pivot, len).is_some()
        {
            return Ok(g);
        }
        check_work(len, len as u64 / 4).map(|()| self.by_terms(len))
    }

    /// `g[k] = (f[k] − Σ g[i]·g[k−i])/(2·g[0])` over `0 < i < k`, where each product comes twice.
    fn by_terms(&self, len: usize) -> Vec<R> {
        let mut g = padded(self.f, len);
        g[0] = self.root.clone();
        let next = |g: &[R], k: usize, sum: R| {
            let middle = if k.is_multiple_of(2) { g[k / 2].times(&g[k / 2]) } else { R::zero() };
            self.pivot.divide(self.half.divide(g[k].minus(&middle)) - sum)
        };
        if R::IS_WORD
            && let Some(shadow) = Shadow::among(&g, len / 2)
        {
            let mut words = vec![0; len];
            for k in 1..len {
                let sum = shadow.crossed_dot(&words[k / 2 + 1..k], &words[1..k.div_ceil(2)]);
                g[k] = next(&g, k, sum);
                words[k] = shadow.word(&g[k]);
            }
            return g;
        }
        let mut reversed = vec![R::zero(); len];
        for k in 1..len {
            g[k] = next(&g, k, slices::dot(&g[1..k.div_ceil(2)], &reversed[len - k..]));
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
        self.half.divide_all(&mut excess);
        slices::negate(&mut excess);
        g.extend(by_halves(&g, len - known, next_term(&excess, &self.pivot)));
        g
    }

    /// `g_j = (f_j − carry)/(2·g_0)`, at five transforms a block.
    fn by_blocks(&self, len: usize) -> Vec<R> {
        if len <= recurrence_limit::<R>() {
            return self.by_terms(len);
        }
        let plan = Blocks::new(len, len, &self.one);
        let m = plan.size();
        let mut g = self.by_blocks(m);
        let minus_half = [self.half.divide(self.one.negated())];
        let factor = plan.forward(&divide(&minus_half, &g, &self.pivot, m, &self.one));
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
