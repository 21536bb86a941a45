//! Uniformly random elements and polynomials, through `rand`.

use crate::algebra::Ring;
use crate::algebra::room::try_pad;
use crate::error::Result;
use crate::multilinear::{Multilinear, hypercube_len};
use crate::poly::Poly;
use crate::rings::{DynFp, DynZn, Fp32, Fp64, Modulus, PrimeModulus, Zn};
use alloc::vec::Vec;
use rand::Rng;
use rand::distr::{Distribution, StandardUniform, Uniform};

/// `Uniform` has no bias at all, whereas `random_range` may have a slight one.
fn below<G: Rng + ?Sized>(modulus: u64, rng: &mut G) -> u64 {
    Uniform::new(0, modulus).expect("a modulus is at least 2").sample(rng)
}

macro_rules! fixed_modulus {
    ($($name:ident: $word:ty),*) => {$(
        /// Draws every element with the same probability.
        impl<const M: $word> Distribution<$name<M>> for StandardUniform {
            fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> $name<M> {
                $name::new(below($name::<M>::MODULUS.into(), rng) as $word)
            }
        }
    )*};
}

fixed_modulus!(Fp32: u32, Fp64: u64, Zn: u64);

macro_rules! dynamic_modulus {
    ($($name:ident: $modulus:ident),*) => {$(
        /// Draws every element with the same probability.
        impl Distribution<$name> for $modulus {
            fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> $name {
                self.element(below(self.value(), rng))
            }
        }
    )*};
}

dynamic_modulus!(DynFp: PrimeModulus, DynZn: Modulus);

/// Draws every element with the same probability, to within 2^-128. ark-ff's own impls are for an
/// older `rand`.
#[cfg(feature = "ark")]
impl<F: ark_ff::Field> Distribution<crate::rings::Ark<F>> for StandardUniform {
    fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> crate::rings::Ark<F> {
        use ark_ff::PrimeField;
        let mut bytes = alloc::vec![0; F::BasePrimeField::MODULUS_BIT_SIZE as usize / 8 + 24];
        let coordinates = (0..F::extension_degree()).map(|_| {
            rng.fill_bytes(&mut bytes);
            F::BasePrimeField::from_le_bytes_mod_order(&bytes)
        });
        crate::rings::Ark(F::from_base_prime_field_elems(coordinates).expect("one for each degree"))
    }
}

/// Draws an element with the field's own `random`.
#[cfg(feature = "ff")]
impl<F: ff::PrimeField> Distribution<crate::rings::Ff<F>> for StandardUniform {
    fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> crate::rings::Ff<F> {
        crate::rings::Ff(F::random(rng))
    }
}

impl<R: Ring> Poly<R> {
    /// Returns a polynomial of degree below `len`, each of whose coefficients is drawn from
    /// `distribution`. The top ones may be zero, as secret sharing requires.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) if `len` exceeds [`MAX_LEN`](crate::MAX_LEN).
    ///
    /// ```
    /// use cyclotome::{BabyBear, Poly, PrimeModulus};
    /// use rand::{SeedableRng, distr::StandardUniform, rngs::StdRng};
    ///
    /// let mut rng = StdRng::seed_from_u64(1);
    /// let f = Poly::<BabyBear>::random(100, StandardUniform, &mut rng)?;
    /// let g = Poly::random(100, PrimeModulus::new(12289)?, &mut rng)?;
    /// assert!(f.degree() < Some(100) && g.degree() < Some(100));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn random(
        len: usize,
        distribution: impl Distribution<R>,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self> {
        draw(len, distribution, rng).map(Self::new)
    }
}

impl<R: Ring> Multilinear<R> {
    /// Returns a polynomial in this many variables, each of whose values is drawn from `distribution`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) beyond [`MAX_LEN`](crate::MAX_LEN) values.
    ///
    /// ```
    /// use cyclotome::{BabyBear, Multilinear};
    /// use rand::{SeedableRng, distr::StandardUniform, rngs::StdRng};
    ///
    /// let f = Multilinear::<BabyBear>::random(5, StandardUniform, &mut StdRng::seed_from_u64(1))?;
    /// assert_eq!(f.values().len(), 32);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn random(
        variables: usize,
        distribution: impl Distribution<R>,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self> {
        Self::new(draw(hypercube_len(variables)?, distribution, rng)?)
    }
}

fn draw<R: Ring>(
    len: usize,
    distribution: impl Distribution<R>,
    rng: &mut (impl Rng + ?Sized),
) -> Result<Vec<R>> {
    let mut values = Vec::from_iter((len > 0).then(|| distribution.sample(rng)));
    try_pad(&mut values, len, &[])?;
    values.iter_mut().skip(1).for_each(|value| *value = distribution.sample(rng));
    Ok(values)
}

#[cfg(feature = "bigint")]
macro_rules! long_modulus {
    ($($name:ident: $modulus:ident),*) => {$(
        /// Draws each residue equally often, to within one part in `2^128`.
        impl Distribution<crate::rings::$name> for crate::rings::$modulus {
            fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> crate::rings::$name {
                let mut bytes = alloc::vec![0; self.value().bits().div_ceil(8) as usize + 16];
                rng.fill_bytes(&mut bytes);
                self.element(num_bigint::BigUint::from_bytes_le(&bytes))
            }
        }
    )*};
}

#[cfg(feature = "bigint")]
long_modulus!(BigFp: BigPrimeModulus, BigZn: BigModulus);

/// Draws every element with the same probability.
#[cfg(feature = "binary")]
impl<W: crate::BinaryWord> Distribution<crate::Binary<W>> for StandardUniform {
    fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> crate::Binary<W> {
        crate::Binary::from_low_bits(self.sample(rng))
    }
}

#[cfg(feature = "extensions")]
mod extensions {
    use super::{Distribution, Poly, Rng, StandardUniform};
    use crate::algebra::{ByRef, FiniteField, slices};
    use crate::rings::{
        Extension, ExtensionModulus, Galois, IrreducibleModulus, PolyModulus, Quotient,
    };
    use alloc::vec::Vec;

    /// Draws every element with the same probability.
    impl<M: ExtensionModulus<D>, const D: usize> Distribution<Extension<M, D>> for StandardUniform
    where
        Self: Distribution<M::Base>,
    {
        fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> Extension<M, D> {
            Extension::new(core::array::from_fn(|_| Distribution::<M::Base>::sample(self, rng)))
        }
    }

    fn remainder<R: FiniteField>(modulus: &Poly<R>, rng: &mut (impl Rng + ?Sized)) -> Poly<R> {
        let one = modulus.ring_one();
        let (basis, digits) = (one.prime_basis(), 2 * one.prime_limbs().len() + 4);
        let radix = R::from_int(1 << 32).times(&one);
        let mut integer = || {
            let digit = |_| R::from_int(rng.next_u32().into());
            (0..digits).map(digit).fold(R::zero(), |sum, digit| sum.times(&radix) + digit)
        };
        let coefficient = |_| slices::dot(&Vec::from_iter(basis.iter().map(|_| integer())), &basis);
        (1..modulus.coeffs().len()).map(coefficient).collect()
    }

    macro_rules! quotient {
        ($($name:ident: $modulus:ident),*) => {$(
            /// Draws each coordinate evenly, to within one part in `2^128`.
            impl<R: FiniteField> Distribution<$name<R>> for $modulus<R> {
                fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> $name<R> {
                    self.element(remainder(self.poly(), rng))
                }
            }
        )*};
    }

    quotient!(Quotient: PolyModulus, Galois: IrreducibleModulus);
}
