//! Conversions, serialisation and random values.
