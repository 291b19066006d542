//! A pushdown automaton in the workbench.

mod working;

use std::sync::OnceLock;

use working::Path;
pub use working::{accepting_by, of_grammar, of_greibach};

use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::recogniser as diagram;
use crate::formats::jflap::write::cautions;
use crate::plan::pushdown::PushdownPlan;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::grammar::Grammar;
use crate::theory::pushdown::{Acceptance, Pushdown, Triples};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::workbench::grammar::{self, facts};
use crate::workbench::kind::MachineKind;
use crate::workbench::recogniser::{self, budget, items};
use crate::workbench::words::{InputSymbols, Lengths};
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Format, LoadOptions, Report, Run, RunOptions, Setting,
    Verdict, Working,
};

#[derive(Debug)]
pub struct PushdownAutomaton {
    machine: Pushdown,
    /// How its source writes grammars.
    grammar_format: Format,
    /// The only symbols of the words that are listed or compared.
    alphabet: Option<SymbolSet>,
    triples: OnceLock<Result<Triples, OverBudget>>,
}

impl PushdownAutomaton {
    pub fn new(machine: Pushdown, grammar_format: Format) -> Self {
        Self { machine, grammar_format, alphabet: None, triples: OnceLock::new() }
    }

    pub fn load(
        mut machine: Pushdown,
        grammar_format: Format,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        options.adjust_pushdown(&mut machine);
        let alphabet = options.letters()?;
        if let Some(alphabet) = &alphabet {
            let sets = machine.moves.iter_mut().flat_map(|step| &mut step.read);
            sets.for_each(|set| *set = set.intersection(alphabet));
            machine.moves.retain(|step| !step.read.iter().any(SymbolSet::is_empty));
        }
        Ok(Self { alphabet, ..Self::new(machine, grammar_format) })
    }

    pub fn machine(&self) -> &Pushdown {
        &self.machine
    }

    fn triples(&self) -> Result<&Triples, OverBudget> {
        let triples = self.triples.get_or_init(|| self.machine.to_grammar(&mut budget()));
        triples.as_ref().map_err(|&over| over)
    }

    /// An accepting run, or else, if it `is_shown`, one that reads far.
    fn path(&self, word: &[Symbol], is_shown: bool) -> Result<Path, OverBudget> {
        if let Some((moves, accepts)) = self.machine.only_run(word) {
            return Ok(Path { moves, accepts });
        }
        Ok(match self.triples()?.accepting_run(word, &mut budget())? {
            Some(moves) => Path { moves, accepts: true },
            None if is_shown => Path { moves: self.machine.furthest_run(word), accepts: false },
            None => Path { moves: Vec::new(), accepts: false },
        })
    }

    fn analyse(&self, report: &mut Report) -> Result<(), OverBudget> {
        let machine = &self.machine;
        let by_state = machine.acceptance == Acceptance::FinalState;
        report
            .add("kind", "pda")
            .add("states", machine.states.len())
            .add("transitions", machine.moves.len())
            .add("start_states", vec![machine.name(machine.start)])
            .add(
                "alphabet",
                items(machine.moves.iter().flat_map(|step| &step.read), &machine.domain),
            )
            .add("stack_alphabet", machine.stack_names.clone())
            .add("accepts_by", if by_state { "final-state" } else { "empty-stack" });
        let clash = machine.clash(&mut budget())?;
        report
            .add("deterministic", clash.is_none())
            .add("conflict", clash.map(|c| machine.show_clash(c)));
        facts::language(&self.triples()?.grammar, report)
    }
}

impl MachineKind for PushdownAutomaton {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        let analysis = self.analyse(report);
        let plan = PushdownPlan::new(&self.machine).map(|plan| plan.summary());
        recogniser::finish_report(plan, analysis, report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(
            setting,
            Setting::AcceptBy | Setting::Alphabet | Setting::Separator | Setting::SearchLength
        )
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        let word = &recogniser::symbols(input, options.separator.as_deref(), &self.machine.domain);
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
        let search = self.path(word, options.trace || options.explain).map(|path| {
            run.verdict = if path.accepts { Verdict::Accepted } else { Verdict::Rejected };
            if options.explain && !path.accepts {
                run.reason = Some(working::explain(&self.machine, word, &path));
            }
            working::show_run(&self.machine, word, &path, &mut run.trace);
        });
        Ok(recogniser::conclude(run, search, options, "no run accepts the input"))
    }

    fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        let write = format.writer().pushdown.ok_or_else(recogniser::unfit_format)?;
        Ok(write(name, &self.machine)?)
    }

    fn losses(&self, format: Format) -> Vec<Diagnostic> {
        if format == Format::Jflap { cautions::pushdown(&self.machine) } else { Vec::new() }
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        let Some(input) = &options.input else { return Ok(diagram::pushdown(&self.machine, None)) };
        let word = &recogniser::symbols(input, options.separator.as_deref(), &self.machine.domain);
        Ok(diagram::pushdown(&self.machine, Some(&self.path(word, true)?.moves)))
    }

    fn as_pushdown(&self) -> Option<&Pushdown> {
        Some(&self.machine)
    }

    fn context_free(&self) -> Result<Option<&Grammar>, OverBudget> {
        Ok(Some(&self.triples()?.grammar))
    }

    fn explain_grammar(&self, grammar: &Grammar, working: &mut Working) {
        working::show_triples(grammar, working);
    }

    fn grammar_format(&self) -> Format {
        self.grammar_format
    }

    fn input_symbols(&self) -> Result<InputSymbols<'_>, Error> {
        let sets = self.machine.moves.iter().flat_map(|step| &step.read);
        Ok(InputSymbols::new(&self.machine.domain, self.alphabet.as_ref(), sets))
    }

    fn words_by_length(
        &self,
        within: SymbolSet,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Lengths<'_>, Error> {
        grammar::words_by_length(&self.triples()?.grammar, within, most, budget)
    }
}
