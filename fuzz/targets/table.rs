//! Transition tables, which is what a file of no other format is read as.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::file(text));
