//! Prints JSON without its white space, or says where it has something that is no token.
//!
//! `cargo run -p examples --example json_tokens -- '{ "a": [1, 2.5e3, null] }'`

use std::process::ExitCode;

use automata_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(
    skip = r"[ \t\r\n]+",
    define(digits = "[0-9]+", escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)
)]
enum Token<'a> {
    #[regex(r"[\[\]{}:,]")]
    Punctuation(char),
    #[token("null")]
    Null,
    #[token("true")]
    #[token("false")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.(?&digits))?([eE][+-]?(?&digits))?")]
    Number(&'a str),
    #[regex(r#""([^"\\\x00-\x1F]|(?&escape))*""#)]
    String(&'a str),
}

fn main() -> ExitCode {
    let sample = r#"{ "name": "caf\u00e9", "sizes": [1, 2.5e3], "open": true, "owner": null }"#;
    let source = std::env::args().nth(1).unwrap_or_else(|| sample.to_owned());
    let (mut tokens, mut compact) = (Token::lex(&source), String::new());
    while let Some(item) = tokens.next() {
        match item {
            Ok((Token::Punctuation(mark), _)) => compact.push(mark),
            Ok((Token::Null, _)) => compact += "null",
            Ok((Token::Bool(value), _)) => compact += &value.to_string(),
            Ok((Token::Number(text) | Token::String(text), _)) => compact += text,
            Err(error) => {
                eprintln!("{}: {}", tokens.location(), error.kind());
                return ExitCode::FAILURE;
            }
        }
    }
    println!("{compact}");
    ExitCode::SUCCESS
}
