//! The backtracker's loop.

use core::fmt::Debug;

use super::memo::{Failed, Memo};
use super::repeat::{Greed, Progress, Repeat};
use super::steps::{Guard, PackedSteps, Step, Steps};
use crate::packed::word_at;
use crate::search::slots::Slot;
use crate::search::span::Attempt;
use crate::search::symbols::Symbols;
use crate::utf8::{is_continuation, next_boundary};
use crate::vector::scan;

/// The stack that is tried first, since it must be zeroed, and the one for what overflows that.
const FEW_CHOICES: usize = 8;
const MOST_CHOICES: usize = 256;
/// How many bytes of a repeat cost as much as a step, and how many a table reads in that time.
const BYTES_PER_STEP: usize = 16;
const READS_PER_STEP: usize = 3;

/// How long an attempt goes on before it gives up.
#[derive(Clone, Copy)]
pub enum Effort {
    /// Where a fast machine can take over.
    Brief,
    /// Where only the Pike VM can.
    Full,
}

impl Effort {
    /// How many steps an attempt may take that has reached over `length` bytes.
    #[inline(always)]
    fn steps_for(self, length: usize) -> usize {
        match self {
            Self::Brief => 48 + 2 * length.min(128) + length / 4,
            Self::Full => length.saturating_add(32).saturating_mul(32),
        }
    }
}

/// What attempts on one input have in common.
pub struct Job<'a> {
    pub symbols: &'a Symbols,
    /// What steps may read, and all the input, which look-arounds see.
    pub input: &'a [u8],
    pub whole: &'a [u8],
    pub memo: &'a mut Memo,
    /// Zeroed, and so again unless there is a match. There may be none.
    pub slots: &'a mut [Slot],
    pub effort: Effort,
}

/// A trait object, so that a program links only the kind of steps that it has.
pub trait Backtrack: Debug + Sync {
    fn attempt(&self, job: &mut Job<'_>, from: Thread) -> Attempt;
}

#[derive(Clone, Copy, Debug)]
pub struct Backtracker {
    steps: &'static dyn Backtrack,
    first_step: usize,
}

impl Backtracker {
    pub const fn new(steps: &'static dyn Backtrack, first_step: usize) -> Self {
        Self { steps, first_step }
    }

    #[inline(always)]
    pub(crate) fn attempt(&self, job: &mut Job<'_>, start: usize) -> Attempt {
        self.steps.attempt(job, Thread { step: self.first_step, at: start })
    }
}

impl Backtrack for PackedSteps {
    fn attempt(&self, job: &mut Job<'_>, from: Thread) -> Attempt {
        run(self, job, from)
    }
}

/// What to do on failure.
#[derive(Clone, Copy)]
enum Choice {
    /// Fills an unused place on the stack.
    None,
    /// Take the other way of a fork.
    Way {
        step: u32,
        at: usize,
    },
    Restore {
        slot: u32,
        old: Slot,
    },
    /// End a greedy repeat before `tried`, among the ends `lowest..=highest`.
    Shorter {
        step: u32,
        tried: usize,
        lowest: usize,
        highest: usize,
    },
    /// End a lazy repeat, whose least end was `lowest`, after where it is.
    Longer {
        step: u32,
        now: Progress,
        lowest: usize,
    },
}

/// Where to go on.
#[derive(Clone, Copy)]
pub struct Thread {
    step: usize,
    at: usize,
}

/// Why a thread stopped.
enum Stop {
    Accepted(usize),
    Failed,
    OutOfStack,
}

#[inline(always)]
pub fn run(steps: &(impl Steps + ?Sized), job: &mut Job<'_>, from: Thread) -> Attempt {
    #[inline(never)]
    fn with_large_stack(steps: &(impl Steps + ?Sized), job: &mut Job<'_>, from: Thread) -> Attempt {
        Run::attempt(steps, job, from, &mut [Choice::None; MOST_CHOICES])
    }
    let attempt = Run::attempt(steps, job, from, &mut [Choice::None; FEW_CHOICES]);
    if attempt.end != OUT_OF_STACK {
        return attempt;
    }
    let attempt = with_large_stack(steps, job, from);
    Attempt {
        end: if attempt.end == OUT_OF_STACK { Attempt::GAVE_UP } else { attempt.end },
        ..attempt
    }
}

/// An attempt's end that does not leave this file.
const OUT_OF_STACK: usize = Attempt::GAVE_UP - 1;

struct Run<'j, 'a, S: ?Sized> {
    steps: &'j S,
    job: &'j mut Job<'a>,
    stack: &'j mut [Choice],
    depth: usize,
    /// The steps taken, and the farthest position seen.
    work: usize,
    farthest: usize,
    has_marked: bool,
}

impl<'j, 'a, S: Steps + ?Sized> Run<'j, 'a, S> {
    #[inline(never)]
    fn attempt(
        steps: &'j S,
        job: &'j mut Job<'a>,
        from: Thread,
        stack: &'j mut [Choice],
    ) -> Attempt {
        let start = from.at;
        let mut this =
            Self { steps, job, stack, depth: 0, work: 0, farthest: start, has_marked: false };
        let mut thread = from;
        // Every way of higher priority than `thread` has failed, and the stack holds the rest.
        let end = loop {
            match this.advance(thread) {
                Stop::Accepted(end) => break end,
                Stop::Failed if this.depth == 0 => break Attempt::FAILED,
                Stop::Failed => {}
                Stop::OutOfStack => break OUT_OF_STACK,
            }
            if this.work > this.job.effort.steps_for(this.farthest - start) {
                break Attempt::GAVE_UP;
            }
            let Some(next) = this.retreat() else { break Attempt::FAILED };
            thread = next;
        };
        let reach = start.saturating_add(this.work.saturating_mul(READS_PER_STEP));
        if end < OUT_OF_STACK {
            return Attempt { end, reach: reach.max(end) };
        }
        if this.has_marked {
            this.job.slots.fill(Slot::NONE);
        }
        Attempt { end, reach }
    }

