//! Regexes, as users meet them.

mod differential;
mod from_regex;
mod generate;
mod interface;
mod linear;
mod lints;
mod look_around;
mod naive;
mod pieces;
mod standalone;
mod streams;

#[test]
fn errors_name_the_place_and_the_cause() {
    trybuild::TestCases::new().compile_fail("tests/regex/errors/*.rs");
}
