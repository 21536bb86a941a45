//! Fast polynomials, power series and FFTs over any commutative ring.
//!
//! ```
//! use cyclotome::{F998244353 as F, Poly};
//!
//! let (a, b) = (Poly::<F>::from_ints([1, 2]), Poly::<F>::from_ints([3, 0, 1]));
//! let xs = [0, 1, 2, 3].map(F::new);
//! let ys = (&a * &b).evaluate_many(&xs);
//! assert_eq!(Poly::interpolate(&xs, &ys)?.to_string(), "2x^3 + x^2 + 6x + 3");
//! # Ok::<(), cyclotome::Error>(())
//! ```
//!
//! A name without a link belongs to another crate, or needs the feature that is given beside it.
//!
//! # Polynomials and transforms
//!
//! | For | See |
//! |---|---|
//! | Products, division, gcds, resultants, Taylor shifts | [`Poly`], [`Divisor`] |
//! | Convolution of slices | [`convolve`] and its variants |
//! | Power and Laurent series: inverse, log, exp, composition | [`Series`], [`Laurent`] |
//! | Linear recurrences, Berlekamp–Massey | [`LinearRecurrence`] |
//! | Factoring: Cantor–Zassenhaus, Hensel lifting, van Hoeij with LLL | [`Poly::factor`], [`Factors`], [`Poly::hensel_lift`], [`Poly::is_primitive`] |
//! | Roots | [`Poly::roots`], [`Poly::complex_roots`], [`ComplexRoot`]; `RealRoot` (`bigint`) |
//! | FFT and NTT | [`Domain`], [`RealFft`], [`RowOrder`], [`bit_reverse`]; `CircleDomain` (`extensions`); `AdditiveDomain` (`binary`) |
//! | Negacyclic NTT, as in ML-KEM and ML-DSA | [`Ntt`], [`NttWord`], [`Negacyclic`], [`NegacyclicOperand`] |
//! | Multipoint evaluation, interpolation, chirp-z transform | [`PointSet`], [`Points`], [`Geometric`], [`Evaluations`], [`shift_samples`] |
//! | Low-degree extension (LDE), DEEP quotient, FRI | [`Domain::extend_columns`], [`Domain::deep_quotient`], [`Domain::fold`] |
//! | Multilinear extensions (MLE), sumcheck | [`Multilinear`], [`Sumcheck`], [`SumOfProducts`] |
//! | SIMD arithmetic on slices, batch inversion | [`slices`], [`batch_invert`] |
//! | Reed–Solomon erasure codes | `ErasureCode` (`binary`) |
//! | Sparse multivariate polynomials | `SparsePoly`, `Monomial` (`sparse`) |
//! | Structured matrices | [`Toeplitz`], [`Hankel`], [`Circulant`], [`ModuleToeplitz`], [`ModuleVector`] |
//! | Text in named variables | [`Named`], [`variable_names`] |
//! | Errors | [`Error`], [`Result`], [`ModulusFactor`] |
//! | The CPU and the cache of tables | [`InstructionSet`], [`instruction_set`], [`set_cache_budget`] |
//! | Oracles and property tests | [`reference`](mod@reference); `testing` (`proptest`) |
//!
//! # Coefficients
//!
//! | For | See |
//! |---|---|
//! | A modulus that is fixed at compile time | [`Fp32`], [`Fp64`], [`Zn`] |
//! | Named primes | [`BabyBear`], [`KoalaBear`], [`Mersenne31`], [`Goldilocks`], [`F998244353`] |
//! | A run-time modulus of up to 64 bits | [`DynFp`] with [`PrimeModulus`], [`DynZn`] with [`Modulus`] |
//! | A run-time modulus of any size (`bigint`) | `BigFp` with `BigPrimeModulus`, `BigZn` with `BigModulus` |
//! | Integers and rationals | `i32`, `i64`, `i128`; `BigInt`, `BigRational` (`bigint`) |
//! | Floats | `f32`, `f64`, [`Complex`] |
//! | Extension fields that are fixed at compile time (`extensions`) | `Extension`, `ExtensionModulus`, `WordField` |
//! | Named extensions (`extensions`) | `BabyBear4`, `BabyBear5`, `KoalaBear4`, `Goldilocks2`, `Goldilocks3`, `Mersenne31Complex`, `Mersenne31Quartic` |
//! | The moduli of those extensions (`extensions`) | `BabyBear4Modulus`, `BabyBear5Modulus`, `KoalaBear4Modulus`, `Goldilocks2Modulus`, `Goldilocks3Modulus`, `Mersenne31ComplexModulus`, `Mersenne31QuarticModulus` |
//! | GF(p^k), number fields and quotient rings at run time (`extensions`) | `Galois` with `IrreducibleModulus`, `Quotient` with `PolyModulus` |
//! | Binary fields (`binary`) | `Binary`, `BinaryWord`, `Binary8`, `Binary16`, `Binary32`, `Binary64`, `Binary128` |
//! | Fields of other crates | ark-ff's fields and `Ark` (`ark`); `Ff` (`ff`); [`Foreign`], [`ForeignField`], [`FieldBinding`] |
//!
//! # Traits
//!
//! | For | See |
//! |---|---|
//! | A ring of your own | [`Ring`], [`Zero`], [`One`], [`Field`], [`FiniteField`], [`RootOfUnity`], [`IntegerScalars`], [`Nature`], [`Kernels`] |
//! | Values that a ring scales, such as curve points | [`Module`], [`ByOperator`], [`ByCoordinates`] |
//! | The rings that have an operation | [`GcdDomain`], [`GcdRing`], [`ResultantRing`], [`Factorable`], [`FindRoots`], [`FloatRing`], [`ModularInteger`] |
//! | Exponents of any size, keys for hash maps | [`Exponent`], [`Keyed`] |
//!
//! # Conventions
//!
//! - Coefficients run from low to high.
//! - [`Domain::fft`] evaluates, in natural order and unscaled. [`Domain::ifft`] divides by `n`.
//! - **Over the complex numbers the root is `e^(+2πi/n)`.** NumPy, FFTW and RustFFT use the other
//!   sign, which [`Domain::conjugate`] gives.
//! - `M(n)` is the cost of a product of `n` terms: `O(n log n)` over every built-in ring of fixed
//!   size, whether or not it has roots of unity.
//! - Whatever can be undefined returns an [`Error`], and leaves its arguments as they were. Sizes
//!   are limited to [`MAX_LEN`].
//! - Besides the errors that it lists, any call may give [`Error::OutOfMemory`], and under a
//!   run-time modulus [`Error::NoModulus`] or [`Error::ModulusMismatch`].
//! - On floats, algorithms are chosen for accuracy first and for speed second.
//! - **Nothing is constant-time.**

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each layer imports only from those listed before it.
mod error;

