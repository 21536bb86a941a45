//! The integration tests. They are one program, so that each ring's code is compiled once.

#[path = "../common/mod.rs"]
mod common;

mod division;
mod euclid;
mod fft;
mod identities;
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
