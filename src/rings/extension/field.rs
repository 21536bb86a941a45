//! An extension as a field: Frobenius's map, and what follows from it.

use super::base::{ExtensionModulus, Words};
use super::element::Extension;
use super::hooks::ExtensionHooks;
use super::roots;
use crate::algebra::{Adjoined, Field, FiniteField, Kernels, Nature, Ring, RootOfUnity, Structure};
use crate::cache;
use crate::error::{Error, Result};
use crate::rings::list;
use alloc::{vec, vec::Vec};
use core::array::from_fn;
use core::str::FromStr;

/// The `p`th power of each element of the basis.
struct Frobenius<M: ExtensionModulus<D>, const D: usize>([Extension<M, D>; D]);

impl<M: ExtensionModulus<D>, const D: usize> Frobenius<M, D> {
    fn shared() -> &'static Self {
        cache::once(|| {
            let map = Self(Extension::basis().map(|e| e.power(M::Base::PRIME)));
            assert!(map.is_of_field(), "the modulus of this `Extension` is not irreducible");
            map
        })
    }

    #[inline]
    fn apply(&self, x: Extension<M, D>) -> Extension<M, D> {
        self.0.iter().zip(x.coordinates()).map(|(image, c)| image.times_base(c)).sum()
    }

    /// A product of fields returns after `D` steps, and is one field if it fixes only a line.
    fn is_of_field(&self) -> bool {
        let basis = Extension::<M, D>::basis();
        let mut moves: [_; D] = from_fn(|i| self.0[i] - basis[i]);
        for i in 1..D {
            let (row, coordinates) = (moves[i], moves[i].coordinates());
            let Some((k, inverse)) = (0..D).find_map(|k| Some((k, coordinates[k].try_invert()?)))
            else {
                return false;
            };
            moves[i + 1..]
                .iter_mut()
                .for_each(|later| *later -= row.times_base(later.coordinates()[k] * inverse));
        }
        basis.into_iter().all(|e| (0..D).fold(e, |x, _| self.apply(x)) == e)
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Extension<M, D> {
    fn basis() -> [Self; D] {
        from_fn(|i| Self::from_fn(|k| M::Base::UNITS[usize::from(i == k)]))
    }

    /// Returns `self^p`, at the cost of about one product.
    #[must_use]
    pub fn frobenius(self) -> Self {
        Frobenius::shared().apply(self)
    }

    /// Returns the product of the `D` conjugates.
    #[must_use]
    pub fn norm(self) -> M::Base {
        (self * self.conjugates().product::<Self>()).coordinates()[0]
    }

    /// Returns the sum of the `D` conjugates.
    #[must_use]
    pub fn trace(self) -> M::Base {
        (self + self.conjugates().sum::<Self>()).coordinates()[0]
    }

    /// Returns all but `self`.
    fn conjugates(self) -> impl Iterator<Item = Self> {
        let map = Frobenius::shared();
        (1..D).scan(self, |x, _| {
            *x = map.apply(*x);
            Some(*x)
        })
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Ring for Extension<M, D> {
    const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type();
    const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
        .deciding_squares()
        .spanned_by(FiniteField::prime_basis)
        .adjoining(Adjoined {
            degree: |_| (D > 1).then_some(D),
            sum: |_, _, terms| {
                let u = Self::new(from_fn(|k| M::Base::from_int((k == 1).into())));
                Some(terms.into_iter().map(|(k, c)| c * u.power(k as u64)).sum())
            },
            ..Adjoined::NONE
        })
        .of_characteristic(|| Some(vec![M::Base::PRIME]));
    const KERNELS: Kernels<Self> = Kernels::of::<ExtensionHooks>();

    fn try_invert(&self) -> Option<Self> {
        let others: Self = self.conjugates().product();
        Some(others.times_base((*self * others).coordinates()[0].try_invert()?))
    }

    #[inline]
    fn from_int(n: i64) -> Self {
        Self::from_base(M::Base::from_int(n))
    }

    /// It is the root whose first coordinate that is not zero is the smaller.
    fn try_sqrt(&self) -> Option<Self> {
        // Half of all elements are squares: those whose norms are.
        self.norm().try_sqrt()?;
        let root = roots::square_root(self)?;
        let word = |x: Self| x.coordinates().map(Words::to_word);
        Some(if word(root) <= word(-root) { root } else { -root })
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Field for Extension<M, D> {}

impl<M: ExtensionModulus<D>, const D: usize> FiniteField for Extension<M, D> {
    const PRIME_DEGREE: usize = D;

    fn prime_limbs(&self) -> Vec<u64> {
        vec![M::Base::PRIME]
    }

    fn prime_basis(&self) -> Vec<Self> {
        Self::basis().into()
    }
}

/// There is a root of every order that divides `p^D − 1`. That of order `m·n`, to the power `m`, is
/// that of order `n`, and is the prime field's own if that has one.
impl<M: ExtensionModulus<D>, const D: usize> RootOfUnity for Extension<M, D> {
    fn root_of_unity(n: usize) -> Option<Self> {
        Frobenius::<M, D>::shared();
        M::Base::root_of_unity(n).map(Self::from_base).or_else(|| roots::of_unity(n as u64))
    }
}

/// Reads an integer, or all `D` coordinates as `Display` writes them.
impl<M: ExtensionModulus<D>, const D: usize> FromStr for Extension<M, D>
where
    M::Base: FromStr,
{
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let coordinates = list::read(text, D, |c| c.parse().ok())?;
        match <[M::Base; D]>::try_from(&coordinates[..]) {
            Ok(coordinates) => Ok(Self::new(coordinates)),
            Err(_) if !text.starts_with('[') => Ok(Self::from_base(coordinates[0])),
            Err(_) => {
                Err(Error::Syntax { position: text.len() - 1, expected: "another coordinate" })
            }
        }
    }
}
