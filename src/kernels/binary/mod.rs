//! The binary fields' arithmetic on words, and their additive transform's loops.

mod bits;
mod lanes;
mod logarithms;
mod loops;
mod products;
mod shuffles;
#[cfg(test)]
mod tests;
mod word;
mod words;

pub(crate) use bits::add_bit_product;
pub(crate) use word::{BinaryKernel, Word};
