//! The items of one position, and the step to the next.

use alloc::vec::Vec;
use core::mem;

use super::history::{NONE, Record, replay};
use super::store::{Call, Item, ROOT, Store, Waiter};
use crate::grammar::builder::{Builder, Nodes};
use crate::grammar::engine::{Engine, Failure, Stuck};
use crate::grammar::input::{Input, Replay};
use crate::grammar::memory::{Full, Memory};
use crate::grammar::productions::{Dot, Productions};

impl Engine for Productions {
    fn accepts(&self, mut input: impl Input) -> bool {
        let memory = &mut Memory::default();
        let verdict = Chart::new(*self, [0], Keeps::Nothing, memory)
            .and_then(|mut chart| chart.run(&mut input));
        verdict.expect("a chart holds fewer than 2^32 calls").is_some()
    }

    fn parse(&self, input: &mut impl Replay, memory: &mut Memory) -> Result<Nodes, Failure> {
        let mut chart = Chart::new(*self, [0], Keeps::Histories, memory)?;
        let Some(root) = chart.run(input)? else { return Err(Failure::Stuck(chart.stuck()?)) };
        let Store { calls, waiters, records, .. } = chart.store;
        memory.free(calls);
        memory.free(waiters);
        let builder = Builder::new(mem::take(memory), input.position());
        Ok(replay(&records, root.history, self, builder)?)
    }
}

/// The fault in the rest of an input. `stack` has, from the bottom up, the dots that are yet to be read.
pub fn fault(
    productions: Productions,
    stack: impl IntoIterator<Item = u32>,
    mut rest: impl Input,
    memory: &mut Memory,
) -> Failure {
    let stuck = Chart::new(productions, stack, Keeps::Nothing, memory).and_then(|mut chart| {
        chart.run(&mut rest)?;
        chart.stuck()
    });
    stuck.map_or(Failure::Full, Failure::Stuck)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keeps {
    Nothing,
    Histories,
}

struct Chart<'m> {
    productions: Productions,
    memory: &'m mut Memory,
    keeps: Keeps,
    position: usize,
    store: Store,
    /// Those of the current position. The first `seeds` have just read a symbol.
    items: Vec<Item>,
    seeds: usize,
    /// The seeds of the next position.
    scanned: Vec<Item>,
    /// One more than there were at earlier positions, so that no item has the count zero.
    dropped: usize,
    /// Where the calls of the current position begin, and the latest call of each variable.
    first_call: usize,
    latest: Vec<u32>,
    /// A hash table of the current position's items that have passed a variable, by their count
    /// from the start of the input. Entries of earlier positions count as free.
    seen: Vec<usize>,
    seen_count: usize,
}

impl<'m> Chart<'m> {
    fn new(
        productions: Productions,
        stack: impl IntoIterator<Item = u32>,
        keeps: Keeps,
        memory: &'m mut Memory,
    ) -> Result<Self, Full> {
        let (mut store, mut top) = (Store::default(), None);
        for (call, dot) in (ROOT..).zip(stack) {
            let mut waiter = NONE;
            if let Some(advanced) = top.replace(Item { dot, call, history: NONE }) {
                waiter = store.waiters.len() as u32;
                memory.push(&mut store.waiters, Waiter { advanced, next: NONE })?;
            }
            memory
                .push(&mut store.calls, Call { waiter, start: 0, passed: NONE, finisher: NONE })?;
        }
        let mut items = Vec::new();
        top.into_iter().try_for_each(|top| memory.push(&mut items, top))?;
        Ok(Self {
            latest: memory.filled(ROOT, productions.variables.count())?,
            seen: memory.filled(0, 16)?,
            seen_count: 0,
            first_call: store.calls.len(),
            seeds: items.len(),
            productions,
            memory,
            keeps,
            position: 0,
            store,
            items,
            scanned: Vec::new(),
            dropped: 1,
        })
    }

    /// Gives the item that finishes the whole input, if one does.
    fn run(&mut self, input: &mut impl Input) -> Result<Option<Item>, Full> {
        loop {
            self.position = input.position();
            self.close(Some(input.class()))?;
            if self.scanned.is_empty() {
                return Ok(self.root().filter(|_| input.is_complete()));
            }
            self.next_position()?;
            input.advance(self.memory)?;
        }
    }

    fn root(&self) -> Option<Item> {
        self.items.get(self.store.calls[ROOT as usize].finisher as usize).copied()
    }

