//! One DFA for several members, which tries every start at once.

use core::ops::ControlFlow;

use crate::packed::Words;
use crate::search::symbols::Symbols;
use crate::search::table::Table;

#[derive(Clone, Copy, Debug)]
pub struct JointDfa {
    symbols: Symbols,
    table: Table,
    /// Where the members that match at each action begin, and last where they end.
    bounds: Words,
    members: Words,
}

impl JointDfa {
    pub const fn new(symbols: Symbols, table: Table, bounds: Words, members: Words) -> Self {
        Self { symbols, table, bounds, members }
    }

    /// Tells `found` of each member that matches from `at` on, perhaps often, until it breaks.
    pub(super) fn run(
        &self,
        input: &[u8],
        mut at: usize,
        found: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (table, classes) = (self.table, *self.symbols.classes);
        let mut report = |action: usize| {
            let mut indices = self.bounds.get(action)..self.bounds.get(action + 1);
            indices.try_for_each(|index| found(self.members.get(index)))
        };
        let mut state = table.start(&self.symbols, input, at);
        let mut last_action = 0;
        while at < input.len() && state != Table::DEAD {
            let (class, width) = classes.at(input, at);
            let entry = table.entry(state, class);
            if entry.action != 0 && entry.action != last_action {
                report(entry.action)?;
                last_action = entry.action;
            }
            state = entry.next;
            at += width;
        }
        report(table.action_at_end(state))
    }
}
