//! EBNF and ABNF files.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    for opening in ["a = %x61 / ", "a = 'a' | ", "a ::= #x61 | "] {
        automata_fuzz::file(&format!("{opening}{text}"));
    }
});
