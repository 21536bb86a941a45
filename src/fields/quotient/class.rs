//! A remainder that carries its modulus, or a bare integer.

use super::words::{Sum, WordPoly};
use crate::algebra::room::size_of_roots;
use crate::algebra::size::Size;
use crate::algebra::{Exact, Facts, Op, Ring};
use crate::poly::{Divisor, Poly, degree};
use alloc::{borrow::Cow, sync::Arc, vec};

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
    words: Option<WordPoly>,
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
            words: WordPoly::new(poly.coeffs()),
            divisor,
            sqrt,
        }
    }

    /// Returns room for a sum of this many products, if the terms are words and few.
    #[inline]
    pub(super) fn sum(&self, products: usize) -> Option<Sum<'_>> {
        Some(self.words.as_ref()?.sum(products))
    }

    fn product(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        if R::IS_WORD
            && let Some(mut sum) = self.sum(1)
        {
            sum.add_product(a.coeffs(), b.coeffs());
            return sum.take(Poly::default());
        }
        self.mul_mod(a, b)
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
