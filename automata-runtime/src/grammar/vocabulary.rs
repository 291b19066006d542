//! Hands a lexer's tokens to a grammar's parser.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::Display;

use super::engine::{Engine, Failure, Stuck};
use super::error::{Expected, ParseError, Ranges, append};
use super::input::{Input, Replay};
use super::memory::{Full, MAX_LENGTH, Memory, Progress};
use super::names::Names;
use super::tree::{Lexeme, Lexemes, Tree};
use crate::lexer::{Lex, LexError, LexErrorKind, Tokens};
use crate::machine::Symbol;
use crate::packed::Words;

/// What a grammar over tokens has besides its parser and its lexer. A token's kind is its class.
#[derive(Debug)]
pub struct Vocabulary {
    /// The name of each kind.
    pub tokens: &'static [&'static str],
    /// A first and a last symbol, and a kind that can begin with those; sorted.
    pub openings: Words,
    /// For errors.
    pub names: Names,
}

/// The error of a lexer's callback. `(&Complaint(error)).describe()` serves every type of it.
#[derive(Debug)]
pub struct Complaint<'a, E>(pub &'a E);

/// For an error that can be shown.
pub trait Describe {
    /// What `Display` writes.
    fn describe(&self) -> Option<String>;
}

impl<E: Display> Describe for Complaint<'_, E> {
    fn describe(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

/// A method call comes to this only where [`Describe`] does not apply.
pub trait DescribeMute {
    /// Nothing.
    fn describe(&self) -> Option<String> {
        None
    }
}

impl<E> DescribeMute for &Complaint<'_, E> {}

impl Vocabulary {
    /// Builds no tree. `kind` gives `None` for a token that the grammar skips.
    pub fn accepts<'a, T: Lex<'a>>(
        &self,
        engine: &impl Engine,
        tokens: Tokens<'a, T>,
        kind: impl Fn(&T) -> Option<u16>,
    ) -> bool {
        engine.accepts(Reader::<_, _, false>::new(tokens, kind, self.tokens.len()))
    }

    /// `kinds` has the rule that each kind of node stands for.
    pub fn parse<'a, R, I: Symbol, T: Lex<'a, Source = I::Slice>>(
        &self,
        engine: &impl Engine,
        tokens: Tokens<'a, T>,
        kind: impl Fn(&T) -> Option<u16>,
        describe: fn(&T::Error) -> Option<String>,
        kinds: &'static [R],
        limit: usize,
    ) -> Result<Tree<'a, R, I>, ParseError<I>> {
        let input = tokens.source();
        if input.as_ref().len() > MAX_LENGTH {
            return Err(ParseError::past_limit(limit));
        }
        let mut reader = Reader::<_, _, true>::new(tokens, kind, self.tokens.len());
        match engine.parse(&mut reader, &mut Memory::new(limit)) {
            Ok(nodes) => {
                let lexemes = Lexemes { list: reader.passed, names: self.tokens };
                Ok(Tree::new(input, nodes, kinds).with_lexemes(lexemes))
            }
            Err(Failure::Stuck(stuck)) => {
                let fault = reader.fault.and_then(|fault| complaint(fault.kind(), describe));
                Err(ParseError::at_token(
                    input.as_ref(),
                    reader.start..reader.end,
                    self.expected(&stuck),
                    fault,
                ))
            }
            Err(Failure::Full) => Err(ParseError::past_limit(limit)),
        }
    }

    #[cold]
    fn expected(&self, stuck: &Stuck) -> Expected {
        let (mut names, unnamed) = self.names.cover(stuck);
        names.extend(
            self.tokens.iter().zip(unnamed).filter_map(|(name, is_left)| is_left.then_some(name)),
        );
        let mut ranges = Ranges::new();
        for index in (0..self.openings.count()).step_by(3) {
            if stuck.expected[self.openings.get(index + 2)] {
                append(
                    &mut ranges,
                    self.openings.get(index) as u32,
                    self.openings.get(index + 1) as u32,
                );
            }
        }
        Expected { ranges, names, may_end: stuck.may_end() }
    }
}

