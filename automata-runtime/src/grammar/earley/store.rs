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
    /// How many entries the last collection left.
    survivors: usize,
}

/// For each entry of a list, `NONE` unless it is needed; later its new index.
struct Moves(Vec<u32>);

impl Moves {
    /// Says whether it is news.
    fn keep(&mut self, index: u32) -> bool {
        index != NONE && core::mem::replace(&mut self.0[index as usize], 0) == NONE
    }

    fn compact<T>(&mut self, list: &mut Vec<T>) {
        let (mut moves, mut count) = (self.0.iter_mut(), 0);
        list.retain(|_| {
            let Some(new) = moves.next().filter(|new| **new != NONE) else { return false };
            *new = count;
            count += 1;
            true
        });
    }

    fn follow(&self, index: &mut u32) {
        *index = self.0.get(*index as usize).copied().unwrap_or(NONE);
    }
}

impl Store {
    fn len(&self) -> usize {
        self.calls.len() + self.waiters.len() + self.records.len()
    }

    /// It waits until it has grown by half, so all collections together take linear time.
    pub fn is_due(&self) -> bool {
        self.len() > self.survivors + self.survivors / 2 + LEAST_TO_COLLECT
    }

    /// Drops all that the items do not lead to. The rest keeps its order.
    pub fn collect(&mut self, items: &mut [Item], memory: &mut Memory) -> Result<(), Full> {
        let mut calls = Moves(memory.filled(NONE, self.calls.len())?);
        let mut waiters = Moves(memory.filled(NONE, self.waiters.len())?);
        let mut records = Moves(memory.filled(NONE, self.records.len())?);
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
        for (index, record) in self.records.iter().enumerate().rev() {
            if records.0[index] != NONE {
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
        for record in &mut self.records {
            records.follow(&mut record.before);
            records.follow(&mut record.inner);
        }
        self.waiters.iter_mut().for_each(|waiter| waiters.follow(&mut waiter.next));
        for item in self.waiters.iter_mut().map(|waiter| &mut waiter.advanced).chain(items) {
            calls.follow(&mut item.call);
            records.follow(&mut item.history);
        }
        [calls, waiters, records].into_iter().for_each(|moves| memory.free(moves.0));
        memory.free(pending);
        self.survivors = self.len();
        Ok(())
    }
}
