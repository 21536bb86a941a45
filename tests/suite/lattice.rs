//! Lattice rings, against direct evaluation and the schoolbook product in `u128`.

use cyclotome::{Error, MAX_LEN, Ntt, NttWord};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;

trait Word: NttWord + TryFrom<u64, Error: std::fmt::Debug> {
    const MAX: u64 = u64::MAX >> (64 - 8 * size_of::<Self>());

    fn of(value: u64) -> Self {
        Self::try_from(value).unwrap()
    }
}

impl Word for u32 {}

impl Word for u64 {}

fn mul_add(a: u64, b: u64, c: u64, p: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(p)) as u64
}

fn pow(base: u64, exponent: u64, p: u64) -> u64 {
    let factor = |bit: u32| if exponent >> bit & 1 == 1 { base } else { 1 };
    let bits = 0..64 - exponent.leading_zeros();
    bits.rev().fold(1, |x, bit| mul_add(mul_add(x, x, 0, p), factor(bit), 0, p))
}

/// Returns value `i` of the transform: the remainder modulo `x^d − ζ^(2·rev(i) + 1)`, by Horner's rule.
fn value<W: Word>(ntt: &Ntt<W>, f: &[u64], i: usize) -> Vec<u64> {
    let (p, d) = (ntt.prime().into(), ntt.factor_degree());
    let reversed = (0..(f.len() / d).ilog2()).fold(0, |r, bit| 2 * r + (i as u64 >> bit & 1));
    let point = pow(ntt.root().into(), 2 * reversed + 1, p);
    let term = |j| f[j..].iter().step_by(d).rev().fold(0, |sum, &c| mul_add(sum, point, c, p));
    (0..d).map(term).collect()
}

fn transform<W: Word>(ntt: &Ntt<W>, f: &[u64]) -> Vec<u64> {
    (0..f.len() / ntt.factor_degree()).flat_map(|i| value(ntt, f, i)).collect()
}

/// Adds `c·x^power` to `f`, modulo `x^n + 1`.
fn add_term(f: &mut [u64], c: u64, power: usize, p: u64) {
    let (sign, i) = (if (power / f.len()) & 1 == 0 { 1 } else { p - 1 }, power % f.len());
    f[i] = mul_add(c, sign, f[i], p);
}

fn schoolbook(mut sum: Vec<u64>, a: &[u64], b: &[u64], p: u64) -> Vec<u64> {
    for (i, &a) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, &b)| add_term(&mut sum, mul_add(a, b, 0, p), i + j, p));
    }
    sum
}

fn words<W: Word>(values: &[u64]) -> Vec<W> {
    values.iter().map(|&value| W::of(value)).collect()
}

fn after<W: Word>(values: &[u64], call: impl FnOnce(&mut [W]) -> Result<(), Error>) -> Vec<u64> {
    let mut words = words(values);
    call(&mut words).unwrap();
    words.into_iter().map(Into::into).collect()
}

/// Draws residues, a third of them near `p` and a few near 0.
fn residues(rng: &mut SmallRng, len: usize, p: u64) -> Vec<u64> {
    let mut draw = || match rng.random_range(0..12) {
        0 => rng.random_range(0..2),
        1..3 => p - 1 - rng.random_range(0..2),
        3..5 => p - 1 - rng.random_range(0..=p / 64),
        _ => rng.random_range(0..p),
    };
    (0..len).map(|_| draw()).collect()
}

/// Returns the least prime past `bound` or the greatest below it that is 1 modulo `order`, by Fermat's
/// test. The plan would refuse a pseudoprime.
fn prime_near(bound: u128, order: usize, is_above: bool) -> u64 {
    let (start, order) = ((bound - 1) / order as u128, order as u128);
    let candidate = |i: u128| (order * if is_above { start + 1 + i } else { start - i } + 1) as u64;
    (0..).map(candidate).find(|&p| [2, 3, 5].iter().all(|&a| pow(a, p - 1, p) == 1)).unwrap()
}