    fn next_position(&mut self) -> Result<(), Full> {
        self.take_short_cuts()?;
        self.forget_items();
        mem::swap(&mut self.items, &mut self.scanned);
        self.scanned.clear();
        self.seeds = self.items.len();
        if self.store.is_due() {
            self.store.collect(&mut self.items, self.memory)?;
            self.latest.fill(ROOT);
        }
        self.first_call = self.store.calls.len();
        Ok(())
    }

    fn forget_items(&mut self) {
        self.items.iter().for_each(|item| self.store.calls[item.call as usize].finisher = NONE);
        self.dropped += self.items.len();
        self.seen_count = 0;
    }

    /// Adds all that follows from the seeds before a class. With `None`, before any.
    fn close(&mut self, class: Option<usize>) -> Result<(), Full> {
        let mut index = 0;
        while let Some(&item) = self.items.get(index) {
            let advanced = Item { dot: item.dot + 1, ..item };
            let comes_next = |set| class.is_some_and(|class| self.productions.holds(set, class));
            match self.productions.dot(item.dot as usize) {
                Dot::Terminal(set) if comes_next(set) => {
                    self.memory.push(&mut self.scanned, advanced)?
                }
                Dot::Terminal(_) => {}
                Dot::Variable(variable) | Dot::Tail(variable) => {
                    self.wait(advanced, variable, class)?
                }
                Dot::End(rule) if self.productions.barred_after(rule).is_some_and(comes_next) => {}
                Dot::End(_) => self.finish(index)?,
            }
            index += 1;
        }
        Ok(())
    }

    fn wait(&mut self, advanced: Item, variable: usize, class: Option<usize>) -> Result<(), Full> {
        if (self.latest[variable] as usize) < self.first_call {
            let call = self.store.calls.len() as u32;
            self.latest[variable] = call;
            let new =
                Call { waiter: NONE, start: self.position as u32, passed: NONE, finisher: NONE };
            self.memory.push(&mut self.store.calls, new)?;
            for rule in self.productions.rules_of(variable) {
                if class.is_none_or(|class| self.productions.may_begin(rule, class)) {
                    let dot = self.productions.first_dot(rule) as u32;
                    self.memory.push(&mut self.items, Item { dot, call, history: NONE })?;
                }
            }
        }
        let call = &mut self.store.calls[self.latest[variable] as usize];
        let next = mem::replace(&mut call.waiter, self.store.waiters.len() as u32);
        let finisher = self.items.get(call.finisher as usize).copied();
        self.memory.push(&mut self.store.waiters, Waiter { advanced, next })?;
        finisher.map_or(Ok(()), |child| self.add(advanced, child))
    }

    /// Only the first item that finishes a call counts, which picks one tree of several.
    fn finish(&mut self, index: usize) -> Result<(), Full> {
        let child = self.items[index];
        let call = &mut self.store.calls[child.call as usize];
        if call.finisher != NONE {
            return Ok(());
        }
        call.finisher = index as u32;
        let mut next = call.waiter;
        while let Some(&waiter) = self.store.waiters.get(next as usize) {
            self.add(waiter.advanced, child)?;
            next = waiter.next;
        }
        Ok(())
    }

    fn add(&mut self, mut item: Item, child: Item) -> Result<(), Full> {
        if 2 * self.seen_count >= self.seen.len() {
            self.grow_seen()?;
        }
        let Some(slot) = self.free_slot(item) else { return Ok(()) };
        self.seen[slot] = self.dropped + self.items.len();
        self.seen_count += 1;
        if self.keeps == Keeps::Histories {
            item.history = self.with_child(item.history, child)?;
        }
        self.memory.push(&mut self.items, item)
    }

    /// A history, and then the nodes of a finished item.
    fn with_child(&mut self, before: u32, child: Item) -> Result<u32, Full> {
        let Call { start, passed, .. } = self.store.calls[child.call as usize];
        let (rule, end) = (self.rule_with_node(child), self.position as u32);
        let own = Record { before, rule, start, end, inner: child.history };
        if passed == NONE {
            return self.record(own);
        }
        let inner = self.record(Record { before: passed, ..own })?;
        self.push_record(Record { before, rule: NONE, start, end, inner })
    }

    /// The rule that an item finishes, or `NONE` if that makes no node.
    fn rule_with_node(&self, finished: Item) -> u32 {
        match self.productions.dot(finished.dot as usize) {
            Dot::End(rule) if self.productions.kind(rule).is_some() => rule as u32,
            _ => NONE,
        }
    }

