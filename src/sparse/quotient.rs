//! Exact quotients, and the choice between their methods.

use super::coefficients::{Holder, Integers};
#[cfg(feature = "bigint")]
use super::long::{Fixed, cast, on_one_denominator};
use super::methods::{
    Accumulator, Division, Halt, Kronecker, Plain, Signed, Terms, Triple, WordSum, array, hashed,
    merged,
};
use super::packing::{Field, MAX_SPARSE_DEGREE, Packing};
use super::polynomial::SparsePoly;
use super::product::HASHED_COST;
use super::transforms::{Parts, gather, kronecker_cost, spread};
use crate::algebra::entry::check_known_ring;
use crate::algebra::room::{check_room_like, size_of_sum};
use crate::algebra::size::Method;
use crate::algebra::widening::{narrow, widen};
use crate::algebra::{ByRef, Exact, Facts, Ring, is_regular, quotient_of, residue_at};
use crate::error::{Error, Result, check_limit};
use crate::num::word::{invert_mod, scramble};
use crate::poly::Poly;
use alloc::{borrow::Cow, vec::Vec};
use core::slice::from_ref;

impl<R: Ring> SparsePoly<R> {
    /// Returns the quotient of a division that should leave no remainder, at about the cost of its
    /// product with the divisor.
    ///
    /// On floats, a remainder that is only rounding error still counts.
    ///
    /// # Errors
    ///
    /// [`Error::InexactDivision`] if there is a remainder; [`Error::DivisionByZero`];
    /// [`Error::LeadingNotInvertible`] if the ring has zero divisors and the leading coefficient
    /// does not divide that of some intermediate remainder; and the errors of
    /// [`checked_mul`](Self::checked_mul).
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// let difference = x.pow(2)? - y.pow(2)?;
    /// assert_eq!(difference.div_exact(&(&x - &y))?, &x + &y);
    /// assert!(difference.div_exact(&x).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let like = check_known_ring(&[self.sample(), divisor.sample()])?;
        self.beside(like)?.quotient(&*divisor.beside(like)?)
    }

    /// Does the same where both have one modulus.
    pub(super) fn quotient(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_empty() {
            return Err(Error::DivisionByZero);
        }
        if self.is_empty() {
            return Ok(self.clone());
        }
        let mut outcome = self.quotient_within(divisor, Reach::Dividend);
        // Beside zero divisors a quotient may have higher degrees than the dividend: modulo 4, x² is
        // the square of x + 2y.
        if matches!(outcome, Err(Halt::Remainder(_))) && !divisor.coeffs().iter().all(is_regular) {
            outcome = self.quotient_within(divisor, Reach::Limit);
        }
        let saturated = |degree: u128| degree.try_into().unwrap_or(usize::MAX);
        outcome.map_err(|halt| match halt {
            Halt::Failed(error) => error,
            Halt::Remainder(_) if !is_regular(&divisor.coeffs()[0]) => {
                let degree = divisor.packing.total_degree(&divisor.keys);
                Error::LeadingNotInvertible { degree: saturated(degree) }
            }
            Halt::Remainder(degree) => {
                Error::InexactDivision { remainder_degree: saturated(degree) }
            }
            Halt::Dense | Halt::Outgrown => unreachable!("the last method has no budget"),
        })
    }

    fn quotient_within(&self, divisor: &Self, reach: Reach) -> Result<Self, Halt> {
        let rule = if reach == Reach::Dividend { u64::max } else { |_, _| MAX_SPARSE_DEGREE };
        let packing = self.packing.union(&divisor.packing, rule)?;
        let operands = Operands::new(&packing, [self, divisor], reach)?;
        let (mut keys, coeffs) = operands.quotient([self, divisor])?;
        // These are the degrees of the quotient unless the ring has zero divisors.
        let own = packing.with_degrees(packing.fields.iter().map(|field| operands.bound(field)));
        packing.move_keys(&mut keys, &own)?;
        Ok(Self::from_parts(own, keys, coeffs, self.sample())?)
    }
}

/// What bounds the products of the quotient's terms and the divisor's.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// The degrees and the last term of the dividend, as in an integral domain.
    Dividend,
    /// Only the limit on any degree.
    Limit,
}

/// The keys of a dividend and a divisor in one packing.
struct Operands<'a> {
    packing: &'a Packing,
    keys: [Cow<'a, [u64]>; 2],
    /// The largest exponents in the quotient, with the guard bits.
    bounds: Vec<[u64; 2]>,
    reach: Reach,
}

