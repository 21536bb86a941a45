//! A remainder that carries its modulus, or a bare integer.

use super::words::Coordinates;
use crate::algebra::room::size_of_roots;
use crate::algebra::size::Size;
use crate::algebra::{Exact, Facts, Flat, FlatRing, Limbs, Op, Pairs, Ring};
use crate::contexts::{Words, form, modulus_of};
use crate::poly::{Divisor, Poly, degree};
use alloc::{borrow::Cow, sync::Arc, vec};
use bytemuck::{cast_slice, cast_slice_mut};

pub(super) type Shared<R> = Arc<Context<R>>;

pub(super) struct Context<R: Ring> {
    /// Every coefficient of it has met the run-time modulus of `R`, if there is one.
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

impl<R: Ring> Context<R> {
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

pub(super) type Sqrt<R> = fn(&Poly<R>, &Divisor<R>) -> Option<Poly<R>>;

impl<R: Ring> core::ops::Deref for Context<R> {
    type Target = Divisor<R>;

    fn deref(&self) -> &Divisor<R> {
        &self.divisor
    }
}

impl<R: Ring> PartialEq for Context<R> {
    fn eq(&self, other: &Self) -> bool {
        self.divisor == other.divisor
    }
}

impl<R: Ring> core::fmt::Debug for Context<R> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.poly().fmt(f)
    }
}

#[derive(Clone)]
pub(super) struct Class<R: Ring> {
    /// A constant if there is no modulus.
    pub(super) poly: Poly<R>,
    pub(super) modulus: Option<Shared<R>>,
}

pub(super) fn are_same<R: Ring>(a: &Shared<R>, b: &Shared<R>) -> bool {
    Arc::ptr_eq(a, b) || a == b
}

impl<R: Ring> Class<R> {
    pub(super) fn bare(constant: R) -> Self {
        Self { poly: Poly::constant(constant), modulus: None }
    }

    pub(super) fn new(poly: Poly<R>, modulus: &Shared<R>) -> Self {
        Self { poly: modulus.reduce(&poly), modulus: Some(modulus.clone()) }
    }

    /// Takes a polynomial whose degree is below that of the modulus.
    pub(super) fn of_remainder(poly: Poly<R>, modulus: &Shared<R>) -> Self {
        let mut class = Self { poly, modulus: None };
        class.modulo_mut(modulus);
        class
    }

    pub(super) fn one(modulus: &Shared<R>) -> Self {
        Self { poly: Poly::constant(modulus.poly().ring_one()), modulus: Some(modulus.clone()) }
    }

    /// Returns the products of the powers of `x` with each of `below`.
    pub(super) fn spanning(modulus: &Shared<R>, below: &[R]) -> impl Iterator<Item = Self> {
        let term = |i: usize, c: &R| Poly::new([vec![R::zero(); i], vec![c.clone()]].concat());
        (0..degree(modulus.poly()))
            .flat_map(move |i| below.iter().map(move |c| Self::of_remainder(term(i, c), modulus)))
    }

    /// Returns the remainder. It panics if that is of another modulus.
    pub(super) fn modulo(&self, modulus: &Shared<R>) -> Cow<'_, Poly<R>> {
        let Some(own) = &self.modulus else { return self.poly.beside(modulus.poly().coeffs()) };
        assert!(
            are_same(own, modulus),
            "the moduli {:?} and {:?} were mixed",
            own.poly(),
            modulus.poly()
        );
        Cow::Borrowed(&self.poly)
    }

    /// Returns the remainder, to be changed in its place.
    pub(super) fn modulo_mut(&mut self, modulus: &Shared<R>) -> &mut Poly<R> {
        if let Cow::Owned(poly) = self.modulo(modulus) {
            self.poly = poly;
        }
        self.modulus.get_or_insert_with(|| modulus.clone());
        &mut self.poly
    }

    /// Returns a sum, a difference or a product.
    pub(super) fn combine(&self, op: Op, other: &Self) -> Self {
        let modulus = self.modulus.as_ref().or(other.modulus.as_ref());
        let [a, b] = [self, other]
            .map(|x| modulus.map_or(Cow::Borrowed(&x.poly), |modulus| x.modulo(modulus)));
        let poly = match (op, modulus) {
            (Op::Add, _) => &*a + &*b,
            (Op::Sub, _) => &*a - &*b,
            (_, None) => &*a * &*b,
            (_, Some(modulus)) => modulus.product(&a, &b),
        };
        Self { poly, modulus: modulus.cloned() }
    }
}

impl<R: Ring> PartialEq for Class<R> {
    fn eq(&self, other: &Self) -> bool {
        match (&self.modulus, &other.modulus) {
            (Some(a), Some(b)) => self.poly == other.poly && are_same(a, b),
            (Some(modulus), None) | (None, Some(modulus)) => {
                self.modulo(modulus) == other.modulo(modulus)
            }
            (None, None) => self.poly == other.poly,
        }
    }
}
