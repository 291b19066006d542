//! What the derive offers.

use std::borrow::Cow;
use std::num::ParseIntError;
use std::ops::Range;

use automata_runtime::Lexer;
use automata_runtime::lexer::{Filter, Locator, Tokens};

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
#[rustfmt::skip]
enum Token<'a> {
    #[token("fn")] Fn,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'a str),
    #[regex("[0-9]+")] Int(u64),
}

/// Declares a lexer named `T` whose variants have one rule each.
macro_rules! lexer {
    ($($name:ident = $kind:ident $arguments:tt),*) => {
        #[derive(Lexer, Debug)]
        enum T { $(#[$kind $arguments] $name),* }
    };
}

#[test]
fn items_are_tokens_with_spans() -> Result<(), Box<dyn std::error::Error>> {
    let mut found = Vec::new();
    for item in Token::lex("fn fné\u{2003}42") {
        let (token, span): (Token, Range<usize>) = item?;
        found.push((token, span));
    }
    assert_eq!(found, [(Token::Fn, 0..2), (Token::Name("fné"), 3..7), (Token::Int(42), 10..12)]);
    Ok(())
}

#[test]
fn lexing_goes_on_after_an_error() {
    let text = "€ 99999999999999999999 x";
    assert_eq!(
        shown(Token::lex(text)),
        "!UnexpectedChar('€')@0..3 !InvalidValue@4..24 Name(\"x\")@25..26"
    );
    let error = Token::lex(text).next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "no token matches from '€' at bytes 0..3");
}

#[test]
fn a_failed_longer_match_falls_back_to_the_last_one() {
    lexer!(P = token("p"), Pq = token("pq"), Long = token("pqrst"), Rs = regex("[rs]"));
    assert_eq!(shown(T::lex("pqrs")), "Pq@0..2 Rs@2..3 Rs@3..4");
}

#[test]
fn a_repeat_of_what_may_be_empty_ends() {
    lexer!(Tag = regex("<(x*y?)*>"));
    assert_eq!(shown(T::lex("<")), "!UnexpectedChar('<')@0..1");
    assert_eq!(shown(T::lex("<xyx>")), "Tag@0..5");
}

#[test]
fn an_error_never_splits_a_character() {
    lexer!(E = token("é"));
    assert_eq!(shown(T::lex("è")), "!UnexpectedChar('è')@0..2");
}

#[test]
fn a_greedy_rule_runs_to_the_end_and_a_lazy_one_does_not() {
    lexer!(Line = regex(";.*"), Block = regex(r"/\*.*?\*/"), Feed = token("\n"));
    assert_eq!(shown(T::lex("/*a*//**/;/**/\n")), "Block@0..5 Block@5..9 Line@9..14 Feed@14..15");
}

#[test]
fn a_token_wins_over_a_regex_and_then_the_earlier_rule() {
    lexer!(Hex = regex("[a-f]+"), Word = regex("[a-z]+"), Add = token("add"));
    let first = |text| shown(T::lex(text));
    assert_eq!([first("add"), first("bad"), first("adds")], ["Add@0..3", "Hex@0..3", "Word@0..4"]);
}

#[test]
fn context_and_assertions_see_past_the_token() {
    lexer!(
        Float = regex(r"[0-9]+\.[0-9]*"),
        Bound = regex("[0-9]+", followed_by = r"\.\."),
        Dots = token(".."),
        Call = regex(r"\pL+", followed_by = r" *\("),
        Heading = regex("(?m)^#"),
        If = regex(r"if\b"),
        Other = regex("(?s).")
    );
    assert_eq!(shown(T::lex("1..2.")), "Bound@0..1 Dots@1..3 Float@3..5");
    assert_eq!(shown(T::lex("fé (")), "Call@0..3 Other@3..4 Other@4..5");
    assert_eq!(shown(T::lex("##\n#")), "Heading@0..1 Other@1..2 Other@2..3 Heading@3..4");
    assert_eq!(shown(T::lex("ifé·if")), "Other@0..1 Other@1..2 Other@2..4 Other@4..6 If@6..8");
}

#[test]
fn keywords_may_ignore_case() {
    lexer!(
        Select = token("select", ignore_case),
        Case = regex("(?i)case|when"),
        Exact = token("From"),
        Long = token("current_timestamp", ignore_case),
        Name = regex("[a-zA-Z_]+")
    );
    let texts = ["SeLeCT", "caſe", "WHEN", "From", "from", "selects", "CURRENT_timestamp"];
    let first = |text| format!("{:?}", T::lex(text).next().unwrap().unwrap().0);
    assert_eq!(texts.map(first), ["Select", "Case", "Case", "Exact", "Name", "Name", "Long"]);
}

#[test]
fn a_keyword_keeps_its_spellings_past_ascii_beside_unicode_names() {
    lexer!(Keyword = regex("(?i)as|ask|like"), Name = regex(r"\w+"), Space = token(" "));
    let expected = "Keyword@0..3 Space@3..4 Keyword@4..10 Space@10..11 Name@11..15";
    assert_eq!(shown(T::lex("aſ li\u{212A}e aſs")), expected);
}

#[test]
fn fields_come_from_the_text_or_from_groups() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", define(digit = "[0-9]", number = "(?&digit)+"))]
    enum Value<'a> {
        #[token("true")]
        #[token("false")]
        Bool(bool),
        #[regex(r"-?(?&number)(\.(?&number))?")]
        Number(f64),
        #[regex(r#""(?<inside>([^"])*)""#)]
        Text(Cow<'a, str>),
        #[regex(r"(?<hour>(?&number)):(?<minute>(?&number))(:(?<second>(?&number)))?")]
        Time { minute: u8, hour: u8, second: Option<u8> },
        #[regex("([a-z]+)=([a-z]*)")]
        Pair(String, &'a str),
        #[regex(r"\B#(?<tag>[a-z]+?)(?<last>[a-z])\B")]
        Tag(&'a str, char),
        #[regex("[(?&]")]
        Odd { symbol: char },
    }
    let tokens = |text| Value::lex(text).flatten().map(|(token, _)| token).collect::<Vec<_>>();
    assert_eq!(
        tokens("false -1.5 \"é\""),
        [Value::Bool(false), Value::Number(-1.5), Value::Text("é".into())]
    );
    assert_eq!(tokens("1:02 1:300"), [Value::Time { minute: 2, hour: 1, second: None }]);
    assert_eq!(
        tokens("1:2:3 k=v"),
        [Value::Time { minute: 2, hour: 1, second: Some(3) }, Value::Pair("k".into(), "v")]
    );
    assert_eq!(tokens("#abé?"), [Value::Tag("a", 'b'), Value::Odd { symbol: '?' }]);
}

#[test]
fn a_lexer_of_bytes_reads_any_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes, skip = b"\0+")]
    enum Packet<'a> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(br"<(?<body>[^>]*)>")]
        Body(&'a [u8]),
        #[regex(br"'[^']*'")]
        Text(&'a str),
        #[regex("[0-9]+")]
        Length(u16),
    }
    let shown = shown(Packet::lex(b"\xCA\xFE\0<\xFF>12'a''\xFF'\xCA\xC3\xA9"));
    let expected = "Magic@0..2 Body([255])@3..6 Length(12)@6..8 Text(\"'a'\")@8..11 \
        !InvalidValue@11..14 !UnexpectedByte(202)@14..15 !UnexpectedChar('é')@15..17";
    assert_eq!(shown, expected);
}

