//! The fields of `2^8` to `2^128` elements.

mod element;
mod field;
mod hooks;

pub use element::{Binary, Binary8, Binary16, Binary32, Binary64, Binary128, BinaryWord};
