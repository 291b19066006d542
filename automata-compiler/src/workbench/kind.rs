//! The one trait that a kind of machine implements.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use super::finite::Automaton;
use super::recogniser::budget;
use super::words::{InputSymbols, Lengths, first_words};
use super::{
    DescribeOptions, DrawOptions, Error, Format, Report, Run, RunOptions, Setting, WordList,
    WordsOptions, Working,
};
use crate::formats::diagram::model::Diagram;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::Grammar;
use crate::theory::pushdown::Pushdown;
use crate::theory::symbols::SymbolSet;

/// What the workbench asks of a machine. Whatever a kind leaves out is refused with
/// [`unsupported`](Self::unsupported).
///
/// No kind knows how to compare itself with another, or to convert itself to one. It shows what it
/// can of itself, as a finite automaton, a grammar or words by length, and `compare.rs` and
/// `convert.rs` work from that.
pub trait MachineKind: Debug + Send + Sync + RefUnwindSafe {
    /// Adds its facts, the first of which is `kind`.
    fn describe(&self, options: &DescribeOptions, report: &mut Report);

    /// Shows how some of its facts come about.
    fn explain_facts(&self, _: &mut Working) -> Result<(), Error> {
        Err(Error::invalid(
            "only a context-free grammar has steps to its facts: its LR item sets and table",
        ))
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error>;

    fn unsupported(&self) -> Error {
        Error::invalid("this kind of machine cannot do that")
    }

    /// Whether an input is text or bytes, and not symbols with separators between them.
    fn reads_text(&self) -> bool {
        true
    }

    /// Whether this option changes anything for it.
    fn heeds(&self, _: Setting) -> bool {
        false
    }

    fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        let InputSymbols { domain, universe, .. } = self.input_symbols()?;
        let budget = &mut budget();
        let lengths = self.words_by_length(universe, options.limit, budget)?;
        Ok(first_words(lengths, domain, options, budget))
    }

    fn usual_format(&self) -> Format {
        Format::Spec
    }

    /// The format is not a picture.
    fn write(&self, _name: &str, _: Format) -> Result<String, Error> {
        Err(self.unsupported())
    }

    /// A warning for each thing that a file in this format leaves out.
    fn losses(&self, _: Format) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Its title is filled in later.
    fn diagram(&self, _: &DrawOptions) -> Result<Diagram, Error> {
        Err(self.unsupported())
    }

    fn as_finite(&self) -> Option<&Automaton> {
        None
    }

    fn as_pushdown(&self) -> Option<&Pushdown> {
        None
    }

    /// A context-free grammar of its language, if it has one and is not finite.
    fn context_free(&self) -> Result<Option<&Grammar>, OverBudget> {
        Ok(None)
    }

    /// Shows how [`context_free`](Self::context_free) came by this grammar.
    fn explain_grammar(&self, _: &Grammar, _: &mut Working) {}

    /// The usual format of a grammar over characters that is made from it.
    fn grammar_format(&self) -> Format {
        Format::Textbook
    }

    /// With [`words_by_length`](Self::words_by_length), lets its words be listed, and
    /// compared with those of any other kind.
    fn input_symbols(&self) -> Result<InputSymbols<'_>, Error> {
        Err(self.unsupported())
    }

    /// The words of the symbols `within` that it accepts. It may stop at `most` of each length.
    fn words_by_length(
        &self,
        _within: SymbolSet,
        _most: usize,
        _: &mut Budget,
    ) -> Result<Lengths<'_>, Error> {
        Err(self.unsupported())
    }
}
