//! A 31-bit field of your own, with its operators and its binding.

use cyclotome::{Field, FieldBinding, Kernels, One, Ring, RootOfUnity, Zero};
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct F(u32);
const P: u32 = 2013265921;

impl Add for F { type Output = F; fn add(self, x: F) -> F { let sum = self.0 + x.0; F(sum.min(sum.wrapping_sub(P))) } }
impl Sub for F { type Output = F; fn sub(self, x: F) -> F { self + F(P - x.0) } }
impl Mul for F { type Output = F; fn mul(self, x: F) -> F { F((self.0 as u64 * x.0 as u64 % P as u64) as u32) } }
impl Neg for F { type Output = F; fn neg(self) -> F { F(0) - self } }
impl Zero for F { fn zero() -> F { F(0) } fn is_zero(&self) -> bool { self.0 == 0 } }
impl One for F { fn one() -> F { F(1) } }
impl Field for F {}

impl Ring for F {
    const KERNELS: Kernels<F> = Kernels::bound::<F>();
    fn try_invert(&self) -> Option<F> { (self.0 != 0).then(|| self.power(P as u64 - 2)) }
}

impl RootOfUnity for F {
    fn root_of_unity(n: usize) -> Option<F> {
        (P as usize - 1).is_multiple_of(n).then(|| F(31).power((P as u64 - 1) / n as u64))
    }
}

impl FieldBinding for F {
    type Element = F;
    const BITS: u32 = 31;
    fn modulus_limbs() -> Vec<u64> { vec![P.into()] }
    fn write_limbs(&self, x: &F, limbs: &mut [u64]) { limbs[0] = x.0.into() }
    fn read_limbs(&self, limbs: &[u64]) -> F { F(limbs[0] as u32) }
}
