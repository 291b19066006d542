//! Parse trees, and the derivations that they stand for.

use crate::support::budget::{Budget, OverBudget};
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
}

/// Which variable each step of a derivation replaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Derivation {
    /// The first.
    #[default]
    Leftmost,
    /// The last.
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
                let leaf = token.unwrap_or_else(|| tree.add(String::new(), parent));
                let text = symbols.next().map(|&symbol| notation::bare(&grammar.domain, symbol));
                tree.nodes[leaf].label.extend(text);
                continue;
            };
            let Some(&rule) = rules.next() else { break };
            let mut node = parent;
            if token.is_none() {
                node = Some(tree.add(grammar.name(variable).to_owned(), parent));
                if grammar.role(variable) == Role::Token {
                    token = Some(tree.add(String::new(), node));
                } else if grammar.rule(rule).right.is_empty() {
                    tree.add(String::new(), node);
                }
            }
            pending.extend(grammar.rule(rule).right.iter().rev().map(|&part| (part, node, token)));
        }
        tree
    }

    /// With a node only for the rules that have a `name`, and with these leaves for the terminals.
    pub fn of_named<'a>(
        grammar: &Grammar,
        derivation: &[RuleId],
        name: impl Fn(RuleId) -> Option<&'a str>,
        mut leaves: impl Iterator<Item = String>,
    ) -> Self {
        let (mut tree, mut rules) = (Self { nodes: Vec::new() }, derivation.iter());
        // `None` in place of a part is the end of the node.
        let mut pending = vec![(Some(Part::Variable(grammar.start)), None::<usize>)];
        while let Some((part, parent)) = pending.pop() {
            match part {
                None if parent.is_some_and(|node| tree.nodes[node].is_leaf()) => {
                    _ = tree.add(String::new(), parent)
                }
                None => {}
                Some(Part::Terminal(_)) => _ = tree.add(leaves.next().unwrap_or_default(), parent),
                Some(Part::Variable(_)) => {
                    let Some(&rule) = rules.next() else { break };
                    let node = name(rule).map(|name| tree.add(name.to_owned(), parent));
                    pending.extend(node.map(|node| (None, Some(node))));
                    pending.extend(
                        grammar
                            .rule(rule)
                            .right
                            .iter()
                            .rev()
                            .map(|&part| (Some(part), node.or(parent))),
                    );
                }
            }
        }
        tree
    }

    fn add(&mut self, label: String, parent: Option<usize>) -> usize {
        let index = self.nodes.len();
        let depth = parent.map_or(0, |parent| {
            self.nodes[parent].children.push(index);
            self.nodes[parent].depth + 1
        });
        self.nodes.push(Node { label, depth, children: Vec::new() });
        index
    }

    /// Each sentential form after the start, with the node that was replaced.
    pub fn forms(
        &self,
        order: Derivation,
        budget: &mut Budget,
    ) -> Result<Vec<(String, usize)>, OverBudget> {
        let (mut form, mut forms) = (vec![0], Vec::new());
        loop {
            let mut inner = (0..form.len()).filter(|&at| !self.nodes[form[at]].is_leaf());
            let next = if order == Derivation::Leftmost { inner.next() } else { inner.next_back() };
            let Some(at) = next else { return Ok(forms) };
            let replaced: usize = form[at];
            let children = self.nodes[replaced].children.iter().copied();
            form.splice(at..=at, children.filter(|&child| !self.nodes[child].label.is_empty()));
            let text = notation::sequence(form.iter().map(|&node| self.nodes[node].label.clone()));
            budget.spend(4 * text.len())?;
            forms.push((text, replaced));
        }
    }

    /// The rule at a node, with the symbols that it read.
    pub fn step(&self, node: usize) -> String {
        let children =
            self.nodes[node].children.iter().map(|&child| self.nodes[child].text().to_owned());
        format!("{} → {}", self.nodes[node].label, notation::sequence(children))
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
    pub fn is_leaf(&self) -> bool {
        self.children.is_empty()
    }

    pub fn text(&self) -> &str {
        if self.label.is_empty() { "ε" } else { &self.label }
    }
}
