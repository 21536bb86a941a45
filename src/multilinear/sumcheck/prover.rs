//! The rounds.
//!
//! With a factor `eq(τ, x)`, a round's polynomial is `c·eq(τ_k, X)·q(X)`, where `c` is the factor of
//! the bound variables. Only `q` is summed, against a split table of `eq` (ePrint 2024/108 and
//! 2024/1210). Without one the polynomial is `q` itself.

use super::nodes::Nodes;
use super::pass::{Pass, Source, View};
use super::sum::{SumOfProducts, Table};
use crate::algebra::carried::lacks_modulus;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::{ByRef, Facts, Field, Module, one_among, slices};
use crate::contexts::batch_invert;
use crate::error::{Error, Result};
use crate::multilinear::binding::lerp;
use crate::multilinear::eq::eq_values;
use crate::multilinear::table::{Multilinear, hypercube_len};
use crate::poly::Poly;
use crate::slices::{Own, Packed, zeros};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The prover of the sumcheck protocol, which proves the sum of a [`SumOfProducts`] over the
/// hypercube.
///
/// Each round sends a polynomial in one variable, and binds that variable to a challenge. The first
/// round is that of the last variable; for the other order, [`bit_reverse`](crate::bit_reverse) the
/// tables. The caller keeps the Fiat–Shamir transcript. All rounds together take `O(2^n)` products.
///
/// ```
/// # #[cfg(feature = "extensions")] {
/// use cyclotome::{KoalaBear, KoalaBear4, Multilinear, One, Ring, SumOfProducts, Sumcheck, Zero};
///
/// let f = Multilinear::new([1, 2, 3, 5].map(KoalaBear::new).to_vec())?;
/// let mut squares = SumOfProducts::new(2);
/// let index = squares.table(&f)?;
/// squares.add_product(KoalaBear4::one(), &[index, index])?;
///
/// let mut prover = Sumcheck::new(squares)?;
/// let mut claim = KoalaBear4::from_int(1 + 4 + 9 + 25);
/// while let Some(round) = prover.round() {
///     assert_eq!(round.evaluate(&Zero::zero()) + round.evaluate(&One::one()), claim);
///     let challenge = KoalaBear4::new([3, 1, 4, 1].map(KoalaBear::new)); // From the transcript.
///     claim = round.evaluate(&challenge);
///     prover.bind(&challenge)?;
/// }
/// assert_eq!(claim, f.evaluate(prover.point())?.power(2));
/// # }
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Debug)]
pub struct Sumcheck<'a, R, E = R> {
    /// Its variables are those that are not yet bound.
    sum: SumOfProducts<'a, R, E>,
    nodes: Nodes<R>,
    tile: usize,
    eq: Option<Eq<E>>,
    /// The coefficients of `q`.
    summed: Vec<E>,
    round: Option<Poly<E>>,
    claim: E,
    point: Vec<E>,
}

/// The factor `eq(τ, x)`.
#[derive(Debug)]
struct Eq<E> {
    /// The coordinates of the unbound variables, each with its inverse, or with zero.
    point: Vec<[E; 2]>,
    /// The factor of the bound variables.
    bound: E,
    /// The tables of the variables that are summed: those within a tile, and the others.
    tables: [Vec<E>; 2],
}

impl<E: Field> Eq<E> {
    fn new(point: Vec<E>, tile: usize) -> Result<Self> {
        let one = one_among(&[&point]);
        let unit = |x: &E| if x.is_zero() { one.clone() } else { x.times(&one) };
        let mut inverses = Vec::from_iter(point.iter().map(unit));
        batch_invert(&mut inverses)?;
        let summed = &point[..point.len().saturating_sub(1)];
        let (within, across) = summed.split_at(summed.len().min(tile.ilog2() as usize));
        let tables = [within, across].map(eq_values);
        let pair = |(x, inverse): (E, E)| if x.is_zero() { [x.clone(), x] } else { [x, inverse] };
        Ok(Self { point: point.into_iter().zip(inverses).map(pair).collect(), bound: one, tables })
    }

    fn bind(&mut self, challenge: &E) {
        let [x, _] = self.point.pop().expect("a variable is left");
        self.bound = self.bound.times(&lerp(&E::one().minus(&x), &x, challenge));
        // The factors of a variable's two values sum to 1.
        if let Some(table) = self.tables.iter_mut().rfind(|table| table.len() > 1) {
            let half = table.len() / 2;
            let (low, high) = table.split_at_mut(half);
            Own::add(low, high);
            table.truncate(half);
        }
    }
}

