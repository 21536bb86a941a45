//! The Taylor shift, and all derivatives at a point.
