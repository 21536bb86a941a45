//! Every kernel, against its ring's own operators: on x86-64 on the model of AVX-512, and elsewhere
//! on the CPU's own vectors.

use super::{Between, ComplexKernels, Family, Transformer, WordKernels, WordModulus};
use crate::algebra::Op;
use crate::algebra::{ByRef, Job, Order, Ring, RootOfUnity, Unity};
use crate::fft::{Mixed, Plan, Powers, Word, for_each_column, reverse_rows};
use crate::num::word;
use crate::{PrimeModulus, reference};
use alloc::{vec, vec::Vec};
use num_complex::Complex;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

/// A kernel with the ring that is its oracle.
struct Subject<'a, R, W> {
    kernel: &'a dyn Transformer<W>,
    word: &'a dyn Fn(&R) -> W,
    agree: &'a dyn Fn(&W, &W) -> bool,
    sample: &'a dyn Fn(&mut SmallRng) -> R,
    root: &'a dyn Fn(usize) -> Option<Unity<R>>,
}

impl<R: Ring, W: Word> Subject<'_, R, W> {
    fn words(&self, values: &[R]) -> Vec<W> {
        values.iter().map(self.word).collect()
    }

    /// Random values, all `p − 1`, and a mixture of `0`, `1` and `p − 1`.
    fn inputs(&self, len: usize, seed: u64) -> [Vec<R>; 3] {
        let rng = &mut SmallRng::seed_from_u64(seed);
        let one = (self.sample)(rng).power(0);
        [
            (0..len).map(|_| (self.sample)(rng)).collect(),
            vec![one.negated(); len],
            (0..len).map(|_| R::from_int(rng.random_range(-1..=1)).times(&one)).collect(),
        ]
    }

    #[track_caller]
    fn expect(&self, found: &[W], truth: &[R], what: core::fmt::Arguments<'_>) {
        assert_eq!(found.len(), truth.len());
        let wrong = found.iter().zip(self.words(truth)).position(|(a, b)| !(self.agree)(a, &b));
        assert_eq!(wrong, None, "{what} on {} lanes", self.kernel.width());
    }

    fn check(&self) {
        self.check_elementwise();
        self.check_schoolbook();
        let binary = (1..=13).map(|log| (1 << log, 1));
        let columns =
            [(2, 16), (8, 9), (64, 2), (64, 3), (128, 4), (32, 7), (64, 13), (256, 21), (512, 32)];
        let mixed =
            [48, 96, 360, 384, 420, 17 * 20, 625, 729, 1000, 7 * 7 * 24].map(|len| (len, 1));
        for (len, width) in binary.chain(columns).chain(mixed).chain([(384, 2)]) {
            (self.root)(len).into_iter().for_each(|root| self.check_transforms(&root, width));
        }
    }

    fn check_elementwise(&self) {
        use Op::*;
        for len in [1, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 50] {
            let (ts, xs, ys) = (self.inputs(len, 1), self.inputs(len, 2), self.inputs(len, 3));
            for ((t, x), y) in ts.iter().zip(&xs).zip(&ys) {
                for op in [Add, Sub, Mul, AddProduct, Scale, AddScaled, Twist, Dot] {
                    let mut truth = t[..if op == Dot { 1 } else { len }].to_vec();
                    let mut found = self.words(&truth);
                    self.kernel.elementwise(op, &mut found, &self.words(x), &self.words(y));
                    one_by_one(op, &mut truth, x, y);
                    self.expect(&found, &truth, format_args!("{op:?} of {len}"));
                }
            }
        }
    }

    fn check_schoolbook(&self) {
        let (width, zero) = (self.kernel.width(), self.kernel.zero());
        for (short, long, start) in [(1, 1, 0), (3, 40, 0), (20, 21, 0), (20, 21, 19), (33, 33, 60)]
        {
            for (a, b) in self.inputs(short, 4).iter().zip(&self.inputs(long, 5)) {
                let (truth, edge) =
                    (&reference::convolve(a, b)[start..], vec![zero.clone(); width]);
                let mut found = vec![zero.clone(); truth.len().next_multiple_of(width)];
                let padded = [&edge[..], &self.words(b), &edge].concat();
                self.kernel.schoolbook(&mut found, start, &self.words(a), &padded);
                self.expect(&found[..truth.len()], truth, format_args!("{short} by {long}"));
            }
        }
    }

    fn check_transforms(&self, root: &Unity<R>, width: usize) {
        let len = root.order();
        let plan = |root| Plan::new(self.kernel, &Powers::of(root, self.word));
        let job = |order| Job { order, width, period: len };
        let (Some(forward), Some(inverse)) = (plan(root.clone()), plan(root.inverse())) else {
            return;
        };
        if !forward.fills(self.kernel.layout(), job(Order::Natural)) {
            return;
        }
        let scale = (self.word)(&root.one().times_int(len).try_invert().unwrap());
        for coeffs in self.inputs(len * width, 6) {
            let (mut values, mut found) = (coeffs.clone(), self.words(&coeffs));
            for_each_column(&mut values, width, |column| {
                column.clone_from_slice(&dft(column, root))
            });
            forward.run(self.kernel, &mut found, job(Order::Natural), None);
            self.expect(&found, &values, format_args!("a transform of {len} by {width}"));
            let mut order = Order::Natural;
            if len.is_power_of_two() {
                reverse_rows(&mut found, width);
                order = Order::FromReversed;
            }
            inverse.run(self.kernel, &mut found, job(order), Some(&scale));
            self.expect(&found, &coeffs, format_args!("an inverse of {len} by {width}"));
        }
    }
}

