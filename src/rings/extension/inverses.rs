//! Many inverses in an extension of low degree, as cofactors over norms.
//!
//! No operand of [`Words::dot`] is prepared here, so each product is off by one constant. A norm
//! takes one product more than its cofactor, and the product that divides them makes up for it.

use super::base::{ExtensionModulus, Words, multiples};
use super::element::Extension;
use crate::algebra::{inversion_room, invert_in};
use crate::convolution::Elements;
use crate::kernels::vectorised;
use num_traits::Zero;

/// The number of norms that share an inversion. They and their elements stay in the first cache.
const RUN: usize = 1024;

/// Inverts every value, unless one is zero. It declines a modulus for which it has no formula.
pub(super) fn invert_all<M: ExtensionModulus<D>, const D: usize>(
    values: &mut [Extension<M, D>],
) -> Option<bool> {
    if !const { matches!(M::TAIL.as_slice(), [_, _] | [_, _, _] | [_, 0, 0, 0]) } {
        return None;
    }
    if values.iter().any(Zero::is_zero) {
        return Some(false);
    }
    let len = RUN.min(values.len());
    let mut room = alloc::vec![M::Base::zero(); len + inversion_room(len)];
    let (norms, room) = room.split_at_mut(len);
    for run in values.chunks_mut(RUN) {
        let norms = &mut norms[..run.len()];
        take_cofactors(run, norms);
        let are_units = invert_in(&Elements::among(&[]), norms, room);
        assert!(are_units, "the modulus of this `Extension` is not irreducible");
        scale_each(run, norms);
    }
    Some(true)
}

fn take_cofactors<M: ExtensionModulus<D>, const D: usize>(
    values: &mut [Extension<M, D>],
    norms: &mut [M::Base],
) {
    vectorised(
        #[inline(always)]
        move || {
            for (x, norm) in values.iter_mut().zip(norms) {
                let cofactor;
                (cofactor, *norm) = cofactor_and_norm::<M, D>(x.coordinates());
                *x = Extension::from_fn(
                    #[inline(always)]
                    |k| cofactor[k],
                );
            }
        },
    );
}

fn scale_each<M: ExtensionModulus<D>, const D: usize>(
    values: &mut [Extension<M, D>],
    factors: &[M::Base],
) {
    vectorised(
        #[inline(always)]
        move || {
            for (x, &factor) in values.iter_mut().zip(factors) {
                let coordinates = x.coordinates();
                *x = Extension::from_fn(
                    #[inline(always)]
                    |k| Words::dot([coordinates[k]], [factor]),
                );
            }
        },
    );
}

/// Returns the coordinates of a `y`, padded with zeros, and `x·y`, which lies in the prime field.
#[inline(always)]
fn cofactor_and_norm<M: ExtensionModulus<D>, const D: usize>(
    x: [M::Base; D],
) -> ([M::Base; 4], M::Base) {
    let zero = M::Base::UNITS[0];
    if let [a, b, c, d] = x[..] {
        // With u⁴ = w, x(u)·x(−u) is m + n·u², and that times m − n·u² is the norm.
        let w = M::TAIL[0];
        let (wc, wd) = (zero.plus_multiple(w, c), zero.plus_multiple(w, d));
        let m = Words::dot([a, c, -(b + b)], [a, wc, wd]);
        let minus_n = Words::dot([b, d, -(a + a)], [b, wd, c]);
        let y = [
            Words::dot([a, wc], [m, minus_n]),
            -Words::dot([b, wd], [m, minus_n]),
            Words::dot([c, a], [m, minus_n]),
            -Words::dot([d, b], [m, minus_n]),
        ];
        return (y, Words::dot([m, minus_n], [m, zero.plus_multiple(-w, minus_n)]));
    }
    // Cramer's rule, on the matrix of the product with x.
    let rows = multiples::<M, D>(x);
    let entry = |i: usize, k: usize| rows.as_flattened()[i * D + k];
    if D == 2 {
        let y = [entry(1, 1), -entry(0, 1)];
        return ([y[0], y[1], zero, zero], Words::dot(y, [entry(0, 0), entry(1, 0)]));
    }
    let y = [
        Words::dot([entry(1, 1), -entry(1, 2)], [entry(2, 2), entry(2, 1)]),
        Words::dot([entry(2, 1), -entry(2, 2)], [entry(0, 2), entry(0, 1)]),
        Words::dot([entry(0, 1), -entry(0, 2)], [entry(1, 2), entry(1, 1)]),
    ];
    ([y[0], y[1], y[2], zero], Words::dot(y, [entry(0, 0), entry(1, 0), entry(2, 0)]))
}
