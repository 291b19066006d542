//! Patterns that are one repeated class, matched 64 bytes at a time as bit masks.
//!
//! A block's members are one mask, and the ends of its runs come from shifts and one addition. A run
//! that reaches the end of a block begins the next one, so no byte is in more than two blocks. A run
//! that fills a block is left to the pattern's machine.

use super::batch::{Batch, REACH, Writer};
use super::symbols::Symbols;
use crate::vector::byte_class::ByteClass;
use crate::vector::dispatch::with_lanes;
use crate::vector::lanes::{Lanes, block_at, stretches};
use crate::vector::scan::min_runs_with;

/// Most blocks of most texts have no run of this length.
const RARE: usize = 10;

/// What the pattern asks of the two ends of a run.
#[derive(Clone, Copy, Debug)]
pub enum RunEdges {
    /// Nothing. A run that is too long is several matches.
    Free,
    /// These assertions, which hold at the ends of every whole run and nowhere inside one.
    Implied([u64; 2]),
    /// The same, except after a stray continuation byte, which counts as part of what precedes it.
    ImpliedInBytes([u64; 2]),
    /// These assertions, which never hold inside a run.
    Checked([u64; 2]),
}

#[derive(Clone, Copy, Debug)]
pub struct Runs {
    /// Members, and first bytes of characters that are all members. If the input may be malformed,
    /// those are first bytes after which any one or two continuation bytes make a character.
    sure: ByteClass,
    /// The first bytes that must be decoded, if any member is longer than a byte.
    unsure: Option<ByteClass>,
    /// A bit for each class that is a member.
    member_classes: u64,
    /// Bounds on a match, in symbols. `min` is from 1 to 48.
    pub(super) min: usize,
    max: usize,
    edges: RunEdges,
    /// [`Self::refill`], as a pointer, so that only a program with such a pattern links it.
    pub(super) refiller: fn(&Self, &Symbols, &[u8], usize, Appetite, &mut Batch) -> usize,
}

