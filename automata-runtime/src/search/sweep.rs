//! Finding where the first match ends, with no branch on the way.

use super::span::Swept;
use super::symbols::Symbols;
use super::table::Table;

/// A DFA that tries every start at once and stops when any of them has matched.
#[derive(Clone, Copy, Debug)]
pub enum Sweep {
    /// A row for each class and one for the end. A state is the position of its six bits in a
    /// row, which hold the next state; state 0 means that a match has ended.
    Shift {
        rows: &'static [u64],
        starts: [u8; 7],
    },
    Table(Table),
}

impl Sweep {
    /// Sweeps from `at` until a match ends, or until `limit` if that is inside the input.
    pub(super) fn run(
        &self,
        symbols: &Symbols,
        input: &[u8],
        mut at: usize,
        limit: usize,
    ) -> Swept {
        let (classes, stop) = (*symbols.classes, limit.min(input.len()));
        let matches_at_end = match *self {
            Self::Shift { rows, starts } => {
                let mut state = u64::from(starts[symbols.side_before(input, at)]);
                while at < stop {
                    let (class, width) = classes.at(input, at);
                    state = rows[class] >> (state & 63);
                    if state & 63 == 0 {
                        return Swept::MatchEnds(at);
                    }
                    at += width;
                }
                (rows[rows.len() - 1] >> (state & 63)) & 63 == 0
            }
            Self::Table(table) => {
                let mut state = table.start(symbols, input, at);
                while at < stop {
                    let (class, width) = classes.at(input, at);
                    let entry = table.entry(state, class);
                    if entry.action != 0 {
                        return Swept::MatchEnds(at);
                    }
                    state = entry.next;
                    at += width;
                }
                table.action_at_end(state) != 0
            }
        };
        match matches_at_end {
            _ if at < input.len() => Swept::Paused(at),
            true => Swept::MatchEnds(at),
            false => Swept::NoMatch,
        }
    }
}
