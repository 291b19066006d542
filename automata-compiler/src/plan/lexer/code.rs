//! One mode of a lexer as code. Most of a lexer's time goes on branches that it cannot predict, so
//! each choice here removes some.

use super::outcomes::Outcomes;
use crate::plan::direct::{Direct, Reader, Style};
use crate::support::ids::StateId;
use crate::theory::dfa::Edge;
use crate::theory::lexer::{Automaton, SIDES};
use crate::theory::regex::determinise::{ActionDfa, ActionId, reduce, without_superseded};
use crate::theory::symbols::{SymbolSet, Unit};

/// For all modes together. Past this, rustc takes seconds over the function.
const MAX_NODES: usize = 1000;

pub struct Code {
    pub direct: Direct,
    /// Bytes that are skipped wherever they stand before a token.
    pub blanks: Option<SymbolSet>,
    /// The outcome of each byte that is a whole plain token, whatever follows it; empty if none is.
    pub singles: Vec<u16>,
}

/// What an action of the code means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The last match that was recorded stands.
    Failed,
    Outcome(ActionId),
    /// The outcome is in [`Code::singles`].
    Single,
    /// The table must decide.
    Unsure,
}

impl Exit {
    pub fn of(action: ActionId, outcomes: &Outcomes) -> Self {
        match action {
            ActionId::NONE => Self::Failed,
            _ if action == Code::unsure(outcomes) => Self::Unsure,
            _ if action == Code::single(outcomes) => Self::Single,
            _ => Self::Outcome(action),
        }
    }
}

impl Code {
    pub(super) fn unsure(outcomes: &Outcomes) -> ActionId {
        outcomes.end()
    }

    fn single(outcomes: &Outcomes) -> ActionId {
        ActionId(outcomes.end().0 + 1)
    }

    /// `dfa` is minimal, and has the automaton's entries.
    pub(super) fn of_modes(
        automaton: &Automaton,
        dfa: &ActionDfa,
        outcomes: &Outcomes,
        hosts: &[ActionId],
    ) -> Vec<Option<Self>> {
        let has_context =
            |action| automaton.splits.iter().any(|split| outcomes.of(split.rule) == action);
        let coded = |action| if has_context(action) { Self::unsure(outcomes) } else { action };
        let mut room = if dfa.state_count() > 8 * MAX_NODES { 0 } else { MAX_NODES };
        let of_mode = |starts: &[StateId]| {
            if room == 0 {
                return None;
            }
            let dfa = dfa.map(|_, &label| coded(label), |_, edge| Some(coded(edge.output)));
            let mode = Mode { automaton, dfa: dfa.with_starts(starts.to_vec()), outcomes };
            let code = mode.code(hosts, room);
            // Each attempt costs as much as the whole machine, so there are only so many.
            room = room.saturating_sub(
                code.as_ref().map_or(MAX_NODES / 4, |code| code.direct.nodes.len()),
            );
            code
        };
        dfa.starts().chunks(SIDES).take(automaton.mode_count).map(of_mode).collect()
    }
}

struct Mode<'a> {
    automaton: &'a Automaton,
    dfa: ActionDfa,
    outcomes: &'a Outcomes,
}

impl Mode<'_> {
    fn code(mut self, hosts: &[ActionId], max_nodes: usize) -> Option<Code> {
        let Automaton { ref alphabet, input, unit, .. } = *self.automaton;
        let has_one_start = self.dfa.starts().iter().all(|&start| start == self.dfa.start());
        let blanks =
            self.blanks().filter(|_| has_one_start && !hosts.contains(&self.outcomes.skip()));
        let singles = if has_one_start { self.join_singles(hosts) } else { Vec::new() };
        let lean = without_superseded(&self.dfa, ActionId::is_some, |_| ActionId::NONE);
        let reader = Reader { alphabet, input, unit, style: Style::Tokens };
        let direct = Direct::new(&reduce(&lean, ActionId::is_some), reader, max_nodes)?;
        Some(Code { direct, blanks, singles })
    }

    /// The one-byte symbols of a class.
    fn bytes(&self, edge: &Edge<ActionId>) -> SymbolSet {
        let last = if self.automaton.unit == Unit::Char { 0x7F } else { 0xFF };
        self.automaton.alphabet.members(edge.class).intersection(&SymbolSet::range(0, last))
    }

    /// The outcome of a state that has it whatever comes next, if it can go on only by `loops`.
    fn outcome(&self, state: StateId, loops: impl Fn(&Edge<ActionId>) -> bool) -> Option<ActionId> {
        let (label, edges) = (*self.dfa.label(state), self.dfa.edges(state));
        let ends = |edge: &Edge<ActionId>| {
            self.dfa.edges(edge.target).is_empty() && !self.dfa.label(edge.target).is_some()
        };
        let is_sure = edges.iter().all(|edge| edge.output == label && (ends(edge) || loops(edge)));
        (is_sure && edges.len() == self.dfa.class_count()).then_some(label)
    }

    /// A skipped run can be cut anywhere if the rest of it is skipped just the same.
    fn blanks(&self) -> Option<SymbolSet> {
        let from_start = |class| self.dfa.edge(self.dfa.start(), class).map(|edge| edge.target);
        let state = from_start(self.automaton.alphabet.class_of(b' '.into())?)?;
        let loops =
            |edge: &Edge<ActionId>| edge.target == state && from_start(edge.class) == Some(state);
        self.outcome(state, loops).filter(|&outcome| outcome == self.outcomes.skip())?;
        let edges = self.dfa.edges(self.dfa.start()).iter().filter(|edge| edge.target == state);
        Some(edges.fold(SymbolSet::default(), |all, edge| all.union(&self.bytes(edge))))
    }

    /// Sends all one-byte tokens to one state, so that no branch tells them apart.
    fn join_singles(&mut self, hosts: &[ActionId]) -> Vec<u16> {
        let (mut singles, mut joined) = (vec![0; 256], Vec::new());
        let mut first_edges = self.dfa.edges(self.dfa.start()).to_vec();
        let (start, single) = (self.dfa.state_count(), self.dfa.state_count() + 1);
        for edge in &mut first_edges {
            let bytes = self.bytes(edge);
            if let Some(outcome) = self.outcome(edge.target, |_| false)
                && self.outcomes.is_plain(outcome)
                && !hosts.contains(&outcome)
                && bytes == *self.automaton.alphabet.members(edge.class)
            {
                bytes.iter().for_each(|byte| singles[byte as usize] = outcome.0 as u16);
                joined.push(std::mem::replace(&mut edge.target, StateId::new(single)));
            }
        }
        let Some(&model) =
            joined.first().filter(|&first| joined.iter().any(|other| other != first))
        else {
            return Vec::new();
        };
        let output = Code::single(self.outcomes);
        let edges: Vec<_> =
            self.dfa.edges(model).iter().map(|&edge| Edge { output, ..edge }).collect();
        self.dfa.add_state(ActionId::NONE, first_edges);
        self.dfa.add_state(output, edges);
        self.dfa = self.dfa.clone().with_starts(vec![StateId::new(start); SIDES]);
        singles
    }
}
