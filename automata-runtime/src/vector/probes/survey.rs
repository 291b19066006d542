//! Probes on a long input.
//!
//! The most telling probes *survey* up to 64 blocks with no branch, and all of them then run on
//! the blocks that were flagged. A branch on each block would be mispredicted at every hit. Surveys
//! move forwards and overlap by less than a block, so the time is linear.

use fearless_simd::Simd;

use super::blocks;
use super::flags::Care;
use super::near::look_up;
use super::pattern::{Probes, SPAN};
use crate::vector::hits::Hits;

/// A block that was flagged for nothing costs as much as one more probe on this many.
const BLOCKS_PER_ALARM: usize = 32;
/// A few false alarms in a row may be chance.
const ALARMS_TOLERATED: usize = 12;
/// After this many blocks with nothing, the next hit is probably far enough to be worth a branch.
const BLANKS_TO_SKIP: usize = 64;
/// A survey goes back by up to a block, so it cannot begin before this.
const EARLIEST: usize = 64 + SPAN;
/// Less input than this does not repay a survey.
const SHORTEST: usize = 256;

/// The last survey, and what the earlier ones have taught.
#[derive(Clone, Copy, Debug)]
pub struct Survey {
    base: usize,
    /// The blocks from `base` that are still to be looked at.
    flagged: u64,
    /// Surveys start short, in case only the first match is wanted.
    blocks: usize,
    /// How many blocks of late were in surveys that flagged nothing.
    blanks: usize,
    care: Care,
    /// What false alarms have cost beyond one more probe, in blocks.
    loss: usize,
}

impl Survey {
    pub const NEW: Self =
        Self { base: 0, flagged: 0, blocks: 0, blanks: 0, care: Care::Least, loss: 0 };

    /// The next hits from `from` on, which never decreases and is past all earlier hits.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn find<S: Simd>(
        &mut self,
        simd: S,
        probes: &Probes,
        input: &[u8],
        mut from: usize,
    ) -> Hits {
        loop {
            while self.flagged != 0 {
                let base = self.base + 64 * self.flagged.trailing_zeros() as usize;
                self.flagged &= self.flagged - 1;
                if base + 64 <= from {
                    continue;
                }
                let text = &input[base - usize::from(probes.behind)..];
                let all = blocks::hits(simd, probes.all, text);
                let mask = probes.sift(input, base, all & (u64::MAX << from.saturating_sub(base)));
                if mask != 0 {
                    return Hits { base, mask };
                }
                self.loss += if all == 0 { BLOCKS_PER_ALARM } else { 0 };
            }
            from = from.max(self.base + 64 * self.blocks);
            let has_room = input.len().saturating_sub(from) >= SHORTEST;
            if has_room && from >= EARLIEST {
                self.flag_blocks(simd, probes, input, from);
                continue;
            }
            let pause = if has_room { EARLIEST } else { usize::MAX };
            let hits = look_up(probes, input, from, pause);
            if hits.mask != 0 || hits.is_none() {
                return hits;
            }
            from = hits.base;
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn flag_blocks<S: Simd>(&mut self, simd: S, probes: &Probes, input: &[u8], from: usize) {
        if self.loss > ALARMS_TOLERATED * BLOCKS_PER_ALARM {
            self.care = self.care.raised();
            self.loss = 0;
        }
        let (all, behind) = (probes.all, usize::from(probes.behind));
        // Going back a little aligns the first probe's loads.
        let first_load = input.as_ptr().addr() + from - behind + usize::from(all[0].offset);
        self.base = from - first_load % 64;
        let room = |base| (input.len() + 1 + behind - usize::from(probes.span) - base) / 64;
        if self.blanks >= BLANKS_TO_SKIP {
            let text = &input[self.base - behind..];
            self.base += 64 * blocks::barren(simd, [&all[0], &all[1]], text, room(self.base) - 1);
        }
        self.blocks = room(self.base).min((2 * self.blocks).clamp(8, 64));
        let text = &input[self.base - behind..];
        self.flagged = (probes.flagger)(all, self.care, text, self.blocks);
        self.blanks = if self.flagged == 0 { self.blanks + self.blocks } else { self.blanks / 2 };
        self.loss = self.loss.saturating_sub(self.blocks);
    }
}
