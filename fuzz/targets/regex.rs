//! The regex compiler and runtime against the PikeVM.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| automata_fuzz::regex(bytes));
