//! The quotient `H = (A·B − C)/Z` of a quadratic arithmetic program, in six transforms.
//!
//! `A`, `B` and `C` are known on a subgroup of `n` points, where `Z = x^n − 1` vanishes. On the coset
//! of the field's generator `g`, `Z` is the constant `g^n − 1`. Interpolation there is linear, and
//! takes the values of `C` back to `C`. So `H = (P − C)/(g^n − 1)`, where `P` interpolates `A·B` on
//! the coset, and `C` need never be evaluated on it.

use crate::domain::same_points;
use ark_ff::PrimeField;
use ark_poly::EvaluationDomain;
use ark_relations::gr1cs::{Result, SynthesisError};
use bytemuck::allocation::TransparentWrapperAlloc;
use cyclotome::{Ark, RowOrder};
#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// Returns the `n` coefficients of `H`.
///
/// `fill(k, values)` writes the value of each constraint's side `k`: 0 for `A`, 1 for `B`, 2 for `C`.
/// It runs on the calling thread, while other threads transform the side before.
pub(crate) fn quotient<F: PrimeField, D: EvaluationDomain<F>>(
    num_constraints: usize,
    inputs: &[F],
    fill: impl Fn(usize, &mut [F]) -> Result<()>,
) -> Result<Vec<F>> {
    const FITS: &str = "there is a value for each point";
    let domain = num_constraints.checked_add(inputs.len()).and_then(D::new);
    let subgroup = domain.as_ref().and_then(same_points);
    let (domain, subgroup) =
        domain.zip(subgroup).ok_or(SynthesisError::PolynomialDegreeTooLarge)?;
    let over_z = domain.evaluate_vanishing_polynomial(F::GENERATOR).inverse();
    let coset = subgroup.coset(Ark(F::GENERATOR)).ok();
    let (over_z, coset) = over_z.zip(coset).ok_or(SynthesisError::DivisionByZero)?;

    // A product of values does not mind their order.
    let n = domain.size();
    let order = if n.is_power_of_two() { RowOrder::BitReversed } else { RowOrder::Natural };
    let to_coset = |values: &mut Vec<_>| {
        subgroup.extend_columns_in_place(values, 1, &coset, RowOrder::Natural, order).expect(FITS);
    };
    let side = |k: usize, tail: &[F]| {
        let mut values = vec![F::ZERO; n];
        fill(k, &mut values[..num_constraints])?;
        values[num_constraints..][..tail.len()].copy_from_slice(tail);
        Ok(Ark::wrap_vec(values))
    };

    // A row `x·0 = 0` for each input makes the inputs' polynomials independent.
    let mut a = side(0, inputs)?;
    let (b, c) = beside(
        || to_coset(&mut a),
        || {
            let mut b = side(1, &[])?;
            let c = beside(|| to_coset(&mut b), || side(2, &[]))?;
            Ok((b, c))
        },
    )?;
    let (mut product, mut c) = (a, c);
    beside(
        || subgroup.ifft(&mut c).expect(FITS),
        || {
            combine(&mut product, b, |a, b| a * b);
            match order {
                RowOrder::BitReversed => coset.ifft_bit_reversed(&mut product).expect(FITS),
                RowOrder::Natural => coset.ifft(&mut product).expect(FITS),
            }
        },
    );
    combine(&mut product, c, |p, c| (p - c) * Ark(over_z));
    Ok(Ark::peel_vec(product))
}

/// Runs `here` on this thread and `elsewhere` on any. Only the second need be `Send`.
fn beside<T>(elsewhere: impl FnOnce() + Send, here: impl FnOnce() -> T) -> T {
    #[cfg(feature = "parallel")]
    return rayon::in_place_scope(|scope| {
        scope.spawn(|_| elsewhere());
        here()
    });
    #[cfg(not(feature = "parallel"))]
    {
        elsewhere();
        here()
    }
}

fn combine<T: Copy + Send + Sync>(left: &mut [T], right: Vec<T>, op: impl Fn(T, T) -> T + Sync) {
    #[cfg(feature = "parallel")]
    let left = left.par_iter_mut();
    #[cfg(not(feature = "parallel"))]
    let left = left.iter_mut();
    left.zip(right).for_each(|(x, y)| *x = op(*x, y));
}
