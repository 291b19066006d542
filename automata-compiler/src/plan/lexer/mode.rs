//! One mode's part of a lexer's DFA, and what can be read off its states.

use super::outcomes::Outcomes;
use crate::support::ids::{ClassId, StateId};
use crate::theory::dfa::Edge;
use crate::theory::lexer::Automaton;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::symbols::{SymbolSet, Unit};

#[derive(Clone, Copy)]
pub(super) struct Mode<'a> {
    pub automaton: &'a Automaton,
    pub outcomes: &'a Outcomes,
    /// Minimal, and of all modes. Its actions are outcomes, or [`Outcomes::unsure`].
    pub dfa: &'a ActionDfa,
    /// One for each side.
    pub starts: &'a [StateId],
}

impl Mode<'_> {
    /// The start state, if it does not depend on what comes before.
    pub fn only_start(&self) -> Option<StateId> {
        self.starts.iter().all(|&start| start == self.starts[0]).then_some(self.starts[0])
    }

    /// The symbols of some classes that are one byte long.
    pub fn bytes(&self, classes: impl Iterator<Item = ClassId>) -> SymbolSet {
        let narrow =
            SymbolSet::range(0, if self.automaton.unit == Unit::Char { 0x7F } else { 0xFF });
        let bytes_of = |class| self.automaton.alphabet.members(class).intersection(&narrow);
        classes.fold(SymbolSet::default(), |all, class| all.union(&bytes_of(class)))
    }

    /// Whether a token ends before this edge's symbol, whatever follows.
    fn ends(&self, edge: &Edge<ActionId>) -> bool {
        self.dfa.edges(edge.target).is_empty() && !self.dfa.label(edge.target).is_some()
    }

    /// The outcome of a state that has it whatever comes next, if it can go on only by `loops`.
    pub fn outcome(
        &self,
        state: StateId,
        loops: impl Fn(&Edge<ActionId>) -> bool,
    ) -> Option<ActionId> {
        let label = *self.dfa.label(state);
        let edges = self.dfa.edges(state);
        let is_sure =
            edges.iter().all(|edge| edge.output == label && (self.ends(edge) || loops(edge)));
        (is_sure && edges.len() == self.dfa.class_count()).then_some(label)
    }

    /// The bytes that are skipped wherever they stand before a token. A skipped run can be cut
    /// anywhere if the rest of it is skipped just the same.
    pub fn skipped_blanks(&self) -> Option<SymbolSet> {
        let start = self.only_start()?;
        let from_start = |class| self.dfa.edge(start, class).map(|edge| edge.target);
        let state = from_start(self.automaton.alphabet.class_of(b' '.into())?)?;
        let loops =
            |edge: &Edge<ActionId>| edge.target == state && from_start(edge.class) == Some(state);
        self.outcome(state, loops).filter(|&outcome| outcome == self.outcomes.skip())?;
        let is_host = |&rule| self.outcomes.of(rule) == self.outcomes.skip();
        if self.automaton.keywords.hosts.iter().any(is_host) {
            return None;
        }
        let edges = self.dfa.edges(start).iter().filter(|edge| edge.target == state);
        Some(self.bytes(edges.map(|edge| edge.class)))
    }
}
