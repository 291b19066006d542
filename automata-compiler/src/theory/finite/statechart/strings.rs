//! Strings in the arms of a machine that has no context.
//!
//! Such a machine is a statechart with no guards, whose calls stand for its outputs. Each point of
//! its graph that waits for a symbol becomes a state.

use super::graph::{Bound, End, Ending, Graph, Path, PointId, Step, Work};
use super::model::{Action, Arm, ArmId, Call, ChartState, CodeId, Reads, Statechart};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::NfaStateId;
use crate::theory::finite::declared::{FiniteMachine, Output, Transition, Trigger};
use crate::theory::symbols::{Symbol, SymbolSet};

#[derive(Clone)]
pub struct StringArm {
    pub text: Vec<Symbol>,
    pub target: NfaStateId,
    pub output: Output,
}

/// What an output becomes when the symbol that it depends on is not the one just read, but this.
pub type Fix<'a> = &'a mut dyn FnMut(&Output, Symbol) -> Output;

/// Gives each state of a deterministic machine its `strings`, which are tried in order before its
/// transitions. Returns, for each state that is added, the state that it is within.
pub fn with_strings(
    machine: &mut FiniteMachine,
    strings: &[Vec<StringArm>],
    fix: Fix<'_>,
    budget: &mut Budget,
) -> Result<Vec<NfaStateId>, OverBudget> {
    let (chart, outputs) = as_statechart(machine, strings);
    let graph = chart.graph(budget)?;
    let mut states = vec![None; graph.points.len()];
    let mut within = Vec::new();
    for (index, point) in graph.points.iter().enumerate() {
        if index < chart.leaf_count {
            states[index] = Some(point.leaf);
        } else if let Work::Look { .. } = point.work {
            let added = machine.add_state_within(point.leaf, &point.held);
            states[index] = Some(added);
            within.push(point.leaf);
        }
    }
    let mut reader = Reader { graph: &graph, states: &states, outputs: &outputs, fix, budget };
    for (point, state) in PointId::all(states.len()).zip(&states) {
        let Some(state) = *state else { continue };
        machine.state_mut(state).transitions = reader.transitions(point, machine.universe())?;
        if let Some((leaf, mut output)) = reader.ending(point).filter(|_| !chart.is_leaf(state)) {
            output.extend(&machine.state(leaf).at_end);
            machine.state_mut(state).accepts = machine.state(leaf).accepts;
            machine.state_mut(state).at_end =
                if machine.state(leaf).accepts { output } else { Output::new() };
        }
    }
    Ok(within)
}

impl FiniteMachine {
    /// A state that has read the start of a string. In a Moore machine, it repeats the output.
    pub fn add_state_within(&mut self, outer: NfaStateId, read: &[Symbol]) -> NfaStateId {
        let text = self.input.show_word(read);
        let name = format!("{} after {}", self.state(outer).name, text.trim_start_matches('b'));
        let state = self.add_state(name);
        self.state_mut(state).accepts = false;
        self.state_mut(state).output = self.state(outer).output.clone();
        state
    }
}

impl Statechart {
    fn is_leaf(&self, state: NfaStateId) -> bool {
        state.index() < self.leaf_count
    }
}

/// The statechart, and the output that each of its calls stands for.
fn as_statechart(machine: &FiniteMachine, strings: &[Vec<StringArm>]) -> (Statechart, Vec<Output>) {
    let mut arms = Vec::new();
    let mut outputs = Vec::new();
    let mut add = |reads, target, output: &Output| {
        let call = Call { code: CodeId::new(outputs.len()), can_fail: false };
        outputs.push(output.clone());
        let actions = vec![Action::Call(call)];
        arms.push(Arm {
            reads,
            is_rest: false,
            tests_fields: false,
            guard: None,
            target: Some(target),
            actions,
        });
        ArmId::new(arms.len() - 1)
    };
    let mut states = Vec::new();
    for (state, strings) in machine.states.iter().zip(strings) {
        let mut own = Vec::new();
        for arm in strings {
            own.push(add(Reads::Text(arm.text.clone()), arm.target, &arm.output));
        }
        for transition in &state.transitions {
            if let Trigger::Symbols(set) = &transition.trigger {
                own.push(add(Reads::One(set.clone()), transition.target, &transition.output));
            }
        }
        states.push(ChartState { arms: own, ..ChartState::default() });
    }
    let chart = Statechart {
        input: machine.input.clone(),
        start: NfaStateId(0),
        leaf_count: states.len(),
        states,
        arms,
        shared: ChartState::default(),
    };
    (chart, outputs)
}

struct Reader<'a, 'b> {
    graph: &'a Graph,
    /// By point.
    states: &'a [Option<NfaStateId>],
    outputs: &'a [Output],
    fix: Fix<'b>,
    budget: &'a mut Budget,
}

impl Reader<'_, '_> {
    /// Follows a path as far as a point that waits for a symbol. `None` if it ends in an error.
    fn follow(&mut self, first: &Path, output: &mut Output) -> Option<PointId> {
        let graph = self.graph;
        let mut path = first;
        loop {
            for step in &path.steps {
                let Step::Call(call, bound) = step else { continue };
                let own = &self.outputs[call.code.index()];
                match bound {
                    Bound::Symbol(symbol) => output.extend((self.fix)(own, *symbol)),
                    _ => output.extend(own),
                }
            }
            let End::Goto(point) = path.end else { return None };
            match &graph.point(point).work {
                Work::Choose(choice) => path = &choice.otherwise,
                _ => return Some(point),
            }
        }
    }

    fn transitions(
        &mut self,
        from: PointId,
        alphabet: SymbolSet,
    ) -> Result<Vec<Transition>, OverBudget> {
        let mut transitions = Vec::new();
        // Each entry is some symbols that are yet to be passed, and what came of them so far.
        let mut waiting = vec![(from, alphabet, Output::new())];
        while let Some((point, symbols, written)) = waiting.pop() {
            let Work::Look { cases, .. } = &self.graph.point(point).work else { continue };
            for case in cases {
                let symbols = symbols.intersection(&case.symbols);
                let mut output = written.clone();
                let path = &case.choice.otherwise;
                self.budget.spend(1 + output.len() + self.graph.point(point).held.len())?;
                let next = if symbols.is_empty() { None } else { self.follow(path, &mut output) };
                let Some(next) = next else { continue };
                match self.states[next.index()].filter(|_| path.steps.contains(&Step::Advance)) {
                    Some(target) => {
                        let trigger = Trigger::Symbols(symbols);
                        transitions.push(Transition { trigger, target, output });
                    }
                    None => waiting.push((next, symbols, output)),
                }
            }
        }
        Ok(transitions)
    }

    /// The declared state that the end of the input leads to, and what is written on the way.
    fn ending(&mut self, mut point: PointId) -> Option<(NfaStateId, Output)> {
        let mut output = Output::new();
        loop {
            match self.graph.point(point).work {
                Work::Look { at_end: Ending::InLeaf, .. } => {
                    return Some((self.graph.point(point).leaf, output));
                }
                Work::Look { at_end: Ending::GoesOn(next), .. } => {
                    point = self.follow(&End::Goto(next).into(), &mut output)?;
                }
                _ => return None,
            }
        }
    }
}
