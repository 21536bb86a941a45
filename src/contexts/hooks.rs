//! The hooks of a ring that has a context of its own, for code that works on its elements.

use super::{Words, in_context, modulus_of};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::slices::crossing;
use crate::algebra::{Context, Op, Ring, product_len};
use crate::convolution::reach;
use crate::threads;
use alloc::vec::Vec;
use core::ops::Range;
#[cfg(any(feature = "bigint", feature = "extensions"))]
use {
    crate::algebra::{Engine, Flat, Limbs, Shape, Spectrum},
    alloc::sync::Arc,
};

/// Returns the coefficients `range`, which all exist, of `a·b`, for a ring whose context is not its own
/// elements. It declines if no element has its run-time modulus.
#[inline]
pub(crate) fn window_in_context<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Option<Vec<R>> {
    let like = first_with_modulus(&[a, b]);
    if like.is_empty() && R::NATURE.carries_modulus() {
        return None;
    }
    // Beside this many terms, those that two pieces share are few.
    let piece = a.len().min(b.len()).max(16).saturating_mul(128);
    if const { R::NATURE.carries_modulus() } && range.len() / 2 >= piece && piece <= 1 << 13 {
        return Some(window_in_pieces(like, [a, b], range, piece));
    }
    let is_square = core::ptr::eq(a, b);
    let b = if is_square { &[] } else { b };
    in_context!(like, |ring| {
        // The operands are freed before the result is converted.
        let terms = {
            let (a, b) = (ring.import(a), ring.import(b));
            ring.window(&a, if is_square { &a } else { &b }, range)
        };
        Some(ring.export(terms))
    })
}

/// Does the same for a very unbalanced product, in pieces of `len` terms. The allocator would map
/// whole copies anew for each call, which takes longer than the arithmetic.
fn window_in_pieces<R: Ring>(
    like: &[R],
    [a, b]: [&[R]; 2],
    range: Range<usize>,
    len: usize,
) -> Vec<R> {
    let mut terms = Vec::with_capacity(range.len());
    in_context!(like, |ring| {
        let piece = |start: usize| {
            let (a, b, piece) = reach(a, b, start..range.end.min(start + len));
            ring.window(&ring.import(a), &ring.import(b), piece)
        };
        threads::map_in_order(
            size_of_val(a) + size_of_val(b),
            range.clone().step_by(len),
            piece,
            |piece| {
                terms.extend(piece.iter().map(|term| ring.element(term)));
            },
        );
    });
    terms
}

/// Does the same for a whole product of a few terms, with no allocation but the result's.
#[inline]
pub(crate) fn tiny_product<R: Ring>(a: &[R], b: &[R]) -> Option<Vec<R>> {
    let like = first_with_modulus(&[a, b]);
    if like.is_empty() && R::NATURE.carries_modulus() {
        return None;
    }
    in_context!(like, |ring, a, b| {
        if let ([factor], row) | (row, [factor]) = (a, b) {
            return Some(row.iter().map(|x| ring.element(&ring.times(x, factor))).collect());
        }
        let mut terms = Vec::with_capacity(product_len(a, b));
        for k in 0..product_len(a, b) {
            let (x, y) = crossing(a, b, k);
            terms.push(ring.element(&ring.add_crossed_dot(&ring.zero(), x, y)));
        }
        Some(terms)
    })
}

/// Performs `op` on words, unless no element has its run-time modulus.
pub(crate) fn elementwise_in_words<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
    let like = [first_with_modulus(&[y, x, t]).first()?.clone()];
    if modulus_of(&like) >> 32 == 0 {
        Words::<u32>::of(&like).on_elements(op, t, x, y);
    } else {
        Words::<u64>::of(&like).on_elements(op, t, x, y);
    }
    Some(())
}

/// Does the same for a flat ring, on copies of short pieces.
#[cfg(any(feature = "bigint", feature = "extensions"))]
pub(crate) fn elementwise_in_context<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
    const PIECE: usize = 256;
    let ring = Flat::of(&[first_with_modulus(&[y, x, t]).first()?.clone()]);
    if op == Op::Dot {
        let pieces = x.chunks(PIECE).zip(y.chunks(PIECE));
        let dots = pieces.map(|(x, y)| ring.dot(&ring.import(x), &ring.import(y)));
        t[0] = ring.element(&dots.reduce(|a, b| ring.plus(&a, &b))?);
        return Some(());
    }
    for (t, start) in t.chunks_mut(PIECE).zip((0..).step_by(PIECE)) {
        let piece = start..start + t.len();
        let (mut x, y) = match op {
            Op::Scale | Op::Twist => (ring.import(x), ring.import(y)),
            Op::AddProduct => (ring.import(&x[piece.clone()]), ring.import(&y[piece])),
            _ => (ring.import(&x[piece]), ring.import(y)),
        };
        if op == Op::Twist {
            x[0] = ring.times(&x[0], &ring.power(&y[0], &[start as u64]));
        }
        let mut terms = ring.import(t);
        ring.apply(op, &mut terms, &x, &y);
        t.swap_with_slice(&mut ring.export(terms));
    }
    Some(())
}

/// Returns the engine of the flat ring that `one` lies in, if it has its run-time modulus.
#[cfg(any(feature = "bigint", feature = "extensions"))]
pub(crate) fn flat_engine<R: Ring>(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
    struct Converting(Flat, Arc<dyn Engine<Limbs>>);

    impl<R: Ring> Engine<R> for Converting {
        fn forward(&self, values: &[R]) -> Spectrum {
            self.1.forward(&self.0.import(values))
        }

        fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<R> {
            self.0.export(self.1.sum_of_products(pairs, range))
        }

        fn product(&self, a: Spectrum, b: Option<&Spectrum>, range: Range<usize>) -> Vec<R> {
            self.0.export(self.1.product(a, b, range))
        }
    }

    let like = first_with_modulus(&[core::slice::from_ref(one)]);
    let ring = (!like.is_empty()).then(|| Flat::of(like))?;
    let engine = ring.engine(shape)?;
    Some(Arc::new(Converting(ring, engine)))
}
