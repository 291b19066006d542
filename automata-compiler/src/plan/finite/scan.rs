//! How the end of a run is found.

use crate::support::sort::sort_by_key;
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

/// Runs of a class as large as the letters are taken to be several symbols long.
pub(super) const LARGE_CLASS: u64 = 26;
/// Each costs a vector up to three instructions.
const MAX_RANGES: usize = 4;

pub struct Scan {
    /// The bytes that it passes with no decoding.
    pub bytes: SymbolSet,
    pub kernel: Kernel,
}

#[derive(PartialEq, Eq)]
pub enum Kernel {
    Bytewise,
    /// Vectors look far ahead, and keep what they saw for the next run of this set.
    Vectors,
    /// The set is too ragged for that. Vectors pass these of its members, and the rest of the run
    /// is read byte by byte.
    CommonFirst(SymbolSet),
    /// Only some characters past ASCII are members.
    Decoding,
}

impl Scan {
    pub fn new(symbols: &SymbolSet, domain: &Domain) -> Self {
        let mut bytes = symbols.clone();
        if *domain == Domain::Char {
            let wide = SymbolSet::chars().difference(&SymbolSet::range(0, 0x7F));
            bytes = symbols.difference(&wide);
            if wide.difference(symbols).is_empty() {
                bytes.append(0x80, 0xFF);
            } else if bytes != *symbols {
                return Self { bytes, kernel: Kernel::Decoding };
            }
        }
        let others = SymbolSet::bytes().difference(&bytes);
        let kernel = match bytes.ranges().len().min(others.ranges().len()) {
            _ if bytes.len() < LARGE_CLASS => Kernel::Bytewise,
            ..=MAX_RANGES => Kernel::Vectors,
            _ => Kernel::CommonFirst(commonest_ranges(&bytes)),
        };
        Self { bytes, kernel }
    }
}

/// Whether it has one of the commonest symbols of words, gaps and numbers.
#[cfg(feature = "machines")]
pub(super) fn may_be_text(symbols: &SymbolSet) -> bool {
    b"eE 0".iter().any(|&byte| symbols.contains(byte.into()))
}

fn commonest_ranges(bytes: &SymbolSet) -> SymbolSet {
    let mut ranges = bytes.ranges().to_vec();
    let weight = |&(first, last): &(Symbol, Symbol)| (first..=last).map(likelihood).sum::<u32>();
    sort_by_key(&mut ranges, |range| std::cmp::Reverse(weight(range)));
    SymbolSet::from_ranges(ranges.into_iter().take(MAX_RANGES))
}

/// Roughly how often a byte occurs in names and prose.
fn likelihood(byte: Symbol) -> u32 {
    match byte as u8 {
        b' ' => 1000,
        b'a'..=b'z' | b'-' | b'.' | b'_' => 200,
        b'A'..=b'Z' | b'0'..=b'9' | b',' | b'/' => 30,
        b'!'..=b'~' => 5,
        _ => 1,
    }
}
