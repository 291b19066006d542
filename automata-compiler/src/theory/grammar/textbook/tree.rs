//! Parse trees, and the derivations that they stand for.

use crate::theory::budget::{Budget, OverBudget};
use crate::theory::grammar::{Grammar, Part, Role, RuleId, notation};
use crate::theory::symbols::Symbol;

/// Nodes in preorder. What a regex matched is one leaf.
pub struct Tree {
    pub nodes: Vec<Node>,
}

pub struct Node {
    pub label: String,
    pub depth: usize,
    pub children: Vec<usize>,
    /// `None` for a leaf.
    pub rule: Option<RuleId>,
}

/// Which variable each step of a derivation replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

impl Tree {
    /// `derivation` is the leftmost one of `word`.
    pub fn new(grammar: &Grammar, derivation: &[RuleId], word: &[Symbol]) -> Self {
        let mut tree = Self { nodes: Vec::new() };
        let (mut rules, mut symbols) = (derivation.iter(), word.iter());
        // Each part comes with its parent, and the leaf of the regex that it is within.
        let mut pending = vec![(Part::Variable(grammar.start), None, None::<usize>)];
        while let Some((part, parent, mut token)) = pending.pop() {
            let Part::Variable(variable) = part else {
                let leaf = token.unwrap_or_else(|| tree.add(String::new(), parent, None));
                let text = symbols.next().map(|&symbol| notation::bare(&grammar.domain, symbol));
                tree.nodes[leaf].label.extend(text);
                continue;
            };
            let Some(&rule) = rules.next() else { break };
            let mut node = parent;
            if token.is_none() {
                node = Some(tree.add(grammar.name(variable).to_owned(), parent, Some(rule)));
                if grammar.role(variable) == Role::Token {
                    token = Some(tree.add(String::new(), node, None));
                } else if grammar.rule(rule).right.is_empty() {
                    tree.add(String::new(), node, None);
                }
            }
            pending.extend(grammar.rule(rule).right.iter().rev().map(|&part| (part, node, token)));
        }
        tree
    }

    fn add(&mut self, label: String, parent: Option<usize>, rule: Option<RuleId>) -> usize {
        let index = self.nodes.len();
        let depth = parent.map_or(0, |parent| {
            self.nodes[parent].children.push(index);
            self.nodes[parent].depth + 1
        });
        self.nodes.push(Node { label, depth, children: Vec::new(), rule });
        index
    }

    /// Each sentential form after the start, with the rule that gave it.
    pub fn forms(
        &self,
        order: Order,
        budget: &mut Budget,
    ) -> Result<Vec<(String, RuleId)>, OverBudget> {
        let (mut form, mut forms) = (vec![0], Vec::new());
        loop {
            let rules = form.iter().map(|&node: &usize| self.nodes[node].rule);
            let mut inner = rules.enumerate().filter_map(|(at, rule)| Some((at, rule?)));
            let next = if order == Order::Leftmost { inner.next() } else { inner.next_back() };
            let Some((at, rule)) = next else { return Ok(forms) };
            let children = self.nodes[form[at]].children.iter().copied();
            form.splice(at..=at, children.filter(|&child| !self.nodes[child].label.is_empty()));
            let text = notation::sequence(form.iter().map(|&node| self.nodes[node].label.clone()));
            budget.spend(4 * text.len())?;
            forms.push((text, rule));
        }
    }

    /// On one line, such as `E(E(a) + T(a))`.
    pub fn bracketed(&self) -> String {
        let (mut text, mut depth) = (String::new(), 0);
        for node in &self.nodes {
            if node.depth > depth {
                text.push('(');
            } else if node.depth > 0 {
                text += &")".repeat(depth - node.depth);
                text.push(' ');
            }
            match node.text() {
                bracket @ ("(" | ")") => text += &format!("'{bracket}'"),
                label => text += label,
            }
            depth = node.depth;
        }
        text + &")".repeat(depth)
    }

    /// A line for each node, with branches drawn.
    pub fn outline(&self, budget: &mut Budget) -> Result<String, OverBudget> {
        let mut lines = Vec::new();
        // How many children are still to come of each node on the path.
        let mut remaining: Vec<usize> = Vec::new();
        for node in &self.nodes {
            budget.spend(16 * node.depth)?;
            remaining.truncate(node.depth);
            let mut line = String::new();
            if let Some((siblings, above)) = remaining.split_last_mut() {
                *siblings -= 1;
                line.extend(above.iter().map(|&left| if left > 0 { "│  " } else { "   " }));
                line += if *siblings > 0 { "├─ " } else { "└─ " };
            }
            lines.push(line + node.text());
            remaining.push(node.children.len());
        }
        Ok(lines.join("\n"))
    }
}

impl Node {
    pub fn text(&self) -> &str {
        if self.label.is_empty() { "ε" } else { &self.label }
    }
}
