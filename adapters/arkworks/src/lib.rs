#![cfg_attr(feature = "groth16", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "groth16"), doc = "ark-poly's `EvaluationDomain` on cyclotome's FFT.")]

mod coeffs;
mod domain;
#[cfg(feature = "groth16")]
mod quotient;
#[cfg(feature = "groth16")]
mod reduction;

pub use domain::Domain;
#[cfg(feature = "groth16")]
pub use reduction::Reduction;
