//! The facts about a finite machine.

use super::automaton::{Automaton, Origin};
use crate::plan;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::NfaStateId;
use crate::theory::finite::properties::{is_complete, is_universal, live_states, pump};
use crate::theory::finite::worked::minimal::language_of_dfa;
use crate::theory::finite::{Domain, Kind, Language, Trigger, notation};
use crate::workbench::{Report, Value};

impl Automaton {
    pub(super) fn add_facts(&self, report: &mut Report) {
        let reachable = self.machine.reachable();
        self.describe_shape(&reachable, report);
        if let Err(cause) = self.describe_behaviour(&reachable, report, &mut self.budget()) {
            if report.get("minimal_states").is_none() {
                report.add("minimal_states", Value::Null);
            }
            report.add("undecided", format!("the analysis was given up: {cause}"));
        }
        let plan = plan::finite::describe(&self.machine, |plan| {
            if self.signature.is_computed {
                plan.step_by_step();
            }
        });
        report.add("plan", plan.name).add("plan_reason", plan.reason);
    }

    fn kind(&self) -> &'static str {
        match (&self.origin, self.machine.kind) {
            (Origin::Pattern(..) | Origin::Expression(_), _) => "regex",
            (_, Kind::Mealy) => "mealy",
            (_, Kind::Moore) => "moore",
            (_, Kind::Acceptor) if self.is_called_nfa || self.conflict().is_some() => "nfa",
            (_, Kind::Acceptor) => "dfa",
        }
    }

    /// The states that the author wrote.
    fn declared(&self) -> impl Iterator<Item = NfaStateId> + Clone + use<> {
        NfaStateId::all(self.machine.states.len() - self.inner_states)
    }

    fn names(&self, states: impl IntoIterator<Item = NfaStateId>) -> Vec<String> {
        states.into_iter().map(|state| self.machine.state(state).name.clone()).collect()
    }

    fn describe_shape(&self, reachable: &[bool], report: &mut Report) {
        let machine = &self.machine;
        let is_reachable = |state: &NfaStateId| reachable[state.index()];
        report
            .add("kind", self.kind())
            .add("states", self.declared().count())
            .add("transitions", machine.transitions().count() - self.inner_states)
            .add("start_states", self.names(machine.starts.iter().copied()));
        match &machine.input {
            Domain::Bits(width) => report.add("input_bits", u64::from(*width)),
            domain => {
                let symbols = Trigger::Symbols(machine.universe());
                report.add("alphabet", notation::trigger_items(&symbols, domain))
            }
        };
        match &machine.output {
            Domain::Cubes { width, .. } => _ = report.add("output_bits", u64::from(*width)),
            Domain::Named(names) if !self.is_acceptor() => _ = report.add("outputs", names.clone()),
            _ => {}
        }
        report
            .add("deterministic", self.conflict().is_none())
            .add("reachable_states", self.declared().filter(is_reachable).count())
            .add("unreachable_states", self.names(self.declared().filter(|s| !is_reachable(s))));
        let live = live_states(machine);
        report.add("dead_states", self.names(self.declared().filter(|s| !live[s.index()])));
    }

    fn describe_behaviour(
        &self,
        reachable: &[bool],
        report: &mut Report,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let machine = &self.machine;
        let states = machine.state_ids().filter(|state| reachable[state.index()]);
        report.add("complete", is_complete(machine, states.clone(), budget)?);
        let shown = self.declared().filter(|state| reachable[state.index()]);
        match (self.is_acceptor(), self.conflict()) {
            (true, None) => {
                let (language, state_of) = language_of_dfa(machine, budget)?;
                let classes = self.classes(shown, |state| state_of[state.index()].map(|s| s.0));
                report.add("equivalent_states", classes);
                self.describe_language(&language, report, budget)?;
            }
            (true, Some(_)) => {
                report.add("equivalent_states", Value::Null);
                self.describe_language(&Language::of(machine, budget)?, report, budget)?;
            }
            (false, None) => {
                let first = machine.equivalent_states(budget)?;
                let mut distinct = Numbering::default();
                states.for_each(|state| _ = distinct.number(&first[state.index()]));
                report
                    .add("equivalent_states", self.classes(shown, |s| Some(first[s.index()].0)))
                    .add("minimal_states", distinct.values().len());
            }
            (false, Some(_)) => {
                report.add("equivalent_states", Value::Null).add("minimal_states", Value::Null);
            }
        }
        Ok(())
    }

    /// The names in each class of two states or more.
    fn classes(
        &self,
        states: impl Iterator<Item = NfaStateId>,
        class_of: impl Fn(NfaStateId) -> Option<u32>,
    ) -> Vec<Vec<String>> {
        let mut keyed: Vec<_> = states.map(|state| (class_of(state), state)).collect();
        keyed.sort_unstable();
        let mut classes: Vec<_> =
            keyed.chunk_by(|a, b| a.0 == b.0).filter(|c| c.len() > 1).collect();
        classes.sort_unstable_by_key(|class| class[0].1);
        classes.iter().map(|class| self.names(class.iter().map(|&(_, state)| state))).collect()
    }

    fn describe_language(
        &self,
        language: &Language,
        report: &mut Report,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let domain = self.example_of_each_symbol(budget)?;
        let spell =
            |word: &[u32]| notation::word(word, domain.as_ref().unwrap_or(&language.domain));
        let pumped = pump(language).map(|[x, y, z]| {
            let mut example = Report::default();
            example.add("x", spell(&x)).add("y", spell(&y)).add("z", spell(&z));
            example.add("pumped", spell(&[&x[..], &y, &y, &z].concat()));
            example
        });
        report
            .add("minimal_states", language.live_states())
            .add("empty", language.is_empty())
            .add("finite", pumped.is_none())
            .add("universal", is_universal(language))
            .add("shortest_word", language.shortest_word().map(|word| spell(&word)))
            .add("pumping_length", language.live_states().max(1))
            .add("pumping_example", pumped);
        Ok(())
    }
}
