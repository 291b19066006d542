//! Picks a strategy for a pushdown automaton.

use super::classifier::Classifier;
use super::grammar::{Tables, Text};
use super::summary::Summary;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::ClassId;
use crate::theory::alphabet::Alphabet;
use crate::theory::pushdown::{Pushdown, Stepper};

/// Each move is an arm of a `match`.
const MAX_DIRECT_MOVES: usize = 4_000;
const WORK: usize = 10_000_000;

pub enum PushdownPlan {
    Direct(Direct),
    /// Earley's parser on the automaton's grammar, with the reason.
    General(Text, Tables, String),
}

pub struct Direct {
    pub stepper: Stepper,
    pub classifier: Classifier,
    /// The classes that each move reads; none for an ε move.
    pub reads: Vec<Vec<ClassId>>,
}

impl PushdownPlan {
    /// The error says why no code can be generated.
    pub fn new(machine: &Pushdown) -> Result<Self, Diagnostic> {
        Self::within_budget(machine).map_err(|over| {
            Diagnostic::error(format!("the automaton is too large for a parser: {over}"))
                .past_limit()
        })
    }

    fn within_budget(machine: &Pushdown) -> Result<Self, OverBudget> {
        let reason = match Direct::new(machine, &mut Budget::new(0, WORK)) {
            Ok(Ok(direct)) => return Ok(Self::Direct(direct)),
            Ok(Err(reason)) => reason,
            Err(over) => format!("direct code was given up: {over}"),
        };
        let budget = &mut Budget::new(0, WORK);
        let grammar = machine.to_grammar(budget)?.grammar;
        let classes = grammar.classes(budget)?;
        let text = Text::new(&classes, &grammar.domain)?;
        Ok(Self::General(text, Tables::earley(&grammar, &classes, budget)?, reason))
    }

    pub fn summary(&self) -> Summary {
        let (name, reason) = match self {
            Self::Direct(_) => ("direct", "the automaton is deterministic".to_owned()),
            Self::General(.., reason) => ("earley", reason.clone()),
        };
        Summary { name, reason }
    }
}

impl Direct {
    /// The inner error says why the automaton cannot run directly.
    fn new(machine: &Pushdown, budget: &mut Budget) -> Result<Result<Self, String>, OverBudget> {
        if let Some(clash) = machine.clash(budget)? {
            return Ok(Err(machine.show_clash(clash)));
        }
        let arms: usize = machine.moves.iter().map(|step| step.read.len().max(1)).sum();
        if arms > MAX_DIRECT_MOVES || machine.stack_names.len() > usize::from(u16::MAX) {
            return Ok(Err(format!(
                "the automaton passes the limit of {MAX_DIRECT_MOVES} moves for direct code"
            )));
        }
        let Some(stepper) = Stepper::new(machine, budget)? else {
            return Ok(Err("one symbol of input is not enough to choose a move".to_owned()));
        };
        let moves = &stepper.machine.moves;
        let alphabet =
            Alphabet::new(&machine.domain.universe(), moves.iter().flat_map(|m| &m.read), budget)?;
        let reads = moves
            .iter()
            .map(|m| m.read.iter().flat_map(|set| alphabet.classes_in(set)).collect())
            .collect();
        let classifier = Classifier::new(&alphabet, machine.domain.unit(), ClassId(0));
        Ok(Ok(Self { stepper, classifier, reads }))
    }
}
