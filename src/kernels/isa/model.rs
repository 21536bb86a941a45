//! What the primitives mean, in plain Rust, for registers of any size and limbs of either kind.
//!
//! The unit tests on x86-64, and any build with `--cfg cyclotome_model`, run on the model of AVX-512 with IFMA.
//! So every machine checks the code for that width. Nothing here is inlined, since it need not be
//! fast.

use super::primitives::{Floats, InstructionSet, Integers, Isa, Limbs, Moves, by_limbs};
use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use num_complex::Complex;
use num_traits::Float;

/// Registers of `WORDS` 64-bit words, with limbs of `LIMB` bits. With `FUSED`, `a·b + c` rounds once.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Model<const WORDS: usize, const LIMB: u32, const FUSED: bool = true>;

pub(in crate::kernels) type Level = Model<8, 52>;

impl Level {
    pub(super) fn name(self) -> InstructionSet {
        InstructionSet::Avx512
    }
}

pub(super) fn available() -> impl Iterator<Item = Level> {
    [Model].into_iter()
}

pub(in crate::kernels) type Short = Model<4, 29>;

pub(in crate::kernels) fn short(_: Level) -> Option<Short> {
    Some(Model)
}

macro_rules! on_level {
    ($level:expr, $isa:ident => $body:expr) => {{
        let $isa: Level = $level;
        $body
    }};
}

macro_rules! on_limbs {
    ($level:expr, $isa:ident => $body:expr) => {
        Some($crate::kernels::isa::on_level!($level, $isa => $body))
    };
}

pub(in crate::kernels) use {on_level, on_limbs};

/// Returns the register whose lane `i`, as a `T`, is `lane(i)`.
#[inline]
fn register<T: Pod, const WORDS: usize>(lane: impl Fn(usize) -> T) -> [u64; WORDS] {
    let mut words = <[u64; WORDS]>::zeroed();
    cast_slice_mut(&mut words).iter_mut().enumerate().for_each(|(i, slot)| *slot = lane(i));
    words
}

/// Defines each method by what it does in one lane, where a register's name stands for that lane.
macro_rules! lanewise {
    ($lane:ty; $(fn $name:ident($($register:ident),* $(; $bits:ident)?) $value:block)*) => {$(
        #[inline(never)]
        fn $name(self, $($register: [u64; WORDS]),* $(, $bits: u32)?) -> [u64; WORDS] {
            $(let $register: &[$lane] = cast_slice(&$register);)*
            register::<$lane, WORDS>(|i| {
                $(let $register = $register[i];)*
                $value
            })
        }
    )*};
}

impl<const WORDS: usize, const LIMB: u32, const FUSED: bool> Isa for Model<WORDS, LIMB, FUSED> {
    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

impl<T: Pod, const WORDS: usize, const LIMB: u32, const FUSED: bool> Moves<T>
    for Model<WORDS, LIMB, FUSED>
{
    type Register = [u64; WORDS];

    #[inline(never)]
    fn cycle(self, values: &[T]) -> [u64; WORDS] {
        assert!(<Self as Moves<T>>::LANES.is_multiple_of(values.len()));
        register(|i| values[i & (values.len() - 1)])
    }

    #[inline(never)]
    fn zip(self, a: [u64; WORDS], b: [u64; WORDS]) -> ([u64; WORDS], [u64; WORDS]) {
        let pair: [&[T]; 2] = [cast_slice(&a), cast_slice(&b)];
        let at = |i: usize| pair[i % 2][i / 2];
        (register(at), register(|i| at(pair[0].len() + i)))
    }

    #[inline(never)]
    fn unzip(self, a: [u64; WORDS], b: [u64; WORDS]) -> ([u64; WORDS], [u64; WORDS]) {
        let pair = [a, b];
        let both: &[T] = cast_slice(&pair);
        (register(|i| both[2 * i]), register(|i| both[2 * i + 1]))
    }
}

macro_rules! integers {
    ($word:ty $(, $more:item)*) => {
        impl<const WORDS: usize, const LIMB: u32, const FUSED: bool> Integers<$word> for Model<WORDS, LIMB, FUSED> {
            $($more)*

            lanewise! { $word;
                fn add(a, b) { a.wrapping_add(b) }
                fn sub(a, b) { a.wrapping_sub(b) }
                fn mul_low(a, b) { a.wrapping_mul(b) }
                fn add_if_less(x, y, a, b) { if a < b { x.wrapping_add(y) } else { x } }
                fn shift_left(a; bits) { a << bits }
                fn shift_right(a; bits) { a >> bits }
                fn reduce_once(a, m) {
                    assert!(m.checked_mul(2).is_some_and(|twice| a < twice), "{a} is past twice {m}");
                    if a < m { a } else { a - m }
                }
            }

            #[inline(never)]
            fn mul_wide(self, a: [u64; WORDS], b: [u64; WORDS]) -> ([u64; WORDS], [u64; WORDS]) {
                let (a, b): (&[$word], &[$word]) = (cast_slice(&a), cast_slice(&b));
                let product = |i: usize| u128::from(a[i]) * u128::from(b[i]);
                (register(|i| (product(i) >> <$word>::BITS) as $word), register(|i| product(i) as $word))
            }
        }
    };
}

integers!(u32);
integers!(
    u64,
    const HAS_HALVES: bool = true;,
    const HAS_SHORT_PRODUCT: bool = LIMB == 52;,
    fn short_factor(
        self,
        w: [u64; WORDS],
        quotient: [u64; WORDS],
        _: [u64; WORDS],
    ) -> [[u64; WORDS]; 2] {
        [w, quotient.map(|quotient| quotient >> 12)]
    },
    #[inline(never)]
    fn short_product(
        self,
        a: [u64; WORDS],
        factor: [[u64; WORDS]; 2],
        p: [u64; WORDS],
    ) -> [u64; WORDS] {
        assert!(LIMB == 52 && a.iter().all(|&a| a < 4 * p[0]));
        by_limbs(self, a, factor, p)
    }
);

impl<const WORDS: usize, const LIMB: u32, const FUSED: bool> Limbs for Model<WORDS, LIMB, FUSED> {
    const LIMB_BITS: u32 = LIMB;

