//! A pattern as a graph like Thompson's, with literals, repeated classes and choices kept whole.

use std::ops::Range;
use std::sync::Arc;

use crate::support::ids::id_type;
use crate::theory::regex::expr::{Around, Expr, Greed, GroupId, Repeat};
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::SlotId;
use crate::theory::symbols::{SymbolSet, Unit};

/// So that the runtime's code, of at most three words a step, has 16-bit addresses.
pub const MAX_NODES: usize = 20_000;
/// What is repeated at most this often is smaller written out, and its choices hardly multiply.
pub const FEW_REPEATS: u32 = 2;
const CASE_BIT: u8 = 0x20;

id_type! {
    /// A node of the graph.
    NodeId
}

/// Up to eight bytes, each with the bits of it that count.
#[derive(Clone, Debug, Default)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub masks: Vec<u8>,
}

pub enum Node<'e> {
    /// With the set of its first symbol.
    Literal(Literal, &'e Arc<SymbolSet>, NodeId),
    One(&'e Arc<SymbolSet>, NodeId),
    Repeat(&'e Arc<SymbolSet>, &'e Repeat, NodeId),
    /// In order of priority.
    Choice(Vec<NodeId>),
    Assert(Look, NodeId),
    Around(&'e Arc<Around>, NodeId),
    Mark(SlotId, NodeId),
    Accept,
}

/// A node comes after those that follow it, except for the one to which a loop leads back.
pub struct Graph<'e> {
    pub nodes: Vec<Node<'e>>,
    pub start: NodeId,
    /// The nodes of each body that can be gone through more than once.
    pub bodies: Vec<Range<usize>>,
    unit: Unit,
}

impl<'e> Graph<'e> {
    /// None for a huge pattern, and for a loop that can be empty, whose priorities would differ.
    pub fn of(expr: &'e Expr, unit: Unit) -> Option<Self> {
        let mut graph = Self { nodes: Vec::new(), start: NodeId(0), bodies: Vec::new(), unit };
        let accept = graph.add(Node::Accept)?;
        graph.start = graph.build(expr, accept)?;
        Some(graph)
    }

    fn add(&mut self, node: Node<'e>) -> Option<NodeId> {
        self.nodes.push(node);
        (self.nodes.len() <= MAX_NODES).then(|| NodeId::new(self.nodes.len() - 1))
    }

    /// Builds backwards: each part is given the node that follows it.
    fn build(&mut self, expr: &'e Expr, next: NodeId) -> Option<NodeId> {
        match expr {
            Expr::Set(set) => self.add(Node::One(set, next)),
            &Expr::Look(look) => self.add(Node::Assert(look, next)),
            Expr::Around(around) => self.add(Node::Around(around, next)),
            Expr::Concat(parts) => self.sequence(parts, next),
            Expr::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.build(branch, next));
                let starts = starts.collect::<Option<_>>()?;
                self.add(Node::Choice(starts))
            }
            Expr::Repeat(repeat) => match &repeat.body {
                _ if repeat.max == Some(0) => Some(next),
                Expr::Set(set) => self.add(Node::Repeat(set, repeat, next)),
                body if body.symbol_length().min == 0 && repeat.max.is_none() => None,
                _ => self.unrolled(repeat, next),
            },
            Expr::Group(GroupId(group), body) => {
                let close = self.add(Node::Mark(SlotId(2 * group + 1), next))?;
                let next = self.build(body, close)?;
                self.add(Node::Mark(SlotId(2 * group), next))
            }
        }
    }

    fn sequence(&mut self, mut parts: &'e [Expr], mut next: NodeId) -> Option<NodeId> {
        while let Some((last, rest)) = parts.split_last() {
            let (literal, count) = self.literal_ending(parts);
            (next, parts) = match &parts[parts.len() - count..] {
                [Expr::Set(first), ..] if literal.bytes.len() > 1 => {
                    (self.add(Node::Literal(literal, first, next))?, &parts[..parts.len() - count])
                }
                _ => (self.build(last, next)?, rest),
            };
        }
        Some(next)
    }

    /// The longest literal at the end of `parts`, and how many of them it has.
    fn literal_ending(&self, parts: &[Expr]) -> (Literal, usize) {
        let (mut literal, mut count) = (Literal::default(), 0);
        for symbol in parts.iter().rev().map_while(|part| self.as_literal(part)) {
            if literal.bytes.len() + symbol.bytes.len() > 8 {
                break;
            }
            literal.bytes.splice(..0, symbol.bytes);
            literal.masks.splice(..0, symbol.masks);
            count += 1;
        }
        (literal, count)
    }

    /// For one symbol, or for both cases of an ASCII letter.
    fn as_literal(&self, part: &Expr) -> Option<Literal> {
        let Expr::Set(set) = part else { return None };
        let bytes = match *set.ranges() {
            [(first, last)] if first == last && self.unit == Unit::Byte => vec![first as u8],
            [(first, last)] if first == last => char::from_u32(first)?.to_string().into_bytes(),
            [(upper, _), (lower @ ..0x80, _)]
                if set.len() == 2 && upper ^ lower == CASE_BIT.into() =>
            {
                return Some(Literal { bytes: vec![upper as u8], masks: vec![!CASE_BIT] });
            }
            _ => return None,
        };
        Some(Literal { masks: vec![u8::MAX; bytes.len()], bytes })
    }

    fn unrolled(&mut self, repeat: &'e Repeat, next: NodeId) -> Option<NodeId> {
        let choice = |again| match repeat.greed {
            Greed::Greedy => Node::Choice(vec![again, next]),
            Greed::Lazy => Node::Choice(vec![next, again]),
        };
        let (mut start, mut required) = (next, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let again = self.body(repeat, start)?;
                start = self.add(choice(again))?;
            }
        } else {
            // The body leads back to a choice that is not known until the body is built.
            let turn = self.add(Node::Accept)?;
            let again = self.body(repeat, turn)?;
            self.nodes[turn.index()] = choice(again);
            start = if repeat.min == 0 { turn } else { again };
            required = required.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.body(repeat, next))
    }

    fn body(&mut self, repeat: &'e Repeat, next: NodeId) -> Option<NodeId> {
        let first = self.nodes.len();
        let start = self.build(&repeat.body, next)?;
        if repeat.max.is_none_or(|max| max > FEW_REPEATS) {
            self.bodies.push(first..self.nodes.len());
        }
        Some(start)
    }
}
