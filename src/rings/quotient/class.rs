//! The residues of a polynomial modulus.

use super::words::Coordinates;
use crate::algebra::room::size_of_roots;
use crate::algebra::size::Size;
use crate::algebra::{Exact, Facts, Flat, FlatRing, Limbs, Op, Pairs, Ring};
use crate::contexts::{Words, form, modulus_of};
use crate::poly::{Divisor, Poly, degree};
use crate::rings::residue::{Residue, RunTimeModulus};
use alloc::{borrow::Cow, sync::Arc, vec};
use bytemuck::{cast_slice, cast_slice_mut};

pub(super) type Shared<R> = Arc<Ideal<R>>;

pub(super) struct Ideal<R: Ring> {
    /// Every coefficient of it carries the run-time modulus of `R`, if there is one.
    pub(super) divisor: Divisor<R>,
    /// Finds a square root, where the constructor knew `R` to allow that.
    pub(super) sqrt: Sqrt<R>,
    /// A bound on the roots, if the elements of `R` vary in size.
    pub(super) root_size: Size,
    /// The modulus over the exact integers, if `R` is made of machine integers.
    pub(super) widened: Poly<Exact>,
    /// The same ring on plain coordinates, if `R` is one of words.
    words: Option<Arc<dyn FlatRing>>,
}

impl<R: Ring> Ideal<R> {
    pub(super) fn new(divisor: Divisor<R>, sqrt: Sqrt<R>) -> Self {
        let poly = divisor.poly();
        Self {
            root_size: if R::VARIES_IN_SIZE {
                size_of_roots(poly.coeffs())
            } else {
                Size::default()
            },
            widened: if R::WIDENS { poly.widened() } else { Poly::default() },
            words: if R::IS_WORD { Some(coordinates(poly.coeffs())) } else { None },
            divisor,
            sqrt,
        }
    }

    /// Returns the context of a ring over words, which is any such ring if there is no modulus.
    pub(super) fn flat(modulus: Option<&Shared<R>>, is_field: bool) -> Flat {
        let ring = modulus.and_then(|modulus| modulus.words.clone());
        Flat {
            ring: ring.unwrap_or_else(|| coordinates(&[R::zero(), R::one()])),
            modulus: modulus.cloned().map(|modulus| modulus as _),
            is_field,
        }
    }

    /// Returns the coordinates of a remainder, for a ring over words.
    #[inline]
    pub(super) fn limbs(&self, ring: &dyn FlatRing, remainder: &Poly<R>) -> Limbs {
        let (m, mut limbs) = (modulus_of(self.poly().coeffs()), Limbs::zero(ring.width()));
        let words = remainder.coeffs().iter().map(|c| (form().word)(c, m));
        if m >> 32 == 0 {
            cast_slice_mut(&mut limbs)
                .iter_mut()
                .zip(words)
                .for_each(|(slot, word): (&mut u32, _)| *slot = word as u32);
        } else {
            limbs.iter_mut().zip(words).for_each(|(slot, word)| *slot = word);
        }
        limbs
    }

    /// Undoes [`limbs`](Self::limbs).
    #[inline]
    pub(super) fn remainder(&self, limbs: &[u64]) -> Poly<R> {
        let m = modulus_of(self.poly().coeffs());
        let element = |word: u64| (form().element)(word, m);
        Poly::new(if m >> 32 == 0 {
            cast_slice::<_, u32>(limbs)[..degree(self.poly())]
                .iter()
                .map(|&word| element(word.into()))
                .collect()
        } else {
            limbs.iter().map(|&word| element(word)).collect()
        })
    }

    fn product(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        if R::IS_WORD
            && let Some(ring) = self.words.as_deref()
        {
            let mut product = self.limbs(ring, a);
            ring.add_products(&mut product, Some(&self.limbs(ring, b)), Pairs::NONE);
            return self.remainder(&product);
        }
        self.mul_mod(a, b)
    }
}

