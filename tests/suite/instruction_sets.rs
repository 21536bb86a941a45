//! The lesser instruction sets, each in a process of its own, since the choice is made once.
#![cfg(target_arch = "x86_64")]

use cyclotome::{InstructionSet, instruction_set};
use std::process::Command;

/// The tests that reach every kernel.
const MODULES: [&str; 4] = ["columns::", "fft::", "products::", "the_cap_is_obeyed"];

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
        let output = suite.args(MODULES).env("CYCLOTOME_SIMD", cap).output().unwrap();
        assert!(output.status.success(), "on {cap}: {}", String::from_utf8_lossy(&output.stdout));
    }
}
