//! Three probes that each pass one byte, on a line or on the start of a long input.
//!
//! Most patterns have a literal, and most searches end here, so it has a loop of its own with
//! comparisons in place of lookups.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::blocks;
use super::comparisons::Comparisons;
use crate::vector::hits::Hits;
use crate::vector::pieces::{joined, pieces, rejoin};
use crate::vector::simd::load_pieces;

/// Up to this many positions are tested with no branch on how many there are.
const LINE: usize = 3 * 64;
/// With this many positions left, the blocks in which two probes find nothing are skipped in fours.
const FAR: usize = 512;

/// The input as each probe sees it. Positions are counted by the byte that the earliest one sees.
#[derive(Clone, Copy)]
struct Views<'a> {
    all: &'a Comparisons,
    /// Each has `count` bytes.
    texts: [&'a [u8]; 3],
    count: usize,
}

/// The next hits of `all` from `from` on. It pauses where they are too close to be worth a skip.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn find<S: Simd>(simd: S, all: &Comparisons, input: &[u8], from: usize) -> Hits {
    let index = from.saturating_add_signed(all.lead.into());
    let Some(views) = Views::of(all, input, index) else { return Hits::NONE };
    match views.count - index {
        64..=LINE => views.in_line(simd, index),
        _ if (16..64).contains(&views.count) => views.hits(index, views.among_few(simd) >> index),
        _ => find_apart(simd, all, input, index),
    }
}

/// The rest of [`find`], whose registers the commonest cases should not have to save.
#[inline(never)]
fn find_apart<S: Simd>(simd: S, all: &Comparisons, input: &[u8], mut index: usize) -> Hits {
    simd.vectorize(
        #[inline(always)]
        move || {
            let Some(views) = Views::of(all, input, index) else { return Hits::NONE };
            let Some(last) = views.count.checked_sub(64) else {
                return views.hits(index, views.among_fewest(simd) >> index);
            };
            let mut pause = usize::MAX;
            // There is no hit before `index`.
            while index < last {
                let mask = views.in_block(simd, index);
                if mask != 0 {
                    return views.hits(index, mask);
                }
                index += 64;
                if views.count - index >= FAR {
                    if index >= pause {
                        return Hits::none_before(views.position(index));
                    }
                    if pause == usize::MAX {
                        index = skip(simd, all, input, index, views.count);
                        pause = index + 4 * 64;
                    }
                }
            }
            views.hits(index, views.in_block(simd, last) >> (index - last))
        },
    )
}

/// A position from which to go on after `index`, with more than a block left before `count`.
#[cfg_attr(not(unoptimised), inline(always))]
fn skip<S: Simd>(simd: S, all: &Comparisons, input: &[u8], index: usize, count: usize) -> usize {
    simd.vectorize(
        #[inline(always)]
        move || {
            let [a, b] = [all.three[0].as_probe(), all.three[1].as_probe()];
            // Going back a little aligns the first probe's loads.
            let base = index - (input.as_ptr().addr() + index + usize::from(a.offset)) % 64;
            let blocks = blocks::barren(simd, [&a, &b], &input[base..], (count - base - 1) / 64);
            index.max(base + 64 * blocks)
        },
    )
}

impl<'a> Views<'a> {
    /// `None` unless there is a position at `index`.
    #[inline(always)]
    fn of(all: &'a Comparisons, input: &'a [u8], index: usize) -> Option<Self> {
        let count = input.len().checked_sub(all.reach.into()).filter(|&count| index < count)?;
        let view = |probe: usize| input.get(usize::from(all.three[probe].offset)..)?.get(..count);
        Some(Self { all, texts: [view(0)?, view(1)?, view(2)?], count })
    }

    #[inline(always)]
    fn position(self, index: usize) -> usize {
        index.wrapping_add_signed(-isize::from(self.all.lead))
    }

    #[inline(always)]
    fn hits(self, index: usize, mask: u64) -> Hits {
        if mask == 0 { Hits::NONE } else { Hits { base: self.position(index), mask } }
    }

    /// For one to three blocks of positions from `index` on, which may overlap.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn in_line<S: Simd>(self, simd: S, index: usize) -> Hits {
        let last = self.count - 64;
        let middle = last.min(index + 64);
        let masks =
            [self.in_block(simd, index), self.in_block(simd, middle), self.in_block(simd, last)];
        match masks {
            _ if masks[0] | masks[1] | masks[2] == 0 => Hits::NONE,
            [0, 0, mask] => self.hits(last, mask),
            [0, mask, _] => self.hits(middle, mask),
            [mask, ..] => self.hits(index, mask),
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn in_block<S: Simd>(self, simd: S, index: usize) -> u64 {
        let mut differences = u8x64::splat(simd, 0);
        for (text, probe) in self.texts.iter().zip(&self.all.three) {
            let bytes = u8x64::from_slice(simd, &text[index..index + 64]);
            differences |= (bytes | probe.ignored) ^ probe.value;
        }
        differences.simd_eq(0).to_bitmask()
    }

    /// For 16 to 64 positions.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn among_few<S: Simd>(self, simd: S) -> u64 {
        let mut differences = u8x64::splat(simd, 0);
        for (text, probe) in self.texts.iter().zip(&self.all.three) {
            let Some(pieces) = pieces(text) else { return 0 };
            differences |= (load_pieces(simd, pieces) | probe.ignored) ^ probe.value;
        }
        rejoin::<16>(differences.simd_eq(0).to_bitmask(), self.count)
    }

    /// For 1 to 16 positions.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn among_fewest<S: Simd>(self, simd: S) -> u64 {
        let ([a, b, c], three) = (self.texts, &self.all.three);
        if let [Some(a), Some(b), Some(c)] = [pieces(a), pieces(b), pieces(c)] {
            let mut differences = u8x16::splat(simd, 0);
            for (pieces, probe) in [a, b, c].into_iter().zip(three) {
                let bytes = u8x16::load_array_ref(simd, &joined(pieces));
                differences |= (bytes | probe.ignored) ^ probe.value;
            }
            return rejoin::<4>(differences.simd_eq(0).to_bitmask(), self.count);
        }
        let mut mask = 0;
        // One to three positions: the first, the middle one and the last.
        for index in [0, self.count / 2, self.count - 1] {
            let passes = |probe: usize| {
                self.texts[probe][index] | three[probe].ignored == three[probe].value
            };
            mask |= u64::from(passes(0) & passes(1) & passes(2)) << index;
        }
        mask
    }
}
