//! The square root of a series.
//!
//! From `g² = f`, the terms that follow a known start `g_0` are `(f − g_0²)/(2·g_0)`.

use super::Series;
use super::blocks::{Blocks, MIN_BLOCK};
use super::inverse::divide;
use super::pivot::Pivot;
use super::quotient::{ON_STACK, stable_inverse};
use super::terms::{euler_derivative, head, part, raised};
use crate::algebra::carried::{lacks_modulus, share_modulus};
use crate::algebra::entry::check_operands;
use crate::algebra::factorials::reciprocals;
use crate::algebra::room::{check_work, within_room};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, is_nilpotent, shortcut, widened};
use crate::contexts::in_context;
use crate::convolution::Elements;
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// Up to this many terms, the root of a series follows from a differential equation, in linear time.
const SHORT_SERIES: usize = 12;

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
    ///   unit, and [`Error::NotInvertible`] if the lowest coefficient is not a unit. Over the
    ///   integers it is enough that the root has integer terms.
    ///
    /// ```
    /// let root = cyclotome::Series::new(vec![4.0, 4.0], 3).sqrt()?;
    /// assert_eq!(root.coeffs(), [2.0, 1.0, -0.25]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        let f = self.coeffs();
        let like = check_operands(&[f], Method::Products)?;
        if R::FINITE {
            let mut root = sqrt(f)?;
            share_modulus(&mut root, like);
            return Ok(Self::of(root));
        }
        widened!(|f| sqrt(f)).map(Self::of)
    }
}

fn sqrt<R: Ring>(terms: &[R]) -> Result<Vec<R>> {
    let (known, ring) = (terms.len(), &Elements::among(&[terms]));
    let is_zero =
        |c: &R| c.is_zero() || R::CARRIES_MODULUS && lacks_modulus(c) && ring.element(c).is_zero();
    let Some(degree) = terms.iter().position(|c| !is_zero(c)) else {
        return Ok(terms[..known.div_ceil(2)].to_vec());
    };
    let root_of_term = |degree: usize| {
        let c = ring.element(&terms[degree]);
        let root = (degree.is_multiple_of(2) || c.is_zero()).then(|| c.try_sqrt());
        root.flatten().ok_or_else(|| missing_root(&c, degree))
    };
    if ring.integer(2).is_zero() {
        // (Σ g[k]·x^k)² = Σ g[k]²·x^(2k)
        let roots = (0..known).map(root_of_term).collect::<Result<Vec<R>>>()?;
        return Ok(roots.into_iter().step_by(2).collect());
    }
    let (f, root) = (head(&terms[degree..], known), root_of_term(degree)?);
    let len = known - degree;
    let g = if f[1..].iter().all(is_zero) {
        vec![root]
    } else if R::FINITE {
        let root = from_ref(&root);
        in_context!(root, |ring, f, root| {
            let equation = Root::new(ring, f, &root[0], degree)?;
            if R::IS_WORD && len <= ON_STACK {
                ring.with_room(len, |g| {
                    g[..f.len()].clone_from_slice(f);
                    equation.finish_terms(g);
                    ring.export_copy(g)
                })
            } else {
                ring.export(equation.by_blocks(len))
            }
        })
    } else {
        within_room(len, Method::Products, &|len| {
            let own = shortcut!(R::series_sqrt(head(f, len), &root, len));
            own.map_or_else(|| Root::new(ring, f, &root, degree)?.checked_terms(len, degree), Ok)
        })?
    };
    Ok(raised(ring, g, degree / 2, known - degree / 2))
}

/// Returns the error for the term `c·x^degree`, of which no root was found.
///
/// Beside nilpotent elements even an odd degree proves nothing: `(3 + x)² = 6x + x²` modulo 9.
fn missing_root<R: Ring>(c: &R, degree: usize) -> Error {
    if (const { R::STRUCTURE.decides_square })(c) || degree % 2 == 1 && !is_nilpotent(c) {
        Error::NoSquareRoot { degree }
    } else {
        Error::SquareRootNotFound { degree }
    }
}

const NO_HALF: Error = Error::IntegerNotInvertible { integer: 2 };

/// The equation `g² = f`, where `pivot` divides by `g[0] = root`, and `half` by 2.
struct Root<'a, C: Context> {
    ring: &'a C,
    f: &'a [C::Term],
    root: &'a C::Term,
    pivot: Pivot<C::Term>,
    half: Pivot<C::Term>,
}

impl<R: Ring> Root<'_, Elements<R>> {
    /// Returns `len` terms where elements round or grow.
    fn checked_terms(&self, len: usize, index: usize) -> Result<Vec<R>> {
        let Self { ring, f, pivot, half, .. } = self;
        let g = self.by_doubling(len);
        if !R::EXACT
            && len > ring.thresholds().recurrence
            && stable_inverse(&g, pivot, len).is_none()
        {
            return check_work(len, len as u64 / 4).map(|()| self.by_terms(len));
        }
        if (half.guesses(*ring) || pivot.guesses(*ring))
            && head(&ring.window(&g, &g, 0..len), len) != head(f, len)
        {
            return Err(if half.guesses(*ring) { NO_HALF } else { Error::NotInvertible { index } });
        }
        Ok(g)
    }
}

