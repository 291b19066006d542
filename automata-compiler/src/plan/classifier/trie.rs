//! The classes of the characters past ASCII, as a trie of three levels.

use super::runs::{CHAR_END, Runs};
use crate::support::hash::Sequences;
use crate::theory::symbols::Symbol;

const BLOCK: u32 = 64;
const PAGE: u32 = BLOCK * BLOCK;

/// Leaves hold *kinds*, numbered in order of appearance, so machines that divide these
/// characters alike have equal tables, which the linker shares.
#[derive(Clone, Debug, PartialEq)]
pub struct Trie {
    /// The first block of each page of 4,096 characters. Later pages repeat the last.
    pub pages: Vec<u16>,
    /// The leaf of each block of 64 characters.
    pub blocks: Vec<u16>,
    pub leaves: Vec<u16>,
    pub class_of_kind: Vec<u16>,
}

impl Trie {
    pub(super) fn new(mut runs: Runs<'_>, class_count: usize) -> Self {
        let mut class_of_kind: Vec<u16> = Vec::new();
        let mut kind_of_class: Vec<Option<u32>> =
            vec![None; class_count.max(runs.outside.index() + 1)];
        let mut kind_at = |symbol: Symbol| {
            let (class, end) = runs.at(symbol.max(128));
            let kind = *kind_of_class[class.index()].get_or_insert_with(|| {
                class_of_kind.push(class.0 as u16);
                class_of_kind.len() as u32 - 1
            });
            (kind, end)
        };
        let (mut leaves, mut rows) = (Uniform::default(), Uniform::default());
        let mut pages = Vec::new();
        for page in (0..CHAR_END).step_by(PAGE as usize) {
            let row = rows.number(page, BLOCK, |block| {
                let (kind, end) = kind_at(block);
                if end >= block + BLOCK {
                    return (leaves.all(kind), end - end % BLOCK);
                }
                (leaves.number(block, 1, &mut kind_at), block + BLOCK)
            });
            pages.push((row * BLOCK) as u16);
        }
        while matches!(pages[..], [.., a, b] if a == b) {
            pages.pop();
        }
        Self { pages, blocks: rows.flat(), leaves: leaves.flat(), class_of_kind }
    }
}

/// Distinct rows of 64 entries, with a short cut for those whose entries are all equal.
#[derive(Default)]
struct Uniform {
    rows: Sequences,
    row_of_entry: Vec<Option<u32>>,
}

impl Uniform {
    fn all(&mut self, entry: u32) -> u32 {
        let index = entry as usize;
        if self.row_of_entry.len() <= index {
            self.row_of_entry.resize(index + 1, None);
        }
        *self.row_of_entry[index]
            .get_or_insert_with(|| self.rows.number(&[entry; BLOCK as usize]) as u32)
    }

    /// Numbers the row that starts at `first`, an entry for every `step` symbols.
    /// `entry_at` gives an entry and the symbol up to which it holds.
    fn number(
        &mut self,
        first: Symbol,
        step: u32,
        mut entry_at: impl FnMut(Symbol) -> (u32, Symbol),
    ) -> u32 {
        let mut row = [0; BLOCK as usize];
        let mut index = 0;
        while index < BLOCK {
            let (entry, end) = entry_at(first + index * step);
            let end = ((end - first) / step).min(BLOCK);
            if index == 0 && end == BLOCK {
                return self.all(entry);
            }
            while index < end {
                row[index as usize] = entry;
                index += 1;
            }
        }
        self.rows.number(&row) as u32
    }

    fn flat(&self) -> Vec<u16> {
        let mut flat = Vec::new();
        for row in 0..self.rows.count() {
            for &entry in self.rows.get(row) {
                flat.push(entry as u16);
            }
        }
        flat
    }
}
