//! Tells the crate whether it is being optimised, which no built-in `cfg` does.
//!
//! Without optimisation every intrinsic is a call, and plain Rust is many times faster than vectors.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=cyclotome_unoptimised");
    }
}
