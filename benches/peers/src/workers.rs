//! Building each worker with the flags that it should have.

use crate::rows::{Group, Row};
use anyhow::{Context, Result, ensure};
use protocol::Library;
use std::collections::{BTreeMap, BTreeSet};
use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

/// FLINT has its vector FFT only with AVX2, and `-march=native` breaks its build under gcc 12.
pub const FLINT_CFLAGS: &str =
    if cfg!(target_arch = "x86_64") { "-O3 -march=x86-64-v3" } else { "-O3" };

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Worker {
    Ours,
    OursParallel,
    Rivals,
    Flint,
}

impl Worker {
    pub fn of_us(group: Group) -> Self {
        if group == Group::Threads { Self::OursParallel } else { Self::Ours }
    }

    pub fn of_peer(library: Library) -> Self {
        match library {
            Library::Cyclotome | Library::Reference => Self::Ours,
            Library::Flint => Self::Flint,
            _ => Self::Rivals,
        }
    }
}

pub struct Workers {
    programs: BTreeMap<Worker, PathBuf>,
    avx2: bool,
}

impl Workers {
    /// Builds the workers that `rows` need, in folders beside the driver's own.
    pub fn build(rows: &[Row], avx2: bool) -> Result<Self> {
        let driver = env::current_exe()?;
        let root = driver.ancestors().nth(2).context("the driver is not in a target folder")?;
        let mut features: BTreeSet<_> = rows.iter().map(|row| row.case.ring.name()).collect();
        features
            .extend(rows.iter().any(|row| !row.case.op.is_transform()).then_some("polynomials"));
        let features = Vec::from_iter(features).join(",");
        let mut needed = BTreeSet::from([Worker::Ours]);
        for row in rows {
            needed.insert(Worker::of_us(row.group));
            needed.extend(row.peers.iter().copied().map(Worker::of_peer));
        }

        let mut workers = Self { programs: BTreeMap::new(), avx2 };
        for worker in needed {
            let cpu = workers.target_cpu();
            let flag = format!("-Ctarget-cpu={cpu}");
            let program = match worker {
                Worker::Ours => compile("ours", &root.join("ours"), &features, ""),
                Worker::OursParallel => {
                    compile("ours", &root.join("parallel"), "parallel,bn254", "")
                }
                Worker::Rivals => {
                    compile("rivals", &root.join(cpu), if avx2 { "" } else { "avx512" }, &flag)
                }
                Worker::Flint => compile("flint", &root.join("flint"), "", ""),
            };
            workers.programs.insert(worker, program?);
        }
        Ok(workers)
    }

    pub fn target_cpu(&self) -> &'static str {
        if self.avx2 { "x86-64-v3" } else { "native" }
    }

    pub fn command(&self, worker: Worker) -> Command {
        let mut command = Command::new(&self.programs[&worker]);
        if self.avx2 {
            command.env("CYCLOTOME_SIMD", "avx2");
        }
        command
    }
}

pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// `flag` replaces any flags from the environment or from cargo's configuration.
fn compile(package: &str, target: &Path, features: &str, flag: &str) -> Result<PathBuf> {
    let mut command = cargo();
    command.args(["build", "--release", "--package", package]);
    command.args(["--no-default-features", "--features", features]);
    command.arg("--target-dir").arg(target).env("CARGO_ENCODED_RUSTFLAGS", flag);
    if package == "flint" {
        command.env("CFLAGS", FLINT_CFLAGS);
    }
    ensure!(command.status()?.success(), "the worker `{package}` did not build");
    Ok(target.join("release").join(format!("{package}{EXE_SUFFIX}")))
}
