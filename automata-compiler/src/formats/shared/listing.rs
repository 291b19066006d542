//! The rules of a grammar, grouped by their left sides.

use crate::support::hash::Numbering;
use crate::theory::grammar::{Grammar, Part, PhraseGrammar, Rewrite};

pub struct Listing<'a> {
    pub grammar: &'a Grammar,
    /// The start comes first. A variable that is used but is on no left side has no right sides.
    pub groups: Vec<(Vec<Part>, Vec<&'a [Part]>)>,
}

impl<'a> From<&'a Grammar> for Listing<'a> {
    fn from(grammar: &'a Grammar) -> Self {
        Self::new(grammar, &[])
    }
}

impl<'a> From<&'a PhraseGrammar> for Listing<'a> {
    fn from(grammar: &'a PhraseGrammar) -> Self {
        Self::new(&grammar.base, &grammar.rewrites)
    }
}

impl<'a> Listing<'a> {
    fn new(grammar: &'a Grammar, rewrites: &'a [Rewrite]) -> Self {
        let mut plain: Vec<_> = grammar.rules.iter().collect();
        plain.sort_by_key(|rule| rule.left);
        let plain =
            plain.into_iter().map(|rule| (vec![Part::Variable(rule.left)], &rule.right[..]));
        let (mut lefts, mut rights) = (Numbering::default(), vec![Vec::new()]);
        lefts.number(&vec![Part::Variable(grammar.start)]);
        for (left, right) in plain.chain(rewrites.iter().map(|r| (r.left.clone(), &r.right[..]))) {
            let group = lefts.number(&left) as usize;
            rights.resize(lefts.values().len(), Vec::new());
            rights[group].push(right);
        }
        let mut is_listed = vec![false; grammar.variable_count()];
        for variable in lefts.values().iter().flatten().filter_map(|part| part.variable()) {
            is_listed[variable.index()] = true;
        }
        for variable in rights.concat().into_iter().flatten().filter_map(|part| part.variable()) {
            if !is_listed[variable.index()] {
                lefts.number(&vec![Part::Variable(variable)]);
            }
        }
        rights.resize(lefts.values().len(), Vec::new());
        Self { grammar, groups: lefts.into_values().into_iter().zip(rights).collect() }
    }

    /// For each group, its left side and its alternatives, as `side` spells them.
    pub fn spelled(
        &self,
        side: impl Fn(&[Part]) -> String,
    ) -> impl Iterator<Item = (String, Vec<String>)> {
        self.groups
            .iter()
            .map(move |(left, rights)| (side(left), rights.iter().map(|r| side(r)).collect()))
    }

    /// A line for each group, as messages show rules.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.spelled(|parts| self.grammar.show_parts(parts)).map(|(left, rights)| {
            match rights.is_empty() {
                true => format!("{left} → ∅"),
                false => format!("{left} → {}", rights.join(" | ")),
            }
        })
    }
}

/// `start`, then the alternatives on one line if they fit and else a line each.
pub fn wrapped(start: &str, alternatives: &[String], indent: &str) -> String {
    const LINE_LENGTH: usize = 96;
    match format!("{start} {}", alternatives.join(" | ")) {
        line if line.chars().count() <= LINE_LENGTH => line,
        _ => format!("{start} {}", alternatives.join(&format!("\n{indent}| "))),
    }
}