/// How many matches are likely to be wanted.
#[derive(Clone, Copy, Debug)]
pub enum Appetite {
    One,
    Many,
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
        Self { sure, unsure, member_classes, min, max, edges, refiller: Self::refill }
    }

    /// Finds the next matches from `from`, and returns where to go on. If it finds none, that is
    /// the end of the input or the start of a run that fills a block.
    fn refill(
        &self,
        symbols: &Symbols,
        input: &[u8],
        from: usize,
        appetite: Appetite,
        batch: &mut Batch,
    ) -> usize {
        with_lanes!(lanes => self.refill_with(lanes, symbols, input, from, appetite, batch))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn refill_with(
        &self,
        lanes: impl Lanes,
        symbols: &Symbols,
        input: &[u8],
        from: usize,
        appetite: Appetite,
        batch: &mut Batch,
    ) -> usize {
        let (mut base, mut padding, mut writer) = (from, [0; 64], batch.refill());
        let (mut recent, wants_more) = (u64::MAX, matches!(appetite, Appetite::Many));
        while base < input.len() && (wants_more || writer.is_empty()) && writer.begin_block(base) {
            let (bytes, real) = block_at(input, base, &mut padding);
            let mut block =
                Block { base, members: lanes.members(bytes, &self.sure) & real, trailing: 0 };
            if let Some(unsure) = &self.unsure
                && lanes.wide(bytes) != 0
            {
                block.add_sure(lanes, bytes);
                block.add_unsure(lanes.members(bytes, unsure), self.member_classes, symbols, input);
            }
            // Where matches are rare, a fixed stride lets the next block start before this one is done.
            if self.min >= RARE && stretches(block.members, self.min) == 0 {
                base += 65 - self.min;
                if block.trailing == 0 {
                    base = self.skip_short_runs(lanes, input, base);
                }
                continue;
            }
            let is_second_empty = recent | block.members == 0;
            recent = block.members;
            if is_second_empty {
                base = self.skip_empty_blocks(lanes, input, base + 64, writer.is_empty());
                continue;
            }
            // A run that reaches the end of the block is left for the next one.
            let unfinished = block.members.leading_ones() as usize;
            if unfinished == 64 {
                break;
            }
            block.members &= u64::MAX >> unfinished;
            self.list_matches(&block, symbols, input, base == from, &mut writer);
            base += 64 - unfinished;
        }
        writer.finish();
        base.min(input.len())
    }

    /// Passes over some blocks in which no run of bytes is long enough.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn skip_short_runs(&self, lanes: impl Lanes, input: &[u8], base: usize) -> usize {
        let near = &input[..input.len().min(base + REACH)];
        let hits = min_runs_with(lanes, &self.bytes(), self.min, near, base);
        if hits.is_none() { (near.len() + 1).saturating_sub(self.min).max(base) } else { hits.base }
    }

    /// Passes over blocks in which no member begins: if the search `is_idle` any number, else a few.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn skip_empty_blocks(
        &self,
        lanes: impl Lanes,
        input: &[u8],
        base: usize,
        is_idle: bool,
    ) -> usize {
        let possible = self.unsure.map_or(self.sure, |unsure| unsure.union(&self.sure));
        let blocks = input.get(base..).unwrap_or_default().as_chunks().0;
        let blocks = if is_idle { blocks } else { &blocks[..blocks.len().min(REACH / 64)] };
        let mut count = 0;
        while count < blocks.len() && lanes.members(&blocks[count], &possible) == 0 {
            count += 1;
        }
        base + 64 * count
    }

    /// Every match begins with `min` of these bytes.
    #[inline(always)]
    pub(super) const fn bytes(&self) -> ByteClass {
        match &self.unsure {
            None => self.sure,
            Some(unsure) if self.min == 1 => self.sure.union(unsure),
            Some(unsure) => self.sure.union(unsure).union(&ByteClass::CONTINUATIONS),
        }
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
    #[cfg_attr(not(unoptimised), inline(always))]
    fn list_matches(
        &self,
        block: &Block,
        symbols: &Symbols,
        input: &[u8],
        may_be_cut: bool,
        writer: &mut Writer<'_>,
    ) {
        let Block { base, members, trailing } = *block;
        let holds = |look: u64, bit: u64| {
            look & symbols.surroundings(input, base + bit.trailing_zeros() as usize) != 0
        };
        let mut starts = stretches(members, self.min) & !(members << 1);
        let (opening, mut doubtful) = match self.edges {
            RunEdges::Implied([opening, _]) => (opening, starts & u64::from(may_be_cut)),
            RunEdges::ImpliedInBytes([opening, _]) => (opening, starts & (trailing << 1 | 1)),
            _ => (0, 0),
        };
        while doubtful != 0 {
            let start = doubtful & doubtful.wrapping_neg();
            doubtful ^= start;
            if !holds(opening, start) {
                starts ^= start;
            }
        }
        // Adding a run's first bit carries to the bit after it.
        let mut ends = members.wrapping_add(starts) & !members;
        let none_too_long = self.max >= 64 || stretches(members, self.max + 1) == 0;
        if !matches!(self.edges, RunEdges::Checked(_))
            && none_too_long
            && (self.min == 1 || trailing == 0)
        {
            return if self.min < 4 && ends.count_ones() > 2 {
                writer.add_all::<8>(starts, ends)
            } else {
                writer.add_all::<2>(starts, ends)
            };
        }
        while ends != 0 {
            let (start, end) = (starts & starts.wrapping_neg(), ends & ends.wrapping_neg());
            (starts, ends) = (starts ^ start, ends ^ end);
            let mut heads = (end - start) & !trailing;
            let mut length = heads.count_ones() as usize;
            match self.edges {
                RunEdges::Free => {
                    while length > self.max {
                        let first = heads;
                        (0..self.max).for_each(|_| heads &= heads - 1);
                        writer.add_if(true, first, heads);
                        length -= self.max;
                    }
                }
                RunEdges::Checked([opening, closing])
                    if !(holds(opening, start) && holds(closing, end)) =>
                {
                    continue;
                }
                _ => {}
            }
            writer.add_if((self.min..=self.max).contains(&length), heads, end);
        }
    }
}

impl Block {
    /// Makes whole characters of the first bytes among the members, and drops those cut short.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_sure(&mut self, lanes: impl Lanes, bytes: &[u8; 64]) {
        self.trailing = lanes.continuations(bytes);
        let leads = self.members & lanes.wide(bytes);
        let long = lanes.at_least(bytes, 0xE0);
        // A character that the block cuts is in a run that the next block looks at again.
        let (has_one, has_two) = (self.trailing >> 1 | 1 << 63, self.trailing >> 2 | 3 << 62);
        let whole = leads & has_one & (has_two | !long);
        let third = (whole & long) << 2;
        let fourth = (whole & lanes.at_least(bytes, 0xF0)) << 3;
        self.members = (self.members ^ leads) | whole | whole << 1 | third | fourth;
    }

    /// Decodes the characters at `leads`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_unsure(&mut self, mut leads: u64, member_classes: u64, symbols: &Symbols, input: &[u8]) {
        while leads != 0 {
            let lane = leads.trailing_zeros() as usize;
            let (class, width) = symbols.classes.wide_at(input, self.base + lane);
            self.members |= (((member_classes >> class) & 1) * ((1 << width) - 1)) << lane;
            leads &= leads - 1;
        }
    }
}
