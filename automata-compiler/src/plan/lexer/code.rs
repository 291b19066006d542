//! One mode of a lexer as code, as far as rustc builds it quickly. The table reads the rest.

use super::mode::Mode;
use super::outcomes::Outcomes;
use super::selection::Selection;
use crate::plan::direct::{Direct, Key, Node, Reader, Style};
use crate::support::hash::Numbering;
use crate::support::ids::StateId;
use crate::theory::dfa::Edge;
use crate::theory::lexer::SIDES;
use crate::theory::regex::determinise::{ActionDfa, ActionId, reduce, without_superseded};
use crate::theory::symbols::SymbolSet;

/// For all modes together. See [`Code::weight`]. This much takes rustc up to about two seconds.
const MAX_WEIGHT: usize = 8000;
/// Of one mode. Fewer are tried until the code is light enough.
const MAX_STATES: usize = 400;
/// Below this, a mode gets no code.
const MIN_STATES: usize = 10;
/// For all modes together, since each attempt takes time.
const MAX_FAILED_ATTEMPTS: usize = 12;

pub struct Code {
    pub direct: Direct,
    /// Bytes that are skipped wherever they stand before a token.
    pub blanks: Option<SymbolSet>,
    /// The outcome of each byte that is a whole plain token, whatever follows it; empty if none is.
    pub singles: Vec<u16>,
    /// Whether it leaves some tokens to the table.
    pub is_partial: bool,
}

/// What an action of the code means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The last match that was recorded stands.
    Failed,
    Outcome(ActionId),
    /// The outcome is in [`Code::singles`].
    Single,
    /// The table reads the token.
    Table,
    /// The table must decide, with its memo.
    Unsure,
}

impl Exit {
    pub fn of(action: ActionId, outcomes: &Outcomes) -> Self {
        match action {
            ActionId::NONE => Self::Failed,
            _ if action == outcomes.unsure() => Self::Unsure,
            _ if action == single(outcomes) => Self::Single,
            _ if action == table(outcomes) => Self::Table,
            _ => Self::Outcome(action),
        }
    }
}

fn single(outcomes: &Outcomes) -> ActionId {
    ActionId(outcomes.unsure().0 + 1)
}

fn table(outcomes: &Outcomes) -> ActionId {
    ActionId(outcomes.unsure().0 + 2)
}

impl Code {
    /// `None` for a mode that the table reads alone.
    pub(super) fn of_modes(modes: &[Mode<'_>], hosts: &[ActionId]) -> Vec<Option<Self>> {
        let mut room = MAX_WEIGHT;
        let mut attempts_left = MAX_FAILED_ATTEMPTS;
        let of_mode = |&mode: &Mode<'_>| {
            let mut max_states = MAX_STATES;
            while attempts_left > 0 && max_states >= MIN_STATES {
                let part = Part::new(mode, max_states);
                max_states = part.dfa.state_count().min(max_states) * 2 / 3;
                if let Some(code) = part.code(hosts).filter(|code| code.weight() <= room) {
                    room -= code.weight();
                    return Some(code);
                }
                attempts_left -= 1;
            }
            None
        };
        modes.iter().map(of_mode).collect()
    }

    /// About the number of edges in its control flow, on which the time to optimise it depends.
    pub fn weight(&self) -> usize {
        let of_node = |node: &Node| match node {
            Node::Branch(branch) => {
                let listed = branch.arms.iter().rev().skip(1).map(|arm| match branch.key {
                    Key::Byte => arm.keys.ranges().len(),
                    Key::ListedByte | Key::Class => arm.keys.len() as usize,
                });
                2 + 2 * branch.arms.len() + listed.sum::<usize>() / 2
            }
            Node::Starts(groups) => groups.len(),
            Node::Literal(_) => 4,
            Node::Stop(_) => 1,
        };
        // A dispatch is a jump that the optimiser tries to thread from each of its sources.
        let dispatched = self.direct.flow.jumps.iter().flatten().filter(|jump| jump.goal.is_some());
        self.direct.nodes.iter().map(of_node).sum::<usize>() + 4 * dispatched.count()
    }
}

/// The states of a mode that become code.
struct Part<'a> {
    mode: Mode<'a>,
    dfa: ActionDfa,
    is_partial: bool,
}

impl<'a> Part<'a> {
    fn new(mode: Mode<'a>, max_states: usize) -> Self {
        let Selection { states: kept, contains: is_kept, .. } = Selection::new(mode, max_states);
        let mut is_partial = false;
        let mut numbers = Numbering::default();
        kept.iter().chain(mode.starts).for_each(|&state| _ = numbers.insert(state));
        let states = numbers.values().to_vec();
        let dead = StateId::new(states.len());
        let mut number = |state: &StateId| StateId(numbers.number(state));
        let mut dfa =
            ActionDfa::new(mode.dfa.class_count(), mode.starts.iter().map(&mut number).collect());
        for state in states {
            let mut edges = mode.dfa.edges(state).to_vec();
            for edge in &mut edges {
                if is_kept[edge.target.index()] {
                    edge.target = number(&edge.target);
                } else {
                    *edge = Edge { target: dead, output: table(mode.outcomes), ..*edge };
                    is_partial = true;
                }
            }
            dfa.add_state(*mode.dfa.label(state), edges);
        }
        dfa.add_state(ActionId::NONE, []);
        Self { mode, dfa, is_partial }
    }

    fn code(mut self, hosts: &[ActionId]) -> Option<Code> {
        let automaton = self.mode.automaton;
        let singles =
            if self.mode.only_start().is_some() { self.join_singles(hosts) } else { Vec::new() };
        let lean = without_superseded(&self.dfa, ActionId::is_some, |_| ActionId::NONE);
        let reader = Reader {
            alphabet: &automaton.alphabet,
            input: automaton.input,
            unit: automaton.unit,
            style: Style::Tokens,
        };
        let direct = Direct::new(&reduce(&lean, ActionId::is_some), reader, 2 * MAX_STATES)?;
        Some(Code {
            direct,
            blanks: self.mode.skipped_blanks(),
            singles,
            is_partial: self.is_partial,
        })
    }

    /// Sends all one-byte tokens to one state, so that no branch tells them apart.
    fn join_singles(&mut self, hosts: &[ActionId]) -> Vec<u16> {
        let mode = Mode { dfa: &self.dfa, starts: self.dfa.starts(), ..self.mode };
        let mut singles = vec![0; 256];
        let mut joined = Vec::new();
        let mut first_edges = self.dfa.edges(self.dfa.start()).to_vec();
        let start = StateId::new(self.dfa.state_count());
        let after_single = StateId(start.0 + 1);
        for edge in &mut first_edges {
            let bytes = mode.bytes([edge.class].into_iter());
            if let Some(outcome) = mode.outcome(edge.target, |_| false)
                && mode.outcomes.is_plain(outcome)
                && !hosts.contains(&outcome)
                && bytes == *mode.automaton.alphabet.members(edge.class)
            {
                bytes.iter().for_each(|byte| singles[byte as usize] = outcome.0 as u16);
                joined.push(std::mem::replace(&mut edge.target, after_single));
            }
        }
        let Some(&model) =
            joined.first().filter(|&first| joined.iter().any(|other| other != first))
        else {
            return Vec::new();
        };
        let output = single(mode.outcomes);
        let edges: Vec<_> =
            self.dfa.edges(model).iter().map(|&edge| Edge { output, ..edge }).collect();
        self.dfa.add_state(ActionId::NONE, first_edges);
        self.dfa.add_state(output, edges);
        self.dfa = self.dfa.clone().with_starts(vec![start; SIDES]);
        singles
    }
}