    lanewise! { u64;
        fn and(a, b) { a & b }
        fn select_by_sign(sign, a, b) { if sign >> 63 == 1 { a } else { b } }
        fn mul_low_limb(a, b) { a.wrapping_mul(b) % (1 << LIMB) }
    }

    /// IFMA reads 52 bits of each factor, and splits their product there. Shorter limbs are read as
    /// 32 bits, and their whole product goes to `low`.
    #[inline(never)]
    fn mul_add_limbs(
        self,
        low: [u64; WORDS],
        high: [u64; WORDS],
        a: [u64; WORDS],
        b: [u64; WORDS],
    ) -> ([u64; WORDS], [u64; WORDS]) {
        let (read, split) = if LIMB > 32 { (LIMB, LIMB) } else { (32, 64) };
        let product = |i: usize| u128::from(a[i] % (1 << read)) * u128::from(b[i] % (1 << read));
        (
            register(|i| low[i].wrapping_add((product(i) % (1 << split)) as u64)),
            register(|i| high[i].wrapping_add((product(i) >> split) as u64)),
        )
    }
}

impl<T: Pod + Float, const WORDS: usize, const LIMB: u32, const FUSED: bool> Floats<T>
    for Model<WORDS, LIMB, FUSED>
{
    lanewise! { T;
        fn add(a, b) { a + b }
        fn sub(a, b) { a - b }
        fn mul(a, b) { a * b }
        fn mul_add(a, b, c) { if FUSED { a.mul_add(b, c) } else { a * b + c } }
        fn mul_negated_add(a, b, c) { if FUSED { a.mul_add(-b, c) } else { c - a * b } }
    }

    #[inline(never)]
    fn mul_sub_add(
        self,
        a: [u64; WORDS],
        b: [u64; WORDS],
        c: [u64; WORDS],
    ) -> Option<[u64; WORDS]> {
        let parts: &[T] = cast_slice(&c);
        let signed = register(|i| if i % 2 == 0 { -parts[i] } else { parts[i] });
        Some(Floats::<T>::mul_add(self, a, b, signed))
    }

    #[inline(never)]
    fn splat_part(self, part: T) -> [u64; WORDS] {
        register(|_| part)
    }

    lanewise! { Complex<T>;
        fn swap_parts(a) { Complex::new(a.im, a.re) }
    }

    #[inline(never)]
    fn spread_parts(self, a: [u64; WORDS]) -> ([u64; WORDS], [u64; WORDS]) {
        let parts: &[T] = cast_slice(&a);
        (register(|i| parts[i & !1]), register(|i| parts[i | 1]))
    }
}
