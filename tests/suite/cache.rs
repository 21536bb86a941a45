//! The budget of the cache, and what it may share.

use common::{rng, vector};
use cyclotome::{
    Domain, F998244353 as F, Nature, One, Poly, Ring, Zero, cache_budget, cache_size,
    clear_twiddle_cache, convolve, reference, set_cache_budget,
};
use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::mpsc;
use std::time::Duration;

/// The cache belongs to the process, so this runs the rest of the test in one of its own.
#[test]
fn the_budget_bounds_what_is_kept() {
    if std::env::var_os("ALONE").is_none() {
        let mut suite = std::process::Command::new(std::env::current_exe().unwrap());
        let output = suite
            .args(["--exact", "cache::the_budget_bounds_what_is_kept"])
            .env("ALONE", "")
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        return assert!(output.status.success() && report.contains("1 passed"), "{report}");
    }
    const BUDGET: usize = 1 << 18;
    let transformed = |len: usize| {
        let (domain, mut values) = (Domain::<F>::new(len).unwrap(), vec![F::one(); len]);
        domain.fft(&mut values).unwrap();
        assert!(values[0] == F::new(len as u32) && values[1..].iter().all(F::is_zero));
        domain
    };
    assert_eq!((cache_budget(), cache_size()), (256 << 20, 0));
    set_cache_budget(BUDGET);

    // A sweep, which passes the budget many times over.
    let a: Vec<F> = vector(&mut rng(0), 1 << 16);
    for len in (4..13).flat_map(|bits| [1, 7, 17, 119].map(|odd| odd << bits)) {
        transformed(len);
        let short = &a[..len.min(a.len())];
        assert_eq!(convolve(short, short)[..9], reference::convolve(&a[..9], &a[..9])[..9]);
        assert!(cache_size() <= BUDGET, "{} bytes after {len} terms", cache_size());
    }

    // A live plan's table counts once it is dropped, and goes if it does not fit.
    clear_twiddle_cache();
    let plan = transformed(1 << 12);
    assert_eq!(cache_size(), 0);
    drop(plan);
    let kept = cache_size();
    assert!(kept >= 2 << 12);
    transformed(119 << 12);
    assert!((kept..=BUDGET).contains(&cache_size()));

    // Of three tables, the one that was used least recently goes.
    let bytes = [7 << 8, 17 << 8, 1 << 11].map(|len| {
        clear_twiddle_cache();
        transformed(len);
        cache_size()
    });
    clear_twiddle_cache();
    for len in [7 << 8, 17 << 8, 1 << 11, 7 << 8] {
        transformed(len);
    }
    set_cache_budget(cache_size() - 1);
    assert_eq!(cache_size(), bytes[0] + bytes[2]);
    set_cache_budget(0);
    assert_eq!(cache_size(), 0);
}

thread_local! {
    static MODULUS: Cell<u16> = const { Cell::new(0x11d) };
}

/// GF(2^8) under the thread's modulus. If `FIXED`, it says that this never changes, and its `==`
/// divides polynomials, as that of a quotient ring might.
#[derive(Clone, Copy, Debug)]
struct Byte<const FIXED: bool>(u16);

impl<const FIXED: bool> PartialEq for Byte<FIXED> {
    fn eq(&self, other: &Self) -> bool {
        if FIXED {
            let divisor = Poly::<F>::from_ints(1..300);
            assert!((&divisor * &divisor % &divisor).is_zero());
        }
        self.0 == other.0
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
        #[allow(clippy::suspicious_arithmetic_impl, reason = "the characteristic is 2")]
        impl<const FIXED: bool> $Op for Byte<FIXED> {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($value)
            }
        }
    )*};
}

operators! {
    Add add |a, b| a ^ b;
    Sub sub |a, b| a ^ b;
    Mul mul |a, b| (0..8).rev().fold(0, |high, bit| (high << 1) ^ ((high >> 7) * MODULUS.get()) ^ (((b >> bit) & 1) * a));
}

impl<const FIXED: bool> Neg for Byte<FIXED> {
    type Output = Self;
    fn neg(self) -> Self {
        self
    }
}

impl<const FIXED: bool> Zero for Byte<FIXED> {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const FIXED: bool> One for Byte<FIXED> {
    fn one() -> Self {
        Self(1)
    }
}

impl<const FIXED: bool> Ring for Byte<FIXED> {
    const NATURE: Nature<Self> =
        if FIXED { Nature::FINITE.fixed_by_type() } else { Nature::FINITE };

    fn try_invert(&self) -> Option<Self> {
        (self.0 != 0).then(|| self.power(254))
    }
}

fn transform_is_right<const FIXED: bool>(len: usize) -> bool {
    let root = Byte::<FIXED>(2).power(255 / len as u64);
    let mut values: Vec<_> = (0..len as u16).map(Byte).collect();
    let truth = reference::dft(&values, &root);
    Domain::with_root(len, root).unwrap().fft(&mut values).unwrap();
    values.iter().zip(truth).all(|(x, y)| x.0 == y.0)
}

#[test]
fn tables_of_one_ring_never_serve_another_of_the_same_type() {
    for modulus in [0x11d, 0x187] {
        MODULUS.set(modulus);
        assert!(transform_is_right::<false>(255), "modulo {modulus:#x}");
    }
}

#[cfg(not(target_family = "wasm"))]
#[test]
fn an_equality_that_uses_the_cache_does_not_deadlock() {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send([15, 15, 5].map(transform_is_right::<true>)));
    assert_eq!(receiver.recv_timeout(Duration::from_secs(600)), Ok([true; 3]));
}
