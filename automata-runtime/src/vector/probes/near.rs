//! Probes on a line, or on an end of a long input, with nothing to set up.

use fearless_simd::Simd;

use super::blocks;
use super::pattern::{NEXT_DOOR, Probes};
use super::scalar;
use crate::vector::dispatch::with_lanes;
use crate::vector::hits::Hits;

/// The next hits of the leading probes from `from` on. It pauses once it has passed `pause`.
#[inline(never)]
pub fn look_up(probes: &Probes, input: &[u8], from: usize, pause: usize) -> Hits {
    with_lanes!(
        move simd => find(simd, probes, input, from, pause),
        else scalar::find(probes, input, from, pause)
    )
}

/// The first hits in [`NEXT_DOOR`] positions, for an input that goes on well past those.
#[inline(always)]
pub fn next_door(probes: &Probes, input: &[u8], from: usize) -> Hits {
    if from < probes.behind.into() {
        return look_up(probes, input, from, from + NEXT_DOOR);
    }
    with_lanes!(
        wide simd => in_whole_blocks(simd, probes, input, from),
        else look_up(probes, input, from, from + NEXT_DOOR)
    )
}

#[cfg_attr(not(unoptimised), inline(always))]
fn in_whole_blocks<S: Simd>(simd: S, probes: &Probes, input: &[u8], from: usize) -> Hits {
    let (leading, mut base) = (&probes.all[..probes.leading.into()], from);
    while base < from + NEXT_DOOR {
        let text = &input[base - usize::from(probes.behind)..];
        let mask = probes.sift(input, base, blocks::hits(simd, leading, text));
        if mask != 0 {
            return Hits { base, mask };
        }
        base += 64;
    }
    Hits::none_before(base)
}

/// Vectors test the positions at which all those probes are inside the input. Any others are at its
/// two ends, and few: they need a probe that passes what stands for the outside.
#[cfg_attr(not(unoptimised), inline(always))]
fn find<S: Simd>(simd: S, probes: &Probes, input: &[u8], from: usize, pause: usize) -> Hits {
    let Some(last) = input.len().checked_sub(probes.needed_after.into()) else { return Hits::NONE };
    let (leading, behind) = (&probes.all[..probes.leading.into()], usize::from(probes.behind));
    let inside_end = (input.len() + 1 + behind).saturating_sub(probes.leading_span.into());
    let mut at = from.max(probes.needed_before.into());
    // There is no hit from `from` to `at`.
    while at <= last {
        if at < behind || at >= inside_end || inside_end - behind < 4 {
            if probes.is_hit(input, at) {
                return Hits::only(at);
            }
            at += 1;
            continue;
        }
        if at >= pause {
            return Hits::none_before(at);
        }
        // Going back a little keeps the last positions on the widest path.
        let base = at.min(inside_end.saturating_sub(64).max(behind));
        let (text, count) = (&input[base - behind..], inside_end - base);
        let found = match count {
            64.. => blocks::first_hits(
                simd,
                if leading.len() < 3 { leading } else { probes.all },
                text,
                count.min((pause - base).max(64)),
            ),
            _ => Hits { base: 0, mask: blocks::hits_among(simd, leading, text, count) },
        };
        let found = Hits { base: base + found.base, ..found }.from(at);
        let mask = probes.sift(input, found.base, found.mask);
        if mask != 0 {
            return Hits { base: found.base, mask };
        }
        at = match count {
            64.. if found.base > base && found.mask == 0 => found.base,
            _ => inside_end.min(found.base + 64),
        };
    }
    Hits::NONE
}
