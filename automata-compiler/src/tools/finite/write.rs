//! Choosing the writer for a finite machine.

use super::{Automaton, Origin, input};
use crate::diagnostic::Diagnostic;
use crate::read::files::hints::Hints;
use crate::theory::machine::Domain;
use crate::theory::textbook::eliminate::Method;
use crate::theory::textbook::expression::Terms;
use crate::tools::{DrawOptions, Error, Format, Syntax, Working};
use crate::write::diagram::Diagram;
use crate::write::picture::{self, ForReaders, Path};
use crate::write::{csv, dot, jflap, kiss2, spec};

impl Automaton {
    fn is_regex(&self) -> bool {
        !matches!(self.origin, Origin::States)
    }

    fn reads_text(&self) -> bool {
        matches!(self.machine.input, Domain::Char | Domain::Byte)
    }

    pub fn usual_format(&self) -> Format {
        match (self.is_regex(), self.reads_text()) {
            (false, _) => Format::Spec,
            (true, true) => Format::Regex,
            (true, false) => Format::Textbook,
        }
    }

    pub fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        let machine = &self.machine;
        Ok(match format {
            Format::Regex => self.regex(Syntax::Regex)? + "\n",
            Format::Textbook => self.regex(Syntax::Textbook)? + "\n",
            Format::Spec if self.usual_format() == Format::Regex => {
                spec::of_regex(name, &self.regex(Syntax::Regex)?, &machine.input)
            }
            Format::Jflap => self.jflap_regex().map_or_else(|| jflap::write(machine), Ok)?,
            Format::Csv => csv::write(machine)?,
            Format::Kiss2 => kiss2::write(machine)?,
            // An enum that a spec generates is a type of its own, so no input is also an output.
            _ if !self.reads_text() && machine.echoes() => {
                spec::of_machine(name, &machine.without_echoes(&mut self.budget())?)?
            }
            _ => spec::of_machine(name, machine)?,
        })
    }

    fn regex(&self, syntax: Syntax) -> Result<String, Error> {
        let refuse =
            |message: &str, help: &str| Err(Diagnostic::error(message).with_help(help).into());
        match (&self.origin, syntax) {
            _ if !self.is_acceptor() => return Err(Error::invalid("a transducer has no regex")),
            (Origin::Pattern(source, _), Syntax::Regex) => return Ok(source.clone()),
            (_, Syntax::Regex) if !self.reads_text() => {
                return refuse("a regex cannot hold named symbols", "textbook notation can");
            }
            _ => {}
        }
        let eliminated = || self.expression(Method::Elimination, &mut Working::default());
        let expression = self.own_expression().map_or_else(eliminated, Ok)?;
        let (terms, root, domain) = (&expression.terms, expression.root, &self.machine.input);
        if syntax == Syntax::Textbook
            && self.reads_text()
            && terms.widest_set(root) > Terms::MAX_LISTED
        {
            return refuse(
                "textbook notation has no classes",
                "narrow the symbols with `--alphabet`",
            );
        }
        let flags = if syntax == Syntax::Regex && *domain == Domain::Byte { "(?-u)" } else { "" };
        Ok(flags.to_owned() + &terms.print(root, domain, syntax))
    }

    /// `None` where JFLAP's notation, which has no escapes and no ∅, cannot say it.
    fn jflap_regex(&self) -> Option<String> {
        let is_text_regex = self.is_regex() && self.machine.input == Domain::Char;
        let text = is_text_regex.then(|| self.regex(Syntax::Textbook).ok())??;
        let text = Some(text).filter(|text| !text.contains(['\\', '∅', '!']))?.replace('ε', "λ");
        Some(jflap::document("re", Hints::default(), [jflap::element("expression", &text).ok()?]))
    }

    fn path(&self, options: &DrawOptions) -> Result<Path, Error> {
        let Some(text) = &options.input else { return Ok(Path::default()) };
        let input = input::symbols(text, &self.machine.input, options.separator.as_deref());
        Ok(Path::of(&self.machine, &input.map_err(Error::invalid)?, &mut self.budget())?)
    }

    pub fn diagram(&self, name: &str, options: &DrawOptions) -> Result<Diagram, Error> {
        let mut diagram = picture::diagram(&self.machine, name, &self.path(options)?, &ForReaders);
        picture::join_words(&mut diagram, self.inner_states);
        Ok(diagram)
    }

    pub fn dot(&self, name: &str, options: &DrawOptions) -> Result<String, Error> {
        Ok(dot::of_machine(&self.machine, name, &self.path(options)?))
    }
}
