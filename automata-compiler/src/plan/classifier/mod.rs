//! The tables that find a symbol's class at run time.

mod common;

use crate::support::hash::Sequences;
use crate::support::ids::ClassId;
use crate::theory::alphabet::{Alphabet, Run};
use crate::theory::symbols::Symbol;
pub use crate::theory::symbols::Unit;

const BLOCK: u32 = 64;
const PAGE: u32 = BLOCK * BLOCK;
/// An alphabet with fewer runs makes a trie that is smaller than the common one.
const FEW_RUNS: usize = 100;
const CHAR_END: u32 = 0x11_0000;

/// See `Classes` in the runtime.
#[derive(Clone, Debug, PartialEq)]
pub struct Classifier {
    /// The class of each byte, or of each ASCII character.
    pub narrow: Vec<u16>,
    pub wide: Wide,
    /// The class of malformed UTF-8 and of symbols outside the alphabet.
    pub outside: ClassId,
}

/// The classes of the characters past ASCII.
#[derive(Clone, Debug, PartialEq)]
pub enum Wide {
    /// The machine reads bytes.
    Unread,
    /// The class of each kind of the runtime's common trie.
    Common(Vec<u16>),
    Own(Trie),
}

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

impl Classifier {
    /// Symbols outside the alphabet get `outside`. There are fewer than 65,535 classes.
    pub fn new(alphabet: &Alphabet, unit: Unit, outside: ClassId) -> Self {
        let narrow_end = if unit == Unit::Byte { 256 } else { 128 };
        let mut runs = Runs { runs: alphabet.runs(), outside };
        let narrow = (0..narrow_end).map(|symbol| runs.at(symbol).0.0 as u16).collect();
        let common = || (runs.runs.len() > FEW_RUNS).then(|| common::class_of_kind(runs)).flatten();
        let wide = match unit {
            Unit::Byte => Wide::Unread,
            Unit::Char => common()
                .map_or_else(|| Wide::Own(Trie::new(runs, alphabet.class_count())), Wide::Common),
        };
        Self { narrow, wide, outside }
    }
}

/// Reads an alphabet in increasing order of symbol.
#[derive(Clone, Copy)]
struct Runs<'a> {
    runs: &'a [Run],
    outside: ClassId,
}

impl Runs<'_> {
    /// The class of `symbol`, and the symbol at which its run ends.
    fn at(&mut self, symbol: Symbol) -> (ClassId, Symbol) {
        while let [run, rest @ ..] = self.runs {
            if symbol < run.first {
                // No character is a surrogate, so they can join the next run.
                let surrogates = symbol >= 0xD800 && run.first == 0xE000;
                return if surrogates {
                    (run.class, run.last + 1)
                } else {
                    (self.outside, run.first)
                };
            }
            if symbol <= run.last {
                return (run.class, run.last + 1);
            }
            self.runs = rest;
        }
        (self.outside, CHAR_END)
    }
}

impl Trie {
    fn new(mut runs: Runs<'_>, class_count: usize) -> Self {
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
