//! Inputs on which a lexer that read anything again and again would never finish, and on which one
//! that recursed would overflow its stack.

use automata_runtime::Lexer;

const N: usize = 300_000;

#[derive(Lexer, Debug, PartialEq)]
enum Overrun {
    #[token("x")]
    X,
    #[regex("x*y")]
    Y,
    #[token("a")]
    A,
    #[regex("(a{7})*b|a{40}a*c")]
    B,
    #[regex(r"/\*(?s:.*?)\*/")]
    Comment,
    #[token("é", followed_by = "é*!")]
    BeforeMark,
    #[regex(r"'([^'\\]|\\.)*'")]
    Literal,
}

fn count(text: &str, token: &Overrun) -> usize {
    Overrun::lex(text).filter(|item| matches!(item, Ok((found, _)) if found == token)).count()
}

#[test]
fn a_rule_that_fails_at_the_far_end_is_not_run_again() {
    assert_eq!(count(&"x".repeat(N), &Overrun::X), N);
    assert_eq!(count(&"a".repeat(N / 10), &Overrun::A), N / 10);
    assert_eq!(Overrun::lex(&"/* ".repeat(N / 3)).filter(Result::is_err).count(), N);
}

#[test]
fn what_is_remembered_hides_no_match() {
    let text = "a".repeat(7 * 1000 + 6) + "b";
    let tokens: Vec<_> = Overrun::lex(&text).map(Result::unwrap).collect();
    assert_eq!(tokens[5..], [(Overrun::A, 5..6), (Overrun::B, 6..text.len())]);
}

#[test]
fn a_long_context_is_not_read_again() {
    assert_eq!(count(&("é".repeat(N) + "!"), &Overrun::BeforeMark), N);
}

#[test]
fn a_long_literal_full_of_escapes_is_one_token() {
    let text = format!("'{}'", r"ab\'c\\\né".repeat(1_000_000));
    assert!(text.len() > 10_000_000);
    assert!(Overrun::lex(&text).eq([Ok((Overrun::Literal, 0..text.len()))]));
}

#[test]
fn a_token_that_comes_byte_by_byte_is_not_read_again() {
    let mut stream = Overrun::stream();
    assert_eq!((0..N).map(|_| stream.feed("x").count()).sum::<usize>(), 0);
    assert_eq!(stream.finish().count(), N);
}

#[test]
fn locations_asked_for_in_order_cost_one_pass() {
    let text = "y".repeat(N);
    let mut tokens = Overrun::lex(&text);
    while let Some(item) = tokens.next() {
        assert_eq!(tokens.location().column, item.unwrap().1.end);
    }
}
