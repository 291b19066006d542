//! `#[derive(FromRegex)]`.

use std::borrow::Cow;
use std::str::FromStr;

use automata_runtime::{FromRegex, ParseErrorKind};

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<host>[\w.-]+)(?::(?<port>[0-9]+))?")]
struct Address<'a> {
    host: &'a str,
    port: Option<u16>,
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"\((-?\d+), *(-?\d+)\)")]
struct Point<T>(T, T);

#[derive(FromRegex, Debug, PartialEq)]
enum Command {
    #[regex("q|quit")]
    Quit,
    #[regex(r"go (\(.*\))")]
    #[regex(r"move to (\(.*\))")]
    Go(Point<i8>),
    #[regex(r"(?<type>\w+) (?<count>\S+)")]
    Other { count: Silent, r#type: String },
}

/// Its error cannot be displayed.
#[derive(Debug, PartialEq)]
struct Silent;

impl FromStr for Silent {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        if text == "1" { Ok(Self) } else { Err(()) }
    }
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(\w+)(?:=(.*))?")]
struct Pair<'a, 'b>(Cow<'a, str>, Option<&'b str>);

#[test]
fn fields_are_filled_from_groups() {
    assert_eq!(
        Address::parse("example.org:80"),
        Ok(Address { host: "example.org", port: Some(80) })
    );
    assert_eq!(Address::parse("é"), Ok(Address { host: "é", port: None }));
    assert_eq!("(1, -2)".parse(), Ok(Point(1i64, -2)));
    assert_eq!(Pair::parse("a="), Ok(Pair("a".into(), Some(""))));
}

#[test]
fn the_first_variant_that_matches_the_whole_input_decides() {
    assert_eq!("quit".parse(), Ok(Command::Quit));
    assert_eq!("move to (3,4)".parse(), Ok(Command::Go(Point(3, 4))));
    assert_eq!("buy 1".parse(), Ok(Command::Other { count: Silent, r#type: "buy".into() }));
}

#[test]
fn errors_name_the_field_and_the_text() {
    let error = Address::parse("a:99999").unwrap_err();
    assert_eq!(
        (error.kind(), error.field(), error.text(), error.span()),
        (ParseErrorKind::Conversion, Some("port"), "99999", 2..7)
    );
    assert_eq!(
        error.to_string(),
        r#"invalid value "99999" for field `port` of `Address`: number too large to fit in target type"#
    );
    assert_eq!(
        Command::parse("buy 2").unwrap_err().to_string(),
        r#"invalid value "2" for field `count` of `Command`"#
    );
    let error = Address::parse("a:80 ").unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string().as_str()),
        (ParseErrorKind::NoMatch, r#""a:80 " does not match the pattern of `Address`"#)
    );
}