impl<'a> Operands<'a> {
    fn new<R>(packing: &'a Packing, [a, b]: [&'a SparsePoly<R>; 2], reach: Reach) -> Result<Self> {
        let keys = [a.packing.repack(&a.keys, packing)?, b.packing.repack(&b.keys, packing)?];
        Ok(Self { packing, keys, bounds: packing.bounds(&b.packing), reach })
    }

    /// Returns the largest exponent of a variable in the quotient.
    fn bound(&self, field: &Field) -> u64 {
        field.read_word(self.bounds[field.word][0])
    }

    fn quotient<R: Ring>(&self, [a, b]: [&SparsePoly<R>; 2]) -> Result<Parts<R>, Halt> {
        #[cfg(feature = "bigint")]
        if R::IS_FRACTION
            && let Some(parts) = self.of_fractions([a, b])
        {
            return parts;
        }
        self.of_coeffs([a.coeffs(), b.coeffs()])
    }

    /// Divides on one denominator. By Gauss's lemma, a primitive divisor leaves integers.
    #[cfg(feature = "bigint")]
    fn of_fractions<R: Ring>(&self, [a, b]: [&SparsePoly<R>; 2]) -> Option<Result<Parts<R>, Halt>> {
        use crate::rings::integers::{Scaled, split_content};
        let [a, b] = on_one_denominator([a, b])?;
        let (content, primitive) = split_content(b.terms);
        cast(self.of_coeffs([&a.terms, &primitive]).map(|(keys, terms)| {
            let terms = terms.into_iter().map(|term| term * &b.below).collect();
            (keys, Scaled { terms, below: a.below * content }.into_fractions())
        }))
    }

    /// The length of the quotient is not known, so each method runs until a denser one would be faster.
    fn of_coeffs<R: Ring>(&self, [a, b]: [&[R]; 2]) -> Result<Parts<R>, Halt> {
        /// The time of a dense division, in dense products.
        const DIVISION_COST: f64 = 2.5;
        let is_few = self.packing.words == 1 && (b.len() <= 4 || a.len() <= 64 && b.len() <= 8);
        let Some(kronecker) =
            Kronecker::new(self.packing).filter(|_| !is_few && self.reach == Reach::Dividend)
        else {
            return self.termwise([a, b], None, f64::INFINITY);
        };
        let span = kronecker.span(&self.keys[0]);
        let overhead = array::overhead([b.len(); 2], span) / HASHED_COST;
        if overhead > 2.0 * a.len() as f64 {
            match self.termwise([a, b], None, 2.0 * overhead / b.len() as f64) {
                Err(Halt::Dense) => {}
                outcome => return outcome,
            }
        }
        let cost =
            if b.len() > 32 { DIVISION_COST * kronecker_cost([b, b]) } else { f64::INFINITY };
        let most = cost * (span as f64 + 256.0) / b.len() as f64;
        match self.termwise([a, b], Some(kronecker), most) {
            Err(Halt::Dense) => self.dense(kronecker, [a, b]),
            outcome => return outcome,
        }
        .unwrap_or_else(|| self.termwise([a, b], Some(kronecker), f64::INFINITY))
    }

    /// Divides after Kronecker substitution. Returns `None` if that cannot decide.
    fn dense<R: Ring>(
        &self,
        kronecker: Kronecker<'_>,
        [a, b]: [&[R]; 2],
    ) -> Option<Result<Parts<R>, Halt>> {
        let len = check_limit(u128::from(kronecker.span(&self.keys[0])) + 1).ok()?;
        check_room_like(&a[..1], len, Method::Products).ok()?;
        let poly = |keys: &[u64], coeffs| {
            Poly::new(spread(kronecker, keys, coeffs, R::zero().times(&a[0])))
        };
        let quotient = poly(&self.keys[0], a).div_exact(&poly(&self.keys[1], b));
        // The array has found the leading term, so this key does not borrow.
        let top = (0..self.packing.words).map(|i| self.keys[0][i] - self.keys[1][i]).collect();
        let remainder = Halt::Remainder(self.packing.total_degree(&self.keys[0]));
        let (keys, coeffs) = match quotient {
            Ok(quotient) => gather(kronecker, top, quotient.into_coeffs(), R::is_zero),
            Err(Error::InexactDivision { .. }) => return Some(Err(remainder)),
            Err(_) => return None,
        };
        // Within these bounds no digit of its product with the divisor carries.
        let is_within = |key: &[u64]| {
            self.packing.fields.iter().all(|field| field.read(key) <= self.bound(field))
        };
        let lowest = |keys: &[u64], word: usize| keys[keys.len() - self.packing.words + word];
        let ends_alike = (0..self.packing.words)
            .all(|i| lowest(&keys, i) + lowest(&self.keys[1], i) == lowest(&self.keys[0], i));
        let is_exact = ends_alike && keys.chunks_exact(self.packing.words).all(is_within);
        Some(if is_exact { Ok((keys, coeffs)) } else { Err(remainder) })
    }

    /// Divides in an array if there is a substitution, and otherwise in a hash table.
    fn termwise<R: Ring>(
        &self,
        [a, b]: [&[R]; 2],
        kronecker: Option<Kronecker<'_>>,
        most: f64,
    ) -> Result<Parts<R>, Halt> {
        let run = Run { operands: self, kronecker, most };
        if const { Integers::may_serve::<R>() }
            && let Some(ring) = Integers::of(a)
        {
            match run.on_words(&ring, [a, b]) {
                Err(Halt::Outgrown) => {}
                outcome => return outcome,
            }
        }
        if R::WIDENS {
            let (keys, coeffs) = run.on_elements::<Plain<Exact>, _>([&widen(a), &widen(b)])?;
            return Ok((keys, narrow(&coeffs)?));
        }
        #[cfg(feature = "bigint")]
        if const { Integers::are_long::<R>() } {
            let outgrown = |outcome: &Result<_, _>| matches!(outcome, Err(Halt::Outgrown));
            let outcome = run.on_elements::<Fixed<2, 5>, _>([a, b]);
            let outcome = if outgrown(&outcome) {
                run.on_elements::<Fixed<4, 9>, _>([a, b])
            } else {
                outcome
            };
            let any = || run.on_elements::<crate::rings::integers::Sum, _>([a, b]);
            return if outgrown(&outcome) { any() } else { outcome };
        }
        run.on_elements::<Plain<R>, _>([a, b])
    }
}