impl<'a, R: Field, E: Field> Sumcheck<'a, R, E> {
    /// Computes the sum, and the first round.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeTooHigh`] if a product has more factors than `R` has elements, and
    /// [`Error::TooLarge`] beyond [`MAX_LEN`](crate::MAX_LEN) points.
    pub fn new<Via>(mut sum: SumOfProducts<'a, R, E>) -> Result<Self>
    where
        E: Module<R, Via>,
    {
        let len = hypercube_len(sum.variables)?;
        let (base, one) = Self::ones(&mut sum)?;
        let degree = sum.products.iter().map(|product| product.factors.len()).fold(2, usize::max);
        let nodes = Nodes::new(degree, &base)?;
        // Long tiles read memory faster, and those of this length are small beside the tables.
        let tile = (len / 32).clamp(256, 4096);
        let eq = sum.eq.take().map(|mut point| {
            slices::scale(&mut point, &one);
            Eq::new(point, tile)
        });
        let (claim, point) = (E::zero().times(&one), Vec::with_capacity(sum.variables));
        let mut prover = Self {
            sum,
            nodes,
            tile,
            eq: eq.transpose()?,
            summed: vec![],
            round: None,
            claim,
            point,
        };
        if prover.sum.variables == 0 {
            let values = prover.first_values();
            for product in &prover.sum.products {
                let factors = product.factors.iter().map(|&i| &values[i]);
                let term = factors.fold(product.weight.clone(), |term, factor| term.times(factor));
                prover.claim = prover.claim.plus(&term);
            }
        } else {
            prover.pass(None, Vec::new());
            let round = prover.round.as_ref().map_or(&[][..], Poly::coeffs);
            let terms = round.iter().chain(round.first());
            prover.claim = terms.fold(prover.claim, |sum, term| sum.plus(term));
        }
        Ok(prover)
    }

    /// Checks that all operands lie in one field, and returns the 1 of the base and of the extension.
    fn ones<Via>(sum: &mut SumOfProducts<'a, R, E>) -> Result<(R, E)>
    where
        E: Module<R, Via>,
    {
        let (mut base, mut extension) = (R::one(), E::one());
        for table in &mut sum.tables {
            match table.bound() {
                Ok(table) => extension = common_one(&table.values, &extension)?,
                Err(table) => base = common_one(&table.values, &base)?,
            }
        }
        let weights = Vec::from_iter(sum.products.iter().map(|product| product.weight.clone()));
        let others = [&weights[..], sum.eq.as_deref().unwrap_or_default(), from_ref(&extension)];
        let embedded = [Packed::<R, E, Via>::embed(&base)];
        let one = one_among(&[check_known_ring(&[others[0], others[1], others[2], &embedded])?]);
        let base = Packed::<R, E, Via>::in_base(&one).unwrap_or(base);
        Ok((base, one))
    }

    /// Binds this round's variable, and in the same pass over the tables computes the next round.
    ///
    /// # Errors
    ///
    /// [`Error::NoVariableLeft`] after the last round.
    pub fn bind<Via>(&mut self, challenge: &E) -> Result<()>
    where
        E: Module<R, Via>,
    {
        let round = self.round.as_ref().ok_or(Error::NoVariableLeft)?;
        let one = one_among(&[check_known_ring(&[from_ref(challenge), from_ref(&self.claim)])?]);
        let (challenge, len) = (&challenge.times(&one), 1 << (self.sum.variables - 1));
        let base = self.sum.tables.iter().filter(|table| matches!(table, Table::Base(_)));
        let fresh = base.map(|_| zeros(len, from_ref(&one))).collect::<Result<Vec<_>>>()?;
        self.claim = slices::horner(round.coeffs(), challenge).times(&one);
        self.point.insert(0, challenge.clone());
        self.eq.iter_mut().for_each(|eq| eq.bind(challenge));
        self.sum.variables -= 1;
        if len > 1 {
            self.pass(Some(challenge), fresh);
            return Ok(());
        }
        self.round = None;
        self.sum.tables.iter_mut().try_for_each(|table| match table.bound() {
            Ok(table) => table.bind_last(challenge),
            Err(base) => base.with_last_bound(challenge).map(|bound| *table = Table::Owned(bound)),
        })
    }

    /// Takes the challenge of the variable that has just been dropped, and the memory for what it
    /// makes of the tables over the base field.
    fn pass<Via>(&mut self, challenge: Option<&E>, mut fresh: Vec<Vec<E>>)
    where
        E: Module<R, Via>,
    {
        let len = 1 << self.sum.variables;
        let own = self.eq.as_ref().and_then(|eq| eq.point.last());
        // The last round's polynomial gives the weighted sum of q(0) and q(1).
        let known = challenge.filter(|_| E::EXACT && own.is_none_or(|[x, _]| !x.is_zero()));
        let known = known.map(|challenge| slices::horner(&self.summed, challenge));
        let pass = Pass {
            products: &self.sum.products,
            points: &self.nodes.points,
            skips_one: known.is_some(),
            challenge: challenge.unwrap_or(&self.claim),
            tile: self.tile.min(len / 2),
            eq: self.eq.as_ref().map(|eq| eq.tables.each_ref().map(|table| &table[..])),
        };
        let mut targets = fresh.iter_mut();
        let views = self.sum.tables.iter_mut().map(|table| match table.bound() {
            Ok(table) => {
                let (low, high) = table.values.split_at_mut(len);
                let source = challenge.map_or(Source::Nothing, |_| Source::Own(halves(high)));
                View::Extension(low.split_at_mut(len / 2).into(), source)
            }
            Err(table) => match targets.next() {
                Some(target) => View::Extension(
                    target.split_at_mut(len / 2).into(),
                    Source::Base(halves(&table.values).map(halves)),
                ),
                None => View::Base(halves(&table.values)),
            },
        });
        let mut q = pass.run(views.collect(), len / 2);
        let mut fresh = fresh.into_iter();
        for table in &mut self.sum.tables {
            match table.bound() {
                Ok(table) => table.values.truncate(len),
                Err(_) => {
                    fresh
                        .next()
                        .into_iter()
                        .for_each(|values| *table = Table::Owned(Multilinear { values }));
                }
            }
        }
        if let Some(known) = known {
            let rest = known.minus(&q[0]);
            q[1] = own.map_or(rest.clone(), |[_, inverse]| rest.times(inverse).plus(&q[0]));
        }
        self.nodes.interpolate(&mut q);
        let mut round = q.clone();
        if let Some((eq, [x, _])) = self.eq.as_ref().zip(own) {
            let (at_one, mut slope) = (eq.bound.times(x), E::zero());
            let at_zero = eq.bound.minus(&at_one);
            for term in &mut round {
                let next = term.times(&at_one.minus(&at_zero));
                *term = term.times(&at_zero) + core::mem::replace(&mut slope, next);
            }
            round.push(slope);
        }
        (self.round, self.summed) = (Some(Poly::new(round).in_ring_of(from_ref(&self.claim))), q);
    }

    /// Returns the value of each table at the challenges, in the order of their indices, once all
    /// variables are bound.
    #[must_use]
    pub fn final_values<Via>(&self) -> Option<Vec<E>>
    where
        E: Module<R, Via>,
    {
        self.round.is_none().then(|| self.first_values())
    }

    fn first_values<Via>(&self) -> Vec<E>
    where
        E: Module<R, Via>,
    {
        let first = |table: &Table<'_, R, E>| match table {
            Table::Base(table) => Packed::<R, E, Via>::embed(&table[0]),
            Table::Owned(table) => table[0].clone(),
            Table::InPlace(table) => table[0].clone(),
        };
        self.sum.tables.iter().map(first).collect()
    }
}

impl<R, E> Sumcheck<'_, R, E> {
    /// Returns this round's polynomial, or `None` once all variables are bound.
    ///
    /// Its values at 0 and 1 sum to the [`claim`](Self::claim). Its degree is at most the largest
    /// number of factors in a product, plus one if there is a factor `eq`.
    #[must_use]
    pub fn round(&self) -> Option<&Poly<E>> {
        self.round.as_ref()
    }

    /// Returns the sum over the variables that are not yet bound. At first it is the whole sum.
    #[must_use]
    pub fn claim(&self) -> &E {
        &self.claim
    }

    /// Returns the challenges so far in the order of their variables, and so from the latest back.
    #[must_use]
    pub fn point(&self) -> &[E] {
        &self.point
    }
}

/// Returns the 1 of the run-time modulus that `values` must have, and that `like` may have too.
fn common_one<T: Field>(values: &[T], like: &T) -> Result<T> {
    let one = one_among(&[check_one_ring(&[values, from_ref(like)])?]);
    if T::CARRIES_MODULUS && values.iter().any(|x| lacks_modulus(x) && !x.is_zero()) {
        return Err(Error::NoModulus);
    }
    Ok(one)
}

fn halves<T>(values: &[T]) -> [&[T]; 2] {
    values.split_at(values.len() / 2).into()
}