/// `None` where it helps more to say what was expected.
fn complaint<E>(kind: &LexErrorKind<E>, describe: fn(&E) -> Option<String>) -> Option<String> {
    let plain: LexErrorKind<Infallible> = match kind {
        LexErrorKind::UnexpectedChar(_) | LexErrorKind::UnexpectedByte(_) => return None,
        LexErrorKind::Custom(error) => match describe(error) {
            Some(words) => return Some(words),
            None => LexErrorKind::InvalidValue,
        },
        LexErrorKind::UnopenedMode => LexErrorKind::UnopenedMode,
        LexErrorKind::UnclosedMode => LexErrorKind::UnclosedMode,
        _ => LexErrorKind::InvalidValue,
    };
    Some(plain.to_string())
}

/// A fault of the lexer looks like the end of the input, but does not complete it.
struct Reader<'a, T: Lex<'a>, K, const RECORDS: bool> {
    tokens: Tokens<'a, T>,
    kind: K,
    class_count: usize,
    /// The next token.
    class: usize,
    start: usize,
    end: usize,
    fault: Option<LexError<T::Error>>,
    passed: Vec<Lexeme>,
}

impl<'a, T: Lex<'a>, K: Fn(&T) -> Option<u16>, const RECORDS: bool> Reader<'a, T, K, RECORDS> {
    fn new(tokens: Tokens<'a, T>, kind: K, class_count: usize) -> Self {
        let mut reader = Self {
            tokens,
            kind,
            class_count,
            class: 0,
            start: 0,
            end: 0,
            fault: None,
            passed: Vec::new(),
        };
        reader.read_apart();
        reader
    }

    #[inline(never)]
    fn read_apart(&mut self) {
        self.read();
    }

    #[inline(always)]
    fn read(&mut self) {
        let span = loop {
            match self.tokens.next() {
                Some(Ok((token, span))) => {
                    let Some(kind) = (self.kind)(&token) else { continue };
                    self.class = kind.into();
                    break span;
                }
                Some(Err(fault)) => {
                    self.class = self.class_count;
                    break self.fault.insert(fault).span();
                }
                None => {
                    self.class = self.class_count;
                    break self.progress().total..self.progress().total;
                }
            }
        };
        (self.start, self.end) = (span.start, span.end);
    }
}

impl<'a, T: Lex<'a>, K: Fn(&T) -> Option<u16>, const RECORDS: bool> Input
    for Reader<'a, T, K, RECORDS>
{
    #[inline(always)]
    fn class(&self) -> usize {
        self.class
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.passed.len()
    }

    #[inline(always)]
    fn progress(&self) -> Progress {
        Progress { done: self.end, total: self.tokens.source().as_ref().len() }
    }

    #[inline(always)]
    fn advance(&mut self, memory: &mut Memory) -> Result<(), Full> {
        if RECORDS {
            let lexeme =
                Lexeme { start: self.start as u32, end: self.end as u32, kind: self.class as u16 };
            let progress = self.progress();
            memory.push_along(&mut self.passed, lexeme, progress)?;
        }
        self.read();
        Ok(())
    }

    #[inline(always)]
    fn is_complete(&self) -> bool {
        self.class == self.class_count && self.fault.is_none()
    }
}

impl<'a, T: Lex<'a>, K: Fn(&T) -> Option<u16>> Replay for Reader<'a, T, K, true> {
    fn replay(&self) -> impl Input {
        Recorded { lexemes: &self.passed, position: 0, class_count: self.class_count }
    }
}

struct Recorded<'a> {
    lexemes: &'a [Lexeme],
    position: usize,
    class_count: usize,
}

impl Input for Recorded<'_> {
    fn class(&self) -> usize {
        self.lexemes.get(self.position).map_or(self.class_count, |lexeme| lexeme.kind.into())
    }

    fn position(&self) -> usize {
        self.position
    }

    fn progress(&self) -> Progress {
        Progress { done: self.position, total: self.lexemes.len() }
    }

    fn advance(&mut self, _: &mut Memory) -> Result<(), Full> {
        self.position += 1;
        Ok(())
    }

    fn is_complete(&self) -> bool {
        self.position == self.lexemes.len()
    }
}
