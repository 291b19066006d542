//! Each parser, over characters and over tokens.

mod generated {
    include!("v0_2/grammars.rs");
}

use generated::{Address, Barred, Bytes, Lists, Nests, Tokens};

/// The tree, or the error with names.
macro_rules! parsed {
    ($grammar:ident, $input:expr) => {{
        let parsed = $grammar::parse($input);
        assert_eq!($grammar::accepts($input), parsed.is_ok());
        assert!($grammar::parse_with_limit($input, 8).is_err());
        parsed.map_or_else(|error| format!("{error:#}"), |tree| tree.to_string())
    }};
}

#[test]
fn parsers_give_the_same_trees() {
    assert_eq!(
        parsed!(Tokens, " -a + if iffy fi"),
        r#"E(E("-" E(Name("a"))) "+" E("if" E(Name("iffy")) "fi"))"#
    );
    assert_eq!(parsed!(Barred, "a*a+a"), r#"E(E(E("a") "*" E("a")) "+" E("a"))"#);
    assert_eq!(parsed!(Bytes, "1, 20"), r#"List("1" "," "20")"#);
    assert_eq!(parsed!(Nests, "été(b)"), r#"S(S(Name("été")) "(" S(Name("b")) ")")"#);
    assert_eq!(parsed!(Address, "me@a.b"), r#"Address(User("me") "@" Host("a." Host("b")))"#);
    assert_eq!(parsed!(Lists, "[[]]"), r#"List("[" List("[]") "]")"#);
}

#[test]
fn parsers_give_the_same_errors() {
    assert_eq!(
        parsed!(Tokens, "a < b < c"),
        "expected '+' or the end at line 1, column 7, found '<'"
    );
    assert_eq!(parsed!(Tokens, "a + fi"), r#"expected E at line 1, column 5, found "fi""#);
    assert_eq!(parsed!(Barred, "a+"), "expected 'a' at line 1, column 3, found the end");
    assert_eq!(parsed!(Bytes, "1,"), "expected Byte at line 1, column 3, found the end");
    assert_eq!(parsed!(Nests, "a(("), "expected 'a'..='z' or 'é' at line 1, column 3, found '('");
    assert_eq!(
        parsed!(Address, "a.b@"),
        "expected '.', 'a'..='z' or the end at line 1, column 4, found '@'"
    );
    assert_eq!(parsed!(Lists, "[x"), "expected '[' or ']' at line 1, column 2, found 'x'");
}
