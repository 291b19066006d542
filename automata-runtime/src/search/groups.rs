//! Finding where the capture groups of a match are.

use core::ops::ControlFlow;

use super::lockstep::{Cargo, Lockstep, Progress};
use super::nfa::Nfa;
use super::program::{Attempt, Machine, Span, Symbols};
use super::table::Table;
use crate::packed::Words;
use crate::store::{STACK_WORDS, Store, with_scratch};

/// The whole match and 16 groups fit inline.
pub type Slots = Store<Slot, 34>;

/// Where a group starts or ends. It holds one more than the position, so that none is zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot(usize);

impl Slot {
    pub const NONE: Self = Self(0);

    #[inline]
    pub const fn at(position: usize) -> Self {
        Self(position.wrapping_add(1))
    }

    /// Sets it to `position`, and returns what [`Self::restore`] takes.
    #[inline]
    pub(super) fn replace(&mut self, position: usize) -> usize {
        core::mem::replace(self, Self::at(position)).0
    }

    #[inline]
    pub(super) fn restore(&mut self, old: usize) {
        self.0 = old;
    }

    #[inline]
    pub(crate) fn span(slots: &[Self], group: usize) -> Option<Span> {
        let &[start, end] = slots.as_chunks().0.get(group)?;
        Some(Span { start: start.0.checked_sub(1)?, end: end.0.wrapping_sub(1) })
    }

    /// Records group 0, and returns true.
    #[inline]
    pub(super) fn set_whole(slots: &mut [Self], span: Span) -> bool {
        slots[..2].copy_from_slice(&[Self::at(span.start), Self::at(span.end)]);
        true
    }
}

/// An attempt that also fills zeroed slots, if it succeeds.
type Code = fn(&[u8], usize, &mut [Slot]) -> Attempt;

#[derive(Clone, Copy, Debug)]
pub enum Groups {
    None,
    /// A tagged DFA as code. If attempts can overrun, also as a table, which can be stopped.
    Code(Code, Option<TaggedTable>),
    Table(TaggedTable),
    Nfa(Nfa),
}

impl Groups {
    /// Whether [`Program::attempt`](super::Program::attempt) fills the slots that it is given.
    #[inline]
    pub(super) fn fill_in_attempts(&self) -> bool {
        matches!(self, Self::Code(..))
    }

    /// Fills zeroed `slots` with the groups of the match at `span`.
    pub(super) fn fill(&self, symbols: &Symbols, input: &[u8], span: Span, slots: &mut [Slot]) {
        match self {
            Self::None => {}
            Self::Code(code, None) => _ = code(input, span.start, slots),
            Self::Code(_, Some(table)) | Self::Table(table) => {
                table.fill(symbols, input, span, slots)
            }
            Self::Nfa(nfa) => fill_in_lockstep(&Machine::Nfa(*nfa), symbols, input, span, slots),
        }
    }
}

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

    fn fill(&self, symbols: &Symbols, input: &[u8], span: Span, slots: &mut [Slot]) {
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

/// Threads carry as many slots as fit on the stack, and the match is run again for the rest.
fn fill_in_lockstep(
    machine: &Machine,
    symbols: &Symbols,
    input: &[u8],
    span: Span,
    slots: &mut [Slot],
) {
    const WIDEST: usize = 16;
    let fits = |&width: &usize| machine.scratch_length(width) <= STACK_WORDS;
    let width = (1..=WIDEST.min(slots.len() - 2)).rev().find(fits).unwrap_or(WIDEST / 2);
    for (pass, part) in slots[2..].chunks_mut(width).enumerate() {
        let cargo = Cargo { first_slot: 2 + pass * width, width: part.len() };
        with_scratch(machine.scratch_length(cargo.width), &mut |scratch| {
            let mut lockstep = Lockstep::new(machine, symbols, cargo, scratch, Progress::default());
            let mut at = span.start;
            while at <= span.end {
                let (class, width) = lockstep.symbol(input, at);
                let empty = &mut [0; WIDEST][..cargo.width];
                lockstep.step(
                    input,
                    at,
                    class,
                    (at == span.start).then_some(empty),
                    |_, positions| {
                        part.iter_mut()
                            .zip(positions)
                            .for_each(|(slot, &position)| *slot = Slot(position));
                        ControlFlow::Break(())
                    },
                );
                at += width;
            }
        });
    }
}
