//! The states of a DFA as pieces of code.

use super::branch::{Branch, Key};
use super::flow::{Flow, NodeId};
use super::reader::{Piece, Reader, is_dead};
use crate::support::hash::Numbering;
use crate::support::ids::StateId;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::symbols::Unit;

#[derive(Clone, Debug)]
pub enum Node {
    /// A jump for each of these lists of start numbers. Any other start stops at once.
    Starts(Vec<Vec<usize>>),
    /// Reads these bytes and jumps, or stops with no action.
    Literal(Vec<u8>),
    Branch(Branch),
    /// Stops whatever comes next.
    Stop(ActionId),
}

#[derive(Clone, Debug)]
pub struct Direct {
    pub nodes: Vec<Node>,
    pub flow: Flow,
}

/// The pieces of a DFA's code, before they are laid out. The first is the entry.
pub struct Graph {
    pub nodes: Vec<Node>,
    pub successors: Vec<Vec<NodeId>>,
    /// The state with which each node begins, if it does.
    #[cfg_attr(not(feature = "source"), allow(dead_code))]
    pub states: Vec<Option<StateId>>,
}

impl Graph {
    /// Of a minimal DFA; `None` if it has more than `max_nodes` pieces.
    pub fn new(dfa: &ActionDfa, reader: Reader<'_>, max_nodes: usize) -> Option<Self> {
        let mut builder =
            Builder { dfa, reader, ways_in: ways_in(dfa), order: Numbering::default() };
        let has_one_start = dfa.starts().iter().all(|&start| start == dfa.start());
        builder.order.number(&if has_one_start {
            Piece::State(dfa.start())
        } else {
            Piece::Starts
        });
        let (mut nodes, mut successors) = (Vec::new(), Vec::new());
        while let Some(&piece) = builder.order.values().get(nodes.len()) {
            if nodes.len() == max_nodes {
                return None;
            }
            let (node, targets) = match piece {
                Piece::Starts => builder.starts(),
                Piece::State(state) => builder.node(state),
                Piece::Wide(state) => {
                    let (branch, targets) = Branch::wide(dfa, state, reader);
                    (Node::Branch(branch), targets)
                }
            };
            nodes.push(node);
            successors.push(
                targets.into_iter().map(|target| NodeId(builder.order.number(&target))).collect(),
            );
        }
        let state =
            |piece: &Piece| if let Piece::State(state) = *piece { Some(state) } else { None };
        Some(Self { nodes, successors, states: builder.order.values().iter().map(state).collect() })
    }
}

impl Direct {
    /// The code of a minimal DFA; `None` if it has more than `max_nodes` pieces or nests too deeply.
    pub fn new(dfa: &ActionDfa, reader: Reader<'_>, max_nodes: usize) -> Option<Self> {
        let Graph { nodes, successors, .. } = Graph::new(dfa, reader, max_nodes)?;
        Some(Self { nodes, flow: Flow::new(&successors)? })
    }

    /// Whether the code needs the machine's classifier.
    pub fn uses_classes(&self) -> bool {
        self.nodes
            .iter()
            .any(|node| matches!(node, Node::Branch(branch) if branch.key == Key::Class))
    }
}

/// How many edges and starts lead to each state.
fn ways_in(dfa: &ActionDfa) -> Vec<usize> {
    let mut counts = vec![0; dfa.state_count()];
    dfa.starts().iter().for_each(|start| counts[start.index()] += 1);
    for state in dfa.states() {
        dfa.edges(state).iter().for_each(|edge| counts[edge.target.index()] += 1);
    }
    counts
}

struct Builder<'a> {
    dfa: &'a ActionDfa,
    reader: Reader<'a>,
    ways_in: Vec<usize>,
    order: Numbering<Piece>,
}

impl Builder<'_> {
    fn starts(&self) -> (Node, Vec<Piece>) {
        let mut targets = Numbering::default();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (index, start) in
            self.dfa.starts().iter().enumerate().filter(|(_, start)| !is_dead(self.dfa, **start))
        {
            let group = targets.number(&Piece::State(*start)) as usize;
            groups.resize(targets.values().len(), Vec::new());
            groups[group].push(index);
        }
        (Node::Starts(groups), targets.into_values())
    }

    fn node(&self, state: StateId) -> (Node, Vec<Piece>) {
        let (dfa, label) = (self.dfa, *self.dfa.label(state));
        let edges = dfa.edges(state);
        let is_uniform = edges.len() == dfa.class_count() || !label.is_some();
        if is_uniform && edges.iter().all(|edge| edge.output == label && is_dead(dfa, edge.target))
        {
            return (Node::Stop(label), Vec::new());
        }
        let (mut bytes, mut end) = (Vec::new(), state);
        while let Some(next) = self.read_literal(end, &mut bytes) {
            end = next;
            if self.ways_in[end.index()] > 1 {
                break;
            }
        }
        if !bytes.is_empty() {
            return (Node::Literal(bytes), vec![Piece::State(end)]);
        }
        let (branch, targets) = Branch::new(dfa, state, self.reader);
        (Node::Branch(branch), targets)
    }

    /// Follows the one symbol that a state can read, if that is all it does.
    fn read_literal(&self, state: StateId, bytes: &mut Vec<u8>) -> Option<StateId> {
        let [edge] = self.dfa.edges(state) else { return None };
        let &[(symbol, last)] = self.reader.alphabet.members(edge.class).ranges() else {
            return None;
        };
        let acts = edge.output.is_some() || self.dfa.label(state).is_some();
        if symbol != last || acts {
            return None;
        }
        match self.reader.unit {
            Unit::Byte => bytes.push(symbol as u8),
            Unit::Char => bytes.extend(char::from_u32(symbol)?.encode_utf8(&mut [0; 4]).bytes()),
        }
        Some(edge.target)
    }
}
