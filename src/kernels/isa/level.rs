//! Which instruction set is in use.

use core::fmt;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use fearless_simd::{Avx2, Avx512};

/// The instructions that the vector kernels run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Plain Rust, which the compiler vectorises as well as it can.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 with IFMA, as on Intel since Ice Lake and on AMD since Zen 4.
    Avx512,
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512 with IFMA",
        })
    }
}

/// Returns the instruction set in use: the best that the CPU has.
///
/// The environment variable `CYCLOTOME_SIMD`, read once, caps it at `avx2` or `portable`; any other
/// value has no effect. Without the feature `std` it is the best that the compiler's flags enable.
///
/// ```
/// println!("running on {}", cyclotome::instruction_set());
/// ```
#[must_use]
pub fn instruction_set() -> InstructionSet {
    match Level::current() {
        Level::Portable => InstructionSet::Portable,
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx2(_) => InstructionSet::Avx2,
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx512(_) => InstructionSet::Avx512,
    }
}

/// An instruction set, with the proof that the CPU has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Level {
    Portable,
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(Avx2),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(Avx512),
}

impl Level {
    #[inline]
    pub(crate) fn current() -> Self {
        #[cfg(feature = "std")]
        {
            static LEVEL: std::sync::OnceLock<Level> = std::sync::OnceLock::new();
            *LEVEL
                .get_or_init(|| Self::capped(&std::env::var("CYCLOTOME_SIMD").unwrap_or_default()))
        }
        #[cfg(not(feature = "std"))]
        Self::capped("")
    }

    #[inline]
    fn capped(cap: &str) -> Self {
        let cap =
            ["portable", "avx2"].iter().position(|name| cap.trim().eq_ignore_ascii_case(name));
        Self::available()
            .take(cap.map_or(usize::MAX, |last| last + 1))
            .last()
            .unwrap_or(Self::Portable)
    }

    /// Returns every level that the CPU has, from the least.
    #[inline]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let vectors = {
            let cpu =
                fearless_simd::Level::try_detect().unwrap_or(fearless_simd::Level::baseline());
            [cpu.as_avx2().map(Self::Avx2), cpu.as_avx512().map(Self::Avx512)]
        };
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let vectors: [Option<Self>; 0] = [];
        [Self::Portable].into_iter().chain(vectors.into_iter().flatten())
    }
}

/// Evaluates `$body` with `$isa` bound to the instruction set of `$level`.
macro_rules! on_level {
    ($level:expr, $isa:ident => $body:expr) => {
        match $level {
            Level::Portable => {
                let $isa = $crate::kernels::isa::Portable;
                $body
            }
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2($isa) => $body,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512($isa) => $body,
        }
    };
}

pub(in crate::kernels) use on_level;

#[cfg(test)]
mod tests {
    use super::Level;
    use core::mem::discriminant;

    #[test]
    fn the_cap_picks_the_best_level_at_or_below_it() {
        let levels: alloc::vec::Vec<_> =
            Level::available().map(|level| discriminant(&level)).collect();
        let best = levels.len() - 1;
        for (cap, index) in [("portable", 0), (" AVX2\r", best.min(1)), ("", best), ("other", best)]
        {
            assert_eq!(discriminant(&Level::capped(cap)), levels[index], "{cap}");
        }
    }
}
