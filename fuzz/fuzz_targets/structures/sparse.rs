//! Sparse polynomials, against maps from exponents to coefficients.

use crate::{Draw, Rng, integer, vector};
use arbitrary::Arbitrary;
use cyclotome::*;
use num_bigint::BigInt;
use rand::RngExt;
use std::collections::BTreeMap;

type Terms<R> = BTreeMap<Vec<u64>, R>;

/// The most pairs of terms in a product that is checked in full.
const PAIRS: usize = 4000;

/// Where the monomials lie.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Shape {
    /// Far apart, for the merge and the hash table. Keys may take several words.
    Scattered,
    /// In a small box, for the array and Kronecker's substitution.
    Box,
    /// Within a total degree, for evaluation and interpolation on a simplex.
    Simplex,
    /// Few and low, for powers and substitution.
    Short,
}

impl Shape {
    fn draw<R: Ring>(self, rng: &mut Rng, sizes: [usize; 4], coeff: Draw<R>) -> Operands<R> {
        let [a, b, width, height] = sizes;
        let (variables, degree, lens) = match self {
            Self::Scattered => (1 + width % 12, (2 << (height % 61)) - 1, [a / 2, b / 2]),
            Self::Box => {
                (1 + width % 3, 1 + height / [1, 8, 32][width % 3], [a, b].map(|n| n * n / 64))
            }
            Self::Simplex => {
                (3 + width % 3, 1 + height % [24, 14, 10][width % 3], [12 * a, 12 * b])
            }
            Self::Short => (1 + width % 4, 1 + height % 4, [a % 8, b % 5]),
        };
        let mut term = || {
            let mut cuts = vector(rng, variables, &|rng| rng.random_range(0..=degree as u64));
            if matches!(self, Self::Simplex) {
                cuts.sort_unstable();
                (1..variables).rev().for_each(|k| cuts[k] -= cuts[k - 1]);
            }
            (cuts, coeff(rng))
        };
        let terms = lens.map(|len| (0..len).map(|_| term()).filter(|t| !t.1.is_zero()).collect());
        Operands { names: (0..variables).map(|k| format!("x{k}")).collect(), terms }
    }
}

struct Operands<R> {
    names: Vec<String>,
    terms: [Terms<R>; 2],
}

fn add_term<R: Ring>(terms: &mut Terms<R>, exponents: Vec<u64>, c: R) {
    let sum = terms.remove(&exponents).into_iter().fold(c, |a, b| a + b);
    if !sum.is_zero() {
        terms.insert(exponents, sum);
    }
}

fn monomial_product(i: &[u64], j: &[u64]) -> Vec<u64> {
    i.iter().zip(j).map(|(i, j)| i + j).collect()
}

fn textbook_product<R: Ring>(a: &Terms<R>, b: &Terms<R>) -> Terms<R> {
    let mut product = Terms::new();
    for ((i, x), (j, y)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
        add_term(&mut product, monomial_product(i, j), x.clone() * y.clone());
    }
    product
}

fn value<R: Ring>(terms: &Terms<R>, point: &[R]) -> R {
    let term = |(exponents, c): (&Vec<u64>, &R)| {
        point.iter().zip(exponents).fold(c.clone(), |c, (x, &e)| c * x.power(e))
    };
    terms.iter().map(term).fold(R::zero(), |a, b| a + b)
}

impl<R: Ring> Operands<R> {
    fn polys(&self) -> [SparsePoly<R>; 2] {
        self.terms.clone().map(|terms| SparsePoly::from_terms(&self.names, terms).unwrap())
    }

    /// Returns the terms, which must descend and not be zero.
    fn read(&self, f: &SparsePoly<R>) -> Terms<R> {
        let exponents = |m: Monomial| Vec::from_iter(self.names.iter().map(|x| m.exponent(x)));
        let terms = Vec::from_iter(f.terms().map(|(m, c)| (exponents(m), c.clone())));
        assert!(terms.is_sorted_by(|a, b| a.0 > b.0) && terms.iter().all(|t| !t.1.is_zero()));
        terms.into_iter().collect()
    }

