//! A finite machine as a diagram.

use super::model::{Diagram, Edge, Node, NodeId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::theory::finite::{FiniteMachine, Kind, Piece, State, Trigger, notation};
use crate::theory::symbols::Symbol;

/// How a diagram spells what a machine reads and writes.
pub trait Spelling {
    fn labels(&self, trigger: &Trigger, machine: &FiniteMachine) -> Vec<String>;
    fn output(&self, output: &[Piece], machine: &FiniteMachine) -> String;
}

pub struct ForReaders;

impl Spelling for ForReaders {
    fn labels(&self, trigger: &Trigger, machine: &FiniteMachine) -> Vec<String> {
        notation::trigger_items(trigger, &machine.input)
    }

    fn output(&self, output: &[Piece], machine: &FiniteMachine) -> String {
        notation::pieces(output, machine)
    }
}

/// The states that an input passes through.
#[derive(Default)]
pub struct Path {
    /// Each state, with the position of the transition by which it is left.
    steps: Vec<(NfaStateId, Option<usize>)>,
}

impl Path {
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// An accepting path if there is one, or else one that reads as far as any.
    pub fn of(
        machine: &FiniteMachine,
        input: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        type Point = (usize, NfaStateId);
        let mut points: Vec<Point> = machine.starts.iter().map(|&start| (0, start)).collect();
        let mut came_by: FastMap<Point, Option<(Point, usize)>> =
            points.iter().map(|&point| (point, None)).collect();
        let mut next = 0;
        while let Some(&(read, state)) = points.get(next) {
            next += 1;
            for (index, transition) in machine.state(state).transitions.iter().enumerate() {
                budget.spend(2)?;
                let is_read =
                    input.get(read).is_some_and(|&symbol| transition.trigger.reads(symbol));
                let point = (read + usize::from(is_read), transition.target);
                if (is_read || transition.trigger == Trigger::Empty)
                    && !came_by.contains_key(&point)
                {
                    came_by.insert(point, Some(((read, state), index)));
                    points.push(point);
                }
            }
        }
        let merit = |&&(read, state): &&Point| (read, machine.state(state).accepts);
        let last = points.iter().rev().max_by_key(merit).map(|&point| (point, None));
        let before = |(point, _): &(Point, _)| came_by[point].map(|(point, by)| (point, Some(by)));
        let steps = std::iter::successors(last, before).map(|((_, state), by)| (state, by));
        Ok(Self { steps: steps.collect() })
    }
}

pub fn diagram(
    machine: &FiniteMachine,
    title: &str,
    path: &Path,
    spelling: &dyn Spelling,
) -> Diagram {
    let marks_ends = machine.kind == Kind::Acceptor || machine.states.iter().any(|s| !s.accepts);
    let node = |state: &State| {
        let at_end = (!state.at_end.is_empty()).then(|| spelling.output(&state.at_end, machine));
        let own = (machine.kind == Kind::Moore).then(|| spelling.output(&state.output, machine));
        let outputs: Vec<String> =
            own.into_iter().chain(at_end.map(|o| format!("end: {o}"))).collect();
        let output = (!outputs.is_empty()).then(|| outputs.join(", "));
        Node { output, accepts: state.accepts && marks_ends, ..Node::new(&state.name) }
    };
    let nodes = machine.states.iter().map(node).collect();
    let mut diagram = Diagram { title: title.to_owned(), nodes, ..Diagram::default() };
    machine.starts.iter().for_each(|start| diagram.nodes[start.index()].starts = true);
    path.steps.iter().for_each(|(state, _)| diagram.nodes[state.index()].on_path = true);
    let mut taken = path.steps.clone();
    taken.sort_unstable();
    for from in machine.state_ids() {
        for (index, transition) in machine.state(from).transitions.iter().enumerate() {
            let is_mealy = machine.kind == Kind::Mealy;
            let output = is_mealy.then(|| spelling.output(&transition.output, machine));
            let on_path = taken.binary_search(&(from, Some(index))).is_ok();
            let (from, to) = (NodeId(from.0), NodeId(transition.target.0));
            let edge = |label| Edge { from, to, label, output: output.clone(), on_path };
            diagram
                .edges
                .extend(spelling.labels(&transition.trigger, machine).into_iter().map(edge));
        }
    }
    diagram
}

/// Draws each label of several characters as one edge again. The last `inner_states` nodes stand
/// inside such labels, and one edge leads to each.
pub fn join_words(diagram: &mut Diagram, inner_states: usize) {
    let first_inner = diagram.nodes.len() - inner_states;
    let inner = |node: NodeId| node.index().checked_sub(first_inner);
    let (entering, mut edges): (Vec<Edge>, Vec<Edge>) =
        diagram.edges.drain(..).partition(|edge| inner(edge.to).is_some());
    let entering: FastMap<NodeId, Edge> =
        entering.into_iter().map(|edge| (edge.to, edge)).collect();
    for edge in edges.iter_mut().filter(|edge| inner(edge.from).is_some()) {
        let mut letters = vec![edge.label.as_str()];
        while let Some(before) = entering.get(&edge.from) {
            letters.push(&before.label);
            edge.from = before.from;
        }
        let bare = letters.into_iter().rev().map(|letter| match letter {
            "','" | "'ε'" => letter.trim_matches('\''),
            _ => letter,
        });
        edge.label = format!("\"{}\"", bare.collect::<String>());
    }
    diagram.edges = edges;
    diagram.nodes.truncate(first_inner);
}
