//! A DFA as one loop around a `match` on named states, which reads as its table would.
//!
//! The pieces are those of direct code. Only their layout differs: nothing nests, so a change to the
//! DFA changes few lines.

use std::fmt;

use super::names::Names;
use super::table::SparseTable;
use crate::plan::direct::{Advance, Branch, Graph, Key, Node, NodeId, Reader, Style};
use crate::support::graph;
use crate::support::ids::{StateId, id_type};
use crate::support::sort::sort_by_key;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::Input;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::regex::look::MALFORMED;
use crate::theory::symbols::{SymbolSet, Unit};

id_type! {
    /// A named state of a [`Code`].
    BlockId
}

/// A minimal DFA, and how it reads.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub dfa: &'a ActionDfa,
    pub alphabet: &'a Alphabet,
    pub input: Input,
    pub unit: Unit,
}

/// In which cycles a scan must be able to be stopped.
#[derive(Clone, Copy)]
pub enum Watching<'a> {
    Nothing,
    /// Those after which it may find no match, given the actions that are matches.
    Futile(&'a dyn Fn(ActionId) -> bool),
    All,
}

pub enum Shape {
    Code(Code),
    Table(SparseTable),
}

/// Finds the longest match from one position.
pub struct Scanner {
    pub shape: Shape,
    pub unit: Unit,
    /// How many scans that read far past their matches can be in different states.
    pub overruns: usize,
}

pub struct Code {
    /// Those that are watched come first.
    pub blocks: Vec<Block>,
    /// For each start of the DFA.
    pub starts: Vec<BlockId>,
    pub names: Names,
}

pub struct Block {
    /// `None` for a start from which nothing matches.
    pub state: Option<StateId>,
    pub is_watched: bool,
    /// The bytes on which it stays as it is, which are passed before the first step.
    pub run: Option<SymbolSet>,
    pub steps: Vec<Step>,
}

pub enum Step {
    Stop(ActionId),
    /// Reads these bytes, or stops with no action.
    Literal(Vec<u8>, Then),
    Choose(Choice),
}

pub struct Choice {
    /// What is looked at. Text is read by byte wherever all characters past ASCII do the same.
    pub unit: Unit,
    /// Those that stop with no action come last.
    pub cases: Vec<Case>,
    pub at_end: ActionId,
    /// Where characters are read from any bytes, the action with which it stops at malformed ones.
    pub at_malformed: Option<ActionId>,
}

pub struct Case {
    pub symbols: SymbolSet,
    pub action: ActionId,
    /// `None` if it stops before the symbol.
    pub onward: Option<(Advance, Then)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    /// The block's next step.
    Next,
    Block(BlockId),
    Stop(ActionId),
}

impl Scanner {
    /// As code if that has at most `max_nodes` pieces, and else as a table if that is not too large.
    pub fn new(machine: Machine<'_>, watching: Watching<'_>, max_nodes: usize) -> Option<Self> {
        let cycles = Cycles::new(machine.dfa, watching);
        let shape = match Code::with_cycles(machine, &cycles, max_nodes) {
            Some(code) => Shape::Code(code),
            None => Shape::Table(SparseTable::new(machine.dfa, machine.alphabet)?),
        };
        Some(Self { shape, unit: machine.unit, overruns: cycles.overruns })
    }

    /// Makes a scan that fails stop at the very symbol that it cannot read.
    pub fn split_literals(&mut self) {
        let Shape::Code(code) = &mut self.shape else { return };
        for block in &mut code.blocks {
            for step in std::mem::take(&mut block.steps) {
                let Step::Literal(bytes, then) = step else {
                    block.steps.push(step);
                    continue;
                };
                let continues = |_: &u8, next: &u8| self.unit == Unit::Char && next & 0xC0 == 0x80;
                let mut symbols = bytes.chunk_by(continues).peekable();
                while let Some(symbol) = symbols.next() {
                    let then = if symbols.peek().is_some() { Then::Next } else { then };
                    block.steps.push(Step::Literal(symbol.to_vec(), then));
                }
            }
        }
    }
}

impl fmt::Display for Scanner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = if matches!(self.shape, Shape::Code(_)) { "code" } else { "a table" };
        write!(f, "a DFA as {shape}")?;
        if self.overruns > 0 {
            f.write_str("; scans that fail far past their match are remembered")?;
        }
        Ok(())
    }
}

/// The cycles that are to be watched.
struct Cycles {
    /// By state.
    is_inside: Vec<bool>,
    overruns: usize,
}

impl Cycles {
    fn new(dfa: &ActionDfa, watching: Watching<'_>) -> Self {
        let edges = match watching {
            Watching::Nothing => dfa.map(|_, _| (), |_, _| None),
            Watching::All => dfa.map(|_, _| (), |_, _| Some(())),
            Watching::Futile(accepts) => {
                let silent = dfa.map(|_, _| (), |_, edge| (!accepts(edge.output)).then_some(()));
                let may_fail = silent.reaches(|state| {
                    !accepts(*dfa.label(state)) || dfa.edges(state).len() < dfa.class_count()
                });
                silent.map(|_, _| (), |_, edge| may_fail[edge.target.index()].then_some(()))
            }
        };
        let targets = |state| edges.edges(state).iter().map(|edge| edge.target.index()).collect();
        let successors: Vec<Vec<usize>> = dfa.states().map(targets).collect();
        let mut is_inside = vec![false; dfa.state_count()];
        for component in graph::components(&successors, 0..successors.len()) {
            let is_cyclic = graph::is_cyclic(&component, &successors);
            component.iter().for_each(|&state| is_inside[state] = is_cyclic);
        }
        let before = edges.reaches(|state| is_inside[state.index()]);
        let count = before.iter().filter(|&&leads_there| leads_there).count();
        // A scan is kept before those that it repeats are dropped.
        Self { is_inside, overruns: if count == 0 { 0 } else { count + 1 } }
    }
}