#[derive(Debug, PartialEq)]
enum Fault {
    Number,
    Unclosed,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(state = usize, error = Fault, skip = " ", skip("\n", |lexer| lexer.state += 1))]
enum Called<'a> {
    #[regex("0x[0-9a-f]+", |lexer| u8::from_str_radix(&lexer.slice()[2..], 16))]
    Hex(u8),
    #[regex("[0-9]+", callback = |lexer| lexer.slice().parse().ok())]
    Small(u8),
    #[regex("r#*\"", raw_string)]
    Raw(&'a str),
    #[token("?", |lexer| (lexer.state, lexer.span().start))]
    Here(usize, usize),
    #[token("!", |lexer| if lexer.state == 0 { Filter::Skip } else { Filter::Emit(()) })]
    AfterFirstLine,
}

fn raw_string<'a>(lexer: &mut Tokens<'a, Called<'a>>) -> Result<&'a str, Fault> {
    let closing: String = lexer.slice()[1..].chars().rev().collect();
    let Some((inside, _)) = lexer.remainder().split_once(&closing) else {
        lexer.wait_for_more();
        return Err(Fault::Unclosed);
    };
    lexer.bump(inside.len() + closing.len());
    Ok(inside)
}

const CALLED: &str = "0xff 0x100 300 r#\"a\"b\"#!\n!? r\"";

