//! What an instruction set supplies to the binary fields.

use bytemuck::Pod;

/// Holding one proves that the CPU has its instructions.
pub(in crate::kernels) trait Registers: Copy + Send + Sync + 'static {
    /// A whole number of lanes of 128 bits.
    type Register: Pod;

    /// Runs `work`, which must be inlined, with these instructions.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
}

/// Each lane has a low and a high word of 64 bits.
pub(in crate::kernels) trait Carryless: Registers {
    fn low_product(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn high_product(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Puts the low word of `b` above that of `a`.
    fn lows(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Puts the high word of `b` above that of `a`.
    fn highs(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Shifts each run of `width` bits, which is 32 or 64: up by a positive count, and otherwise down.
    fn shift(self, a: Self::Register, width: u32, count: i32) -> Self::Register;
}

#[allow(dead_code, reason = "some platforms have no such instructions")]
pub(in crate::kernels) trait Bytes: Registers {
    /// Returns `table[index]` for each byte, which is below 16.
    fn look_up(self, table: [u8; 16], indices: Self::Register) -> Self::Register;

    /// Moves each byte's high nibble down, and leaves any bits above it.
    fn down(self, a: Self::Register) -> Self::Register;

    /// Returns the even bytes and the odd bytes, in an order that `join` undoes.
    fn split(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];

    fn join(self, even: Self::Register, odd: Self::Register) -> [Self::Register; 2];
}

/// Work that is generic over the instructions.
pub(in crate::kernels) trait WithCarryless {
    type Output;

    fn run<I: Carryless>(self, isa: I) -> Self::Output;
}

#[allow(dead_code, reason = "some platforms have no such instructions")]
pub(in crate::kernels) trait WithBytes {
    type Output;

    fn run<I: Bytes>(self, isa: I) -> Self::Output;
}

/// Implements methods whose bodies need the instructions of `$token`.
#[allow(unused_macros, reason = "some platforms have no such instructions")]
macro_rules! methods {
    ($token:ident; $(fn $name:ident$(<$generic:ident>)?($($arg:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name$(<$generic>)?(self, $($arg: $type),*) -> $result {
            #[archmage::arcane]
            fn method$(<$generic>)?(_token: $token, $($arg: $type),*) -> $result { $body }
            method(self, $($arg),*)
        }
    )*};
}

#[allow(unused_imports, reason = "some platforms have no such instructions")]
pub(super) use methods;
