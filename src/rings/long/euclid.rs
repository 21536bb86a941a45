//! Euclid's algorithm modulo a number of any size.

use super::BigZn;
use crate::poly::composite_euclid;

composite_euclid!(BigZn);
