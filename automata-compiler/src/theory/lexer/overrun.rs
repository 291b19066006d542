//! How far a scan can read past the end of its token.

use crate::support::graph;
use crate::theory::regex::determinise::{ActionDfa, ActionId};

#[derive(Clone, Copy, Debug)]
pub struct Overrun {
    /// A scan that reads more symbols than this past its token has been round a cycle.
    pub symbols: usize,
    /// How many states such scans can be in.
    pub states: usize,
}

impl Overrun {
    /// A token may end before an edge whose action `is_wasted`, and a scan still take that edge.
    pub fn new(dfa: &ActionDfa, is_wasted: impl Fn(ActionId) -> bool) -> Self {
        let wasted = |state| {
            let edges = dfa.edges(state).iter().filter(|edge| is_wasted(edge.output));
            edges.map(|edge| edge.target.index()).collect()
        };
        let successors: Vec<Vec<usize>> = dfa.states().map(wasted).collect();
        let components = graph::components(&successors, 0..successors.len());
        let (mut after_cycle, mut before_cycle) =
            (vec![false; successors.len()], vec![false; successors.len()]);
        for component in &components {
            if graph::is_cyclic(component, &successors) || after_cycle[component[0]] {
                let next = component.iter().flat_map(|&state| &successors[state]);
                next.for_each(|&state| after_cycle[state] = true);
            }
        }
        let mut longest = vec![0; successors.len()];
        for component in components.iter().rev() {
            let next = || component.iter().flat_map(|&state| &successors[state]);
            let leads_to_cycle = graph::is_cyclic(component, &successors)
                || next().any(|&state| before_cycle[state]);
            let length = component.len() + next().map(|&state| longest[state]).max().unwrap_or(0);
            for &state in component {
                (before_cycle[state], longest[state]) = (leads_to_cycle, length);
            }
        }
        let near_cycle = before_cycle.iter().zip(&after_cycle).filter(|(a, b)| **a || **b);
        Self { symbols: longest.into_iter().max().unwrap_or(0) + 1, states: near_cycle.count() }
    }
}
