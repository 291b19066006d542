//! What the planner reads off a pattern's text.

use crate::theory::regex::expr::{Expr, Repeat};

/// The most forms that a letter has where case is ignored.
pub const CASES: u64 = 4;

/// The most times that a counted repeat is written out.
pub fn longest_repeat(expr: &Expr) -> u32 {
    longest_repeat_of(expr, &|_| true)
}

/// The same, among the repeats of one class, which the backtracker crosses in vectors.
pub fn longest_class_repeat(expr: &Expr) -> u32 {
    longest_repeat_of(expr, &|repeat| matches!(repeat.body, Expr::Set(_)))
}

fn longest_repeat_of(expr: &Expr, counts: &dyn Fn(&Repeat) -> bool) -> u32 {
    let mut longest = 0;
    expr.walk(&mut |node| match node {
        Expr::Repeat(repeat) if counts(repeat) => {
            longest = longest.max(repeat.max.unwrap_or(repeat.min));
        }
        _ => {}
    });
    longest
}

/// The most symbols that stand in a row, each in one case or any.
pub fn longest_literal(expr: &Expr) -> usize {
    let is_other = |part: &Expr| !matches!(part, Expr::Set(set) if set.len() <= CASES);
    let mut longest = 0;
    expr.walk(&mut |node| {
        if let Expr::Concat(parts) = node {
            longest = parts.split(is_other).map(<[_]>::len).fold(longest, usize::max);
        }
    });
    longest
}

/// A pattern without one is a format, such as that of a date, and some texts are full of those.
pub fn has_letter(expr: &Expr) -> bool {
    let is_letter = |symbol| char::from_u32(symbol).is_some_and(char::is_alphabetic);
    expr.contains(
        &|node| matches!(node, Expr::Set(set) if set.len() <= CASES && set.iter().any(is_letter)),
    )
}
