//! Which factors modulo a prime power belong together, by the method of van Hoeij.
//!
//! For a true factor `g`, each term of `f·g′/g` is a short integer, and it is the sum of those of
//! the local factors of `g`. So the leading digits of that sum cancel. They are fed to a lattice
//! until the only short vectors left are the sums of the true factors' own.

use super::hensel::{Tree, reduced};
use super::lattice::Lattice;
use super::{local::fewest_factors, short};
use crate::convolution::window;
use crate::error::Result;
use crate::num::exact::checked_quotient;
use crate::num::limbs::{least_residue, log2, most_bits, norm_bits};
use crate::poly::{Poly, degree};
use crate::rings::integers::{exact_quotient, split_content};
use crate::rings::{BigModulus, BigZn};
use crate::series::{
    quotient::quotient,
    terms::{head, reversed_top},
};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_traits::{Float, Zero};

/// Returns the factors of an `f` with `f(0) ≠ 0`, or of a linear one.
pub(super) fn factors(f: Poly<BigInt>) -> Result<Vec<Poly<BigInt>>> {
    /// Up to this many local factors, every subset is tried.
    const FEW: usize = 6;
    let f = match short::factors(f) {
        Ok(factors) => return Ok(factors),
        Err(f) => f,
    };
    let Some(local) = fewest_factors(&f)? else { return Ok(vec![f]) };
    if local.len() <= FEW && degree(&f) as u64 <= 128 + most_bits(f.coeffs()) / 4 {
        // Mignotte's bound, on a factor of at most half the degree with the leading term of `f`.
        let bits = norm_bits(f.coeffs()) + (degree(&f) / 2) as f64 + 1.0;
        return Ok(Level::new(&f, &[], &mut Tree::new(local)?, bits)?.by_subsets());
    }
    let sizes: Vec<f64> = f.coeffs().iter().map(log2).collect();
    let least = term_bound(&sizes, 0).min(term_bound(&sizes, degree(&f) - 1));
    let mut bits =
        (least + 2.0 * local.len() as f64 + 48.0).max(most_bits(f.coeffs()) as f64 / 2.0);
    let (mut lattice, mut tree) = (Lattice::new(local.len()), Tree::new(local)?);
    loop {
        if let Some(factors) = Level::new(&f, &sizes, &mut tree, bits)?.search(&mut lattice)? {
            return Ok(factors);
        }
        // Twice the first precision is mostly just short of what the factors' terms take.
        let likely = most_bits(f.coeffs()) as f64 + 16.0;
        bits = if (bits * 1.2..bits * 2.4).contains(&likely) { likely } else { 2.0 * bits };
    }
}

/// Returns the logarithm of a bound on the term `j` of `f·g′/g`, given those of the terms of `f`.
///
/// It is the sum over the roots `z` of `g` of `Σ f[i]·z^(i−j−1)`, over all `i > j` or, negated, over
/// the others. The first bounds it inside any circle, and the second outside.
fn term_bound(sizes: &[f64], j: usize) -> f64 {
    let sides = |radius: f64| {
        let term = |i: usize| sizes[i] + (i as f64 - j as f64 - 1.0) * radius;
        [j + 1..sizes.len(), 0..j + 1].map(|side| side.map(term).fold(f64::MIN, f64::max))
    };
    let reach = sizes.iter().fold(1.0, |reach, size| size.max(reach));
    let (mut low, mut high) = (-reach, reach);
    while (high - low) * sizes.len() as f64 > 0.25 {
        let (middle, [inside, outside]) = ((low + high) / 2.0, sides((low + high) / 2.0));
        (low, high) = if inside < outside { (middle, high) } else { (low, middle) };
    }
    let [inside, outside] = sides(low);
    inside.max(outside) + 2.0 * Float::log2(sizes.len() as f64)
}

/// The search at one precision.
struct Level<'a> {
    f: &'a Poly<BigInt>,
    sizes: &'a [f64],
    local: Vec<Poly<BigZn>>,
    ring: BigModulus,
    modulus: BigInt,
}

impl<'a> Level<'a> {
    fn new(f: &'a Poly<BigInt>, sizes: &'a [f64], tree: &mut Tree, bits: f64) -> Result<Self> {
        let ring = tree.lift(f, bits)?;
        let local = tree.factors().iter().map(|g| reduced(g, &ring)).collect();
        Ok(Self { f, sizes, local, modulus: ring.value().clone().into(), ring })
    }

    /// Zassenhaus's method. The smallest subsets come first, so each factor is irreducible.
    fn by_subsets(&self) -> Vec<Poly<BigInt>> {
        let (mut rest, mut factors, mut used) = (self.f.clone(), Vec::new(), 0);
        let mut subsets = Vec::from_iter(1u32..(1 << self.local.len()) - 1);
        subsets.sort_unstable_by_key(|subset| subset.count_ones());
        for subset in subsets {
            let group = (0..self.local.len()).filter(|i| subset >> i & 1 == 1);
            if subset & used == 0
                && 2 * group.clone().map(|i| degree(&self.local[i])).sum::<usize>() <= degree(&rest)
                && let Some(factor) = self.divide_out(&mut rest, group)
            {
                factors.push(factor);
                used |= subset;
            }
        }
        factors.push(rest);
        factors
    }

