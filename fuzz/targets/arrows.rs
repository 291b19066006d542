//! Lists of arrows.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::labelled(&format!("p -> q : {text}")));
