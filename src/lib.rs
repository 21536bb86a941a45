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
//! | For | See |
//! |---|---|
//! | Coefficients | [`Fp32`], [`Fp64`], [`Zn`], [`DynFp`], floats, integers, ark-ff's fields, any [`Ring`] |
//! | More of them, by feature | `BigInt`, `BigRational`, `BigFp`; `Extension`, `Galois`; `Binary` |
//! | Products of slices | [`convolve`] and its forms, [`Negacyclic`] |
//! | Division, gcds, roots, shifts | [`Poly`], [`Divisor`], [`LinearRecurrence`] |
//! | Factoring | [`Poly::factor`], [`Poly::roots`], [`Poly::is_primitive`], [`Poly::complex_roots`] |
//! | Inverses, log, exp, composition | [`Series`] |
//! | The FFT | [`Domain`], [`RealFft`]; by feature, `CircleDomain` and `AdditiveDomain` |
//! | Evaluation and interpolation | [`PointSet`], [`Points`], [`Geometric`], [`Evaluations`] |
//! | Provers | [`slices`], [`Multilinear`], [`Sumcheck`], [`Domain::deep_quotient`], [`Domain::fold`] |
//! | Several variables, huge exponents | `SparsePoly`, with the feature `sparse` |
//! | Structured matrices | [`Toeplitz`], [`Hankel`], [`Circulant`] |
//! | Oracles for tests | [`reference`](mod@reference), and `testing` with the feature `proptest` |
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
//! - Beside the errors that it lists, any call may give [`Error::OutOfMemory`], and under a run-time
//!   modulus [`Error::NoModulus`] or [`Error::ModulusMismatch`].
//! - On floats, accuracy outranks asymptotics.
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

    #[cfg(all(feature = "extensions", feature = "sparse"))]
    #[doc = include_str!("../docs/tasks/algebra.md")]
    struct Algebra;

    #[doc = include_str!("../docs/tasks/lattices.md")]
    struct Lattices;

    #[cfg(feature = "sparse")]
    #[doc = include_str!("../docs/tasks/identities.md")]
    struct Identities;
}
