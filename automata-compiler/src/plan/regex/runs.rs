//! Patterns that are, or begin with, one repeated class.

use super::byte_set::ByteSet;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::expr::{Expr, Greed, Input, Pattern, Repeat};
use crate::theory::regex::look::{Look, Side};
use crate::theory::regex::thompson::Thompson;
use crate::theory::regex::utf8::WIDTHS;
use crate::theory::symbols::{SymbolSet, Unit};

/// A match of this many symbols, and the byte after it, fit well inside a block of 64 bytes.
const MAX_MIN: u32 = 48;

#[derive(Clone, Copy, Debug)]
pub enum RunEdges {
    Free,
    Implied([Look; 2]),
    ImpliedInBytes([Look; 2]),
    Checked([Look; 2]),
}

/// See `Runs` in the runtime.
#[derive(Clone, Debug)]
pub struct Runs {
    pub sure: ByteSet,
    pub unsure: Option<ByteSet>,
    pub member_classes: u64,
    pub min: u32,
    pub max: Option<u32>,
    pub edges: RunEdges,
}

/// A repeated class at the start of a pattern.
struct Opening<'a> {
    look: Option<Look>,
    set: &'a SymbolSet,
    min: u32,
    max: Option<u32>,
    greed: Greed,
    rest: &'a [&'a Expr],
}

impl<'a> Opening<'a> {
    fn of(parts: &'a [&'a Expr]) -> Option<Self> {
        let (look, parts) = match parts {
            [Expr::Look(look), rest @ ..] => (Some(*look), rest),
            _ => (None, parts),
        };
        match parts.split_first()? {
            (Expr::Set(set), rest) => {
                Some(Self { look, set, min: 1, max: Some(1), greed: Greed::Greedy, rest })
            }
            (Expr::Repeat(repeat), rest) => {
                let &Repeat { ref body, min, max, greed } = &**repeat;
                let [Expr::Set(set)] = body.sequence()[..] else { return None };
                Some(Self { look, set, min, max, greed, rest })
            }
            _ => None,
        }
    }
}

/// The sides that members of `set` are on, and the sides that everything else is on.
fn sides(set: &SymbolSet, nfa: &Thompson) -> [Vec<Side>; 2] {
    let members = nfa.alphabet.classes_in(set);
    let mut sides = [Vec::new(), vec![Side::Edge]];
    for class in nfa.alphabet.classes() {
        let list = &mut sides[usize::from(members.binary_search(&class).is_err())];
        if !list.contains(&nfa.sides[class.index()]) {
            list.push(nfa.sides[class.index()]);
        }
    }
    sides
}

fn everywhere(look: Look, befores: &[Side], afters: &[Side], holds: bool) -> bool {
    befores.iter().all(|&before| afters.iter().all(|&after| look.holds(before, after) == holds))
}

impl Runs {
    /// If the whole pattern is a repeated class, perhaps between word boundaries.
    pub fn of(pattern: &Pattern, nfa: &Thompson) -> Option<Self> {
        let parts = pattern.expr.sequence();
        let Opening { look: opening, set, min, max, greed, rest } = Opening::of(&parts)?;
        let closing = match rest {
            [] => None,
            [Expr::Look(look)] => Some(*look),
            _ => return None,
        };
        if !(1..=MAX_MIN).contains(&min)
            || (greed == Greed::Lazy && max != Some(min))
            || set.len() < 2
        {
            return None;
        }
        // Probes find the ends of lines sooner than each run can be checked.
        if opening.iter().chain(&closing).any(|look| look.is_rare()) {
            return None;
        }
        let [inside, outside] = sides(set, nfa);
        let looks = [opening.unwrap_or(Look::ALWAYS), closing.unwrap_or(Look::ALWAYS)];
        let edges = match (opening, closing) {
            (None, None) => RunEdges::Free,
            _ if !opening
                .iter()
                .chain(&closing)
                .all(|&look| everywhere(look, &inside, &inside, false)) =>
            {
                return None;
            }
            (None, _) | (_, None) if max.is_some() => return None,
            _ if everywhere(looks[0], &outside, &inside, true)
                && everywhere(looks[1], &inside, &outside, true) =>
            {
                let has_stray_bytes = pattern.input == Input::Bytes && pattern.unit == Unit::Char;
                if has_stray_bytes {
                    RunEdges::ImpliedInBytes(looks)
                } else {
                    RunEdges::Implied(looks)
                }
            }
            _ => RunEdges::Checked(looks),
        };
        let (sure, unsure) = first_bytes(set, pattern);
        Some(Self {
            sure,
            unsure,
            member_classes: class_mask(&nfa.alphabet, set)?,
            min,
            max,
            edges,
        })
    }
}

fn class_mask(alphabet: &Alphabet, set: &SymbolSet) -> Option<u64> {
    (alphabet.class_count() <= 64)
        .then(|| alphabet.classes_in(set).iter().fold(0, |mask, class| mask | 1 << class.0))
}

/// The bytes that begin only members, and those that begin some.
fn first_bytes(set: &SymbolSet, pattern: &Pattern) -> (ByteSet, Option<ByteSet>) {
    if pattern.unit == Unit::Byte || set.last() <= Some(0x7F) {
        return (ByteSet::of(set), None);
    }
    let (mut sure, mut unsure) = (ByteSet::of(set) & ByteSet::ASCII, ByteSet::NONE);
    for (trailing, (least, greatest, marker)) in (0..).zip(WIDTHS).skip(1) {
        let shift = 6 * trailing;
        for lead in least >> shift..=greatest >> shift {
            let (first, last) =
                ((lead << shift).max(least), (((lead + 1) << shift) - 1).min(greatest));
            let last = if last == 0xDFFF { 0xD7FF } else { last };
            let byte = ByteSet::range(marker | lead, marker | lead);
            // After some first bytes, not every continuation byte makes a character.
            let is_checked =
                pattern.input == Input::Text || (trailing < 3 && last - first + 1 == 1 << shift);
            match set.ranges().get(set.ranges().partition_point(|range| range.1 < first)) {
                Some(range) if range.0 <= first && range.1 >= last && is_checked => sure |= byte,
                Some(range) if range.0 <= last => unsure |= byte,
                _ => {}
            }
        }
    }
    (sure, Some(unsure))
}

/// The bytes after which an attempt is sure to fail if the one at them did: where a pattern opens
/// with an unbounded repeat, an attempt has already tried every later start in the same run.
pub fn futile_bytes(pattern: &Pattern, nfa: &Thompson) -> ByteSet {
    let parts = pattern.expr.sequence();
    let Some(Opening { look, set, min, max: None, .. }) = Opening::of(&parts) else {
        return ByteSet::NONE;
    };
    let [inside, _] = sides(set, nfa);
    if look.is_some_and(|look| {
        min == 0 || !nfa.is_determinisable() || !everywhere(look, &inside, &inside, false)
    }) {
        return ByteSet::NONE;
    }
    ByteSet::plain(set, pattern)
}
