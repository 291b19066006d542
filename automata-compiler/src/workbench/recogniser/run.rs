//! Running one input.

use super::{Model, Recogniser, budget, trace};
use crate::support::budget::OverBudget;
use crate::theory::finite::Domain;
use crate::theory::finite::notation::character;
use crate::theory::grammar::analysis::tree::Tree;
use crate::theory::grammar::earley::{Parser, Stuck};
use crate::theory::grammar::{Grammar, PhraseGrammar};
use crate::theory::pushdown::{MoveId, Pushdown};
use crate::theory::symbols::Symbol;
use crate::theory::turing::Turing;
use crate::theory::turing::run::{Interpreter, Limits, Outcome};
use crate::workbench::finite::input;
use crate::workbench::outcome::offset;
use crate::workbench::{Run, RunOptions, Verdict, Working};

impl Model {
    /// A machine that reads bytes takes those of the text.
    pub(super) fn symbols(&self, input: &str, separator: Option<&str>) -> Vec<Symbol> {
        let input = input.replace(separator.unwrap_or_default(), "");
        match self.machine.domain() {
            Domain::Byte => input::bytes(&input),
            _ => input.chars().map(Symbol::from).collect(),
        }
    }

    pub fn run(&self, input: &str, options: &RunOptions) -> Run {
        let word = &self.symbols(input, options.separator.as_deref());
        let shows_cyk = options.cyk && matches!(self.machine, Recogniser::Grammar(_));
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace || shows_cyk));
        let finished = match &self.machine {
            Recogniser::Grammar(grammar) => context_free(grammar, word, options, &mut run),
            Recogniser::Phrase(grammar) => phrase(grammar, word, &mut run),
            Recogniser::Pushdown(machine) => {
                self.pushdown_run(machine, word, options.trace).map(|(moves, accepts)| {
                    run.verdict = if accepts { Verdict::Accepted } else { Verdict::Rejected };
                    trace::pushdown(machine, word, &moves, accepts, &mut run.trace);
                })
            }
            Recogniser::Turing(machine) => return turing(machine, word, options, run),
        };
        if let Err(cause) = finished {
            (run.verdict, run.reason) =
                (Verdict::Undecided, Some(format!("the search was given up: {cause}")));
        } else if run.verdict == Verdict::Rejected && options.explain {
            run.reason.get_or_insert_with(|| match self.machine {
                Recogniser::Pushdown(_) => "no run accepts the input".to_owned(),
                _ => "no derivation gives the input".to_owned(),
            });
        }
        run
    }

    /// An accepting run, or else, if it `is_shown`, one that reads far.
    pub(super) fn pushdown_run(
        &self,
        machine: &Pushdown,
        word: &[Symbol],
        is_shown: bool,
    ) -> Result<(Vec<MoveId>, bool), OverBudget> {
        if let Some(only) = machine.only_run(word) {
            return Ok(only);
        }
        Ok(match self.triples(machine)?.accepting_run(word, &mut budget())? {
            Some(moves) => (moves, true),
            None if is_shown => (machine.furthest_run(word), false),
            None => (Vec::new(), false),
        })
    }
}

/// The tree of a word, or why it has none.
pub(super) fn parse(
    grammar: &Grammar,
    word: &[Symbol],
) -> Result<Result<Tree, String>, OverBudget> {
    let parser = Parser::new(grammar);
    let mut chart = parser.parse(word, &mut budget())?;
    Ok(match &chart.stuck {
        Some(stuck) => Err(explain(stuck, word, &grammar.domain)),
        None => Ok(Tree::new(grammar, &chart.derivation(&mut budget())?, word)),
    })
}

fn explain(stuck: &Stuck, word: &[Symbol], domain: &Domain) -> String {
    const MOST_RANGES: usize = 12;
    let range = |&(first, last): &(Symbol, Symbol)| match first == last {
        true => domain.show(first),
        false => format!("{}..={}", domain.show(first), domain.show(last)),
    };
    let ranges = stuck.expected.ranges();
    let mut expected: Vec<String> = ranges.iter().take(MOST_RANGES).map(range).collect();
    expected.extend((ranges.len() > MOST_RANGES).then(|| "another symbol".to_owned()));
    expected.extend(stuck.may_end.then(|| "the end".to_owned()));
    let expected = match &expected[..] {
        [] => return "the grammar derives no word".to_owned(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    };
    let found =
        word.get(stuck.position).map_or("the end".to_owned(), |&symbol| domain.show(symbol));
    let position = offset(&word[..stuck.position], domain);
    format!("expected {expected} at position {position}, found {found}")
}

fn context_free(
    grammar: &Grammar,
    word: &[Symbol],
    options: &RunOptions,
    run: &mut Run,
) -> Result<(), OverBudget> {
    let stuck = Parser::new(grammar).parse(word, &mut budget())?.stuck;
    run.position = stuck.as_ref().map(|stuck| offset(&word[..stuck.position], &grammar.domain));
    run.reason = stuck.map(|stuck| explain(&stuck, word, &grammar.domain));
    if run.reason.is_none() {
        run.verdict = Verdict::Accepted;
        match options.trace.then(|| parse(grammar, word)) {
            Some(Ok(Ok(tree))) => {
                trace::derivation(grammar, &tree, options.derivation, &mut run.trace)
            }
            Some(_) => run.trace.heading("The parse tree is too large to show"),
            None => {}
        }
    }
    if options.cyk {
        trace::cyk(grammar, word, &mut run.trace);
    }
    Ok(())
}

fn phrase(grammar: &PhraseGrammar, word: &[Symbol], run: &mut Run) -> Result<(), OverBudget> {
    if let Some(steps) = grammar.derive(word, &mut budget())? {
        run.verdict = Verdict::Accepted;
        let rows = steps
            .iter()
            .map(|(form, rule)| (grammar.base.show_parts(form), grammar.show_rule(rule)));
        trace::forms("A shortest derivation", &grammar.base, rows, &mut run.trace);
    }
    Ok(())
}

fn turing(machine: &Turing, word: &[Symbol], options: &RunOptions, mut run: Run) -> Run {
    let limits = Limits { steps: options.max_steps, cells: options.max_cells };
    let traced = if options.trace { trace::most_configurations(word) } else { 0 };
    let result = Interpreter::new(machine).run(word, limits, traced);
    let undecided =
        |limit: String| (Verdict::Undecided, Some(format!("the limit of {limit} was reached")));
    (run.verdict, run.reason) = match result.outcome {
        Outcome::Accepted => (Verdict::Accepted, None),
        Outcome::Rejected => (
            Verdict::Rejected,
            options.explain.then(|| "no run halts in an accepting state".to_owned()),
        ),
        Outcome::StepLimit => undecided(format!("{} steps", limits.steps)),
        Outcome::TapeLimit => undecided(format!("{} cells", limits.cells)),
    };
    run.output = Some(result.last.tapes[0].written(machine.blank).map(character).collect());
    run.steps = Some(result.steps);
    if options.trace {
        trace::turing(machine, &result, &mut run.trace);
    }
    run
}
