//! All the tokens of an input, by plainly running the automaton. No Rust code of a lexer is run.

use std::ops::Range;

use super::automaton::{Automaton, ModeChange, ModeId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::ClassId;
use crate::theory::regex::look::MALFORMED;
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::{Symbol, Unit};

/// Each token is run afresh, which on some rules and inputs is quadratic.
const MAX_STEPS: usize = 200_000_000;

/// A match of a rule, which may be one that skips.
pub struct Lexeme {
    pub rule: RuleId,
    pub span: Range<usize>,
    #[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "only a trace shows it"))]
    pub mode: ModeId,
}

/// Why an input is not all tokens.
pub struct Stop {
    pub cause: Cause,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    NoToken,
    UnopenedMode,
    UnclosedMode,
    GivenUp(OverBudget),
}

impl Automaton {
    /// `changes` has each rule's change of mode. No keyword may be left out of the automaton.
    pub fn scan(
        &self,
        changes: &[Option<ModeChange<ModeId>>],
        bytes: &[u8],
        lexemes: &mut Vec<Lexeme>,
    ) -> Result<(), Stop> {
        let (classes, offsets) = self.symbols(bytes);
        let (mut mode, mut outer, mut start) = (ModeId(0), Vec::new(), 0);
        let budget = &mut Budget::new(0, MAX_STEPS);
        while start < classes.len() {
            let stop = |cause, end: usize| Stop { cause, span: offsets[start]..offsets[end] };
            let token = self.token(mode, &classes, start, budget);
            let token = token.map_err(|over| stop(Cause::GivenUp(over), start))?;
            let (rule, end) = token.ok_or_else(|| stop(Cause::NoToken, start + 1))?;
            lexemes.push(Lexeme { rule, span: offsets[start]..offsets[end], mode });
            match changes[rule.index()] {
                Some(ModeChange::Push(inner)) => outer.push(std::mem::replace(&mut mode, inner)),
                Some(ModeChange::Switch(other)) => mode = other,
                Some(ModeChange::Pop) => {
                    mode = outer.pop().ok_or_else(|| stop(Cause::UnopenedMode, end))?
                }
                None => {}
            }
            start = end;
        }
        match outer.is_empty() {
            true => Ok(()),
            false => Err(Stop { cause: Cause::UnclosedMode, span: bytes.len()..bytes.len() }),
        }
    }

    /// The class of each symbol, and where each starts and the last ends.
    fn symbols(&self, bytes: &[u8]) -> (Vec<ClassId>, Vec<usize>) {
        let mut symbols: Vec<(Symbol, usize)> = Vec::new();
        if self.unit == Unit::Byte {
            symbols.extend(bytes.iter().map(|&byte| (Symbol::from(byte), 1)));
        } else {
            for chunk in bytes.utf8_chunks() {
                symbols
                    .extend(chunk.valid().chars().map(|symbol| (symbol.into(), symbol.len_utf8())));
                symbols.extend(chunk.invalid().iter().map(|_| (MALFORMED, 1)));
            }
        }
        let mut offsets = vec![0];
        symbols.iter().for_each(|(_, width)| offsets.push(offsets[offsets.len() - 1] + width));
        let classes = symbols.iter().filter_map(|&(symbol, _)| self.alphabet.class_of(symbol));
        (classes.collect(), offsets)
    }
}

#[cfg(feature = "convert")]
impl Stop {
    /// `text` is that of its span, in quotes.
    pub fn explain(&self, text: &str) -> String {
        match self.cause {
            Cause::NoToken => format!("no token matches from {text}"),
            Cause::UnopenedMode => format!("nothing is open for {text} to close"),
            Cause::UnclosedMode => "something is still open where the input ends".to_owned(),
            Cause::GivenUp(over) => over.to_string(),
        }
    }
}
