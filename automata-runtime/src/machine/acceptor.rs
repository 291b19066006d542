//! An acceptor's tables, and its scalar loop over a string.
//!
//! Everything is inlined into the generated function, where the tables are constants, so that
//! only the planned path and its tables are left in the program.

use super::rows::{Packing, Rows};
use super::stride::{Shuffles, Stride};
use super::table::Table;
use crate::utf8;

/// Bytes between checks for a state that nothing leaves.
pub(super) const BLOCK: usize = 8;

/// A table, and the faster forms of it that the plan chose.
#[derive(Clone, Copy, Debug)]
pub struct Acceptor {
    pub table: Table,
    rows: Option<&'static Rows>,
    /// See [`Packing::masks`].
    masks: [u64; 2],
    pub(super) stride: Option<Stride>,
    #[cfg(feature = "simd")]
    pub(super) shuffles: Option<&'static [u8]>,
}

impl Acceptor {
    pub const fn new(table: Table) -> Self {
        Self {
            table,
            rows: None,
            masks: [0; 2],
            stride: None,
            #[cfg(feature = "simd")]
            shuffles: None,
        }
    }

    pub const fn with_rows(self, rows: &'static Rows) -> Self {
        Self { rows: Some(rows), masks: Packing::of(&self.table).masks(&self.table), ..self }
    }

    pub const fn with_stride(self, stride: Stride) -> Self {
        Self { stride: Some(stride), ..self }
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

    /// [`Self::run`] with no vectors.
    #[inline(always)]
    pub const fn run_scalar(&self, state: usize, input: &[u8]) -> usize {
        self.state_at(self.walk(self.place_of(state), input))
    }

    /// The first position from `at` at which the input may be cut.
    #[inline(always)]
    pub(super) const fn boundary(&self, input: &[u8], at: usize) -> usize {
        if self.table.classes.reads_bytes() { at } else { utf8::next_boundary(input, at) }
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
            None => self.table.next(place, self.class_of_plain(byte)),
        }
    }

    /// The class of a byte that is a whole symbol.
    #[inline(always)]
    const fn class_of_plain(&self, byte: u8) -> usize {
        self.table.class_of_byte(if self.table.classes.reads_bytes() { byte } else { byte & 127 })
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
    const fn after_block(&self, mut place: usize, block: &[u8; BLOCK]) -> usize {
        let mut at = 0;
        while at < BLOCK {
            if let (None, Some(stride)) = (self.rows, &self.stride) {
                let (mut word, end) = (0, at + stride.length);
                while at < end {
                    word = word * self.table.class_count + self.class_of_plain(block[at]);
                    at += 1;
                }
                place = stride.targets[self.table.edge(place, word)] as usize;
            } else {
                place = self.after_byte(place, block[at]);
                at += 1;
            }
        }
        place
    }

    #[inline(always)]
    const fn walk(&self, mut place: usize, mut input: &[u8]) -> usize {
        while let Some((block, rest)) = input.split_first_chunk::<BLOCK>() {
            if self.is_plain(block) {
                (place, input) = (self.after_block(place, block), rest);
            } else {
                let mut at = 0;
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
}