impl<'a, C: Context> Root<'a, C> {
    /// `index` is the degree that an error names for `f[0]`.
    fn new(ring: &'a C, f: &'a [C::Term], root: &'a C::Term, index: usize) -> Result<Self> {
        let half = Pivot::for_multiples(ring, &ring.integer(2)).ok_or(NO_HALF)?;
        let pivot = Pivot::for_multiples(ring, root).ok_or(Error::NotInvertible { index })?;
        Ok(Self { ring, f, root, pivot, half })
    }

    fn by_terms(&self, len: usize) -> Vec<C::Term> {
        let mut g = self.ring.padded(self.f, len);
        self.finish_terms(&mut g);
        g
    }

    /// Replaces each `f[k]` by `g[k] = (f[k] − Σ g[i]·g[k−i])/(2·g[0])` over `0 < i < k`, where each
    /// product comes twice.
    #[inline]
    fn finish_terms(&self, g: &mut [C::Term]) {
        let (ring, len, is_crossed) = (self.ring, g.len(), C::DELAYS_REDUCTION);
        let mut reversed = if is_crossed { Vec::new() } else { ring.zeros(len) };
        g[0] = self.root.clone();
        for k in 1..len {
            let low = &g[1..k.div_ceil(2)];
            let sum = if is_crossed {
                ring.add_crossed_dot(&ring.zero(), &g[k / 2 + 1..k], low)
            } else {
                ring.dot(low, &reversed[len - k..])
            };
            let rest = if k % 2 == 0 {
                ring.minus(&g[k], &ring.times(&g[k / 2], &g[k / 2]))
            } else {
                g[k].clone()
            };
            g[k] = self.pivot.divide(ring, ring.minus(&self.half.divide(ring, rest), &sum));
            if !is_crossed {
                reversed[len - 1 - k] = g[k].clone();
            }
        }
    }

    /// Newton's iteration with a true division, which forms no inverse series where terms grow.
    fn by_doubling(&self, len: usize) -> Vec<C::Term> {
        let ring = self.ring;
        if len <= ring.thresholds().recurrence * if C::FINITE { 2 } else { 1 } {
            return self.by_terms(len);
        }
        let known = len.div_ceil(2);
        let mut g = self.by_doubling(known);
        let mut excess = ring.window(&g, &g, known..len);
        ring.sub(&mut excess, part(self.f, known..len));
        self.half.divide_all(ring, &mut excess);
        ring.negate(&mut excess);
        g.extend(divide(ring, &excess, &g, &self.pivot, len - known));
        g
    }

    /// Returns `len` terms over a finite ring. A series of few terms has a recurrence, and a long one
    /// takes `g_j = (f_j − carry)/(2·g_0)`, at five transforms a block.
    fn by_blocks(&self, len: usize) -> Vec<C::Term> {
        let (ring, limits) = (self.ring, self.ring.thresholds());
        if len > 2 * limits.recurrence
            && self.f.len() <= SHORT_SERIES
            && let Ok(reciprocals) = reciprocals(ring, len - 1)
        {
            return self.by_differential_equation(&reciprocals);
        }
        if len <= limits.recurrence.max(limits.newton).max(MIN_BLOCK) {
            return self.by_doubling(len);
        }
        let plan = Blocks::new(ring, len, len);
        let m = plan.size();
        let mut g = self.by_blocks(m);
        let minus_half = [self.half.divide(ring, ring.integer(-1))];
        let factor = plan.forward(&divide(ring, &minus_half, &g, &self.pivot, m));
        let (mut pairs, mut blocks) = (Vec::new(), Vec::new());
        for start in (m..len).step_by(m) {
            blocks.push(plan.forward(&g[start - m..]));
            if start > m {
                pairs.push(plan.forward(&g[start - 2 * m..]));
            }
            // The last pair of neighbours lacks its upper half, which is the block being found.
            let known_pairs = pairs.iter().chain(blocks.last());
            let mut carry = plan.carry(known_pairs.zip(blocks.iter().rev()), m.min(len - start));
            ring.sub(&mut carry, part(self.f, start..len));
            g.extend(plan.low_product(&carry, &factor));
        }
        g
    }

    /// From `f·Dg = Df·g/2`, `k·f[0]·g[k] = Σ (3i/2 − k)·f[i]·g[k−i]` over `i ≥ 1`.
    fn by_differential_equation(&self, reciprocals: &[C::Term]) -> Vec<C::Term> {
        let ring = self.ring;
        let mut taps = ring
            .scaled(self.f.to_vec(), &self.pivot.divide(ring, self.pivot.divide(ring, ring.one())));
        let weighted =
            ring.scaled(euler_derivative(ring, &taps), &self.half.divide(ring, ring.integer(3)));
        ring.negate(&mut taps);
        let mut g = ring.padded(from_ref(self.root), reciprocals.len() + 1);
        for k in 1..g.len() {
            let reach = k.min(taps.len() - 1);
            let sum = |first: &C::Term, taps: &[C::Term]| {
                ring.add_crossed_dot(first, &g[k - reach..k], &taps[1..=reach])
            };
            g[k] = sum(&ring.times(&sum(&ring.zero(), &weighted), &reciprocals[k - 1]), &taps);
        }
        g
    }
}
