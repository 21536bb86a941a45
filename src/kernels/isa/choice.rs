//! Which instruction set is in use.

use super::platform::{Level, available};
use super::primitives::InstructionSet;

/// Returns the SIMD instruction set in use: the best that the CPU has.
///
/// The environment variable `CYCLOTOME_SIMD`, read once, caps it at `avx2` or `portable`; any other
/// value has no effect. Without the feature `std` it is the best that the compiler's flags enable.
/// A build of this crate with `opt-level = 0` has only the portable set, which is the fastest there.
///
/// ```
/// println!("running on {}", cyclotome::instruction_set());
/// ```
#[inline]
#[must_use]
pub fn instruction_set() -> InstructionSet {
    level().name()
}

#[inline]
pub(in crate::kernels) fn level() -> Level {
    #[cfg(feature = "std")]
    {
        static LEVEL: std::sync::OnceLock<Level> = std::sync::OnceLock::new();
        *LEVEL.get_or_init(capped_by_environment)
    }
    #[cfg(not(feature = "std"))]
    best(available(), Level::name, "")
}

/// Tells whether the CPU multiplies vectors of integers on one unit, as AMD's did before Zen 3.
pub(in crate::kernels) fn has_one_vector_multiplier() -> bool {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    return std::is_x86_feature_detected!("sse4a") && !std::is_x86_feature_detected!("vaes");
    #[cfg(not(all(feature = "std", target_arch = "x86_64")))]
    false
}

#[cfg(feature = "std")]
fn capped_by_environment() -> Level {
    best(available(), Level::name, &std::env::var("CYCLOTOME_SIMD").unwrap_or_default())
}

/// Returns the last of the `levels` that `cap` allows, or else the first.
#[inline]
fn best<L: Copy>(levels: impl Iterator<Item = L>, name: fn(L) -> InstructionSet, cap: &str) -> L {
    let is_cap = |name: &str| cap.trim().eq_ignore_ascii_case(name);
    let is_allowed = |level: L| match name(level) {
        InstructionSet::Portable => true,
        InstructionSet::Avx512 => !is_cap("portable") && !is_cap("avx2"),
        _ => !is_cap("portable"),
    };
    let best = levels.reduce(|best, level| if is_allowed(level) { level } else { best });
    best.expect("every platform has a level")
}

#[cfg(test)]
mod tests {
    use super::InstructionSet::{Avx2, Avx512, Portable};
    use super::best;

    #[test]
    fn the_cap_picks_the_best_level_at_or_below_it() {
        for (cap, level) in
            [("portable", Portable), (" AVX2\r", Avx2), ("", Avx512), ("other", Avx512)]
        {
            assert_eq!(best([Portable, Avx2, Avx512].into_iter(), |set| set, cap), level, "{cap}");
        }
        assert_eq!(best([Portable].into_iter(), |set| set, "avx2"), Portable);
    }
}
