//! Cutting a line into equations such as `δ(q0, a) = q1`.

use crate::formats::shared::declarations::fields::{self, group_length, is_empty_set, within};
use crate::formats::shared::label::{opens_name, quoted_length};

const TRANSITION_NAMES: [&str; 12] =
    ["δ", "d", "delta", "Delta", "Δ", "D", "f", "t", "T", "trans", "move", "next"];
const OUTPUT_NAMES: [&str; 10] = ["λ", "lambda", "ω", "omega", "Λ", "g", "G", "o", "out", "output"];
const SIGNS: [&str; 11] = [":=", "=>", "-->", "->", "=", "→", "⟶", "↦", "∋", "⊢", "⇒"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Transition,
    Output,
}

pub struct Equation<'a> {
    pub function: Function,
    pub arguments: Vec<&'a str>,
    /// Empty where it is that of the next equation, as in `δ(p, a) = δ(q, a) = r`.
    pub value: &'a str,
}

/// The function whose name and bracket `text` begins with, and what follows the bracket.
pub fn head(text: &str) -> Option<(Function, &str)> {
    const LONGEST: usize = 12;
    let open = text.bytes().take(LONGEST).position(|byte| byte == b'(')?;
    let name = text[..open].trim_end().trim_end_matches(['\'', '′']);
    // `δ_N` or `δ1` is the function of one of several machines.
    let is_indexed = |index: &str| {
        index.trim_start_matches('_').chars().count() == 1 && index.ends_with(char::is_alphanumeric)
    };
    let is_transition =
        TRANSITION_NAMES.contains(&name) || name.strip_prefix('δ').is_some_and(is_indexed);
    let function = if is_transition { Function::Transition } else { Function::Output };
    (is_transition || OUTPUT_NAMES.contains(&name)).then(|| (function, &text[open + 1..]))
}

/// What stands before the first equation of a line, and each equation's text.
pub fn cut(line: &str) -> (&str, Vec<&str>) {
    let (mut starts, mut at, mut has_quotes) = (Vec::new(), 0, true);
    while let Some(first) = line[at..].chars().next() {
        let is_after_gap = at == 0 || line[..at].ends_with([' ', ',', ';', '{', '=']);
        starts.extend((is_after_gap && head(&line[at..]).is_some()).then_some(at));
        let is_quote = first == '\'' && has_quotes && opens_name(&line[..at]);
        let quoted = is_quote.then(|| quoted_length(&line[at..]));
        has_quotes &= quoted != Some(None);
        at += quoted.flatten().unwrap_or(first.len_utf8());
    }
    let ends = starts.iter().skip(1).copied().chain([line.len()]);
    let texts = starts.iter().zip(ends).map(|(&start, end)| &line[start..end]).collect();
    (&line[..starts.first().copied().unwrap_or(line.len())], texts)
}

impl<'a> Equation<'a> {
    /// Also `(q0, a) → q1`, which names no function.
    pub fn parse(text: &'a str) -> Option<Self> {
        let (function, rest) =
            head(text).or_else(|| Some((Function::Transition, text.strip_prefix('(')?)))?;
        // A bracket may be a symbol, so the arguments end at the first that a sign follows.
        let mut closers = fields::outermost(rest).filter(|&(_, character)| character == ')');
        let (inside, value) = closers
            .find_map(|(at, _)| {
                let after = rest[at + 1..].trim_start();
                Some((&rest[..at], SIGNS.iter().find_map(|sign| after.strip_prefix(sign))?))
            })
            .or_else(|| {
                SIGNS.iter().find_map(|sign| {
                    rest.split_once(&format!(") {sign}"))
                        .or_else(|| rest.split_once(&format!("){sign}")))
                })
            })?;
        Some(Self {
            function,
            arguments: fields::fields(inside),
            value: without_punctuation(value),
        })
    }

    /// A member of a relation: `(q0, a, q1)`, `((q0, a), q1)` or `((q0, a, Z), (q1, AZ))`.
    pub fn of_relation(text: &'a str) -> Option<Self> {
        let mut arguments = fields::fields(within(text, '(', ')')?);
        let value = arguments.pop()?;
        if let [only] = arguments[..] {
            arguments = fields::fields(within(only, '(', ')')?);
        }
        (arguments.len() > 1).then_some(Self { function: Function::Transition, arguments, value })
    }
}

/// Without what parts it from the next equation, or closes the set that they all stand in.
fn without_punctuation(value: &str) -> &str {
    let value = value.trim();
    let value = value.strip_suffix(" and").unwrap_or(value);
    let value = Some(value.trim_end_matches([',', ';', '.', '=', ' ']))
        .filter(|rest| !rest.is_empty() || value.is_empty())
        .unwrap_or(value);
    match value.strip_suffix('}') {
        Some(rest) if !rest.contains(['{', '\'']) && !rest.is_empty() => rest.trim_end(),
        _ => value,
    }
}

/// Each choice that a value offers: the members of its set, or itself.
pub fn choices(value: &str) -> Vec<&str> {
    if is_empty_set(value) || ["-", "–", "—", "undefined", "none"].contains(&value) {
        return Vec::new();
    }
    let inside = within(value, '{', '}').unwrap_or(value);
    let members = fields::fields(inside);
    let is_whole = |member: &&str| group_length(member) == Some(member.len());
    if !inside.starts_with('(') || !inside.ends_with(')') || members.iter().all(is_whole) {
        return members;
    }
    // Brackets are symbols here, so tuples are parted only where one ends and the next begins.
    let (mut choices, mut start) = (Vec::new(), 0);
    for (at, _) in inside.match_indices([',', '|']) {
        let (before, after) = (inside[start..at].trim(), inside[at + 1..].trim_start());
        if before.ends_with(')')
            && after.strip_prefix('(').is_some_and(|name| name.starts_with(char::is_alphanumeric))
        {
            choices.push(before);
            start = at + 1;
        }
    }
    choices.push(inside[start..].trim());
    choices
}
