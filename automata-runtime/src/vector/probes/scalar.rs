//! Probes without vectors of our own: one hit at a time, by way of `memchr` where that applies.

use super::pattern::Probes;
use super::probe::Probe;
use crate::vector::hits::Hits;

/// Whether the optimiser makes vectors of a loop over a block.
const IS_VECTORISED: bool =
    cfg!(all(not(unoptimised), any(target_feature = "sse2", target_arch = "aarch64")));
/// Fewer bytes than this are not worth a call.
const FEW: usize = 16;

/// The next hit from `from` on. It may pause once it has passed `pause`.
#[inline(never)]
pub fn find(probes: &Probes, input: &[u8], from: usize, pause: usize) -> Hits {
    let Some(last) = input.len().checked_sub(probes.needed_after as usize) else {
        return Hits::NONE;
    };
    let behind = probes.behind as usize;
    let inside_end = (input.len() + 1 + behind).saturating_sub(probes.leading_span as usize);
    let mut at = from.max(probes.needed_before as usize);
    // There is no hit from `from` to `at`.
    while at <= last {
        if at >= pause {
            return Hits::none_before(at);
        }
        if behind <= at && at < inside_end {
            at += misses(&probes.all[0], &probes.all[1], &input[at - behind..], inside_end - at);
        }
        if at <= last && probes.is_hit(input, at) && probes.sift(input, at, 1) != 0 {
            return Hits::only(at);
        }
        at += 1;
    }
    Hits::NONE
}

/// The first hit among a few positions.
#[cfg(feature = "simd")]
#[inline(never)]
pub fn among(probes: &Probes, input: &[u8], mut range: core::ops::Range<usize>) -> Hits {
    range.find(|&at| probes.is_hit(input, at)).map_or(Hits::NONE, Hits::only)
}

/// Some number of the first `count` positions of `text` that do not pass both probes.
#[inline(always)]
fn misses(a: &Probe, b: &Probe, text: &[u8], count: usize) -> usize {
    let (first, second) = (&a.view(text)[..count], &b.view(text)[..count]);
    let mut index = 0;
    if IS_VECTORISED && a.compares() && b.compares() && a.offset != b.offset {
        for (x, y) in first.as_chunks::<32>().0.iter().zip(second.as_chunks::<32>().0) {
            let differences = (0..32).map(|lane| a.difference(x[lane]) | b.difference(y[lane]));
            if differences.fold(u8::MAX, u8::min) == 0 {
                break;
            }
            index += 32;
        }
    } else if a.is_exact() && count >= FEW {
        return memchr::memchr(a.value, first).unwrap_or(count);
    }
    while index < count {
        let buckets = a.buckets(first[index]);
        if buckets != 0 && buckets & b.buckets(second[index]) != 0 {
            break;
        }
        index += 1;
    }
    index
}
