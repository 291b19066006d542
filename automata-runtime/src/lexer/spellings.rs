//! Keywords written out, for the two kinds of word that a key cannot settle: long ones, and those
//! with a *wide twin*. That is `ſ` or the Kelvin sign, which fold to the ASCII letters `s` and `k`.

use super::dfa::Longest;

const TWINS: [(u8, &[u8]); 2] = [(b's', "\u{17F}".as_bytes()), (b'k', "\u{212A}".as_bytes())];

/// Each has 16 bits of length and 16 of outcome, its bytes, and then the ignored bits of each.
#[derive(Clone, Copy, Debug)]
pub struct Spellings {
    pub bytes: &'static [u8],
    /// Those that may be written with a wide twin come before this offset.
    pub wide_end: usize,
    /// The length of the longest of those.
    pub wide_reach: usize,
}

pub(super) struct Spelling {
    pub outcome: usize,
    /// With the ignored bits set.
    text: &'static [u8],
    ignored: &'static [u8],
}

/// The answer depends on input that has not come yet.
pub(super) struct Unsettled;

impl Spellings {
    pub(super) fn at(&self, offset: usize) -> Spelling {
        let half = |at: usize| u16::from_le_bytes([self.bytes[at], self.bytes[at + 1]]).into();
        let length: usize = half(offset);
        let (text, ignored) = self.bytes[offset + 4..][..2 * length].split_at(length);
        Spelling { outcome: half(offset + 2), text, ignored }
    }

    /// The longest keyword at `start` that is written with a wide twin.
    #[inline]
    pub(super) fn longest_wide(
        &self,
        input: &[u8],
        start: usize,
        is_last: bool,
    ) -> Result<Option<Longest>, Unsettled> {
        let may_be_twin = |byte: &u8| TWINS.iter().any(|(_, twin)| twin[0] == *byte);
        if !input[start..].iter().take(self.wide_reach).any(may_be_twin) {
            return Ok(None);
        }
        let mut longest: Option<Longest> = None;
        let mut offset = 0;
        while offset < self.wide_end {
            let spelling = self.at(offset);
            if let Some(length) = spelling.wide_length(&input[start..], is_last)?
                && longest.is_none_or(|longest| longest.end < start + length)
            {
                longest = Some(Longest { outcome: spelling.outcome, end: start + length });
            }
            offset += 4 + 2 * spelling.text.len();
        }
        Ok(longest)
    }
}

impl Spelling {
    pub fn matches(&self, word: &[u8]) -> bool {
        let letters = self.text.iter().zip(self.ignored).zip(word);
        let wrong =
            letters.fold(0, |wrong, ((text, ignored), byte)| wrong | (byte | ignored) ^ text);
        wrong == 0 && word.len() == self.text.len()
    }

    /// How many bytes at the start of `input` spell it, if a wide twin is among them.
    fn wide_length(&self, input: &[u8], is_last: bool) -> Result<Option<usize>, Unsettled> {
        let mut at = 0;
        for (&letter, &ignored) in self.text.iter().zip(self.ignored) {
            let Some(&byte) = input.get(at) else {
                return if is_last { Ok(None) } else { Err(Unsettled) };
            };
            let is_here = |&&(narrow, twin): &&(u8, &[u8])| {
                ignored != 0 && narrow == letter && input[at..].starts_with(twin)
            };
            match TWINS.iter().find(is_here) {
                Some((_, twin)) => at += twin.len(),
                None if byte | ignored == letter => at += 1,
                None => return Ok(None),
            }
        }
        Ok((at > self.text.len()).then_some(at))
    }
}
