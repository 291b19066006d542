//! The tools on grammars, pushdown automata and Turing machines.

mod convert;
mod describe;
mod facts;
mod run;
mod trace;
mod words;
mod write;

use std::sync::OnceLock;

use super::finite::{Automaton, reading_characters};
use super::{Error, Format, LoadOptions};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::finite::{Domain, Kind};
use crate::theory::grammar::rewrite::linear::{Linearity, linear_grammar};
use crate::theory::grammar::{AnyGrammar, Grammar, PhraseGrammar};
use crate::theory::pushdown::{Pushdown, Triples};
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::Turing;

#[derive(Clone, Debug)]
pub struct Model {
    machine: Recogniser,
    /// The format in which a grammar over characters is written unless another is asked for.
    grammar_format: Format,
    /// The only symbols of the words that are listed or compared.
    alphabet: Option<SymbolSet>,
    triples: OnceLock<Result<Triples, OverBudget>>,
}

/// What one operation may spend: a second or two, and some hundreds of megabytes.
fn budget() -> Budget {
    Budget::new(200_000, 50_000_000)
}

impl Model {
    fn new(machine: Recogniser, grammar_format: Format) -> Self {
        Self { machine, grammar_format, alphabet: None, triples: OnceLock::new() }
    }

    /// `format` is how the source writes grammars.
    pub fn load(
        mut machine: Recogniser,
        format: Format,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        match &mut machine {
            Recogniser::Pushdown(machine) => options.adjust_pushdown(machine),
            Recogniser::Turing(machine) => options.adjust_turing(machine),
            _ => {}
        }
        Ok(Self { alphabet: options.letters()?, ..Self::new(machine, format) })
    }

    pub fn machine(&self) -> &Recogniser {
        &self.machine
    }

    /// A finite acceptor as a linear grammar.
    pub fn of_finite(automaton: &Automaton, linearity: Linearity) -> Result<Self, Error> {
        let machine = match automaton.machine.input {
            _ if automaton.signature.input.is_some() => None,
            Domain::Byte => Some(automaton.machine.clone()),
            _ => reading_characters(&automaton.machine),
        };
        let machine =
            machine.filter(|machine| machine.kind == Kind::Acceptor).ok_or_else(|| {
                Error::invalid("only an acceptor of characters or bytes has a grammar")
            })?;
        Ok(Self::new(Recogniser::Grammar(linear_grammar(&machine, linearity)), Format::Textbook))
    }

    fn triples(&self, machine: &Pushdown) -> Result<&Triples, OverBudget> {
        self.triples
            .get_or_init(|| machine.to_grammar(&mut budget()))
            .as_ref()
            .map_err(|&over| over)
    }

    /// A context-free grammar of its language, if it is of a kind that has one.
    fn grammar(&self) -> Result<Option<&Grammar>, OverBudget> {
        Ok(match &self.machine {
            Recogniser::Grammar(grammar) => Some(grammar),
            Recogniser::Pushdown(machine) => Some(&self.triples(machine)?.grammar),
            Recogniser::Phrase(_) | Recogniser::Turing(_) => None,
        })
    }

    /// A finite acceptor of its language, where its form shows that there is one.
    fn finite(&self) -> Result<Option<Automaton>, OverBudget> {
        let machine =
            self.grammar()?.map(|grammar| grammar.to_finite(&mut budget())).transpose()?;
        Ok(machine.flatten().map(Automaton::from))
    }
}

#[derive(Clone, Debug)]
pub enum Recogniser {
    Grammar(Grammar),
    Phrase(PhraseGrammar),
    Pushdown(Pushdown),
    Turing(Turing),
}

impl Recogniser {
    /// Characters or bytes.
    fn domain(&self) -> &Domain {
        match self {
            Self::Grammar(grammar) => &grammar.domain,
            Self::Phrase(grammar) => &grammar.base.domain,
            Self::Pushdown(machine) => &machine.domain,
            Self::Turing(_) => &Domain::Char,
        }
    }
}

impl From<AnyGrammar> for Recogniser {
    fn from(grammar: AnyGrammar) -> Self {
        match grammar {
            AnyGrammar::ContextFree(grammar) => Self::Grammar(grammar),
            AnyGrammar::Phrase(grammar) => Self::Phrase(grammar),
        }
    }
}
