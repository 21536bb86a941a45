//! Arithmetic between slices of a ring and of its base, with no checks and on one thread.
//!
//! Each function gives the whole vectors to the ring's packed loop. What that leaves goes to the
//! ring's other kernels, or to its operators.

use crate::algebra::{ByOperator, ByRef, Facts, Loop, Module, Operands, Ring, slices};
use crate::kernels::vectorised;
use core::any::Any;
use core::marker::PhantomData;
use core::slice::from_ref;

/// The functions on slices of `E` and of its base `R`, whose lengths agree.
pub(crate) struct Packed<R, E, Via>(PhantomData<(R, E, Via)>);

/// The same, where all slices lie in one ring.
pub(crate) type Own<E> = Packed<E, E, ByOperator>;

/// Fewer values fill no vector.
const FEWEST: usize = 8;

/// Runs the packed loop `$name`, and returns how far it came.
macro_rules! on_loop {
    ($name:ident($t:expr, $x:expr, $y:expr, $z:expr)) => {{
        let operands = Operands { t: &mut *$t, x: $x, y: $y, z: $z };
        if const { !E::KERNELS.has_vectors } || operands.t.len().max(operands.y.len()) < FEWEST {
            0
        } else if const { size_of::<R>() == size_of::<E>() } {
            Self::on_own(const { E::KERNELS.packed.$name }, operands)
        } else {
            Self::over_prime(const { E::KERNELS.packed_over_prime.$name }, operands)
        }
    }};
}

/// Replaces each `$t` by `$value`, where the compiler may use vectors. The other slices are read beside it.
macro_rules! each {
    ($t:ident $(, $other:ident)* => $value:expr) => {
        if !$t.is_empty() {
            $(let $other = &$other[..$t.len()];)*
            vectorised(
                #[inline(always)]
                move || {
                    for (_i, $t) in $t.iter_mut().enumerate() {
                        $(let $other = &$other[_i];)*
                        *$t = $value;
                    }
                },
            );
        }
    };
}

impl<R: Ring, E: Ring + Module<R, Via>, Via> Packed<R, E, Via> {
    /// Returns the same slice, if the base is the ring itself.
    #[inline(always)]
    fn own(values: &[R]) -> Option<&[E]> {
        let cast: &dyn Any = &((|values| values) as fn(&[E]) -> &[E]);
        cast.downcast_ref::<fn(&[R]) -> &[E]>().map(|cast| cast(values))
    }

    /// Returns the same element, if the base is the ring itself.
    pub(crate) fn in_base(value: &E) -> Option<R> {
        (value as &dyn Any).downcast_ref().cloned()
    }

    #[inline(always)]
    fn on_own(run: Loop<E, E>, Operands { t, x, y, z }: Operands<'_, E, R>) -> usize {
        Self::own(y).zip(Self::own(z)).map_or(0, |(y, z)| run(Operands { t, x, y, z }))
    }

    /// The only ring of words that an extension is a module over is its prime field.
    #[inline(always)]
    fn over_prime(run: Loop<E, u8>, Operands { t, x, y, z }: Operands<'_, E, R>) -> usize {
        let bytes = R::WORDS.and_then(|form| form.bytes);
        bytes.map_or(0, |bytes| run(Operands { t, x, y: bytes(y), z: bytes(z) }))
    }

    /// Returns an element of the base as one of the ring.
    #[inline(always)]
    pub(crate) fn embed(value: &R) -> E {
        Self::own(from_ref(value)).map_or_else(|| E::one().scaled_by(value), |own| own[0].clone())
    }

    /// `t[i] += y[i]`
    pub(crate) fn add(t: &mut [E], y: &[R]) {
        let done = on_loop!(add(t, &[], y, &[]));
        let (t, y) = (&mut t[done..], &y[done..]);
        match Self::own(y) {
            Some(y) => slices::add(t, y),
            None => each!(t, y => t.plus(&Self::embed(y))),
        }
    }

    /// `t[i] −= y[i]`
    pub(crate) fn sub(t: &mut [E], y: &[R]) {
        let done = on_loop!(sub(t, &[], y, &[]));
        let (t, y) = (&mut t[done..], &y[done..]);
        match Self::own(y) {
            Some(y) => slices::sub(t, y),
            None => each!(t, y => t.minus(&Self::embed(y))),
        }
    }

    /// `t[i] *= y[i]`
    pub(crate) fn mul(t: &mut [E], y: &[R]) {
        let done = on_loop!(mul(t, &[], y, &[]));
        let (t, y) = (&mut t[done..], &y[done..]);
        match Self::own(y) {
            Some(y) => slices::mul(t, y),
            None => each!(t, y => t.scaled_by(y)),
        }
    }

    /// `t[i] += x[i]·y[i]`
    pub(crate) fn add_product(t: &mut [E], x: &[E], y: &[R]) {
        let done = on_loop!(add_product(t, x, y, &[]));
        let (t, x, y) = (&mut t[done..], &x[done..], &y[done..]);
        match Self::own(y) {
            Some(y) => slices::add_product(t, x, y),
            None => each!(t, x, y => t.plus(&x.scaled_by(y))),
        }
    }

    /// `t[i] *= factor`
    pub(crate) fn scale(t: &mut [E], factor: &R) {
        let Some(own) = Self::own(from_ref(factor)) else {
            // An extension's kernel sees that such a factor lies in its prime field.
            if const { E::KERNELS.has_vectors } {
                return slices::scale(t, &Self::embed(factor));
            }
            return each!(t => t.scaled_by(factor));
        };
        let done = on_loop!(scale(t, own, &[], &[]));
        slices::scale(&mut t[done..], &own[0]);
    }

