//! The few primitives that each instruction set must supply.

use bytemuck::Pod;
use core::fmt;
use num_complex::Complex;

/// The instructions that the vector kernels run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Plain Rust, which the compiler vectorises as well as it can.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 with IFMA, as on AMD since Zen 4 and on Intel's servers since Ice Lake.
    Avx512,
    /// NEON, which every 64-bit ARM has.
    Neon,
    /// WebAssembly's vectors, in a build with `-C target-feature=+simd128`.
    Simd128,
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512 with IFMA",
            Self::Neon => "NEON",
            Self::Simd128 => "simd128",
        })
    }
}

/// An instruction set. Holding a value proves that the CPU has it.
pub(in crate::kernels) trait Isa: Copy + Send + Sync + 'static {
    /// Whether it is left to the compiler to find the vectors, which takes it long on long loops.
    const IS_PLAIN: bool = false;

    /// Runs `work`, which must be inlined, with these instructions enabled.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;
}

/// A register of `T`s.
pub(in crate::kernels) type Register<I, T> = <I as Moves<T>>::Register;

/// Moving `T`s in and out of registers, and between lanes.
pub(in crate::kernels) trait Moves<T: Pod>: Isa {
    type Register: Pod + Send + Sync;

    const LANES: usize = size_of::<Self::Register>() / size_of::<T>();

    /// Fills a register with copies of `values`, whose number divides `LANES`.
    fn cycle(self, values: &[T]) -> Self::Register;

