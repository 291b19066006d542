//! Plain grammars, compact Turing machines and textbook regexes.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::textbook(text));
