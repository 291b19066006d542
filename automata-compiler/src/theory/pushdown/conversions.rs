//! Pushdown automata from grammars, and between the two kinds of acceptance.

use super::{Acceptance, ControlId, Move, Pushdown, StackId};
use crate::support::sort::sort;
use crate::theory::grammar::{Grammar, Part};

impl Pushdown {
    /// The automaton that keeps on its stack what a leftmost derivation has yet to read.
    pub fn from_grammar(grammar: &Grammar) -> Self {
        let mut machine = Self::new(grammar.domain.clone());
        let [start, derive, end] = ["start", "derive", "end"].map(|name| machine.add_state(name));
        machine.states[end.index()].is_final = true;
        let mut parts: Vec<Part> = grammar.rules.iter().flat_map(|r| &r.right).copied().collect();
        parts.extend(grammar.variables_in_use().into_iter().map(Part::Variable));
        sort(&mut parts);
        parts.dedup();
        machine.stack_names = parts.iter().map(|&part| grammar.show_part(part)).collect();
        let symbol = |part: Part| StackId::new(parts.partition_point(|&other| other < part));
        let bottom = machine.fresh_bottom();
        machine.initial_stack = vec![bottom];

        let root = symbol(Part::Variable(grammar.start));
        machine.moves.push(Move::silent(start, vec![bottom], vec![root, bottom], derive));
        for rule in &grammar.rules {
            let pop = vec![symbol(Part::Variable(rule.left))];
            let push = rule.right.iter().copied().map(symbol).collect();
            machine.moves.push(Move::silent(derive, pop, push, derive));
        }
        for &part in &parts {
            if let Part::Terminal(terminal) = part {
                let popping = Move::silent(derive, vec![symbol(part)], Vec::new(), derive);
                machine
                    .moves
                    .push(Move { read: vec![grammar.symbols(terminal).clone()], ..popping });
            }
        }
        machine.moves.push(Move::silent(derive, vec![bottom], Vec::new(), end));
        machine
    }

    /// The automaton of one state for a grammar in Greibach normal form. It reads a symbol in each
    /// move but that of the start's ε rule.
    pub fn from_greibach(grammar: &Grammar) -> Self {
        let mut machine = Self::new(grammar.domain.clone());
        machine.acceptance = Acceptance::EmptyStack;
        let state = machine.add_state("q");
        let mut variables = grammar.variables_in_use();
        sort(&mut variables);
        machine.stack_names = variables.iter().map(|&v| grammar.name(v).to_owned()).collect();
        let symbol = |variable| StackId::new(variables.partition_point(|&other| other < variable));
        machine.initial_stack = vec![symbol(grammar.start)];
        for rule in &grammar.rules {
            let read = match rule.right.first() {
                Some(&Part::Terminal(terminal)) => vec![grammar.symbols(terminal).clone()],
                _ => Vec::new(),
            };
            let (pop, push) = (vec![symbol(rule.left)], rule.variables().map(symbol).collect());
            machine.moves.push(Move { from: state, read, pop, push, to: state });
        }
        machine
    }

    /// An automaton of the same language that accepts in this way.
    pub fn accepting_by(&self, acceptance: Acceptance) -> Self {
        if acceptance == self.acceptance {
            return self.clone();
        }
        let mut machine = Self { acceptance, ..self.clone() };
        machine.states.iter_mut().for_each(|state| state.is_final = false);
        let (bottom, start) = (machine.fresh_bottom(), machine.fresh_state("start"));
        let stack = [&self.initial_stack[..], &[bottom]].concat();
        machine.moves.insert(0, Move::silent(start, vec![bottom], stack, self.start));
        (machine.start, machine.initial_stack) = (start, vec![bottom]);

        let end = machine.fresh_state("end");
        let pop =
            |from: ControlId, pop: &[StackId]| Move::silent(from, pop.to_vec(), Vec::new(), end);
        let sources = self.state_ids().filter(|&state| self.may_end_in(state));
        match acceptance {
            Acceptance::FinalState => {
                machine.states[end.index()].is_final = true;
                machine.moves.extend(sources.map(|state| pop(state, &[bottom])));
            }
            Acceptance::EmptyStack => {
                machine.moves.extend(sources.map(|state| pop(state, &[])));
                machine.moves.extend(StackId::all(bottom.index() + 1).map(|top| pop(end, &[top])));
            }
        }
        machine
    }
}
