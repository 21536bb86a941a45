//! Composition modulo a polynomial, by the baby and giant steps of Brent and Kung.

use super::Divisor;
use crate::algebra::entry::check_operands;
use crate::algebra::room::check_work;
use crate::algebra::size::Method;
use crate::algebra::word::Reducer;
use crate::algebra::{Facts, Ring, WordForm, one_among, slices};
use crate::error::Result;
use crate::kernels::WeightedSums;
use crate::poly::Poly;
use alloc::{vec, vec::Vec};

/// The most bytes in a table of powers.
const MOST_BYTES: usize = 1 << 26;

impl<R: Ring> Divisor<R> {
    /// Returns `outer(inner)` modulo this polynomial.
    ///
    /// For `n` terms in each, a finite ring takes `O(√n)` products of polynomials and `n²` of
    /// elements. Any other takes `n` products of polynomials.
    ///
    /// # Errors
    ///
    /// Those of [`checked_mul_mod`](Self::checked_mul_mod), and
    /// [`Error::TooLarge`](crate::Error::TooLarge) past `2^38` products of elements.
    ///
    /// ```
    /// use cyclotome::{Divisor, Fp32, Poly};
    ///
    /// let [f, g, h] = ["x^3 + 1", "x + 2", "x^2 + 1"].map(|text| text.parse::<Poly<Fp32<7>>>().unwrap());
    /// assert_eq!(Divisor::new(h.clone())?.compose_mod(&f, &g)?, f.compose(&g)? % h);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose_mod(&self, outer: &Poly<R>, inner: &Poly<R>) -> Result<Poly<R>> {
        let b = self.poly().terms();
        let like = check_operands(&[b, outer.terms(), inner.terms()], Method::Products)?;
        check_work(outer.coeffs().len(), b.len() as u64)?;
        let one = Poly::constant(one_among(&[like]));
        let inner = self.checked_mul_mod(inner, &one)?;
        if R::FINITE && self.poly().coeffs().len() > 1 {
            let modulus = Self::new(self.poly() * &one)?;
            let composer = Composer::with_step(&modulus, &inner, outer.coeffs().len().isqrt());
            return Ok(composer.compose(outer).in_ring_of(like));
        }
        let sum = outer.coeffs().iter().try_rfold(Poly::default(), |sum, c| {
            self.checked_mul_mod(&sum, &inner)?.checked_add(&Poly::constant(c.clone()))
        })?;
        self.checked_mul_mod(&sum, &one)
    }
}

/// The powers of one polynomial modulo another that is not constant, over a finite ring.
pub(crate) struct Composer<R: Ring> {
    modulus: Divisor<R>,
    table: Table<R>,
    /// The number of powers in the table.
    step: usize,
    /// The next power.
    giant: Poly<R>,
}

enum Table<R> {
    Elements(Vec<Poly<R>>),
    /// A row for each power, modulo an odd number below `2^31`.
    Narrow(u64, Vec<u32>),
    /// A row for each degree, modulo any other word.
    Wide(u64, Vec<u64>),
}

impl<R: Ring> Composer<R> {
    /// Returns about the cost of each of `uses` compositions, in products modulo a polynomial of degree `n`.
    pub(crate) fn cost(n: usize, uses: usize) -> usize {
        2 * (n / uses).isqrt() + n / if R::IS_WORD { 128 } else { 32 } + 1
    }

    pub(crate) fn new(modulus: &Divisor<R>, inner: &Poly<R>, uses: usize) -> Self {
        let n = modulus.poly().coeffs().len() - 1;
        Self::with_step(modulus, inner, n.div_ceil((n / uses).isqrt().max(1)))
    }

