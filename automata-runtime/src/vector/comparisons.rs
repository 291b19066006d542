//! Probes for three single bytes in a line, inlined into generated code.
//!
//! With its constants in place and no dispatch, this has a quarter of the general path's instructions.

/// An offset, the bits to ignore there, and the byte with those bits set.
pub type Comparison = (usize, u8, u8);

/// The next 64 positions from `from` on in which there are hits, as the first and a mask, which is
/// 0 if there are none. The least offset is 0, and stands `lead` bytes after a hit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_equal(input: &[u8], from: usize, lead: isize, all: [Comparison; 3]) -> (usize, u64) {
    let span = all[0].0.max(all[1].0).max(all[2].0);
    let (mut start, end) = (from.saturating_add_signed(lead), input.len().saturating_sub(span));
    while start < end {
        // Going back a little keeps the last block of a long line on the widest path.
        let base = start.min(end.saturating_sub(16));
        let count = (end - base).min(64);
        let mask = equal(&input[base..base + count + span], count, all) >> (start - base);
        if mask != 0 {
            return (start.wrapping_add_signed(-lead), mask);
        }
        start = base + count;
    }
    (from, 0)
}

/// Among the first `count` positions of `text`, from 1 to 64.
#[cfg_attr(not(debug_assertions), inline(always))]
fn equal(text: &[u8], count: usize, all: [Comparison; 3]) -> u64 {
    #[cfg(feature = "simd")]
    if let Some(mask) = super::level::with_baseline!(simd => in_vectors(simd, text, count, all)) {
        return mask;
    }
    let mut mask = 0;
    for at in 0..count {
        let passes = |(offset, ignored, value): Comparison| text[at + offset] | ignored == value;
        mask |= u64::from(passes(all[0]) & passes(all[1]) & passes(all[2])) << at;
    }
    mask
}

/// `None` for too few positions.
#[cfg(feature = "simd")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_vectors<S: fearless_simd::Simd>(
    simd: S,
    text: &[u8],
    count: usize,
    all: [Comparison; 3],
) -> Option<u64> {
    use fearless_simd::prelude::*;
    use fearless_simd::{mask8x16, u8x16};

    use super::pieces::{joined, pieces, rejoin};

    let view = |index: usize| text.get(all[index].0..all[index].0 + count);
    let views = [view(0)?, view(1)?, view(2)?];
    let mut passed = [mask8x16::splat(simd, true); 4];
    if count >= 16 {
        for index in 0..3 {
            let (pieces, (_, ignored, value)) = (pieces::<16>(views[index])?, all[index]);
            for piece in 0..4 {
                passed[piece] &=
                    (u8x16::load_array_ref(simd, pieces[piece]) | ignored).simd_eq(value);
            }
        }
        let mut mask = 0;
        for (index, piece) in passed.into_iter().enumerate() {
            mask |= piece.to_bitmask() << (16 * index);
        }
        return Some(rejoin::<16>(mask, count));
    }
    for index in 0..3 {
        let (bytes, (_, ignored, value)) = (joined(pieces(views[index])?), all[index]);
        passed[0] &= (u8x16::load_array_ref(simd, &bytes) | ignored).simd_eq(value);
    }
    Some(rejoin::<4>(passed[0].to_bitmask(), count))
}
