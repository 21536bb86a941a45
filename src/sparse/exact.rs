//! Sparse polynomials over machine integers as [`Exact`] values, so that an algorithm on them can
//! overflow only in its result.

use super::polynomial::SparsePoly;
use crate::algebra::{Exact, Op, Ring, Symbolic};
use crate::error::{Error, Result};
use alloc::{borrow::Cow, sync::Arc};
use core::any::Any;

type Wide = SparsePoly<Exact>;

/// An integer is a constant at any depth.
#[inline]
fn as_polynomial(value: &Exact) -> Cow<'_, Wide> {
    let own = if let Exact::Symbolic(f) = value { (&**f as &dyn Any).downcast_ref() } else { None };
    own.map_or_else(|| Cow::Owned(Wide::constant(value.clone())), Cow::Borrowed)
}

#[inline]
fn as_value(f: Result<Wide>) -> Exact {
    match f {
        Ok(f) if !f.coeffs().contains(&Exact::Lost) => match f.as_constant() {
            Some(integer @ (Exact::Small(_) | Exact::Large(_))) => integer,
            _ => Exact::Symbolic(Arc::new(f)),
        },
        _ => Exact::Lost,
    }
}

pub(super) fn widen_symbolic<R: Ring>(f: &SparsePoly<R>) -> Exact {
    as_value(Ok(f.widened()))
}

pub(super) fn narrow_symbolic<R: Ring>(value: &Exact) -> Option<SparsePoly<R>> {
    SparsePoly::narrowed(&as_polynomial(value), &[]).ok()
}

impl Symbolic for Wide {
    #[inline]
    fn coeffs(&self) -> &[Exact] {
        self.coeffs()
    }

    #[inline]
    fn equals(&self, other: &Exact) -> bool {
        *self == *as_polynomial(other)
    }

    #[inline]
    fn apply(&self, op: Op, a: &Exact, b: &Exact) -> Exact {
        let (a, b) = (as_polynomial(a), as_polynomial(b));
        as_value(if op == Op::Mul { a.product(&b) } else { a.merge(&b, op == Op::Sub) })
    }

    #[inline]
    fn quotient(&self, a: &Exact, b: &Exact) -> Option<Exact> {
        match as_polynomial(a).div_exact(&as_polynomial(b)) {
            Err(Error::InexactDivision { .. } | Error::LeadingNotInvertible { .. }) => None,
            quotient => Some(as_value(quotient)),
        }
    }

    #[inline]
    fn invert(&self) -> Option<Exact> {
        self.try_invert().map(|inverse| as_value(Ok(inverse)))
    }
}