    /// A long product is checked by some of its coefficients, and by its value at a point.
    fn product(&self, rng: &mut Rng, coordinate: Draw<R>) -> SparsePoly<R> {
        let ([f, g], [a, b]) = (self.polys(), &self.terms);
        let product = f.checked_mul(&g).unwrap();
        let found = self.read(&product);
        if a.len() * b.len() <= PAIRS {
            assert_eq!(found, textbook_product(a, b));
            return product;
        }
        let point = vector(rng, self.names.len(), coordinate);
        assert_eq!(value(&found, &point), value(a, &point) * value(b, &point));
        for _ in 0..4 {
            let [i, j] = [a, b].map(|f| f.keys().nth(rng.random_range(0..f.len())).unwrap());
            let monomial = monomial_product(i, j);
            let share = |(i, x): (&Vec<u64>, &R)| {
                let rest = monomial.iter().zip(i).map(|(m, &i)| m.checked_sub(i));
                Some(x.clone() * b.get(&rest.collect::<Option<Vec<_>>>()?)?.clone())
            };
            let expected = a.iter().filter_map(share).reduce(|a, b| a + b);
            assert_eq!(found.get(&monomial), expected.filter(|c| !c.is_zero()).as_ref());
        }
        product
    }

    /// Checks and returns a power of the second operand, and the first with the second for `x0`.
    fn power_and_image(&self, exponent: u64) -> [SparsePoly<R>; 2] {
        let ([f, g], [a, b]) = (self.polys(), &self.terms);
        let raised = |start, n| (0..n).fold(start, |power, _| textbook_product(&power, b));
        let power = g.pow(exponent).unwrap();
        assert_eq!(self.read(&power), raised(b.clone(), exponent - 1));
        let mut expected = Terms::new();
        for (exponents, c) in a {
            let rest = Terms::from([([&[0], &exponents[1..]].concat(), c.clone())]);
            raised(rest, exponents[0]).into_iter().for_each(|(m, c)| add_term(&mut expected, m, c));
        }
        let image = f.substitute(&[("x0", g)]).unwrap();
        assert_eq!(self.read(&image), expected);
        [power, image]
    }
}

pub fn modular(rng: &mut Rng, shape: Shape, sizes: [usize; 4], coeff: Draw<DynZn>) {
    let operands = shape.draw(rng, sizes, coeff);
    let [f, g] = operands.polys();
    if f.is_empty() || g.is_empty() {
        return;
    }
    let product = operands.product(rng, coeff);
    let is_unit = |c: &DynZn| c.try_invert().is_some();
    if is_unit(&g.coeffs()[0]) {
        assert_eq!(product.div_exact(&g), Ok(f));
        // A constant remainder is refused. Beside zero divisors, that may take long to tell.
        if g.len() > 1 && g.coeffs().iter().all(is_unit) {
            assert!((product + DynZn::one()).div_exact(&g).is_err());
        }
    } else if let Shape::Short = shape
        && let Ok(quotient) = product.div_exact(&g)
    {
        assert_eq!(quotient * g, product);
    }
    if let Shape::Short = shape {
        operands.power_and_image(rng.random_range(1..12));
    }
}

/// Over `i64` each result is that over `BigInt`, or an error if that does not fit.
pub fn integers(rng: &mut Rng, shape: Shape, sizes: [usize; 4], bits: usize) {
    let operands = shape.draw(rng, sizes, &|rng| integer(rng, bits));
    let product = operands.product(rng, &|rng| BigInt::from(if rng.random() { 1 } else { -1 }));
    let [f, g] = operands.polys();
    if !g.is_empty() {
        assert_eq!(product.div_exact(&g).as_ref(), Ok(&f));
        assert!(g.len() == 1 || (&product + 1).div_exact(&g).is_err());
    }
    let narrow = |f: &SparsePoly<BigInt>| {
        let fits = f.coeffs().iter().all(|c| i64::try_from(c).is_ok());
        fits.then(|| f.map_coeffs(|c| i64::try_from(c).unwrap()))
    };
    let exponent = rng.random_range(1..12);
    let short = matches!(shape, Shape::Short).then(|| operands.power_and_image(exponent));
    let (Some(f), Some(g)) = (narrow(&f), narrow(&g)) else { return };
    assert_eq!(f.checked_mul(&g).ok(), narrow(&product));
    if let Some(product) = narrow(&product).filter(|_| !g.is_empty()) {
        assert_eq!(product.div_exact(&g).as_ref(), Ok(&f));
    }
    if let Some([power, image]) = short {
        assert_eq!(g.pow(exponent).ok(), narrow(&power));
        assert_eq!(f.substitute(&[("x0", g)]).ok(), narrow(&image));
    }
}
