//! Running an acceptor over a string.
//!
//! Everything is inlined into the generated function, where the tables are constants, so that
//! only the planned path and its tables are left in the program.

use super::table::{Entries, Table};

/// Bytes between checks for a state that nothing leaves.
const BLOCK: usize = 8;

/// A word for each byte that packs the target of every state. A step is one shift, so it takes a
/// cycle or two where a table's load takes five.
///
/// Where characters are decoded, the upper half has a word for each class.
#[derive(Debug)]
pub struct Rows([u64; 256]);

/// How a [`Rows`] word is divided. A state is kept as the position of its field.
#[derive(Clone, Copy)]
enum Packing {
    /// Up to 10 states. A shift ignores all but six bits of its count, so nothing need be masked.
    Sixes,
    /// Up to 16 states, with the word turned so that one mask leaves the next position.
    Nibbles,
}

impl Packing {
    #[inline(always)]
    const fn of(table: &Table) -> Self {
        if table.dead() < 10 { Self::Sixes } else { Self::Nibbles }
    }

    #[inline(always)]
    const fn width(self) -> usize {
        match self {
            Self::Sixes => 6,
            Self::Nibbles => 4,
        }
    }

    #[inline(always)]
    const fn step(self, row: u64, position: usize) -> usize {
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
    const fn masks(self, table: &Table) -> [u64; 2] {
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

/// For each byte, the targets of `N` states as the table of a vector shuffle.
#[derive(Debug)]
#[repr(align(64))]
pub struct Shuffles<const N: usize>([[u8; N]; 256]);

impl<const N: usize> Shuffles<N> {
    /// `table` has at most `N` live states.
    pub const fn new(table: &Table) -> Self {
        let Entries::Bytes(targets) = table.targets else { panic!("too many states to shuffle") };
        let lanes = if table.dead() < N { table.dead() + 1 } else { N };
        let (mut rows, mut byte) = ([[0; N]; 256], 0);
        while byte < if table.classes.reads_bytes() { 256 } else { 128 } {
            let column = targets.split_at(table.edge(0, table.class_of_byte(byte as u8))).1;
            rows[byte].split_at_mut(lanes).0.copy_from_slice(column.split_at(lanes).0);
            byte += 1;
        }
        Self(rows)
    }
}

/// A table, and the faster forms of it that the plan chose.
#[derive(Clone, Copy, Debug)]
pub struct Acceptor {
    pub table: Table,
    rows: Option<&'static Rows>,
    /// See [`Packing::masks`].
    masks: [u64; 2],
    #[cfg(feature = "simd")]
    shuffles: Option<&'static [u8]>,
}

impl Acceptor {
    pub const fn new(table: Table) -> Self {
        Self {
            table,
            rows: None,
            masks: [0; 2],
            #[cfg(feature = "simd")]
            shuffles: None,
        }
    }

    pub const fn with_rows(self, rows: &'static Rows) -> Self {
        Self { rows: Some(rows), masks: Packing::of(&self.table).masks(&self.table), ..self }
    }

    pub const fn with_shuffles<const N: usize>(self, shuffles: &'static Shuffles<N>) -> Self {
        let _rows = shuffles.0.as_flattened();
        Self {
            #[cfg(feature = "simd")]
            shuffles: Some(_rows),
            ..self
        }
    }

    /// Whether valid `input` is accepted, using no vectors.
    #[inline(always)]
    pub const fn accepts_scalar(&self, input: &[u8]) -> bool {
        let place = self.walk(self.place_of(self.table.start), input);
        match self.rows {
            Some(_) => self.masks[0].wrapping_shr(place as u32) & 1 != 0,
            None => self.table.accepts(place),
        }
    }

    #[inline(always)]
    pub fn accepts(&self, input: &[u8]) -> bool {
        #[cfg(feature = "simd")]
        if self.shuffles.is_some() && input.len() >= super::shuffle::SHORTEST {
            return self.table.accepts(self.run(self.table.start, input));
        }
        self.accepts_scalar(input)
    }

    /// The state after valid `input`, which may be the dead one.
    #[inline(always)]
    pub fn run(&self, state: usize, input: &[u8]) -> usize {
        let scalar = |state, input: &[u8]| self.state_at(self.walk(self.place_of(state), input));
        #[cfg(feature = "simd")]
        if let Some(rows) = self.shuffles.filter(|_| input.len() >= super::shuffle::SHORTEST) {
            return super::shuffle::run(&self.table, rows, state, input, &scalar);
        }
        scalar(state, input)
    }

    /// A *place* is a state in the form that [`Self::walk`] keeps it in.
    #[inline(always)]
    const fn place_of(&self, state: usize) -> usize {
        if self.rows.is_some() { state * Packing::of(&self.table).width() } else { state }
    }

    #[inline(always)]
    const fn state_at(&self, place: usize) -> usize {
        if self.rows.is_some() { (place & 63) / Packing::of(&self.table).width() } else { place }
    }

    #[inline(always)]
    const fn is_settled(&self, place: usize) -> bool {
        match self.rows {
            Some(_) => self.masks[1].wrapping_shr(place as u32) & 1 != 0,
            None => self.table.is_settled(place),
        }
    }

    #[inline(always)]
    const fn after_byte(&self, place: usize, byte: u8) -> usize {
        match self.rows {
            Some(rows) => Packing::of(&self.table).step(rows.0[byte as usize], place),
            None if self.table.classes.reads_bytes() => {
                self.table.next(place, self.table.class_of_byte(byte))
            }
            None => self.table.next(place, self.table.class_of_byte(byte & 127)),
        }
    }

    /// Reads the symbol at `at`, and gives the position after it.
    #[inline(always)]
    const fn after_symbol(&self, place: usize, input: &[u8], at: usize) -> (usize, usize) {
        if self.table.classes.reads_bytes() || input[at].is_ascii() {
            return (self.after_byte(place, input[at]), at + 1);
        }
        let (class, length) = self.table.classes.wide_at(input, at);
        let place = match self.rows {
            Some(rows) => Packing::of(&self.table).step(rows.0[128 | class & 127], place),
            None => self.table.next(place, class),
        };
        (place, at + length)
    }

    #[inline(always)]
    const fn is_plain(&self, block: &[u8; BLOCK]) -> bool {
        self.table.classes.reads_bytes() || u64::from_ne_bytes(*block) & 0x8080_8080_8080_8080 == 0
    }

    #[inline(always)]
    const fn walk(&self, mut place: usize, mut input: &[u8]) -> usize {
        while let Some((block, rest)) = input.split_first_chunk::<BLOCK>() {
            let mut at = 0;
            if self.is_plain(block) {
                let before = place;
                while at < BLOCK {
                    place = self.after_byte(place, block[at]);
                    at += 1;
                }
                input = rest;
                if self.rows.is_none() && place == before && !self.is_settled(place) {
                    input = self.after_loop(place, input);
                }
            } else {
                while at < BLOCK {
                    (place, at) = self.after_symbol(place, input, at);
                }
                input = input.split_at(at).1;
            }
            if self.is_settled(place) {
                return place;
            }
        }
        let mut at = 0;
        while at < input.len() {
            (place, at) = self.after_symbol(place, input, at);
        }
        place
    }

    /// Passes the blocks that keep the machine in `state`. No load here waits for another.
    #[inline(always)]
    const fn after_loop<'a>(&self, state: usize, mut input: &'a [u8]) -> &'a [u8] {
        while let Some((block, rest)) = input.split_first_chunk::<BLOCK>() {
            let (mut moved, mut at) = (0, 0);
            while at < BLOCK {
                moved |= self.after_byte(state, block[at]) ^ state;
                at += 1;
            }
            if moved != 0 || !self.is_plain(block) {
                break;
            }
            input = rest;
        }
        input
    }
}
