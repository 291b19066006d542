//! The Pike VM, for a pattern whose DFA is too large.

use core::ops::Range;

/// A state of an NFA. Its last field is the state that follows.
#[derive(Clone, Copy)]
pub(crate) enum Node {
    /// Reads a symbol of the set with this number.
    Read(u16, u16),
    /// Goes both ways, and prefers the first.
    Fork(u16, u16),
    /// Goes on if bit `8 * before + after` is set, for the two sides of the position.
    Look(u64, u16),
    /// Notes the position in this slot.
    Mark(u16, u16),
    Accept,
}

/// An NFA with `STATES` states. Fewer than `THREADS` of them read, and fewer than that fork.
pub(crate) trait Nfa<const STATES: usize, const THREADS: usize> {
    type Symbol: Symbol;
    const NODES: &'static [Node; STATES];
    const START: u16;
    /// Whether a match may be empty and lie inside a character.
    const SPLITS_CHARS: bool = false;

    fn contains(set: u16, symbol: Self::Symbol) -> bool;

    /// The bit of a [`Node::Look`] that applies at `at`.
    fn sides(_input: &[u8], _at: usize) -> u32 {
        0
    }

    /// The first position from `at` on at which a match could start, or the end.
    fn next_start(_input: &[u8], at: usize) -> usize {
        at
    }
}

/// A way through the NFA, with the positions that it has noted.
#[derive(Clone, Copy)]
struct Thread<const WIDTH: usize> {
    state: u16,
    positions: [usize; WIDTH],
}

/// Threads in order of priority.
struct Threads<const THREADS: usize, const WIDTH: usize> {
    all: [Thread<WIDTH>; THREADS],
    count: usize,
}

impl<const THREADS: usize, const WIDTH: usize> Threads<THREADS, WIDTH> {
    const NONE: Self =
        Self { all: [Thread { state: 0, positions: [0; WIDTH] }; THREADS], count: 0 };

    #[inline]
    fn push(&mut self, thread: Thread<WIDTH>) {
        self.all[self.count] = thread;
        self.count += 1;
    }

    #[inline]
    fn as_slice(&self) -> &[Thread<WIDTH>] {
        &self.all[..self.count]
    }
}

/// Takes threads over one symbol. No two pass the same state, so a step costs at most the NFA's size.
struct Stepper<const STATES: usize, const THREADS: usize, const WIDTH: usize> {
    /// The slot of a thread's first position.
    first_slot: usize,
    /// For each state, one more than the position at which it was last passed.
    passed: [usize; STATES],
    pending: Threads<THREADS, WIDTH>,
}

impl<const STATES: usize, const THREADS: usize, const WIDTH: usize>
    Stepper<STATES, THREADS, WIDTH>
{
    /// Gives `survive` what becomes of a thread after the symbol at `at`. If it accepts on the way,
    /// the rest is dropped and its positions are returned.
    #[inline]
    fn step<N: Nfa<STATES, THREADS>>(
        &mut self,
        mut thread: Thread<WIDTH>,
        (at, symbol, sides): (usize, Option<N::Symbol>, u32),
        mut survive: impl FnMut(Thread<WIDTH>),
    ) -> Option<[usize; WIDTH]> {
        self.pending.count = 0;
        loop {
            let index = usize::from(thread.state);
            let is_new = core::mem::replace(&mut self.passed[index], at + 1) != at + 1;
            thread.state = match N::NODES[index] {
                Node::Accept if is_new => return Some(thread.positions),
                Node::Fork(first, second) if is_new => {
                    self.pending.push(Thread { state: second, ..thread });
                    first
                }
                Node::Look(table, next) if is_new && table >> sides & 1 == 1 => next,
                Node::Mark(slot, next) if is_new => {
                    let index = usize::from(slot).wrapping_sub(self.first_slot);
                    if let Some(position) = thread.positions.get_mut(index) {
                        *position = at;
                    }
                    next
                }
                node => {
                    match (node, symbol) {
                        (Node::Read(set, state), Some(read))
                            if is_new && N::contains(set, read) =>
                        {
                            survive(Thread { state, ..thread });
                        }
                        _ => {}
                    }
                    self.pending.count = self.pending.count.checked_sub(1)?;
                    thread = self.pending.all[self.pending.count];
                    continue;
                }
            };
        }
    }
}

/// Threads that an earlier search followed past its match, and saw fail.
///
/// They run ahead of those of the next search, so that any thread which joins one ends at once. That
/// keeps an iteration linear.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Doomed {
    states: [u32; NFA_WORDS],
    /// Where they stand.
    at: usize,
}