impl Code {
    pub fn new(machine: Machine<'_>, watching: Watching<'_>, max_nodes: usize) -> Option<Self> {
        Self::with_cycles(machine, &Cycles::new(machine.dfa, watching), max_nodes)
    }

    fn with_cycles(machine: Machine<'_>, cycles: &Cycles, max_nodes: usize) -> Option<Self> {
        let Machine { dfa, alphabet, input, unit } = machine;
        let graph =
            Graph::new(dfa, Reader { alphabet, input, unit, style: Style::Plain }, max_nodes)?;
        let node_of =
            |start: &StateId| graph.states.iter().position(|state| *state == Some(*start));
        let starts: Vec<Option<usize>> = dfa.starts().iter().map(node_of).collect();

        let mut heads = heads(&graph, &starts);
        let is_watched =
            |node: usize| graph.states[node].is_some_and(|s| cycles.is_inside[s.index()]);
        sort_by_key(&mut heads, |&node| !is_watched(node));
        let mut block_of = vec![None; graph.nodes.len()];
        (0..).zip(&heads).for_each(|(block, &node)| block_of[node] = Some(BlockId(block)));

        let builder = Builder { machine, graph: &graph, block_of };
        let mut blocks: Vec<Block> =
            heads.iter().map(|&node| builder.block(node, is_watched(node))).collect();
        let dead = BlockId::new(blocks.len());
        if starts.contains(&None) {
            let steps = vec![Step::Stop(ActionId::NONE)];
            blocks.push(Block { state: None, is_watched: false, run: None, steps });
        }
        let block = |node: &Option<usize>| node.and_then(|node| builder.block_of[node]);
        let starts = starts.iter().map(|node| block(node).unwrap_or(dead)).collect();
        Some(Self { blocks, starts, names: Names::new(dfa, alphabet) })
    }
}

/// The nodes that get a name: all but those that only stop, or that simply follow one other.
fn heads(graph: &Graph, starts: &[Option<usize>]) -> Vec<usize> {
    let goes_on = |node: &&NodeId| !matches!(graph.nodes[node.index()], Node::Stop(_));
    let mut ways_in = vec![0; graph.nodes.len()];
    for (targets, state) in graph.successors.iter().zip(&graph.states) {
        let onward = targets.iter().filter(goes_on).filter(|_| state.is_some());
        let weight = if onward.clone().count() == 1 { 1 } else { 2 };
        onward.for_each(|target| ways_in[target.index()] += weight);
    }
    starts.iter().flatten().for_each(|&start| ways_in[start] = 2);
    (0..ways_in.len()).filter(|&node| ways_in[node] > 1).collect()
}

struct Builder<'a> {
    machine: Machine<'a>,
    graph: &'a Graph,
    /// By node.
    block_of: Vec<Option<BlockId>>,
}

impl Builder<'_> {
    fn block(&self, head: usize, is_watched: bool) -> Block {
        let mut steps = Vec::new();
        let mut next = Some(head);
        while let Some(node) = next {
            let targets = &self.graph.successors[node];
            steps.push(match &self.graph.nodes[node] {
                Node::Branch(branch) => Step::Choose(self.choice(branch, targets)),
                Node::Literal(bytes) => Step::Literal(bytes.clone(), self.then(targets[0])),
                Node::Stop(action) => Step::Stop(*action),
                Node::Starts(_) => Step::Stop(ActionId::NONE),
            });
            next = targets.iter().find(|&&to| self.then(to) == Then::Next).map(|to| to.index());
        }
        let run = match &self.graph.nodes[head] {
            Node::Branch(branch) => branch.skip.as_ref().map(|skip| skip.stays.clone()),
            _ => None,
        };
        // Only a watch can keep a run from being passed.
        if let [Step::Choose(choice), ..] = &mut steps[..]
            && !is_watched
        {
            choice.cases.retain(|case| Some(&case.symbols) != run.as_ref());
        }
        Block { state: self.graph.states[head], is_watched, run, steps }
    }

    fn then(&self, target: NodeId) -> Then {
        match (&self.graph.nodes[target.index()], self.block_of[target.index()]) {
            (Node::Stop(action), _) => Then::Stop(*action),
            (_, Some(block)) => Then::Block(block),
            (_, None) => Then::Next,
        }
    }

    fn choice(&self, branch: &Branch, targets: &[NodeId]) -> Choice {
        let alphabet = self.machine.alphabet;
        let unit = if branch.key == Key::Class { Unit::Char } else { Unit::Byte };
        let mut targets = targets.iter();
        let mut at_malformed = None;
        let mut cases = Vec::new();
        for arm in &branch.arms {
            let mut symbols = arm.keys.clone();
            if unit == Unit::Char {
                let classes = alphabet.classes().filter(|class| arm.keys.contains(class.0));
                let ranges = classes.flat_map(|class| alphabet.members(class).ranges());
                symbols = SymbolSet::from_ranges(ranges.copied());
                at_malformed = at_malformed.or(symbols.contains(MALFORMED).then_some(arm.action));
                symbols = symbols.intersection(&SymbolSet::chars());
            }
            let target = if arm.advance == Advance::Stop { None } else { targets.next() };
            let onward = target.map(|&target| (arm.advance, self.then(target)));
            cases.push(Case { symbols, action: arm.action, onward });
        }
        cases.retain(|case| !case.symbols.is_empty());
        sort_by_key(&mut cases, |case| (case.onward.is_none(), !case.action.is_some()));
        Choice { unit, cases, at_end: branch.at_end, at_malformed }
    }
}