/// The transform, split by its least factor, on the ring's operators.
fn dft<R: Ring>(a: &[R], root: &Unity<R>) -> Vec<R> {
    fn split<R: Ring>(a: &[R], powers: &[R], step: usize) -> Vec<R> {
        let Some(radix) = (2..=a.len()).find(|radix| a.len().is_multiple_of(*radix)) else {
            return a.to_vec();
        };
        let part = |i: usize| {
            split(&a[i..].iter().step_by(radix).cloned().collect::<Vec<R>>(), powers, step * radix)
        };
        let parts: Vec<Vec<R>> = (0..radix).map(part).collect();
        let term = |k: usize, i: usize| {
            parts[i][k % parts[i].len()].times(&powers[i * k * step % powers.len()])
        };
        (0..a.len()).map(|k| (0..radix).fold(R::zero(), |sum, i| sum + term(k, i))).collect()
    }
    split(a, &root.powers(), 1)
}

fn check_words<W: WordKernels>(primes: &[u64]) {
    for (i, &p) in primes.iter().enumerate() {
        // Every other field is stored in a form like Montgomery's.
        let one = if i % 2 == 0 { 1 } else { word::scramble(p) % (p - 1) + 1 };
        let field = PrimeModulus::new(p).unwrap();
        W::visit::<Between<3, { u64::MAX }>, dyn Transformer<W>>(
            &WordModulus::with_one(p, one).unwrap(),
            &mut |kernel| {
                let subject = Subject {
                    kernel,
                    word: &|x: &crate::DynFp| W::narrow((*x * field.element(one)).value() as u64),
                    agree: &W::eq,
                    sample: &|rng| field.element(rng.random()),
                    root: &|order| Unity::checked(order, field.root_of_unity(order).ok()?).ok(),
                };
                subject.check();
            },
        );
    }
}

/// Returns the primes nearest to each bound that have roots of the orders under test.
fn primes_around(bounds: &[u128]) -> Vec<u64> {
    const STEP: u128 = (1 << 13) * 9 * 5 * 7;
    let is_prime = |p: &u128| u64::try_from(*p).is_ok_and(word::is_prime);
    let below = bounds
        .iter()
        .flat_map(|bound| (1..=bound / STEP).rev().map(|k| k * STEP + 1).find(is_prime));
    let above = bounds
        .iter()
        .flat_map(|bound| (1..1000).map(|k| (bound / STEP + k) * STEP + 1).find(is_prime));
    below.chain(above).map(|p| p as u64).collect()
}

