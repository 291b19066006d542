//! Which of two rules wins when their matches are as long.

use std::cmp::Reverse;

use super::model::{Declaration, Rule, RuleKind};
use crate::theory::lexer;
use crate::theory::regex::Expr;

/// The smaller wins, and of equals the earlier rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    priority: Reverse<usize>,
    kind: RuleKind,
}

/// Whether priorities count. A lexer that names none is ranked by order alone.
pub fn has_priorities(lexer: &Declaration) -> bool {
    lexer.is_like_logos || lexer.rules.iter().any(|rule| rule.priority.is_some())
}

/// The rank of each rule.
pub fn ranks(lexer: &Declaration, lowered: &[lexer::Rule]) -> Vec<Rank> {
    let has_priorities = has_priorities(lexer);
    let rank = |(rule, lowered): (&Rule, _)| {
        let priority = if has_priorities { priority(rule, lowered) } else { 0 };
        Rank { priority: Reverse(priority), kind: rule.kind }
    };
    lexer.rules.iter().zip(lowered).map(rank).collect()
}

/// By default, as in logos, 2 for each byte of a token or each symbol that a regex must match.
pub fn priority(rule: &Rule, lowered: &lexer::Rule) -> usize {
    let shortest = |expr: &Expr| expr.symbol_length().min;
    let length = match (rule.kind, &rule.text.value) {
        (RuleKind::Token, Ok(text)) => text.len(),
        (RuleKind::Token, Err(bytes)) => bytes.len(),
        (RuleKind::Regex, _) => shortest(&lowered.token),
    };
    rule.priority.unwrap_or(2 * (length + lowered.context.as_ref().map_or(0, shortest)))
}
