//! Roots and factors modulo a prime power, and roots modulo any number.

#[cfg(feature = "bigint")]
mod lift;
mod roots;
