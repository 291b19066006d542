//! A Turing machine in the workbench.

mod trace;

use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::recogniser as diagram;
use crate::formats::jflap::write::cautions;
use crate::plan::turing::TuringPlan;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Domain;
use crate::theory::finite::notation::{self, character};
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::theory::turing::run::{Interpreter, Limits, Outcome};
use crate::theory::turing::words::TuringWords;
use crate::theory::turing::{Extent, Turing};
use crate::workbench::kind::MachineKind;
use crate::workbench::recogniser::{self, budget, items};
use crate::workbench::words::{InputSymbols, Lengths, first_words};
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Format, LoadOptions, Report, Run, RunOptions, Setting,
    Verdict, WordList, WordsOptions, Working,
};

#[derive(Debug)]
pub struct TuringMachine {
    machine: Turing,
    /// The only symbols of the words that are listed or compared.
    alphabet: Option<SymbolSet>,
}

impl TuringMachine {
    pub fn load(mut machine: Turing, options: &LoadOptions) -> Result<Self, Error> {
        options.adjust_turing(&mut machine);
        let alphabet = options.letters()?;
        if let Some(given) = &alphabet {
            machine.inputs =
                Some(machine.inputs.map_or(given.clone(), |own| own.intersection(given)));
        }
        Ok(Self { machine, alphabet })
    }

    pub fn machine(&self) -> &Turing {
        &self.machine
    }
}

impl MachineKind for TuringMachine {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        let analysis = analyse(&self.machine, report);
        let plan = TuringPlan::new(&self.machine).map(|plan| plan.summary());
        recogniser::finish_report(plan, analysis, report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(
            setting,
            Setting::Tape | Setting::Alphabet | Setting::Separator | Setting::SearchLength
        )
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        let word = &recogniser::symbols(input, options.separator.as_deref(), &Domain::Char);
        Ok(run(&self.machine, word, options))
    }

    fn unsupported(&self) -> Error {
        Error::invalid("a Turing machine has no other form; it can only change its format")
    }

    /// With no alphabet given, only the symbols that it names are tried.
    fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        let InputSymbols { domain, mut universe, .. } = self.input_symbols()?;
        if self.machine.inputs.is_none() {
            universe = self.machine.named_symbols().intersection(&universe);
        }
        let budget = &mut budget();
        let lengths = self.words_by_length(universe, options.limit, budget)?;
        Ok(first_words(lengths, domain, options, budget))
    }

    fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        let write = format.writer().turing.ok_or_else(recogniser::unfit_format)?;
        Ok(write(name, &self.machine)?)
    }

    fn losses(&self, format: Format) -> Vec<Diagnostic> {
        if format == Format::Jflap { cautions::turing(&self.machine) } else { Vec::new() }
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        let Some(input) = &options.input else { return Ok(diagram::turing(&self.machine, None)) };
        let word = &recogniser::symbols(input, options.separator.as_deref(), &Domain::Char);
        let traced = trace::most_configurations(word);
        let run = Interpreter::new(&self.machine).run(word, Limits::DEFAULT, traced);
        Ok(diagram::turing(&self.machine, Some(&run.trace)))
    }

    /// No input has the blank.
    fn input_symbols(&self) -> Result<InputSymbols<'_>, Error> {
        let sets = self.machine.transitions.iter().map(|transition| &transition.actions[0].read);
        let sets = sets.chain(&self.machine.inputs);
        let mut symbols = InputSymbols::new(&Domain::Char, self.alphabet.as_ref(), sets);
        symbols.universe = symbols.universe.difference(&SymbolSet::single(self.machine.blank));
        Ok(symbols)
    }

    fn words_by_length(
        &self,
        within: SymbolSet,
        _most: usize,
        _: &mut Budget,
    ) -> Result<Lengths<'_>, Error> {
        let inputs = self.machine.inputs.as_ref().map(|inputs| inputs.intersection(&within));
        let mut words = TuringWords::new(&self.machine, inputs.unwrap_or(within));
        Ok(Box::new(move |budget| words.next_length(budget)))
    }
}

fn analyse(machine: &Turing, report: &mut Report) -> Result<(), OverBudget> {
    report
        .add("kind", "turing")
        .add("states", machine.states.len())
        .add("transitions", machine.transitions.len())
        .add("start_states", vec![machine.state(machine.start).name.clone()])
        .add("tapes", machine.tapes)
        .add("alphabet", machine.inputs.as_ref().map(|inputs| items([inputs], &Domain::Char)))
        .add("tape_alphabet", items([&machine.named_symbols()], &Domain::Char))
        .add("blank", notation::symbol(machine.blank, &Domain::Char))
        .add("linear_bounded", machine.extent == Extent::LinearBounded);
    let clash = machine.clash(&mut budget())?;
    report
        .add("deterministic", clash.is_none())
        .add("conflict", clash.map(|c| machine.show_clash(c)));
    Ok(())
}

fn run(machine: &Turing, word: &[Symbol], options: &RunOptions) -> Run {
    let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
    if let Some(at) = machine.first_foreign(word) {
        let tape: String = word.iter().copied().map(character).collect();
        run.output = Some(tape.trim_matches(character(machine.blank)).to_owned());
        run.steps = Some(0);
        return recogniser::outside_alphabet(run, word, at, &Domain::Char);
    }
    let limits = Limits { steps: options.max_steps, cells: options.max_cells };
    let traced = if options.trace { trace::most_configurations(word) } else { 0 };
    let result = Interpreter::new(machine).run(word, limits, traced);
    let undecided =
        |limit: String| (Verdict::Undecided, Some(format!("the limit of {limit} was reached")));
    (run.verdict, run.reason) = match result.outcome {
        Outcome::Accepted => (Verdict::Accepted, None),
        Outcome::Rejected => {
            (Verdict::Rejected, options.explain.then(|| trace::explain(machine, &result)))
        }
        Outcome::StepLimit => undecided(format!("{} steps", limits.steps)),
        Outcome::TapeLimit => undecided(format!("{} cells", limits.cells)),
    };
    run.output = Some(result.last.tapes[0].written(machine.blank).map(character).collect());
    run.steps = Some(result.steps);
    if options.trace {
        trace::show_run(machine, &result, &mut run.trace);
    }
    run
}
