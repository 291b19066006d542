//! An input that leads to a conflict, and the reading that each of two moves gives it.
//!
//! Each move gets the shortest ending that it allows. If the other move can read that ending too,
//! the input has two trees. Else the two inputs differ only after the lookahead.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::analysis::Lr;
use super::table::{Move, Table};
use crate::support::budget::Budget;
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, StateId};
use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, Part, Role, RuleId, Word, notation};
use crate::theory::symbols::Symbol;

const WORK: usize = 300_000;

/// How symbols are written in an example.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    pub text: &'a dyn Fn(Symbol) -> String,
    pub gap: &'a str,
}

pub struct Example {
    /// What the parser has read.
    pub read: Word,
    /// What follows in each reading. If they are the same, the grammar is ambiguous.
    pub endings: [Word; 2],
    /// Such as `E⟨E⟨1 + 1⟩ + 1⟩`.
    pub readings: [String; 2],
}

impl Spelling<'_> {
    pub fn word(self, word: &[Symbol]) -> String {
        word.iter().map(|&symbol| (self.text)(symbol)).collect::<Vec<_>>().join(self.gap)
    }
}

/// A parser's stack, with the reading of each entry, and how much of the ending it has read.
#[derive(Clone)]
struct Run {
    states: Vec<StateId>,
    readings: Vec<String>,
    position: usize,
}

pub struct Search<'a> {
    lr: &'a Lr,
    written: &'a Grammar,
    spelling: Spelling<'a>,
    shortest: Shortest<'a>,
    predecessors: Vec<Vec<usize>>,
    budget: Budget,
}

impl<'a> Search<'a> {
    pub fn new(lr: &'a Lr, written: &'a Grammar, spelling: Spelling<'a>) -> Self {
        let shortest = Shortest::new(&lr.items.flat.grammar);
        let predecessors = lr.table.flow.predecessors();
        Self { lr, written, spelling, shortest, predecessors, budget: Budget::new(0, WORK) }
    }

    /// Of a conflict between reducing by `rule` and another move. `None` if the search gives up.
    pub fn example(
        &mut self,
        state: StateId,
        next: ClassId,
        rule: RuleId,
        other: Move,
    ) -> Option<Example> {
        self.budget = Budget::new(0, WORK);
        let states = self.way_to(state, next, rule)?;
        let words: Vec<Word> =
            states.windows(2).map(|step| self.read(step[0], step[1])).collect::<Option<_>>()?;
        let readings = words.iter().map(|word| self.spelling.word(word)).collect();
        let run = Run { states, readings, position: 0 };
        let moves = [Move::Reduce(rule), other];
        let [first, second] = moves.map(|choice| self.ending(&run, choice, next));
        let (first, second) = (first?, second?);
        for endings in [[&first, &first], [&second, &second], [&first, &second]] {
            if let Some(one) = self.reading(&run, moves[0], endings[0])
                && let Some(other) = self.reading(&run, moves[1], endings[1])
            {
                let endings = endings.map(Word::clone);
                return Some(Example { read: words.concat(), endings, readings: [one, other] });
            }
        }
        None
    }

    /// A stack on which `next` can truly follow the rule: the lookahead is traced to its source.
    fn way_to(&self, state: StateId, next: ClassId, rule: RuleId) -> Option<Vec<StateId>> {
        let Lr { items, table: Table { automaton, flow, came_from, .. }, .. } = self.lr;
        let is_finished = |item| items.get(item).rule == rule && items.get(item).next.is_none();
        let (goal, _) =
            flow.items(items, automaton, state).into_iter().find(|&(_, item)| is_finished(item))?;
        let mut leads_to: FastMap<usize, usize> = [(goal, goal)].into_iter().collect();
        let mut queue = VecDeque::from([goal]);
        let mut node = loop {
            let node = queue.pop_front()?;
            if flow.own[node].contains(next) {
                break node;
            }
            for &earlier in &self.predecessors[node] {
                let is_reached = came_from[flow.state_of(earlier).index()].is_some();
                if is_reached
                    && flow.lookaheads[earlier].contains(next)
                    && !leads_to.contains_key(&earlier)
                {
                    leads_to.insert(earlier, node);
                    queue.push_back(earlier);
                }
            }
        };
        let earlier =
            |&state: &StateId| came_from[state.index()].filter(|_| state != automaton.start());
        let mut states: Vec<_> =
            std::iter::successors(Some(flow.state_of(node)), earlier).collect();
        states.reverse();
        while node != goal {
            node = leads_to[&node];
            let state = flow.state_of(node);
            let is_in_kernel = node - flow.nodes(state).start < automaton.label(state).kernel.len();
            states.extend(is_in_kernel.then_some(state));
        }
        Some(states)
    }