    /// All the nodes inside it are closed, so a group beside nothing needs no record.
    fn record(&mut self, record: Record) -> Result<u32, Full> {
        match record {
            Record { rule: NONE, before: only, inner: NONE, .. }
            | Record { rule: NONE, before: NONE, inner: only, .. } => Ok(only),
            _ => self.push_record(record),
        }
    }

    fn push_record(&mut self, record: Record) -> Result<u32, Full> {
        self.memory.push(&mut self.store.records, record)?;
        Ok(self.store.records.len() as u32 - 1)
    }

    #[cold]
    fn grow_seen(&mut self) -> Result<(), Full> {
        let larger = self.memory.filled(0, 2 * self.seen.len())?;
        let smaller = mem::replace(&mut self.seen, larger);
        for &count in &smaller {
            if let Some(slot) = self.current(count).and_then(|item| self.free_slot(item)) {
                self.seen[slot] = count;
            }
        }
        self.memory.free(smaller);
        Ok(())
    }

    /// An item that is counted from the start of the input, if it is of the current position.
    fn current(&self, count: usize) -> Option<Item> {
        count.checked_sub(self.dropped).map(|index| self.items[index])
    }

    /// `None` if the item is there already.
    fn free_slot(&self, item: Item) -> Option<usize> {
        let key = u64::from(item.dot) << 32 | u64::from(item.call);
        let hash = key.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> (64 - self.seen.len().trailing_zeros())) as usize;
        while let Some(other) = self.current(self.seen[slot]) {
            if (other.dot, other.call) == (item.dot, item.call) {
                return None;
            }
            slot = (slot + 1) & (self.seen.len() - 1);
        }
        Some(slot)
    }

    /// Leo's short cut, which keeps right recursion linear. Where a call's only waiter ends with
    /// it, and the same holds one call up, it takes over that call's waiter.
    fn take_short_cuts(&mut self) -> Result<(), Full> {
        for index in self.first_call..self.store.calls.len() {
            let Some((waiter, rule)) = self.sole_ender(self.store.calls[index]) else { continue };
            let above = self.store.calls[waiter.call as usize];
            if self.sole_ender(above).is_none() || self.productions.barred_after(rule).is_some() {
                continue;
            }
            self.store.calls[index].waiter = above.waiter;
            if self.keeps == Keeps::Histories {
                let (rule, start) = (self.rule_with_node(waiter), above.start);
                let open =
                    Record { before: above.passed, rule, start, end: NONE, inner: waiter.history };
                self.store.calls[index].passed = self.record(open)?;
            }
        }
        Ok(())
    }

    /// A call's only waiter and its rule, if that ends with the call.
    fn sole_ender(&self, call: Call) -> Option<(Item, usize)> {
        let waiter =
            self.store.waiters.get(call.waiter as usize).filter(|only| only.next == NONE)?;
        let Dot::End(rule) = self.productions.dot(waiter.advanced.dot as usize) else {
            return None;
        };
        Some((waiter.advanced, rule))
    }

    /// Closes the current position afresh.
    fn reclose(&mut self, class: Option<usize>) -> Result<(), Full> {
        self.forget_items();
        self.items.truncate(self.seeds);
        self.scanned.clear();
        self.store.calls.truncate(self.first_call);
        self.latest.fill(ROOT);
        self.close(class)
    }

    #[cold]
    fn stuck(&mut self) -> Result<Stuck, Full> {
        let (productions, end) = (self.productions, self.productions.class_count);
        let mut stuck = Stuck::new(self.position, end);
        self.reclose(None)?;
        stuck.expected[end] = self.root().is_some();
        let mut sets = Vec::new();
        for item in &self.items {
            if let Dot::Terminal(set) = productions.dot(item.dot as usize)
                && !sets.contains(&set)
            {
                sets.push(set);
                (0..end).for_each(|class| stuck.expected[class] |= productions.holds(set, class));
            }
        }
        let called = (0..self.latest.len()).filter(|&v| self.latest[v] as usize >= self.first_call);
        let kinds = called.filter_map(|v| productions.kind(productions.rules_of(v).next()?));
        stuck.kinds.extend(kinds.map(|kind| kind as usize));
        // With precedence, what can be finished depends on what follows.
        for class in (0..end).filter(|_| productions.barred.count() > 0) {
            if stuck.expected[class] {
                self.reclose(Some(class))?;
                stuck.expected[class] = !self.scanned.is_empty();
            }
        }
        Ok(stuck)
    }
}
