//! Isolation of the positive roots, by Descartes' rule of signs and continued fractions.
//!
//! This is the method of Vincent, Akritas and Strzeboński. A polynomial `g` stands for the roots of `f`
//! in the image of `(0, ∞)` under a Möbius map. It has no such root if its terms have no change of sign,
//! and one if they have one. Otherwise it is shifted to a lower bound on its roots, and split at 1.

use super::dyadic::scaled;
use crate::error::Result;
use crate::num::limbs::log2;
use crate::poly::Poly;
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{Float, One, Signed, Zero};

/// A numerator and a denominator, neither negative.
pub(super) type Fraction = [BigInt; 2];

pub(super) enum Isolated {
    Exact(Fraction),
    /// An open interval with one root, from its lower end.
    Between([Fraction; 2]),
}

struct Node {
    /// Its constant term is not zero.
    g: Vec<BigInt>,
    /// The images of 0 and of infinity. That of `x` is their mediant with the weights 1 and `x`.
    ends: [Fraction; 2],
}

fn sign_changes(g: &[BigInt]) -> usize {
    let signs = || g.iter().filter(|c| !c.is_zero()).map(BigInt::is_negative);
    signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count()
}

/// Returns a `k` with every positive root below `2^k`, by Hong's bound. The terms come from the top
/// down, and have a change of sign.
fn bound<'a>(terms: impl Iterator<Item = &'a BigInt>) -> i64 {
    // The upper hull of the terms with the sign of the first, as places and logarithms.
    let (mut hull, mut most, mut sign) = (Vec::<(f64, f64)>::new(), f64::MIN, None);
    for (place, term) in terms.enumerate().filter(|(_, term)| !term.is_zero()) {
        let point = (place as f64, log2(term));
        let slope = |from: &(f64, f64)| (point.1 - from.1) / (point.0 - from.0);
        if *sign.get_or_insert(term.sign()) != term.sign() {
            // The least slope to a point outside the hull is at a tangent, where the slopes turn.
            let (mut low, mut high) = (0, hull.len() - 1);
            while low < high {
                let middle = low.midpoint(high);
                if slope(&hull[middle + 1]) < slope(&hull[middle]) {
                    low = middle + 1
                } else {
                    high = middle
                }
            }
            most = most.max(slope(&hull[low]));
            continue;
        }
        while let [.., a, b] = &hull[..]
            && slope(b) >= slope(a)
        {
            hull.pop();
        }
        hull.push(point);
    }
    Float::floor(most + 1e-6) as i64 + 2
}

impl Node {
    /// Returns the image of `2^k`.
    fn image(&self, k: i64) -> Fraction {
        let [zero, infinity] = &self.ends;
        [0, 1].map(|i| scaled(&zero[i], (-k).max(0)) + scaled(&infinity[i], k.max(0)))
    }

    /// Returns the node of the roots past `2^k`, for `k ≥ 0`, and tells whether that is a root.
    fn shifted(&self, k: i64) -> Result<(Self, bool)> {
        let mut g =
            Poly::new(self.g.clone()).checked_taylor_shift(&(BigInt::one() << k))?.into_coeffs();
        let is_root = g[0].is_zero();
        g.drain(..usize::from(is_root));
        Ok((Self { g, ends: [self.image(k), self.ends[1].clone()] }, is_root))
    }

    /// Replaces `x` by `2^k·x`.
    fn scale(&mut self, k: i64) {
        self.g.iter_mut().zip(0..).for_each(|(term, i)| *term <<= i * k);
        let twos = self.g.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        self.g.iter_mut().for_each(|term| *term >>= twos);
        self.ends[1].iter_mut().for_each(|part| *part <<= k);
    }

    /// Returns an interval for the only root, whose ends are bounds on it unless `end` is given.
    fn interval(&self, end: Option<i64>) -> Isolated {
        let high = end.unwrap_or_else(|| bound(self.g.iter().rev()));
        let [a, b] = [-bound(self.g.iter()), high].map(|k| self.image(k));
        Isolated::Between(if &a[0] * &b[1] < &b[0] * &a[1] { [a, b] } else { [b, a] })
    }
}

/// Returns the positive roots, in no order.
pub(super) fn positive_roots(f: Vec<BigInt>) -> Result<Vec<Isolated>> {
    /// From this lower bound on, as a power of two, the variable is scaled before it is shifted.
    const FAR: i64 = 4;
    let ends = [[0, 1], [1, 0]].map(|end| end.map(BigInt::from));
    let (mut roots, mut open) = (Vec::new(), vec![Node { g: f, ends }]);
    while let Some(mut node) = open.pop() {
        let changes = sign_changes(&node.g);
        if let [constant, lead] = &node.g[..]
            && changes == 1
        {
            let [zero, infinity] = &node.ends;
            roots.push(Isolated::Exact(
                [0, 1].map(|i| &zero[i] * lead.abs() + &infinity[i] * constant.abs()),
            ));
            continue;
        }
        if changes < 2 {
            roots.extend((changes == 1).then(|| node.interval(None)));
            continue;
        }
        let mut k = -bound(node.g.iter());
        if k >= FAR {
            node.scale(core::mem::take(&mut k));
        }
        let k = k.max(0);
        let (above, is_root) = node.shifted(k)?;
        roots.extend(is_root.then(|| Isolated::Exact(node.image(k))));
        // By Budan's theorem, the roots below are at most the changes that were lost, and as odd.
        let lost = changes - sign_changes(&above.g) - usize::from(is_root);
        open.push(above);
        if lost == 1 {
            roots.push(node.interval(Some(k)));
        } else if lost > 1 && -bound(node.g.iter()) < 0 {
            node.g.reverse();
            node.ends.reverse();
            open.push(node.shifted(0)?.0);
        }
    }
    Ok(roots)
}
