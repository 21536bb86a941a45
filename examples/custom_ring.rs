//! A ring of your own: the dual numbers `a + b·ε` with `ε² = 0`, which carry a derivative along.
//!
//! The operators, `Zero`, `One` and `try_invert` are all that the crate asks for.

use cyclotome::{F998244353 as F, One, Poly, Result, Ring, Zero};
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Dual(F, F);

impl Add for Dual {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Dual {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul for Dual {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0, self.0 * other.1 + self.1 * other.0)
    }
}

impl Neg for Dual {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Zero for Dual {
    fn zero() -> Self {
        Self(F::zero(), F::zero())
    }
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Dual {
    fn one() -> Self {
        Self(F::one(), F::zero())
    }
}

impl Ring for Dual {
    fn try_invert(&self) -> Option<Self> {
        self.0.try_invert().map(|inverse| Self(inverse, -self.1 * inverse * inverse))
    }
}

fn main() -> Result<()> {
    // f(x + ε) = f(x) + f′(x)·ε, so one evaluation gives the values and the slopes.
    let f = Poly::<Dual>::from_ints([1, 1]).pow(2000)?;
    let points: Vec<Dual> = (0..2001).map(|x| Dual(F::new(x), F::one())).collect();
    let values = f.evaluate_many(&points);
    for (Dual(x, _), &Dual(value, slope)) in points.iter().zip(&values).take(3) {
        println!("at x = {x}, (1 + x)^2000 is {value} and its slope is {slope}");
        assert_eq!(slope, F::new(2000) * (F::one() + *x).power(1999));
    }

    assert_eq!(Poly::interpolate(&points, &values)?, f);
    println!("interpolation at {} dual points gives the polynomial back", points.len());

    // The ring is not a field, and an operation that would divide by ε says so.
    let too_close = [Dual::zero(), Dual(F::zero(), F::one())];
    if let Err(error) = Poly::interpolate(&too_close, &values[..2]) {
        println!("interpolation at 0 and ε fails: {error}");
    }
    Ok(())
}
