//! The first few bytes of every match, as a set of hashes, for patterns such as lists of words.

use super::byte_set::ByteSet;
use super::frequency::Text;
use super::literals::{Literal, openings};
use crate::support::hash::Numbering;
use crate::theory::regex::Expr;
use crate::theory::symbols::Unit;

/// The runtime hashes in the same way.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const BITS_PER_PREFIX: usize = 64;
const MOST_BITS: usize = 1 << 16;
/// Without this bit of each byte, both cases of an ASCII letter are one.
const CASE_BIT: u8 = 0x20;
const SHORTEST: usize = 3;
const LONGEST: usize = 8;
/// Any more would let through over an eighth of all positions.
const MAX_PREFIXES: usize = MOST_BITS / 8;
const MOST_OPENINGS: usize = 1024;
/// In prefixes extended.
const MAX_WORK: usize = 60_000;

#[derive(Clone, Debug)]
pub struct Prefixes {
    pub length: usize,
    /// A bit for each hash.
    pub hashes: Vec<u8>,
    /// A bit for each length, less one, of the longer literals whose hashes are there too.
    pub opening_lengths: u8,
    /// The share of positions that are expected to have a prefix, and that of all hashes.
    true_rate: f32,
    load: f32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Prefix {
    bytes: u64,
    length: usize,
}

impl Prefixes {
    /// The longest prefixes of `parts` of which there are few enough, if there are such.
    pub fn of(parts: &[&Expr], unit: Unit, text: Text) -> Option<Self> {
        let shortest = parts.iter().map(|part| part.byte_length(unit).min);
        let longest = shortest.fold(0, usize::saturating_add).min(LONGEST);
        let (length, prefixes) =
            [longest, (longest / 2).max(SHORTEST).min(longest)].into_iter().find_map(|length| {
                let mut lister = Lister { unit, length, work: 0, complete: Numbering::default() };
                let empty = (length >= SHORTEST).then(|| vec![Prefix { bytes: 0, length: 0 }])?;
                parts.iter().try_fold(empty, |open, part| lister.extend(part, open))?;
                Some((length, lister.complete.into_values()))
            })?;
        Some(Self::new(length, &prefixes, &telling_openings(parts, unit, length), text))
    }

    /// Only the literals that begin the matches of `parts`, if those tell more than a first byte does.
    pub fn of_openings(parts: &[&Expr], unit: Unit, text: Text) -> Option<Self> {
        let all = openings(parts, unit, MOST_OPENINGS);
        let is_telling = all.iter().all(|opening| opening.length > 0)
            && 2 * all.iter().filter(|opening| opening.length > 1).count() > all.len();
        (is_telling && all.len() <= MOST_OPENINGS).then(|| Self::new(LONGEST, &[], &all, text))
    }

    fn new(length: usize, prefixes: &[u64], openings: &[Literal], text: Text) -> Self {
        let count = if prefixes.is_empty() { openings.len() } else { prefixes.len() };
        let bits = (count.max(1) * BITS_PER_PREFIX).next_power_of_two().min(MOST_BITS);
        let mut hashes = vec![0; bits / 8];
        let keys = prefixes.iter().copied().chain(openings.iter().map(|opening| !opening.bytes));
        for key in keys {
            let hash = (key.wrapping_mul(MULTIPLIER) >> (64 - bits.ilog2())) as usize;
            hashes[hash / 8] |= 1 << (hash % 8);
        }
        let load = (prefixes.len() + openings.len()) as f32 / bits as f32;
        let opening_lengths = openings.iter().fold(0u8, |all, it| all | 1 << (it.length - 1));
        let rate_of = |bytes: u64, length: usize| -> f32 {
            let only = |byte: u8| ByteSet::range(byte.into(), byte.into());
            let either_case = |&byte: &u8| text.frequency(only(byte) | only(byte | CASE_BIT));
            bytes.to_le_bytes()[..length].iter().map(either_case).product()
        };
        let (true_rate, load) = match opening_lengths.count_ones() {
            0 => (prefixes.iter().map(|&prefix| rate_of(prefix, length)).sum(), load),
            lookups => {
                let true_rate = openings.iter().map(|it| rate_of(it.bytes, it.length)).sum();
                (true_rate, load * (load * lookups as f32).min(1.0))
            }
        };
        Self { length, hashes, opening_lengths, true_rate, load }
    }

