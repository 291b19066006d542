//! Three probes that each pass one byte, on a line or on the start of a long input.
//!
//! Most patterns have a literal, and most searches end here, so it has a loop of its own with
//! comparisons in place of lookups.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x32, u8x64};

use super::blocks;
use super::comparisons::{Comparison, Comparisons};
use crate::vector::hits::Hits;
use crate::vector::pieces::{joined, pieces, rejoin};

/// From one piece of 32 positions up to this many are tested with no branch on how many there are.
const PIECES_IN_LINE: usize = 6;
/// With this many positions left, the blocks in which two probes find nothing are skipped in fours.
const FAR: usize = 512;

/// The input from some position on, as each probe sees it.
#[derive(Clone, Copy)]
struct Views<'a> {
    three: &'a [Comparison; 3],
    /// Each has `count` bytes.
    texts: [&'a [u8]; 3],
    count: usize,
}

/// The next hits of `all` from `from` on. It pauses where they are too close to be worth a skip.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn find<S: Simd>(simd: S, all: &Comparisons, input: &[u8], from: usize) -> Hits {
    let Some(text) = input.get(all.earliest_seen(from)..) else { return Hits::NONE };
    let Some(views) = Views::of(all, text) else { return Hits::NONE };
    let hits = match views.count {
        count if (32..=32 * PIECES_IN_LINE).contains(&count) => views.in_line(simd),
        16..32 => Hits { base: 0, mask: views.among_few(simd) },
        0..16 => return find_apart(simd, all, text, from),
        _ => match views.in_block(simd, 0) {
            0 => return find_apart(simd, all, &text[64..], from + 64),
            mask => Hits { base: 0, mask },
        },
    };
    if hits.mask == 0 { Hits::NONE } else { Hits { base: from + hits.base, ..hits } }
}

/// The rest of [`find`], whose registers the commonest cases should not have to save. `text` begins
/// with what the earliest probe sees of `from`.
#[inline(never)]
fn find_apart<S: Simd>(simd: S, all: &Comparisons, text: &[u8], from: usize) -> Hits {
    simd.vectorize(
        #[inline(always)]
        move || {
            let Some(views) = Views::of(all, text) else { return Hits::NONE };
            let Some(last) = views.count.checked_sub(64) else {
                let mask = views.among_fewest(simd);
                return if mask == 0 { Hits::NONE } else { Hits { base: from, mask } };
            };
            let (mut index, mut pause) = (0, usize::MAX);
            // There is no hit before `index`.
            loop {
                let mask = views.in_block(simd, index);
                if mask != 0 {
                    return Hits { base: from + index, mask };
                }
                if index == last {
                    return Hits::NONE;
                }
                index = last.min(index + 64);
                if views.count - index >= FAR {
                    if index >= pause {
                        return Hits::none_before(from + index);
                    }
                    if pause == usize::MAX {
                        index = last.min(skip(simd, all, text, index, views.count));
                        pause = index + 4 * 64;
                    }
                }
            }
        },
    )
}

/// A position from which to go on after `index`, which is a block or more from both ends of `count`.
#[cfg_attr(not(unoptimised), inline(always))]
fn skip<S: Simd>(simd: S, all: &Comparisons, text: &[u8], index: usize, count: usize) -> usize {
    simd.vectorize(
        #[inline(always)]
        move || {
            let [a, b] = [all.three[0].as_probe(), all.three[1].as_probe()];
            // Going back a little aligns the first probe's loads.
            let base = index - (text.as_ptr().addr() + index + usize::from(a.offset)) % 64;
            let blocks = blocks::barren(simd, [&a, &b], &text[base..], (count - base - 1) / 64);
            index.max(base + 64 * blocks)
        },
    )
}

