//! The integration tests. They are one program, so that each ring's code is compiled once.

#[path = "../common/mod.rs"]
mod common;

mod binding;
mod cache;
mod columns;
mod division;
mod euclid;
mod fft;
mod identities;
mod instruction_sets;
mod interop;
mod matrix;
mod point_sets;
mod points;
mod points_floats;
mod poly;
mod products;
mod recurrence;
mod rings;
mod series;
mod series_floats;
mod shift;
mod text;
mod values;
