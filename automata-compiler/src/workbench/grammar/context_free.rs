//! A context-free grammar in the workbench.

use super::{facts, lr, parse, write};
use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::recogniser as diagram;
use crate::plan::grammar::GrammarPlan;
use crate::support::budget::{Budget, OverBudget};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::analysis::words::Words;
use crate::theory::symbols::SymbolSet;
use crate::workbench::kind::MachineKind;
use crate::workbench::recogniser;
use crate::workbench::words::{InputSymbols, Lengths};
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Format, Report, Run, RunOptions, Setting, Verdict, Working,
};

#[derive(Debug)]
pub struct ContextFree {
    pub(super) grammar: Grammar,
    /// How its source writes grammars.
    pub(super) format: Format,
    /// The only symbols of the words that are listed or compared.
    pub(super) alphabet: Option<SymbolSet>,
}

impl ContextFree {
    pub fn new(grammar: Grammar, format: Format) -> Self {
        Self { grammar, format, alphabet: None }
    }
}

impl MachineKind for ContextFree {
    fn describe(&self, options: &DescribeOptions, report: &mut Report) {
        let analysis = facts::context_free(&self.grammar, options.max_length, report);
        let plan = GrammarPlan::of_plain(&self.grammar).map(|plan| plan.summary());
        recogniser::finish_report(plan, analysis, report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(
            setting,
            Setting::Trees | Setting::Alphabet | Setting::Separator | Setting::SearchLength
        )
    }

    fn explain_facts(&self, working: &mut Working) -> Result<(), Error> {
        lr::steps(&facts::bottom_up(&self.grammar)?, working);
        Ok(())
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        let word = &recogniser::symbols(input, options.separator.as_deref(), &self.grammar.domain);
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace || options.cyk));
        let search = parse::run(&self.grammar, word, options, &mut run);
        Ok(recogniser::conclude(run, search, options, "no derivation gives the input"))
    }

    fn usual_format(&self) -> Format {
        write::usual_format(&self.grammar, self.format)
    }

    fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        write::write(name, &(&self.grammar).into(), format)
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        let Some(input) = &options.input else {
            return Ok(diagram::grammar(&(&self.grammar).into()));
        };
        let word = &recogniser::symbols(input, options.separator.as_deref(), &self.grammar.domain);
        let no_tree = |why| Error::invalid(format!("the input has no parse tree: {why}"));
        Ok(diagram::tree(&parse::tree(&self.grammar, word)?.map_err(no_tree)?))
    }

    fn context_free(&self) -> Result<Option<&Grammar>, OverBudget> {
        Ok(Some(&self.grammar))
    }

    fn grammar_format(&self) -> Format {
        self.format
    }

    fn input_symbols(&self) -> Result<InputSymbols<'_>, Error> {
        let grammar = &self.grammar;
        Ok(InputSymbols::new(&grammar.domain, self.alphabet.as_ref(), grammar.terminals()))
    }

    fn words_by_length(
        &self,
        within: SymbolSet,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Lengths<'_>, Error> {
        words_by_length(&self.grammar, within, most, budget)
    }
}

pub fn words_by_length(
    grammar: &Grammar,
    within: SymbolSet,
    most: usize,
    budget: &mut Budget,
) -> Result<Lengths<'static>, Error> {
    let mut words = Words::new(grammar, within, most, budget)?;
    Ok(Box::new(move |budget| words.next_length(budget)))
}
