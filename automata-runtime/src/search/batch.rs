//! Runs that have been found and not yet handed out.
//!
//! Handing them out from a list, not from each block's masks, saves a mispredicted branch a block.

use super::span::Span;

/// A block can hold 64 matches, and they are written eight at a time.
const SLACK: usize = 64 + 8;
const ENOUGH: usize = 128 - SLACK;
/// How far past its first match a batch looks for more.
pub const REACH: usize = 4096;

#[derive(Clone, Debug)]
pub struct Batch {
    base: usize,
    taken: usize,
    count: usize,
    spans: [Offsets; ENOUGH + SLACK],
}

/// A match's place from the base of its batch.
#[derive(Clone, Copy, Debug)]
struct Offsets {
    start: u16,
    end: u16,
}

impl Batch {
    #[inline]
    pub fn new() -> Self {
        Self { base: 0, taken: 0, count: 0, spans: [Offsets { start: 0, end: 0 }; ENOUGH + SLACK] }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.taken == self.count
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Span> {
        if self.is_empty() {
            return None;
        }
        let Offsets { start, end } = self.spans[self.taken % self.spans.len()];
        self.taken += 1;
        Some(Span { start: self.base + usize::from(start), end: self.base + usize::from(end) })
    }

    /// Empties it, for a writer that adds blocks in order.
    #[inline(always)]
    pub fn refill(&mut self) -> Writer<'_> {
        (self.taken, self.count) = (0, 0);
        Writer { base: 0, count: 0, offset: 0, batch: self }
    }
}

pub struct Writer<'a> {
    batch: &'a mut Batch,
    base: usize,
    count: usize,
    /// Where the current block is, from `base`.
    offset: u16,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Begins the block at `at`. Returns false if the batch is full.
    #[inline(always)]
    pub fn begin_block(&mut self, at: usize) -> bool {
        self.base = if self.count == 0 { at } else { self.base };
        self.offset = (at - self.base) as u16;
        self.count < ENOUGH && at - self.base < REACH
    }

    /// Adds the match from the lowest bit of `starts` to that of `ends`, if `is_wanted`.
    #[inline(always)]
    pub fn add_if(&mut self, is_wanted: bool, starts: u64, ends: u64) {
        let spans = &mut self.batch.spans;
        spans[self.count % spans.len()] = Self::lowest(self.offset, starts, ends);
        self.count += usize::from(is_wanted);
    }

    /// Adds a match for each pair of bits, `N` at a time.
    #[inline(always)]
    pub fn add_all<const N: usize>(&mut self, mut starts: u64, mut ends: u64) {
        let mut index = self.count;
        self.count += ends.count_ones() as usize;
        while let Some(spans) =
            self.batch.spans.get_mut(index..).and_then(<[_]>::first_chunk_mut::<N>)
        {
            for span in spans {
                *span = Self::lowest(self.offset, starts, ends);
                (starts, ends) = (starts & starts.wrapping_sub(1), ends & ends.wrapping_sub(1));
            }
            index += N;
            if index >= self.count {
                break;
            }
        }
    }

    #[inline(always)]
    fn lowest(offset: u16, starts: u64, ends: u64) -> Offsets {
        let start = offset + starts.trailing_zeros() as u16;
        Offsets { start, end: offset + ends.trailing_zeros() as u16 }
    }

    #[inline(always)]
    pub fn finish(self) {
        (self.batch.base, self.batch.count) = (self.base, self.count);
    }
}