    /// Removes the product of a group from `rest` and returns it, if it is a true factor.
    fn divide_out(
        &self,
        rest: &mut Poly<BigInt>,
        group: impl Iterator<Item = usize> + Clone,
    ) -> Option<Poly<BigInt>> {
        let lead = &rest[degree(rest)];
        let term = |c: &BigZn| least_residue(c.value() * lead, &self.modulus);
        let constant: BigZn = group.clone().map(|i| &self.local[i][0]).product();
        checked_quotient(lead * &rest[0], &term(&constant))?;
        let product: Poly<BigZn> = group.map(|i| &self.local[i]).product();
        let (_, factor) = split_content(product.coeffs().iter().map(term).collect());
        *rest = Poly::new(exact_quotient(rest.coeffs(), &factor)?);
        Some(Poly::new(factor))
    }

    /// Returns the factors, or `None` if it takes more precision.
    fn search(&self, lattice: &mut Lattice) -> Result<Option<Vec<Poly<BigInt>>>> {
        let (n, bits) = (degree(self.f), log2(&self.modulus));
        let mut tried = lattice.groups();
        if let Some(factors) = tried.as_ref().and_then(|groups| self.assemble(groups)) {
            return Ok(Some(factors));
        }
        // Mignotte's bound, on a factor with the leading term of `f`.
        let can_assemble = bits > norm_bits(self.f.coeffs()) + n as f64 + 2.0;
        let (mut done, mut has_helped) = (0, true);
        while 2 * done < n && (has_helped || can_assemble || tried.is_none()) {
            let depth = (2 * done).max(4).min(n.div_ceil(2));
            // The terms at both ends are the shortest, and need only the ends of the factors.
            let places = (done..depth)
                .flat_map(|i| [i, n - 1 - i])
                .map(|j| (j, bits - term_bound(self.sizes, j)));
            let mut places: Vec<(usize, f64)> =
                places.filter(|&(_, room)| room > lattice.least_digits() as f64).collect();
            if places.is_empty() {
                break;
            }
            places.sort_by(|a, b| b.1.total_cmp(&a.1));
            let ends = self.ends(depth)?;
            has_helped = false;
            for (j, room) in places {
                let term = |[low, high]: &[Vec<BigZn>; 2]| {
                    if j < depth { low[j].value() } else { high[n - 1 - j].value() }
                };
                let fraction =
                    |ends| ((term(ends) << room as usize) / &self.modulus).into_parts().1;
                let column: Vec<BigUint> = ends.iter().map(fraction).collect();
                let mut place = room as u64;
                while lattice.feed(&column, &mut place, room as u64)? {
                    let groups = lattice.groups();
                    if let Some(groups) = groups.as_ref().filter(|_| groups != tried)
                        && let Some(factors) = self.assemble(groups)
                    {
                        return Ok(Some(factors));
                    }
                    (has_helped, tried) = (has_helped || groups != tried, groups);
                }
            }
            done = depth;
        }
        Ok(None)
    }

    /// Returns the lowest and, from the top, the highest `depth` terms of each `f·g′/g`.
    fn ends(&self, depth: usize) -> Result<Vec<[Vec<BigZn>; 2]>> {
        let f = reduced(self.f, &self.ring);
        let sides = |terms: &[BigZn]| {
            [head(terms, depth).to_vec(), reversed_top(terms, depth.min(terms.len()))]
        };
        let f = sides(f.coeffs());
        let ends = |g: &Poly<BigZn>| {
            let mut slope = g.derivative().into_coeffs();
            slope.resize(degree(g), BigZn::zero());
            let (slope, g) = (sides(&slope), sides(g.coeffs()));
            let end = |i: usize| quotient(&window(&f[i], &slope[i], 0..depth), &g[i], depth);
            Ok([end(0)?, end(1)?])
        };
        self.local.iter().map(ends).collect()
    }

    /// Returns the product of each group, if all are factors. Each true factor is a union of
    /// groups, so they are then irreducible.
    fn assemble(&self, groups: &[Vec<usize>]) -> Option<Vec<Poly<BigInt>>> {
        let mut groups: Vec<&Vec<usize>> = groups.iter().collect();
        groups.sort_by_key(|group| group.iter().map(|&i| degree(&self.local[i])).sum::<usize>());
        let (mut rest, mut factors) = (self.f.clone(), Vec::new());
        for group in &groups[..groups.len() - 1] {
            factors.push(self.divide_out(&mut rest, group.iter().copied())?);
        }
        factors.push(rest);
        Some(factors)
    }
}
