//! Composition of polynomials.

use super::Poly;
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::check_operands;
use crate::algebra::factorials::{factorials, inverse_factorials};
use crate::algebra::room::{check_room_like, check_work, size_at};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, product_len, shortcut, slices};
use crate::contexts::{algorithm, in_context};
use crate::convolution::Elements;
use crate::error::{Result, check_limit};
use crate::threads::join;
use alloc::{borrow::Cow, vec, vec::Vec};
use core::slice::from_ref;

/// The length up to which a polynomial is shifted or composed by Horner's rule.
/// Timed by the benchmark `taylor_shift`.
const HORNER_LIMIT: usize = 16;

/// The same where terms grow, so that each step costs more than the last.
const GROWING_HORNER_LIMIT: usize = 4;

impl<R: Ring> Poly<R> {
    /// Returns `self(inner)`.
    ///
    /// For a result of `n` terms the cost is `O(M(n) log n)`, and that of [`Poly::taylor_shift`] if
    /// `inner` is linear. Floats take Horner's rule term by term, in `O(n²)`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::pow`]. On floats also
    /// [`Error::TooLarge`](crate::Error::TooLarge) beyond `2^38` products of terms.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let square = Poly::new(vec![0, 0, 1]);
    /// assert_eq!(square.compose(&Poly::new(vec![1, 0, 2]))?.coeffs(), [1, 0, 4, 0, 4]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let like = check_operands(&[self.terms(), inner.terms()], Method::Steps)?;
        if R::WIDENS {
            let composed = self.checked_widened()?.compose(&inner.checked_widened()?)?;
            return Ok(Self::narrowed(&composed)?.in_ring_of(like));
        }
        let (f, g) = (self.beside(like), inner.beside(like));
        check_composition(f.coeffs(), g.coeffs())?;
        Ok(match g.coeffs() {
            [] | [_] => Self::constant(slices::horner(f.terms(), &g.coeff(0))),
            g => Self::new(substitute(f.terms(), g)),
        })
    }
}

/// Checks that there is the room, and on floats the time, to compute `f(g)`.
pub(super) fn check_composition<R: Ring>(f: &[R], g: &[R]) -> Result<()> {
    let degree = f.len().saturating_sub(1);
    let len = check_limit(degree as u128 * g.len().saturating_sub(1) as u128 + 1)?;
    if R::VARIES_IN_SIZE {
        size_at(f, g).check(len, Method::Products)?;
    }
    if !R::EXACT {
        let rows = degree as u64 * g.iter().filter(|c| !c.is_zero()).count() as u64;
        check_work(len, rows / 2)?;
    }
    check_room_like(f, len, Method::Products)
}

/// Returns `f(g)` for a `g` that is not constant, dividing by nothing.
pub(crate) fn substitute<R: Ring>(f: &[R], g: &[R]) -> Vec<R> {
    if let Some(terms) = shortcut!(R::compose(f, g)) {
        return terms;
    }
    let like = first_with_modulus(&[f, g]);
    if R::CARRIES_MODULUS && like.is_empty() {
        return horner(&Elements::among(&[]), f, g);
    }
    in_context!(like, |ring, f, g| ring.export(composition(ring, f, g)))
}

