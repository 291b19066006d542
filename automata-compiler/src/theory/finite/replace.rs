//! The transducer that replaces literal texts, the leftmost and then the longest first.

use std::collections::VecDeque;

use super::declared::{Arity, FiniteMachine, Kind, Output, Piece, Transition, Trigger};
use super::domain::Domain;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::theory::symbols::{Symbol, SymbolSet};

#[derive(Clone, Debug)]
pub struct Rule {
    /// Not empty.
    pub pattern: Vec<Symbol>,
    pub replacement: Vec<Symbol>,
}

/// An output, and the node that it leaves the machine in.
type Move = (Output, usize);

/// Input that is held back because it begins a pattern.
#[derive(Default)]
struct Node {
    children: FastMap<Symbol, usize>,
    replacement: Option<Output>,
    /// What settles the front of the held input once it can grow no further.
    release: Move,
}

const ROOT: usize = 0;

impl FiniteMachine {
    /// A Mealy machine that copies whatever no rule replaces.
    pub fn replacing(
        domain: &Domain,
        rules: &[Rule],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut nodes = trie(rules);
        budget.allow_states(nodes.len())?;
        let symbols = rules.iter().flat_map(|rule| &rule.pattern).map(|&symbol| (symbol, symbol));
        let symbols = SymbolSet::from_ranges(symbols);
        let others = domain.universe().difference(&symbols);
        let mut machine = Self::transducer(Kind::Mealy, domain.clone(), domain.clone(), Arity::Any);
        nodes.iter().for_each(|_| _ = machine.add_state(""));
        machine.starts.push(NfaStateId::new(ROOT));

        // Breadth first, so that the node that a release leads to is finished.
        let mut pending = VecDeque::from([ROOT]);
        while let Some(node) = pending.pop_front() {
            let (released, rest) = nodes[node].release.clone();
            let rest = machine.state(NfaStateId::new(rest));
            let mut transitions = Vec::new();
            let singles = symbols.iter().map(|symbol| (Some(symbol), SymbolSet::single(symbol)));
            for (index, (symbol, set)) in singles.chain([(None, others.clone())]).enumerate() {
                let mut step: Move = match rest.transitions.get(index) {
                    Some(then) => ([&released[..], &then.output].concat(), then.target.index()),
                    None => (vec![symbol.map_or(Piece::Echo, Piece::Symbol)], ROOT),
                };
                budget.spend(8 + step.0.len())?;
                if let Some(&child) = symbol.and_then(|symbol| nodes[node].children.get(&symbol)) {
                    pending.push_back(child);
                    let held = &mut nodes[child];
                    held.release = held.replacement.clone().map_or(step, |output| (output, ROOT));
                    let is_leaf = held.children.is_empty();
                    step = if is_leaf { held.release.clone() } else { (Output::new(), child) };
                }
                let (trigger, target) = (Trigger::Symbols(set), NfaStateId::new(step.1));
                transitions.push(Transition { trigger, target, output: step.0 });
            }
            let at_end = [&released[..], &rest.at_end].concat();
            let state = machine.state_mut(NfaStateId::new(node));
            (state.transitions, state.at_end) = (transitions, at_end);
        }
        Ok(machine)
    }
}

fn trie(rules: &[Rule]) -> Vec<Node> {
    let mut nodes = vec![Node::default()];
    for rule in rules {
        let mut node = ROOT;
        for &symbol in &rule.pattern {
            let fresh = nodes.len();
            node = *nodes[node].children.get_or_insert(symbol, fresh);
            if node == fresh {
                nodes.push(Node::default());
            }
        }
        nodes[node].replacement =
            Some(rule.replacement.iter().copied().map(Piece::Symbol).collect());
    }
    nodes
}