/// Returns primes on both sides of each size at which the kernel changes.
fn primes_of_every_kernel<W: Word>(order: usize) -> Vec<u64> {
    let bits: &[u32] = if W::MAX >> 32 == 0 { &[30, 31] } else { &[32, 50, 51, 52, 62, 63] };
    let sides = |&bits: &u32| [false, true].map(|is_above| prime_near(1 << bits, order, is_above));
    let mut primes = Vec::from_iter(bits.iter().flat_map(sides));
    primes.extend(
        [1 << 20, u128::from(W::MAX)].map(|bound| prime_near(bound, order, bound == 1 << 20)),
    );
    primes.extend((GOLDILOCKS <= W::MAX).then_some(GOLDILOCKS));
    primes
}

fn check_every_operation<W: Word>(len: usize, p: u64) {
    let (ntt, rng) = (Ntt::new(len, W::of(p)).unwrap(), &mut SmallRng::seed_from_u64(p));
    let [a, b, c] = [(); 3].map(|()| residues(rng, len, p));
    let [x, y, z] = [&a, &b, &c].map(|f| after(f, |f| ntt.forward(f)));
    assert_eq!(x, transform(&ntt, &a), "{ntt:?}");
    assert_eq!(after(&x, |x| ntt.inverse(x)), a, "{ntt:?}");

    let product = schoolbook(vec![0; len], &a, &b, p);
    let sum = Vec::from_iter(product.iter().zip(&c).map(|(&ab, &c)| mul_add(ab, 1, c, p)));
    let found = after(&x, |x| ntt.mul(x, &words(&y)));
    assert_eq!(found, after(&product, |f| ntt.forward(f)), "{ntt:?}");
    let found = after(&z, |z| ntt.mul_add(z, &words(&x), &words(&y)));
    assert_eq!(found, after(&sum, |f| ntt.forward(f)), "{ntt:?}");
}

#[test]
fn the_transforms_of_ml_kem_and_ml_dsa_give_the_known_answers() {
    let monomial = |degree| Vec::from_iter((0..256).map(|i| u64::from(i == degree)));
    for ntt in [Ntt::<u32>::new(256, 3329), Ntt::with_root(256, 3329, 17)] {
        let values = after(&monomial(2), |f| ntt.unwrap().forward(f));
        assert_eq!(values[..8], [17, 0, 3312, 0, 2761, 0, 568, 0]);
    }
    for ntt in [Ntt::<u32>::new(256, 8_380_417), Ntt::with_root(256, 8_380_417, 1753)] {
        assert_eq!(after(&monomial(1), |f| ntt.unwrap().forward(f))[..2], [1753, 8_378_664]);
    }
    check_every_operation::<u32>(256, 3329);
    check_every_operation::<u32>(256, 8_380_417);
}

#[test]
fn complete_transforms_and_products_match_the_definition() {
    fn check<W: Word>() {
        for p in primes_of_every_kernel::<W>(512) {
            (0..=8).for_each(|log| check_every_operation::<W>(1 << log, p));
        }
    }
    check::<u32>();
    check::<u64>();
}

#[test]
fn incomplete_transforms_and_products_match_the_definition() {
    fn check<W: Word>() {
        let mut primes = vec![3, 5, 7, 17, 97, 193, 641];
        primes.extend([2, 16, 64].into_iter().flat_map(primes_of_every_kernel::<W>));
        for p in primes {
            let most = if p < 1000 { 8 } else { 7 };
            (0..=most).for_each(|log| check_every_operation::<W>(1 << log, p));
        }
    }
    check::<u32>();
    check::<u64>();
}

