//! The factors of each degree, by the baby and giant steps of Kaltofen and Shoup.
//!
//! An irreducible polynomial of degree `d` divides `x^(q^a) − x^(q^b)` just when `d` divides `a − b`.

use super::field::Order;
use super::frobenius::Frobenius;
use crate::algebra::FiniteField;
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::error::Result;
use crate::poly::{Composer, Divisor, Poly, degree};
use alloc::{vec, vec::Vec};

/// A degree, and the product of all factors that have it.
pub(super) type Part<R> = (usize, Poly<R>);

/// About this many products are taken for each gcd, which costs as much as a quarter of them.
const PRODUCTS_PER_GCD: usize = 96;

/// Takes `x^q` modulo `f`. If it `stops_early`, the parts need only show whether there are two factors.
pub(super) fn parts<R: FiniteField>(
    field: &Order<R>,
    f: &Divisor<R>,
    image: &Poly<R>,
    stops_early: bool,
) -> Result<Vec<Part<R>>> {
    let step = (degree(f.poly()) / 2).isqrt().max(1);
    check_room_like(image.terms(), step * degree(f.poly()), Method::Steps)?;
    let frobenius = Frobenius::new(field, f, image, step - 1);
    let mut babies = vec![field.x(), image.clone()];
    while babies.len() <= step {
        babies.push(frobenius.apply(&babies[babies.len() - 1])?);
    }
    let stride = babies.remove(step);
    let mut walk =
        Walk { modulus: f.clone(), babies, giant: stride.clone(), stride, composer: None, done: 0 };
    let (mut rest, mut parts) = (f.poly().clone(), Vec::new());
    while 2 * (walk.done + 1) <= degree(&rest) {
        if 4 * degree(&rest) <= 3 * degree(walk.modulus.poly()) {
            walk.shrink(&rest)?;
        }
        // Small factors are the most common, so the first gcds come soon.
        let left = (degree(&rest) / 2 - walk.done).div_ceil(step);
        let count = (PRODUCTS_PER_GCD / step).min(walk.done / step).min(left).max(1);
        let intervals: Vec<_> = (0..count).map(|i| walk.advance(left - i)).collect();
        let product = intervals[1..].iter().fold(intervals[0].product.clone(), |product, next| {
            walk.modulus.mul_mod(&product, &next.product)
        });
        let mut found = rest.gcd(&product)?;
        if degree(&found) == 0 {
            continue;
        }
        if stops_early && degree(&found) < degree(&rest) {
            return Ok(vec![(0, found)]);
        }
        rest /= &found;
        for (i, interval) in intervals.iter().enumerate() {
            let own = if i + 1 == count { found.clone() } else { found.gcd(&interval.product)? };
            found /= &own;
            interval.refine(own, &walk.babies, &mut parts)?;
        }
    }
    parts.extend((degree(&rest) > 0).then(|| (degree(&rest), rest)));
    Ok(parts)
}

struct Walk<R: FiniteField> {
    modulus: Divisor<R>,
    /// `x^(q^i)` for each `i` below the step.
    babies: Vec<Poly<R>>,
    /// `x^(q^step)`.
    stride: Poly<R>,
    composer: Option<Composer<R>>,
    /// `x^(q^done)`, once `done` is not 0.
    giant: Poly<R>,
    /// No factor of this degree or less is left.
    done: usize,
}

/// The degrees that are at most `end`, and less than one step below it.
struct Interval<R> {
    end: usize,
    giant: Poly<R>,
    /// The product of `giant − baby` over all baby steps.
    product: Poly<R>,
}

impl<R: FiniteField> Walk<R> {
    /// Takes a giant step, which is one of at most `left`.
    fn advance(&mut self, left: usize) -> Interval<R> {
        if self.done > 0 {
            let composer = self.composer.get_or_insert_with(|| {
                Composer::new(&self.modulus, &self.stride, left.div_ceil(2))
            });
            self.giant = composer.compose(&self.giant);
        }
        self.done += self.babies.len();
        let differences = self.babies.iter().map(|baby| &self.giant - baby);
        let product = differences.reduce(|product, next| self.modulus.mul_mod(&product, &next));
        Interval { end: self.done, giant: self.giant.clone(), product: product.unwrap_or_default() }
    }

    /// Goes on modulo a factor.
    fn shrink(&mut self, rest: &Poly<R>) -> Result<()> {
        (self.modulus, self.composer) = (Divisor::new(rest.clone())?, None);
        for power in self.babies.iter_mut().chain([&mut self.stride, &mut self.giant]) {
            *power = self.modulus.reduce(power);
        }
        Ok(())
    }
}

impl<R: FiniteField> Interval<R> {
    /// Parts the product of all factors whose degrees lie in the interval.
    fn refine(&self, mut f: Poly<R>, babies: &[Poly<R>], parts: &mut Vec<Part<R>>) -> Result<()> {
        for (i, baby) in babies.iter().enumerate().rev() {
            if degree(&f) < 2 * (self.end - i) {
                break;
            }
            let part = f.gcd(&(&self.giant - baby))?;
            if degree(&part) > 0 {
                f /= &part;
                parts.push((self.end - i, part));
            }
        }
        parts.extend((degree(&f) > 0).then(|| (degree(&f), f)));
        Ok(())
    }
}