impl Default for Doomed {
    fn default() -> Self {
        Self { states: [0; NFA_WORDS], at: 0 }
    }
}

impl Doomed {
    fn insert(&mut self, state: u16) {
        self.states[usize::from(state / 32)] |= 1 << (state % 32);
    }

    fn states(&self) -> impl Iterator<Item = u16> + '_ {
        let words = (0..).step_by(32).zip(self.states).filter(|&(_, word)| word != 0);
        words.flat_map(|(base, word)| {
            (0..32).filter(move |bit| word >> bit & 1 == 1).map(move |bit| base + bit)
        })
    }
}

/// The first match from `at` on.
pub(crate) fn pike_search<N: Nfa<STATES, THREADS>, const STATES: usize, const THREADS: usize>(
    input: &[u8],
    mut at: usize,
    history: &mut Doomed,
) -> Option<Range<usize>> {
    let mut stepper = Stepper { first_slot: 0, passed: [0; STATES], pending: Threads::NONE };
    let mut lists = [Threads::<THREADS, 1>::NONE, Threads::NONE];
    let [mut current, mut next] = lists.each_mut();
    let mut doomed = (history.at >= at && history.at > 0).then_some(*history);
    let mut best = None;
    loop {
        if current.count == 0 && doomed.is_none() {
            at = N::next_start(input, at);
        }
        let (symbol, length) = N::Symbol::at(input, at);
        let place = (at, symbol, N::sides(input, at));
        if let Some(before) = doomed.take_if(|doomed| doomed.at <= at) {
            for state in before.states().filter(|_| before.at == at) {
                stepper.step::<N>(Thread { state, positions: [0] }, place, |thread| {
                    let after = Doomed { at: at + length, ..Doomed::default() };
                    doomed.get_or_insert(after).insert(thread.state);
                });
            }
        }
        // A thread carries its start. The first that accepts ends those after it.
        let fresh = best.is_none().then_some(Thread { state: N::START, positions: [at] });
        let mut threads = current.as_slice().iter().copied().chain(fresh);
        next.count = 0;
        let start = threads.find_map(|old| stepper.step::<N>(old, place, |new| next.push(new)));
        let mut found = start.map(|[start]| start..at);
        if N::SPLITS_CHARS && found.is_none() && best.is_none() {
            found = (at + 1..at + length).find_map(|inside| {
                let fresh = Thread { state: N::START, positions: [inside] };
                let place = (inside, None, N::sides(input, inside));
                stepper.step::<N>(fresh, place, |_| ()).map(|_| inside..inside)
            });
        }
        if found.is_some() {
            // If this match stands, all that still run have failed.
            *history = doomed.unwrap_or(Doomed { at: at + length, ..Doomed::default() });
            if history.at == at + length {
                next.as_slice().iter().for_each(|thread| history.insert(thread.state));
            }
            best = found;
        }
        if at >= input.len() || best.is_some() && next.count == 0 {
            return best;
        }
        core::mem::swap(&mut current, &mut next);
        at += length;
    }
}

/// Fills `slots` for the match at `span`. Each pass over it finds `WIDTH` of them.
pub(crate) fn pike_groups<
    N: Nfa<STATES, THREADS>,
    const STATES: usize,
    const THREADS: usize,
    const WIDTH: usize,
>(
    input: &[u8],
    span: Range<usize>,
    slots: &mut [Option<usize>],
) {
    const NOWHERE: usize = usize::MAX;
    let mut lists = [Threads::<THREADS, WIDTH>::NONE, Threads::NONE];
    let [mut current, mut next] = lists.each_mut();
    for (first_slot, slots) in (2..).step_by(WIDTH).zip(slots.chunks_mut(WIDTH)) {
        let mut stepper = Stepper { first_slot, passed: [0; STATES], pending: Threads::NONE };
        current.count = 0;
        current.push(Thread { state: N::START, positions: [NOWHERE; WIDTH] });
        let mut at = span.start;
        // The last thread to accept is the match's own.
        while at <= span.end {
            let (symbol, length) = N::Symbol::at(input, at);
            let place = (at, symbol, N::sides(input, at));
            next.count = 0;
            let step = |&old| stepper.step::<N>(old, place, |new| next.push(new));
            let accepted = current.as_slice().iter().find_map(step);
            for (slot, position) in slots.iter_mut().zip(accepted.into_iter().flatten()) {
                *slot = (position != NOWHERE).then_some(position);
            }
            core::mem::swap(&mut current, &mut next);
            at += length;
        }
    }
}