algorithm! {
    /// Does the same on a context.
    pub(crate) fn composition<C: Context>(ring: &C, f: &[C::Term], g: &[C::Term]) -> Vec<C::Term> {
        if C::FINITE
            && let ([_, ..], [lower @ .., top]) = (f, g)
            && lower.iter().all(|c| ring.is_zero(c))
        {
            // A monomial only spreads the terms.
            let (mut terms, mut spread) = (f.to_vec(), ring.zeros((f.len() - 1) * lower.len() + 1));
            ring.twist(&mut terms, &ring.one(), top);
            spread.iter_mut().step_by(lower.len()).zip(terms).for_each(|(slot, c)| *slot = c);
            return spread;
        }
        if C::FINITE
            && let [c, slope] = g
            && let Some([mut terms, inverse_factorials]) = derivatives_by_product(ring, f, c)
        {
            ring.mul(&mut terms, &inverse_factorials);
            if *slope != ring.one() {
                ring.twist(&mut terms, &ring.one(), slope);
            }
            return terms;
        }
        let has_table = C::DELAYS_REDUCTION;
        let limit = if has_table {
            (32 / g.len()).max(3)
        } else if C::FINITE {
            HORNER_LIMIT
        } else {
            GROWING_HORNER_LIMIT
        };
        if !C::EXACT || C::IS_TIGHT || f.len() <= limit {
            return horner(ring, f, g);
        }
        // The table is as long as the square of a block.
        let levels = (f.len() - 1).ilog2() as usize + 1;
        let block = if has_table { ring.crossovers().schoolbook.clamp(4, 32) } else { limit };
        let first_level = (block.ilog2() as usize).min(if has_table { levels.div_ceil(2) } else { levels });
        let (mut table, mut squares) = (Vec::new(), vec![g.to_vec()]);
        for i in 1..levels {
            squares.push(ring.product(&squares[i - 1], &squares[i - 1]));
        }
        if has_table {
            let width = ((1 << first_level) - 1) * (g.len() - 1) + 1;
            table = ring.padded(&[ring.one()], width << first_level);
            for i in 1..1usize << first_level {
                let (square, j) = (&squares[i.ilog2() as usize], i - (1 << i.ilog2()));
                let mut power = ring.product(&table[j * width..][..=j * (g.len() - 1)], square);
                table[i * width..][..power.len()].swap_with_slice(&mut power);
            }
        }
        Powers { ring, block: 1 << first_level, table, squares }.by_halves(f)
    }
}

/// The powers of an inner polynomial `g`.
struct Powers<'a, C: Context> {
    ring: &'a C,
    /// The most terms that are composed directly.
    block: usize,
    /// That many powers from `g^0` on as rows, or none for Horner's rule.
    table: Vec<C::Term>,
    /// Each `g^(2^i)`.
    squares: Vec<Vec<C::Term>>,
}

impl<C: Context> Powers<'_, C> {
    /// `(low + x^h·high)(g) = low(g) + g^h·high(g)`
    fn by_halves(&self, f: &[C::Term]) -> Vec<C::Term> {
        let (ring, g) = (self.ring, &self.squares[0]);
        if f.len() <= self.block {
            if self.table.is_empty() {
                return horner(ring, f, g);
            }
            let mut sum = ring.zeros((f.len() - 1) * (g.len() - 1) + 1);
            ring.add_rows(&mut sum, &self.table, self.table.len() / self.block, f);
            return sum;
        }
        let level = (f.len() - 1).ilog2() as usize;
        let ((low, high), power) = (f.split_at(1 << level), &self.squares[level]);
        let (low, high) =
            join(size_of_val(&power[..]), || self.by_halves(low), || self.by_halves(high));
        let mut sum = ring.product(&high, power);
        ring.add(&mut sum, &low);
        sum
    }
}

fn horner<C: Context>(ring: &C, f: &[C::Term], g: &[C::Term]) -> Vec<C::Term> {
    let Some((top, lower)) = f.split_last() else { return Vec::new() };
    let step = |sum: Cow<'_, [C::Term]>, c: &C::Term| {
        let mut sum = ring.accurate_window(&sum, g, 0..product_len(&sum, g));
        sum[0] = ring.plus(&sum[0], c);
        sum.into()
    };
    lower.iter().rfold(from_ref(top).into(), step).into_owned()
}

/// Returns the derivatives `Σ (k + j)!·f[k+j] · c^j/j!` at `c` and the inverse factorials, if those
/// exist and one product is the faster way. The ring is finite.
pub(super) fn derivatives_by_product<C: Context>(
    ring: &C,
    f: &[C::Term],
    c: &C::Term,
) -> Option<[Vec<C::Term>; 2]> {
    if f.len() <= HORNER_LIMIT {
        return None;
    }
    let mut weighted = factorials(ring, f.len());
    let inverses = inverse_factorials(ring, &weighted)?;
    ring.mul(&mut weighted, f);
    let mut exponential = inverses.clone();
    ring.twist(&mut exponential, &ring.one(), c);
    exponential.reverse();
    Some([ring.window(&weighted, &exponential, f.len() - 1..2 * f.len() - 1), inverses])
}
