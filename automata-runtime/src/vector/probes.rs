//! The prefilter: a few classes of bytes at known offsets.
//!
//! A probe gives each byte a set of up to eight *buckets*, one for each way that a match can
//! look. A position is a hit if some bucket passes every probe. That covers literals, case
//! folding, small alternations and classes.
//!
//! The most telling probes *survey* up to 64 blocks with no branch, and all of them then run on
//! the blocks that were flagged. A branch on each block would be mispredicted at every hit.

use super::byte_class::Hits;
use super::lanes::{Lanes, with_lanes};

/// Every offset is below this.
const SPAN: usize = 32;
/// Stands beyond both ends of the input: it is no word character, and it ends a line.
const PADDING: u8 = b'\n';
/// How many probes a survey uses at first, and at most.
const FEWEST_SURVEYING: usize = 2;
const MOST_SURVEYING: usize = 4;
/// How many probes run on a short input, and at the ends of a long one.
const NEAR: usize = 3;
/// A block that was flagged for nothing costs as much as one more probe on this many.
const BLOCKS_PER_ALARM: usize = 32;
/// A few false alarms in a row may be chance.
const ALARMS_TOLERATED: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// The buckets of each low nibble, and of each high one.
    pub(super) low: [u8; 16],
    pub(super) high: [u8; 16],
    offset: u8,
    /// If `value` is not 0, it passes exactly the bytes with `byte | ignored == value`.
    pub(super) ignored: u8,
    pub(super) value: u8,
}

impl Probe {
    pub const fn new(offset: u8, low: &[u8; 16], high: &[u8; 16]) -> Self {
        Self { offset, low: *low, high: *high, ignored: 0, value: 0 }
    }

    /// Says that it passes exactly the bytes with `byte | ignored == value`.
    pub const fn equal_to(self, ignored: u8, value: u8) -> Self {
        Self { ignored, value, ..self }
    }

    /// Whether it can compare, which is cheaper than looking up.
    #[inline(always)]
    pub(super) fn compares(&self) -> bool {
        self.value != 0
    }

    /// Zero for a byte that passes a comparison.
    #[inline(always)]
    pub(super) fn difference(&self, byte: u8) -> u8 {
        (byte | self.ignored) ^ self.value
    }

    #[inline(always)]
    pub(super) const fn buckets(&self, byte: u8) -> u8 {
        self.low[byte as usize & 15] & self.high[byte as usize >> 4]
    }

    /// What it sees from each position of `text`.
    #[inline(always)]
    pub(super) fn view<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[usize::from(self.offset)..]
    }

    /// What it sees of the first `blocks` blocks of `text`.
    #[inline(always)]
    pub(super) fn column<'a>(&self, text: &'a [u8], blocks: usize) -> &'a [[u8; 64]] {
        self.view(text)[..64 * blocks].as_chunks().0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Probes {
    /// At least two, the most telling first.
    probes: &'static [Probe],
    /// How far before a hit offset 0 is.
    behind: usize,
    /// More than the largest offset, and at least `behind`.
    span: usize,
    /// The same for the probes that run where there is no survey.
    near_span: usize,
    /// How many bytes must follow a hit.
    needed: usize,
}

/// The last survey, and what the earlier ones have taught.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    base: usize,
    end: usize,
    /// The blocks from `base` that are still to be looked at.
    flagged: u64,
    /// Surveys start short, in case only the first match is wanted.
    blocks: usize,
    extra_probes: usize,
    /// What false alarms have cost beyond one more probe, in blocks.
    loss: usize,
}

impl Survey {
    #[inline(always)]
    pub fn has_more(&self) -> bool {
        self.flagged != 0
    }
}

impl Probes {
    pub const fn new(probes: &'static [Probe], behind: usize) -> Self {
        let (mut span, mut near_span, mut needed, mut index) = (behind, 0, 0, 0);
        while index < probes.len() {
            let end = probes[index].offset as usize + 1;
            span = if end > span { end } else { span };
            near_span = if index < NEAR { span } else { near_span };
            if end > behind + needed && probes[index].buckets(PADDING) == 0 {
                needed = end - behind;
            }
            index += 1;
        }
        assert!(probes.len() >= FEWEST_SURVEYING && span <= SPAN && behind < SPAN);
        Self { probes, behind, span, near_span, needed }
    }

