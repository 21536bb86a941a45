//! Splits a file into shards, loses as many as it may, and restores the file: `shards [FILE]`.
//!
//! The shards are a Reed–Solomon code over GF(2^16), so any 200 of the 256 will do. With no
//! argument the file is this program.

use cyclotome::{Binary16, ErasureCode};
use rand::{SeedableRng, rngs::StdRng, seq::index};
use std::path::PathBuf;
use std::time::Instant;

const DATA: usize = 200;
const RECOVERY: usize = 56;

/// Pads the bytes with zeros, so that they split into shards of equal length.
fn to_symbols(bytes: &[u8]) -> Vec<Binary16> {
    let mut padded = bytes.to_vec();
    padded.resize(bytes.len().max(1).next_multiple_of(2 * DATA), 0);
    padded.as_chunks().0.iter().map(|&pair| Binary16::from_bits(u16::from_le_bytes(pair))).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let argument = std::env::args_os().nth(1).map(PathBuf::from);
    let path = argument.map_or_else(std::env::current_exe, Ok)?;
    let file = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let (code, data) = (ErasureCode::new(DATA, RECOVERY)?, to_symbols(&file));

    let start = Instant::now();
    let recovery = code.encode(&data)?;
    println!("{} bytes became {} shards in {:.2?}", file.len(), DATA + RECOVERY, start.elapsed());

    let width = data.len() / DATA;
    let mut shards = Vec::from_iter(data.chunks(width).chain(recovery.chunks(width)).map(Some));
    for lost in index::sample(&mut StdRng::seed_from_u64(1960), shards.len(), RECOVERY) {
        shards[lost] = None;
    }

    let start = Instant::now();
    let restored = code.decode(&shards)?;
    println!("{RECOVERY} were lost, and the file was restored in {:.2?}", start.elapsed());
    let bytes = restored.iter().flat_map(|symbol| symbol.to_bits().to_le_bytes());
    assert!(bytes.take(file.len()).eq(file));

    shards.iter_mut().find(|shard| shard.is_some()).into_iter().for_each(|shard| *shard = None);
    println!("one more is too many: {}", code.decode(&shards).expect_err("too few are left"));
    Ok(())
}
