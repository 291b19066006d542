//! A backtracker over the generator's trees, as plain as can be. It is the oracle for look-around.
//!
//! Atoms and anchors are left to regex-automata. It takes exponential time, so it gives up when tired.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::Range;

use automata_compiler::forced::Input;
use regex_automata::Anchored;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::differential::oracle;
use crate::generate::Node;

const MOST_STEPS: usize = 300_000;

pub type Groups = Vec<Option<Range<usize>>>;
/// Whether the rest of the pattern matches from a position.
type Rest<'a> = &'a mut dyn FnMut(usize) -> bool;

thread_local! {
    static LEAVES: RefCell<HashMap<&'static str, PikeVM>> = RefCell::default();
}

pub struct Naive<'a> {
    haystack: &'a [u8],
    input: Input,
    /// The groups in the order of their brackets, and what each has matched on the current way.
    groups: Vec<*const Node>,
    spans: RefCell<Groups>,
    leaf_ends: RefCell<HashMap<(&'static str, usize), Option<usize>>>,
    steps: Cell<usize>,
}

fn list_groups(node: &Node, groups: &mut Vec<*const Node>) {
    match node {
        Node::Atom(_) | Node::Look(_) | Node::Around(..) => {}
        Node::Concat(all) | Node::Alternation(all) => {
            all.iter().for_each(|part| list_groups(part, groups));
        }
        Node::Repeat { body, .. } => list_groups(body, groups),
        Node::Group(body) => {
            groups.push(node);
            list_groups(body, groups);
        }
    }
}

impl<'a> Naive<'a> {
    pub fn new(haystack: &'a [u8], input: Input) -> Self {
        let (spans, leaf_ends, steps) = Default::default();
        Self { haystack, input, groups: Vec::new(), spans, leaf_ends, steps }
    }

    /// If so, its answers are worthless.
    pub fn is_tired(&self) -> bool {
        self.steps.get() > MOST_STEPS
    }

    /// The first match from `start` on.
    pub fn find(&mut self, pattern: &Node, start: usize) -> Option<Groups> {
        self.groups.clear();
        list_groups(pattern, &mut self.groups);
        self.spans.replace(vec![None; self.groups.len()]);
        self.positions(start..self.haystack.len() + 1).find_map(|start| {
            let mut found = None;
            self.matches(pattern, start, &mut |end| {
                found = Some([vec![Some(start..end)], self.spans.borrow().clone()].concat());
                true
            });
            found
        })
    }

    /// As in the regex crate, no empty match is at the end of the one before it.
    pub fn find_all(&mut self, pattern: &Node) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.find(pattern, at) {
            let span = groups[0].clone().unwrap();
            at = span.end + usize::from(span.is_empty());
            if last_end.replace(span.end) != Some(span.end) {
                all.push(groups);
            }
        }
        all
    }

    /// Where the longest match from `start` ends.
    pub fn longest(&self, pattern: &Node, start: usize) -> Option<usize> {
        let mut longest = None;
        self.matches(pattern, start, &mut |end| {
            longest = longest.max(Some(end));
            false
        });
        longest
    }

    fn positions(&self, range: Range<usize>) -> impl Iterator<Item = usize> + use<'a> {
        let (haystack, is_text) = (self.haystack, self.input == Input::Text);
        range.filter(move |&at| !is_text || haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80))
    }

    fn matches(&self, node: &Node, at: usize, rest: Rest<'_>) -> bool {
        self.steps.set(self.steps.get() + 1);
        match node {
            _ if self.is_tired() => false,
            &Node::Atom((source, _)) | &Node::Look(source) => {
                self.leaf(source, at).is_some_and(rest)
            }
            Node::Concat(parts) => self.sequence(parts, at, rest),
            Node::Alternation(all) => all.iter().any(|branch| self.matches(branch, at, rest)),
            Node::Repeat { .. } => self.repeat(node, 0, at, rest),
            Node::Group(body) => self.matches(body, at, &mut |end| {
                let index = self.groups.iter().position(|&group| std::ptr::eq(group, node));
                let Some(index) = index else { return rest(end) };
                let old = self.spans.borrow_mut()[index].replace(at..end);
                let is_match = rest(end);
                self.spans.borrow_mut()[index] = old;
                is_match
            }),
            Node::Around(sign, body) => {
                let ends_here = |start| self.matches(body, start, &mut |end| end == at);
                let is_found = match sign.starts_with('<') {
                    true => self.positions(0..at + 1).any(ends_here),
                    false => self.matches(body, at, &mut |_| true),
                };
                is_found == sign.ends_with('=') && rest(at)
            }
        }
    }

    fn sequence(&self, parts: &[Node], at: usize, rest: Rest<'_>) -> bool {
        let Some((first, later)) = parts.split_first() else { return rest(at) };
        self.matches(first, at, &mut |at| self.sequence(later, at, rest))
    }

    fn repeat(&self, node: &Node, done: usize, at: usize, rest: Rest<'_>) -> bool {
        let &Node::Repeat { ref body, min, max, is_lazy } = node else { unreachable!() };
        let may_stop = done >= min;
        (is_lazy && may_stop && rest(at))
            || (max != Some(done)
                && self.matches(body, at, &mut |at| self.repeat(node, done + 1, at, rest)))
            || (!is_lazy && may_stop && rest(at))
    }

    fn leaf(&self, source: &'static str, at: usize) -> Option<usize> {
        *self.leaf_ends.borrow_mut().entry((source, at)).or_insert_with(|| {
            LEAVES.with_borrow_mut(|leaves| {
                let leaf = leaves.entry(source).or_insert_with(|| oracle(source, Input::Bytes));
                let search = regex_automata::Input::new(self.haystack).range(at..);
                let found = leaf.find(&mut leaf.create_cache(), search.anchored(Anchored::Yes));
                found.map(|found| found.end())
            })
        })
    }
}
