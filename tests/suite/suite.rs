//! The integration tests. They are one program, so that each ring's code is compiled once.
//!
//! [`table`] is the core. The other modules hold known answers, and inputs that a table does not
//! reach. Every new ring type costs build time, so most moduli are those of a `DynFp` or a `DynZn`.

#[cfg(feature = "binary")]
mod additive;
#[cfg(feature = "binary")]
mod binary;
mod binding;
mod cache;
#[cfg(feature = "extensions")]
mod circle;
mod columns;
mod complex_roots;
mod division;
mod elimination;
mod euclid;
mod exact_roots;
mod exact_shapes;
#[cfg(feature = "extensions")]
mod extensions;
mod factors;
mod fft;
mod finite_shapes;
mod float_products;
mod float_ranges;
mod huge;
mod identities;
mod instruction_sets;
mod integers;
mod interop;
mod lattice;
mod laurent;
mod long_integers;
mod long_moduli;
mod matrix;
mod moduli;
mod multilinears;
mod notation;
#[cfg(feature = "extensions")]
mod number_fields;
mod openings;
mod point_sets;
mod points;
mod points_floats;
mod poly;
mod products;
#[cfg(feature = "extensions")]
mod quotients;
mod recurrence;
mod residue_rings;
mod rings;
#[cfg(feature = "extensions")]
mod rings_on_rings;
mod series;
mod series_floats;
mod shift;
mod slices;
#[cfg(feature = "sparse")]
mod sparse;
#[cfg(feature = "sparse")]
mod sparse_text;
#[cfg(all(feature = "serde", feature = "extensions"))]
mod stored;
// It takes the longest to build, and the run on the model of AVX-512 does not use it.
#[cfg(not(cyclotome_model))]
mod table;
mod text;
mod text_ambiguities;
#[cfg(feature = "extensions")]
mod text_generators;
mod text_limits;
mod text_spellings;
mod values;