#[test]
fn kernels_of_32_bits_match_the_operators() {
    let mut primes = primes_around(&[1 << 30, 1 << 31]);
    primes.extend([3, 12289, (1 << 30) - 35, (1 << 31) - 1, 4_293_918_721, 4_294_967_291]);
    check_words::<u32>(&primes);
}

#[test]
fn kernels_of_64_bits_match_the_operators() {
    let mut primes = primes_around(&[1 << 32, 1 << 50, 1 << 62, 1 << 64]);
    primes.extend([word::GOLDILOCKS, word::GOLDILOCKS, (1 << 62) - 57, u64::MAX - 58]);
    check_words::<u64>(&primes);
}

fn check_floats<T: ComplexKernels>(tolerance: T)
where
    Complex<T>: RootOfUnity,
{
    let part = |rng: &mut SmallRng| T::from(rng.random_range(-0.7..0.7)).unwrap();
    T::Family::transformer(&(), &mut |kernel| {
        let subject = Subject {
            kernel,
            word: &Complex::clone,
            agree: &|a, b| (a - b).norm() <= tolerance * (T::from(100).unwrap() + b.norm()),
            sample: &|rng| Complex::new(part(rng), part(rng)),
            root: &|order| Unity::named(order).ok(),
        };
        subject.check();
    });
}

#[test]
fn complex_kernels_match_the_operators() {
    check_floats(2e-15f64);
    check_floats(1e-6f32);
}

