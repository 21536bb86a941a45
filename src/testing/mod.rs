//! Property-testing tools.
