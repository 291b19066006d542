//! Picks a few literals for a pattern or for each member of a set, and lays them out for the runtime's `Screen`.
//!
//! What many members ask for is taken to be common in their input, so each gets the literals that it
//! shares with the fewest others, and each literal the trigger that it does.

use super::byte_set::ByteSet;
use super::frequency::Text;
use super::literals::{Literal, Need, SHORTEST};
use crate::support::hash::FastMap;
use crate::support::sort::distinct;
use crate::theory::regex::Pattern;
use crate::theory::regex::thompson::RuleId;

/// The runtime hashes in the same way.
const MULTIPLIER: u32 = 0x9E37_79B1;
const BITS_PER_LIST: usize = 16;
const BITS_PER_LITERAL: usize = 32;
const FEWEST_BITS: usize = 1 << 10;
const MOST_BITS: usize = 1 << 18;
/// Letters go together far more often than chance would have it.
const COHESION: f32 = 0.7;
/// How often a literal that all members ask for is expected, for each byte.
const RATE_OF_UNIVERSAL: f32 = 0.01;

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub literal: Literal,
    pub trigger_offset: usize,
    pub member: RuleId,
}

pub struct Screen {
    pub bits: Vec<u8>,
    pub lists: Vec<Vec<Entry>>,
}

/// What the members of a set ask for.
pub struct Census {
    needs: Vec<Need>,
    /// How many members have each trigger among their literals.
    askers: FastMap<u32, usize>,
    /// Of each byte in either case.
    frequencies: Vec<f32>,
}

impl Census {
    pub fn of(patterns: &[&Pattern]) -> Self {
        let needs: Vec<Need> =
            patterns.iter().map(|pattern| Need::of(&pattern.expr, pattern.unit)).collect();
        let mut askers = FastMap::default();
        for need in &needs {
            let mut triggers = Vec::new();
            need.for_each_literal(&mut |literal| {
                triggers.extend(offsets(literal).map(|at| literal.trigger(at)))
            });
            distinct(triggers).into_iter().for_each(|trigger| *askers.get_or_default(trigger) += 1);
        }
        let only = |byte: u32| ByteSet::range(byte, byte);
        let frequency = |byte: u32| {
            let text = if byte < 0x80 { Text::MostlyAscii } else { Text::OtherScript };
            text.frequency(only(byte) | only(byte | 0x20)).powf(COHESION)
        };
        Self { needs, askers, frequencies: (0..256).map(frequency).collect() }
    }

    /// The entries for a member, if it has literals that are expected less often than `limit` for each byte.
    pub fn entries(&self, member: RuleId, limit: f32) -> Option<Vec<Entry>> {
        let selection = self.needs[member.index()].cheapest(&|literal| self.rate(literal))?;
        let entry = |literal: Literal| {
            let rate = |&offset: &usize| {
                self.rate(Literal { bytes: literal.trigger(offset).into(), length: SHORTEST })
            };
            let trigger_offset =
                offsets(literal).min_by(|a, b| rate(a).total_cmp(&rate(b))).unwrap_or(0);
            Entry { literal, trigger_offset, member }
        };
        (selection.cost < limit)
            .then(|| distinct(selection.literals).into_iter().map(entry).collect())
    }

    /// How often a literal is expected for each byte of input.
    fn rate(&self, literal: Literal) -> f32 {
        let bytes = &literal.bytes.to_le_bytes()[..literal.length];
        let by_chance: f32 =
            bytes.iter().map(|&byte| self.frequencies[usize::from(byte)]).product();
        let askers =
            offsets(literal).filter_map(|offset| self.askers.get(&literal.trigger(offset)));
        let others = askers.min().map_or(0, |count| count - 1);
        by_chance + RATE_OF_UNIVERSAL * others as f32 / self.needs.len() as f32
    }
}

/// Where a trigger can be in a literal.
fn offsets(literal: Literal) -> std::ops::RangeInclusive<usize> {
    0..=literal.length - SHORTEST
}

impl Screen {
    pub fn new(entries: Vec<Entry>) -> Self {
        let bit_count =
            (entries.len() * BITS_PER_LITERAL).next_power_of_two().clamp(FEWEST_BITS, MOST_BITS);
        let mut bits = vec![0; bit_count / 8];
        let mut lists = vec![Vec::new(); bit_count / BITS_PER_LIST];
        for entry in entries {
            let product = entry.literal.trigger(entry.trigger_offset).wrapping_mul(MULTIPLIER);
            let hash = (product >> (32 - bit_count.trailing_zeros())) as usize;
            bits[hash / 8] |= 1 << (hash % 8);
            lists[hash / BITS_PER_LIST].push(entry);
        }
        Self { bits, lists }
    }
}
