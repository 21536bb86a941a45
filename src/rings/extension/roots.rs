//! Roots of unity and square roots in an extension.

use super::base::{ExtensionModulus, Words};
use super::element::Extension;
use crate::algebra::sqrt::tonelli_shanks;
use crate::algebra::{ByRef, Ring};
use crate::cache;
use crate::num::word::{self, divide_limbs, multiply_limbs, scramble};
use alloc::{vec, vec::Vec};
use num_traits::{One, Zero};

/// The roots of unity whose orders are powers of one prime `ℓ`, where `q − 1 = ℓ^count·cofactor`.
struct Sylow<E> {
    generator: E,
    count: u32,
    cofactor: Vec<u64>,
}

/// Returns `q = p^D`.
fn size<M: ExtensionModulus<D>, const D: usize>() -> Vec<u64> {
    (0..D).fold(vec![1], |size, _| multiply_limbs(&size, &[M::Base::PRIME]))
}

impl<M: ExtensionModulus<D>, const D: usize> Sylow<Extension<M, D>> {
    /// The powers of the generator include the prime field's own roots.
    fn new(prime: u64) -> Option<Self> {
        let (mut cofactor, mut count) = (size::<M, D>(), 0u32);
        cofactor.iter_mut().try_for_each(|limb| {
            *limb = limb.wrapping_sub(1);
            (*limb == u64::MAX).then_some(())
        });
        while divide_limbs(&mut cofactor.clone(), prime) == 0 {
            divide_limbs(&mut cofactor, prime);
            count += 1;
        }
        let raise = |x: Extension<M, D>, times: u32| (0..times).fold(x, |x, _| x.power(prime));
        let is_generator = |x: &Extension<M, D>| !x.is_zero() && !raise(*x, count - 1).is_one();
        let p = M::Base::PRIME;
        let own_count = (1..=count)
            .take_while(|&k| prime.checked_pow(k).is_some_and(|n| (p - 1).is_multiple_of(n)))
            .count() as u32;
        let own =
            Extension::from_base(M::Base::from_word(word::root_of_unity(p, prime.pow(own_count))?));
        if count == own_count {
            return (count > 0).then_some(Self { generator: own, count, cofactor });
        }
        if let Some(given) = M::TWO_ADIC_ROOT.filter(|_| prime == 2) {
            let generator = Extension::new(given.map(M::Base::from_word));
            assert!(
                raise(generator, count - own_count) == own,
                "`TWO_ADIC_ROOT` is not a root of the prime field's"
            );
            return Some(Self { generator, count, cofactor });
        }
        let scattered = |seed: u64| {
            Extension::from_fn(|k| M::Base::from_word(scramble(seed * D as u64 + k as u64)))
        };
        let mut generator =
            (1..).map(|seed| scattered(seed).power_by_limbs(&cofactor)).find(is_generator)?;
        // Here ℓ divides D unless the prime field has no such root, so each digit is soon found.
        let (lowest, mut exponent) =
            (raise(generator, count - own_count), u64::from(own_count == 0));
        for digit in 0..own_count {
            let agrees = |e: &u64| {
                raise(lowest.power(*e), own_count - 1 - digit) == raise(own, own_count - 1 - digit)
            };
            exponent = (0..prime).map(|d| exponent + d * prime.pow(digit)).find(agrees)?;
        }
        generator = generator.power(exponent);
        Some(Self { generator, count, cofactor })
    }
}

/// Returns the root whose power of each prime-power order is that of its [`Sylow`] group.
pub(super) fn of_unity<M: ExtensionModulus<D>, const D: usize>(n: u64) -> Option<Extension<M, D>> {
    let mut primes = word::prime_factors(Some(n).filter(|&n| n > 0)?);
    primes.sort_unstable();
    let part = |equal: &[u64]| {
        let (prime, times) = (
            equal[0],
            (1..)
                .take_while(|&k| equal[0].checked_pow(k).is_some_and(|m| n.is_multiple_of(m)))
                .count() as u32,
        );
        let (group, order) = (Sylow::<Extension<M, D>>::new(prime)?, prime.pow(times));
        let root =
            (0..group.count.checked_sub(times)?).fold(group.generator, |x, _| x.power(prime));
        Some(root.power(word::invert_mod(n / order % order, order)?))
    };
    primes.chunk_by(|a, b| a == b).map(part).product()
}

pub(super) fn square_root<M: ExtensionModulus<D>, const D: usize>(
    a: &Extension<M, D>,
) -> Option<Extension<M, D>> {
    let twos: &Option<Sylow<Extension<M, D>>> = cache::once(|| Sylow::new(2));
    let mut half = twos.as_ref().map_or_else(size::<M, D>, |twos| twos.cofactor.clone());
    divide_limbs(&mut half, 2);
    match twos {
        Some(twos) => tonelli_shanks(a, &half, twos.count, || twos.generator),
        None => Some(a.power_by_limbs(&half)),
    }
}