/// One attempt at a division, term by term.
struct Run<'a> {
    operands: &'a Operands<'a>,
    kronecker: Option<Kronecker<'a>>,
    /// The most terms in the quotient.
    most: f64,
}

impl Run<'_> {
    /// Takes the negated coefficients of the divisor.
    fn divide<S: Accumulator>(
        &self,
        add_coeff: &dyn Fn(&mut S, usize),
        factors: &[S::Factor],
        divide: &mut dyn FnMut(S::Value) -> Option<Result<S::Factor, Halt>>,
    ) -> Result<Parts<S::Factor>, Halt> {
        let Operands { packing, keys: [dividend, divisor], bounds, .. } = self.operands;
        let (terms, keys, factors) = (Terms { keys: divisor, factors }, Vec::new(), Vec::new());
        let mut division =
            Division { packing, dividend, divisor, bounds, add_coeff, divide, keys, factors };
        match (self.kronecker, packing.words) {
            (Some(kronecker), _) => array::quotient(kronecker, &mut division, terms, self.most),
            (_, 1) if divisor.len() <= merged::MOST_ROWS => merged::quotient(&mut division, terms),
            _ => hashed::quotient(&mut division, terms, self.most),
        }?;
        Ok((division.keys, division.factors))
    }

    fn in_sums<S: WordSum>(
        &self,
        coeff: &dyn Fn(usize) -> Signed,
        factors: &[i64],
        divide: &mut dyn FnMut(Signed) -> Option<Result<i64, Halt>>,
    ) -> Result<Parts<i64>, Halt> {
        self.divide(&|sum: &mut S, term| sum.add_value(coeff(term)), factors, divide)
    }

    /// Divides with the shortest sums that hold the quotient, if its coefficients fit a word.
    fn on_words<R: Ring>(&self, ring: &Integers, [a, b]: [&[R]; 2]) -> Result<Parts<R>, Halt> {
        let (mut factors, b_bits) = ring.words(b).ok_or(Halt::Outgrown)?;
        let (lead, modulus) = (factors[0], ring.modulus);
        factors.iter_mut().for_each(|factor| *factor = -*factor);
        let (a_bits, inverse) = if R::IS_WORD {
            let inverse = invert_mod(ring.residue(Signed::new(lead.into())), modulus);
            (modulus.ilog2(), inverse.ok_or(Halt::Remainder(0))?)
        } else {
            (ring.most_bits(a).ok_or(Halt::Outgrown)?, 0)
        };
        let coeff = &|term: usize| ring.value(&a[term]).expect("it has been measured");
        // A sum has one coefficient of the dividend, and one product for each term of the divisor.
        let spent = b_bits + b.len().ilog2() + 2;
        let needed = if R::IS_WORD { a_bits } else { (a_bits + 1).saturating_sub(b_bits) };
        let methods = [
            (63, Self::in_sums::<i64> as OnWords<'_>),
            (127, Self::in_sums::<i128>),
            (191, Self::in_sums::<Triple>),
        ];
        for (bits, method) in
            methods.into_iter().filter(|(bits, _)| a_bits.max(needed + spent) < *bits)
        {
            let room = (bits - spent).min(63);
            let divide = &mut |sum: Signed| {
                if R::IS_WORD {
                    let residue = Some(ring.residue(sum)).filter(|&residue| residue != 0)?;
                    return Some(Ok(ring.centred(ring.product(residue, inverse))));
                }
                Some(short_quotient(sum, lead, room))
            };
            match method(self, coeff, &factors, divide) {
                Err(Halt::Outgrown) if room < 63 => {}
                outcome => {
                    let (keys, words) = outcome?;
                    let element =
                        |(i, &n): (usize, &i64)| ring.element(Signed::new(n.into()), i).transpose();
                    return Ok((
                        keys,
                        words.iter().enumerate().filter_map(element).collect::<Result<_>>()?,
                    ));
                }
            }
        }
        Err(Halt::Outgrown)
    }

    fn on_elements<S: Holder<R>, R: Ring>(&self, [a, b]: [&[R]; 2]) -> Result<Parts<R>, Halt> {
        /// The growth of a quotient is checked whenever it gains so many terms.
        const PERIOD: usize = 256;
        let factors =
            b.iter().map(|c| S::factor(Cow::Owned(c.negated()))).collect::<Option<Vec<_>>>();
        let factors = factors.filter(|_| a.iter().all(S::admits)).ok_or(Halt::Outgrown)?;
        let inverse = if R::EXACT { b[0].try_invert() } else { None };
        let (mut count, mut has_image) = (0, false);
        let divide = &mut |sum: S::Value| {
            let sum = S::value(sum);
            let c = inverse
                .as_ref()
                .map(|inverse| sum.times(inverse))
                .or_else(|| quotient_of(&sum, &b[0]));
            count += 1;
            let mut check = |c: R| {
                if R::VARIES_IN_SIZE && count % PERIOD == 0 {
                    if !core::mem::replace(&mut has_image, true) {
                        self.check_image([a, b])?;
                    }
                    size_of_sum(from_ref(&c)).check(count, Method::Steps)?;
                }
                S::factor(Cow::Owned(c)).ok_or(Halt::Outgrown)
            };
            // A quotient of floats may underflow.
            Some(c.filter(|c| !c.is_zero()).ok_or(Halt::Remainder(0)).and_then(&mut check))
        };
        let (keys, factors) =
            self.divide(&|sum: &mut S, term| sum.add(&a[term]), &factors, divide)?;
        Ok((keys, factors.into_iter().map(S::coeff).collect()))
    }

    /// Refuses a division that is inexact modulo a prime. The coefficients of an inexact quotient can
    /// grow exponentially, and those of its image cannot.
    fn check_image<R: Ring>(&self, operands: [&[R]; 2]) -> Result<(), Halt> {
        type Image = crate::rings::Fp32<2_013_265_921>;
        let residue = |c: &R| residue_at(from_ref(c), Image::MODULUS.into(), scramble(1));
        let image = |c: &R| residue(c).map(|residue| Image::new(residue as u32));
        let [Some(a), Some(b)] = operands.map(|x| x.iter().map(image).collect::<Option<Vec<_>>>())
        else {
            return Ok(());
        };
        match Integers::of(&a) {
            Some(ring) if b[0] != Image::new(0) => self.on_words(&ring, [&a, &b]).map(drop),
            _ => Ok(()),
        }
    }
}

type OnWords<'a> = fn(
    &Run<'a>,
    &dyn Fn(usize) -> Signed,
    &[i64],
    &mut dyn FnMut(Signed) -> Option<Result<i64, Halt>>,
) -> Result<Parts<i64>, Halt>;

/// Returns `sum/divisor`, if it is an integer of at most so many bits.
fn short_quotient(sum: Signed, divisor: i64, bits: u32) -> Result<i64, Halt> {
    let (sum, divisor) =
        (sum.small().filter(|&sum| sum != i128::MIN).ok_or(Halt::Outgrown)?, i128::from(divisor));
    let quotient = sum / divisor;
    match quotient.unsigned_abs() >> bits {
        _ if quotient * divisor != sum => Err(Halt::Remainder(0)),
        0 => Ok(quotient as i64),
        _ => Err(Halt::Outgrown),
    }
}
