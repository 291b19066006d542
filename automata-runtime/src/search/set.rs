//! Which of several patterns match, in one pass.

use core::ops::{ControlFlow, Range};

use super::lockstep::{Cargo, Lockstep, Progress};
use super::program::{Machine, Program};
use super::table::Table;
use super::windows::Windows;
use crate::packed::Words;
use crate::store::{Bits, with_scratch};
use crate::vector::lanes::{Lanes, with_lanes};

/// 256 patterns fit inline.
pub type Rules = Bits<4>;

#[derive(Debug)]
pub struct SetProgram {
    pub(crate) patterns: &'static [&'static str],
    /// Of all patterns together. As a DFA, its machine tries every start at once.
    program: Program,
    /// Where each action's rules begin, and last where they end.
    bounds: Words,
    rules: Words,
}

/// The rules found so far.
struct Found {
    rules: Rules,
    still_wanted: usize,
}

impl Found {
    fn add(&mut self, rule: usize) {
        self.still_wanted = self.still_wanted.saturating_sub(self.rules.insert(rule).into());
    }
}

impl SetProgram {
    pub const fn new(
        patterns: &'static [&'static str],
        program: Program,
        bounds: Words,
        rules: Words,
    ) -> Self {
        Self { patterns, program, bounds, rules }
    }

    /// The patterns that match from `at` on. The search stops once it has `wanted` of them.
    pub(crate) fn search(&self, input: &[u8], at: usize, wanted: usize) -> Rules {
        with_lanes!(lanes => self.search_with(lanes, input, at, wanted))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search_with(&self, lanes: impl Lanes, input: &[u8], mut at: usize, wanted: usize) -> Rules {
        let mut found = Found { rules: Rules::new(self.patterns.len()), still_wanted: wanted };
        let mut windows = Windows::default();
        while found.still_wanted > 0
            && let Some(window) = windows.next(lanes, &self.program, input, at)
        {
            let window = self.program.align(input, window.start)..window.end;
            at = match &self.program.machine {
                _ if window.is_empty() => window.start,
                Machine::Dfa(table) => self.run_table(table, input, window, &mut found),
                machine @ Machine::Nfa(_) => self.run_threads(machine, input, window, &mut found),
            };
        }
        found.rules
    }

    /// Runs until no match is under way after the window. Returns where that is.
    fn run_table(
        &self,
        table: &Table,
        input: &[u8],
        window: Range<usize>,
        found: &mut Found,
    ) -> usize {
        let symbols = &self.program.symbols;
        let add = |action: usize, found: &mut Found| {
            (self.bounds.get(action)..self.bounds.get(action + 1))
                .for_each(|index| found.add(self.rules.get(index)));
        };
        let (mut state, mut at) = (table.start(symbols, input, window.start), window.start);
        let mut last_action = 0;
        while at < input.len() {
            let (class, width) = symbols.classes.at(input, at);
            let entry = table.entry(state, class);
            if entry.action != 0 && entry.action != last_action {
                add(entry.action, found);
                last_action = entry.action;
            }
            (state, at) = (entry.next, at + width);
            if state == Table::DEAD || found.still_wanted == 0 {
                return usize::MAX;
            }
            if at >= window.end && state == table.start(symbols, input, at) {
                return at;
            }
        }
        add(table.action_at_end(state), found);
        usize::MAX
    }

    fn run_threads(
        &self,
        machine: &Machine,
        input: &[u8],
        window: Range<usize>,
        found: &mut Found,
    ) -> usize {
        let (cargo, mut at) = (Cargo { first_slot: 0, width: 0 }, window.start);
        with_scratch(machine.scratch_length(cargo.width), &mut |scratch| {
            let mut lockstep =
                Lockstep::new(machine, &self.program.symbols, cargo, scratch, Progress::default());
            while at <= input.len()
                && found.still_wanted > 0
                && (at < window.end || !lockstep.threads().is_empty())
            {
                let (class, width) = lockstep.symbol(input, at);
                let seed = self.program.may_start(input, at).then_some(&mut [][..]);
                lockstep.step(input, at, class, seed, |rule, _| {
                    found.add(rule);
                    ControlFlow::Continue(())
                });
                at += width;
            }
        });
        at
    }
}
