//! From symbols to the classes that a machine works on.

use crate::packed::Halves;
use crate::utf8;

/// The classes of a machine that reads bytes, or of one that reads characters.
#[derive(Clone, Copy, Debug)]
pub struct Classes {
    /// The class of each byte that is a whole symbol: 256 entries, or 128.
    narrow: Halves,
    wide: Trie,
    /// The class of a byte of malformed UTF-8.
    malformed: usize,
}

/// The classes of the characters past ASCII, by page, block and leaf.
#[derive(Clone, Copy, Debug)]
pub struct Trie {
    pages: Halves,
    blocks: Halves,
    /// From the entry of a block to where its leaf begins. The common trie's leaves overlap.
    leaf_shift: u32,
    /// The low and the high byte of each character's kind. The high ones are mostly absent.
    leaves: [&'static [u8]; 2],
    class_of_kind: Halves,
}

impl Trie {
    pub const fn new(
        pages: Halves,
        blocks: Halves,
        leaves: [&'static [u8]; 2],
        class_of_kind: Halves,
    ) -> Self {
        Self { pages, blocks, leaf_shift: 6, leaves, class_of_kind }
    }

    /// The trie that every machine can share whose characters past ASCII differ only by `\w`,
    /// `\d` and `\s` of Unicode 16, and by the two that fold to ASCII letters.
    pub const fn common(class_of_kind: Halves) -> Self {
        static PAGES: [u8; include_bytes!("common/pages").len()] = *include_bytes!("common/pages");
        static BLOCKS: [u8; include_bytes!("common/blocks").len()] =
            *include_bytes!("common/blocks");
        static LEAVES: [u8; include_bytes!("common/leaves").len()] =
            *include_bytes!("common/leaves");
        let (pages, blocks) = (Halves::new(&PAGES), Halves::new(&BLOCKS));
        Self { pages, blocks, leaf_shift: 0, leaves: [&LEAVES, &[]], class_of_kind }
    }

    #[inline]
    const fn class_in_block(&self, block: usize, offset: usize) -> usize {
        let index = (self.blocks.get(block) << self.leaf_shift) + offset;
        let [low, high] = self.leaves;
        let high = if index < high.len() { high[index] as usize } else { 0 };
        self.class_of_kind.get((high << 8) | low[index] as usize)
    }

    #[inline]
    const fn first_block(&self, page: usize) -> usize {
        let last = self.pages.count() - 1;
        self.pages.get(if page < last { page } else { last })
    }

    #[inline]
    const fn class(&self, code: usize) -> usize {
        self.class_in_block(self.first_block(code >> 12) + ((code >> 6) & 63), code & 63)
    }
}

impl Classes {
    pub const fn of_bytes(narrow: Halves) -> Self {
        let none = Halves::new(&[]);
        Self { narrow, wide: Trie::new(none, none, [&[], &[]], none), malformed: 0 }
    }

    pub const fn of_chars(narrow: Halves, wide: Trie, malformed: usize) -> Self {
        Self { narrow, wide, malformed }
    }

    #[inline(always)]
    pub(crate) const fn reads_bytes(&self) -> bool {
        self.narrow.count() == 256
    }

    /// The class of a byte or a code point.
    #[inline]
    pub const fn of(&self, symbol: u32) -> usize {
        let symbol = symbol as usize;
        if symbol < self.narrow.count() { self.narrow.get(symbol) } else { self.wide.class(symbol) }
    }

    /// The class and the length of the symbol at `at`, which is before the end.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub const fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let byte = input[at] as usize;
        if byte < self.narrow.count() {
            (self.narrow.get(byte), 1)
        } else {
            self.wide_at(input, at)
        }
    }

    /// [`Self::at`] for a byte past ASCII, in a machine that reads characters.
    #[inline]
    pub const fn wide_at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let lead = input[at];
        if matches!(lead, 0xC2..=0xDF)
            && at + 1 < input.len()
            && utf8::is_continuation(input[at + 1])
        {
            // The first page starts at block 0.
            return (self.wide.class_in_block(lead as usize & 31, input[at + 1] as usize & 63), 2);
        }
        self.long_at(input, at)
    }

    const fn long_at(&self, input: &[u8], at: usize) -> (usize, usize) {
        // Chinese, Japanese and most Korean. After these leads, any two continuations are valid.
        if let [lead @ 0xE1..=0xEC, middle @ 0x80..=0xBF, last @ 0x80..=0xBF, ..] =
            *input.split_at(at).1
        {
            let block = self.wide.first_block(lead as usize & 15) + (middle as usize & 63);
            return (self.wide.class_in_block(block, last as usize & 63), 3);
        }
        match utf8::decode(input, at) {
            Some((code, length)) => (self.wide.class(code as usize), length),
            None => (self.malformed, 1),
        }
    }

    /// The class and the length of the symbol that ends at `at`, which is past the start.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) const fn ending_at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let byte = input[at - 1] as usize;
        if byte < self.narrow.count() {
            (self.narrow.get(byte), 1)
        } else {
            self.wide_ending_at(input, at)
        }
    }

    const fn wide_ending_at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let start = utf8::start_before(input, at);
        match self.at(input, start) {
            (class, width) if start + width == at => (class, width),
            _ => (self.malformed, 1),
        }
    }

    /// A class on the same side of every assertion as what precedes `at`, which is past the start.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub const fn before(&self, input: &[u8], at: usize) -> usize {
        let byte = input[at - 1] as usize;
        if byte < self.narrow.count() {
            return self.narrow.get(byte);
        }
        self.wide_before(input, at)
    }

    const fn wide_before(&self, input: &[u8], at: usize) -> usize {
        // As in the regex crate, Unicode word boundaries see a character through stray continuation
        // bytes. Other assertions do not, so an ASCII one stands in as a wide one of its kind.
        let start = utf8::start_before(input, at);
        match input[start] {
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => self.of('é' as u32),
            0..0x80 => self.of('¡' as u32),
            _ => self.wide_at(input.split_at(at).0, start).0,
        }
    }
}
