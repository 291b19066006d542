//! Generated code in crates without `std`. Pushdown automata and Turing machines need `alloc` as
//! grammars do, and are built with them.

use automata_compiler::{Generator, Source};
use tests::scratch::Scratch;

const STRICT: &str = "//! Strict.
    #![no_std]
    #![forbid(unsafe_code)]
    #![deny(warnings, missing_docs, clippy::pedantic)]
    #[allow(dead_code, non_camel_case_types)]
    mod clashing {
        pub struct Option; pub struct Result; pub struct Some; pub struct Ok; pub struct None;
        pub struct u8; pub struct usize; pub struct str; pub struct bool; pub struct Sized;
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use clashing::*;
";

fn strict(name: &str, features: &str) -> Scratch {
    let runtime =
        "package = 'automata-runtime', path = '$ROOT/automata-runtime', default-features = false";
    Scratch::with_dependencies(name, &format!("renamed = {{ {runtime}, features = [{features}] }}"))
}

#[test]
fn generated_code_is_clean_in_the_strictest_crate() {
    let spec = r#"
        pub grammar Tree { r#type = '(' r#type* ')' | "\\w+;" | 'é' '€'; }
        pub grammar Stack(u8) { S = "ab" S b'c' | "aa"; }
        pub grammar Classes { E = E '`' E | "[0-9]"; }
        pub grammar r#loop { Self = 'a'*; }
        pub pda Machine(u8) { start p; accept empty; p { b'(' => p [A], b')' [A] => p } }
        pub pda Run { start p; accept p; p { '*' => p [A], '*' [A] => p } }
        pub turing Program { start p; accept q; p { 'a' => p / R, _ => q } q {} }
        pub turing Left { start p; p {} }
        #[cfg(any())] pub grammar Absent { S = 'a' S 'b' | empty; }"#;
    let code = Generator::new()
        .runtime("renamed")
        .source(Source::text("strict", spec))
        .generate()
        .unwrap();
    let scratch = strict("strict-with-alloc", "'macros', 'alloc'");
    let inline = format!("/// Inline.\npub mod inline {{ renamed::automata! {{ {spec} }} }}");
    scratch.write("src/generated.rs", code.text);
    scratch
        .write("src/lib.rs", format!("{STRICT} include!(\"generated.rs\"); {inline}"))
        .cargo(&["clippy"]);
}

#[test]
fn only_a_regular_grammar_does_without_alloc() {
    let source = |rules| {
        format!(
            "#![no_std] renamed::automata! {{ grammar G {{ {rules} }} }} pub fn f() -> bool {{ G::accepts(\"\") }}"
        )
    };
    let scratch = strict("grammar-core", "'macros'");
    scratch.write("src/lib.rs", source("S = 'a' S | empty;")).cargo(&["check"]);
    let output =
        scratch.write("src/lib.rs", source("S = 'a' S 'b' | empty;")).try_cargo(&["check"]);
    assert!(String::from_utf8_lossy(&output.stderr).contains("needs the `alloc` feature"));
}
