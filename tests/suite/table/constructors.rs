//! The kinds of ring that are built on another: its polynomials, and their residues.
//!
//! Each keeps the promises of its base, so the base's judge sees the coordinates.

use super::cases::{Answer, Row};
use super::kinds::{Flavour, Kind};
use super::textbook::part;
use super::verdicts::Case;
use common::Rng;
use cyclotome::{Poly, Ring};
use rand::RngExt;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// How a ring `B` is built on `R`, and its oracle's ring `V` on `W`.
struct Construction<R, W, B, V> {
    /// The numbers of coordinates that are drawn.
    lens: RangeInclusive<usize>,
    element: Rc<dyn Fn(Poly<R>) -> B>,
    wide_element: Box<dyn Fn(Poly<W>) -> V>,
    value: fn(&B) -> Poly<R>,
    wide_value: fn(&V) -> &Poly<W>,
}

impl<R: Ring, W: Ring, B: Ring, V: Ring> Construction<R, W, B, V> {
    fn on(self, base: Kind<R, W>) -> Kind<B, V> {
        let Self { lens, element, wide_element, value, wide_value } = self;
        let Kind { flavours, one, widen, judge, .. } = base;
        let flavours = flavours.into_iter().map(|term| -> Flavour<B> {
            let (element, lens) = (element.clone(), lens.clone());
            Box::new(move |rng: &mut Rng, i| {
                element((0..rng.random_range(lens.clone())).map(|_| term(rng, i)).collect())
            })
        });
        let wide_one = widen(&one);
        let widen = move |x: &B| wide_element(value(x).map_coeffs(&*widen) * &wide_one);
        let judge = move |row: &Row, case| judge(row, coordinates(case, wide_value));
        Kind { one: element(Poly::constant(one)), ..Kind::new(flavours.collect(), widen, judge) }
    }
}

/// Replaces each element by its coordinates, as many for each.
fn coordinates<V, W: Ring>(case: Case<V>, value: fn(&V) -> &Poly<W>) -> Case<W> {
    let Case { answer, truth, textbook, peaks } = case;
    let elements = [&answer, &truth].into_iter().chain(&textbook).flatten().flatten().flatten();
    let width = elements.map(|x| value(x).coeffs().len()).max().unwrap_or(0).max(1);
    let spread =
        |list: &Vec<V>| list.iter().flat_map(|x| part(value(x).coeffs(), 0..width)).collect();
    let flat = |answer: Answer<V>| answer.map(|lists| lists.iter().map(spread).collect());
    Case { answer: flat(answer), truth: flat(truth), textbook: textbook.map(flat), peaks }
}

pub fn polynomials<R: Ring, W: Ring>(base: Kind<R, W>) -> Kind<Poly<R>, Poly<W>> {
    let (stranger, is_bare) = (base.stranger.clone().map(Poly::constant), base.is_bare.clone());
    let construction = Construction {
        lens: 1..=3,
        element: Rc::new(|f| f),
        wide_element: Box::new(|f| f),
        value: Poly::clone,
        wide_value: |f| f,
    };
    Kind { stranger, is_bare: Rc::new(move |f| is_bare(&f.coeff(0))), ..construction.on(base) }
}

/// Sparse polynomials in one variable, whose oracle has the dense ones.
#[cfg(feature = "sparse")]
pub fn symbols<R: Ring, W: Ring>(base: Kind<R, W>) -> Kind<cyclotome::SparsePoly<R>, Poly<W>> {
    use cyclotome::SparsePoly;
    let (stranger, is_bare) =
        (base.stranger.clone().map(SparsePoly::constant), base.is_bare.clone());
    let construction = Construction {
        lens: 1..=3,
        element: Rc::new(|f| SparsePoly::from_poly(&f, "a").unwrap()),
        wide_element: Box::new(|f| f),
        value: |f: &SparsePoly<R>| f.to_poly("a").unwrap(),
        wide_value: |f| f,
    };
    Kind { stranger, is_bare: Rc::new(move |f| is_bare(&f.coeff(&[]))), ..construction.on(base) }
}

/// Declares the kind of the residues modulo the polynomial with the given coefficients. The second
/// polynomial gives another ring.
#[cfg(feature = "extensions")]
macro_rules! residues {
    ($name:ident, $Element:ident, $Modulus:ident, $($Bound:tt)*) => {
        pub fn $name<R: $($Bound)*, W: $($Bound)*>(
            base: Kind<R, W>,
            [modulus, other]: [&[i64]; 2],
        ) -> Kind<cyclotome::$Element<R>, cyclotome::$Element<W>> {
            use cyclotome::{$Element, $Modulus};
            let [poly, other] = [modulus, other].map(|f| Poly::from_ints(f.to_vec()) * &base.one);
            let wide_ring = $Modulus::new(poly.map_coeffs(&*base.widen)).unwrap();
            let (ring, stranger) = ($Modulus::new(poly).unwrap(), $Modulus::new(other).unwrap().x());
            let construction = Construction {
                lens: 1..=modulus.len() - 1,
                element: Rc::new(move |f| ring.element(f)),
                wide_element: Box::new(move |f| wide_ring.element(f)),
                value: |x: &$Element<R>| x.value().clone(),
                wide_value: $Element::value,
            };
            Kind {
                stranger: Some(stranger),
                is_bare: Rc::new(|x| x.modulus().is_none()),
                exponents: base.exponents,
                ..construction.on(base)
            }
        }
    };
}

#[cfg(feature = "extensions")]
residues!(quotient, Quotient, PolyModulus, Ring);
#[cfg(feature = "extensions")]
residues!(galois, Galois, IrreducibleModulus, cyclotome::Field + cyclotome::Factorable);
