//! A grammar of type 0 or 1 in the workbench.

use super::{facts, trace, write};
use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::recogniser as diagram;
use crate::plan::grammar::no_parser;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::PhraseGrammar;
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::workbench::kind::MachineKind;
use crate::workbench::recogniser::{self, budget};
use crate::workbench::words::{InputSymbols, Lengths};
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Format, Report, Run, RunOptions, Setting, Verdict, Working,
};

#[derive(Debug)]
pub struct Phrase {
    pub(super) grammar: PhraseGrammar,
    /// How its source writes grammars.
    pub(super) format: Format,
    /// The only symbols of the words that are listed or compared.
    pub(super) alphabet: Option<SymbolSet>,
}

impl MachineKind for Phrase {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        describe(&self.grammar, report);
        recogniser::finish_report(Err(no_parser(&self.grammar)), Ok(()), report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(setting, Setting::Alphabet | Setting::Separator | Setting::SearchLength)
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        let word =
            &recogniser::symbols(input, options.separator.as_deref(), &self.grammar.base.domain);
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
        if let Some(at) =
            self.alphabet.as_ref().and_then(|set| word.iter().position(|&s| !set.contains(s)))
        {
            return Ok(recogniser::outside_alphabet(run, word, at, &self.grammar.base.domain));
        }
        let search = derive(&self.grammar, word, &mut run);
        Ok(recogniser::conclude(run, search, options, "no derivation gives the input"))
    }

    fn unsupported(&self) -> Error {
        Error::invalid("a grammar of type 0 or 1 has no other form; it can only change its format")
    }

    fn usual_format(&self) -> Format {
        write::usual_format(&self.grammar.base, self.format)
    }

    fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        write::write(name, &(&self.grammar).into(), format)
    }

    fn losses(&self, _: Format) -> Vec<Diagnostic> {
        let message =
            "the alphabet is lost: the rules of a grammar of type 0 or 1 cannot keep to it";
        self.alphabet.iter().map(|_| Diagnostic::warning(message)).collect()
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        if options.input.is_some() {
            return Err(Error::invalid("only a context-free grammar has parse trees"));
        }
        Ok(diagram::grammar(&(&self.grammar).into()))
    }

    fn input_symbols(&self) -> Result<InputSymbols<'_>, Error> {
        let base = &self.grammar.base;
        Ok(InputSymbols::new(&base.domain, self.alphabet.as_ref(), base.terminals()))
    }

    fn words_by_length(
        &self,
        within: SymbolSet,
        _most: usize,
        _: &mut Budget,
    ) -> Result<Lengths<'_>, Error> {
        let mut length = 0;
        Ok(Box::new(move |budget| {
            let mut words = self.grammar.words(length, budget)?;
            length += 1;
            if let Some(words) = &mut words {
                words.retain(|word| word.iter().all(|&symbol| within.contains(symbol)));
            }
            Ok(words)
        }))
    }
}

fn describe(grammar: &PhraseGrammar, report: &mut Report) {
    let (base, contracting) = (&grammar.base, grammar.contracting_rule());
    facts::shape(
        base,
        usize::from(contracting.is_none()),
        base.rules.len() + grammar.rewrites.len(),
        report,
    );
    report
        .add("variables", base.variables().map(|variable| base.name(variable)).collect::<Vec<_>>())
        .add("context_rule", grammar.rewrites.first().map(|rule| grammar.show_rule(rule)))
        .add("contracting_rule", contracting.map(|rule| grammar.show_rule(&rule)));
}

fn derive(grammar: &PhraseGrammar, word: &[Symbol], run: &mut Run) -> Result<(), OverBudget> {
    if let Some(steps) = grammar.derive(word, &mut budget())? {
        run.verdict = Verdict::Accepted;
        let rows = steps
            .iter()
            .map(|(form, rule)| (grammar.base.show_parts(form), grammar.show_rule(rule)));
        trace::forms("A shortest derivation", &grammar.base, rows, &mut run.trace);
    }
    Ok(())
}
