//! Each method of Plonky3 0.4's trait against its own DFTs.

mod checks;
mod wrapper;

use cyclotome_plonky3_core::v0_4::{Dft, DftField, WrapperDft};