/// Returns the remainders modulo a monic polynomial over words.
fn coordinates<R: Ring>(monic: &[R]) -> Arc<dyn FlatRing> {
    if R::MAY_BE_NARROW && modulus_of(monic) >> 32 == 0 {
        let words = Words::<u32>::of(monic);
        Arc::new(Coordinates::new(&words, &words.import(monic)))
    } else if R::MAY_BE_WIDE {
        let words = Words::<u64>::of(monic);
        Arc::new(Coordinates::new(&words, &words.import(monic)))
    } else {
        unreachable!("the ring is one of words")
    }
}

pub(crate) type Sqrt<R> = fn(&Poly<R>, &Divisor<R>) -> Option<Poly<R>>;

impl<R: Ring> core::ops::Deref for Ideal<R> {
    type Target = Divisor<R>;

    fn deref(&self) -> &Divisor<R> {
        &self.divisor
    }
}

impl<R: Ring> PartialEq for Ideal<R> {
    fn eq(&self, other: &Self) -> bool {
        self.divisor == other.divisor
    }
}

impl<R: Ring> core::fmt::Debug for Ideal<R> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.poly().fmt(f)
    }
}

impl<R: Ring> RunTimeModulus for Shared<R> {
    type Value = Poly<R>;
    type Constant = Poly<R>;

    fn is_same(&self, other: &Self) -> bool {
        Self::ptr_eq(self, other) || self == other
    }

    fn shown<'a>(pair: [&'a Self; 2]) -> [impl core::fmt::Debug + 'a; 2] {
        pair.map(|modulus| modulus.poly())
    }

    fn reduce(&self, constant: &Poly<R>) -> Poly<R> {
        constant.beside(self.poly().coeffs()).into_owned()
    }

    fn combine(&self, op: Op, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        if op == Op::Mul { self.product(a, b) } else { Self::combine_constants(op, a, b) }
    }

    fn combine_constants(op: Op, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            _ => a * b,
        }
    }
}

pub(super) type Class<R> = Residue<Shared<R>>;

impl<R: Ring> Class<R> {
    pub(super) fn constant(constant: R) -> Self {
        Self::Constant(Poly::constant(constant))
    }

    pub(super) fn poly(&self) -> &Poly<R> {
        let (Self::Constant(poly) | Self::Reduced(poly, _)) = self;
        poly
    }

    /// Returns another remainder under the same modulus, if there is one.
    pub(super) fn with_poly(&self, poly: Poly<R>) -> Self {
        match self.modulus() {
            Some(modulus) => Self::of_remainder(poly, modulus),
            None => Self::Constant(poly),
        }
    }

    pub(super) fn new(poly: Poly<R>, modulus: &Shared<R>) -> Self {
        Self::Reduced(modulus.divisor.reduce(&poly), modulus.clone())
    }

    /// Takes a polynomial whose degree is below that of the modulus.
    pub(super) fn of_remainder(poly: Poly<R>, modulus: &Shared<R>) -> Self {
        let imposed = if let Cow::Owned(poly) = poly.beside(modulus.poly().coeffs()) {
            Some(poly)
        } else {
            None
        };
        Self::Reduced(imposed.unwrap_or(poly), modulus.clone())
    }

    pub(super) fn one(modulus: &Shared<R>) -> Self {
        Self::Reduced(Poly::constant(modulus.poly().ring_one()), modulus.clone())
    }

    /// Returns the products of the powers of `x` with each of `below`.
    pub(super) fn spanning(modulus: &Shared<R>, below: &[R]) -> impl Iterator<Item = Self> {
        let term = |i: usize, c: &R| Poly::new([vec![R::zero(); i], vec![c.clone()]].concat());
        (0..degree(modulus.poly()))
            .flat_map(move |i| below.iter().map(move |c| Self::of_remainder(term(i, c), modulus)))
    }
}
