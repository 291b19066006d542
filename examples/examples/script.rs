//! A small language with Unicode names, nested comments and string interpolation.
//!
//! `cargo run -p examples --example script -- 'let π = 3; print "about {π * 2}";'`

use std::collections::HashMap;
use std::error::Error;
use std::iter::Peekable;
use std::ops::Range;
use std::process::ExitCode;
use std::vec;

use automata_runtime::Lexer;
use automata_runtime::lexer::Locator;

const SAMPLE: &str = r#"
    let größe = 6 * (3 + 4); /* comments /* nest */ */
    let 名前 = "world";
    print "hello, {名前}: {"{größe} in \{braces\}"}"; // strings do too
"#;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text, Comment), skip = r"\s+", skip = "//.*")]
#[lexer(skip(r"/\*", mode = Code | Comment, push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip("[^*/]+|[*/]", mode = Comment))]
enum Token<'a> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Number(i64),
    #[regex("[=+*();]")]
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    #[token("{", mode = Text, push = Code)]
    #[token("}", pop)]
    Mark(char),
    #[regex(r#"[^"{\\]+"#, mode = Text)]
    #[regex(r"\\(?<escaped>.)", mode = Text)]
    Text(&'a str),
}

/// A cause, and the offset that it is about.
type Outcome<T> = Result<T, (Box<dyn Error>, usize)>;

/// Every value is a string, and arithmetic reads numbers from it.
struct Interpreter<'a> {
    tokens: Peekable<vec::IntoIter<(Token<'a>, Range<usize>)>>,
    /// Where the last token that was taken starts.
    at: usize,
    variables: HashMap<&'a str, String>,
}

impl<'a> Interpreter<'a> {
    fn run(source: &'a str) -> Outcome<()> {
        let tokens: Result<Vec<_>, _> = Token::lex(source).collect();
        let tokens =
            tokens.map_err(|error| (error.kind().to_string().into(), error.span().start))?;
        let mut this =
            Self { tokens: tokens.into_iter().peekable(), at: 0, variables: HashMap::new() };
        while this.tokens.peek().is_some() {
            this.statement()?;
        }
        Ok(())
    }

    fn fail<T>(&self, cause: impl Into<Box<dyn Error>>) -> Outcome<T> {
        Err((cause.into(), self.at))
    }

    fn next(&mut self) -> Outcome<Token<'a>> {
        let Some((token, span)) = self.tokens.next() else {
            return self.fail("the program ends early");
        };
        self.at = span.start;
        Ok(token)
    }

    fn eat(&mut self, mark: char) -> bool {
        self.tokens.next_if(|(token, _)| *token == Token::Mark(mark)).is_some()
    }

    fn expect(&mut self, mark: char) -> Outcome<()> {
        if self.next()? == Token::Mark(mark) {
            Ok(())
        } else {
            self.fail(format!("expected `{mark}`"))
        }
    }

    fn statement(&mut self) -> Outcome<()> {
        match self.next()? {
            Token::Print => println!("{}", self.sum()?),
            Token::Let => {
                let Token::Name(name) = self.next()? else { return self.fail("expected a name") };
                self.expect('=')?;
                let value = self.sum()?;
                self.variables.insert(name, value);
            }
            _ => return self.fail("expected `let` or `print`"),
        }
        self.expect(';')
    }

    fn sum(&mut self) -> Outcome<String> {
        self.chain('+', i64::checked_add, |this| this.chain('*', i64::checked_mul, Self::atom))
    }

    fn chain(
        &mut self,
        mark: char,
        join: fn(i64, i64) -> Option<i64>,
        operand: fn(&mut Self) -> Outcome<String>,
    ) -> Outcome<String> {
        let mut value = operand(self)?;
        while self.eat(mark) {
            let numbers = value.parse().ok().zip(operand(self)?.parse().ok());
            let Some(result) = numbers.and_then(|(left, right)| join(left, right)) else {
                return self.fail(format!("`{mark}` needs numbers, and a result that fits"));
            };
            value = result.to_string();
        }
        Ok(value)
    }

    fn atom(&mut self) -> Outcome<String> {
        match self.next()? {
            Token::Number(number) => Ok(number.to_string()),
            Token::Name(name) => match self.variables.get(name) {
                Some(value) => Ok(value.clone()),
                None => self.fail(format!("`{name}` has no value")),
            },
            Token::Mark('(') => self.closed_by(')'),
            Token::Mark('"') => self.string(),
            _ => self.fail("expected a value"),
        }
    }

    fn closed_by(&mut self, mark: char) -> Outcome<String> {
        let value = self.sum()?;
        self.expect(mark).map(|()| value)
    }

    fn string(&mut self) -> Outcome<String> {
        let mut value = String::new();
        loop {
            match self.next()? {
                Token::Text(text) => value += text,
                Token::Mark('{') => value += &self.closed_by('}')?,
                _ => return Ok(value),
            }
        }
    }
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned());
    let Err((cause, at)) = Interpreter::run(&source) else { return ExitCode::SUCCESS };
    eprintln!("{}: {cause}", Locator::new(&source).locate(at));
    ExitCode::FAILURE
}
