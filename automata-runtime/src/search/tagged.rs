//! A tagged DFA as a table, which finds the groups of a known match in one pass.

use super::slots::Slot;
use super::span::Span;
use super::symbols::Symbols;
use super::table::Table;
use crate::packed::Words;
use crate::store::with_scratch;

/// A DFA whose actions are lists of assignments.
#[derive(Clone, Copy, Debug)]
pub struct TaggedTable {
    table: Table,
    /// Where each action's assignments begin, and last where they end.
    bounds: Words,
    /// A target above 16 bits of source. Cell 0 holds nothing, cell 1 the position, and the rest
    /// are registers. A target with its top bit set is a slot.
    assignments: Words,
    cell_count: usize,
}

impl TaggedTable {
    pub const fn new(table: Table, bounds: Words, assignments: Words, cell_count: usize) -> Self {
        Self { table, bounds, assignments, cell_count }
    }

    /// Fills zeroed `slots` with the groups of the match at `span`.
    pub(super) fn fill(&self, symbols: &Symbols, input: &[u8], span: Span, slots: &mut [Slot]) {
        with_scratch(self.cell_count, &mut |cells| {
            let (mut state, mut at) = (self.table.start(symbols, input, span.start), span.start);
            while at <= span.end && at < input.len() {
                let (class, width) = symbols.classes.at(input, at);
                let entry = self.table.entry(state, class);
                if entry.action != 0 {
                    self.assign(entry.action, at, cells, slots);
                }
                (state, at) = (entry.next, at + width);
            }
            if at == span.end {
                self.assign(self.table.action_at_end(state), at, cells, slots);
            }
        });
    }

    #[inline]
    fn assign(&self, action: usize, at: usize, cells: &mut [usize], slots: &mut [Slot]) {
        cells[1] = Slot::at(at).0;
        for index in self.bounds.get(action)..self.bounds.get(action + 1) {
            let assignment = self.assignments.get(index);
            let (target, value) = ((assignment >> 16) & 0x7FFF, cells[assignment & 0xFFFF]);
            if assignment >> 31 == 1 { slots[target] = Slot(value) } else { cells[target] = value }
        }
    }
}
