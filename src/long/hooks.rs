//! Slices and products modulo a long number.

use super::class::{Class, Residue, Shared};
use super::codec::Limbs;
use super::modulus::add_product;
use crate::algebra::slices::crossing;
use crate::algebra::{Crossovers, Engine, Hooks, Op, Shape};
use crate::convolution::engines::crt::{self, Integers};
use crate::convolution::{checked_window, thresholds};
use crate::error::Result;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;
use num_bigint::BigInt;

/// Past this many limbs, products are taken over the integers, where terms are cut into limbs.
const MOST_MODULAR_LIMBS: usize = 32;

fn modulus_among<'a, R: Residue>(operands: &[&'a [R]]) -> Option<&'a Shared> {
    operands.iter().copied().flatten().find_map(|x| x.class().modulus())
}

/// Returns the sum of the products, with one reduction. `wide` is zero before and after.
fn sum_of_products<'a, R: Residue>(
    pairs: impl Iterator<Item = (&'a R, &'a R)>,
    wide: &mut [u64],
    modulus: &Shared,
) -> R {
    for (x, y) in pairs {
        add_product(wide, &x.class().modulo(modulus), &y.class().modulo(modulus));
    }
    R::new(Class::from_wide(wide, modulus))
}

pub(super) struct LongHooks;

impl<R: Residue> Hooks<R> for LongHooks {
    const HAS_EVERY_ENGINE: bool = true;

    fn scalar(op: Op, a: &R, b: &R) -> Option<R> {
        Some(R::new(a.class().combine(op, b.class())))
    }

    fn elementwise(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        let modulus = &modulus_among(&[y, x, t]).filter(|_| op != Op::Twist)?.clone();
        let wide = &mut modulus.wide();
        if op == Op::Dot {
            t[0] = sum_of_products(x.iter().zip(y), wide, modulus);
            return Some(());
        }
        let len = if op == Op::Scale { t.len() } else { x.len().min(t.len()) };
        for (i, t) in t[..len].iter_mut().enumerate() {
            let t = t.class_mut().modulo_mut(modulus);
            let term = |i: usize| x[i].class().modulo(modulus);
            let factor = |i: usize| y[i].class().modulo(modulus);
            match op {
                Op::Add => modulus.add(t, &term(i)),
                Op::Sub => modulus.subtract(t, &term(i)),
                _ => {
                    wide[..t.len()].fill(0);
                    match op {
                        Op::Mul => add_product(wide, t, &term(i)),
                        Op::Scale => add_product(wide, t, &factor(0)),
                        _ => {
                            wide[..t.len()].copy_from_slice(t);
                            add_product(
                                wide,
                                &term(i),
                                &factor(if op == Op::AddProduct { i } else { 0 }),
                            );
                        }
                    }
                    t.copy_from_slice(modulus.reduce(wide));
                }
            }
        }
        Some(())
    }

    fn crossed_dot(x: &[R], y: &[R]) -> Option<R> {
        let modulus = modulus_among(&[x, y])?;
        Some(sum_of_products(x.iter().zip(y.iter().rev()), &mut modulus.wide(), modulus))
    }

    fn tiny_product(a: &[R], b: &[R]) -> Option<Vec<R>> {
        Self::schoolbook(a, b, 0..crate::convolution::product_len(a, b))
    }

    fn schoolbook(a: &[R], b: &[R], range: Range<usize>) -> Option<Vec<R>> {
        let modulus = modulus_among(&[a, b])?;
        let wide = &mut modulus.wide();
        let coefficient = |k: usize| {
            let (x, y) = crossing(a, b, k);
            sum_of_products(x.iter().zip(y.iter().rev()), wide, modulus)
        };
        Some(range.map(coefficient).collect())
    }

    fn crossovers(one: &R) -> Option<Crossovers> {
        let is_huge =
            one.class().modulus().is_some_and(|modulus| modulus.width() > MOST_MODULAR_LIMBS);
        Some(if is_huge { thresholds::GROWING } else { thresholds::LONG_MODULI })
    }

    fn window(a: &[R], b: &[R], range: Range<usize>) -> Option<Result<Vec<R>>> {
        let modulus = modulus_among(&[a, b]);
        let is_huge = modulus.is_none_or(|modulus| modulus.width() > MOST_MODULAR_LIMBS);
        if !is_huge || a.len().min(b.len()).min(range.len()) <= thresholds::GROWING.schoolbook {
            return None;
        }
        let lift = |x: &R| {
            modulus.map_or_else(
                || x.class().value(),
                |m| crate::integers::limbs::signed(&x.class().modulo(m), false),
            )
        };
        let [a, b] = [a, b].map(|terms| terms.iter().map(lift).collect::<Vec<BigInt>>());
        let class = |n: BigInt| {
            R::new(if let Some(modulus) = modulus {
                Class::new(&n, modulus)
            } else {
                Class::Bare(n)
            })
        };
        Some(checked_window(&a, &b, range).map(|terms| terms.into_iter().map(class).collect()))
    }

    fn engine(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
        let modulus = one.class().modulus()?.clone();
        let bits = modulus.value.bits();
        let integers = Integers {
            digits: bits.div_ceil(32) as usize,
            signed: false,
            product_bits: 2.0 * bits as f64,
        };
        crt::engine(shape, integers, |basis| Limbs::new(modulus, basis))
    }
}
