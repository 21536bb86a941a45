//! The lesser instruction sets, each in a process of its own, since the choice is made once.
#![cfg(target_arch = "x86_64")]

use cyclotome::{InstructionSet, instruction_set};
use std::process::Command;

/// A few tests that together reach every kernel. `.ci/run` runs the others too.
const TESTS: &[&str] = &[
    "columns::every_kind_of_word_matches_it",
    "columns::long_fields_floats_and_other_lengths_match_it",
    "exact_shapes::products_and_divisions_of_integers_match_the_textbook",
    "finite_shapes::primes_of_every_size_of_word_match_the_textbook",
    "fft::the_complex_error_is_at_most_1e_15_for_every_length",
    "fft::word_transforms_match_the_definition",
    "instruction_sets::the_cap_is_obeyed",
    "lattice::complete_transforms_and_products_match_the_definition",
    "lattice::incomplete_transforms_and_products_match_the_definition",
    "lattice::long_transforms_match_direct_evaluation_at_some_points",
    "lattice::multiply_add_is_exact_for_primes_throughout_each_size",
    "lattice::unreduced_words_stand_for_their_residues",
    "points::trees_over_long_fields_match_horners_rule",
    "products::lopsided_products_match_the_schoolbook_method",
    "products::products_match_the_schoolbook_method::over_bn254",
    "products::products_match_the_schoolbook_method::over_the_base_field_of_bls12_381",
    "products::products_match_the_schoolbook_method_modulo_primes_of_every_kernel",
    "products::single_precision_products_match_double_precision",
    #[cfg(feature = "extensions")]
    "slices::extensions_match_their_operators",
    "slices::long_fields_match_their_operators",
    #[cfg(feature = "extensions")]
    "slices::products_in_the_other_extensions_match_their_operators",
    "slices::products_in_long_fields_of_other_sizes_match_their_operators",
    "slices::word_fields_match_their_operators",
];

#[test]
fn the_cap_is_obeyed() {
    match std::env::var("CYCLOTOME_SIMD").as_deref() {
        Ok("portable") => assert_eq!(instruction_set(), InstructionSet::Portable),
        Ok("avx2") => assert_ne!(instruction_set(), InstructionSet::Avx512),
        _ => {}
    }
}

#[test]
fn every_lesser_instruction_set_passes_the_kernels_tests() {
    let caps: &[&str] = match instruction_set() {
        InstructionSet::Avx512 => &["avx2", "portable"],
        InstructionSet::Avx2 => &["portable"],
        _ => &[],
    };
    for cap in caps {
        let mut suite = Command::new(std::env::current_exe().unwrap());
        let output = suite.arg("--exact").args(TESTS).env("CYCLOTOME_SIMD", cap).output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(report.contains(&format!("ok. {} passed", TESTS.len())), "on {cap}: {report}");
    }
}