    /// The next hits from `from` on, which never decreases.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(
        &self,
        lanes: impl Lanes,
        input: &[u8],
        mut from: usize,
        survey: &mut Survey,
    ) -> Option<Hits> {
        loop {
            while survey.flagged != 0 {
                let base = survey.base + 64 * survey.flagged.trailing_zeros() as usize;
                survey.flagged &= survey.flagged - 1;
                if base + 64 > from {
                    let all = lanes.hits(self.probes, &input[base - self.behind..]);
                    let mask = all & (u64::MAX << from.saturating_sub(base));
                    if mask != 0 {
                        return Some(Hits { base, end: base + 64, mask });
                    }
                    survey.loss += if all == 0 { BLOCKS_PER_ALARM } else { 0 };
                }
            }
            from = from.max(survey.end);
            if input.len().checked_sub(from)? >= 64 + self.span && from >= 64 + SPAN {
                self.survey(lanes, input, from, survey);
                continue;
            }
            let hits = self.hits_near(lanes, input, from)?;
            survey.end = hits.end;
            if hits.mask != 0 {
                return Some(hits);
            }
        }
    }

    /// The next hits of the leading probes, in an input that is too short for a survey.
    #[inline]
    pub(crate) fn find_near(&self, input: &[u8], from: usize) -> Option<Hits> {
        with_lanes!(lanes => self.find_near_with(lanes, input, from))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_near_with(&self, lanes: impl Lanes, input: &[u8], mut from: usize) -> Option<Hits> {
        loop {
            let hits = self.hits_near(lanes, input, from)?;
            if hits.mask != 0 {
                return Some(hits);
            }
            from = hits.end;
        }
    }

    /// The hits of the leading probes in up to a block from `from`, with no survey.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hits_near(&self, lanes: impl Lanes, input: &[u8], from: usize) -> Option<Hits> {
        if from + self.needed > input.len() {
            return None;
        }
        let probes = &self.probes[..self.probes.len().min(NEAR)];
        // How many positions have all their probes inside the input.
        let inside = (input.len() + 1).saturating_sub(self.near_span);
        let Some(index) =
            from.checked_sub(self.behind).filter(|&index| index < inside && inside >= 16)
        else {
            let byte = |probe: &Probe| {
                input.get((from + usize::from(probe.offset)).wrapping_sub(self.behind))
            };
            let passed = probes.iter().fold(0xFF, |passed, probe| {
                passed & probe.buckets(*byte(probe).unwrap_or(&PADDING))
            });
            return Some(Hits { base: from, end: from + 1, mask: u64::from(passed != 0) });
        };
        let (start, count) = (index.min(inside.saturating_sub(64)), inside.min(64));
        let mask = if count == 64 {
            lanes.hits(probes, &input[start..])
        } else {
            lanes.few_hits(probes, input, count)
        };
        Some(Hits { base: from, end: self.behind + start + count, mask: mask >> (index - start) })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn survey(&self, lanes: impl Lanes, input: &[u8], from: usize, survey: &mut Survey) {
        if survey.loss > ALARMS_TOLERATED * BLOCKS_PER_ALARM {
            (survey.extra_probes, survey.loss) = (survey.extra_probes + 1, 0);
        }
        let count =
            (FEWEST_SURVEYING + survey.extra_probes).min(MOST_SURVEYING).min(self.probes.len());
        // Going back a little aligns the first probe's loads.
        let first_load =
            input.as_ptr().addr() + from - self.behind + usize::from(self.probes[0].offset);
        let base = from - first_load % 64;
        let text = &input[base - self.behind..];
        let blocks = ((text.len() + 1 - self.span) / 64).min((2 * survey.blocks).clamp(4, 64));
        let flagged = lanes.survey(&self.probes[..count], text, blocks);
        *survey = Survey {
            base,
            end: base + 64 * blocks,
            flagged,
            blocks,
            loss: survey.loss.saturating_sub(blocks),
            ..*survey
        };
    }
}
