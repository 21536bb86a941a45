//! The few primitives that each instruction set must supply, and the choice between the sets.

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[macro_use]
pub(super) mod x86;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod avx2;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod avx512;
mod level;
mod portable;

pub(crate) use level::Level;
pub(super) use level::on_level;
pub use level::{InstructionSet, instruction_set};
pub(super) use portable::Portable;

use bytemuck::Pod;
use num_complex::Complex;

/// An instruction set. Holding a value proves that the CPU has it.
pub(super) trait Isa: Copy + Send + Sync + 'static {
    /// Runs `work`, which must be inlined, with these instructions enabled.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;
}

/// A register of `T`s.
pub(super) type Register<I, T> = <I as Moves<T>>::Register;

/// Moving `T`s in and out of registers, and between lanes.
pub(super) trait Moves<T: Pod>: Isa {
    type Register: Pod + Send + Sync;

    const LANES: usize = size_of::<Self::Register>() / size_of::<T>();

    /// Fills a register with copies of `values`, whose number divides `LANES`.
    fn cycle(self, values: &[T]) -> Self::Register;

    /// Returns `a[0], b[0], a[1], b[1], …`.
    fn zip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register);

    /// Undoes `zip`.
    fn unzip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register);

    #[inline(always)]
    fn splat(self, value: T) -> Self::Register {
        self.cycle(&[value])
    }

    #[inline(always)]
    fn load(self, values: &[T]) -> Self::Register {
        bytemuck::pod_read_unaligned(bytemuck::must_cast_slice(&values[..Self::LANES]))
    }

    #[inline(always)]
    fn store(self, register: Self::Register, values: &mut [T]) {
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(&mut values[..Self::LANES]);
        bytes.copy_from_slice(bytemuck::bytes_of(&register));
    }
}

/// Wrapping arithmetic on unsigned words.
pub(super) trait Integers<T: Pod>: Moves<T> {
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn sub(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn mul_low(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Returns the high and the low word of the product.
    fn mul_wide(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register);

    /// Returns `x + y` where `a < b`, and `x` elsewhere.
    fn add_if_less(
        self,
        x: Self::Register,
        y: Self::Register,
        a: Self::Register,
        b: Self::Register,
    ) -> Self::Register;

    /// a in [0, 2m) -> a mod m. Needs 2m to fit the word.
    fn reduce_once(self, a: Self::Register, m: Self::Register) -> Self::Register;

    fn shift_left(self, a: Self::Register, bits: u32) -> Self::Register;

    fn shift_right(self, a: Self::Register, bits: u32) -> Self::Register;
}

/// Arithmetic on the real and imaginary parts of complex numbers, each part by itself.
pub(super) trait Floats<T: Pod>: Moves<Complex<T>> {
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn sub(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn mul(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Returns `a·b + c`, fused where the instruction set can.
    fn mul_add(self, a: Self::Register, b: Self::Register, c: Self::Register) -> Self::Register;

    /// Returns `(im, re)`.
    fn swap_parts(self, a: Self::Register) -> Self::Register;

    /// Returns `(re, re)` and `(im, im)`.
    fn spread_parts(self, a: Self::Register) -> (Self::Register, Self::Register);
}
