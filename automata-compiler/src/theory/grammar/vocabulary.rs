//! The lexer whose tokens a grammar reads.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Word, notation};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::finite::Domain;
use crate::theory::lexer::{Automaton, Cause, ModeChange, ModeId, Stop};
use crate::theory::regex::{Expr, Input};
use crate::theory::symbols::{Symbol, SymbolSet};

/// A token is a symbol of the grammar, whose domain has its name.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    pub automaton: Automaton,
    /// By rule of the automaton; `None` for one that skips.
    pub tokens: Vec<Option<Symbol>>,
    /// By rule of the automaton.
    pub changes: Vec<Option<ModeChange<ModeId>>>,
    /// `None` for a lexer that the grammar makes itself.
    pub item: Option<LexerItem>,
    /// The automaton with every keyword spelled out, once an input has needed it.
    whole: OnceLock<Result<Automaton, OverBudget>>,
}

/// The names of a `lexer` item, as Rust spells them.
#[derive(Clone, Debug)]
pub struct LexerItem {
    pub name: String,
    /// Each with its token; `None` for one that the grammar skips.
    pub variants: Vec<(String, Option<Symbol>)>,
}

/// An input as the symbols of a grammar.
pub struct Scanned {
    pub word: Word,
    /// The bytes of each.
    #[cfg_attr(not(feature = "convert"), allow(dead_code, reason = "an assertion needs no place"))]
    pub spans: Vec<Range<usize>>,
    /// The fault at which the lexer stopped.
    pub stop: Option<Stop>,
}

impl Vocabulary {
    /// One that has no modes.
    pub fn new(automaton: Automaton, tokens: Vec<Option<Symbol>>) -> Self {
        let changes = vec![None; tokens.len()];
        Self { automaton, tokens, changes, item: None, whole: OnceLock::new() }
    }

    /// What the lexer reads.
    pub fn domain(&self) -> &'static Domain {
        if self.automaton.input == Input::Text { &Domain::Char } else { &Domain::Byte }
    }

    pub fn scan(&self, bytes: &[u8]) -> Result<Scanned, OverBudget> {
        let whole =
            self.whole.get_or_init(|| self.automaton.whole(&mut Budget::new(400_000, 100_000_000)));
        let mut lexemes = Vec::new();
        let stop =
            whole.as_ref().map_err(|&over| over)?.scan(&self.changes, bytes, &mut lexemes).err();
        if let Some(Stop { cause: Cause::GivenUp(over), .. }) = stop {
            return Err(over);
        }
        if let Some(stop) = &stop {
            lexemes.retain(|lexeme| lexeme.span.start < stop.span.start);
        }
        let kept = lexemes
            .into_iter()
            .filter_map(|lexeme| Some((self.tokens[lexeme.rule.index()]?, lexeme.span)));
        let (word, spans) = kept.unzip();
        Ok(Scanned { word, spans, stop })
    }

    fn patterns(&self, token: Symbol) -> impl Iterator<Item = &Expr> {
        let rules = self.automaton.rules.iter().zip(&self.tokens);
        rules.filter(move |(_, own)| **own == Some(token)).map(|(rule, _)| &rule.token)
    }

    /// A short text of a token, if any rule makes it.
    pub fn sample(&self, token: Symbol) -> Option<String> {
        let mut word = Word::new();
        add_sample(self.patterns(token).next()?, &mut word);
        Some(word.into_iter().map(|symbol| notation::bare(self.domain(), symbol)).collect())
    }

    /// The symbols that a token can begin with.
    pub fn openings(&self, token: Symbol) -> SymbolSet {
        self.patterns(token)
            .fold(SymbolSet::default(), |all, expr| all.union(&expr.first_symbols()))
    }
}

fn add_sample(expr: &Expr, word: &mut Word) {
    match expr {
        Expr::Set(set) => word.push(notation::sample(set)),
        Expr::Repeat(repeat) => (0..repeat.min).for_each(|_| add_sample(&repeat.body, word)),
        Expr::Alternation(branches) => {
            branches.iter().take(1).for_each(|first| add_sample(first, word))
        }
        _ => expr.children().iter().for_each(|part| add_sample(part, word)),
    }
}

/// The one word that a pattern matches, if it is plain text.
pub fn plain_text(expr: &Expr) -> Option<Word> {
    let symbol = |part: &Expr| match part {
        Expr::Set(set) if set.len() == 1 => set.first(),
        _ => None,
    };
    expr.sequence().into_iter().map(symbol).collect()
}