#[test]
fn callbacks_make_values_fail_and_read_on() {
    let expected = "Hex(255)@0..4 !Custom(Number)@5..10 !InvalidValue@11..14 Raw(\"a\\\"b\")@15..23 \
        AfterFirstLine@25..26 Here(1, 26)@26..27 !Custom(Unclosed)@28..30";
    assert_eq!(shown(Called::lex(CALLED)), expected);
    let mut tokens = Called::lex_with("\n\n", 5);
    assert_eq!((tokens.next(), tokens.state), (None, 7));
}

#[test]
fn a_stream_gives_the_same_wherever_it_is_cut() {
    for cut in 0..=CALLED.len() {
        let mut stream = Called::stream();
        let mut parts = vec![shown(stream.feed(&CALLED[..cut]).take(2))];
        parts.extend([shown(stream.feed(&CALLED[cut..])), shown(stream.finish())]);
        parts.retain(|part| !part.is_empty());
        assert_eq!((parts.join(" "), *stream.state()), (shown(Called::lex(CALLED)), 1));
    }
}

#[test]
fn a_stream_gives_a_token_as_soon_as_nothing_can_extend_it() {
    assert_eq!(shown(Called::stream().feed("1 ?")), "Small(1)@0..1 Here(0, 2)@2..3");
}

#[test]
fn a_clone_goes_on_from_the_same_place() {
    let mut tokens = Called::lex("1\n2\n?");
    tokens.nth(1);
    assert_eq!([shown(tokens.clone()), shown(tokens)], ["Here(2, 4)@4..5"; 2]);
}

#[test]
fn lines_and_columns_are_counted_on_demand() {
    let text = "é b\n\n  語 c\r\nd";
    let expected = ["1:1", "1:3", "3:3", "3:5", "4:1"];
    let (mut tokens, mut found) = (Token::lex(text), Vec::new());
    while let Some(item) = tokens.next() {
        found.push((item.unwrap().1.start, tokens.location().to_string()));
    }
    assert!(found.iter().map(|(_, location)| location).eq(expected));

    let mut locator = Locator::new(text);
    assert!(
        found
            .iter()
            .rev()
            .all(|(offset, location)| locator.locate(*offset).to_string() == *location)
    );

    let (mut stream, mut streamed) = (Token::stream(), Vec::new());
    for piece in format!("{text} ").split_inclusive(|_| true) {
        let mut chunk = stream.feed(piece);
        while chunk.next().is_some() {
            streamed.push(chunk.location().to_string());
        }
    }
    assert_eq!(streamed, expected);
}

#[test]
fn a_machine_too_large_for_code_runs_as_a_table() {
    lexer!(Far = regex("[ab]*a[ab]{10}c"), Letter = regex("[ab]"));
    assert_eq!(shown(T::lex("babbbbbbbbbbcab")), "Far@0..13 Letter@13..14 Letter@14..15");
}