    /// Follows the preferred ways. Every cycle of steps reads a symbol, so this ends.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn advance(&mut self, Thread { mut step, mut at }: Thread) -> Stop {
        let (input, classes) = (self.job.input, self.job.symbols.classes);
        loop {
            self.work += 1;
            let mut choice = Choice::None;
            match self.steps.step(step) {
                Step::Literal { word, mask, length, next } => {
                    if at + length > input.len() || word_at(input, at) & mask != word {
                        break;
                    }
                    at += length;
                    step = next;
                    continue;
                }
                Step::One { set, next } => {
                    let Some(after) = set.step(classes, input, at) else { break };
                    at = after;
                    step = next;
                    continue;
                }
                Step::Run { set, min, max, next } => {
                    let mut count = 0;
                    while count < max
                        && let Some(after) = set.step(classes, input, at)
                    {
                        at = after;
                        count += 1;
                    }
                    self.work += count / READS_PER_STEP;
                    if count < min {
                        break;
                    }
                    step = next;
                    continue;
                }
                Step::Assert { look, next } => {
                    if look & self.job.symbols.surroundings(input, at) == 0 {
                        break;
                    }
                    step = next;
                    continue;
                }
                Step::Around { around, next } => {
                    let Job { symbols, whole, memo, .. } = &mut *self.job;
                    if !symbols.holds(around, whole, at, &mut memo.truths) {
                        break;
                    }
                    step = next;
                    continue;
                }
                Step::Switch { targets } => {
                    step = targets.get(self.class_at(at));
                    continue;
                }
                Step::Mark { slot, next } => {
                    if slot < self.job.slots.len() {
                        if self.depth > 0 {
                            choice =
                                Choice::Restore { slot: slot as u32, old: self.job.slots[slot] };
                        }
                        self.job.slots[slot] = Slot::at(at);
                        self.has_marked = true;
                    }
                    step = next;
                }
                Step::Fork { preferred, other, guard } => match guard.ways(self.class_at(at)) {
                    Guard::PREFERRED => step = preferred,
                    Guard::OTHER => step = other,
                    Guard::BOTH => {
                        // No choice below a sure one is ever taken.
                        self.depth = if guard.is_other_sure { 0 } else { self.depth };
                        choice = Choice::Way { step: other as u32, at };
                        step = preferred;
                    }
                    _ => break,
                },
                Step::Repeat { repeat, memo, next } => {
                    let Some(entry) = self.enter(repeat, step as u32, memo, at) else { break };
                    choice = entry.choice;
                    at = entry.at;
                    step = if entry.is_worth_trying { next } else { usize::MAX };
                }
                Step::Fail => break,
                Step::Accept => return Stop::Accepted(at),
            }
            if !matches!(choice, Choice::None) {
                let Some(place) = self.stack.get_mut(self.depth) else { return Stop::OutOfStack };
                *place = choice;
                self.depth += 1;
                if step == usize::MAX {
                    break;
                }
            }
        }
        self.farthest = self.farthest.max(at);
        Stop::Failed
    }

    #[inline(always)]
    fn class_at(&self, at: usize) -> usize {
        if at < self.job.input.len() {
            self.job.symbols.classes.at(self.job.input, at).0
        } else {
            self.steps.class_count()
        }
    }

    /// Pops choices until one gives a way to go on.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn retreat(&mut self) -> Option<Thread> {
        loop {
            let top = self.depth.checked_sub(1)?;
            match self.stack[top] {
                Choice::None => {}
                Choice::Way { step, at } => {
                    self.depth = top;
                    return Some(Thread { step: step as usize, at });
                }
                Choice::Restore { slot, old } => self.job.slots[slot as usize] = old,
                Choice::Shorter { step, tried, lowest, highest } => {
                    if let Step::Repeat { repeat, memo, next } = self.steps.step(step as usize) {
                        if let Some(at) = self.shorter(repeat, lowest, tried) {
                            self.stack[top] = Choice::Shorter { step, tried: at, lowest, highest };
                            return Some(Thread { step: next, at });
                        }
                        self.job.memo.record(memo, Failed { start: lowest, end: highest + 1 });
                    }
                }
                Choice::Longer { step, now, lowest } => {
                    if let Step::Repeat { repeat, memo, next } = self.steps.step(step as usize) {
                        if let Some(now) = self.longer(repeat, self.job.memo.get(memo), now) {
                            self.stack[top] = Choice::Longer { step, now, lowest };
                            return Some(Thread { step: next, at: now.at });
                        }
                        self.job.memo.record(memo, Failed { start: lowest, end: now.at + 1 });
                    }
                }
            }
            self.depth = top;
        }
    }
}

