//! A guess at how often bytes occur in what people search: prose, logs and source code.
//!
//! It only ranks prefilters, and the runtime corrects a guess that proves wrong.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::byte_set::{ByteSet, tells_cases_apart};
use crate::theory::regex::{Expr, Pattern};
use crate::theory::symbols::{Symbol, Unit};

/// Per mille of the letters of English, from `a` to `z`.
const LETTERS: [u8; 26] = [
    82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2,
    20, 1,
];

const LAST_LATIN: Symbol = 0x24F;
/// The bytes that begin the characters of other scripts, from Greek on.
const OTHER_LEADS: RangeInclusive<Symbol> = 0xCE..=0xED;

/// The text that a pattern is likely to be used on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    MostlyAscii,
    /// A script past ASCII, which the pattern has shown by asking for it.
    OtherScript,
}

/// For each eight bytes, the frequency of each subset of them.
type Sums = Box<[[f32; 256]]>;

impl Text {
    pub fn expected_for(pattern: &Pattern) -> Self {
        let is_foreign = |node: &Expr| match (node, pattern.unit) {
            (Expr::Set(set), Unit::Char) => {
                set.first() > Some(LAST_LATIN) || tells_cases_apart(set)
            }
            (Expr::Set(set), Unit::Byte) => {
                set.first() >= Some(*OTHER_LEADS.start()) && set.last() <= Some(*OTHER_LEADS.end())
            }
            _ => false,
        };
        if pattern.expr.contains(&is_foreign) { Self::OtherScript } else { Self::MostlyAscii }
    }

    /// The share of positions that hold one of `bytes`.
    pub fn frequency(self, bytes: ByteSet) -> f32 {
        static ASCII: LazyLock<Sums> = LazyLock::new(|| Text::MostlyAscii.sums());
        static OTHER: LazyLock<Sums> = LazyLock::new(|| Text::OtherScript.sums());
        let sums: &[[f32; 256]] = if self == Self::MostlyAscii { &ASCII } else { &OTHER };
        let (mut total, mut high) = (0.0, 0);
        while high < 16 {
            let row = bytes.row(high as u8) as usize;
            total += sums[2 * high][row & 255] + sums[2 * high + 1][row >> 8];
            high += 1;
        }
        total
    }

    /// About how many of `bytes` stand in a row.
    pub fn expected_run(self, bytes: ByteSet) -> f32 {
        1.0 / (1.001 - self.frequency(bytes))
    }

    fn sums(self) -> Sums {
        let weights: Vec<f32> = (0..=255).map(|byte| self.weight(byte)).collect();
        let total: f32 = weights.iter().sum();
        let subsets = |eight: &[f32]| {
            let (mut sums, mut subset) = ([0.0; 256], 1usize);
            while subset < 256 {
                sums[subset] =
                    sums[subset & (subset - 1)] + eight[subset.trailing_zeros() as usize] / total;
                subset += 1;
            }
            sums
        };
        weights.chunks(8).map(subsets).collect()
    }

    fn weight(self, byte: u8) -> f32 {
        let letter = |base: u8| f32::from(LETTERS[usize::from(byte - base)]);
        match (self, byte) {
            (_, b' ') => 150.0,
            (_, b'\n') => 20.0,
            (_, b'.' | b',') => 12.0,
            (_, b'0'..=b'9') => 5.0,
            (
                _,
                b'"' | b'\'' | b'-' | b':' | b'/' | b'_' | b'=' | b'(' | b')' | b';' | b'\t'
                | b'\r',
            ) => 4.0,
            (_, b'a'..=b'z') if self == Self::MostlyAscii => 0.65 * letter(b'a'),
            (_, b'a'..=b'z') => 0.1 * letter(b'a'),
            (_, b'A'..=b'Z') => 0.5 + 0.03 * letter(b'A'),
            (_, b'!'..=b'~' | 0) => 1.0,
            (Self::MostlyAscii, 0x80..=0xBF | 0xC2..=0xEF) => 0.3,
            // Two-byte alphabets have few first bytes, and keep their capitals in the middle.
            (_, 0xCE..=0xD1 | 0xD7..=0xD9 | 0xE0) => 120.0,
            (_, 0xE3..=0xED) => 30.0,
            (_, 0x80..=0x83 | 0xB0..=0xBF) => 30.0,
            (_, 0x84..=0x8F) => 12.0,
            (_, 0x90..=0xAF) => 5.0,
            (_, 0xC2..=0xDF) => 3.0,
            _ => 0.1,
        }
    }
}