impl<'a> Views<'a> {
    /// `None` unless there is a position.
    #[inline(always)]
    fn of(all: &'a Comparisons, text: &'a [u8]) -> Option<Self> {
        let (three, reach) = (&all.three, usize::from(all.reach));
        if text.len() <= reach {
            return None;
        }
        let count = text.len() - reach;
        // No offset passes the reach, but saying so spares the checks.
        let first = &text[usize::from(three[0].offset).min(reach)..][..count];
        let second = &text[usize::from(three[1].offset).min(reach)..][..count];
        let third = &text[usize::from(three[2].offset).min(reach)..][..count];
        Some(Self { three, texts: [first, second, third], count })
    }

    /// Zero where a probe passes one of the 32 positions from `start`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn differences<S: Simd>(self, simd: S, probe: usize, start: usize) -> u8x32<S> {
        let bytes = u8x32::from_slice(simd, &self.texts[probe][start..][..32]);
        (bytes | self.three[probe].ignored) ^ self.three[probe].value
    }

    /// Two probes turn most lines away, so the third waits.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn in_line<S: Simd>(self, simd: S) -> Hits {
        let last = self.count - 32;
        let mut both = [u8x32::splat(simd, 0); PIECES_IN_LINE];
        let mut least = u8x32::splat(simd, 0xFF);
        for (piece, both) in both.iter_mut().enumerate() {
            let start = last.min(32 * piece);
            *both = self.differences(simd, 0, start) | self.differences(simd, 1, start);
            least = least.min(*both);
        }
        if !least.simd_eq(0).any_true() {
            return Hits::NONE;
        }
        for pair in 0..PIECES_IN_LINE / 2 {
            let (base, next) = (last.min(64 * pair), last.min(64 * pair + 32));
            let low = both[2 * pair] | self.differences(simd, 2, base);
            let high = both[2 * pair + 1] | self.differences(simd, 2, next);
            let mask = low.simd_eq(0).to_bitmask() | high.simd_eq(0).to_bitmask() << (next - base);
            if mask != 0 {
                return Hits { base, mask };
            }
        }
        Hits::NONE
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn in_block<S: Simd>(self, simd: S, start: usize) -> u64 {
        let mut differences = u8x64::splat(simd, 0);
        for (text, probe) in self.texts.iter().zip(self.three) {
            let bytes = u8x64::from_slice(simd, &text[start..][..64]);
            differences |= (bytes | probe.ignored) ^ probe.value;
        }
        differences.simd_eq(0).to_bitmask()
    }

    /// For 16 to 32 positions.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn among_few<S: Simd>(self, simd: S) -> u64 {
        let (mut differences, last) = (u8x32::splat(simd, 0), self.count - 16);
        for (text, probe) in self.texts.iter().zip(self.three) {
            let bytes = u8x16::from_slice(simd, &text[..16])
                .combine(u8x16::from_slice(simd, &text[last..]));
            differences |= (bytes | probe.ignored) ^ probe.value;
        }
        let mask = differences.simd_eq(0).to_bitmask();
        mask & 0xFFFF | mask >> 16 << last
    }

    /// For 1 to 16 positions.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn among_fewest<S: Simd>(self, simd: S) -> u64 {
        let [a, b, c] = self.texts;
        if let [Some(a), Some(b), Some(c)] = [pieces(a), pieces(b), pieces(c)] {
            let mut differences = u8x16::splat(simd, 0);
            for (bytes, probe) in [joined(a), joined(b), joined(c)].iter().zip(self.three) {
                differences |= (u8x16::load_array_ref(simd, bytes) | probe.ignored) ^ probe.value;
            }
            return rejoin::<4>(differences.simd_eq(0).to_bitmask(), self.count);
        }
        let mut mask = 0;
        // One to three positions: the first, the middle one and the last.
        for index in [0, self.count / 2, self.count - 1] {
            let mut differences = 0;
            for (text, probe) in self.texts.iter().zip(self.three) {
                differences |= (text[index] | probe.ignored) ^ probe.value;
            }
            mask |= u64::from(differences == 0) << index;
        }
        mask
    }
}
