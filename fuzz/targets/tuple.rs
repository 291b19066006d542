//! Tuples and transition functions.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::file(text));
