//! `class` items: named sets of characters or bytes.

use super::algebra::{Expression, too_large, word_of};
use super::bindings::variables;
use super::table::Table;
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::support::graph::{components, is_cyclic};
use crate::support::hash::FastMap;
use crate::syntax::spec::cursor::{Cursor, Name, Parsed, unknown};
use crate::syntax::spec::tokens::TokenKind;
use crate::theory::finite::{Domain, budget_for};
use crate::theory::symbols::SymbolSet;

pub struct ClassItem<'a> {
    pub name: Name<'a>,
    pub expression: Expression<'a>,
}

/// A class says nothing of what it is a set of, so it is worked out both ways.
struct Class {
    chars: Parsed<SymbolSet>,
    bytes: Parsed<SymbolSet>,
}

#[derive(Default)]
pub struct Classes<'a> {
    names: Vec<&'a str>,
    /// `None` for one whose fault has been reported.
    by_name: FastMap<&'a str, Option<Class>>,
}

impl<'a> Classes<'a> {
    pub fn new(items: &[ClassItem<'a>], faults: &mut Vec<Diagnostic>) -> Self {
        let mut classes = Self::default();
        let mut numbers = FastMap::default();
        for (number, ClassItem { name, .. }) in items.iter().enumerate() {
            if *numbers.get_or_insert(name.text, number) != number {
                let message = format!("the class `{}` is defined twice", name.text);
                faults.push(Diagnostic::error(message).at(name.place));
            }
            classes.names.push(name.text);
            classes.by_name.insert(name.text, None);
        }
        let named = |item: &ClassItem<'a>| {
            item.expression.names().filter_map(|name| numbers.get(name.text).copied()).collect()
        };
        let named: Vec<Vec<usize>> = items.iter().map(named).collect();
        let mut budget = budget_for(0);
        for component in components(&named, 0..items.len()).into_iter().rev() {
            let ClassItem { name, expression } = &items[component[0]];
            if is_cyclic(&component, &named) {
                let message = format!("the class `{}` is defined in terms of itself", name.text);
                faults.push(Diagnostic::error(message).at(name.place));
            } else if !expression.names().any(|name| classes.is_faulty(name.text)) {
                let chars = classes.evaluate(expression, &Domain::Char, &mut budget);
                let bytes = classes.evaluate(expression, &Domain::Byte, &mut budget);
                match (chars, bytes) {
                    (Err(fault), _) | (_, Err(fault)) if fault.is_past_limit => {
                        faults.push(fault);
                        break;
                    }
                    (Err(fault), Err(_)) => faults.push(fault),
                    (chars, bytes) => {
                        _ = classes.by_name.insert(name.text, Some(Class { chars, bytes }))
                    }
                }
            }
        }
        classes
    }

    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    fn is_faulty(&self, name: &str) -> bool {
        matches!(self.by_name.get(name), Some(None))
    }

    /// Whether a table names a class whose fault has been reported.
    pub fn spoil(&self, table: &Table<'_>) -> bool {
        let patterns = table.all_arms().filter_map(|arm| arm.written_pattern());
        let mut words = patterns.chain(table.alphabet).flat_map(variables);
        self.names.iter().any(|name| self.is_faulty(name))
            && words.any(|word| self.is_faulty(word.text()))
    }

    /// Reads symbols, ranges and classes, joined by `|`.
    pub fn symbol_set(&self, cursor: &mut Cursor<'_>, domain: &Domain) -> Parsed<SymbolSet> {
        let mut ranges = Vec::new();
        loop {
            ranges.extend_from_slice(self.range_or_class(cursor, domain)?.ranges());
            if !cursor.eat("|") {
                return Ok(SymbolSet::from_ranges(ranges));
            }
        }
    }

    pub fn range_or_class(&self, cursor: &mut Cursor<'_>, domain: &Domain) -> Parsed<SymbolSet> {
        match cursor.kind() {
            Some(TokenKind::Word) if !cursor.is("_") => self.get(cursor.name("a class")?, domain),
            _ => cursor.symbol_range(domain),
        }
    }

    /// The symbols of a class, where characters or bytes are read.
    fn get(&self, name: Name<'_>, domain: &Domain) -> Parsed<SymbolSet> {
        if self.is_faulty(name.text) {
            return Err(
                Diagnostic::error(format!("the class `{}` has a fault", name.text)).at(name.place)
            );
        }
        let Some(Some(class)) = self.by_name.get(name.text) else {
            let mut error = unknown("class", name.text, name.place, self.names.iter().copied());
            error.help.get_or_insert_with(|| {
                format!("write a symbol in quotes, or declare `class {} = \"[..]\";`", name.text)
            });
            return Err(error);
        };
        let (set, what, help) = match domain {
            Domain::Char => {
                (&class.chars, "characters", "to read bytes, write `(u8)` after the name")
            }
            _ => (
                &class.bytes,
                "bytes",
                "begin its regex with `(?-u)`, so that it matches single bytes",
            ),
        };
        set.clone().map_err(|_| {
            let message = format!("`{}` is not a class of {what}", name.text);
            Diagnostic::error(message).at(name.place).with_help(help)
        })
    }

    fn evaluate(
        &self,
        expression: &Expression<'a>,
        domain: &Domain,
        budget: &mut Budget,
    ) -> Parsed<SymbolSet> {
        let named = &mut |name: Name<'a>, budget: &mut Budget| {
            word_of(Some(self.get(name, domain)?), domain, budget)
        };
        let language = expression.evaluate(domain, None, named, budget)?;
        let any = word_of(Some(domain.universe()), domain, budget)?;
        if let Some(word) = language.difference(&any, budget).map_err(too_large)?.shortest_word() {
            let word = domain.show_word(&word);
            let message = format!("a class holds single symbols, but this matches {word}");
            let help = "repeat a class in an arm, as in `name+`";
            return Err(Diagnostic::error(message).at(expression.place).with_help(help));
        }
        let dfa = &language.dfa;
        let edges = dfa.edges(dfa.start()).iter().filter(|edge| *dfa.label(edge.target));
        let ranges = edges.flat_map(|edge| language.alphabet.members(edge.class).ranges());
        match SymbolSet::from_ranges(ranges.copied()) {
            set if set.is_empty() => {
                Err(Diagnostic::error("this class is empty").at(expression.place))
            }
            set => Ok(set),
        }
    }
}
