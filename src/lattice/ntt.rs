//! The plan for a negacyclic NTT.

use super::tables::Tables;
use super::{automorphisms, primes, products};
use crate::error::{Error, Result, check_len};
use crate::fft::Direction::{Forward, Inverse};
use crate::kernels::WordKernels;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;

/// The words on which an [`Ntt`] works: `u32` and `u64`. The trait is sealed.
#[expect(private_bounds, reason = "the private bound seals the trait")]
pub trait NttWord: WordKernels + Copy + Ord + Into<u64> + fmt::Debug + Send + Sync {}

impl NttWord for u32 {}

impl NttWord for u64 {}

/// The negacyclic number-theoretic transform (NTT) of the ring `Z_q[x]/(x^n + 1)`, in place on plain
/// words, for a power of two `n` and a prime `q` that are chosen at run time.
///
/// If `2n` divides `q − 1`, the [root](Self::root) `ζ` has the order `2n`, and word `i` of the
/// transform of `f` is `f(ζ^(2·rev(i) + 1))`, where `rev` reverses the `log₂ n` bits of `i`.
///
/// Otherwise the transform is incomplete. The order `2m` of `ζ` is then the highest power of two in
/// `q − 1`, and value `i` is the [`d = n/m`](Self::factor_degree) coefficients of `f` modulo
/// `x^d − ζ^(2·rev(i) + 1)`, where `rev` reverses `log₂ m` bits. These are the orders of ML-DSA
/// (Dilithium, FIPS 204) and ML-KEM (Kyber, FIPS 203).
///
/// Any word is accepted and stands for its residue, and every result is in `0..q`. Words that are
/// not reduced take a slower path. **Nothing here is constant-time.**
///
/// A plan holds up to `4n` words of tables, which its clones share. Only the constructors allocate,
/// unless the feature `parallel` shares a long operation between threads.
///
/// ```
/// use cyclotome::Ntt;
///
/// // (1 + x)·x³ = x³ − 1 modulo x⁴ + 1 and 17.
/// let ntt = Ntt::<u32>::new(4, 17)?;
/// let (mut a, mut b) = ([1, 1, 0, 0], [0, 0, 0, 1]);
/// ntt.forward(&mut a)?;
/// ntt.forward(&mut b)?;
/// ntt.mul(&mut a, &b)?;
/// ntt.inverse(&mut a)?;
/// assert_eq!(a, [16, 0, 0, 1]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("ML-KEM", "ML-DSA", "Kyber", "Dilithium", "RLWE"))]
#[derive(Clone)]
pub struct Ntt<W: NttWord> {
    tables: Arc<Tables<W>>,
}

impl<W: NttWord> Ntt<W> {
    /// Returns the plan for `len` coefficients modulo `prime`, with the least root of the right order.
    ///
    /// That is 17 for ML-KEM and 1753 for ML-DSA, as in their standards. The cost is `O(n)`.
    ///
    /// # Errors
    ///
    /// - [`Error::ZeroLength`], [`Error::NotPowerOfTwo`], [`Error::TooLarge`] or
    ///   [`Error::OutOfMemory`] for the length.
    /// - [`Error::ModulusTooSmall`] or [`Error::NotPrime`] for the prime.
    /// - [`Error::NoRootOfUnity`] if the prime is 2, or the [factors](Self::factor_degree) would have
    ///   a degree past 256.
    pub fn new(len: usize, prime: W) -> Result<Self> {
        Ok(Self { tables: Arc::new(Tables::new(len, prime.into(), None)?) })
    }

