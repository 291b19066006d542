//! Sets of characters as sequences of bytes.

use super::expr::Expr;
use crate::support::hash::Numbering;
use crate::theory::symbols::{Symbol, SymbolSet};

/// For each length of encoding: the characters that have it, and the bits that mark its first byte.
pub const WIDTHS: [(Symbol, Symbol, u32); 4] =
    [(0, 0x7F, 0), (0x80, 0x7FF, 0xC0), (0x800, 0xFFFF, 0xE0), (0x1_0000, 0x10_FFFF, 0xF0)];

/// An expression over bytes for one character of `set`.
pub fn as_bytes(set: &SymbolSet) -> Expr {
    let mut branches = Vec::new();
    for (trailing, (first, last, marker)) in (0..).zip(WIDTHS) {
        let part = set.intersection(&SymbolSet::range(first, last));
        branches.extend(by_first_byte(&part, trailing, marker));
    }
    if branches.is_empty() { Expr::set(SymbolSet::default()) } else { Expr::Alternation(branches) }
}

/// A branch for each group of first bytes after which the same `trailing` bytes may follow.
fn by_first_byte(set: &SymbolSet, trailing: u32, marker: u32) -> Vec<Expr> {
    let (Some(first), Some(last)) = (set.first(), set.last()) else { return Vec::new() };
    if trailing == 0 {
        let bytes = set.ranges().iter().map(|&(first, last)| (marker | first, marker | last));
        return vec![Expr::set(SymbolSet::from_ranges(bytes))];
    }
    let shift = 6 * trailing;
    let mut rests = Numbering::default();
    let mut leads: Vec<SymbolSet> = Vec::new();
    for lead in first >> shift..=last >> shift {
        let base = lead << shift;
        let part = set.intersection(&SymbolSet::range(base, base + (1 << shift) - 1));
        if !part.is_empty() {
            let rest = part.ranges().iter().map(|&(first, last)| (first - base, last - base));
            let number = rests.number(&SymbolSet::from_ranges(rest)) as usize;
            leads.resize(rests.values().len(), SymbolSet::default());
            leads[number].append(marker | lead, marker | lead);
        }
    }
    let branch = |(leads, rest)| {
        Expr::Concat(vec![
            Expr::set(leads),
            Expr::Alternation(by_first_byte(rest, trailing - 1, 0x80)),
        ])
    };
    leads.into_iter().zip(rests.values()).map(branch).collect()
}
