//! Keywords, which the DFA reads as it does any name.

use core::ops::Range;

/// Which spellings of a keyword count.
#[derive(Clone, Copy)]
pub(crate) enum Case {
    Exact,
    /// Its ASCII letters, given small, may be capitals.
    Ascii,
    /// Also, `ſ` may stand for `s`, and the Kelvin sign for `k`.
    Unicode,
}

/// A word, with its rule.
pub(crate) type Keyword<R> = (&'static [u8], Case, R);

/// A hash table of words that is built at compile time. `SLOTS` is a power of two, and far more than
/// there are words.
pub(crate) struct Keywords<R: 'static, const SLOTS: usize> {
    words: &'static [Keyword<R>],
    /// One more than the index of a word, or 0. A word is in the first free slot from its hash on.
    slots: [u16; SLOTS],
    longest: usize,
}

impl<R: Copy, const SLOTS: usize> Keywords<R, SLOTS> {
    pub(crate) const fn new(words: &'static [Keyword<R>]) -> Self {
        let mut table = Self { words, slots: [0; SLOTS], longest: 0 };
        let mut number = 0;
        while (number as usize) < words.len() {
            let word = words[number as usize].0;
            let mut slot = Self::hash(word);
            while table.slots[slot] != 0 {
                slot = (slot + 1) % SLOTS;
            }
            number += 1;
            table.slots[slot] = number;
            if word.len() > table.longest {
                table.longest = word.len();
            }
        }
        table
    }

    /// Of the length and four of the bytes, whatever their case.
    #[inline(always)]
    const fn hash(word: &[u8]) -> usize {
        let length = word.len();
        let bytes = [word[0], word[length / 3], word[length * 2 / 3], word[length - 1]];
        let key = (u32::from_le_bytes(bytes) | 0x2020_2020).rotate_left(3);
        let mixed = key.wrapping_mul(0x9E37_79B1) >> (32 - SLOTS.ilog2());
        (mixed as usize + length) % SLOTS
    }

    /// The rule of `word`, which is not empty, if it is a keyword.
    #[inline(always)]
    pub(crate) fn find(&self, word: &[u8]) -> Option<R> {
        let mut slot = Self::hash(word);
        loop {
            let (known, case, rule) = self.words[usize::from(self.slots[slot].checked_sub(1)?)];
            let is_same = match case {
                Case::Exact => is_same_word(known, word),
                Case::Ascii | Case::Unicode => known.eq_ignore_ascii_case(word),
            };
            if is_same {
                return Some(rule);
            }
            slot = (slot + 1) % SLOTS;
        }
    }
}

/// `a == b`, with no call and no loop for up to eight bytes.
#[inline(always)]
fn is_same_word(a: &[u8], b: &[u8]) -> bool {
    let length = a.len();
    if length != b.len() || length > 8 {
        return a == b;
    }
    (0..8).fold(0, |wrong, index| wrong | a[index.min(length - 1)] ^ b[index.min(length - 1)]) == 0
}

/// The longest keyword at `start` that is written with `ſ` or the Kelvin sign, and its span.
#[inline]
pub(crate) fn wide_keyword<R: Copy, const SLOTS: usize>(
    keywords: &Keywords<R, SLOTS>,
    input: &[u8],
    start: usize,
) -> Option<(R, Range<usize>)> {
    if input[start..input.len().min(start + keywords.longest)].is_ascii() {
        return None;
    }
    let after = |at: usize, &letter: &u8| match (letter, char_at(input, at)) {
        (b's', (Some('\u{17F}'), length)) | (b'k', (Some('\u{212A}'), length)) => Some(at + length),
        _ => (input.get(at)?.to_ascii_lowercase() == letter).then_some(at + 1),
    };
    let found = keywords.words.iter().rev().filter_map(|&(word, case, rule)| {
        let end = word.iter().try_fold(start, after)?;
        (matches!(case, Case::Unicode) && end - start > word.len()).then_some((rule, start..end))
    });
    found.max_by_key(|(_, span)| span.end)
}
