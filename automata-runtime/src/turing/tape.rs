//! A tape of one byte a cell.

use alloc::vec;
use alloc::vec::Vec;

/// A cell that has never been read. No transition reads it, so the test for the edge of the tape
/// costs a step nothing.
const UNSEEN: u8 = 255;
/// The blanks around the input of a linear bounded machine.
pub(super) const LEFT_END: u8 = 254;
pub(super) const RIGHT_END: u8 = 253;

/// A sweep tests this many cells at once.
const BLOCK: usize = 32;

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    /// One cell back.
    Left,
    /// One cell on.
    Right,
    /// Nowhere.
    Stay,
}

#[derive(Debug)]
pub(super) struct Tape {
    /// The first and the last are always unseen.
    pub(super) cells: Vec<u8>,
    pub(super) head: usize,
    /// Where the head began.
    pub(super) origin: usize,
    /// The number of cells that are not unseen.
    pub(super) used: usize,
}

impl Tape {
    /// The head is at `head` within `content`.
    pub(super) fn new(content: impl Iterator<Item = u8>, head: usize) -> Self {
        let mut cells = vec![UNSEEN; 2];
        cells.extend(content);
        let used = cells.len() - 2;
        cells.extend([UNSEEN; 2]);
        Self { cells, head: head + 2, origin: head + 2, used }
    }

    #[inline(always)]
    pub(super) fn read(&self) -> u8 {
        self.cells[self.head]
    }

    #[inline(always)]
    pub(super) fn is_on_unseen(&self) -> bool {
        self.read() == UNSEEN
    }

    #[inline(always)]
    pub(super) fn act(&mut self, write: Option<u8>, shift: Shift) {
        if let Some(symbol) = write {
            self.cells[self.head] = symbol;
        }
        match shift {
            Shift::Left => self.head -= 1,
            Shift::Right => self.head += 1,
            Shift::Stay => {}
        }
    }

    /// Makes the unseen cell under the head a blank.
    #[inline]
    pub(super) fn reach(&mut self, blank: u8) {
        let length = self.cells.len();
        if self.head == 0 {
            self.cells = doubled(core::mem::take(&mut self.cells), length);
            (self.head, self.origin) = (length, self.origin + length);
        } else if self.head + 1 == length {
            self.cells = doubled(core::mem::take(&mut self.cells), 0);
        }
        self.cells[self.head] = blank;
        self.used += 1;
    }

    /// Passes at `most` so many cells, as long as they `belong`, and gives their number.
    #[inline(always)]
    pub(super) fn sweep(
        &mut self,
        write: Option<u8>,
        shift: Shift,
        most: usize,
        belongs: impl Fn(u8) -> bool,
    ) -> usize {
        // Without a short cut for each cell, this becomes a few vector instructions.
        let all_belong = |block: &&[u8]| block.iter().fold(true, |all, &cell| all & belongs(cell));
        let (count, first);
        if shift == Shift::Right {
            let ahead = &self.cells[self.head..];
            let whole = BLOCK * ahead.chunks_exact(BLOCK).take_while(all_belong).count();
            count =
                most.min(whole + ahead[whole..].iter().take_while(|&&cell| belongs(cell)).count());
            (first, self.head) = (self.head, self.head + count);
        } else {
            let ahead = &self.cells[..=self.head];
            let whole = BLOCK * ahead.rchunks_exact(BLOCK).take_while(all_belong).count();
            let rest = ahead[..ahead.len() - whole].iter().rev();
            count = most.min(whole + rest.take_while(|&&cell| belongs(cell)).count());
            (first, self.head) = (self.head + 1 - count, self.head - count);
        }
        if let Some(symbol) = write {
            self.cells[first..first + count].fill(symbol);
        }
        count
    }
}

/// Twice as many cells, with the old ones from `offset` on.
#[cold]
fn doubled(cells: Vec<u8>, offset: usize) -> Vec<u8> {
    let mut larger = vec![UNSEEN; 2 * cells.len()];
    larger[offset..offset + cells.len()].copy_from_slice(&cells);
    larger
}
