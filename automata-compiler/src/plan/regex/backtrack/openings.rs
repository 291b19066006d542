//! How the text can begin from each node of a backtracker's graph.

use std::sync::Arc;

use super::graph::{Graph, Node, NodeId};
use crate::plan::regex::byte_set::{ByteSet, Speller};
use crate::support::hash::FastMap;
use crate::theory::regex::look::{Look, Side};
use crate::theory::regex::thompson::Thompson;
use crate::theory::symbols::SymbolSet;

/// Some classes, and perhaps the end of the input, which counts as the class after the last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassBits(Box<[u64]>);

impl ClassBits {
    fn of(class_count: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut words = vec![0; class_count / 64 + 1].into_boxed_slice();
        members.into_iter().for_each(|class| words[class / 64] |= 1 << (class % 64));
        Self(words)
    }

    pub fn contains(&self, class: usize) -> bool {
        self.0[class / 64] >> (class % 64) & 1 == 1
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(ours, theirs)| ours & theirs != 0)
    }

    pub fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours |= theirs);
    }

    pub fn retain(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours &= theirs);
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate().filter(|(_, word)| **word != 0);
        words.flat_map(|(index, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * index + bit)
        })
    }
}

/// All the ways that the text can begin on the way to a match, and perhaps more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Opening {
    pub classes: ClassBits,
    pub first: ByteSet,
    pub second: ByteSet,
    /// Whether there is a match on any text.
    pub is_sure: bool,
}

impl Opening {
    fn add(&mut self, other: &Self) {
        self.classes.add(&other.classes);
        self.first |= other.first;
        self.second |= other.second;
        self.is_sure |= other.is_sure;
    }
}

pub struct Openings<'a> {
    nfa: &'a Thompson,
    pub speller: Speller,
    /// By the address of a set.
    classes: FastMap<usize, ClassBits>,
    of_node: Vec<Opening>,
}

impl<'a> Openings<'a> {
    pub fn new(graph: &Graph<'_>, nfa: &'a Thompson) -> Self {
        let speller = Speller::new(nfa.unit);
        let mut this = Self { nfa, speller, classes: FastMap::default(), of_node: Vec::new() };
        this.of_node = vec![this.nothing(); graph.nodes.len()];
        // Openings only grow. Without a loop, every node comes after those that it depends on.
        loop {
            let mut has_grown = false;
            for (index, node) in graph.nodes.iter().enumerate() {
                let opening = this.work_out(node);
                has_grown |= opening != this.of_node[index];
                this.of_node[index] = opening;
            }
            if !has_grown || graph.bodies.is_empty() {
                return this;
            }
        }
    }

    pub fn of(&self, node: NodeId) -> &Opening {
        &self.of_node[node.index()]
    }

    pub fn classes_of(&mut self, set: &Arc<SymbolSet>) -> ClassBits {
        let alphabet = &self.nfa.alphabet;
        let classes = self.classes.get_or_insert_with(Arc::as_ptr(set).addr(), |_| {
            let members = alphabet.classes_in(set).into_iter().map(|class| class.index());
            ClassBits::of(alphabet.class_count(), members)
        });
        classes.clone()
    }

    pub fn nothing(&self) -> Opening {
        let classes = ClassBits::of(self.nfa.alphabet.class_count(), []);
        Opening { classes, first: ByteSet::NONE, second: ByteSet::NONE, is_sure: false }
    }

    fn work_out(&mut self, node: &Node<'_>) -> Opening {
        match *node {
            Node::Accept => {
                let count = self.nfa.alphabet.class_count();
                let classes = ClassBits::of(count, 0..=count);
                Opening { classes, first: ByteSet::ALL, second: ByteSet::ALL, is_sure: true }
            }
            Node::Literal(ref literal, first, _) => {
                let (byte, ignored) = (u32::from(literal.bytes[1]), u32::from(!literal.masks[1]));
                let second =
                    ByteSet::range(byte, byte) | ByteSet::range(byte | ignored, byte | ignored);
                self.symbol(first, second)
            }
            Node::One(set, next) => self.symbol(set, self.of(next).first),
            Node::Repeat(set, repeat, next) => {
                let again = match repeat.max {
                    Some(1) => ByteSet::NONE,
                    _ => self.symbol(set, ByteSet::NONE).first,
                };
                let mut opening = self.symbol(set, again | self.of(next).first);
                if repeat.min == 0 {
                    opening.add(self.of(next));
                }
                opening
            }
            Node::Choice(ref ways) => {
                let mut opening = self.nothing();
                ways.iter().for_each(|&way| opening.add(self.of(way)));
                opening
            }
            Node::Assert(look, next) => self.asserting(look, self.of(next).clone()),
            Node::Around(_, next) => Opening { is_sure: false, ..self.of(next).clone() },
            Node::Mark(_, next) => self.of(next).clone(),
        }
    }

    /// Of a symbol of `set`, before one of the bytes `after`.
    fn symbol(&mut self, set: &Arc<SymbolSet>, after: ByteSet) -> Opening {
        let (mut first, mut second) = (ByteSet::NONE, ByteSet::NONE);
        for bytes in self.speller.spelling(set).iter() {
            first |= bytes[0];
            second |= *bytes.get(1).unwrap_or(&after);
        }
        Opening { classes: self.classes_of(set), first, second, is_sure: false }
    }

    /// Narrows `opening` where `look` holds only before the end of a line or of the input.
    fn asserting(&self, look: Look, mut opening: Opening) -> Opening {
        opening.is_sure = false;
        let can_precede =
            |after: Side| Side::ALL.into_iter().any(|before| look.holds(before, after));
        let ends = [Side::Edge, Side::LineFeed, Side::Return];
        if Side::ALL.into_iter().any(|side| can_precede(side) && !ends.contains(&side)) {
            return opening;
        }
        let breaks = ends.into_iter().filter(|&side| can_precede(side)).map(Side::symbols);
        let breaks = breaks.fold(SymbolSet::default(), |all, symbols| all.union(&symbols));
        let (alphabet, count) = (&self.nfa.alphabet, self.nfa.alphabet.class_count());
        let classes = breaks.iter().filter_map(|symbol| alphabet.class_of(symbol));
        let classes = classes.map(|class| class.index()).chain([count]);
        opening.classes =
            ClassBits::of(count, classes.filter(|&class| opening.classes.contains(class)));
        opening.first = opening.first & ByteSet::of(&breaks);
        opening
    }
}
