//! The choice of a method for a short complex transform.

use super::dense;
use super::interleaved::{Interleaved, Part};
use crate::algebra::Natural;
use crate::fft::{Lanes, in_one_step, in_two_steps};
use crate::kernels::entered::Entered;
use crate::kernels::isa::{Floats, Portable, Short, level, short};
use crate::num::word::prime_factors;
use alloc::boxed::Box;
use core::marker::PhantomData;
use num_complex::Complex;

/// No longer transform has a method here.
pub(crate) const LONGEST_FIXED: usize = 107;

/// Tells whether a length that is not written out is best taken as a product with its matrix.
fn is_dense<T>(len: usize) -> bool {
    let (largest, is_single) =
        (prime_factors(len as u64).pop().unwrap_or(1) as usize, size_of::<T>() == 4);
    match largest {
        ..=7 => (if is_single { 9 } else { 10 }..35).contains(&len),
        11 | 13 => len < if is_single { 55 } else { 44 },
        _ => len < 76 || len / largest <= 2 && (is_single || len < 90),
    }
}

/// Takes the powers of a root, and returns its transform if a method here is the best.
pub(super) fn transform<T: Part>(powers: &[Complex<T>]) -> Option<Box<Natural<Complex<T>>>>
where
    Portable: Floats<T>,
    Short: Floats<T>,
{
    let (half, len) = (&Complex::from((T::one() + T::one()).recip()), powers.len());
    macro_rules! in_two_steps {
        ($lanes:ident; $($a:literal * $b:literal),*) => {$(
            if const { Interleaved::<Short, T>::WIDTH <= if $a < $b { $a } else { $b } } && len == $a * $b {
                return Some(Box::new(in_two_steps::<_, _, $a, $b>($lanes, powers, half)));
            }
        )*};
    }
    if let Some(isa) = short(level()).filter(|_| len > 7) {
        let lanes = Entered::<_>(Interleaved(isa, PhantomData));
        in_two_steps!(lanes; 4 * 2, 2 * 5, 4 * 3, 4 * 4, 6 * 3, 4 * 5, 4 * 6, 9 * 3, 4 * 7, 6 * 5);
        in_two_steps!(lanes; 4 * 8, 4 * 9, 8 * 5, 8 * 6, 6 * 9, 8 * 7, 8 * 8, 8 * 9);
        if is_dense::<T>(len) {
            return Some(dense::transform(isa, powers));
        }
    }
    macro_rules! in_one_step {
        ($($size:literal)*) => {
            match len {
                $($size => Some(Box::new(in_one_step::<_, _, $size>(Interleaved(Portable, PhantomData), powers, half))),)*
                _ => None,
            }
        };
    }
    in_one_step!(2 3 4 5 6 7 8 9)
}
