//! Square-free decomposition.

use super::leading::{check_exact, degree};
use crate::algebra::{ByRef, Facts, GcdDomain, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec::Vec;
use core::iter::successors;
use num_traits::One;

/// Factors with their multiplicities.
type Factors<R> = Vec<(Poly<R>, usize)>;

/// The highest degree over the prime field of an element whose `p`-th root is looked for.
const MAX_EXTENSION_DEGREE: usize = 1 << 12;

impl<R: Ring> Poly<R> {
    /// Returns the pairs `(g, e)` with `self = c · Π g^e` for a constant `c`, in increasing order of `e`.
    ///
    /// The `g` are square-free, pairwise coprime and not constant. Over the integers they are
    /// primitive with positive leading terms. Over a field, which must be finite or of
    /// characteristic 0, they are monic.
    ///
    /// Yun's algorithm takes `O(M(n) log n)`. Multiplicities past
    /// the characteristic add a gcd for each pair of a residue and a quotient that occur in them.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] for zero, and [`Error::NotExact`] on floats.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// // x·(x + 1)⁷ = x⁸ + x in characteristic 7.
    /// let factors = Poly::<Fp32<7>>::from_ints([0, 1, 0, 0, 0, 0, 0, 0, 1]).square_free_decomposition()?;
    /// assert_eq!(factors, [(Poly::x(), 1), (Poly::from_ints([1, 1]), 7)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("squarefree", "yun"))]
    pub fn square_free_decomposition(&self) -> Result<Vec<(Self, usize)>>
    where
        R: GcdDomain,
    {
        check_exact::<R>("a square-free decomposition")?;
        self.check_pair(self)?;
        let one = self.ring_one();
        // Over the integers the first gcd takes the content out.
        let f = if R::DIVIDES { self.clone() } else { (self * &one).monic()? };
        let n = f.degree().ok_or(Error::ZeroPolynomial)?;
        let residues = yun(&f)?;
        if residues.iter().map(|(g, e)| degree(g) * e).sum::<usize>() == n {
            return Ok(residues);
        }

        // What is left is a p-th power, for the characteristic p.
        let p = (2..=n).find(|&p| one.times_int(p).is_zero());
        let p = p.expect("a field loses multiplicities only to its characteristic");
        let found = residues.iter().map(|(g, e)| g.pow(*e as u64)).product::<Result<Self>>()?;
        let power = f / found;
        let root = power.coeffs().iter().step_by(p).map(|c| frobenius_root(c, p));
        let quotients = root.collect::<Result<Self>>()?.square_free_decomposition()?;
        merge(residues, quotients, p)
    }
}

/// Groups the irreducible factors of `f` by their multiplicity modulo the characteristic,
/// leaving out those for which it is 0.
fn yun<R: GcdDomain>(f: &Poly<R>) -> Result<Factors<R>> {
    // With f = Π g_i^i, step e has rest = Π g_i and weighted = rest·Σ (i − e)·g_i′/g_i, both over
    // i ≥ e. The term of g_e drops out of the sum, so g_e is their gcd.
    let (mut rest, mut weighted) = (f.clone(), f.derivative());
    let (mut factors, mut e) = (Vec::new(), 0);
    while degree(&rest) > 0 {
        let common = rest.gcd(&weighted)?;
        if !common.is_one() {
            (rest, weighted) = (exactly(&rest, &common)?, exactly(&weighted, &common)?);
            factors.extend((e > 0).then_some((common, e)));
        }
        weighted -= rest.derivative();
        e += 1;
    }
    Ok(factors)
}

fn exactly<R: GcdDomain>(a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
    if R::GROWS { a.div_exact(b) } else { a.checked_div(b) }
}

/// Returns the `p`-th root of `c` in a finite field: the last of `c^p`, `c^(p²)`, … before `c`.
fn frobenius_root<R: GcdDomain>(c: &R, p: usize) -> Result<R> {
    let orbit = successors(Some(c.clone()), |x| Some(x.power(p as u64)));
    let root = orbit.take(MAX_EXTENSION_DEGREE).find(|x| x.power(p as u64) == *c);
    root.ok_or(Error::IntegerNotInvertible { integer: p })
}

/// Groups by `e` factors that are grouped once by `e mod p` and once by `⌊e/p⌋`.
fn merge<R: GcdDomain>(
    mut residues: Factors<R>,
    quotients: Factors<R>,
    p: usize,
) -> Result<Factors<R>> {
    let mut factors = Vec::new();
    for (mut h, quotient) in quotients {
        for (g, residue) in &mut residues {
            let common = g.gcd(&h)?;
            (*g, h) = (&*g / &common, h / &common);
            factors.push((common, quotient * p + *residue));
        }
        factors.push((h, quotient * p));
    }
    factors.extend(residues);
    factors.retain(|(g, _)| degree(g) > 0);
    factors.sort_unstable_by_key(|&(_, e)| e);
    Ok(factors)
}
