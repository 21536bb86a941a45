//! The additive FFT, and erasure codes.

use crate::Source;
use cyclotome::{AdditiveDomain, Binary, Binary16, BinaryWord, ErasureCode};
use p3_binary_dft::{AdditiveNtt, ButterflyField, LchNtt};
use p3_binary_field::{Ghash128, Poly64, TowerLevel};
use p3_matrix::dense::RowMajorMatrix;
use protocol::Table;
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

fn transforms<W: BinaryWord, F: ButterflyField>(
    table: &mut Table,
    source: &mut Source,
    word: fn(u64) -> W,
    theirs: fn(W) -> F,
) {
    let (bits, ntt) = (8 * size_of::<W>(), LchNtt::<F>::default());
    let convert = |x: &[Binary<W>]| Vec::from_iter(x.iter().map(|x| theirs(x.to_bits())));
    for _ in 0..5 {
        let ((height, width), blow_up) = (source.matrix(20), source.power_of_two(1, 2));
        let words = source.words(height * width).into_iter();
        let x = Vec::from_iter(words.map(word).map(Binary::from_bits));
        let y = RowMajorMatrix::new(convert(&x), width);
        let [domain, target] =
            [height, height * blow_up].map(|len| AdditiveDomain::new(len).unwrap());

        let (ours, peer) = table.row(
            &format!("{bits} bits, evaluation, {height} × {width}"),
            || {
                let mut x = x.clone();
                domain.fft_columns(&mut x, width).unwrap();
                x
            },
            || ntt.ntt_batch(y.clone()),
        );
        assert!(convert(&ours) == peer.values);

        let (ours, peer) = table.row(
            &format!("{bits} bits, extension by {blow_up}, {height} × {width}"),
            || {
                let mut x = x.clone();
                domain.extend_columns_in_place(&mut x, width, &target).unwrap();
                x
            },
            || ntt.lde_batch(y.clone(), blow_up.ilog2() as usize),
        );
        assert!(convert(&ours) == peer.values);
    }
}

/// The two codes differ, so each is checked by what it restores. The peer keeps its buffers.
fn erasures(table: &mut Table, source: &mut Source, [data, recovery, bytes]: [usize; 3]) {
    let (words, lost) = (source.words(data * bytes / 8), data.min(recovery));
    let (symbols, file): (&[Binary16], &[u8]) =
        (bytemuck::cast_slice(&words), bytemuck::cast_slice(&words));
    let code = ErasureCode::new(data, recovery).unwrap();
    let mut encoder = ReedSolomonEncoder::new(data, recovery, bytes).unwrap();
    let mut decoder = ReedSolomonDecoder::new(data, recovery, bytes).unwrap();
    let shape = format!("{data} + {recovery} shards of {bytes} bytes");

    let (ours, theirs) = table.row(
        &format!("encoding, {shape}"),
        || code.encode(symbols).unwrap(),
        || {
            file.chunks(bytes).for_each(|shard| encoder.add_original_shard(shard).unwrap());
            Vec::from_iter(encoder.encode().unwrap().recovery_iter()).concat()
        },
    );

    let shards = symbols.chunks(bytes / 2).chain(ours.chunks(bytes / 2)).enumerate();
    let kept = shards.map(|(i, shard)| (lost..data + lost).contains(&i).then_some(shard));
    let kept = Vec::from_iter(kept);
    let (ours, theirs) = table.row(
        &format!("decoding, {shape}"),
        || code.decode(&kept).unwrap(),
        || {
            for (i, shard) in file.chunks(bytes).enumerate().skip(lost) {
                decoder.add_original_shard(i, shard).unwrap();
            }
            for (i, shard) in theirs.chunks(bytes).enumerate().take(lost) {
                decoder.add_recovery_shard(i, shard).unwrap();
            }
            let result = decoder.decode().unwrap();
            let restored = result.restored_original_iter().map(|(_, shard)| shard);
            Vec::from_iter(restored.chain([&file[lost * bytes..]])).concat()
        },
    );
    assert!(ours == symbols && theirs == file);
}

pub fn tables() {
    Table::run("Additive FFT", "0.9 at worst, 1.2 in the mean", |table| {
        let mut source = Source::new();
        transforms(table, &mut source, |word| word, Poly64::new);
        transforms(
            table,
            &mut source,
            |word| u128::from(word) * u128::from(!word),
            Ghash128::from_repr,
        );
    });
    Table::run("Erasure codes", "0.7", |table| {
        for shape in [
            [10, 4, 65536],
            [32, 32, 1024],
            [100, 30, 16384],
            [128, 1024, 1024],
            [1000, 1000, 1024],
            [8192, 500, 256],
            [32768, 32768, 64],
        ] {
            erasures(table, &mut Source::new(), shape);
        }
    });
}
