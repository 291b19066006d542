//! What callbacks may return, and the errors that come of it.

use automata_runtime::Lexer;
use automata_runtime::lexer::{Filter, LexErrorKind, Skip, Tokens};
use tests::scratch::Scratch;

use crate::shown;

#[derive(Debug, PartialEq)]
enum Fault {
    Own,
    Digit(char),
    Unknown(String),
}

impl From<char> for Fault {
    fn from(digit: char) -> Self {
        Self::Digit(digit)
    }
}

fn even<'a>(lexer: &mut Tokens<'a, Returns>) -> Filter<usize> {
    let start = lexer.span().start;
    if start.is_multiple_of(2) { Filter::Emit(start) } else { Filter::Skip }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Fault)]
enum Returns {
    #[regex("[yn]", |lexer| lexer.slice() == "y")]
    Verdict,
    #[token("w", |lexer| Returns::Length(lexer.source().len()))]
    #[token("r", |_| Ok(Returns::Verdict))]
    #[token("f", |_| Filter::Emit(Returns::Verdict))]
    #[token("o", |_| Some(Returns::Verdict))]
    #[token("d", |_| Err::<Returns, _>('7'))]
    #[token("s", |_| Skip)]
    Whole,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(drop))]
    Byte(u8),
    #[token("e", even)]
    Length(usize),
    // These have nothing but the variant to infer their types from.
    #[token("!", |_| Err(Fault::Own))]
    #[token("_", |_| Filter::Skip)]
    Inferred,
    #[regex(" +", automata_runtime::lexer::skip)]
    Blank,
    #[lexer(skip)]
    #[token("\t")]
    Tab,
}

#[test]
fn a_variant_without_fields_takes_a_verdict_or_a_token() {
    let expected = "Verdict@0..1 !InvalidValue@1..2 Length(8)@2..3 Verdict@3..4 Verdict@4..5 \
                    Verdict@5..6 !Custom(Digit('7'))@6..7";
    assert_eq!(shown(Returns::lex("ynwrfods")), expected);
    assert_eq!(shown(Returns::lex("_!")), "!Custom(Own)@1..2");
}

#[test]
fn an_error_that_says_nothing_suits_any_lexer() {
    assert_eq!(shown(Returns::lex("eee")), "Length(0)@0..1 Length(2)@2..3");
    assert_eq!(shown(Returns::lex("255 256")), "Byte(255)@0..3 !InvalidValue@4..7");
}

/// Not by trybuild, since the rest of these messages is rustc's, and changes with it.
#[test]
fn a_wrong_type_is_named() {
    let source = r#"#[derive(automata_runtime::Lexer)] enum Wrong {
        #[token("a", |_| true)] Number(u8),
        #[token("b", |lexer| lexer.slice().parse::<u8>())] Parsed(u8),
    } fn main() {}"#;
    let output =
        Scratch::new("lexers-callbacks").write("src/main.rs", source).try_cargo(&["build"]);
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(errors.contains("this callback gives `bool`, but its variant needs `u8`"), "{errors}");
    assert!(errors.contains("this callback fails with `ParseIntError`"), "{errors}");
}

#[test]
fn a_variant_can_be_skipped() {
    assert_eq!(shown(Returns::lex(" \t  y\t")), "Verdict@4..5");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(whole_errors, error(Fault, |lexer| Fault::Unknown(lexer.slice().to_owned())))]
enum Explained {
    #[regex("'[^'\n]*'")]
    Text,
    #[regex("[0-9]+")]
    Byte(u8),
    #[token("!", |_| Err(Fault::Own))]
    Mark,
}

#[test]
fn a_callback_makes_the_errors_that_have_no_cause_of_their_own() {
    let errors = Explained::lex("é300!").map(|item| item.unwrap_err().into_kind());
    let expected = [Fault::Unknown("é".into()), Fault::Unknown("300".into()), Fault::Own];
    assert!(errors.eq(expected.map(LexErrorKind::Custom)));
}

#[test]
fn a_whole_error_covers_all_that_was_read_wherever_the_input_is_cut() {
    let text = "'ab\n'c''de";
    let expected = r#"!Custom(Unknown("'ab"))@0..3 !Custom(Unknown("\n"))@3..4 Text@4..7 !Custom(Unknown("'de"))@7..10"#;
    assert_eq!(shown(Explained::lex(text)), expected);
    for cut in 0..=text.len() {
        let mut stream = Explained::stream();
        let mut items: Vec<_> = stream.feed(&text[..cut]).collect();
        items.extend(stream.feed(&text[cut..]));
        items.extend(stream.finish());
        assert_eq!(shown(items.into_iter()), expected);
    }
}

#[test]
fn a_stream_stops_at_its_limit() {
    let mut stream = Returns::stream().with_limit(4);
    assert_eq!(shown(stream.feed("yyyyyyn0000")).matches("Verdict").count(), 6);
    let refusal = "!PendingTooLong { limit: 4 }@7..12";
    assert_eq!(shown(stream.feed("0")), refusal);
    assert_eq!(shown(stream.feed("y")), refusal);
    assert_eq!(shown(stream.finish()), refusal);
}

#[test]
fn a_stream_holds_no_more_than_its_limit_for_a_callback_that_waits() {
    #[derive(Lexer, Debug)]
    enum Waits {
        #[token("<", |lexer| !lexer.wait_for_more())]
        Open,
    }
    let mut stream = Waits::stream().with_limit(3);
    assert_eq!(shown(stream.feed("<ab")), "");
    assert_eq!(shown(stream.feed("c")), "!PendingTooLong { limit: 3 }@0..4");
}
