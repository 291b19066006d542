//! Tokens with generic parameters.

use std::str::FromStr;

use automata_runtime::Lexer;

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Free<'a, N: FromStr, const UNUSED: usize = 0>
where
    N: Copy,
{
    #[regex("[0-9]+")]
    Number(N),
    #[regex("[a-z]+")]
    Name(&'a str),
}

#[test]
fn a_parameter_is_the_callers_to_choose() {
    assert_eq!(shown(Free::<u8>::lex("a 300")), r#"Name("a")@0..1 !InvalidValue@2..5"#);
    assert_eq!(
        shown(Free::<f32>::stream().feed("300 a b")),
        r#"Number(300.0)@0..3 Name("a")@4..5"#
    );
}

#[derive(Lexer, Debug)]
#[lexer(type S = &str, type N = u64)]
enum Fixed<S, N> {
    #[regex("[a-z]+")]
    Name(S),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(N),
}

#[test]
fn a_fixed_parameter_may_borrow_from_the_source() {
    let expected = r#"Name("ab")@0..2 Number(12)@2..4"#;
    assert_eq!(shown(Fixed::lex(&String::from("ab12"))), expected);
    assert_eq!(shown(Fixed::stream().feed("ab12c")), expected);
}

automata_runtime::automata! {
    lexer InSpec<N: FromStr<Err = std::num::ParseIntError>>(u8) { Number(N) = regex("[0-9]+"); }
}

#[test]
fn a_spec_declares_parameters_too() {
    assert_eq!(shown(InSpec::<i8>::lex(b"12")), "Number(12)@0..2");
}
