//! Conversions to and from ark-poly's types. `docs/ark-poly.md` maps its calls to ours.

use crate::algebra::Ring;
use crate::error::{Error, Result, check_len};
use crate::multilinear::{Multilinear, hypercube_len};
use crate::points::Domain;
use crate::poly::Poly;
use ark_ff::{FftField, Field};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{
    DenseMultilinearExtension, EvaluationDomain, GeneralEvaluationDomain,
    MixedRadixEvaluationDomain, Radix2EvaluationDomain,
};

/// Takes over the coefficients without a copy, and drops any top zeros.
///
/// ```
/// use ark_bn254::Fr;
/// use ark_poly::univariate::DensePolynomial;
/// use cyclotome::Poly;
///
/// let theirs = DensePolynomial { coeffs: vec![Fr::from(1), Fr::from(1)] };
/// let square: DensePolynomial<Fr> = Poly::from(&theirs).pow(2)?.into();
/// assert_eq!(square, &theirs * &theirs);
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<F: Field + Ring> From<DensePolynomial<F>> for Poly<F> {
    fn from(poly: DensePolynomial<F>) -> Self {
        Self::new(poly.coeffs)
    }
}

impl<F: Field + Ring> From<&DensePolynomial<F>> for Poly<F> {
    fn from(poly: &DensePolynomial<F>) -> Self {
        poly.clone().into()
    }
}

/// Takes over the coefficients without a copy.
impl<F: Field + Ring> From<Poly<F>> for DensePolynomial<F> {
    fn from(poly: Poly<F>) -> Self {
        Self { coeffs: poly.into_coeffs() }
    }
}

impl<F: Field + Ring> From<&Poly<F>> for DensePolynomial<F> {
    fn from(poly: &Poly<F>) -> Self {
        poly.clone().into()
    }
}

/// Takes over the values without a copy. The variables keep their numbers.
///
/// # Errors
///
/// [`Error::LengthMismatch`] if the public fields of the table disagree.
///
/// ```
/// use ark_bn254::Fr;
/// use ark_poly::{DenseMultilinearExtension, Polynomial};
/// use cyclotome::Multilinear;
///
/// let ours = Multilinear::new([1, 2, 3, 5].map(Fr::from).to_vec())?;
/// let theirs = DenseMultilinearExtension::from(&ours);
/// assert_eq!(theirs.evaluate(&vec![2.into(), 3.into()]), 15.into());
/// assert_eq!(Multilinear::try_from(theirs)?, ours);
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<F: Field + Ring> TryFrom<DenseMultilinearExtension<F>> for Multilinear<F> {
    type Error = Error;

    fn try_from(table: DenseMultilinearExtension<F>) -> Result<Self> {
        check_len(hypercube_len(table.num_vars)?, table.evaluations.len())?;
        Self::new(table.evaluations)
    }
}

impl<F: Field + Ring> TryFrom<&DenseMultilinearExtension<F>> for Multilinear<F> {
    type Error = Error;

    fn try_from(table: &DenseMultilinearExtension<F>) -> Result<Self> {
        table.clone().try_into()
    }
}

/// Takes over the values without a copy.
impl<F: Field + Ring> From<Multilinear<F>> for DenseMultilinearExtension<F> {
    fn from(table: Multilinear<F>) -> Self {
        Self { num_vars: table.num_variables(), evaluations: table.into_values() }
    }
}

impl<F: Field + Ring> From<&Multilinear<F>> for DenseMultilinearExtension<F> {
    fn from(table: &Multilinear<F>) -> Self {
        table.clone().into()
    }
}

macro_rules! domain_from {
    ($($theirs:ident),*) => {$(
        /// Returns the same points in the same order.
        ///
        /// # Errors
        ///
        /// The errors are those of [`Domain::with_root`] and [`Domain::coset`]: ark-poly allows
        /// larger domains, and does not check the order of its root.
        impl<F: FftField + Ring> TryFrom<$theirs<F>> for Domain<F> {
            type Error = Error;

            fn try_from(domain: $theirs<F>) -> Result<Self> {
                Self::with_root(domain.size(), domain.group_gen())?.coset(domain.coset_offset())
            }
        }
    )*};
}

domain_from!(Radix2EvaluationDomain, MixedRadixEvaluationDomain, GeneralEvaluationDomain);

/// Returns the same points in the same order, whichever root the domain has.
///
/// # Errors
///
/// [`Error::NotPowerOfTwo`] for any other size.
///
/// ```
/// use ark_bn254::Fr;
/// use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
/// use cyclotome::Domain;
///
/// let ours = Domain::<Fr>::new(8)?.coset(Fr::from(5))?;
/// let theirs = Radix2EvaluationDomain::try_from(&ours)?;
/// assert!(theirs.elements().eq(ours.points()));
/// assert_eq!(Domain::try_from(theirs)?, ours);
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<F: FftField + Ring> TryFrom<&Domain<F>> for Radix2EvaluationDomain<F> {
    type Error = Error;

    fn try_from(domain: &Domain<F>) -> Result<Self> {
        let (len, group_gen) = (domain.len(), *domain.root());
        if !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len });
        }
        // ark-poly's `new` would look for a root of its own, which an extension may not declare.
        let size = F::from(len as u64);
        let subgroup = Self {
            size: len as u64,
            log_size_of_group: len.ilog2(),
            size_as_field_element: size,
            size_inv: size.inverse().ok_or(Error::IntegerNotInvertible { integer: len })?,
            group_gen,
            group_gen_inv: group_gen.power(len as u64 - 1),
            offset: F::ONE,
            offset_inv: F::ONE,
            offset_pow_size: F::ONE,
        };
        subgroup.get_coset(*domain.offset()).ok_or(Error::OffsetNotInvertible { len })
    }
}

impl<F: FftField + Ring> TryFrom<Domain<F>> for Radix2EvaluationDomain<F> {
    type Error = Error;

    fn try_from(domain: Domain<F>) -> Result<Self> {
        Self::try_from(&domain)
    }
}
