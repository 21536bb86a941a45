//! Distinct-degree factorisation, by the baby-step giant-step method of Kaltofen and Shoup.
//!
//! An irreducible polynomial of degree `d` divides `x^(q^a) − x^(q^b)` just when `d` divides `a − b`.

use super::field::Field;
use super::frobenius::Frobenius;
use crate::algebra::Context;
use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::error::Result;
use crate::poly::{Composer, Residues, gcd, quotient};
use alloc::{vec, vec::Vec};

/// A degree, and the product of all factors that have it.
pub(super) type Part<T> = (usize, Vec<T>);

/// About this many products are taken for each gcd, which costs as much as a quarter of them.
const PRODUCTS_PER_GCD: usize = 96;

/// Takes `x^q` modulo `f`. If it `stops_early`, the parts need only show whether there are two factors.
pub(super) fn parts<C: Context>(
    field: &Field<'_, C>,
    f: Residues<C>,
    image: &[C::Term],
    stops_early: bool,
) -> Result<Vec<Part<C::Term>>> {
    let (ring, step) = (field.ring, (f.degree() / 2).isqrt().max(1));
    check_room::<C::Term>(step * f.degree() * field.order.size.len(), Method::Steps)?;
    let frobenius = Frobenius::new(field.order, &f, image, step - 1);
    let mut babies = vec![field.x(), image.to_vec()];
    while babies.len() <= step {
        babies.push(frobenius.apply(&babies[babies.len() - 1]));
    }
    drop(frobenius);
    let (stride, mut rest, mut parts) = (babies.remove(step), f.poly().to_vec(), Vec::new());
    let mut walk =
        Walk { modulus: f, babies, giant: stride.clone(), stride, composer: None, done: 0 };
    while 2 * (walk.done + 1) < rest.len() {
        if 4 * (rest.len() - 1) <= 3 * walk.modulus.degree() {
            walk.shrink(&rest)?;
        }
        // Small factors are the most common, so the first gcds come soon.
        let left = ((rest.len() - 1) / 2 - walk.done).div_ceil(step);
        let count = (PRODUCTS_PER_GCD / step).min(walk.done / step).min(left).max(1);
        let intervals: Vec<_> = (0..count).map(|i| walk.advance(left - i)).collect();
        let product = intervals[1..].iter().fold(intervals[0].product.clone(), |product, next| {
            walk.modulus.mul(&product, &next.product)
        });
        let mut found = gcd(ring, &rest, &product)?;
        if found.len() == 1 {
            continue;
        }
        if stops_early && found.len() < rest.len() {
            return Ok(vec![(0, found)]);
        }
        rest = quotient(ring, &rest, &found)?;
        for (i, interval) in intervals.iter().enumerate() {
            let own =
                if i + 1 == count { found.clone() } else { gcd(ring, &found, &interval.product)? };
            found = quotient(ring, &found, &own)?;
            interval.refine(ring, own, &walk.babies, &mut parts)?;
        }
    }
    parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
    Ok(parts)
}

struct Walk<C: Context> {
    modulus: Residues<C>,
    /// `x^(q^i)` for each `i` below the step.
    babies: Vec<Vec<C::Term>>,
    /// `x^(q^step)`.
    stride: Vec<C::Term>,
    composer: Option<Composer<C>>,
    /// `x^(q^done)`, once `done` is not 0.
    giant: Vec<C::Term>,
    /// No factor of this degree or less is left.
    done: usize,
}

/// The degrees that are at most `end`, and less than one step below it.
struct Interval<C: Context> {
    end: usize,
    giant: Vec<C::Term>,
    /// The product of `giant − baby` over all baby steps.
    product: Vec<C::Term>,
}

impl<C: Context> Walk<C> {
    /// Takes a giant step, which is one of at most `left`.
    fn advance(&mut self, left: usize) -> Interval<C> {
        let modulus = &self.modulus;
        if self.done > 0 {
            let composer = self
                .composer
                .get_or_insert_with(|| Composer::new(modulus, &self.stride, left.div_ceil(2)));
            self.giant = composer.compose(modulus, &self.giant);
        }
        self.done += self.babies.len();
        let differences =
            self.babies.iter().map(|baby| modulus.ring().difference(self.giant.clone(), baby));
        let product = differences.reduce(|product, next| modulus.mul(&product, &next));
        Interval { end: self.done, giant: self.giant.clone(), product: product.unwrap_or_default() }
    }

    /// Goes on modulo a factor.
    fn shrink(&mut self, rest: &[C::Term]) -> Result<()> {
        (self.modulus, self.composer) = (Residues::new(self.modulus.ring(), rest.to_vec())?, None);
        for power in self.babies.iter_mut().chain([&mut self.stride, &mut self.giant]) {
            *power = self.modulus.reduce(core::mem::take(power));
        }
        Ok(())
    }
}

impl<C: Context> Interval<C> {
    /// Parts the product of all factors whose degrees lie in the interval.
    fn refine(
        &self,
        ring: &C,
        mut f: Vec<C::Term>,
        babies: &[Vec<C::Term>],
        parts: &mut Vec<Part<C::Term>>,
    ) -> Result<()> {
        for (i, baby) in babies.iter().enumerate().rev() {
            if f.len() <= 2 * (self.end - i) {
                break;
            }
            let part = gcd(ring, &f, &ring.difference(self.giant.clone(), baby))?;
            if part.len() > 1 {
                f = quotient(ring, &f, &part)?;
                parts.push((self.end - i, part));
            }
        }
        parts.extend((f.len() > 1).then(|| (f.len() - 1, f)));
        Ok(())
    }
}
