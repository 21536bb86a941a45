//! Composition of polynomials.
