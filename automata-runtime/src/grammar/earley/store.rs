//! What outlasts a position, and how the part that is still needed is found.

use alloc::vec::Vec;

use super::history::{NONE, Record};
use crate::grammar::memory::{Full, Memory};

/// The call of rule 0.
pub const ROOT: u32 = 0;
/// With fewer entries than this, a collection would not pay.
const LEAST_TO_COLLECT: usize = 2048;

#[derive(Clone, Copy)]
pub struct Item {
    pub dot: u32,
    pub call: u32,
    pub history: u32,
}

#[derive(Clone, Copy)]
pub struct Call {
    /// The first of a list of waiters.
    pub waiter: u32,
    pub start: u32,
    /// The history of the rules that Leo's short cut passes over, with their nodes left open.
    pub passed: u32,
    /// The item that has finished it at the current position.
    pub finisher: u32,
}

#[derive(Clone, Copy)]
pub struct Waiter {
    /// What it becomes once the call is finished, but for the call's own history.
    pub advanced: Item,
    pub next: u32,
}

#[derive(Default)]
pub struct Store {
    pub calls: Vec<Call>,
    pub waiters: Vec<Waiter>,
    pub records: Vec<Record>,
    /// How many calls and waiters the last collection left, and how many records.
    survivors: usize,
    old_records: usize,
    /// How many records the last collection left that looked at all of them.
    sure_records: usize,
}

/// For each entry of a list from `first` on, `NONE` unless it is needed; later its new index.
struct Moves {
    first: usize,
    targets: Vec<u32>,
}

impl Moves {
    fn new<T>(list: &[T], first: usize, memory: &mut Memory) -> Result<Self, Full> {
        Ok(Self { first, targets: memory.filled(NONE, list.len() - first)? })
    }

    /// Says whether it is news.
    fn keep(&mut self, index: u32) -> bool {
        let target = self.targets.get_mut((index as usize).wrapping_sub(self.first));
        target.is_some_and(|target| core::mem::replace(target, 0) == NONE)
    }

    fn compact<T: Copy>(&mut self, list: &mut Vec<T>) {
        let mut count = self.first;
        for (index, target) in (self.first..).zip(&mut self.targets) {
            list[count] = list[index];
            let is_needed = *target != NONE;
            *target = count as u32;
            count += usize::from(is_needed);
        }
        list.truncate(count);
    }

    fn follow(&self, index: &mut u32) {
        *index = *self.targets.get((*index as usize).wrapping_sub(self.first)).unwrap_or(index);
    }
}

impl Store {
    /// It waits for as many new entries as it will look at again, so all collections together
    /// take linear time.
    pub fn is_due(&self) -> bool {
        let young = self.calls.len() + self.waiters.len() + self.records.len() - self.old_records;
        young > 2 * self.survivors + LEAST_TO_COLLECT
    }

    /// Drops all that the items do not lead to. The rest keeps its order.
    pub fn collect(&mut self, items: &mut [Item], memory: &mut Memory) -> Result<(), Full> {
        // Most records that outlive one collection end up in the tree, and none leads to a younger
        // one. So they are left alone until they have doubled.
        let first_record =
            if self.old_records > 2 * self.sure_records { 0 } else { self.old_records };
        let mut calls = Moves::new(&self.calls, 0, memory)?;
        let mut waiters = Moves::new(&self.waiters, 0, memory)?;
        let mut records = Moves::new(&self.records, first_record, memory)?;
        calls.keep(ROOT);
        let mut pending = Vec::new();
        items.iter().try_for_each(|&item| memory.push(&mut pending, item))?;
        while let Some(item) = pending.pop() {
            records.keep(item.history);
            if calls.keep(item.call) {
                let Call { mut waiter, passed, .. } = self.calls[item.call as usize];
                records.keep(passed);
                while waiters.keep(waiter) {
                    memory.push(&mut pending, self.waiters[waiter as usize].advanced)?;
                    waiter = self.waiters[waiter as usize].next;
                }
            }
        }
        for (index, record) in self.records[first_record..].iter().enumerate().rev() {
            if records.targets[index] != NONE {
                records.keep(record.before);
                records.keep(record.inner);
            }
        }

        calls.compact(&mut self.calls);
        waiters.compact(&mut self.waiters);
        records.compact(&mut self.records);
        for call in &mut self.calls {
            waiters.follow(&mut call.waiter);
            records.follow(&mut call.passed);
        }
        for record in &mut self.records[first_record..] {
            records.follow(&mut record.before);
            records.follow(&mut record.inner);
        }
        self.waiters.iter_mut().for_each(|waiter| waiters.follow(&mut waiter.next));
        for item in self.waiters.iter_mut().map(|waiter| &mut waiter.advanced).chain(items) {
            calls.follow(&mut item.call);
            records.follow(&mut item.history);
        }
        [calls, waiters, records].into_iter().for_each(|moves| memory.free(moves.targets));
        memory.free(pending);
        self.survivors = self.calls.len() + self.waiters.len();
        self.old_records = self.records.len();
        if first_record == 0 {
            self.sure_records = self.old_records;
        }
        Ok(())
    }
}
