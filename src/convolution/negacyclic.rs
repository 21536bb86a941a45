//! The ring `R[x]/(x^n + 1)` of lattice cryptography.

use super::cyclic::{Cyclic, Transformed};
use super::elements::Elements;
use super::floats::Spread;
use super::forms::{convolve_negacyclic, wrapped_product};
use crate::algebra::carried::share_modulus;
use crate::algebra::entry::{check_arithmetic, check_known_ring, check_one_ring};
use crate::algebra::widening::{narrow, widen};
use crate::algebra::{Exact, Facts, Ring, Wrap, carried_one, checked, slices};
use crate::error::{Error, Result, check_len, check_size, try_resize};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::fmt;
use once_cell::race::OnceBox;

/// The most products that are summed before an inverse transform.
const BATCH: usize = 16;

/// A reusable plan for products modulo `x^n + 1`, for a power of two `n`.
///
/// It exists over every ring. Modulo ML-DSA's 8380417 it uses the complete negacyclic
/// number-theoretic transform (NTT). Modulo ML-KEM's 3329, which has no 512th root of unity, the
/// NTT stops one layer early. [`Ntt`](crate::Ntt) exposes the transformed values themselves. Like
/// all of this crate, it is not constant-time.
///
/// ```
/// use cyclotome::{Fp32, Negacyclic};
///
/// let plan = Negacyclic::<Fp32<3329>>::new(256)?;
/// let mut x128 = vec![Fp32::new(0); 256];
/// x128[128] = Fp32::new(1);
/// assert_eq!(plan.mul(&x128, &x128)?[0], -Fp32::new(1));
///
/// // An operand that is used many times is transformed once.
/// let kept = plan.prepare(&x128)?;
/// assert_eq!(plan.sum_of_products([(&kept, &kept); 3])?[0], -Fp32::new(3));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("ntt", "ML-KEM", "ML-DSA", "Kyber", "Dilithium", "RLWE"))]
#[derive(Clone)]
pub struct Negacyclic<R: Ring> {
    len: usize,
    /// For one product, and for sums of prepared operands. Each is built when first needed.
    plans: Arc<[OnceBox<Cyclic<Elements<R>>>; 2]>,
}

/// A polynomial that [`Negacyclic::prepare`] has transformed. A clone shares its memory.
#[derive(Clone)]
pub struct NegacyclicOperand<R: Ring>(Arc<Operand<R>>);

struct Operand<R> {
    terms: Vec<R>,
    /// The 1 of the run-time modulus under which it was transformed.
    one: Option<R>,
    transformed: Transformed<R>,
    /// Present if the spectrum is one of floats.
    spread: Option<Spread>,
}

