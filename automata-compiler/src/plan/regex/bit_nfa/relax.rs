//! Makes a pattern fit a number of positions, by letting it match more.
//!
//! Counted repeats become loops first, since that loses least. Then the largest parts are *blurred*
//! into a loop of all their symbols. Nothing that could not be empty becomes so.

use crate::support::hash::Numbering;
use crate::theory::regex::expr::{Expr, Greed, Repeat};
use crate::theory::symbols::SymbolSet;

/// With fewer positions for each, the branches of an alternation tell little.
const LEAST_FOR_BRANCH: usize = 3;

/// How many positions `expr` has with its repeats written out.
pub fn position_count(expr: &Expr) -> usize {
    let below = expr.children().iter().map(position_count).fold(0, usize::saturating_add);
    match expr {
        Expr::Set(_) => 1,
        Expr::Repeat(repeat) => {
            below.saturating_mul(repeat.max.unwrap_or(repeat.min.max(1)) as usize)
        }
        _ => below,
    }
}

#[derive(Default)]
pub struct Relaxer {
    /// How many classes of the pattern's text have been blurred.
    pub blurred: usize,
    /// The result matches as the pattern does up to this many symbols.
    pub exact_up_to: u32,
}

impl Relaxer {
    /// An expression of at most `room` positions, at least one, that matches all that `expr` does.
    pub fn relax(&mut self, expr: &Expr, room: usize) -> Expr {
        // Of the limits on copies, the greatest that fits.
        for copies in [32, 16, 8, 4, 2, 1] {
            self.exact_up_to = u32::MAX;
            let looped = with_loops(expr, copies, &mut self.exact_up_to);
            if position_count(&looped) <= room {
                return looped;
            }
        }
        self.exact_up_to = 0;
        self.shrink(&with_loops(expr, 1, &mut 0), room)
    }

    /// `expr` has no counted repeat.
    fn shrink(&mut self, expr: &Expr, room: usize) -> Expr {
        match expr {
            _ if position_count(expr) <= room => expr.clone(),
            Expr::Group(_, body) => self.shrink(body, room),
            Expr::Repeat(repeat) => {
                Expr::Repeat(Box::new(Repeat { body: self.shrink(&repeat.body, room), ..**repeat }))
            }
            Expr::Alternation(branches) if branches.len() * LEAST_FOR_BRANCH <= room => {
                Expr::Alternation(self.share(branches, room))
            }
            Expr::Concat(parts) if parts.len() <= room => Expr::Concat(self.share(parts, room)),
            Expr::Concat(parts) if room >= 3 => {
                // Both ends are kept, since runs begin at them.
                let (head, tail) = (room / 2, parts.len() - (room - 1) / 2);
                let middle = self.blur(&Expr::Concat(parts[head..tail].to_vec()));
                Expr::Concat(
                    self.share(&[&parts[..head], &[middle], &parts[tail..]].concat(), room),
                )
            }
            _ => self.blur(expr),
        }
    }

    /// Gives each of `parts`, of which there are at most `room`, the same most positions.
    fn share(&mut self, parts: &[Expr], room: usize) -> Vec<Expr> {
        let counts: Vec<usize> = parts.iter().map(position_count).collect();
        let fits =
            |&most: &usize| counts.iter().map(|&count| count.min(most)).sum::<usize>() <= room;
        let most = (1..=room).rev().find(fits).unwrap_or(1);
        parts.iter().map(|part| self.shrink(part, most)).collect()
    }

    fn blur(&mut self, expr: &Expr) -> Expr {
        let mut sets = Numbering::default();
        expr.walk(&mut |node| {
            if let Expr::Set(set) = node {
                self.blurred += 1;
                sets.insert(set);
            }
        });
        let ranges = sets.values().iter().flat_map(|set| set.ranges().iter().copied());
        let body = Expr::set(SymbolSet::from_ranges(ranges));
        let min = u32::from(expr.symbol_length().min > 0);
        Expr::Repeat(Box::new(Repeat { body, min, max: None, greed: Greed::Greedy }))
    }
}

/// `expr` with a loop for each repeat of more than `copies` copies. `exact_up_to` is lowered to the
/// length up to which that changes nothing.
fn with_loops(expr: &Expr, copies: u32, exact_up_to: &mut u32) -> Expr {
    let mut each =
        |parts: &[Expr]| parts.iter().map(|part| with_loops(part, copies, exact_up_to)).collect();
    match expr {
        Expr::Set(_) | Expr::Look(_) | Expr::Around(_) => expr.clone(),
        Expr::Concat(parts) => Expr::Concat(each(parts)),
        Expr::Alternation(branches) => Expr::Alternation(each(branches)),
        Expr::Group(_, body) => with_loops(body, copies, exact_up_to),
        Expr::Repeat(repeat) => {
            let (min, max) = (repeat.min.min(copies), repeat.max.filter(|&max| max <= copies));
            match repeat.max {
                _ if min < repeat.min => *exact_up_to = 0,
                Some(bound) if max.is_none() => *exact_up_to = bound.min(*exact_up_to),
                _ => {}
            }
            let body = with_loops(&repeat.body, copies, exact_up_to);
            Expr::Repeat(Box::new(Repeat { body, min, max, greed: repeat.greed }))
        }
    }
}

/// `expr` without what only makes a match longer, which the first end of a match does not depend on.
pub fn without_tail(expr: &Expr) -> Expr {
    match expr {
        _ if is_optional(expr) => Expr::EMPTY,
        Expr::Group(_, body) => without_tail(body),
        Expr::Alternation(branches) => {
            Expr::Alternation(branches.iter().map(without_tail).collect())
        }
        Expr::Concat(parts) => {
            let last = parts.iter().rposition(|part| !is_optional(part)).unwrap_or(0);
            Expr::Concat(
                parts[..last].iter().cloned().chain([without_tail(&parts[last])]).collect(),
            )
        }
        Expr::Repeat(repeat) => {
            Expr::Repeat(Box::new(Repeat { max: Some(repeat.min), ..(**repeat).clone() }))
        }
        Expr::Set(_) | Expr::Look(_) | Expr::Around(_) => expr.clone(),
    }
}

/// Whether `expr` matches the empty string anywhere.
fn is_optional(expr: &Expr) -> bool {
    match expr {
        Expr::Set(_) | Expr::Look(_) | Expr::Around(_) => false,
        Expr::Alternation(branches) => branches.iter().any(is_optional),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(is_optional),
    }
}
