//! Hensel lifting, as users call it.

use crate::algebra::entry::check_operands;
use crate::algebra::size::Method;
use crate::algebra::{Field, ModularInteger, Ring};
use crate::error::{Error, ModulusFactor, Result};
use crate::factor::integral::Tree;
use crate::num::limbs::signed;
use crate::num::natural::remove_factor;
use crate::poly::{Poly, degree};
use alloc::vec::Vec;
use num_traits::Zero;

impl<R: Ring> Poly<R> {
    /// Lifts coprime factors modulo a prime `p` to factors modulo `p^k`, the modulus of `R`, by
    /// Hensel lifting.
    ///
    /// The product of `factors` must be `self` modulo `p`, up to a constant. The results are monic
    /// and in the same order, and their product is [`self.monic()`](Poly::monic). For `r` factors,
    /// quadratic lifting takes `O(M(n) log r)` at each of `log k` precisions.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPowerOfPrime`] unless the modulus of `self` is a power of that of the factors.
    /// - [`Error::ZeroPolynomial`] for zero, and [`Error::ZeroDivisor`] if `p` divides the leading
    ///   coefficient.
    /// - [`Error::WrongProduct`] or [`Error::NotCoprime`] if the factors are not as required.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly, Zn};
    ///
    /// let factors = [Poly::<Fp32<7>>::from_ints([-3, 1]), Poly::from_ints([3, 1])];
    /// let lifted = Poly::<Zn<49>>::from_ints([-2, 0, 1]).hensel_lift(&factors)?;
    /// assert_eq!(lifted, [Poly::from_ints([-10, 1]), Poly::from_ints([10, 1])]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn hensel_lift<F: ModularInteger + Field>(&self, factors: &[Poly<F>]) -> Result<Vec<Self>>
    where
        R: ModularInteger,
    {
        check_operands(&[self.terms()], Method::Products)?;
        let operands = Vec::from_iter(factors.iter().map(Poly::terms));
        let like = check_operands(&operands, Method::Products)?;
        let lead = self.leading_coeff().ok_or(Error::ZeroPolynomial)?;
        let factors = factors.iter().map(|g| g.beside(like).monic()).collect::<Result<Vec<_>>>()?;
        if factors.iter().any(Poly::is_zero) {
            return Err(Error::WrongProduct);
        }
        let Some(field) = factors.first().map(Poly::ring_one) else {
            let is_unit = degree(self) == 0 && lead.try_invert().is_some();
            return if is_unit { Ok(Vec::new()) } else { Err(Error::WrongProduct) };
        };
        let (p, mut rest) = (field.modulus_limbs(), lead.modulus_limbs());
        let exponent = remove_factor(&mut rest, &p);
        if rest != [1] {
            return Err(Error::NotPowerOfPrime);
        }
        if field.image_of(lead).is_zero() {
            return Err(Error::ZeroDivisor { factor: ModulusFactor::new(&p) });
        }
        if factors.iter().map(degree).sum::<usize>() != degree(self)
            || Poly::checked_product(&factors)? != self.map_coeffs(|c| field.image_of(c)).monic()?
        {
            return Err(Error::WrongProduct);
        }
        let mut tree = Tree::new(factors)?;
        tree.lift_to(&self.map_coeffs(|c| signed(&c.value_limbs(), false)), exponent)?;
        let lifted = tree.factors().iter();
        Ok(lifted.map(|g| g.map_coeffs(|c| lead.residue_of(&c.to_u64_digits().1))).collect())
    }
}
