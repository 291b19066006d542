//! Symbols, words and sets of states as people write them.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use super::{Arity, Domain, FiniteMachine, Piece, Trigger};
use crate::support::ids::NfaStateId;
use crate::theory::symbols::{Symbol, SymbolSet};

/// The classes that have a short name, such as `\w`.
static NAMED_CLASSES: LazyLock<Vec<(&str, SymbolSet)>> = LazyLock::new(|| {
    let members = |name| match regex_syntax::parse(name).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Some((name, SymbolSet::from_ranges(ranges).intersection(&SymbolSet::chars())))
        }
        _ => None,
    };
    [r"\d", r"\s", r"\w", r"\D", r"\S", r"\W"].into_iter().filter_map(members).collect()
});

/// How the punctuation in a class is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Punctuation {
    Readable,
    /// By number, so that no format takes it for its own.
    Numbered,
}

/// The character of a code point, or of a byte read as Latin-1.
pub fn character(symbol: Symbol) -> char {
    char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// A symbol of a text or byte machine as a regex.
pub fn literal(symbol: Symbol, domain: &Domain, punctuation: Punctuation) -> String {
    match character(symbol) {
        c @ ('\n' | '\r' | '\t') => c.escape_default().to_string(),
        c if c.is_ascii_alphanumeric() => c.to_string(),
        c if c.is_ascii() && punctuation == Punctuation::Numbered => format!(r"\x{symbol:02X}"),
        c if regex_syntax::is_meta_character(c) => format!(r"\{c}"),
        c @ ' '..='~' => c.to_string(),
        c if c.is_ascii() || *domain == Domain::Byte => format!(r"\x{symbol:02X}"),
        c if c.is_alphanumeric() => c.to_string(),
        _ => format!(r"\x{{{symbol:X}}}"),
    }
}

pub fn class_name(set: &SymbolSet) -> Option<&'static str> {
    let named = (set.ranges().len() > 4).then(|| NAMED_CLASSES.iter().find(|(_, s)| s == set));
    named.flatten().map(|&(name, _)| name)
}

/// A set that is not empty as a bracketed class, negated if that is shorter.
pub fn class(set: &SymbolSet, domain: &Domain, punctuation: Punctuation) -> String {
    if let Some(name) = class_name(set) {
        return format!("[{name}]");
    }
    let rest = domain.universe().difference(set);
    if rest.is_empty() && *domain == Domain::Char {
        return r"[\s\S]".to_owned();
    }
    let is_negated = *domain == Domain::Char && rest.ranges().len() < set.ranges().len();
    let show = |symbol| literal(symbol, domain, punctuation);
    let ranges = if is_negated { &rest } else { set }.ranges().iter();
    let ranges = ranges.map(|&(first, last)| match last - first {
        0 => show(first),
        1 => show(first) + &show(last),
        _ => format!("{}-{}", show(first), show(last)),
    });
    format!("[{}{}]", if is_negated { "^" } else { "" }, ranges.collect::<String>())
}

/// Whether a set reads better as a class than as a list. Such a class always has a range.
pub fn is_class(set: &SymbolSet, domain: &Domain) -> bool {
    matches!(domain, Domain::Char | Domain::Byte) && set.len() > 2 * set.ranges().len() as u64 + 2
}

/// One input symbol, exactly and without quotes.
pub fn symbol(symbol: Symbol, domain: &Domain) -> String {
    match domain {
        Domain::Char | Domain::Byte => character(symbol).to_string(),
        _ => domain.show(symbol),
    }
}

/// What a transition reads, for a reader: one class, or each symbol.
pub fn trigger_items(trigger: &Trigger, domain: &Domain) -> Vec<String> {
    let visible = |member| match (character(member), domain) {
        (' ', Domain::Char | Domain::Byte) => "␣".to_owned(),
        (c @ ('ε' | ','), Domain::Char | Domain::Byte) => format!("'{c}'"),
        (c, Domain::Byte) if !c.is_ascii() => format!(r"\x{member:02X}"),
        _ => symbol(member, domain),
    };
    match (trigger, domain) {
        (Trigger::Cube(cube), Domain::Bits(width)) => vec![cube.text(*width)],
        (Trigger::Symbols(set), _) if is_class(set, domain) => {
            vec![class(set, domain, Punctuation::Readable)]
        }
        (Trigger::Symbols(set), _) => set.iter().map(visible).collect(),
        _ => vec!["ε".to_owned()],
    }
}

pub fn symbols(set: &SymbolSet, domain: &Domain) -> String {
    trigger_items(&Trigger::Symbols(set.clone()), domain).join(",")
}

/// A word as it is typed at the command: text as it is, and other symbols with separators.
pub fn word(word: &[Symbol], domain: &Domain) -> String {
    match domain {
        Domain::Char => domain.spell(word),
        Domain::Byte => {
            let bytes: Vec<u8> = word.iter().map(|&byte| byte as u8).collect();
            let chunks = bytes.utf8_chunks().map(|chunk| {
                chunk.valid().replace(r"\x", r"\x5Cx") + &chunk.invalid().escape_ascii().to_string()
            });
            chunks.collect()
        }
        _ => {
            let names: Vec<String> = word.iter().map(|&symbol| domain.show(symbol)).collect();
            names.join(if names.iter().any(|name| name.contains(' ')) { ", " } else { " " })
        }
    }
}

/// What a transducer wrote. Outputs of one letter each run together, as the letters read do.
pub fn output(symbols: &[Symbol], machine: &FiniteMachine) -> String {
    let is_letter = |name: &String| name.chars().count() == 1;
    match &machine.output {
        Domain::Byte if machine.arity != Arity::Any => {
            symbols.iter().map(Symbol::to_string).collect::<Vec<_>>().join(" ")
        }
        Domain::Named(names) if machine.input == Domain::Char && names.iter().all(is_letter) => {
            symbols.iter().map(|&symbol| names[symbol as usize].as_str()).collect()
        }
        domain => word(symbols, domain),
    }
}

/// The output of one transition or state, for a reader.
pub fn pieces(pieces: &[Piece], machine: &FiniteMachine) -> String {
    let runs = pieces.split(|piece| *piece == Piece::Echo).map(|run| {
        let symbols = run.iter().filter_map(|piece| match piece {
            Piece::Symbol(symbol) => Some(*symbol),
            Piece::Echo => None,
        });
        match (&machine.output, symbols.collect::<Vec<_>>()) {
            (Domain::Named(_), symbols) => word(&symbols, &machine.output),
            (_, symbols) => output(&symbols, machine),
        }
    });
    if pieces.is_empty() { "ε".to_owned() } else { runs.collect::<Vec<_>>().join("⟨input⟩") }
}

pub fn state_set(machine: &FiniteMachine, states: impl IntoIterator<Item = NfaStateId>) -> String {
    let names: Vec<&str> = states.into_iter().map(|state| &*machine.state(state).name).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
}

/// The first cell of a state's row in a table.
pub fn marked(name: &str, starts: bool, accepts: bool) -> String {
    format!("{}{}{name}", if starts { "→" } else { " " }, if accepts { "*" } else { " " })
}