    /// The share of positions that are expected to pass, after a filter that passes `rate`.
    pub fn rate_among(&self, rate: f32) -> f32 {
        self.true_rate + self.load * rate
    }

    /// The bits of eight bytes that are hashed.
    pub fn significant(&self) -> u64 {
        u64::from_le_bytes([!CASE_BIT; 8]) >> (64 - 8 * self.length)
    }
}

/// The literals that begin the matches of `parts`, if most tell more than `length` bytes do.
fn telling_openings(parts: &[&Expr], unit: Unit, length: usize) -> Vec<Literal> {
    let all = if length + 1 < LONGEST { openings(parts, unit, MOST_OPENINGS) } else { Vec::new() };
    let longer = all.iter().filter(|opening| opening.length > length + 1).count();
    let is_telling = 2 * longer > all.len() && all.iter().all(|it| it.length >= SHORTEST);
    if is_telling && all.len() <= MOST_OPENINGS { all } else { Vec::new() }
}

struct Lister {
    unit: Unit,
    length: usize,
    work: usize,
    complete: Numbering<u64>,
}

impl Lister {
    /// Puts each match of `expr` after each of `open`, and returns those that are still too short.
    fn extend(&mut self, expr: &Expr, mut open: Vec<Prefix>) -> Option<Vec<Prefix>> {
        if open.is_empty() {
            return Some(open);
        }
        self.spend(open.len())?;
        let mut extended = Numbering::default();
        match expr {
            Expr::Look(_) | Expr::Around(_) => return Some(open),
            Expr::Concat(_) | Expr::Group(..) => {
                return expr.children().iter().try_fold(open, |open, part| self.extend(part, open));
            }
            Expr::Alternation(branches) => {
                for branch in branches {
                    for prefix in self.extend(branch, open.clone())? {
                        extended.insert(prefix);
                    }
                }
            }
            Expr::Repeat(repeat) => {
                for count in 0..=repeat.max.unwrap_or(u32::MAX) {
                    if count >= repeat.min {
                        open.retain(|&prefix| extended.insert(prefix));
                    }
                    if open.is_empty() || Some(count) == repeat.max {
                        break;
                    }
                    open = self.extend(&repeat.body, open)?;
                }
            }
            Expr::Set(set) => {
                self.spend(open.len().saturating_mul(set.len() as usize))?;
                for symbol in set.ranges().iter().flat_map(|&(first, last)| first..=last) {
                    let mut buffer = [symbol as u8; 4];
                    let width = match self.unit {
                        Unit::Byte => 1,
                        Unit::Char => char::from_u32(symbol)?.encode_utf8(&mut buffer).len(),
                    };
                    for &prefix in &open {
                        if let Some(longer) = self.append(prefix, &buffer[..width]) {
                            extended.insert(longer);
                        }
                    }
                }
            }
        }
        (self.complete.values().len() <= MAX_PREFIXES).then(|| extended.into_values())
    }

    /// `None` once it is complete.
    fn append(&mut self, mut prefix: Prefix, bytes: &[u8]) -> Option<Prefix> {
        for byte in bytes {
            prefix.bytes |= u64::from(byte & !CASE_BIT) << (8 * prefix.length);
            prefix.length += 1;
            if prefix.length == self.length {
                self.complete.insert(prefix.bytes);
                return None;
            }
        }
        Some(prefix)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work = self.work.saturating_add(work);
        (self.work <= MAX_WORK).then_some(())
    }
}
