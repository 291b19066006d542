//! The prefilter: a few classes of bytes at known offsets.
//!
//! A probe gives each byte a set of up to eight *buckets*, one for each way that a match can
//! look. A position is a hit if some bucket passes every probe. That covers literals, case
//! folding, small alternations and classes.
//!
//! The most telling probes *survey* up to 64 blocks with no branch, and all of them then run on
//! the blocks that were flagged. A branch on each block would be mispredicted at every hit.

use super::byte_class::Hits;
use super::lanes::{Lanes, low_bits, with_lanes};
use super::prefixes::Prefixes;
use super::probe::Probe;

/// Every offset is below this.
const SPAN: usize = 32;
/// How many probes a survey uses at first, and at most.
const FEWEST_SURVEYING: usize = 2;
const MOST_SURVEYING: usize = 4;
/// How many probes run on a short input, and at the ends of a long one.
const NEAR: usize = 3;
/// A block that was flagged for nothing costs as much as one more probe on this many.
const BLOCKS_PER_ALARM: usize = 32;
/// A few false alarms in a row may be chance.
const ALARMS_TOLERATED: usize = 12;
/// After this many blocks with nothing, the next hit is probably far enough to be worth a branch.
const BLANKS_TO_SKIP: usize = 64;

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
    prefixes: Option<Prefixes>,
    near: Option<Near>,
}

/// The leading probes as code, with the results of [`find_equal`](super::comparisons::find_equal).
type Near = fn(&[u8], usize) -> (usize, u64);

/// The last survey, and what the earlier ones have taught.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    base: usize,
    end: usize,
    /// The blocks from `base` that are still to be looked at.
    flagged: u64,
    /// Surveys start short, in case only the first match is wanted.
    blocks: usize,
    /// How many blocks of late were in surveys that flagged nothing.
    blanks: usize,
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
            if end > behind + needed && !probes[index].passes_padding() {
                needed = end - behind;
            }
            index += 1;
        }
        assert!(probes.len() >= FEWEST_SURVEYING && span <= SPAN && behind < SPAN);
        Self { probes, behind, span, near_span, needed, prefixes: None, near: None }
    }

    /// Says that each hit that matters begins with one of `prefixes`.
    pub const fn prefixes(self, prefixes: Prefixes) -> Self {
        Self { prefixes: Some(prefixes), ..self }
    }

    pub const fn near(self, near: Near) -> Self {
        Self { near: Some(near), ..self }
    }

    #[inline(always)]
    fn sift(&self, input: &[u8], base: usize, mask: u64) -> u64 {
        match &self.prefixes {
            Some(prefixes) => prefixes.sift(input, base, mask),
            None => mask,
        }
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
                    let mask =
                        self.sift(input, base, all & (u64::MAX << from.saturating_sub(base)));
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
    #[inline(always)]
    pub(crate) fn find_near(&self, input: &[u8], from: usize) -> Option<Hits> {
        let Some(near) = self.near else { return self.look_up_near(input, from) };
        let (base, mask) = near(input, from);
        (mask != 0).then(|| Hits { base, end: base + 64 - mask.leading_zeros() as usize, mask })
    }

    #[inline]
    fn look_up_near(&self, input: &[u8], from: usize) -> Option<Hits> {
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
        let (end, mask) = match from.checked_sub(self.behind) {
            Some(index) if index < inside && inside >= 64 => {
                let start = index.min(inside - 64);
                (self.behind + start + 64, lanes.hits(probes, &input[start..]) >> (index - start))
            }
            _ => self.hits_at_edge(lanes, input, from),
        };
        Some(Hits { base: from, end, mask: self.sift(input, from, mask) })
    }

    /// Where the hits from `from` end, and their mask, where probes reach outside the input.
    /// Each probe has a mask of its own here, so buckets are not told apart.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hits_at_edge(&self, lanes: impl Lanes, input: &[u8], from: usize) -> (usize, u64) {
        let (lacking, rest) =
            (self.behind.saturating_sub(from), &input[from.saturating_sub(self.behind)..]);
        let (text, count) = match rest.get(..64 - lacking) {
            Some(text) => (text, 65 - self.near_span),
            None => (rest, input.len() + 1 - from),
        };
        let probes =
            [&self.probes[0], &self.probes[1], &self.probes[self.probes.len().min(NEAR) - 1]];
        let [a, b, c] = probes;
        let passing =
            lanes.passing(text, [(&a.low, &a.high), (&b.low, &b.high), (&c.low, &c.high)]);
        let (mut mask, real) = (low_bits(count), low_bits(text.len()));
        for (probe, passing) in probes.into_iter().zip(passing) {
            // Shifts bring in zeros, so a probe that passes the padding shifts its failures.
            let flip = if probe.passes_padding() { u64::MAX } else { 0 };
            mask &= (((passing ^ flip) & real) << lacking >> probe.offset) ^ flip;
        }
        (from + count, mask)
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
        let mut base = from - first_load % 64;
        let room = |base: usize| (input.len() + 1 + self.behind - self.span - base) / 64;
        if survey.blanks >= BLANKS_TO_SKIP {
            let probes = [&self.probes[0], &self.probes[1]];
            base += 64 * lanes.barren(probes, &input[base - self.behind..], room(base) - 1);
        }
        let blocks = room(base).min((2 * survey.blocks).clamp(4, 64));
        let flagged = lanes.survey(&self.probes[..count], &input[base - self.behind..], blocks);
        *survey = Survey {
            base,
            end: base + 64 * blocks,
            flagged,
            blocks,
            blanks: if flagged == 0 { survey.blanks + blocks } else { survey.blanks / 2 },
            loss: survey.loss.saturating_sub(blocks),
            ..*survey
        };
    }
}