    /// Returns the plan with the given root, whose order is `2·len`, or the highest power of two in
    /// `prime − 1` if that is less.
    ///
    /// # Errors
    ///
    /// The errors are those of [`new`](Self::new), and [`Error::WrongRootOrder`] if the root has
    /// another order.
    ///
    /// ```
    /// use cyclotome::{Error, Ntt};
    ///
    /// assert_eq!(Ntt::<u32>::with_root(256, 3329, 17)?.factor_degree(), 2);
    /// let wrong = Ntt::<u32>::with_root(256, 3329, 289);
    /// assert_eq!(wrong.unwrap_err(), Error::WrongRootOrder { order: 256 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn with_root(len: usize, prime: W, root: W) -> Result<Self> {
        Ok(Self { tables: Arc::new(Tables::new(len, prime.into(), Some(root.into()))?) })
    }

    /// Returns the `count` largest NTT-friendly primes: those of exactly `bits` bits that are 1
    /// modulo `2·len`, from the largest down. Each has a complete transform of that length.
    ///
    /// Each prime costs about `bits/3` tests of primality.
    ///
    /// # Errors
    ///
    /// - [`Error::ZeroLength`] or [`Error::NotPowerOfTwo`] for the length.
    /// - [`Error::TooLarge`] if the word has fewer bits, or the length or the count exceeds
    ///   [`MAX_LEN`](crate::MAX_LEN).
    /// - [`Error::TooFewPrimes`] if fewer than `count` exist.
    ///
    /// ```
    /// assert_eq!(cyclotome::Ntt::<u32>::primes(256, 14, 2)?, [15361, 13313]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn primes(len: usize, bits: u32, count: usize) -> Result<Vec<W>> {
        primes::search(len, bits, count)
    }

    /// Returns the number `n` of coefficients, which is also that of the words in a transform.
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    pub fn len(&self) -> usize {
        self.tables.len
    }

    /// Returns the prime `q`.
    #[must_use]
    pub fn prime(&self) -> W {
        W::narrow(self.tables.modulus.value)
    }

    /// Returns the root of unity `ζ`, whose order is `2n/d`.
    #[must_use]
    pub fn root(&self) -> W {
        W::narrow(self.tables.root)
    }

    /// Returns the degree `d` of the factors into which the transform splits `x^n + 1`. It is
    /// the number of words in a transformed value: 1 if the transform is complete, and 2 for ML-KEM.
    #[must_use]
    pub fn factor_degree(&self) -> usize {
        self.tables.degree
    }

    /// Replaces coefficients, from low to high, by their NTT. The cost is `O(n log n)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there are `n` words.
    #[doc(alias = "ntt")]
    pub fn forward(&self, values: &mut [W]) -> Result<()> {
        check_len(self.len(), values.len())?;
        self.tables.transform(Forward, values);
        Ok(())
    }

    /// Applies the inverse NTT, which undoes [`forward`](Self::forward) exactly, including the
    /// division by `n/d`, at the same cost.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there are `n` words.
    #[doc(alias = "intt")]
    pub fn inverse(&self, values: &mut [W]) -> Result<()> {
        check_len(self.len(), values.len())?;
        self.tables.transform(Inverse, values);
        Ok(())
    }

    /// Replaces the transform `a` by that of the product `a·b`. The cost is `O(n·d)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless both have `n` words.
    #[doc(alias = "basemul")]
    pub fn mul(&self, a: &mut [W], b: &[W]) -> Result<()> {
        check_len(self.len(), a.len())?;
        check_len(self.len(), b.len())?;
        products::multiply(&self.tables, a, b, None);
        Ok(())
    }

    /// Replaces the transform `sum` by that of `sum + a·b`. The cost is `O(n·d)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless all three have `n` words.
    ///
    /// ```
    /// let ntt = cyclotome::Ntt::<u64>::new(2, 13)?;
    /// let mut sum = [1, 2];
    /// ntt.mul_add(&mut sum, &[3, 4], &[5, 6])?;
    /// assert_eq!(sum, [3, 0]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn mul_add(&self, sum: &mut [W], a: &[W], b: &[W]) -> Result<()> {
        check_len(self.len(), sum.len())?;
        check_len(self.len(), a.len())?;
        check_len(self.len(), b.len())?;
        products::multiply(&self.tables, sum, a, Some(b));
        Ok(())
    }

    /// Replaces the coefficients of `f(x)` by those of `f(x^exponent)`. The cost is `O(n)`.
    ///
    /// The exponent counts modulo `2n`, so `2n − 1` gives `f(1/x)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there are `n` words, and [`Error::EvenExponent`].
    ///
    /// ```
    /// // 1 + 2x³ + 3x⁶ + 4x⁹ = 1 + 4x − 3x² + 2x³ modulo x⁴ + 1.
    /// let mut f = [1, 2, 3, 4];
    /// cyclotome::Ntt::<u32>::new(4, 17)?.automorphism(&mut f, 3)?;
    /// assert_eq!(f, [1, 4, 14, 2]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "galois")]
    pub fn automorphism(&self, coeffs: &mut [W], exponent: usize) -> Result<()> {
        self.before_automorphism(coeffs, exponent)?;
        automorphisms::on_coefficients(&self.tables, coeffs, exponent);
        Ok(())
    }

    /// Replaces the transform of `f(x)` by that of `f(x^exponent)`.
    ///
    /// On a complete transform that is a permutation, which costs `O(n)`. On an incomplete one each
    /// value also takes a power of its root.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there are `n` words, and [`Error::EvenExponent`].
    pub fn automorphism_transformed(&self, values: &mut [W], exponent: usize) -> Result<()> {
        self.before_automorphism(values, exponent)?;
        automorphisms::on_values(&self.tables, values, exponent);
        Ok(())
    }

    /// Checks the arguments, and then reduces the words.
    fn before_automorphism(&self, values: &mut [W], exponent: usize) -> Result<()> {
        check_len(self.len(), values.len())?;
        if exponent.is_multiple_of(2) {
            return Err(Error::EvenExponent { exponent });
        }
        self.tables.kernel.reduce(values);
        Ok(())
    }
}

impl<W: NttWord> fmt::Debug for Ntt<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ntt")
            .field("len", &self.len())
            .field("prime", &self.prime())
            .field("root", &self.root())
            .finish()
    }
}
