//! What the rows on single elements need to know of a ring: its units by their definition, and how
//! its text is read.

use common::precise::Precise;
use common::rings::{Own, Watched};
use cyclotome::{
    BigFp, BigZn, Complex, DynFp, DynZn, F998244353, Poly, Result, Ring, Series, Zero,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use std::fmt::Display;

pub trait Units: Ring {
    fn is_unit(&self) -> bool;

    fn is_nilpotent(&self) -> bool {
        self.is_zero()
    }
}

/// Returns the inverse of a unit, which a product confirms, and zero for any other element.
pub fn inverse<R: Units>(x: &R) -> R {
    if !x.is_unit() {
        return R::zero();
    }
    let inverse = x.try_invert().expect("a unit has an inverse");
    assert!(!R::EXACT || (inverse.clone() * x.clone()).is_one());
    inverse
}

macro_rules! fields {
    ($($type:ty),*) => {$(
        impl Units for $type {
            fn is_unit(&self) -> bool {
                !self.is_zero()
            }
        }
    )*};
}

fields!(F998244353, ark_bn254::Fr, DynFp, BigFp, BigRational, Precise, f64, Complex<f64>);
#[cfg(feature = "binary")]
fields!(cyclotome::Binary16);
#[cfg(feature = "extensions")]
fields!(cyclotome::BabyBear4, cyclotome::Galois<DynFp>, cyclotome::Galois<BigRational>);

macro_rules! residues {
    ($($type:ty: |$x:ident| $value:expr, $modulus:expr;)*) => {$(
        impl Units for $type {
            fn is_unit(&self) -> bool {
                let $x = self;
                BigInt::from($value).gcd(&$modulus.into()).is_one()
            }

            fn is_nilpotent(&self) -> bool {
                self.power(1 << 10).is_zero()
            }
        }
    )*};
}

residues! {
    DynZn: |x| x.value(), x.modulus().map_or(0, |modulus| modulus.value());
    BigZn: |x| x.value(), x.modulus().map(|modulus| modulus.value().clone()).unwrap_or_default();
    Own<1001, false>: |x| x.0, 1001;
}

impl Units for i64 {
    fn is_unit(&self) -> bool {
        self.unsigned_abs() == 1
    }
}

impl Units for BigInt {
    fn is_unit(&self) -> bool {
        self.abs().is_one()
    }
}

impl Units for Watched {
    fn is_unit(&self) -> bool {
        self.0.is_unit()
    }
}

impl<R: Units> Units for Poly<R> {
    fn is_unit(&self) -> bool {
        self.coeff(0).is_unit() && self.coeffs().iter().skip(1).all(R::is_nilpotent)
    }
}

/// The table's quotient rings have the degree 2. A unit's norm is a unit.
#[cfg(feature = "extensions")]
impl<R: Units> Units for cyclotome::Quotient<R> {
    fn is_unit(&self) -> bool {
        let Some(ring) = self.modulus() else { return self.value().coeff(0).is_unit() };
        let [[a, b], [c, d]] =
            [self, &(self * ring.x())].map(|column| [0, 1].map(|k| column.value().coeff(k)));
        (a * d - b * c).is_unit()
    }
}

/// A ring whose polynomials read back from their text, in the ring that `like` lies in.
pub trait Readable: Ring + Display {
    fn read_poly(text: &str, like: &Self) -> Result<Poly<Self>>;

    fn read_series(text: &str, like: &Self) -> Result<Series<Self>>;
}

macro_rules! readable {
    (by type: $($type:ty),*) => {$(
        readable!($type, |text, _| text.parse(), text.parse());
    )*};
    (by modulus: $($type:ty),*) => {$(
        readable!(
            $type,
            |text, like| like.modulus().unwrap().parse_poly(text),
            like.modulus().unwrap().parse_series(text)
        );
    )*};
    ($type:ty, |$text:ident, $like:pat_param| $poly:expr, $series:expr) => {
        impl Readable for $type {
            fn read_poly($text: &str, $like: &Self) -> Result<Poly<Self>> {
                $poly
            }

            fn read_series($text: &str, $like: &Self) -> Result<Series<Self>> {
                $series
            }
        }
    };
}

readable!(by type: F998244353, ark_bn254::Fr, i64, BigInt, BigRational, f64, Complex<f64>);
readable!(by type: Poly<i64>, Poly<BigInt>, Poly<f64>);
readable!(by modulus: DynFp, DynZn, BigFp, BigZn);
#[cfg(feature = "binary")]
readable!(by type: cyclotome::Binary16);

#[cfg(feature = "extensions")]
mod quotients {
    use super::*;
    use cyclotome::{BabyBear4, Galois, Quotient};

    readable!(by type: BabyBear4);
    readable!(by modulus: Galois<DynFp>, Galois<BigRational>, Quotient<DynFp>, Quotient<DynZn>);
    readable!(by modulus: Quotient<i64>, Quotient<BigInt>, Quotient<f64>);
}
