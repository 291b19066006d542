//! Earley's parser, for any context-free grammar.
//!
//! An item points to its *call*, a variable that is looked for at one position, and the call lists
//! the items that wait for it. Leo's short cut keeps right recursion linear.

use alloc::vec;
use alloc::vec::Vec;

use super::tables::{Dot, Stuck, Tables};
use super::tree::Sink;

const NONE: u32 = u32::MAX;
/// The call of rule 0.
const ROOT: u32 = 0;

#[derive(Clone, Copy)]
struct Item {
    dot: u32,
    call: u32,
    /// The item that had the dot one part earlier.
    previous: u32,
    /// The finished item of that part, if it is a variable.
    child: u32,
}

#[derive(Clone, Copy)]
struct Call {
    /// The first of a list of waiters.
    waiter: u32,
    /// The last of a chain of sole waiters, each of which ends with the call before.
    top: u32,
    /// The item that last finished it, counted from the start of the input.
    finished_by: usize,
}

#[derive(Clone, Copy)]
struct Waiter {
    /// What it becomes once the call is finished, but for the child.
    advanced: Item,
    next: u32,
}

pub(super) struct Chart<'a> {
    tables: &'a Tables,
    input: &'a [u8],
    at: usize,
    items: Vec<Item>,
    /// Whether the items of earlier positions are kept, for a tree.
    keeps_items: bool,
    /// One more than were not kept, so that no item has the count zero.
    dropped: usize,
    calls: Vec<Call>,
    waiters: Vec<Waiter>,
    /// The latest call of each variable.
    latest: Vec<u32>,
    /// Where the items and the calls of the current position begin.
    first_item: usize,
    first_call: usize,
    /// A hash table of the current position's items that have passed a variable, by their count
    /// from the start of the input. Entries of earlier positions count as free.
    seen: Vec<usize>,
    seen_count: usize,
}

fn index(length: usize) -> u32 {
    u32::try_from(length + 1).expect("a chart holds fewer than 2^32 items") - 1
}

impl<'a> Chart<'a> {
    /// `stack` holds, from the bottom up, the dots that are yet to be read from `at` on.
    pub(super) fn new(
        tables: &'a Tables,
        input: &'a [u8],
        at: usize,
        stack: &[u32],
        keeps_items: bool,
    ) -> Self {
        let item = |(call, &dot)| Item { dot, call, previous: NONE, child: NONE };
        let mut waiters: Vec<Waiter> =
            (ROOT..).zip(stack).map(|entry| Waiter { advanced: item(entry), next: NONE }).collect();
        let items = waiters.pop().map(|top| top.advanced).into_iter().collect();
        let below = [NONE].into_iter().chain(0..index(waiters.len()));
        Self {
            tables,
            input,
            at,
            items,
            keeps_items,
            dropped: 1,
            calls: below.map(|waiter| Call { waiter, top: NONE, finished_by: 0 }).collect(),
            waiters,
            latest: vec![ROOT; tables.variables.count()],
            first_item: 0,
            first_call: stack.len(),
            seen: vec![0; 16],
            seen_count: 0,
        }
    }

    /// Gives the item that finishes the whole input.
    pub(super) fn run(&mut self) -> Result<u32, Stuck> {
        let mut scanned = Vec::new();
        loop {
            let (class, width) = self.tables.symbol(self.input, self.at);
            self.close(class, &mut scanned);
            if scanned.is_empty() {
                return self.finisher(ROOT).filter(|_| width == 0).ok_or_else(|| self.stuck());
            }
            self.link_chains();
            if !self.keeps_items {
                self.dropped += self.items.len();
                self.items.clear();
            }
            (self.first_item, self.first_call) = (self.items.len(), self.calls.len());
            (self.at, self.seen_count) = (self.at + width, 0);
            self.items.append(&mut scanned);
        }
    }

    fn close(&mut self, class: usize, scanned: &mut Vec<Item>) {
        let mut next = self.first_item;
        while let Some(&item) = self.items.get(next) {
            let advanced = Item { dot: item.dot + 1, previous: index(next), child: NONE, ..item };
            match self.tables.dot(item.dot as usize) {
                Dot::Terminal(set) => {
                    scanned.extend(self.tables.holds(set, class).then_some(advanced))
                }
                Dot::Variable(variable) | Dot::Tail(variable) => {
                    self.wait(advanced, variable, class)
                }
                Dot::End(_) => self.finish(next),
            }
            next += 1;
        }
    }

    fn wait(&mut self, advanced: Item, variable: usize, class: usize) {
        if (self.latest[variable] as usize) < self.first_call {
            let call = index(self.calls.len());
            self.latest[variable] = call;
            self.calls.push(Call { waiter: NONE, top: NONE, finished_by: 0 });
            for rule in self.tables.rules_of(variable) {
                let (set, may_be_empty) = self.tables.first(rule);
                if may_be_empty || self.tables.holds(set, class) {
                    let dot = self.tables.first_dot(rule) as u32;
                    self.items.push(Item { dot, call, previous: NONE, child: NONE });
                }
            }
        }
        let call = self.latest[variable];
        let next =
            core::mem::replace(&mut self.calls[call as usize].waiter, index(self.waiters.len()));
        self.waiters.push(Waiter { advanced, next });
        if let Some(child) = self.finisher(call) {
            self.add(Item { child, ..advanced });
        }
    }

