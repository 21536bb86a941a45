//! The moduli that were read lately. Every stored element repeats its modulus, and a test of
//! primality or irreducibility costs far more than reading one.

use crate::cache::{Identity, Key, Shared, Table};
use crate::error::Result;

/// A modulus that has passed its constructor's checks.
struct Checked<M> {
    modulus: M,
    bytes: usize,
}

impl<M: Send + Sync + 'static> Table for Checked<M> {
    fn bytes(&self) -> usize {
        self.bytes
    }

    fn replaces(&self, _: &Self) -> bool {
        false
    }
}

/// Returns the modulus in the cache that `is_wanted`, or else keeps the one that `check` returns.
///
/// Only moduli with the same `hash` are compared. One takes about `bytes` of memory.
pub(super) fn checked_once<M: Clone + Send + Sync + 'static>(
    hash: u64,
    bytes: usize,
    is_wanted: impl Fn(&M) -> bool,
    check: impl FnOnce() -> Result<M>,
) -> Result<M> {
    let (key, mut fault) = (Key::new(Identity::with::<M>([hash, 0]), bytes), None);
    let build = || {
        let modulus = check().map_err(|error| fault = Some(error)).ok()?;
        Some(Checked { modulus, bytes })
    };
    let found = Shared::find_or_build(Some(key), |old: &Checked<M>| is_wanted(&old.modulus), build);
    found.map(|found| found.modulus.clone()).ok_or_else(|| fault.expect("only the check can fail"))
}