mod threads;

mod cache;

mod num;

mod algebra;

mod fft;

mod kernels;

mod convolution;

mod contexts;

pub mod slices;

mod series;

mod poly;

mod rings;

mod factor;

mod roots;

mod points;

mod matrix;

mod multilinear;

#[cfg(feature = "sparse")]
mod sparse;

mod elimination;

mod scalars;

mod text;

mod lattice;

mod interop;

pub mod reference;
#[cfg(feature = "proptest")]
pub mod testing;

#[cfg(all(feature = "serde", feature = "ark"))]
pub use interop::serde::ark as serde_ark;

pub use algebra::{
    ByCoordinates, ByOperator, Exponent, Field, FiniteField, GcdDomain, Kernels, ModularInteger,
    Module, Nature, Ring, RootOfUnity, checked_power,
};
pub use cache::{cache_budget, cache_size, clear_twiddle_cache, set_cache_budget};
pub use contexts::batch_invert;
pub use convolution::{
    Negacyclic, NegacyclicOperand, checked_convolve, convolve, convolve_cyclic, convolve_low,
    convolve_middle, convolve_negacyclic, convolve_termwise, convolve_window,
};
pub use elimination::ResultantRing;
pub use error::{Error, MAX_LEN, ModulusFactor, Result};
pub use factor::{Factorable, Factors, FindRoots};
pub use kernels::{InstructionSet, instruction_set};
pub use lattice::{Ntt, NttWord};
pub use matrix::{Circulant, Hankel, ModuleToeplitz, ModuleVector, Toeplitz};
pub use multilinear::{Multilinear, SumOfProducts, Sumcheck};
pub use num_complex::Complex;
pub use num_traits::{One, Zero};
#[cfg(feature = "extensions")]
pub use points::CircleDomain;
#[cfg(feature = "binary")]
pub use points::{AdditiveDomain, ErasureCode};
pub use points::{
    Domain, Evaluations, Geometric, PointSet, Points, RealFft, RowOrder, bit_reverse, shift_samples,
};
pub use poly::{Divisor, GcdRing, LinearRecurrence, Poly};
#[cfg(feature = "ark")]
pub use rings::Ark;
#[cfg(feature = "ff")]
pub use rings::Ff;
pub use rings::{
    BabyBear, DynFp, DynZn, F998244353, FieldBinding, Foreign, ForeignField, Fp32, Fp64,
    Goldilocks, Keyed, KoalaBear, Mersenne31, Modulus, PrimeModulus, Zn, check_binding,
};
#[cfg(feature = "extensions")]
pub use rings::{
    BabyBear4, BabyBear4Modulus, BabyBear5, BabyBear5Modulus, Extension, ExtensionModulus, Galois,
    Goldilocks2, Goldilocks2Modulus, Goldilocks3, Goldilocks3Modulus, IrreducibleModulus,
    KoalaBear4, KoalaBear4Modulus, Mersenne31Complex, Mersenne31ComplexModulus, Mersenne31Quartic,
    Mersenne31QuarticModulus, PolyModulus, Quotient, WordField,
};
#[cfg(feature = "bigint")]
pub use rings::{BigFp, BigModulus, BigPrimeModulus, BigZn};
#[cfg(feature = "binary")]
pub use rings::{Binary, Binary8, Binary16, Binary32, Binary64, Binary128, BinaryWord};
#[cfg(feature = "bigint")]
pub use roots::RealRoot;
pub use roots::{ComplexRoot, FloatRing};
pub use series::{IntegerScalars, Laurent, Series};
#[cfg(feature = "sparse")]
pub use sparse::{MAX_SPARSE_DEGREE, Monomial, SparsePoly};
pub use text::{MAX_PARSED_DEGREE, Named, variable_names};

/// The manual's code, as doctests.
#[cfg(doctest)]
mod manual {
    #[cfg(feature = "bigint")]
    #[doc = include_str!("../README.md")]
    struct Readme;

    #[doc = include_str!("../docs/adding-a-ring.md")]
    struct AddingARing;

    #[cfg(feature = "ark-poly")]
    #[doc = include_str!("../docs/ark-poly.md")]
    struct ArkPoly;

    #[cfg(feature = "extensions")]
    #[doc = include_str!("../docs/tasks/provers.md")]
    struct Provers;

    #[cfg(all(feature = "bigint", feature = "extensions", feature = "sparse"))]
    #[doc = include_str!("../docs/tasks/algebra.md")]
    struct Algebra;

    #[doc = include_str!("../docs/tasks/lattices.md")]
    struct Lattices;

    #[cfg(all(feature = "proptest", feature = "sparse"))]
    #[doc = include_str!("../docs/tasks/identities.md")]
    struct Identities;
}
