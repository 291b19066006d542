//! Symbols and rules as messages show them.

use super::{Grammar, Part, Rule};
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

/// A set with more ranges than this is cut short.
const MOST_RANGES: usize = 12;

/// A symbol of a set that a reader can see and type, if there is one.
pub fn sample(set: &SymbolSet) -> Symbol {
    let preferred = [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('¡', char::MAX)];
    let mut within = preferred.into_iter().map(|(a, b)| SymbolSet::range(a.into(), b.into()));
    let found = within.find_map(|range| set.intersection(&range).first());
    found.or(set.first()).unwrap_or_default()
}

/// The symbol itself where it is visible, else an escape.
pub fn bare(domain: &Domain, symbol: Symbol) -> String {
    if let Domain::Named(names) = domain {
        return names[symbol as usize].clone();
    }
    match char::from_u32(symbol) {
        Some(' ') => "␣".to_owned(),
        Some(plain) if plain.is_ascii_graphic() => plain.to_string(),
        Some(other) if *domain == Domain::Char => other.escape_debug().to_string(),
        _ => (symbol as u8).escape_ascii().to_string(),
    }
}

/// Such as `a`, `[0-9_]` or `[^"]`.
pub fn set(domain: &Domain, symbols: &SymbolSet) -> String {
    if symbols.len() == 1 {
        return bare(domain, sample(symbols));
    }
    let others = domain.universe().difference(symbols);
    let (mut text, listed) = match others.len() < symbols.len() {
        true if others.is_empty() => return "[any]".to_owned(),
        true => ("[^".to_owned(), &others),
        false => ("[".to_owned(), symbols),
    };
    for &(first, last) in listed.ranges().iter().take(MOST_RANGES) {
        text += &bare(domain, first);
        text += if last > first + 1 { "-" } else { "" };
        text += &if last > first { bare(domain, last) } else { String::new() };
    }
    text + if listed.ranges().len() > MOST_RANGES { "…]" } else { "]" }
}

/// The items between spaces, or `ε` for none.
pub fn sequence(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    if items.is_empty() { "ε".to_owned() } else { items.join(" ") }
}

impl Grammar {
    pub fn show_part(&self, part: Part) -> String {
        match part {
            Part::Variable(variable) => self.name(variable).to_owned(),
            Part::Terminal(terminal) => {
                let text = set(&self.domain, self.symbols(terminal));
                let is_token = matches!(self.domain, Domain::Named(_));
                let misleads = matches!(&text[..], "|" | "ε") || self.find(&text).is_some();
                if misleads && !is_token { format!("'{text}'") } else { text }
            }
        }
    }

    pub fn show_parts(&self, parts: &[Part]) -> String {
        sequence(parts.iter().map(|&part| self.show_part(part)))
    }

    pub fn show_rule(&self, rule: &Rule) -> String {
        format!("{} → {}", self.name(rule.left), self.show_parts(&rule.right))
    }
}
