//! The methods, which take the square-free parts first.

use super::discs::complex_roots;
use super::refinement::{Interval, Width, real_roots};
use crate::algebra::room::check_work;
use crate::error::{Error, Result};
use crate::poly::{Poly, degree};
use crate::rings::integers::images::{is_square_free, primes, residues};
use crate::rings::integers::{Scaled, homogeneous_value};
use crate::roots::floats::{ComplexRoot, sorted};
use alloc::{vec, vec::Vec};
use core::iter::repeat_n;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

/// The most bits to which a real root is refined.
const MOST_BITS: usize = 1 << 22;

/// A root from [`Poly::real_roots`]: a closed interval that holds it, and no other real root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RealRoot {
    ends: Interval,
    multiplicity: usize,
}

impl RealRoot {
    /// Returns the lower end. Either both ends equal the root, or the root lies strictly between
    /// them.
    #[must_use]
    pub fn lower(&self) -> &BigRational {
        &self.ends[0]
    }

    /// Returns the upper end.
    #[must_use]
    pub fn upper(&self) -> &BigRational {
        &self.ends[1]
    }

    /// Returns the multiplicity, which is at least 1.
    #[must_use]
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Returns the float nearest to the middle of the interval.
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        let [a, b] = &self.ends;
        let sum = a.numer() * b.denom() + b.numer() * a.denom();
        BigRational::new_raw(sum, a.denom() * b.denom() * 2u8).to_f64().unwrap_or(f64::NAN)
    }
}

/// A polynomial, with its multiplicity.
type Part = (Poly<BigInt>, usize);

/// Returns the multiplicity of the root 0, and the square-free parts of the rest.
#[inline]
fn parts(f: &[BigInt]) -> Result<(usize, Vec<Part>)> {
    let zeros = f.iter().position(|c| !c.is_zero()).ok_or(Error::ZeroPolynomial)?;
    check_work(f.len() - zeros, 64 * (f.len() - zeros) as u64)?;
    let rest = Poly::new(f[zeros..].to_vec());
    let is_whole = degree(&rest) > 0 && has_square_free_image(rest.coeffs());
    Ok((zeros, if is_whole { vec![(rest, 1)] } else { rest.square_free_decomposition()? }))
}

/// Most polynomials are proven square-free modulo one prime, with no gcd of their terms.
#[inline]
fn has_square_free_image(f: &[BigInt]) -> bool {
    primes().next().is_some_and(|prime| {
        let image = residues(&prime, f);
        image.last() != Some(&0) && is_square_free(&prime, &image)
    })
}

impl Poly<BigInt> {
    /// Returns the distinct real roots in ascending order, in disjoint isolating intervals of width
    /// at most `2^−bits`.
    ///
    /// They are isolated by Descartes' rule of signs, with continued fractions, and refined at a
    /// quadratic rate. Every sign is proven, so there are no missing or spurious roots, however
    /// close two are.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] for zero, and [`Error::TooLarge`] beyond `2^16` terms or `2^22`
    /// bits.
    ///
    /// ```
    /// use cyclotome::Poly;
    /// use num_bigint::BigInt;
    ///
    /// let roots = "(x^2 - 2)(x - 1)^3".parse::<Poly<BigInt>>()?.real_roots(100)?;
    /// assert_eq!(Vec::from_iter(roots.iter().map(|root| root.multiplicity())), [1, 3, 1]);
    /// assert_eq!(roots[2].to_f64(), 2f64.sqrt());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "root_isolation")]
    #[inline]
    pub fn real_roots(&self, bits: u64) -> Result<Vec<RealRoot>> {
        if bits > MOST_BITS as u64 {
            return Err(Error::TooLarge { requested: bits.into(), limit: MOST_BITS });
        }
        let (zeros, parts) = parts(self.coeffs())?;
        let radical: Self = parts.iter().map(|(part, _)| part).product();
        let intervals = if degree(&radical) == 0 {
            vec![]
        } else {
            real_roots(radical.coeffs(), Width::Absolute(bits))?
        };
        let root = |ends: Interval| {
            // The part with this root is zero at it, or changes its sign there.
            let has_it = |(part, _): &&Part| {
                let [a, b] =
                    ends.each_ref().map(|x| homogeneous_value(part.coeffs(), x.numer(), x.denom()));
                a.is_zero() || a.sign() != b.sign()
            };
            let (last, others) = parts.split_last().expect("a root belongs to a part");
            RealRoot { multiplicity: others.iter().find(has_it).unwrap_or(last).1, ends }
        };
        let mut roots = Vec::from_iter(intervals.into_iter().map(root));
        if zeros > 0 {
            let place = roots.partition_point(|root| root.lower().is_negative());
            roots.insert(place, RealRoot { ends: Default::default(), multiplicity: zeros });
        }
        Ok(roots)
    }

    /// Returns all complex roots, each as often as its multiplicity, sorted by their real parts and
    /// then by their imaginary parts.
    ///
    /// The terms are never rounded: Aberth's iteration raises its precision until each root has a disc
    /// of its own. So every [`error`](ComplexRoot::error) is proven, and is about the last digit of the
    /// root. A real root has the imaginary part 0. Any other is one of an exact conjugate pair, and its
    /// imaginary part is right to about its own last digit.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] for zero, [`Error::TooLarge`] beyond `2^16` terms, and
    /// [`Error::NoConvergence`] if a root is too large for `f64`.
    ///
    /// ```
    /// use cyclotome::{Complex, Poly};
    /// use num_bigint::BigInt;
    ///
    /// let roots = "10^20 (x - 1)^2 + 1".parse::<Poly<BigInt>>()?.complex_roots()?;
    /// assert_eq!(roots[1].value, Complex::new(1.0, 1e-10));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[inline]
    pub fn complex_roots(&self) -> Result<Vec<ComplexRoot>> {
        let (zeros, parts) = parts(self.coeffs())?;
        let mut roots = vec![ComplexRoot { value: Complex64::zero(), error: 0.0 }; zeros];
        for (part, multiplicity) in parts {
            let simple = complex_roots(part.coeffs())?.into_iter();
            roots.extend(simple.flat_map(|root| repeat_n(root, multiplicity)));
        }
        match roots.iter().filter(|root| !root.value.is_finite()).count() {
            0 => Ok(sorted(roots)),
            unsettled => Err(Error::NoConvergence { unsettled }),
        }
    }
}

impl Poly<BigRational> {
    /// Returns the distinct real roots in isolating intervals. It clears the denominators, and
    /// calls `Poly::<BigInt>::real_roots`.
    ///
    /// # Errors
    ///
    /// The errors are the same as over the integers.
    #[inline]
    pub fn real_roots(&self, bits: u64) -> Result<Vec<RealRoot>> {
        Poly::new(Scaled::new(self.coeffs()).terms).real_roots(bits)
    }

    /// Returns all complex roots. It clears the denominators, and calls
    /// `Poly::<BigInt>::complex_roots`.
    ///
    /// # Errors
    ///
    /// The errors are the same as over the integers.
    #[inline]
    pub fn complex_roots(&self) -> Result<Vec<ComplexRoot>> {
        Poly::new(Scaled::new(self.coeffs()).terms).complex_roots()
    }
}
