//! How far the look-arounds of an expression read. `None` is any distance.

use crate::theory::regex::expr::{Around, Expr, Facing};

/// A test that could read more symbols than this, those within it included, is remembered.
const CHEAP: usize = 4096;

/// How many symbols beyond one end of a match can decide whether it is one, besides the one symbol
/// that an anchor or a word boundary sees.
pub fn beyond(expr: &Expr, end: Facing) -> Option<usize> {
    match expr {
        Expr::Around(around) if around.facing == end => {
            around.body.symbol_length().max?.checked_add(beyond(&around.body, end)?)
        }
        Expr::Around(around) => beyond(&around.body, end),
        Expr::Concat(parts) => {
            let mut from_end: Vec<&Expr> = parts.iter().collect();
            if end == Facing::Ahead {
                from_end.reverse();
            }
            // The parts that are nearer the end keep a look-around at least `inside` from it.
            let (mut farthest, mut inside) = (0, 0usize);
            for part in from_end {
                farthest = farthest.max(beyond(part, end)?.saturating_sub(inside));
                inside = inside.saturating_add(part.symbol_length().min);
            }
            Some(farthest)
        }
        _ => expr.children().iter().try_fold(0, |most, it| Some(beyond(it, end)?.max(most))),
    }
}

/// How many symbols to one side of any position in a match a test may read.
pub fn from_anywhere(expr: &Expr, side: Facing) -> Option<usize> {
    let Expr::Around(around) = expr else {
        let mut children = expr.children().iter();
        return children.try_fold(0, |most, it| Some(from_anywhere(it, side)?.max(most)));
    };
    let own = if around.facing == side { around.body.symbol_length().max? } else { 0 };
    own.checked_add(from_anywhere(&around.body, side)?)
}

/// Whether a test at one position is short enough to be made afresh each time.
pub fn is_cheap(around: &Around) -> bool {
    cost(around) <= CHEAP
}

/// Each test within it can be made at each of its positions.
fn cost(around: &Around) -> usize {
    let mut within = 1usize;
    around.body.walk(&mut |node| {
        if let Expr::Around(inner) = node {
            within = within.saturating_add(cost(inner));
        }
    });
    let length = around.body.symbol_length().max.unwrap_or(usize::MAX);
    length.saturating_add(1).saturating_mul(within)
}
