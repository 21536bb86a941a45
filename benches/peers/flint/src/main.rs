//! The worker that runs FLINT.

mod wide;
mod word;

use protocol::{Library, Ring, Task};

unsafe extern "C" {
    /// Only a FLINT with its vector FFT defines this, so no slower build can be linked.
    fn get_default_mpn_ctx() -> *mut std::ffi::c_void;
}

fn main() -> anyhow::Result<()> {
    std::hint::black_box(get_default_mpn_ctx as *const ());
    protocol::serve(|Task { library, case }| match (library, case.ring) {
        (Library::Flint, Ring::Bn254) => wide::job(case),
        (Library::Flint, ring) => word::job(case, ring.word_modulus()?),
        _ => None,
    })
}