    /// Returns `a[0], b[0], a[1], b[1], …`.
    fn zip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register);

    /// Undoes `zip`.
    fn unzip(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register);

    /// Swaps `a[i + span]` with `b[i]` for each `i` that lacks the bit `span`: a step of a transposition.
    #[inline(always)]
    fn trade(
        self,
        a: Self::Register,
        b: Self::Register,
        span: usize,
    ) -> (Self::Register, Self::Register) {
        let mut pair = [a, b];
        let lanes: &mut [T] = bytemuck::cast_slice_mut(&mut pair);
        for i in 0..Self::LANES / 2 {
            let i = i + i / span * span;
            lanes.swap(i + span, Self::LANES + i);
        }
        pair.into()
    }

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
pub(in crate::kernels) trait Integers<T: Pod>: Moves<T> {
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn sub(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn mul_low(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Returns the high and the low word of the product.
    fn mul_wide(self, a: Self::Register, b: Self::Register) -> (Self::Register, Self::Register);

    /// Returns the high word of the product. A mask that it needs is made from any `odd` word, since
    /// the compiler would turn a constant one into a slower shuffle.
    #[inline(always)]
    fn mul_high(
        self,
        a: Self::Register,
        b: Self::Register,
        _odd: Self::Register,
    ) -> Self::Register {
        self.mul_wide(a, b).0
    }

    /// Returns the low word of `a·b − c·d`.
    #[inline(always)]
    fn mul_sub_low(
        self,
        [a, b]: [Self::Register; 2],
        [c, d]: [Self::Register; 2],
    ) -> Self::Register {
        self.sub(self.mul_low(a, b), self.mul_low(c, d))
    }

    /// Returns `x + y` where `a < b`, and `x` elsewhere.
    fn add_if_less(
        self,
        x: Self::Register,
        y: Self::Register,
        a: Self::Register,
        b: Self::Register,
    ) -> Self::Register;

    /// Flips the top bit where words can be compared only with signs, and does nothing elsewhere. The
    /// bit is made from any `odd` word, since the compiler would move a constant back to each comparison.
    #[inline(always)]
    fn bias(self, a: Self::Register, _odd: Self::Register) -> Self::Register {
        a
    }

    /// Does what `add_if_less` does, for an `a` and a `b` that have their `bias`.
    #[inline(always)]
    fn add_if_biased_less(
        self,
        x: Self::Register,
        y: Self::Register,
        a: Self::Register,
        b: Self::Register,
    ) -> Self::Register {
        self.add_if_less(x, y, a, b)
    }

    /// a in [0, 2m) -> a mod m. Needs 2m to fit the word.
    fn reduce_once(self, a: Self::Register, m: Self::Register) -> Self::Register;

    fn shift_left(self, a: Self::Register, bits: u32) -> Self::Register;

    fn shift_right(self, a: Self::Register, bits: u32) -> Self::Register;

    /// Whether `mul_wide` is made of four `mul_halves`.
    const HAS_HALVES: bool = false;

    /// Multiplies the low halves of two words.
    #[inline(always)]
    fn mul_halves(self, a: Self::Register, b: Self::Register) -> Self::Register {
        let bits = 4 * size_of::<T>() as u32;
        self.mul_low(
            self.shift_right(self.shift_left(a, bits), bits),
            self.shift_right(self.shift_left(b, bits), bits),
        )
    }

    /// Multiplies the low halves of two 64-bit words, as signed numbers.
    #[cfg(feature = "bigint")]
    #[inline(always)]
    fn mul_signed_halves(self, a: Self::Register, b: Self::Register) -> Self::Register {
        let extended = |x: Self::Register| {
            let low = self.shift_left(x, 32);
            self.sub(self.shift_right(low, 32), self.shift_left(self.shift_right(low, 63), 32))
        };
        self.mul_low(extended(a), extended(b))
    }

    /// Whether the next two exist, on pairs of words, and make a product of whole vectors as
    /// polynomials quicker than the layers of a transform within them.
    const HAS_PAIRS: bool = false;

    /// Adds the product of the low words of `a` and `b` to each pair of `sum`.
    fn mul_add_pairs(
        self,
        _sum: Self::Register,
        _a: Self::Register,
        _b: Self::Register,
    ) -> Self::Register {
        unreachable!("it needs `HAS_PAIRS`")
    }

    /// Returns the high word of each pair of `even` and of `odd` in turn.
    fn high_words(self, _even: Self::Register, _odd: Self::Register) -> Self::Register {
        unreachable!("it needs `HAS_PAIRS`")
    }

    /// Whether the next two are quicker than Shoup's product on whole words, for 64-bit words.
    const HAS_SHORT_PRODUCT: bool = false;

    /// Prepares `w`, whose quotient is `⌊w·2^64/p⌋`, for `short_product`. Needs `p < 2^50`,
    /// or with IFMA `p < 2^51` where every `a` is below `2p`.
    #[inline(always)]
    fn short_factor(
        self,
        w: Self::Register,
        quotient: Self::Register,
        _p: Self::Register,
    ) -> [Self::Register; 2] {
        [w, quotient]
    }

    /// a in [0, 4p) -> w·a in [0, 2p).
    #[inline(always)]
    fn short_product(
        self,
        a: Self::Register,
        [w, quotient]: [Self::Register; 2],
        p: Self::Register,
    ) -> Self::Register {
        self.sub(self.mul_low(a, w), self.mul_low(self.mul_wide(a, quotient).0, p))
    }
}

/// Arithmetic on the limbs of long numbers, one in each 64-bit word.
pub(in crate::kernels) trait Limbs: Integers<u64> {
    /// The width of a limb of a long number: what `mul_add_limbs` can multiply and sum.
    const LIMB_BITS: u32;

    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Returns `a` where the top bit of `sign` is set, and `b` elsewhere.
    fn select_by_sign(
        self,
        sign: Self::Register,
        a: Self::Register,
        b: Self::Register,
    ) -> Self::Register;

    /// Adds `a·b` to `low + 2^LIMB_BITS·high`, for limbs `a` and `b`. Neither sum is carried.
    fn mul_add_limbs(
        self,
        low: Self::Register,
        high: Self::Register,
        a: Self::Register,
        b: Self::Register,
    ) -> (Self::Register, Self::Register);

    /// Returns the low limb of `a·b`, for any words.
    fn mul_low_limb(self, a: Self::Register, b: Self::Register) -> Self::Register;
}

/// Does the work of [`Integers::short_product`] on limbs of 52 bits, whose quotient is `⌊w·2^52/p⌋`.
#[allow(dead_code, reason = "some platforms have no such limbs")]
#[inline(always)]
pub(super) fn by_limbs<I: Limbs>(
    isa: I,
    a: I::Register,
    [w, quotient]: [I::Register; 2],
    p: I::Register,
) -> I::Register {
    let (zero, mask) = (isa.splat(0), isa.splat((1 << 52) - 1));
    let (estimate, minus_p) = (isa.mul_add_limbs(zero, zero, a, quotient).1, isa.sub(zero, p));
    isa.and(isa.mul_add_limbs(isa.mul_low_limb(a, w), zero, estimate, minus_p).0, mask)
}

/// Arithmetic on the real and imaginary parts of complex numbers, each part by itself.
pub(in crate::kernels) trait Floats<T: Pod>: Moves<Complex<T>> {
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn sub(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn mul(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Returns `a·b + c`, fused where the instruction set can.
    fn mul_add(self, a: Self::Register, b: Self::Register, c: Self::Register) -> Self::Register;

    /// Returns `c − a·b`, likewise.
    fn mul_negated_add(
        self,
        a: Self::Register,
        b: Self::Register,
        c: Self::Register,
    ) -> Self::Register;

    /// Returns `a·b − c` in the real parts and `a·b + c` in the others, if that is one instruction.
    #[inline(always)]
    fn mul_sub_add(
        self,
        _a: Self::Register,
        _b: Self::Register,
        _c: Self::Register,
    ) -> Option<Self::Register> {
        None
    }

    /// Returns `part` in every place.
    fn splat_part(self, part: T) -> Self::Register;

    /// Returns `(im, re)`.
    fn swap_parts(self, a: Self::Register) -> Self::Register;

    /// Returns `(re, re)` and `(im, im)`.
    fn spread_parts(self, a: Self::Register) -> (Self::Register, Self::Register);
}

/// Defines methods whose bodies may use the intrinsics of `$isa`.
#[allow(unused_macros, reason = "some platforms have no intrinsics")]
macro_rules! primitives {
    ($isa:ident; $($(#[$attribute:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        $(#[$attribute])*
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $result {
            fearless_simd::kernel!(
                #[inline(always)]
                fn primitive(_isa: $isa, $($arg: $type),*) -> $result { $body }
            );
            primitive(self, $($arg),*)
        }
    )*};
}

#[allow(unused_imports)]
pub(super) use primitives;
