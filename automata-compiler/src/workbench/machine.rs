//! A machine of any kind, and what can be done with it.

use std::sync::Arc;

use super::compare::compare;
use super::convert::convert;
use super::kind::MachineKind;
use super::{
    CompareOptions, Comparison, ConvertOptions, DescribeOptions, DrawOptions, Error, Form, Format,
    Report, Run, RunOptions, WordList, WordsOptions, Working,
};
use crate::formats::diagram::model::Diagram;
use crate::support::diagnostic::Diagnostic;
use crate::support::error::ErrorKind;

/// An automaton, a transducer, a regex or a grammar, from a file of any format or a conversion.
///
/// The [front page](crate#working-with-machines) has an example.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(super) name: String,
    pub(super) kind: Arc<dyn MachineKind>,
}

impl Machine {
    /// The name of its item in a spec, or else one made from the name of its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether an input is text or bytes, and not symbols with separators between them.
    pub fn reads_text(&self) -> bool {
        self.kind.reads_text()
    }

    /// Its kind and size, the properties of its language, and the plan of its generated code.
    ///
    /// Where a limit keeps some of them from being known, the fact `undecided` says why.
    pub fn describe(&self, options: &DescribeOptions) -> Report {
        let mut report = Report::default();
        report.add("name", self.name());
        self.kind.describe(options, &mut report);
        report
    }

    /// Runs one input: text, or named symbols or bit patterns with separators between them.
    ///
    /// # Errors
    ///
    /// The machine is a nondeterministic transducer, which has no one output. Or it has a
    /// context, and [`RunOptions::guards`] lacks a value that the run needs.
    pub fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        self.kind.run(input, options)
    }

    /// The first inputs that it accepts, shortest first.
    ///
    /// # Errors
    ///
    /// It is a lexer, or the DFA of its inputs would pass a limit.
    pub fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        self.kind.words(options)
    }

    /// Whether the two accept the same inputs and, if they are transducers, write the same.
    ///
    /// Named symbols are matched by name, and the values of a user's type by value. Beyond regular
    /// languages, a search that finds no difference leaves it undecided. Beside a Mealy machine,
    /// the first output of a Moore machine does not count.
    ///
    /// # Errors
    ///
    /// One is an acceptor and the other a transducer, or their symbols have nothing in common.
    pub fn compare(&self, other: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        compare(&*self.kind, &*other.kind, options).or_else(|error| match error.kind() {
            ErrorKind::Limit => Ok(Comparison::Undecided(error.to_string())),
            ErrorKind::Invalid => Err(error),
        })
    }

    /// The machine in another form.
    ///
    /// # Errors
    ///
    /// It has no such form, or the result would pass a limit.
    pub fn convert(&self, form: Form, options: &ConvertOptions) -> Result<Converted, Error> {
        let mut working = Working::new(options.steps).with_syntax(options.syntax);
        let kind = convert(&*self.kind, form, options, &mut working)?;
        Ok(Converted { machine: Self { name: self.name.clone(), kind }, working })
    }

    /// The format that suits it best: a regex for a regex, and otherwise the spec language.
    pub fn usual_format(&self) -> Format {
        self.kind.usual_format()
    }

    /// The text of a file that holds it.
    ///
    /// # Errors
    ///
    /// The format cannot hold this machine.
    pub fn write(&self, format: Format) -> Result<String, Error> {
        if format.is_picture() {
            return self.draw(format, &DrawOptions::default());
        }
        self.kind.write(&self.name, format)
    }

    /// A warning for each thing that [`write`](Self::write) leaves out in this format: a type of
    /// the user's, or `total`.
    pub fn losses(&self, format: Format) -> Vec<Diagnostic> {
        // Only in DOT is a picture meant to be read back.
        if format.is_picture() && format != Format::Dot {
            return Vec::new();
        }
        self.kind.losses(format)
    }

    /// A diagram, as SVG, DOT or Mermaid.
    ///
    /// # Errors
    ///
    /// The format is another, or an SVG diagram is too large to lay out.
    pub fn draw(&self, format: Format, options: &DrawOptions) -> Result<String, Error> {
        if let (Format::Dot, Some(automaton)) = (format, self.kind.as_finite()) {
            return automaton.dot(&self.name, options);
        }
        let diagram = Diagram { title: self.name.clone(), ..self.kind.diagram(options)? };
        let unfit = || Error::invalid("a diagram is written as SVG, DOT or Mermaid");
        Ok(format.writer().diagram.ok_or_else(unfit)?(&diagram)?)
    }
}

/// The result of [`Machine::convert`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The machine in its new form.
    pub machine: Machine,
    /// Each step, if [`ConvertOptions::steps`](super::ConvertOptions::steps) asked for them.
    pub working: Working,
}
