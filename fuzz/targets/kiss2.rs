//! KISS2 files.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::file(&format!(".i {text}")));
