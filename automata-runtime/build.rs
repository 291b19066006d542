//! Tells the crate whether it is optimised, since vectors are slow unless they are inlined.
//!
//! `debug_assertions` would not do: dev profiles often optimise their dependencies and keep those.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimised");
    }
}