    /// The item that finished a call at the current position.
    fn finisher(&self, call: u32) -> Option<u32> {
        self.current(self.calls[call as usize].finished_by).map(index)
    }

    /// The index of an item that is counted from the start, if it is of the current position.
    fn current(&self, count: usize) -> Option<usize> {
        (count >= self.dropped + self.first_item).then(|| count - self.dropped)
    }

    fn finish(&mut self, finished: usize) {
        let (id, child) = (self.items[finished].call, index(finished));
        if self.finisher(id).is_some() {
            return;
        }
        let call = &mut self.calls[id as usize];
        call.finished_by = self.dropped + finished;
        let mut next = if call.top == NONE { call.waiter } else { call.top };
        while next != NONE {
            let waiter = self.waiters[next as usize];
            self.add(Item { child, ..waiter.advanced });
            next = waiter.next;
        }
    }

    fn add(&mut self, item: Item) {
        if 2 * self.seen_count >= self.seen.len() {
            let larger = vec![0; 2 * self.seen.len()];
            for count in core::mem::replace(&mut self.seen, larger) {
                if let Some(slot) =
                    self.current(count).and_then(|old| self.free_slot(self.items[old]))
                {
                    self.seen[slot] = count;
                }
            }
        }
        if let Some(slot) = self.free_slot(item) {
            self.seen[slot] = self.dropped + self.items.len();
            self.seen_count += 1;
            self.items.push(item);
        }
    }

    /// `None` if the item is there already.
    fn free_slot(&self, item: Item) -> Option<usize> {
        let key = u64::from(item.dot) << 32 | u64::from(item.call);
        let hash = key.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> (64 - self.seen.len().trailing_zeros())) as usize;
        while let Some(other) = self.current(self.seen[slot]).map(|other| self.items[other]) {
            if (other.dot, other.call) == (item.dot, item.call) {
                return None;
            }
            slot = (slot + 1) & (self.seen.len() - 1);
        }
        Some(slot)
    }

    fn link_chains(&mut self) {
        for call in self.first_call..self.calls.len() {
            let first = self.calls[call].waiter;
            let Waiter { advanced, next } = self.waiters[first as usize];
            if next == NONE && matches!(self.tables.dot(advanced.dot as usize), Dot::End(_)) {
                let above = self.calls[advanced.call as usize].top;
                self.calls[call].top = if above == NONE { first } else { above };
            }
        }
    }

    #[cold]
    fn stuck(&self) -> Stuck {
        let mut sets = Vec::new();
        for item in &self.items[self.first_item..] {
            if let Dot::Terminal(set) = self.tables.dot(item.dot as usize) {
                sets.push(set);
            }
        }
        let called = (0..self.latest.len()).filter(|&v| self.latest[v] as usize >= self.first_call);
        sets.extend(
            called.flat_map(|v| self.tables.rules_of(v)).map(|rule| self.tables.first(rule).0),
        );
        sets.sort_unstable();
        sets.dedup();
        Stuck { at: self.at, sets, may_end: self.finisher(ROOT).is_some() }
    }

    /// Reports the tree of a finished item from left to right.
    pub(super) fn replay(&mut self, root: u32, sink: &mut impl Sink) {
        enum Task {
            Symbol,
            Enter(u32),
            Leave(usize),
        }
        let (mut tasks, mut at) = (vec![Task::Enter(root)], 0);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Symbol => at += self.tables.symbol(self.input, at).1,
                Task::Leave(rule) => self.tables.close(rule, at, sink),
                Task::Enter(finished) => {
                    let mut item = self.items[finished as usize];
                    if let Dot::End(rule) = self.tables.dot(item.dot as usize) {
                        self.tables.open(rule, at, sink);
                        tasks.push(Task::Leave(rule));
                    }
                    while item.previous != NONE {
                        let is_symbol = item.child == NONE;
                        tasks.push(if is_symbol {
                            Task::Symbol
                        } else {
                            Task::Enter(self.true_child(item))
                        });
                        item = self.items[item.previous as usize];
                    }
                }
            }
        }
    }

    /// Makes the items between an item and its child that the short cut left out.
    fn true_child(&mut self, parent: Item) -> u32 {
        let mut child = parent.child;
        loop {
            let call = self.calls[self.items[child as usize].call as usize];
            let advanced = self.waiters[call.waiter as usize].advanced;
            if call.top == NONE || advanced.previous == parent.previous {
                return child;
            }
            self.items.push(Item { child, ..advanced });
            child = index(self.items.len() - 1);
        }
    }
}
