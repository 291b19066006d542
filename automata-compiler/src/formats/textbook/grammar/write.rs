//! Grammars as plain text that reads back as the same grammar.

use super::read::is_textbook_name;
use crate::formats::shared::exact::distinct_names;
use crate::formats::shared::listing::{Listing, wrapped};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::Domain;
use crate::theory::finite::notation::character;
use crate::theory::grammar::Part;
use crate::theory::symbols::{Symbol, SymbolSet};

const LONGEST_NAME: usize = 40;

pub fn write(listing: &Listing<'_>) -> Result<String, Diagnostic> {
    let grammar = listing.grammar;
    if grammar.domain != Domain::Char {
        let error = Diagnostic::error("a grammar in plain text reads characters, not bytes");
        return Err(error.with_help("write it in the spec language"));
    }
    let part = spelling(listing);
    let side = |parts: &[Part]| match parts {
        [] => "ε".to_owned(),
        _ => parts.iter().map(&part).collect::<Vec<_>>().join(" "),
    };
    let line = |(left, rights): (String, Vec<String>)| match rights.is_empty() {
        true => format!("{left} -> ∅\n"),
        false => wrapped(&format!("{left} ->"), &rights, "  ") + "\n",
    };
    Ok(listing.spelled(side).map(line).collect())
}

/// How each variable and terminal is written.
pub fn spelling<'a>(listing: &Listing<'a>) -> impl Fn(&Part) -> String + use<'a> {
    let grammar = listing.grammar;
    let names =
        distinct_names(grammar.variables().map(|variable| plain_name(grammar.name(variable))));
    // Beside quotes, bare punctuation would look like EBNF.
    let is_plain = |set: &SymbolSet| set.len() == 1 && set.iter().map(character).all(is_safe);
    // Alone, these would look like ε.
    let is_sign = |parts: &&[Part]| match parts {
        [Part::Terminal(only)] => "e@^"
            .chars()
            .any(|sign| grammar.symbols(*only).ranges() == [(sign.into(), sign.into())]),
        _ => false,
    };
    let bare_symbols: fn(char) -> bool =
        if listing.groups.iter().flat_map(|group| &group.1).any(is_sign) {
            |c| is_safe(c) && c.is_alphanumeric() && c != 'e'
        } else if grammar.terminals().iter().all(is_plain) {
            is_safe
        } else {
            |c| is_safe(c) && c.is_alphanumeric()
        };
    move |part: &Part| match *part {
        Part::Variable(variable) if is_bare(&names[variable.index()]) => {
            names[variable.index()].clone()
        }
        Part::Variable(variable) => format!("<{}>", names[variable.index()]),
        Part::Terminal(terminal) => symbols(grammar.symbols(terminal), bare_symbols),
    }
}

fn is_bare(name: &str) -> bool {
    name.is_ascii() && is_textbook_name(name)
}

/// Without what would end a name in angle brackets, or look like an arrow.
fn plain_name(name: &str) -> String {
    let plain = |c: char| if c.is_control() || "<>|;:→⟶–".contains(c) { '_' } else { c };
    let name: String = name.chars().take(LONGEST_NAME).map(plain).collect();
    if name.ends_with('-') { name + "_" } else { name }
}

fn symbols(set: &SymbolSet, may_be_bare: fn(char) -> bool) -> String {
    let range = |&(first, last): &(Symbol, Symbol)| match first == last {
        true => quoted(first),
        false => format!("{}..={}", quoted(first), quoted(last)),
    };
    match *set.ranges() {
        [(first, last)] if first == last && may_be_bare(character(first)) => {
            character(first).to_string()
        }
        [only] => range(&only),
        ref several => format!("({})", several.iter().map(range).collect::<Vec<_>>().join("|")),
    }
}

fn is_safe(character: char) -> bool {
    character.is_ascii_lowercase()
        || character.is_ascii_digit()
        || "()]}+-*/=^%&!$@~".contains(character)
}

fn quoted(symbol: Symbol) -> String {
    match character(symbol) {
        '\'' => "\"'\"".to_owned(),
        '"' => "'\"'".to_owned(),
        '\0' => r"'\u{0}'".to_owned(),
        other => format!("'{}'", other.escape_debug()),
    }
}