impl<R: Ring> Negacyclic<R> {
    /// Returns the plan for `x^len + 1`. Its tables are built on first use.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`], [`Error::TooLarge`] beyond [`MAX_LEN`](crate::MAX_LEN), and
    /// [`Error::NotPowerOfTwo`]. [`convolve_negacyclic`] takes any length.
    pub fn new(len: usize) -> Result<Self> {
        check_arithmetic::<R>()?;
        check_size(len)?;
        if !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len });
        }
        Ok(Self { len, plans: Arc::default() })
    }

    /// Returns `n`, the number of coefficients of every operand and result.
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "it is never 0")]
    pub fn len(&self) -> usize {
        self.len
    }

    fn with_plan<T>(
        &self,
        one: Option<&R>,
        products: usize,
        task: impl FnOnce(&Cyclic<Elements<R>>) -> T,
    ) -> T {
        let build = |one: &R| {
            let ring = Elements::among(&[core::slice::from_ref(one)]);
            Cyclic::with_wrap(&ring, self.len, Wrap::Negacyclic, self.len.saturating_mul(products))
        };
        match one {
            Some(one) => task(&build(one)),
            None => task(
                self.plans[usize::from(products > 1)].get_or_init(|| Box::new(build(&R::one()))),
            ),
        }
    }

    /// Returns `a·b`, at the cost of three transforms.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless both have `n` coefficients, and [`Error::Overflow`] as for
    /// [`checked_convolve`](crate::checked_convolve).
    pub fn mul(&self, a: &[R], b: &[R]) -> Result<Vec<R>> {
        check_len(self.len, a.len())?;
        check_len(self.len, b.len())?;
        if R::GROWS || R::CARRIES_MODULUS {
            return convolve_negacyclic(a, b);
        }
        self.with_plan(None, 1, |plan| {
            if R::IS_FLOAT && !plan.is_accurate(a, b) {
                return convolve_negacyclic(a, b);
            }
            Ok(plan.multiply(a, b, 0..self.len))
        })
    }

    /// Transforms `a`, for use in many products.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless it has `n` coefficients.
    pub fn prepare(&self, a: &[R]) -> Result<NegacyclicOperand<R>> {
        check_len(self.len, a.len())?;
        check_one_ring(&[a])?;
        let (one, mut terms) = (carried_one(a), a.to_vec());
        share_modulus(&mut terms, &[]);
        let transformed = self.with_plan(one.as_ref(), BATCH, |plan| plan.forward(&terms));
        let is_spectrum = matches!(transformed, Transformed::Spectrum(_));
        let spread = if R::IS_FLOAT { is_spectrum.then(|| Spread::of(a)) } else { None };
        Ok(NegacyclicOperand(Arc::new(Operand { terms, one, transformed, spread })))
    }

    /// Returns `Σ a·b` over the pairs, such as a row of a matrix times a vector. Up to 16 pairs share
    /// one inverse transform.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] if an operand was prepared for another `n`, and
    /// [`Error::Overflow`] if a coefficient of the whole sum does not fit a primitive integer type.
    pub fn sum_of_products<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a NegacyclicOperand<R>, &'a NegacyclicOperand<R>)>,
    ) -> Result<Vec<R>> {
        let mut operands = Vec::new();
        for (NegacyclicOperand(a), NegacyclicOperand(b)) in pairs {
            check_len(self.len, a.terms.len())?;
            check_len(self.len, b.terms.len())?;
            operands.push([&**a, &**b]);
        }
        if R::CARRIES_MODULUS {
            check_known_ring(&Vec::from_iter(
                operands.as_flattened().iter().map(|x| &x.terms[..]),
            ))?;
        }
        self.sum(&operands)
    }

    fn sum(&self, pairs: &[[&Operand<R>; 2]]) -> Result<Vec<R>> {
        let mut sum = Vec::new();
        try_resize(&mut sum, self.len, R::zero())?;
        let Some([first, _]) = pairs.first() else { return Ok(sum) };
        let is_noisy = |[a, b]: &[&Operand<R>; 2]| {
            a.spread.zip(b.spread).is_some_and(|(a, b)| !a.can_wrap::<R>(&b))
        };
        if R::GROWS
            || R::CARRIES_MODULUS && pairs.as_flattened().iter().any(|x| x.one != first.one)
            || R::IS_FLOAT && pairs.iter().any(is_noisy)
        {
            return self.sum_one_by_one(pairs);
        }
        let pairs_of_spectra =
            Vec::from_iter(pairs.iter().map(|[a, b]| (&a.transformed, &b.transformed)));
        self.with_plan(first.one.as_ref(), BATCH, |plan| {
            for batch in pairs_of_spectra.chunks(BATCH) {
                slices::add(&mut sum, &plan.sum_of_products(batch, 0..self.len));
            }
        });
        Ok(sum)
    }

    /// Sums the products of the operands' terms, where their spectra do not serve.
    fn sum_one_by_one(&self, pairs: &[[&Operand<R>; 2]]) -> Result<Vec<R>> {
        if R::WIDENS {
            let mut sum = vec![Exact::ZERO; self.len];
            for [a, b] in pairs {
                let (a, b) = (widen(&a.terms), widen(&b.terms));
                slices::add(&mut sum, &wrapped_product(&a, &b, Wrap::Negacyclic)?);
            }
            return narrow(&sum);
        }
        let one = pairs.as_flattened().iter().find_map(|x| x.one.clone());
        let mut sum = vec![R::zero(); self.len];
        for [a, b] in pairs {
            let mut a = a.terms.clone();
            share_modulus(&mut a, one.as_slice());
            checked::add(&mut sum, &convolve_negacyclic(&a, &b.terms)?)?;
        }
        Ok(sum)
    }
}

impl<R: Ring> NegacyclicOperand<R> {
    /// Returns the `n` coefficients from which it was prepared.
    #[must_use]
    pub fn coeffs(&self) -> &[R] {
        &self.0.terms
    }
}

impl<R: Ring> fmt::Debug for Negacyclic<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Negacyclic").field("len", &self.len).finish()
    }
}

impl<R: Ring> fmt::Debug for NegacyclicOperand<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NegacyclicOperand").field(&self.coeffs()).finish()
    }
}
