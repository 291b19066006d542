//! What stands around the rules in `G = (V, T, P, S)`, and the rules without it.

use super::lines::{ARROWS, halves, is_rule};
use crate::formats::shared::declarations::entry::{entries, role_of_words};
use crate::formats::shared::declarations::fields::{group_length, members};
use crate::formats::shared::declarations::plain::significant;
use crate::formats::shared::declarations::{Entry, Role};
use crate::formats::shared::place::place_of;
use crate::support::diagnostic::Place;
use crate::theory::glyphs::is_bar;

const SAMPLE_LINES: usize = 40;
const LONGEST_LEFT_SIDE: usize = 64;

/// What a grammar declares. Its names are as they were typed.
#[derive(Default)]
pub struct Declared {
    pub variables: Vec<String>,
    pub terminals: Vec<String>,
    /// Each name that may be the start, the likeliest first.
    pub starts: Vec<(String, Place)>,
}

/// Whether a line begins with a declaration.
fn declares(line: &str) -> bool {
    let end = line.char_indices().nth(LONGEST_LEFT_SIDE).map_or(line.len(), |(at, _)| at);
    let Some(at) = line[..end].find(['=', ':', '(']) else { return false };
    if is_rule(line) || line[..at].contains(is_bar) {
        return false;
    }
    let says = |entry: &Entry| match entry.role() {
        _ if entry.components().is_some_and(|parts| parts.len() == 4) => true,
        Some(Role::Variables | Role::Terminals | Role::Inputs | Role::Rules) => {
            entry.value.starts_with('{')
                || role_of_words(&entry.key).is_some()
                || entry.role() == Some(Role::Rules)
        }
        Some(Role::Start) => true,
        _ => entry.value.starts_with("({"),
    };
    entries(line, Place::default()).first().is_some_and(says)
}

pub fn looks_like(text: &str) -> bool {
    let mut lines = significant(text).take(SAMPLE_LINES);
    lines.clone().take(2).any(declares)
        && (lines.any(|line| is_rule(rule_on(line))) || rule_set(text).is_some())
}

/// The line without a `P:` or a `P =` before its rule.
fn rule_on(line: &str) -> &str {
    let Some((key, rest)) = line.split_once([':', '=']).filter(|_| !is_rule(line)) else {
        return line;
    };
    let names_rules = ["P", "R"].contains(&key.trim()) || role_of_words(key) == Some(Role::Rules);
    if names_rules { rest.trim_start() } else { line }
}

/// Whether a left side and an arrow come next, on this line or a later one.
fn begins_rule(text: &str) -> bool {
    let next = text.trim_start();
    let end = next
        .char_indices()
        .take(LONGEST_LEFT_SIDE)
        .find(|&(_, c)| ",;{}|()\n".contains(c) || c == '\'' && next.starts_with('\''));
    let end =
        end.or_else(|| next.char_indices().nth(LONGEST_LEFT_SIDE)).map_or(next.len(), |(at, _)| at);
    halves(&next[..end], &ARROWS).is_some_and(|(left, _)| {
        !left.is_empty() && !left.contains(['=', ':']) && left.contains('<') == left.contains('>')
    })
}

/// What stands between the braces of `{S → aSb, S → ε}`.
fn rule_set(text: &str) -> Option<&str> {
    let is_set = |&at: &usize| {
        text[..at].trim_end().ends_with(['=', ':', ',']) && begins_rule(&text[at + 1..])
    };
    let line_of = |at: usize| text[..at].rsplit('\n').next().unwrap_or_default().trim();
    let open = text
        .match_indices('{')
        .map(|(at, _)| at)
        .take(1000)
        .filter(is_set)
        .find(|&at| !is_rule(line_of(at)))?;
    let close = group_length(&text[open..])
        .map(|length| open + length - 1)
        .or_else(|| text.rfind('}').filter(|&at| at > open));
    Some(&text[open + 1..close.unwrap_or(text.len())])
}

/// The text with nothing but its rules, each where it was, and what the rest declares. `None` if
/// nothing is declared.
pub fn split(text: &str) -> Option<(String, Declared)> {
    if !significant(text).any(declares) {
        return None;
    }
    let blank = |part: &str| {
        part.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect::<String>()
    };
    let (mut rules, mut found) = (String::new(), Vec::new());
    if let Some(set) = rule_set(text) {
        let range = place_of(text, set).range();
        let (before, after) = (&text[..range.start], &text[range.end..]);
        rules += &blank(before);
        let parts_rules = |at: usize, character| {
            ",;".contains(character)
                && (begins_rule(&set[at + 1..]) || set[at + 1..].trim_start().is_empty())
        };
        rules.extend(set.char_indices().map(|(at, c)| if parts_rules(at, c) { '\n' } else { c }));
        let around: Vec<String> =
            significant(&[before, after].concat()).map(str::to_owned).collect();
        let place = significant(text).find(|line| declares(line)).map(|line| place_of(text, line));
        found = entries(
            &around.join("; ").replace(",;", ",").replace("(;", "("),
            place.unwrap_or_default(),
        );
    } else {
        for line in text.split_inclusive('\n') {
            let rule = rule_on(line.trim_start());
            if rule.len() < line.trim_start().len() {
                rules.extend([&blank(&line[..line.len() - rule.len()]), rule]);
            } else if declares(line.trim())
                || ["where", "with"].contains(&line.trim().trim_end_matches(':'))
            {
                found.extend(entries(line.trim(), place_of(text, line.trim())));
                rules += &blank(line);
            } else {
                rules += line;
            }
        }
    }
    Some((rules, declared(&found)))
}

fn declared(found: &[Entry]) -> Declared {
    let mut declared = Declared::default();
    let value_of =
        |name: &str| found.iter().find(|entry| entry.key == name).map(|entry| &*entry.value);
    let (mut sets, mut atoms) = (Vec::new(), Vec::new());
    for entry in found {
        for (index, name) in entry.components().unwrap_or_default().into_iter().enumerate().take(4)
        {
            match value_of(name).filter(|value| !value.is_empty()).unwrap_or(name) {
                set if set.starts_with('{') => {
                    sets.extend((index < 2).then(|| (index, members(set))))
                }
                atom if index >= 2 => atoms.push((atom.to_owned(), entry.place)),
                _ => {}
            }
        }
        match entry.role() {
            Some(Role::Variables) => declared.variables = members(&entry.value),
            Some(Role::Terminals | Role::Inputs) => declared.terminals = members(&entry.value),
            Some(Role::Start) => declared.starts.push((entry.value.clone(), entry.place)),
            _ => {}
        }
    }
    // In `(V, T, S, P)` the last is the set of rules, but in `(V, T, P, S)` the third is.
    let names_rules =
        |atom: Option<&(String, Place)>| atom.is_some_and(|(name, _)| name == "P" || name == "R");
    if !names_rules(atoms.last()) || names_rules(atoms.first()) {
        atoms.reverse();
    }
    declared.starts.extend(atoms);
    // Some books put the terminals first.
    let has_start =
        |names: &[String]| declared.starts.iter().any(|(start, _)| names.contains(start));
    let first_is_variables = !sets.iter().any(|(index, names)| {
        *index == 1 && has_start(names) && !sets.iter().any(|(i, n)| *i == 0 && has_start(n))
    });
    for (index, names) in sets {
        *(if (index == 0) == first_is_variables {
            &mut declared.variables
        } else {
            &mut declared.terminals
        }) = names;
    }
    // Others count the terminals among the variables.
    let terminals: std::collections::BTreeSet<&String> = declared.terminals.iter().collect();
    declared.variables.retain(|name| !terminals.contains(name));
    declared
}
