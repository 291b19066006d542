//! Lexers, from the derive and from the spec language to running code.

mod callbacks;
mod differential;
mod generate;
mod interface;
mod keywords;
mod linear;
mod modes;
mod oracle;
mod parameters;
mod priorities;
mod spec;

use std::fmt::Debug;
use std::ops::Range;

use automata_runtime::lexer::LexError;
use tests::scratch::Scratch;

/// Each token or error and its span, in one line.
fn shown<T: Debug, E: Debug>(
    items: impl Iterator<Item = Result<(T, Range<usize>), LexError<E>>>,
) -> String {
    let show = |item: Result<(T, Range<usize>), LexError<E>>| match item {
        Ok((token, span)) => format!("{token:?}@{span:?}"),
        Err(error) => format!("!{:?}@{:?}", error.kind(), error.span()),
    };
    items.map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn errors_name_the_place_and_the_cause() {
    trybuild::TestCases::new().compile_fail("tests/lexer/errors/*.rs");
}

#[test]
fn generated_code_is_clean_and_right_with_core_alone() {
    let runtime = "renamed = { package = 'automata-runtime', path = '$ROOT/automata-runtime', \
                   default-features = false, features = ['macros'] }";
    let scratch = Scratch::with_dependencies("lexers-strict", runtime);
    scratch.write("src/lib.rs", include_str!("programs/strict.rs"));
    scratch.run("fn main() { lexers_strict::check(); }");
    scratch.cargo(&["clippy"]);
}