    fn with_step(modulus: &Divisor<R>, inner: &Poly<R>, step: usize) -> Self {
        let (n, one) = (modulus.poly().coeffs().len() - 1, modulus.poly().ring_one());
        let step = step.min(MOST_BYTES / size_of::<R>().max(1) / n).max(1);
        let mut table = match R::WORDS.map_or(0, |form| (form.modulus)(&one)) {
            0 => Table::Elements(Vec::with_capacity(step)),
            m if m % 2 == 1 && m >> 31 == 0 => {
                Table::Narrow(m, vec![0; step * n.next_multiple_of(16)])
            }
            m => Table::Wide(m, vec![0; step * n]),
        };
        let mut power = Poly::constant(one);
        for i in 0..step {
            let next = modulus.mul_mod(&power, inner);
            match (&mut table, R::WORDS) {
                (Table::Elements(rows), _) => rows.push(power),
                (Table::Narrow(m, rows), Some(form)) => {
                    let row = &mut rows[i * n.next_multiple_of(16)..];
                    row.iter_mut()
                        .zip(power.coeffs())
                        .for_each(|(slot, c)| *slot = (form.word)(c, *m) as u32);
                }
                (Table::Wide(m, rows), Some(form)) => {
                    rows.chunks_exact_mut(step)
                        .zip(power.coeffs())
                        .for_each(|(row, c)| row[i] = (form.word)(c, *m));
                }
                _ => {}
            }
            power = next;
        }
        Self { modulus: modulus.clone(), table, step, giant: power }
    }

    pub(crate) fn compose(&self, outer: &Poly<R>) -> Poly<R> {
        let blocks: Vec<&[R]> = outer.coeffs().chunks(self.step).collect();
        let sums = match (&self.table, R::WORDS) {
            (Table::Narrow(m, rows), Some(form)) if R::IS_WORD => {
                narrow_sums(&blocks, rows, self.step, form, *m)
            }
            (Table::Wide(m, rows), Some(form)) if R::IS_WORD => {
                wide_sums(&blocks, rows, self.step, form, *m)
            }
            (Table::Elements(rows), _) if !R::IS_WORD || R::CARRIES_MODULUS => {
                let sum = |block: &&[R]| {
                    let mut sum = vec![R::zero(); self.modulus.poly().coeffs().len() - 1];
                    rows.iter()
                        .zip(*block)
                        .for_each(|(row, c)| slices::add_scaled(&mut sum, row.coeffs(), c));
                    sum
                };
                blocks.iter().map(sum).collect()
            }
            _ => unreachable!("the table is of this ring's kind"),
        };
        let terms = sums.into_iter().rev().map(Poly::new);
        terms.reduce(|high, low| self.modulus.mul_mod(&high, &self.giant) + low).unwrap_or_default()
    }
}

/// Returns `Σ block[i]·power[i]` for each block.
fn narrow_sums<R>(
    blocks: &[&[R]],
    table: &[u32],
    step: usize,
    form: WordForm<R>,
    m: u64,
) -> Vec<Vec<R>> {
    /// All blocks take their turn on this many rows, while those are in the cache.
    const BAND: usize = 32;
    let (sums, width) = (WeightedSums::new(m), table.len() / step);
    let (rows, one) = (Vec::from_iter(table.chunks_exact(width)), sums.weight(1));
    let mut totals = vec![vec![0; width]; blocks.len()];
    for (band, rows) in rows.chunks(BAND).enumerate() {
        for (total, block) in totals.iter_mut().zip(blocks) {
            let terms = block.iter().skip(band * BAND).take(BAND);
            let weights: Vec<u32> = terms.map(|c| sums.weight((form.word)(c, m) as u32)).collect();
            sums.add(total, one, &rows[..weights.len()], &weights, m.ilog2() + 1);
        }
    }
    totals
        .iter()
        .map(|total| total.iter().map(|&word| (form.element)(word.into(), m)).collect())
        .collect()
}

fn wide_sums<R>(
    blocks: &[&[R]],
    table: &[u64],
    step: usize,
    form: WordForm<R>,
    m: u64,
) -> Vec<Vec<R>> {
    let words = |block: &&[R]| block.iter().map(|c| (form.word)(c, m)).collect();
    let (blocks, reducer): (Vec<Vec<u64>>, _) =
        (blocks.iter().map(words).collect(), Reducer::new(m));
    let mut totals: Vec<Vec<R>> =
        blocks.iter().map(|_| Vec::with_capacity(table.len() / step)).collect();
    for row in table.chunks_exact(step) {
        for (total, block) in totals.iter_mut().zip(&blocks) {
            total.push((form.element)(
                reducer.sum_of_products(row.iter().copied().zip(block.iter().copied())),
                m,
            ));
        }
    }
    totals
}
