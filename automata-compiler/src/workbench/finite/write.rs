//! A finite machine as a spec, a regex or DOT, which need more of it than its states.

use super::automaton::{Automaton, Origin};
use crate::formats::diagram::finite::Path;
use crate::formats::dot::write::{self as dot, Parallel};
use crate::formats::spec::{finite as spec, typed};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::finite::signature::Signature;
use crate::theory::finite::Domain;
use crate::theory::finite::worked::eliminate::Method;
use crate::theory::finite::worked::expression::Terms;
use crate::workbench::{DrawOptions, Error, Syntax, Working};

impl Automaton {
    pub(super) fn spec(&self, name: &str) -> Result<String, Error> {
        let (machine, signature) = (&self.machine, typed::writable(&self.signature, &self.machine));
        // An enum that a spec generates is a type of its own, so no input is also an output.
        if signature.input.is_none() && !self.has_text_input() && machine.echoes() {
            let plain = machine.without_echoes(&mut self.budget())?;
            return Ok(spec::of_machine(name, &plain, &signature)?);
        }
        Ok(spec::of_machine(name, machine, &signature)?)
    }

    /// What a file leaves out. Only the table of a spec keeps any of the signature.
    pub fn lost_types(&self, is_spec_table: bool) -> Vec<Diagnostic> {
        let own = &self.signature;
        let (kept, [type_cause, total_cause]) = match is_spec_table {
            true => (
                typed::writable(own, &self.machine),
                [
                    "no arm can take the variants that `_` stands for and leave out the named ones",
                    "the result is not a deterministic machine with every transition",
                ],
            ),
            false => (Signature::default(), ["only the table of a spec can hold it"; 2]),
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

    pub fn regex(&self, syntax: Syntax) -> Result<String, Error> {
        let refuse =
            |message: &str, help: &str| Err(Diagnostic::error(message).with_help(help).into());
        match (&self.origin, syntax) {
            _ if !self.is_acceptor() => return Err(Error::invalid("a transducer has no regex")),
            (Origin::Pattern(source, _), Syntax::Regex) => return Ok(source.clone()),
            (_, Syntax::Regex) if !self.has_text_input() => {
                return refuse("a regex cannot hold named symbols", "textbook notation can");
            }
            _ => {}
        }
        let eliminated = || self.expression(Method::Elimination, &mut Working::default());
        let expression = self.own_expression().map_or_else(eliminated, Ok)?;
        let (terms, root, domain) = (&expression.terms, expression.root, &self.machine.input);
        if syntax == Syntax::Textbook
            && self.has_text_input()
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

    pub(super) fn path(&self, options: &DrawOptions) -> Result<Path, Error> {
        let Some(text) = &options.input else { return Ok(Path::default()) };
        let word = self.word(text, options.separator.as_deref());
        let word = word.map_err(|(_, reason)| Error::invalid(reason))?;
        Ok(Path::of(&self.machine, &word.symbols, &mut self.budget())?)
    }

    /// Unlike that of a diagram, this DOT reads back as the machine.
    pub fn dot(
        &self,
        name: &str,
        options: &DrawOptions,
        parallel: Parallel,
    ) -> Result<String, Error> {
        Ok(dot::of_machine(&self.machine, name, &self.path(options)?, parallel))
    }
}
