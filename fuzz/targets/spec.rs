//! The spec language, through to generated source.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::spec(text));
