//! The transitions of a small acceptor, packed into words.

use super::table::Table;

/// A word has room for this many nibbles. The dead state takes one.
const MAX_STATES: usize = 16;
/// Half of the rows.
const MAX_DECODED_CLASSES: usize = 128;

/// A word for each byte that packs the target of every state. A step is one shift, so it takes a
/// cycle or two where a table's load takes five.
///
/// Where characters are decoded, the upper half has a word for each class.
#[derive(Debug)]
pub struct Rows(pub(super) [u64; 256]);

/// How a [`Rows`] word is divided. A state is kept as the position of its field.
#[derive(Clone, Copy)]
pub(super) enum Packing {
    /// Up to 10 states. A shift ignores all but six bits of its count, so nothing need be masked.
    Sixes,
    /// Up to 16 states, with the word turned so that one mask leaves the next position.
    Nibbles,
}

impl Packing {
    #[inline(always)]
    pub(super) const fn of(table: &Table) -> Self {
        if table.dead() < 10 { Self::Sixes } else { Self::Nibbles }
    }

    #[inline(always)]
    pub(super) const fn width(self) -> usize {
        match self {
            Self::Sixes => 6,
            Self::Nibbles => 4,
        }
    }

    #[inline(always)]
    pub(super) const fn step(self, row: u64, position: usize) -> usize {
        match self {
            Self::Sixes => row.wrapping_shr(position as u32) as usize,
            Self::Nibbles => row.rotate_right(position as u32) as usize & 0b11_1100,
        }
    }

    const fn row(self, table: &Table, class: usize) -> u64 {
        let (mut row, mut state) = (0, 0);
        while state <= table.dead() {
            let target = (table.next(state, class) * self.width()) as u64;
            row |= target.rotate_left((state * self.width()) as u32);
            state += 1;
        }
        row
    }

    /// A bit at the position of each state that accepts, and of each that is settled.
    pub(super) const fn masks(self, table: &Table) -> [u64; 2] {
        let (mut masks, mut state) = ([0; 2], 0);
        while state <= table.dead() {
            masks[0] |= (table.accepts(state) as u64) << (state * self.width());
            masks[1] |= (table.is_settled(state) as u64) << (state * self.width());
            state += 1;
        }
        masks
    }
}

impl Rows {
    /// `table` has at most 16 states, and if it decodes characters at most 128 classes.
    pub const fn new(table: &Table) -> Self {
        debug_assert!(table.dead() < MAX_STATES);
        debug_assert!(table.classes.reads_bytes() || table.class_count <= MAX_DECODED_CLASSES);
        let (mut of_class, mut class) = ([0; 257], 0);
        while class < table.class_count {
            of_class[class] = Packing::of(table).row(table, class);
            class += 1;
        }
        let (mut rows, mut byte) = ([0; 256], 0);
        while byte < 256 {
            let is_whole = byte < 128 || table.classes.reads_bytes();
            rows[byte] =
                of_class[if is_whole { table.class_of_byte(byte as u8) } else { byte - 128 }];
            byte += 1;
        }
        Self(rows)
    }
}
