//! Modes and their stack.

use automata_runtime::Lexer;

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Comment), skip = " +")]
#[lexer(skip(r"/\*", mode = Code | Comment, push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip("(?s).", mode = Comment))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Words,
    #[token("{", mode = Code | Text, push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("__END__", |lexer| lexer.switch_mode(TokenMode::Comment))]
    End,
}

#[test]
fn strings_hold_code_that_holds_strings() {
    let expected = "Quote@0..1 Words@1..3 Open@3..4 Name@4..5 Quote@6..7 Words@7..8 Quote@8..9 \
        Close@9..10 Quote@10..11 Name@12..13";
    assert_eq!(shown(Token::lex(r#""a {b "}"}" c"#)), expected);
}

#[test]
fn comments_nest_to_any_depth() {
    assert_eq!(shown(Token::lex("a /* /* b */ c */ d")), "Name@0..1 Name@18..19");
    let deep = "/*".repeat(100_000) + " " + &"*/".repeat(100_000);
    assert_eq!(Token::lex(&deep).next(), None);
}

#[test]
fn what_is_not_opened_or_not_closed_is_an_error() {
    assert_eq!(shown(Token::lex("} a /* /*")), "!UnopenedMode@0..1 Name@2..3 !UnclosedMode@9..9");
}

#[test]
fn callbacks_and_parsers_can_change_the_mode() {
    assert_eq!(shown(Token::lex("__END__ a")), "End@0..7");
    let mut tokens = Token::lex("a b");
    tokens.push_mode(TokenMode::Text).unwrap();
    assert_eq!((tokens.next(), tokens.depth()), (Some(Ok((Token::Words, 0..3))), 1));
    assert_eq!((tokens.pop_mode(), tokens.pop_mode()), (Some(TokenMode::Text), None));
    assert_eq!((tokens.mode(), tokens.next()), (TokenMode::Code, None));
}
