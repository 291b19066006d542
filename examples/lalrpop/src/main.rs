//! A lalrpop parser over a derived lexer: `cargo run -- 'area = 2 * (3 + 4.5)'`.

use std::process::ExitCode;

use automata_runtime::Lexer;
use automata_runtime::lexer::LexError;
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(grammar);

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
#[rustfmt::skip]
pub enum Token<'a> {
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number(f64),
    #[regex("[a-z]+")] Name(&'a str),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("=")] Equals,
    #[token("(")] Open,
    #[token(")")] Close,
}

fn evaluate(source: &str) -> Result<(&str, f64), ParseError<usize, Token<'_>, LexError>> {
    // lalrpop wants each token between its start and its end.
    let tokens =
        Token::lex(source).map(|item| item.map(|(token, span)| (span.start, token, span.end)));
    grammar::DefinitionParser::new().parse(tokens)
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match evaluate(&source) {
        Ok((name, value)) => println!("{name} is {value}"),
        Err(error) => {
            eprintln!("error: {}", error.map_token(|token| format!("{token:?}")));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn values_and_errors_of_the_lexer_reach_the_parser() {
    assert_eq!(evaluate("area = 2 * (3 + 4.5) - -1"), Ok(("area", 16.0)));
    let Err(ParseError::User { error }) = evaluate("x = 1 ? 2") else { panic!("`?` is no token") };
    assert_eq!(error.span(), 6..7);
}
