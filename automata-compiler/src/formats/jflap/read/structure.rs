//! The `<structure>` elements of JFLAP 8, each of which is a machine or a typed part of one.

use super::xml::{self, Node};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;

/// Splitting a string tries every length of symbol at every place.
const MAX_SYMBOL_BYTES: usize = 64;

/// The elements inside the part of this type.
pub fn part<'a, 'i>(
    machine: Node<'a, 'i>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'i>> + Clone + use<'a, 'i> {
    let part = machine.children().find(|node| node.attribute("type") == Some(name));
    part.into_iter().flat_map(|part| part.children()).filter(Node::is_element)
}

/// The symbol in a part that holds one, such as the start variable.
pub fn value<'a>(machine: Node<'a, '_>, name: &str) -> Option<&'a str> {
    part(machine, name).next().map(xml::own_text).filter(|text| !text.is_empty())
}

/// The symbols that a machine declares, which may be of any length.
pub struct Alphabet<'a> {
    /// In the file's order.
    pub symbols: Vec<(&'a str, Place)>,
    members: FastMap<&'a str, ()>,
}

/// The best way to split the rest of a string.
#[derive(Clone, Copy, Default)]
struct Split {
    /// How many characters belong to no symbol, and how many symbols there are.
    cost: (usize, usize),
    first_length: usize,
    is_tied: bool,
}

impl<'a> Alphabet<'a> {
    /// The union of the parts of these types.
    pub fn read(machine: Node<'a, '_>, names: &[&str]) -> Self {
        let nodes = names.iter().flat_map(|name| part(machine, name));
        let symbols: Vec<_> = nodes.filter_map(|n| Some((n.text()?, xml::place(n)))).collect();
        Self { members: symbols.iter().map(|&(text, _)| (text, ())).collect(), symbols }
    }

    pub fn contains(&self, symbol: &str) -> bool {
        self.members.contains_key(&symbol)
    }

    /// The first symbol of several characters.
    pub fn name(&self) -> Option<(&'a str, Place)> {
        self.symbols.iter().copied().find(|(text, _)| text.chars().nth(1).is_some())
    }

    pub fn splitter(&self) -> Result<Splitter<'_>, Diagnostic> {
        if let Some(&(_, place)) = self.symbols.iter().find(|s| s.0.len() > MAX_SYMBOL_BYTES) {
            let message = format!("a symbol passes the limit of {MAX_SYMBOL_BYTES} bytes");
            return Err(Diagnostic::error(message).at(place));
        }
        let longest = self.symbols.iter().map(|(text, _)| text.len()).max().unwrap_or(0);
        Ok(Splitter { alphabet: self, longest })
    }
}

/// JFLAP 8 saves a string with nothing between its symbols.
pub struct Splitter<'a> {
    alphabet: &'a Alphabet<'a>,
    longest: usize,
}

impl Splitter<'_> {
    /// The fewest symbols that spell `text`, which is what JFLAP reads back. Spaces part symbols,
    /// and a character that belongs to none stands alone.
    pub fn split<'t>(&self, text: &'t str, place: Place) -> Result<Vec<&'t str>, Diagnostic> {
        let mut symbols = Vec::new();
        for word in text.split(' ') {
            let best = self.best_splits(word);
            if best[0].is_tied {
                let message = format!("`{word}` can be split into symbols in two ways");
                return Err(Diagnostic::error(message).at(place).with_help("part them by spaces"));
            }
            let mut at = 0;
            while at < word.len() {
                symbols.push(&word[at..at + best[at].first_length]);
                at += best[at].first_length;
            }
        }
        Ok(symbols)
    }

    /// One for the start of each character, and one for the end.
    fn best_splits(&self, word: &str) -> Vec<Split> {
        let mut best = vec![Split::default(); word.len() + 1];
        for (at, character) in word.char_indices().rev() {
            let then = |first_length: usize, strays: usize, symbols: usize| {
                let Split { cost, is_tied, .. } = best[at + first_length];
                Split { cost: (cost.0 + strays, cost.1 + symbols), first_length, is_tied }
            };
            let is_symbol = |&length: &usize| {
                word.get(at..at + length).is_some_and(|text| self.alphabet.contains(text))
            };
            let mut least = then(character.len_utf8(), 1, 0);
            for split in (1..=self.longest).filter(is_symbol).map(|length| then(length, 0, 1)) {
                if split.cost < least.cost {
                    least = split;
                } else if split.cost == least.cost {
                    least.is_tied = true;
                }
            }
            best[at] = least;
        }
        best
    }
}