/// The first length of a repeat, and the way to the others.
struct Entry {
    at: usize,
    /// If not, the choice is to be taken at once.
    is_worth_trying: bool,
    choice: Choice,
}

impl<S: Steps + ?Sized> Run<'_, '_, S> {
    /// `None` if no length is left to try.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn enter(&mut self, repeat: &Repeat, step: u32, memo: usize, at: usize) -> Option<Entry> {
        let (input, classes) = (self.job.input, self.job.symbols.classes);
        let mut floor = at;
        if repeat.min > 0 {
            let required = repeat.take(classes, input, Progress { at, allowance: repeat.min });
            floor = required.at;
            self.note_read(at, floor);
            if required.allowance > 0 {
                return None;
            }
        }
        let failed = self.job.memo.get(memo);
        if repeat.is_unbounded() && failed.contains(floor) {
            return None;
        }
        let least = Progress { at: floor, allowance: repeat.optional };
        if let Greed::Lazy = repeat.greed {
            let now = self.next_exit(repeat, failed, least);
            let choice = Choice::Longer { step, now, lowest: floor };
            return Some(Entry { at: now.at, is_worth_trying: !failed.contains(now.at), choice });
        }
        // Once it reaches known failures, there may be nothing but those ahead of it.
        let farthest_end =
            floor.saturating_add(repeat.optional.saturating_mul(char::MAX.len_utf8()));
        let is_cut = floor < failed.start && (repeat.is_unbounded() || farthest_end < failed.end);
        let end = repeat
            .take(
                classes,
                if is_cut { &input[..next_boundary(input, failed.start)] } else { input },
                least,
            )
            .at;
        self.note_read(floor, end);
        let is_known = failed.contains(end);
        let lowest = if failed.contains(floor) { failed.end } else { floor };
        if let Greed::Possessive = repeat.greed {
            if is_known {
                self.job.memo.record(memo, Failed { start: floor, end: end + 1 });
                return None;
            }
            let choice = match memo < Memo::NO_SLOT && end > floor {
                true => Choice::Shorter { step, tried: floor, lowest: floor, highest: end },
                false => Choice::None,
            };
            return Some(Entry { at: end, is_worth_trying: true, choice });
        }
        let tried = if is_known { failed.start } else { end };
        if is_known && tried <= lowest {
            return None;
        }
        // An exit leaves out continuation bytes, but a stray one can follow the last member.
        let may_exit =
            end == input.len() || repeat.exit.is_at(input, end) || is_continuation(input[end]);
        let is_worth_trying = may_exit && !is_known;
        let choice = match end > floor || !is_worth_trying {
            true => Choice::Shorter { step, tried, lowest, highest: end },
            false => Choice::None,
        };
        Some(Entry { at: end, is_worth_trying, choice })
    }

    /// The next end of a greedy repeat, from `lowest` on and before `tried`.
    #[inline(always)]
    fn shorter(&mut self, repeat: &Repeat, lowest: usize, tried: usize) -> Option<usize> {
        if lowest >= tried {
            return None;
        }
        let found = match tried - 1 {
            last if repeat.exit.is_at(self.job.input, last) => Some(last),
            last if last == lowest => None,
            last => scan::last_pair(&repeat.exit, self.job.input, lowest..last),
        };
        self.work += 1 + (tried - found.unwrap_or(lowest)) / BYTES_PER_STEP;
        found
    }

    /// The next end of a lazy repeat, after the one that it is at.
    #[inline(always)]
    fn longer(&mut self, repeat: &Repeat, failed: Failed, now: Progress) -> Option<Progress> {
        if now.allowance == 0 || (repeat.is_unbounded() && failed.contains(now.at)) {
            return None;
        }
        let at = repeat.set.step(self.job.symbols.classes, self.job.input, now.at)?;
        Some(self.next_exit(repeat, failed, Progress { at, allowance: now.allowance - 1 }))
    }

    /// Takes a lazy repeat over ends after which the rest of the pattern must fail.
    #[inline(never)]
    fn next_exit(&mut self, repeat: &Repeat, failed: Failed, from: Progress) -> Progress {
        let (input, classes) = (self.job.input, self.job.symbols.classes);
        let mut now = from;
        if failed.contains(now.at) {
            if repeat.is_unbounded() {
                return now;
            }
            now = repeat.take_all_of(classes, &input[..failed.end - 1], now);
        }
        now = repeat.take_to_exit(classes, input, now);
        self.work += 1;
        self.note_read(from.at, now.at);
        now
    }

    #[inline(always)]
    fn note_read(&mut self, from: usize, to: usize) {
        self.work += (to - from) / BYTES_PER_STEP;
        self.farthest = self.farthest.max(to);
    }
}
