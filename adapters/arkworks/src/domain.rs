//! ark-poly's general domain, with cyclotome's transforms.

use crate::coeffs::{Coeff, as_scalars};
use ark_ff::FftField;
use ark_poly::domain::DomainCoeff;
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use bytemuck::{TransparentWrapper, allocation::TransparentWrapperAlloc};
use cyclotome::{Ark, InstructionSet, RowOrder, instruction_set};

/// The least size that justifies the check of the root and the search for its tables.
const LEAST_SIZE: usize = 1 << 8;

/// The same for a field of several words without AVX-512, whose kernel gains less. The benchmark
/// `witness_map` times it, with the argument `fft`.
const LEAST_LONG_SIZE: usize = 1 << 12;

/// An [`EvaluationDomain`] that stands in for [`GeneralEvaluationDomain`], with faster transforms.
///
/// Its sizes, roots, cosets, results and serialized bytes are the same. So a transform pads a short
/// input with zeros, and drops what lies past the size of the domain.
///
/// Elements of `F` go through the vector kernels. Any other [`DomainCoeff`], such as a curve point,
/// is transformed by its own operators. Short transforms are left to ark-poly.
///
/// ```
/// use ark_bn254::Fr;
/// use ark_poly::EvaluationDomain;
/// use cyclotome_arkworks::Domain;
///
/// let coset = Domain::new_coset(1000, Fr::from(5)).unwrap();
/// let x = [0, 1].map(Fr::from);
/// assert_eq!(coset.fft(&x), coset.elements().collect::<Vec<_>>());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, CanonicalSerialize, CanonicalDeserialize)]
pub struct Domain<F: FftField>(GeneralEvaluationDomain<F>);

impl<F: FftField> From<GeneralEvaluationDomain<F>> for Domain<F> {
    fn from(domain: GeneralEvaluationDomain<F>) -> Self {
        Self(domain)
    }
}

impl<F: FftField> From<Domain<F>> for GeneralEvaluationDomain<F> {
    fn from(domain: Domain<F>) -> Self {
        domain.0
    }
}

/// Returns the same points in the same order, unless they are too many or the root is not one.
pub(crate) fn same_points<F: FftField>(
    domain: &impl EvaluationDomain<F>,
) -> Option<cyclotome::Domain<Ark<F>>> {
    let subgroup = cyclotome::Domain::with_root(domain.size(), Ark(domain.group_gen())).ok()?;
    let offset = domain.coset_offset();
    if offset.is_one() { Some(subgroup) } else { subgroup.coset(Ark(offset)).ok() }
}

impl<F: FftField> Domain<F> {
    /// Returns `None` where ark-poly's transform of `T` is to be used.
    fn fast<T>(&self) -> Option<cyclotome::Domain<Ark<F>>> {
        let gains_less = size_of::<F::BasePrimeField>() > 8
            && size_of::<T>() == size_of::<F>()
            && instruction_set() != InstructionSet::Avx512;
        let least = if gains_less { LEAST_LONG_SIZE } else { LEAST_SIZE };
        (self.size() >= least).then(|| same_points(self))?
    }
}

macro_rules! forward {
    ($($method:ident -> $result:ty),*) => {$(
        #[inline]
        fn $method(&self) -> $result {
            self.0.$method()
        }
    )*};
}

impl<F: FftField> EvaluationDomain<F> for Domain<F> {
    type Elements = <GeneralEvaluationDomain<F> as EvaluationDomain<F>>::Elements;

    fn new(num_coeffs: usize) -> Option<Self> {
        // ark-poly overflows on a size that no power of two reaches.
        num_coeffs.checked_next_power_of_two()?;
        GeneralEvaluationDomain::new(num_coeffs).map(Self)
    }

    fn get_coset(&self, offset: F) -> Option<Self> {
        self.0.get_coset(offset).map(Self)
    }

    fn compute_size_of_domain(num_coeffs: usize) -> Option<usize> {
        num_coeffs.checked_next_power_of_two()?;
        GeneralEvaluationDomain::<F>::compute_size_of_domain(num_coeffs)
    }

    forward!(
        size -> usize,
        log_size_of_group -> u64,
        size_inv -> F,
        group_gen -> F,
        group_gen_inv -> F,
        coset_offset -> F,
        coset_offset_inv -> F,
        coset_offset_pow_size -> F,
        elements -> Self::Elements
    );

    fn fft_in_place<T: DomainCoeff<F>>(&self, coeffs: &mut Vec<T>) {
        let Some(domain) = self.fast::<T>() else { return self.0.fft_in_place(coeffs) };
        coeffs.truncate(domain.len());
        let result = if let Some(scalars) = as_scalars::<T, F>(coeffs) {
            let mut wrapped = Ark::wrap_vec(core::mem::take(scalars));
            let result = domain.evaluate_columns_in_place(&mut wrapped, 1, RowOrder::Natural);
            *scalars = Ark::peel_vec(wrapped);
            result
        } else {
            coeffs.resize(domain.len(), T::zero());
            domain.fft_module(Coeff::wrap_slice_mut(coeffs))
        };
        result.unwrap_or_else(|error| panic!("{error}"));
    }

    fn ifft_in_place<T: DomainCoeff<F>>(&self, evals: &mut Vec<T>) {
        let Some(domain) = self.fast::<T>() else { return self.0.ifft_in_place(evals) };
        evals.resize(domain.len(), T::zero());
        let result = match as_scalars::<T, F>(evals) {
            Some(scalars) => domain.ifft(Ark::from_mut_slice(scalars)),
            None => domain.ifft_module(Coeff::wrap_slice_mut(evals)),
        };
        result.expect("there is a value for each point");
    }
}
