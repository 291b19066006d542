//! Tells the crate whether it is optimised, since vectors are slow unless they are inlined.
//!
//! `debug_assertions` would not do: dev profiles often optimise their dependencies and keep those.

use std::env::var;

/// If this is 1, an unoptimised build keeps its vector kernels, so that tests can reach them.
const KEEP_KERNELS: &str = "AUTOMATA_TEST_KERNELS";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed={KEEP_KERNELS}");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, no_kernels)");
    if var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimised");
        if !var(KEEP_KERNELS).is_ok_and(|value| value == "1") {
            println!("cargo::rustc-cfg=no_kernels");
        }
    }
}