/// What prepares a long modulus: its identity, itself, the word for 1, and `2^k` over that.
#[cfg(feature = "ark")]
type Parts<'a, const N: usize> =
    (crate::cache::Identity, [u64; N], [u64; N], &'a dyn Fn(u32) -> [u64; N]);

#[cfg(feature = "ark")]
type Task<'a, const N: usize> = &'a mut dyn FnMut(&(dyn Transformer<[u64; N]> + 'static));

/// Checks the kernel that `visit` makes for the field of `P`.
#[cfg(feature = "ark")]
fn check_limbs<P: ark_ff::FpConfig<N>, const N: usize, const ROOM: usize>(
    visit: fn(Parts<'_, ROOM>, Task<'_, ROOM>),
) {
    use ark_ff::{Fp, PrimeField};
    let padded = |limbs: &[u64]| core::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0));
    let word = |x: &Fp<P, N>| -> [u64; ROOM] { padded(&x.0.0) };
    let unit = Fp::<P, N>(1u64.into(), core::marker::PhantomData);
    let over_one = |bits: u32| word(&(Fp::from(2).power(bits.into()) * unit * unit));
    let identity = crate::cache::Identity::with::<P>([visit as usize as u64, 0]);
    visit((identity, padded(&P::MODULUS.0), word(&P::ONE), &over_one), &mut |kernel| {
        let subject = Subject {
            kernel,
            word: &word,
            agree: &PartialEq::eq,
            // Every other value has the largest limbs, which in Montgomery form −1 has not.
            sample: &|rng| {
                if rng.random() {
                    -unit
                } else {
                    Fp::from_le_bytes_mod_order(&rng.random::<[u8; 56]>())
                }
            },
            root: &|order| Unity::named(order).ok().filter(|_| order <= 2048),
        };
        subject.check();
    });
}

#[cfg(feature = "ark")]
mod long_kernels_match_the_operators {
    use super::{Parts, Task, check_limbs};
    use crate::kernels::Family;
    use crate::kernels::multiword::{Multiword, MultiwordModulus};
    use crate::kernels::wide::{Wide, WideModulus};
    use crate::kernels::{LongKernels, entered::Entered, isa::Model};
    use alloc::boxed::Box;

    /// The kernel that the platform chooses, if it has one. On x86-64 that is the model of IFMA.
    fn chosen<const N: usize>((identity, p, one, over_one): Parts<'_, N>, task: Task<'_, N>)
    where
        [u64; N]: LongKernels<N>,
    {
        match <[u64; N]>::modulus(identity, p, one, over_one) {
            Some(modulus) => <[u64; N]>::transformer(&&*Box::leak(modulus.into()), task),
            None => assert_ne!(crate::instruction_set(), crate::InstructionSet::Avx512),
        }
    }

    fn avx2((identity, p, one, over_one): Parts<'_, 5>, task: Task<'_, 5>) {
        let modulus = Box::leak(WideModulus::new(identity, (9, 29), p, one, over_one).into());
        task(&Entered::<_>(Wide::<Model<4, 29>, 9, 5>::new(Model, modulus)));
    }

    fn scalars<const K: usize, const N: usize>(
        (identity, p, one, over_one): Parts<'_, N>,
        task: Task<'_, N>,
    ) {
        task(&Multiword::<K, N>(Box::leak(
            MultiwordModulus::new(identity, K, p, one, over_one).into(),
        )));
    }

    type Field<C, const N: usize> = ark_ff::MontBackend<C, N>;

    #[test]
    fn over_bn254() {
        for kernel in [chosen, avx2, scalars::<4, 5>] {
            check_limbs::<Field<ark_bn254::FrConfig, 4>, 4, 5>(kernel);
        }
    }

    #[test]
    fn over_bls12_381() {
        for kernel in [chosen, avx2, scalars::<4, 5>] {
            check_limbs::<Field<ark_bls12_381::FrConfig, 4>, 4, 5>(kernel);
        }
    }

    #[test]
    fn over_a_field_that_fills_its_words() {
        // It has roots of order 192.
        for kernel in [chosen, avx2] {
            check_limbs::<Field<ark_secp256k1::FrConfig, 4>, 4, 5>(kernel);
        }
    }

    #[test]
    fn on_six_words() {
        for kernel in [chosen, scalars::<6, 8>] {
            check_limbs::<Field<ark_bls12_381::FqConfig, 6>, 6, 8>(kernel);
            check_limbs::<Field<ark_bn254::FrConfig, 4>, 4, 8>(kernel);
        }
    }
}

/// Performs `op` with the ring's own operators.
fn one_by_one<R: crate::Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) {
    let times = |a: &R, b: &R| a.clone() * b.clone();
    for (i, t) in t.iter_mut().enumerate() {
        *t = match op {
            Op::Add => t.clone() + x[i].clone(),
            Op::Sub => t.clone() - x[i].clone(),
            Op::Mul => times(t, &x[i]),
            Op::AddProduct => t.clone() + times(&x[i], &y[i]),
            Op::Scale => times(t, &y[0]),
            Op::AddScaled => t.clone() + times(&x[i], &y[0]),
            Op::Twist => times(t, &x[0]) * y[0].power(i as u64),
            Op::Dot => x.iter().zip(y).fold(R::zero(), |sum, (x, y)| sum + times(x, y)),
        };
    }
}

/// Only a build without threads chooses this shape. One length ends in the spare slice, and one does not.
#[test]
fn long_flat_transforms_match_those_in_strips() {
    <f64 as ComplexKernels>::Family::transformer(&(), &mut |kernel| {
        for len in [2 * 3 * 5 * 7 * 11 * 16, 13 * 9 * 9 * 32, 5 * 5 * 5 * 5 * 5 * 16] {
            let rng = &mut SmallRng::seed_from_u64(1);
            let input = Vec::from_iter((0..len).map(|_| Complex::new(rng.random(), rng.random())));
            let [flat, strips] = [true, false].map(|is_flat| {
                let root = Powers::of(Unity::named(len).unwrap(), Complex::clone);
                let (plan, mut values) =
                    (Mixed::new(kernel, &root, is_flat).unwrap(), input.clone());
                let room = &mut vec![input[0]; plan.room(kernel.layout())];
                plan.run((kernel, kernel.layout()), &mut values, room);
                values
            });
            assert!(flat.iter().zip(&strips).all(|(a, b)| (a - b).norm() < 1e-10), "{len}");
        }
    });
}