    /// A shortest word that leads from one state to the next.
    fn read(&mut self, from: StateId, to: StateId) -> Option<Word> {
        let column =
            self.lr.table.automaton.edges(from).iter().find(|edge| edge.target == to)?.class;
        match self.lr.items.variable(column) {
            Some(variable) => {
                self.shortest.word(&[Part::Variable(variable)], &mut self.budget).ok()
            }
            None => Some(vec![self.sample(column)]),
        }
    }

    fn sample(&self, class: ClassId) -> Symbol {
        notation::sample(self.lr.items.classes.alphabet.members(class))
    }

    /// A shortest rest of the input that begins with `next`, after a move.
    fn ending(&mut self, run: &Run, first: Move, next: ClassId) -> Option<Word> {
        let Lr { items, table, .. } = self.lr;
        if next == items.end() {
            return Some(Word::new());
        }
        let opening = vec![self.sample(next)];
        let states = self.search(run, first, &opening, |run| run.position == 1)?.states;
        // Dijkstra's search over stacks, each of which is the lower states and one more on top.
        let top = states.len() - 1;
        let mut heap = BinaryHeap::from([Reverse((1, top, states[top], opening))]);
        let mut seen = Numbering::default();
        while let Some(Reverse((_, below, state, word))) = heap.pop() {
            if below == 0 {
                return Some(word);
            } else if !seen.insert((below, state)) {
                continue;
            }
            for item in table.automaton.label(state).kernel.iter().map(|&item| items.get(item)) {
                let rule = items.flat.grammar.rule(item.rule);
                let rest = self.shortest.word(&rule.right[item.dot..], &mut self.budget).ok()?;
                let longer = [&word[..], &rest].concat();
                let left = below + 1 - item.dot;
                heap.push(Reverse(match table.target(states[left - 1], items.column(rule.left)) {
                    Some(target) => (longer.len(), left, target, longer),
                    None => (longer.len(), 0, state, longer),
                }));
            }
        }
        None
    }

    fn reading(&mut self, run: &Run, first: Move, ending: &[Symbol]) -> Option<String> {
        self.search(run, first, ending, |run| run.states.is_empty())?.readings.pop()
    }

    /// Tries every move that the table allows after the first, breadth first.
    fn search(
        &mut self,
        run: &Run,
        first: Move,
        ending: &[Symbol],
        is_goal: fn(&Run) -> bool,
    ) -> Option<Run> {
        let Lr { items, table, .. } = self.lr;
        let mut queue = VecDeque::from([self.moved(run, first, ending, true)]);
        let mut seen = Numbering::default();
        while let Some(run) = queue.pop_front() {
            if is_goal(&run) {
                return Some(run);
            }
            self.budget.spend(16 + 4 * run.states.len()).ok()?;
            let Some(&state) = run.states.last() else { continue };
            let next = ending.get(run.position).and_then(|&s| items.classes.alphabet.class_of(s));
            if let Some(cell) = table.cell(state, next.unwrap_or(items.end()))
                && seen.insert((run.states.clone(), run.position))
            {
                queue.extend(
                    cell.moves.iter().map(|&choice| self.moved(&run, choice, ending, false)),
                );
            }
        }
        None
    }

    /// Once it has accepted, it has no states. A node of one part is named only if `is_disputed`.
    fn moved(&self, run: &Run, choice: Move, ending: &[Symbol], is_disputed: bool) -> Run {
        let (Lr { items, table, .. }, mut run) = (self.lr, run.clone());
        let id = match choice {
            Move::Reduce(id) => id,
            Move::Shift(target) => {
                run.states.push(target);
                run.readings.extend(ending.get(run.position).map(|&s| (self.spelling.text)(s)));
                run.position += 1;
                return run;
            }
        };
        let rule = items.flat.grammar.rule(id);
        let mut parts = run.readings.split_off(run.readings.len() - rule.right.len());
        parts.retain(|part| !part.is_empty());
        let written = items.flat.origins[id.index()].map(|origin| self.written.rule(origin).left);
        let name =
            written.filter(|&v| self.written.role(v) == Role::Named).map(|v| self.written.name(v));
        let text = parts.join(self.spelling.gap);
        run.readings.push(match is_disputed || (name.is_some() && parts.len() > 1) {
            true => format!("{}⟨{text}⟩", name.unwrap_or_default()),
            false => text,
        });
        run.states.truncate(run.states.len() - rule.right.len());
        match table.target(run.states[run.states.len() - 1], items.column(rule.left)) {
            Some(target) => run.states.push(target),
            None => run.states.clear(),
        }
        run
    }
}
