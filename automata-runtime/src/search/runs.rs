//! Patterns that are one repeated class, matched 64 bytes at a time as bit masks.

use super::program::{Span, Symbols};
use crate::vector::byte_class::ByteClass;
use crate::vector::lanes::{Lanes, block_at, stretches, with_lanes};

/// What the pattern asks of the two ends of a run.
#[derive(Clone, Copy, Debug)]
pub enum RunEdges {
    /// Nothing. A run that is too long is several matches.
    Free,
    /// These assertions, which hold at the ends of every whole run and nowhere inside one.
    Implied([u64; 2]),
    /// These assertions, which never hold inside a run.
    Checked([u64; 2]),
}

#[derive(Clone, Copy, Debug)]
pub struct Runs {
    /// Members, and first bytes of characters that are all members.
    sure: ByteClass,
    /// The first bytes that must be decoded, if any member is longer than a byte.
    unsure: Option<ByteClass>,
    /// A bit for each class that is a member.
    member_classes: u64,
    /// Bounds on a match, in symbols. `min` is from 1 to 48.
    min: usize,
    max: usize,
    edges: RunEdges,
}

/// Matches that have been found and not yet handed out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ready {
    base: usize,
    starts: u64,
    ends: u64,
}

impl Ready {
    #[inline]
    pub fn pop(&mut self) -> Option<Span> {
        if self.ends == 0 {
            return None;
        }
        let start = self.base + self.starts.trailing_zeros() as usize;
        let end = self.base + self.ends.trailing_zeros() as usize;
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends - 1;
        Some(Span { start, end })
    }
}

/// The bits of one block.
struct Block {
    base: usize,
    /// Every byte of every member.
    members: u64,
    /// The bytes that do not begin a symbol.
    trailing: u64,
}

impl Runs {
    pub const fn new(
        sure: ByteClass,
        unsure: Option<ByteClass>,
        member_classes: u64,
        min: usize,
        max: Option<usize>,
        edges: RunEdges,
    ) -> Self {
        let max = if let Some(max) = max { max } else { usize::MAX };
        Self { sure, unsure, member_classes, min, max, edges }
    }

    /// Finds the next matches from `at`, and returns where to go on. If none are ready, that is
    /// the end of the input or the start of a run that fills a block.
    #[inline]
    pub(super) fn refill(
        &self,
        symbols: &Symbols,
        input: &[u8],
        at: usize,
        ready: &mut Ready,
    ) -> usize {
        with_lanes!(lanes => self.refill_with(lanes, symbols, input, at, ready))
    }

    #[inline(always)]
    fn refill_with(
        &self,
        lanes: impl Lanes,
        symbols: &Symbols,
        input: &[u8],
        from: usize,
        ready: &mut Ready,
    ) -> usize {
        let (mut base, mut padding) = (from, [0; 64]);
        while base < input.len() {
            let (bytes, real) = block_at(input, base, &mut padding);
            let mut block =
                Block { base, members: lanes.members(bytes, &self.sure) & real, trailing: 0 };
            if let Some(unsure) = &self.unsure
                && lanes.wide(bytes) != 0
            {
                block.add_wide(lanes, bytes, (unsure, self.member_classes), symbols, input);
            }
            // A run that reaches the end of the block is left for the next one.
            let unfinished = block.members.leading_ones() as usize;
            if unfinished == 64 {
                return base;
            }
            block.members &= u64::MAX >> unfinished;
            *ready = self.matches(&block, symbols, input, base == from);
            base += 64 - unfinished;
            if ready.ends != 0 {
                break;
            }
        }
        base.min(input.len())
    }

    /// The end of the run at `at`.
    pub(super) fn end_of_run(&self, symbols: &Symbols, input: &[u8], mut at: usize) -> usize {
        while at < input.len() {
            let (class, width) = symbols.classes.at(input, at);
            if (self.member_classes >> class) & 1 == 0 {
                break;
            }
            at += width;
        }
        at
    }

    /// `may_be_cut` says that the block may begin inside a run.
    #[inline(always)]
    fn matches(&self, block: &Block, symbols: &Symbols, input: &[u8], may_be_cut: bool) -> Ready {
        let Block { base, members, trailing } = *block;
        let holds = |look: u64, at| look & symbols.surroundings(input, at) != 0;
        let mut starts = stretches(members, self.min) & !(members << 1);
        if let RunEdges::Implied([opening, _]) = self.edges
            && may_be_cut
            && starts & 1 == 1
            && !holds(opening, base)
        {
            starts &= !1;
        }
        // Adding a run's first bit carries to the bit after it.
        let mut whole = Ready { base, starts, ends: members.wrapping_add(starts) & !members };
        let is_checked = matches!(self.edges, RunEdges::Checked(_));
        let none_too_long = self.max >= 64 || stretches(members, self.max + 1) == 0;
        if !is_checked && none_too_long && (self.min == 1 || trailing == 0) {
            return whole;
        }
        let mut kept = Ready { base, starts: 0, ends: 0 };
        while let Some(run) = whole.pop() {
            let end = 1 << (run.end - base);
            let mut heads = (end - (1 << (run.start - base))) & !trailing;
            let mut length = heads.count_ones() as usize;
            match self.edges {
                RunEdges::Free => {
                    while length > self.max {
                        kept.starts |= heads & heads.wrapping_neg();
                        (0..self.max).for_each(|_| heads &= heads - 1);
                        kept.ends |= heads & heads.wrapping_neg();
                        length -= self.max;
                    }
                }
                RunEdges::Checked([opening, closing])
                    if !(holds(opening, run.start) && holds(closing, run.end)) =>
                {
                    continue;
                }
                _ => {}
            }
            let fits = u64::from((self.min..=self.max).contains(&length)).wrapping_neg();
            kept.starts |= heads & heads.wrapping_neg() & fits;
            kept.ends |= end & fits;
        }
        kept
    }
}

impl Block {
    #[inline(always)]
    fn add_wide(
        &mut self,
        lanes: impl Lanes,
        bytes: &[u8; 64],
        wide: (&ByteClass, u64),
        symbols: &Symbols,
        input: &[u8],
    ) {
        let (unsure, member_classes) = wide;
        self.trailing = lanes.continuations(bytes);
        let mut sure = self.members & lanes.wide(bytes);
        for _ in 0..3 {
            sure = (sure << 1) & self.trailing;
            self.members |= sure;
        }
        let mut leads = lanes.members(bytes, unsure);
        while leads != 0 {
            let lane = leads.trailing_zeros() as usize;
            let (class, width) = symbols.classes.wide_at(input, self.base + lane);
            self.members |= (((member_classes >> class) & 1) * ((1 << width) - 1)) << lane;
            leads &= leads - 1;
        }
    }
}