    /// `t[i] += factor·y[i]`
    pub(crate) fn add_scaled(t: &mut [E], y: &[R], factor: &E) {
        let done = on_loop!(add_scaled(t, from_ref(factor), y, &[]));
        let (t, y) = (&mut t[done..], &y[done..]);
        match Self::own(y) {
            Some(y) => slices::add_scaled(t, y, factor),
            None => each!(t, y => t.plus(&factor.scaled_by(y))),
        }
    }

    /// Returns `Σ x[i]·y[i]`.
    pub(crate) fn dot(x: &[E], y: &[R]) -> E {
        let mut sum = [E::zero()];
        let done = on_loop!(dot(&mut sum, x, y, &[]));
        let ([sum], x, y) = (sum, &x[done..], &y[done..]);
        match Self::own(y) {
            _ if y.is_empty() => sum,
            Some(y) => sum + slices::dot(x, y),
            None => vectorised(
                #[inline(always)]
                || {
                    let mut sum = sum;
                    for (x, y) in x.iter().zip(y) {
                        sum = sum + x.scaled_by(y);
                    }
                    sum
                },
            ),
        }
    }

    /// `t[i] = y[i] + r·(z[i] − y[i])`
    pub(crate) fn lerp(t: &mut [E], y: &[R], z: &[R], r: &E) {
        let done = on_loop!(lerp(t, from_ref(r), y, z));
        let (t, y, z) = (&mut t[done..], &y[done..], &z[done..]);
        match Self::own(y).zip(Self::own(z)) {
            Some((y, z)) => {
                t.clone_from_slice(y);
                Own::lerp_by_kernels(t, z, r);
            }
            None => each!(t, y, z => r.scaled_by(&z.minus(y)) + Self::embed(y)),
        }
    }

    /// `t[i] = y[2i] + r·(y[2i + 1] − y[2i])`
    pub(crate) fn lerp_pairs(t: &mut [E], y: &[R], r: &E) {
        let done = on_loop!(lerp_pairs(t, from_ref(r), y, &[]));
        let (t, y) = (&mut t[done..], &y[2 * done..]);
        let Some(y) = Self::own(y) else {
            let y = y.as_chunks::<2>().0;
            return each!(t, y => r.scaled_by(&y[1].minus(&y[0])) + Self::embed(&y[0]));
        };
        for (t, y) in t.chunks_mut(PIECE).zip(y.as_chunks::<2>().0.chunks(PIECE)) {
            t.iter_mut().zip(y).for_each(|(t, [a, b])| *t = b.minus(a));
            slices::scale(t, r);
            t.iter_mut().zip(y).for_each(|(t, [a, _])| *t = t.plus(a));
        }
    }

    /// `t[j] += Σ weights[i]·matrix[i][j]`, for a row-major matrix as wide as `t`.
    pub(crate) fn add_rows(t: &mut [E], matrix: &[R], weights: &[E]) {
        if let [sum] = t {
            return *sum = sum.plus(&Self::dot(weights, matrix));
        }
        let done = on_loop!(add_rows(t, weights, matrix, &[]));
        for (row, weight) in matrix.chunks(t.len()).zip(weights).skip(done) {
            Self::add_scaled(t, row, weight);
        }
    }

    /// `t[i] = Σ weights[j]·matrix[i][j]`
    pub(crate) fn combine_columns(t: &mut [E], matrix: &[R], weights: &[E]) {
        if let [weight] = weights {
            t.fill(E::zero());
            return Self::add_scaled(t, matrix, weight);
        }
        let done = on_loop!(combine_columns(t, weights, matrix, &[]));
        for (t, row) in t.iter_mut().zip(matrix.chunks(weights.len())).skip(done) {
            *t = Self::dot(weights, row);
        }
    }
}

/// The number of values that stay in the first cache from one kernel to the next.
const PIECE: usize = 512;

impl<E: Ring> Own<E> {
    /// `t[i] += constant`
    pub(crate) fn add_constant(t: &mut [E], constant: &E) {
        each!(t => t.plus(constant));
    }

    /// Returns `Σ x[i]`.
    pub(crate) fn sum(x: &[E]) -> E {
        vectorised(
            #[inline(always)]
            || {
                let mut sum = E::zero();
                for x in x {
                    sum = sum.plus(x);
                }
                sum
            },
        )
    }

    /// `t[i] = y[i] − z[i]`
    pub(crate) fn difference(t: &mut [E], y: &[E], z: &[E]) {
        let done = Self::on_vectors(const { E::KERNELS.packed.difference }, t, &[], y, z);
        t[done..].clone_from_slice(&y[done..]);
        slices::sub(&mut t[done..], &z[done..]);
    }

    /// `t[i] += r·(y[i] − t[i])`
    pub(crate) fn lerp_in_place(t: &mut [E], y: &[E], r: &E) {
        let done =
            Self::on_vectors(const { E::KERNELS.packed.lerp_in_place }, t, from_ref(r), y, &[]);
        Self::lerp_by_kernels(&mut t[done..], &y[done..], r);
    }

    #[inline(always)]
    fn on_vectors(run: Loop<E, E>, t: &mut [E], x: &[E], y: &[E], z: &[E]) -> usize {
        if t.len() < FEWEST { 0 } else { run(Operands { t, x, y, z }) }
    }

    fn lerp_by_kernels(t: &mut [E], y: &[E], r: &E) {
        if const { !(E::KERNELS.has_vectors && E::EXACT) } || t.len() < 2 * FEWEST {
            return t.iter_mut().zip(y).for_each(|(t, y)| *t = t.plus(&r.times(&y.minus(t))));
        }
        let rest = E::one().minus(r);
        for (t, y) in t.chunks_mut(PIECE).zip(y.chunks(PIECE)) {
            slices::sub(t, y);
            slices::scale(t, &rest);
            slices::add(t, y);
        }
    }
}
