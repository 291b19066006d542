//! A machine of any kind, and what can be done with it.

use std::borrow::Cow;

use super::finite::Automaton;
use super::lexer::Lexer;
use super::recogniser::Model;
use super::{
    CompareOptions, Comparison, ConvertOptions, Converted, DescribeOptions, DrawOptions, Error,
    Form, Format, Report, Run, RunOptions, WordList, WordsOptions, Working,
};
use crate::formats::diagram::model::Diagram;
use crate::formats::dot::write as dot;
use crate::formats::mermaid::write as mermaid;
use crate::support::diagnostic::Diagnostic;
use crate::support::error::ErrorKind;
use crate::theory::grammar::rewrite::linear::Linearity;

/// An automaton, a transducer, a regex or a grammar, from a file of any format or a conversion.
///
/// The [front page](crate#working-with-machines) has an example.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(super) name: String,
    pub(super) body: Body,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each machine")]
pub(super) enum Body {
    Finite(Automaton),
    Recogniser(Box<Model>),
    Lexer(Box<Lexer>),
}

impl Body {
    /// A finite acceptor as a grammar, to be compared with one.
    fn as_recogniser(&self) -> Result<Cow<'_, Model>, Error> {
        match self {
            Self::Finite(automaton) => {
                Model::of_finite(automaton, Linearity::Right).map(Cow::Owned)
            }
            Self::Recogniser(model) => Ok(Cow::Borrowed(model)),
            Self::Lexer(_) => Err(Lexer::unsupported()),
        }
    }
}

impl Machine {
    /// The name of its item in a spec, or else one made from the name of its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether an input is text or bytes, and not symbols with separators between them.
    pub fn reads_text(&self) -> bool {
        !matches!(&self.body, Body::Finite(automaton) if !automaton.reads_text())
    }

    /// Its kind and size, the properties of its language, and the plan of its generated code.
    ///
    /// Where a limit keeps some of them from being known, the fact `undecided` says why.
    pub fn describe(&self, options: &DescribeOptions) -> Report {
        let mut report = Report::default();
        report.add("name", self.name());
        match &self.body {
            Body::Finite(automaton) => automaton.describe(&mut report),
            Body::Recogniser(model) => model.describe(options, &mut report),
            Body::Lexer(lexer) => lexer.describe(&mut report),
        }
        report
    }

    /// Runs one input: text, or named symbols or bit patterns with separators between them.
    ///
    /// # Errors
    ///
    /// The machine is a nondeterministic transducer, which has no one output.
    pub fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        match &self.body {
            Body::Finite(automaton) => automaton.run(input, options),
            Body::Recogniser(model) => Ok(model.run(input, options)),
            Body::Lexer(lexer) => Ok(lexer.run(input, options)),
        }
    }

    /// The first inputs that it accepts, shortest first.
    ///
    /// # Errors
    ///
    /// It is a lexer, or the DFA of its inputs would pass a limit.
    pub fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        match &self.body {
            Body::Finite(automaton) => automaton.words(options).map(WordList::new),
            Body::Recogniser(model) => model.words(options),
            Body::Lexer(_) => Err(Lexer::unsupported()),
        }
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
        let compared = match (&self.body, &other.body) {
            (Body::Finite(left), Body::Finite(right)) => left.compare(right),
            (left, right) => left.as_recogniser()?.compare(&*right.as_recogniser()?, options),
        };
        compared.or_else(|error| match error.kind() {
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
        let body = match &self.body {
            Body::Finite(automaton) => {
                Model::convert_finite(automaton, form, options, &mut working)?
            }
            Body::Recogniser(model) => model.convert(form, options, &mut working)?,
            Body::Lexer(_) => return Err(Lexer::unsupported()),
        };
        Ok(Converted { machine: Self { name: self.name.clone(), body }, working })
    }

    /// The format that suits it best: a regex for a regex, and otherwise the spec language.
    pub fn usual_format(&self) -> Format {
        match &self.body {
            Body::Finite(automaton) => automaton.usual_format(),
            Body::Recogniser(model) => model.usual_format(),
            Body::Lexer(_) => Format::Spec,
        }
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
        match &self.body {
            Body::Finite(automaton) => automaton.write(&self.name, format),
            Body::Recogniser(model) => model.write(&self.name, format),
            Body::Lexer(_) => Err(Lexer::unsupported()),
        }
    }

    /// A warning for each thing that [`write`](Self::write) leaves out in this format: a type of
    /// the user's, or `total`.
    pub fn losses(&self, format: Format) -> Vec<Diagnostic> {
        match &self.body {
            Body::Finite(automaton) if format == Format::Dot || !format.is_picture() => {
                automaton.losses(format)
            }
            _ => Vec::new(),
        }
    }

    /// A diagram, as SVG, DOT or Mermaid.
    ///
    /// # Errors
    ///
    /// The format is another, or an SVG diagram is too large to lay out.
    pub fn draw(&self, format: Format, options: &DrawOptions) -> Result<String, Error> {
        match &self.body {
            Body::Finite(automaton) if format == Format::Dot => automaton.dot(&self.name, options),
            Body::Finite(automaton) => render(&automaton.diagram(&self.name, options)?, format),
            Body::Recogniser(model) => render(&model.diagram(&self.name, options)?, format),
            Body::Lexer(_) => Err(Lexer::unsupported()),
        }
    }
}

impl Format {
    fn is_picture(self) -> bool {
        #[cfg(feature = "draw")]
        if self == Self::Svg {
            return true;
        }
        matches!(self, Self::Dot | Self::Mermaid)
    }
}

fn render(diagram: &Diagram, format: Format) -> Result<String, Error> {
    match format {
        Format::Dot => Ok(dot::of_diagram(diagram)),
        Format::Mermaid => Ok(mermaid::write(diagram)),
        #[cfg(feature = "draw")]
        Format::Svg => Ok(crate::formats::svg::write(diagram)?),
        _ => Err(Error::invalid("a diagram is written as SVG, DOT or Mermaid")),
    }
}
