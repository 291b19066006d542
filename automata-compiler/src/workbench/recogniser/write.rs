//! Files and diagrams.

use super::{Model, Recogniser, run, trace};
use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::recogniser as diagram;
use crate::formats::jflap::write::recogniser as jflap;
use crate::formats::plain_grammar::write as text;
use crate::formats::shared::listing::Listing;
use crate::formats::spec::recogniser as spec;
use crate::theory::finite::Domain;
use crate::theory::turing::run::{Interpreter, Limits};
use crate::workbench::{DrawOptions, Error, Format};

impl Model {
    pub fn usual_format(&self) -> Format {
        let is_grammar = matches!(self.machine, Recogniser::Grammar(_) | Recogniser::Phrase(_));
        if is_grammar && *self.machine.domain() == Domain::Char {
            self.grammar_format
        } else {
            Format::Spec
        }
    }

    pub fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        let listing = match (&self.machine, format) {
            (Recogniser::Grammar(grammar), _) => Listing::from(grammar),
            (Recogniser::Phrase(grammar), _) => Listing::from(grammar),
            (Recogniser::Pushdown(machine), Format::Spec) => {
                return Ok(spec::pushdown(name, machine));
            }
            (Recogniser::Pushdown(machine), Format::Jflap) => return Ok(jflap::pushdown(machine)?),
            (Recogniser::Turing(machine), Format::Spec) => return Ok(spec::turing(name, machine)),
            (Recogniser::Turing(machine), Format::Jflap) => return Ok(jflap::turing(machine)?),
            _ => {
                return Err(Error::invalid(
                    "this machine is written as a spec, as JFLAP or as a diagram",
                ));
            }
        };
        match format {
            Format::Spec => Ok(spec::grammar(name, &listing)),
            Format::Jflap => Ok(jflap::grammar(&listing)?),
            Format::Textbook => Ok(text::write(&listing)?),
            _ => Err(Error::invalid("a grammar is written as text, a spec, JFLAP or a diagram")),
        }
    }

    pub fn diagram(&self, name: &str, options: &DrawOptions) -> Result<Diagram, Error> {
        let word =
            options.input.as_ref().map(|input| self.symbols(input, options.separator.as_deref()));
        let diagram = match (&self.machine, word) {
            (Recogniser::Grammar(grammar), None) => diagram::grammar(&grammar.into()),
            (Recogniser::Phrase(grammar), None) => diagram::grammar(&grammar.into()),
            (Recogniser::Grammar(grammar), Some(word)) => {
                let no_tree = |why| Error::invalid(format!("the input has no parse tree: {why}"));
                diagram::tree(&run::parse(grammar, &word)?.map_err(no_tree)?)
            }
            (Recogniser::Phrase(_), Some(_)) => {
                return Err(Error::invalid("only a context-free grammar has parse trees"));
            }
            (Recogniser::Pushdown(machine), word) => {
                let run = word.map(|word| self.pushdown_run(machine, &word, true)).transpose()?;
                diagram::pushdown(machine, run.as_ref().map(|(moves, _)| &moves[..]))
            }
            (Recogniser::Turing(machine), word) => {
                let run = word.map(|word| {
                    Interpreter::new(machine).run(
                        &word,
                        Limits::DEFAULT,
                        trace::most_configurations(&word),
                    )
                });
                diagram::turing(machine, run.as_ref().map(|run| &run.trace[..]))
            }
        };
        Ok(Diagram { title: name.to_owned(), ..diagram })
    }
}
