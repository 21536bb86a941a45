//! Every kernel that the CPU has, against products bit by bit.

use super::word::{Word, slow_product};
use crate::algebra::Op;
use crate::fft::Schedule;
use crate::kernels::isa::InstructionSet::{Avx2, Avx512, Portable};
use crate::num::word::scramble;
use alloc::vec::Vec;

fn words<W: Word>(seed: u64, len: usize) -> Vec<W> {
    let word = |i: u64| u128::from(scramble(seed + i)) << 64 | u128::from(scramble(!seed - i));
    (0..len as u64)
        .map(|i| {
            W::from_low_bits([word(i), word(i), u128::MAX, word(i), 0][(seed + i) as usize % 5])
        })
        .collect()
}

fn product<W: Word>(a: W, b: W) -> W {
    W::from_low_bits(slow_product(a.into(), b.into(), W::BITS, W::TAIL))
}

fn check<W: Word>() {
    for kernel in [Portable, Avx2, Avx512].map(W::kernel_within) {
        for len in [1, 3, 16, 64, 131] {
            let [t, x, y] = [1000, 2001, 3003].map(|seed| words::<W>(seed, len));
            let rules: [(Op, &dyn Fn(usize) -> W); 5] = [
                (Op::Add, &|i| t[i] ^ x[i]),
                (Op::Mul, &|i| product(t[i], x[i])),
                (Op::AddProduct, &|i| t[i] ^ product(x[i], y[i])),
                (Op::Scale, &|i| product(t[i], y[0])),
                (Op::AddScaled, &|i| t[i] ^ product(x[i], y[0])),
            ];
            for (op, rule) in rules {
                let mut found = t.clone();
                kernel.elementwise(op, &mut found, &x, &y);
                assert!(
                    found.into_iter().eq((0..len).map(rule)),
                    "{op:?}, {len} of {} bits",
                    W::BITS
                );
            }
            assert!((0..len).all(|i| x[i].times(y[i]) == product(x[i], y[i])));
        }
        for (log, width) in [(0, 1), (1, 1), (3, 1), (8, 1), (7, 3), (5, 10), (4, 64), (3, 77)] {
            let (table, given) = (words::<W>(5, log), words::<W>(7, width << log));
            let (mut found, mut expected) = (given.clone(), given.clone());
            for (depth, half) in (0..log).map(|depth| (depth, width << (log - 1 - depth))) {
                for i in (0..given.len()).filter(|i| i / half % 2 == 0) {
                    let a = expected[i]
                        ^ product(expected[i + half], table[depth] ^ W::even_point(i / half / 2));
                    (expected[i], expected[i + half]) = (a, a ^ expected[i + half]);
                }
            }
            let schedule =
                Schedule::new(kernel, &table).with_unit(width, kernel.unit(width).min(given.len()));
            schedule.forward(&mut found, 1, given.len());
            assert!(found == expected, "2^{log} by {width} of {} bits", W::BITS);
            schedule.inverse(&mut found, 1, None);
            assert!(found == given);
        }
    }
}

#[test]
fn every_kernel_matches_products_bit_by_bit() {
    [check::<u8>, check::<u16>, check::<u32>, check::<u64>, check::<u128>]
        .iter()
        .for_each(|check| check());
}