#[test]
fn long_transforms_match_direct_evaluation_at_some_points() {
    fn check<W: Word>(len: usize, p: u64) {
        let (ntt, rng) = (Ntt::new(len, W::of(p)).unwrap(), &mut SmallRng::seed_from_u64(p));
        let d = ntt.factor_degree();
        for f in [residues(rng, len, p), vec![p - 1; len]] {
            let values = after(&f, |f| ntt.forward(f));
            for i in [0, rng.random_range(0..len / d), len / d - 1] {
                assert_eq!(values[i * d..][..d], value(&ntt, &f, i), "{ntt:?}");
            }
            assert!(after(&values, |values| ntt.inverse(values)) == f, "{ntt:?}");
        }
        // The product with a monomial is a shift.
        let (f, shift) = (residues(rng, len, p), rng.random_range(0..len));
        let (mut monomial, mut shifted) = (vec![W::of(0); len], vec![0; len]);
        monomial[shift] = W::of(1);
        f.iter().enumerate().for_each(|(i, &c)| add_term(&mut shifted, c, i + shift, p));
        ntt.forward(&mut monomial).unwrap();
        let product = |f: &mut [W]| ntt.forward(f).and(ntt.mul(f, &monomial)).and(ntt.inverse(f));
        assert!(after(&f, product) == shifted, "{ntt:?}");
    }
    for len in [1 << 10, 1 << 13, 1 << 14] {
        primes_of_every_kernel::<u32>(2 * len).into_iter().for_each(|p| check::<u32>(len, p));
        primes_of_every_kernel::<u64>(2 * len).into_iter().for_each(|p| check::<u64>(len, p));
    }
    for (logs, p) in [(9..=15, 3329), (12..=15, 12289), (16..=17, 65537)] {
        for log in logs {
            check::<u32>(1 << log, p);
            check::<u64>(1 << log, p);
        }
    }
}

/// The error of Barrett's estimate depends on where the prime lies between two powers of two.
#[test]
fn multiply_add_is_exact_for_primes_throughout_each_size() {
    fn check<W: Word>(sizes: &[u32]) {
        let (len, rng) = (256, &mut SmallRng::seed_from_u64(0));
        for (bits, step) in sizes.iter().flat_map(|&bits| (33..=64).map(move |step| (bits, step))) {
            let p = prime_near(step << (bits - 6), 2 * len, false);
            let ntt = Ntt::new(len, W::of(p)).unwrap();
            let [a, b, c] = [(); 3].map(|()| residues(rng, len, p));
            let sums = Vec::from_iter((0..len).map(|i| mul_add(a[i], b[i], c[i], p)));
            assert_eq!(after(&c, |c| ntt.mul_add(c, &words(&a), &words(&b))), sums, "{ntt:?}");
        }
    }
    check::<u32>(&[20, 29, 30, 31, 32]);
    check::<u64>(&[20, 49, 50, 51, 52, 61, 62, 63, 64]);
}

/// Long operands are taken in another order, and from the first aligned word.
#[test]
fn long_multiply_adds_match_word_by_word_at_any_alignment() {
    let (p, rng) = (prime_near(1 << 50, 1 << 21, false), &mut SmallRng::seed_from_u64(0));
    for (len, offset) in (0..8).map(|offset| (1 << 13, offset)).chain([(1 << 20, 0)]) {
        let mut a = Vec::from_iter((0..len + 10).map(|_| rng.random_range(0..p)));
        a[len / 3] = u64::MAX;
        let (mut sums, x, y) = (a.clone(), &a[1..][..len], &a[2..][..len]);
        Ntt::new(len, p).unwrap().mul_add(&mut sums[offset..][..len], x, y).unwrap();
        assert!((0..len).all(|i| sums[offset + i] == mul_add(x[i], y[i], a[offset + i], p)));
    }
}

