//! Hands characters or bytes to a grammar's parser.

use super::builder::Nodes;
use super::engine::{Engine, Failure, Stuck};
use super::error::{Expected, ParseError, Ranges, after, append};
use super::input::Symbols;
use super::memory::{MAX_LENGTH, Memory};
use super::names::Names;
use super::paths::{Paths, PathsOrEarley, Reading};
use super::predictive::{self, Direct, Predictive};
use super::tables::Tables;
use super::tree::Tree;
use crate::classes::Classes;
use crate::machine::Symbol;
use crate::packed::Words;

/// What a grammar over characters or bytes has besides its parser.
#[derive(Debug)]
pub struct Text {
    /// The class of each symbol.
    pub classes: Classes,
    /// It is also the class of the end of the input.
    pub class_count: usize,
    /// The last symbol and the class of each run of symbols, in order.
    pub runs: Words,
    /// For errors.
    pub names: Names,
}

pub trait TextEngine {
    fn build(&self, text: &Text, input: &[u8], limit: usize) -> Result<Nodes, Failure>;
}

impl<E: Engine> TextEngine for E {
    fn build(&self, text: &Text, input: &[u8], limit: usize) -> Result<Nodes, Failure> {
        if input.len() > MAX_LENGTH {
            return Err(Failure::Full);
        }
        self.parse(&mut text.symbols(input), &mut Memory::new(limit))
    }
}

impl TextEngine for Predictive {
    fn build(&self, _: &Text, input: &[u8], limit: usize) -> Result<Nodes, Failure> {
        predictive::parse(self.tables, self.direct, input, limit)
    }
}

impl TextEngine for Paths {
    fn build(&self, text: &Text, input: &[u8], limit: usize) -> Result<Nodes, Failure> {
        match self.read(&text.classes, input, Memory::new(limit))? {
            Reading::Tree(nodes) => Ok(nodes),
            Reading::StoppedAt(_) => Err(Failure::Stuck(self.diagnose(&text.classes, input))),
        }
    }
}

impl TextEngine for PathsOrEarley {
    fn build(&self, text: &Text, input: &[u8], limit: usize) -> Result<Nodes, Failure> {
        let Self { paths, earley } = self;
        match paths.read(&text.classes, input, Memory::new(limit))? {
            Reading::Tree(nodes) => Ok(nodes),
            Reading::StoppedAt(point) if paths.is_last(point) => earley.build(text, input, limit),
            Reading::StoppedAt(_) => Err(Failure::Stuck(paths.diagnose(&text.classes, input))),
        }
    }
}

impl Text {
    /// Builds no tree.
    pub fn accepts(&self, engine: &impl Engine, input: &[u8]) -> bool {
        engine.accepts(self.symbols(input))
    }

    /// `kinds` has the rule that each kind of node stands for.
    pub fn parse<'a, R, I: Symbol>(
        &self,
        engine: &impl TextEngine,
        input: &'a I::Slice,
        kinds: &'static [R],
        limit: usize,
    ) -> Result<Tree<'a, R, I>, ParseError<I>> {
        let built = engine.build(self, input.as_ref(), limit);
        self.conclude(built, input, kinds, limit)
    }

    #[inline]
    fn symbols<'a>(&'a self, input: &'a [u8]) -> Symbols<'a> {
        Symbols::new(&self.classes, self.class_count, input, 0)
    }

    fn conclude<'a, R, I: Symbol>(
        &self,
        built: Result<Nodes, Failure>,
        input: &'a I::Slice,
        kinds: &'static [R],
        limit: usize,
    ) -> Result<Tree<'a, R, I>, ParseError<I>> {
        match built {
            Ok(nodes) => Ok(Tree::new(input, nodes, kinds)),
            Err(Failure::Stuck(stuck)) => Err(self.error(input.as_ref(), &stuck)),
            Err(Failure::Full) => Err(ParseError::past_limit(limit)),
        }
    }

    #[cold]
    fn error<I: Symbol>(&self, input: &[u8], stuck: &Stuck) -> ParseError<I> {
        let (names, unnamed) = self.names.cover(stuck);
        let expected =
            Expected { ranges: self.ranges(&stuck.expected), names, may_end: stuck.may_end() };
        ParseError::at_symbol(input, stuck.at, expected, self.ranges(&unnamed))
    }

    /// The symbols of the classes that are chosen.
    fn ranges(&self, is_chosen: &[bool]) -> Ranges {
        let (mut ranges, mut first) = (Ranges::new(), 0);
        for run in 0..self.runs.count() / 2 {
            let (last, class) = (self.runs.get(2 * run) as u32, self.runs.get(2 * run + 1));
            if is_chosen[class] {
                append(&mut ranges, first, last);
            }
            first = after(last);
        }
        ranges
    }
}

impl Tables {
    /// Builds no tree.
    pub fn accepts(&self, input: &[u8]) -> bool {
        match self.lookahead {
            0 => self.text().accepts(&self.productions(), input),
            _ => predictive::accepts(self, input),
        }
    }

    /// What source from version 0.1.0 calls.
    pub fn parse<'a, R, I: Symbol>(
        &self,
        input: &'a I::Slice,
        kinds: &'static [R],
        direct: Option<Direct>,
    ) -> Result<Tree<'a, R, I>, ParseError<I>> {
        let text = self.text();
        let built = match self.lookahead {
            0 => self.productions().build(&text, input.as_ref(), usize::MAX),
            _ => predictive::parse(self, direct, input.as_ref(), usize::MAX),
        };
        text.conclude(built, input, kinds, usize::MAX)
    }

    fn text(&self) -> Text {
        let Self { classes, class_count, runs, .. } = *self;
        Text { classes, class_count, runs, names: Names::NONE }
    }
}
