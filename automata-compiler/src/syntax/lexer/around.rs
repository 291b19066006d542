//! Look-around in the rules of a lexer.

use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::theory::regex::around::{Determiniser, reach};
use crate::theory::regex::determinise::Preference;
use crate::theory::regex::expr::Facing;
use crate::theory::regex::thompson::Thompson;
use crate::theory::regex::{Expr, Pattern};

/// The most symbols before a token that a look-behind may read.
const LONGEST_PAST: usize = 32;
const LONGEST_AHEAD: usize = 64;

/// Takes the look-aheads off the end of `token`, where they read more than the next symbol, and gives
/// them as its context. A token is cut from its context after it has won.
pub fn take_late_context(
    token: &mut Pattern,
    followed_by: Option<&Expr>,
) -> Result<Option<Expr>, Diagnostic> {
    if !token.expr.has_look_around() && !followed_by.is_some_and(Expr::has_look_around) {
        return Ok(None);
    }
    check_reach(&token.expr)?;
    if followed_by.is_some() {
        return Err(Diagnostic::error("a rule cannot have both a look-around and `followed_by`")
            .with_help("end the pattern with `(?=...)` instead"));
    }
    let tail = take_tail(&mut token.expr);
    if is_late(token) {
        let message = "this look-ahead reads more than one symbol past the token, so it must stand at the end of the rule";
        return Err(Diagnostic::error(message).with_help("make a rule of each alternative"));
    }
    Ok(tail)
}

fn check_reach(expr: &Expr) -> Result<(), Diagnostic> {
    let [behind, ahead] =
        [Facing::Behind, Facing::Ahead].map(|side| reach::from_anywhere(expr, side));
    if behind.is_none_or(|length| length > LONGEST_PAST) {
        let message = format!("in a lexer, a look-behind reads at most {LONGEST_PAST} symbols");
        return Err(Diagnostic::error(message).with_help("remember what came before with a mode"));
    }
    if ahead.is_none_or(|length| length > LONGEST_AHEAD) {
        let message = format!("in a lexer, a look-ahead reads at most {LONGEST_AHEAD} symbols");
        let help = "bound its repeats, as in `{0,8}`, or use `followed_by = \"pattern\"`";
        return Err(Diagnostic::error(message).with_help(help));
    }
    Ok(())
}

fn take_tail(expr: &mut Expr) -> Option<Expr> {
    let Expr::Concat(parts) = expr else { return None };
    let is_test = |part: &Expr| matches!(part, Expr::Around(_) | Expr::Look(_));
    let first = parts.iter().rposition(|part| !is_test(part)).map_or(0, |last| last + 1);
    // An assertion at the end of a look-ahead sees one symbol more.
    let reads_far = |part: &Expr| {
        let Expr::Around(around) = part else { return false };
        let length = reach::beyond(part, Facing::Ahead);
        length > Some(1) || (length == Some(1) && around.body.contains(&is_test))
    };
    parts[first..].iter().any(reads_far).then(|| Expr::Concat(parts.split_off(first)))
}

/// A rule that is too large to tell is refused later, with the whole lexer.
fn is_late(token: &Pattern) -> bool {
    let budget = &mut Budget::new(10_000, 2_000_000);
    let preference = if token.expr.is_lazy() { Preference::First } else { Preference::Any };
    let length = reach::beyond(&token.expr, Facing::Behind).unwrap_or(0);
    let made = Thompson::new(&[&token.expr], token.input, token.unit, budget).and_then(|nfa| {
        Determiniser::new(&nfa, length, budget)?.of(&nfa, &[nfa.start], &[preference], budget)
    });
    made.is_ok_and(|made| made.verdicts.iter().any(|verdict| verdict.delay > 0))
}