#[test]
fn unreduced_words_stand_for_their_residues() {
    type Call<'a, W> = &'a dyn Fn(&mut [W]) -> Result<(), Error>;
    fn check<W: Word>(len: usize, p: u64) {
        let (ntt, rng) = (Ntt::new(len, W::of(p)).unwrap(), &mut SmallRng::seed_from_u64(p));
        let other = words::<W>(&residues(rng, len, p));
        let calls: [Call<'_, W>; 9] = [
            &|f| ntt.forward(f),
            &|f| ntt.inverse(f),
            &|f| ntt.automorphism(f, 3),
            &|f| ntt.automorphism_transformed(f, 3),
            &|f| ntt.mul(f, &other),
            &|f| ntt.mul_add(f, &other, &other),
            &|f| with_copy(f, &other, |t, f| ntt.mul(t, f)),
            &|f| with_copy(f, &other, |t, f| ntt.mul_add(t, f, &other)),
            &|f| with_copy(f, &other, |t, f| ntt.mul_add(t, &other, f)),
        ];
        let mut inputs = vec![Vec::from_iter((0..len).map(|_| rng.random_range(0..=W::MAX)))];
        for (i, word) in [(0, W::MAX), (rng.random_range(0..len), W::MAX), (len - 1, p)] {
            inputs.push(residues(rng, len, p));
            inputs.last_mut().unwrap()[i] = word;
        }
        for f in inputs {
            let reduced = Vec::from_iter(f.iter().map(|word| word % p));
            for (i, call) in calls.iter().enumerate() {
                assert!(after(&f, call) == after(&reduced, call), "call {i} of {ntt:?}");
            }
        }
    }
    /// Runs `call(copy of first, f)`, and leaves the result in `f`.
    fn with_copy<W: Word>(
        f: &mut [W],
        first: &[W],
        call: impl Fn(&mut [W], &[W]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut target = first.to_vec();
        call(&mut target, f).map(|()| f.copy_from_slice(&target))
    }
    for len in [1, 2, 16, 64, 128, 512] {
        primes_of_every_kernel::<u32>(2 * len).into_iter().for_each(|p| check::<u32>(len, p));
        primes_of_every_kernel::<u64>(2 * len).into_iter().for_each(|p| check::<u64>(len, p));
    }
    for (len, p) in [(4, 5), (8, 7), (256, 3329), (512, 3329), (4096, 3329), (8192, 65537)] {
        check::<u32>(len, p);
        check::<u64>(len, p);
    }
}

#[test]
fn automorphisms_match_substitution() {
    fn check<W: Word>(len: usize, p: u64) {
        let (ntt, rng) = (Ntt::new(len, W::of(p)).unwrap(), &mut SmallRng::seed_from_u64(p));
        let f = residues(rng, len, p);
        let values = after(&f, |f| ntt.forward(f));
        for k in (1..2 * len + 4).step_by(2).chain([usize::MAX, usize::MAX / 2 + 2, MAX_LEN + 5]) {
            let mut image = vec![0; len];
            f.iter().enumerate().for_each(|(i, &c)| add_term(&mut image, c, k % (2 * len) * i, p));
            assert_eq!(after(&f, |f| ntt.automorphism(f, k)), image, "{k} in {ntt:?}");
            let found = after(&values, |values| ntt.automorphism_transformed(values, k));
            assert_eq!(found, after(&image, |f| ntt.forward(f)), "{k} in {ntt:?}");
        }
    }
    for len in (0..=7).map(|log| 1 << log) {
        [3, 13, 17, 193, 3329, 4_293_918_721].into_iter().for_each(|p| check::<u32>(len, p));
        [u64::MAX - 58, GOLDILOCKS].into_iter().for_each(|p| check::<u64>(len, p));
    }
    check::<u32>(256, 3329);
}

#[test]
fn exactly_the_roots_of_the_right_order_are_accepted_and_the_least_is_the_default() {
    for (len, p, order) in [(1, 3, 2), (8, 97, 16), (16, 97, 32), (64, 97, 32), (128, 257, 256)] {
        let f = residues(&mut SmallRng::seed_from_u64(p), len, p);
        let has_order = |root: u64| (1..=order).find(|&e| pow(root, e, p) == 1) == Some(order);
        for root in (0..2 * p).chain([u64::MAX]) {
            match Ntt::with_root(len, p, root) {
                Ok(ntt) => {
                    assert!(has_order(root) && ntt.root() == root % p);
                    assert_eq!(after(&f, |f| ntt.forward(f)), transform(&ntt, &f));
                }
                Err(error) => {
                    assert!(!has_order(root));
                    assert_eq!(error, Error::WrongRootOrder { order: order as usize });
                }
            }
        }
        assert_eq!(Some(Ntt::new(len, p).unwrap().root()), (0..p).find(|&root| has_order(root)));
    }
}

#[test]
fn a_wrong_length_or_modulus_has_no_plan() {
    let error = |len, p: u64| Ntt::new(len, p).unwrap_err();
    assert_eq!(error(0, 17), Error::ZeroLength);
    assert_eq!(error(6, 13), Error::NotPowerOfTwo { len: 6 });
    assert!(matches!(error(2 * MAX_LEN, GOLDILOCKS), Error::TooLarge { .. }));
    assert!(matches!(error(usize::MAX, GOLDILOCKS), Error::TooLarge { .. }));
    for modulus in [0, 1] {
        assert_eq!(error(4, modulus), Error::ModulusTooSmall { modulus });
    }
    for modulus in [4, 17 * 97, 3_215_031_751, (1 << 32) + 1, u64::MAX] {
        assert_eq!(error(4, modulus), Error::NotPrime { modulus });
    }
    assert_eq!(error(1, 2), Error::NoRootOfUnity { order: 2 });
    assert_eq!(error(512, 7), Error::NoRootOfUnity { order: 4 });
    assert_eq!(error(1 << 16, 3329), Error::NoRootOfUnity { order: 512 });
}

#[test]
fn a_refused_call_leaves_the_words_as_they_were() {
    let ntt = Ntt::<u32>::new(8, 17).unwrap();
    let (mut right, other) = ([99; 8], [1; 8]);
    for found in [0, 4, 9, 16] {
        let wrong = &mut vec![99; found];
        let outcomes = [
            ntt.forward(wrong),
            ntt.inverse(wrong),
            ntt.automorphism(wrong, 3),
            ntt.automorphism_transformed(wrong, 3),
            ntt.mul(wrong, &other),
            ntt.mul(&mut right, wrong),
            ntt.mul_add(wrong, &other, &other),
            ntt.mul_add(&mut right, wrong, &other),
            ntt.mul_add(&mut right, &other, wrong),
        ];
        assert_eq!(outcomes.to_vec(), vec![Err(Error::LengthMismatch { expected: 8, found }); 9]);
        assert_eq!(*wrong, vec![99; found]);
    }
    for exponent in [0, 2, 16] {
        let error = Err(Error::EvenExponent { exponent });
        assert_eq!(ntt.automorphism(&mut right, exponent), error);
        assert_eq!(ntt.automorphism_transformed(&mut right, exponent), error);
    }
    assert_eq!(right, [99; 8]);
}

#[test]
fn the_search_for_primes_matches_trial_division() {
    for (len, bits) in
        [1, 2, 16, 256].into_iter().flat_map(|len| (0..15).map(move |bits| (len, bits)))
    {
        let is_prime = |p: u32| p > 1 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
        let (order, sized) = (2 * len, (1 << bits >> 1..1 << bits).rev());
        let all = Vec::from_iter(sized.filter(|&p| p as usize % order == 1 && is_prime(p)));
        let (found, needed) = (all.len(), all.len() + 1);
        assert_eq!(Ntt::<u32>::primes(len, bits, found / 2).unwrap(), all[..found / 2]);
        assert_eq!(Ntt::<u32>::primes(len, bits, found), Ok(all));
        let error = Error::TooFewPrimes { bits, order, needed, found };
        assert_eq!(Ntt::<u32>::primes(len, bits, needed), Err(error));
    }
    assert_eq!(Ntt::<u32>::primes(1, 32, 1), Ok(vec![u32::MAX - 4]));
    assert_eq!(Ntt::<u64>::primes(1, 64, 1), Ok(vec![u64::MAX - 58]));
    assert_eq!(Ntt::<u32>::primes(8, 33, 1), Err(Error::TooLarge { requested: 33, limit: 32 }));
    assert_eq!(Ntt::<u64>::primes(3, 20, 1), Err(Error::NotPowerOfTwo { len: 3 }));
}

#[test]
fn a_clone_works_on_another_thread() {
    fn shared<T: Clone + Send + Sync>(plan: &T) -> T {
        plan.clone()
    }
    let (ntt, f) = (Ntt::<u64>::new(4, 17).unwrap(), [1, 2, 3, 4]);
    let clone = shared(&ntt);
    let values = std::thread::spawn(move || after(&f, |f| clone.forward(f)));
    assert_eq!(values.join().unwrap(), transform(&ntt, &f));
}
