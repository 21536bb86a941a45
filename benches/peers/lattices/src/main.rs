//! Times `Ntt` beside tfhe-ntt's plans, and checks that their values agree.
//!
//! An argument picks the tables whose names contain it. The variable `LOGS`, such as `10,16`, lists
//! the base-2 logarithms of the lengths, and `BITS` the sizes of the primes. Our inverse divides by
//! the length, and the peer's is timed without its `normalize`.

use cyclotome::Ntt;
use protocol::Table;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::cell::RefCell;
use std::hint::black_box;
use tfhe_ntt::{prime32, prime64};

const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;

/// Short calls are repeated until they have covered this many words, beside which the clock is free.
const BATCH_WORDS: usize = 1 << 18;

#[derive(Clone, Copy)]
enum Op {
    Forward,
    Inverse,
    MulAdd,
}

/// Defines the function that adds a row for one operation, length and prime.
macro_rules! row {
    ($name:ident, $word:ty, $peer:ident) => {
        fn $name(table: &mut Table, op: Op, len: usize, prime: $word) {
            let peer = $peer::Plan::try_new(len, prime).expect("the peer has this plan");
            // The transform of x starts with the root.
            let mut x = Vec::from_iter((0..len).map(|i| <$word>::from(i == 1)));
            peer.fwd(&mut x);
            let ours = Ntt::with_root(len, prime, x[0]).unwrap();

            let mut rng = SmallRng::seed_from_u64(0);
            let [input, a, b] =
                [(); 3].map(|()| Vec::from_iter((0..len).map(|_| rng.random_range(0..prime))));
            let our_call = |values: &mut [$word]| match op {
                Op::Forward => ours.forward(values).unwrap(),
                Op::Inverse => ours.inverse(values).unwrap(),
                Op::MulAdd => ours.mul_add(values, &a, &b).unwrap(),
            };
            let peer_call = |values: &mut [$word]| match op {
                Op::Forward => peer.fwd(values),
                Op::Inverse => peer.inv(values),
                Op::MulAdd => peer.mul_accumulate(values, &a, &b),
            };

            let (mut found, mut expected) = (input.clone(), input);
            our_call(&mut found);
            peer_call(&mut expected);
            if let Op::Inverse = op {
                peer.normalize(&mut expected);
            }
            assert!(found == expected, "the values differ for {len} words modulo {prime}");

            // Both sides work on one buffer, so that they have the same alignment and pages.
            let (values, calls) = (RefCell::new(found), BATCH_WORDS.div_ceil(len));
            let batch = |call: &dyn Fn(&mut [$word])| {
                let values = &mut *values.borrow_mut();
                (0..calls).for_each(|_| call(black_box(values)));
            };
            let (word, bits, log) = (stringify!($word), prime.ilog2() + 1, len.ilog2());
            let size = if u64::from(prime) == GOLDILOCKS {
                "Goldilocks".into()
            } else {
                format!("{bits} bits")
            };
            let shape = format!("{word}, {size}, 2^{log}, {calls} calls");
            table.row(&shape, || batch(&our_call), || batch(&peer_call));
        }
    };
}

row!(narrow_row, u32, prime32);
row!(wide_row, u64, prime64);

fn main() {
    println!("cyclotome on {}", cyclotome::instruction_set());
    let lens = Vec::from_iter(list("LOGS", "10,13,16,19,22").into_iter().map(|log| 1 << log));
    let sizes = list("BITS", "30,31,32,50,51,62,63,64");
    let ops = [("forward", Op::Forward), ("inverse", Op::Inverse), ("multiply-add", Op::MulAdd)];
    for (name, op) in ops {
        Table::run(name, "1.1 and 0.9", |table| {
            for &bits in &sizes {
                for &len in lens.iter().filter(|_| bits <= 32) {
                    narrow_row(table, op, len, prime(len, bits) as u32);
                }
                // Sizes of 31 and 32 bits are nothing special in a wide word.
                for &len in lens.iter().filter(|_| !matches!(bits, 31 | 32)) {
                    wide_row(table, op, len, prime(len, bits));
                }
                for &len in lens.iter().filter(|_| bits == 64) {
                    wide_row(table, op, len, GOLDILOCKS);
                }
            }
        });
    }
}

/// Returns the largest prime of this size on which the peer's inverse undoes its transform. With
/// IFMA, that of tfhe-ntt 0.7.1 is wrong for some primes of 51 bits, such as 2251799708827649.
fn prime(len: usize, bits: u32) -> u64 {
    let is_sound = |&prime: &u64| {
        let peer = prime64::Plan::try_new(64, prime).expect("the peer has this plan");
        let input = Vec::from_iter((1..=64).map(|i| prime / i - 1));
        let mut values = input.clone();
        peer.fwd(&mut values);
        peer.inv(&mut values);
        peer.normalize(&mut values);
        values == input
    };
    let mut primes = (1..).map(|count| Ntt::primes(len, bits, count).unwrap()[count - 1]);
    primes.find(is_sound).unwrap()
}

/// Reads a list of numbers from the environment.
fn list(variable: &str, default: &str) -> Vec<u32> {
    let text = std::env::var(variable).unwrap_or(default.into());
    text.split(',').map(|item| item.parse().expect("the list has numbers")).collect()
}
