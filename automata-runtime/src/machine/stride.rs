//! Tables with which an acceptor reads several bytes in a step, or all states at once.

use super::table::{Entries, Table};

/// The bytes that a window covers.
pub const WINDOW: usize = 15;

/// The targets for every *word* of `length` classes. A word's number is below 256.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "simd"), allow(dead_code))]
pub struct Stride {
    /// 2 or 4.
    pub(super) length: usize,
    /// Laid out like a table's, with words for classes.
    pub(super) targets: &'static [u8],
    /// The class of the bytes that no window covers.
    pub(super) background: u8,
    /// A first byte, and what to xor into the background for it and those after it. If there are
    /// none, the plan numbers no words with vectors.
    pub(super) windows: &'static [[u8; WINDOW + 2]],
}

impl Stride {
    pub const fn new(
        length: usize,
        targets: &'static [u8],
        background: u8,
        windows: &'static [u8],
    ) -> Self {
        Self { length, targets, background, windows: windows.as_chunks().0 }
    }
}

/// For each byte or word, the targets of `N` states as the table of a vector shuffle.
#[derive(Debug)]
#[repr(align(64))]
pub struct Shuffles<const N: usize>(pub(super) [[u8; N]; 256]);

impl<const N: usize> Shuffles<N> {
    /// `table` has at most `N` live states. The rows are for words if `stride` has windows.
    pub const fn new(table: &Table, stride: Option<&Stride>) -> Self {
        let Entries::Bytes(targets) = table.targets else { panic!("too many states to shuffle") };
        let lanes = if table.dead() < N { table.dead() + 1 } else { N };
        let (mut rows, mut index) = ([[0; N]; 256], 0);
        while index < 256 {
            let (targets, column) = match stride {
                Some(stride) if !stride.windows.is_empty() => (stride.targets, index),
                _ if index < 128 || table.classes.reads_bytes() => {
                    (targets, table.class_of_byte(index as u8))
                }
                _ => break,
            };
            if table.edge(0, column) < targets.len() {
                let column = targets.split_at(table.edge(0, column)).1.split_at(lanes).0;
                rows[index].split_at_mut(lanes).0.copy_from_slice(column);
            }
            index += 1;
        }
        Self(rows)
    }
}
