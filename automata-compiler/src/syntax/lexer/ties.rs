//! The ties between rules that nothing but their order decides.

use super::model::{Declaration, Rule};
use super::rank::{priority, ranks};
use crate::support::sort::sort_by_key;
use crate::theory::lexer::{Automaton, Tie, ties};
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::{Symbol, Unit};

/// The likeliest to be a surprise come first: those that logos would decide the other way.
pub fn by_order(lexer: &Declaration, automaton: &Automaton) -> Vec<Tie> {
    let ranks = ranks(lexer, &automaton.rules);
    let is_simple =
        |rule: &Rule| rule.callback.is_none() && rule.change.is_none() && rule.context.is_none();
    let mut found = ties(automaton, |winner, loser| {
        let [first, second] = [winner, loser].map(|rule| &lexer.rules[rule.index()]);
        let are_alike = first.variant == second.variant && is_simple(first) && is_simple(second);
        ranks[winner.index()] == ranks[loser.index()] && !are_alike
    });
    let priority = |rule| priority_of(lexer, automaton, rule);
    sort_by_key(&mut found, |tie| priority(tie.winner).cmp(&priority(tie.loser)));
    found
}

pub(super) fn priority_of(lexer: &Declaration, automaton: &Automaton, rule: RuleId) -> usize {
    priority(&lexer.rules[rule.index()], &automaton.rules[rule.index()])
}

/// Such as: `Name` over `Number` on "1".
pub fn describe(lexer: &Declaration, tie: &Tie, unit: Unit) -> String {
    let [winner, loser] = [tie.winner, tie.loser].map(|rule| &lexer.rules[rule.index()]);
    let name = |rule: &Rule| match rule.variant {
        Some(_) if winner.variant != loser.variant => format!("`{}`", lexer.name_of(rule)),
        _ => lexer.title(rule),
    };
    format!("{} over {} on {}", name(winner), name(loser), quoted(&tie.example, unit))
}

pub(super) fn quoted(example: &[Symbol], unit: Unit) -> String {
    const LONGEST: usize = 60;
    let shown = example.iter().take(LONGEST);
    let cut = if example.len() > LONGEST { "…" } else { "" };
    match unit {
        Unit::Byte => format!(
            "b\"{}\"{cut}",
            shown.map(|&byte| byte as u8).collect::<Vec<_>>().escape_ascii()
        ),
        Unit::Char => {
            let text: String =
                shown.map(|&code| char::from_u32(code).unwrap_or('\u{FFFD}')).collect();
            format!("{text:?}{cut}")
        }
    }
}
