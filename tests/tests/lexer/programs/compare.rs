//! Runs generated lexers on inputs: whole, and as streams cut in two ways.

#![allow(dead_code)]

use std::fmt::Debug;
use std::ops::Range;

use automata_runtime::lexer::LexError;

mod lexers;

fn show<T: Debug>(item: Result<(T, Range<usize>), LexError>) -> String {
    match item {
        Ok((token, span)) => format!("{token:?}@{span:?}"),
        Err(error) => format!("!{:?}", error.span()),
    }
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn bytes(bytes: &[u8]) -> &[u8] {
    bytes
}

/// Pieces of at least `size` bytes, which for text are whole characters.
fn pieces(mut input: &[u8], size: usize, is_text: bool) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while !input.is_empty() {
        let end = (size..input.len()).find(|&end| !is_text || input[end] & 0xC0 != 0x80);
        pieces.extend(input.split_off(..end.unwrap_or(input.len())));
    }
    pieces
}

macro_rules! run {
    ($lexer:ident, $kind:ident) => {
        |input| {
            let whole: Vec<String> = lexers::$lexer::lex($kind(input)).map(show).collect();
            println!("{}", whole.join(" "));
            for size in [1, 3 + input.len() / 3] {
                let (mut stream, mut found) = (lexers::$lexer::stream(), Vec::new());
                for piece in pieces(input, size, stringify!($kind) == "text") {
                    found.extend(stream.feed($kind(piece)).map(show));
                }
                found.extend(stream.finish().map(show));
                println!("{}", found.join(" "));
            }
        }
    };
}

fn main() {
    let cases: &[(fn(&[u8]), &[&[u8]])] = include!("cases.rs");
    for (run, inputs) in cases {
        inputs.iter().for_each(|input| run(input));
    }
}
