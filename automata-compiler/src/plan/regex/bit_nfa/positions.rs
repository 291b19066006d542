//! Glushkov's construction, with an assertion on each move.

use std::sync::Arc;

use crate::theory::regex::expr::{Expr, Repeat};
use crate::theory::regex::look::Look;
use crate::theory::symbols::SymbolSet;

/// The first and the last bit of a word stand before and after every match.
pub const MAX_POSITIONS: usize = 62;
pub const START: u64 = 1;
pub const FINISH: u64 = 1 << 63;

/// Some positions, and what must hold to come into them or to leave them.
#[derive(Clone, Copy)]
struct Door {
    positions: u64,
    look: Look,
}

/// Any position of `from` can be followed by any of `to`, where `look` holds between them.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: u64,
    pub to: u64,
    pub look: Look,
}

/// How a part of a pattern is entered and left.
struct Fragment {
    first: Vec<Door>,
    last: Vec<Door>,
    /// Where it can be empty.
    empty: Look,
}

impl Fragment {
    const fn empty(look: Look) -> Self {
        Self { first: Vec::new(), last: Vec::new(), empty: look }
    }

    fn only(positions: u64) -> Self {
        let doors = vec![Door { positions, look: Look::ALWAYS }];
        Self { first: doors.clone(), last: doors, empty: Look::NEVER }
    }
}

/// Adds `more`, each also under `look`. Doors with the same assertion are one.
fn add_doors(doors: &mut Vec<Door>, more: &[Door], look: Look) {
    for door in more {
        let look = Look(door.look.0 & look.0);
        match doors.iter_mut().find(|known| known.look == look) {
            _ if look == Look::NEVER => {}
            Some(known) => known.positions |= door.positions,
            None => doors.push(Door { positions: door.positions, look }),
        }
    }
}

#[derive(Default)]
pub struct Positions<'e> {
    /// What each position reads, from bit 1 on.
    pub sets: Vec<&'e Arc<SymbolSet>>,
    pub links: Vec<Link>,
}

impl<'e> Positions<'e> {
    /// `expr` has at most [`MAX_POSITIONS`], and no look-around.
    pub fn of(expr: &'e Expr) -> Self {
        let mut this = Self::default();
        let pattern = this.fragment(expr);
        let begun = this.then(Fragment::only(START), pattern);
        this.then(begun, Fragment::only(FINISH));
        this
    }

    fn fragment(&mut self, expr: &'e Expr) -> Fragment {
        match expr {
            Expr::Set(set) => {
                self.sets.push(set);
                Fragment::only(1 << self.sets.len())
            }
            &Expr::Look(look) => Fragment::empty(look),
            Expr::Concat(_) | Expr::Group(..) | Expr::Around(_) => {
                self.sequence(expr.children().iter())
            }
            Expr::Alternation(branches) => {
                let mut all = Fragment::empty(Look::NEVER);
                for branch in branches {
                    let branch = self.fragment(branch);
                    add_doors(&mut all.first, &branch.first, Look::ALWAYS);
                    add_doors(&mut all.last, &branch.last, Look::ALWAYS);
                    all.empty.0 |= branch.empty.0;
                }
                all
            }
            Expr::Repeat(repeat) => self.repeat(repeat),
        }
    }

    fn sequence(&mut self, parts: impl Iterator<Item = &'e Expr>) -> Fragment {
        parts.fold(Fragment::empty(Look::ALWAYS), |before, part| {
            let part = self.fragment(part);
            self.then(before, part)
        })
    }

    fn repeat(&mut self, repeat: &'e Repeat) -> Fragment {
        // A body without positions is the same however often it is repeated.
        let count = repeat.max.unwrap_or(repeat.min.max(1)).min(MAX_POSITIONS as u32);
        let copies: Vec<Fragment> = (0..count).map(|_| self.fragment(&repeat.body)).collect();
        if let (None, Some(last)) = (repeat.max, copies.last()) {
            self.link(&last.last, &last.first);
        }
        // Each optional copy is nested in the one before it, which keeps most moves shifts.
        let mut rest = Fragment::empty(Look::ALWAYS);
        for (index, copy) in (0..count).zip(copies).rev() {
            rest = self.then(copy, rest);
            if index >= repeat.min {
                rest.empty = Look::ALWAYS;
            }
        }
        rest
    }

    fn then(&mut self, mut before: Fragment, mut after: Fragment) -> Fragment {
        self.link(&before.last, &after.first);
        add_doors(&mut before.first, &after.first, before.empty);
        add_doors(&mut after.last, &before.last, after.empty);
        Fragment {
            first: before.first,
            last: after.last,
            empty: Look(before.empty.0 & after.empty.0),
        }
    }

    fn link(&mut self, exits: &[Door], entries: &[Door]) {
        for exit in exits {
            for entry in entries {
                let look = Look(exit.look.0 & entry.look.0);
                if look != Look::NEVER {
                    self.links.push(Link { from: exit.positions, to: entry.positions, look });
                }
            }
        }
    }
}
