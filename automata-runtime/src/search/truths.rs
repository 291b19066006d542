//! What is known of the look-arounds on one input.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

/// Tests on demand may read twice the input and this much more.
#[cfg(feature = "alloc")]
const HEAD_START: usize = 256;

#[derive(Clone, Debug)]
pub struct Truths {
    /// By the tests that have no bound.
    read: usize,
    /// For some look-arounds, a bit for each position. Boxed, so that other patterns pay one word.
    #[cfg(feature = "alloc")]
    #[allow(clippy::box_collection)]
    bits: Option<Box<Vec<Vec<u8>>>>,
}

impl Truths {
    pub const NEW: Self = Self {
        read: 0,
        #[cfg(feature = "alloc")]
        bits: None,
    };

    pub fn note_read(&mut self, length: usize) {
        self.read = self.read.saturating_add(length);
    }
}

#[cfg(feature = "alloc")]
impl Truths {
    pub fn has_read_too_much(&self, input: &[u8]) -> bool {
        self.read / 2 > input.len() + HEAD_START
    }

    pub fn get(&self, around: usize, at: usize) -> Option<bool> {
        let byte = self.bits.as_ref()?.get(around)?.get(at / 8)?;
        Some(byte >> (at % 8) & 1 == 1)
    }

    pub fn set(&mut self, around: usize, bits: Vec<u8>) {
        let all = self.bits.get_or_insert_default();
        let count = all.len().max(around + 1);
        all.resize(count, Vec::new());
        all[around] = bits;
    }
}
