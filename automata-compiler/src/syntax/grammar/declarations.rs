//! The lines of a grammar that are no rules.

use super::terminals::Atom;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::spec::{Cursor, Parsed};
use crate::theory::finite::Domain;
use crate::theory::grammar::precedence::{Associativity, Level, Precedence, Rank};
use crate::theory::grammar::{Grammar, Part};
use crate::theory::symbols::Symbol;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Skip,
    Infix(Associativity),
    Prefix,
}

impl Keyword {
    pub fn of(word: &str) -> Option<Self> {
        Some(match word {
            "skip" => Self::Skip,
            "left" => Self::Infix(Associativity::Left),
            "right" => Self::Infix(Associativity::Right),
            "nonassoc" => Self::Infix(Associativity::Neither),
            "prefix" => Self::Prefix,
            _ => return None,
        })
    }
}

/// What follows the keyword of a line. A comma or a bar between the entries is optional.
pub fn entries<'a>(mut line: Cursor<'a>, input: &Domain) -> Parsed<Vec<(Atom<'a>, Place)>> {
    let mut entries = Vec::new();
    while !line.is_empty() {
        let entry = Atom::read(&mut line, input)?;
        entries.push(entry.ok_or_else(|| line.expected("a character, a string or a name"))?);
        _ = line.eat(",") || line.eat("|");
    }
    Ok(entries)
}

/// The symbols that an entry of a precedence line stands for: its own, or those of a rule's
/// alternatives.
pub fn operators(grammar: &Grammar, parts: &[Part], place: Place) -> Parsed<Vec<Symbol>> {
    let single = |parts: &[Part]| match *parts {
        [Part::Terminal(only)] => {
            grammar.symbols(only).first().filter(|_| grammar.symbols(only).len() == 1)
        }
        _ => None,
    };
    let symbols = match *parts {
        [Part::Variable(variable)] => {
            let rules = grammar.rules.iter().filter(|rule| rule.left == variable);
            rules.map(|rule| single(&rule.right)).collect()
        }
        _ => single(parts).map(|symbol| vec![symbol]),
    };
    symbols.ok_or_else(|| {
        let message =
            "precedence is for one token, or for a rule whose alternatives are one token each";
        let help = "without a `skip` line, a token is one character";
        Diagnostic::error(message).at(place).with_help(help)
    })
}

pub fn rank(
    precedence: &mut Precedence,
    keyword: Keyword,
    level: Level,
    symbol: Symbol,
    place: Place,
) -> Parsed<()> {
    let earlier = match keyword {
        Keyword::Infix(associativity) => {
            precedence.infix.insert(symbol, Rank { level, associativity }).map(|rank| rank.level)
        }
        Keyword::Prefix | Keyword::Skip => precedence.prefix.insert(symbol, level),
    };
    match earlier {
        Some(other) if other != level => {
            Err(Diagnostic::error("this operator has a precedence already")
                .at(place)
                .with_help("where it also stands before an operand, list it in a `prefix` line"))
        }
        _ => Ok(()),
    }
}
