//! Choosing the writer for a finite machine.

use super::{Automaton, Origin};
use crate::formats::diagram::finite::{self as picture, ForReaders, Path};
use crate::formats::diagram::model::Diagram;
use crate::formats::dot::write as dot;
use crate::formats::jflap::write::finite as jflap;
use crate::formats::kiss2::write as kiss2;
use crate::formats::shared::hints::Hints;
use crate::formats::spec::{finite as spec, typed};
use crate::formats::table::write::{self as csv, Layout};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::finite::signature::Signature;
use crate::theory::finite::Domain;
use crate::theory::finite::worked::eliminate::Method;
use crate::theory::finite::worked::expression::Terms;
use crate::workbench::{DrawOptions, Error, Format, Syntax, Working};

impl Automaton {
    fn is_regex(&self) -> bool {
        !matches!(self.origin, Origin::States)
    }

    pub fn reads_text(&self) -> bool {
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
            Format::Csv => csv::write(machine, Layout::Commas)?,
            Format::Tsv => csv::write(machine, Layout::Tabs)?,
            Format::Markdown => csv::write(machine, Layout::Markdown)?,
            Format::Kiss2 => kiss2::write(machine)?,
            _ => self.spec(name)?,
        })
    }

    fn spec(&self, name: &str) -> Result<String, Error> {
        let (machine, signature) = (&self.machine, typed::writable(&self.signature, &self.machine));
        // An enum that a spec generates is a type of its own, so no input is also an output.
        if signature.input.is_none() && !self.reads_text() && machine.echoes() {
            let plain = machine.without_echoes(&mut self.budget())?;
            return Ok(spec::of_machine(name, &plain, &signature)?);
        }
        Ok(spec::of_machine(name, machine, &signature)?)
    }

    pub fn losses(&self, format: Format) -> Vec<Diagnostic> {
        let own = &self.signature;
        let (kept, [type_cause, total_cause]) = match format {
            Format::Spec if self.usual_format() != Format::Regex => (
                typed::writable(own, &self.machine),
                [
                    "no arm can take the variants that `_` stands for and leave out the named ones",
                    "the result is not a deterministic machine with every transition",
                ],
            ),
            _ => (Signature::default(), ["only the table of a spec can hold it"; 2]),
        };
        let input = own.input.as_ref().filter(|_| kept.input.is_none()).map(|(name, _)| name);
        let output = own.output.as_ref().filter(|_| kept.output.is_none());
        let types =
            [("input", input), ("output", output)].into_iter().filter_map(|(role, name)| {
                Some((
                    format!("the {role} type `{}` is lost, and its values become names", name?),
                    type_cause,
                ))
            });
        let total = own.total.filter(|_| kept.total.is_none());
        let total = total.map(|_| ("`total` is lost".to_owned(), total_cause));
        let warning = |(what, cause)| Diagnostic::warning(format!("{what}: {cause}"));
        types.chain(total).map(warning).collect()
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
        let word = self.word(text, options.separator.as_deref());
        let word = word.map_err(|(_, reason)| Error::invalid(reason))?;
        Ok(Path::of(&self.machine, &word.symbols, &mut self.budget())?)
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
