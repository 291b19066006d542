//! The probes of one pattern, and where in an input their hits can be.

use super::comparisons::Comparisons;
#[cfg(feature = "simd")]
use super::flags::{Flagger, flagger};
use super::prefixes::Prefixes;
use super::probe::Probe;

/// Every offset is below this.
pub const SPAN: usize = 32;
/// Where hits are closer than this, nothing that must be set up repays it.
pub const NEXT_DOOR: usize = 256;

#[derive(Clone, Copy, Debug)]
pub struct Probes {
    /// At least two, the most telling first.
    pub(super) all: &'static [Probe],
    /// How many of them run on a short input, and at the ends of a long one.
    #[cfg_attr(not(feature = "simd"), allow(dead_code, reason = "for vectors"))]
    pub(super) leading: u8,
    /// How far before a hit offset 0 is.
    pub(super) behind: u8,
    /// More than the largest offset, and at least `behind`.
    #[cfg_attr(not(feature = "simd"), allow(dead_code, reason = "for vectors"))]
    pub(super) span: u8,
    /// The same for the leading probes.
    pub(super) leading_span: u8,
    /// How many bytes must come before a hit, and how many after it.
    pub(super) needed_before: u8,
    pub(super) needed_after: u8,
    /// The leading probes again, if they are few, compare, and fail outside the input.
    pub(super) comparisons: Option<Comparisons>,
    #[cfg(feature = "simd")]
    pub(super) flagger: Flagger,
    pub(super) prefixes: Option<Prefixes>,
}

impl Probes {
    pub const fn new(all: &'static [Probe], behind: usize) -> Self {
        assert!(all.len() >= 2 && behind < SPAN);
        let behind = behind as u8;
        let (mut needed_before, mut needed_after) = (0, 0);
        let mut index = 0;
        while index < all.len() {
            let offset = all[index].offset;
            assert!((offset as usize) < SPAN);
            if !all[index].passes_padding() {
                needed_before = max(needed_before, behind.saturating_sub(offset));
                needed_after = max(needed_after, (offset + 1).saturating_sub(behind));
            }
            index += 1;
        }
        let span = span(all, behind);
        let (leading, leading_span, comparisons, prefixes) = (0, 0, None, None);
        Self {
            all,
            leading,
            behind,
            span,
            leading_span,
            needed_before,
            needed_after,
            comparisons,
            #[cfg(feature = "simd")]
            flagger: flagger(all),
            prefixes,
        }
        .leading(if all.len() < 3 { 2 } else { 3 })
    }

    /// Says how many probes are enough for a short input.
    pub const fn leading(self, count: u8) -> Self {
        let leading = self.all.split_at(count as usize).0;
        let (leading_span, comparisons) =
            (span(leading, self.behind), Comparisons::of(leading, self.behind));
        Self { leading: count, leading_span, comparisons, ..self }
    }

    /// Says that each hit that matters begins with one of `prefixes`.
    pub const fn prefixes(self, prefixes: Prefixes) -> Self {
        Self { prefixes: Some(prefixes), ..self }
    }

    /// Those of the positions in `mask`, from `base`, that the prefixes allow.
    #[inline(always)]
    pub(super) fn sift(&self, input: &[u8], base: usize, mask: u64) -> u64 {
        match &self.prefixes {
            Some(prefixes) if mask != 0 => prefixes.sift(input, base, mask),
            _ => mask,
        }
    }

    /// Whether `at` passes every probe. They may reach outside the input.
    #[inline]
    pub(super) fn is_hit(&self, input: &[u8], at: usize) -> bool {
        let (mut passed, mut probes) = (u8::MAX, self.all);
        while let [probe, rest @ ..] = probes {
            passed &= probe.buckets_at(input, at, self.behind as usize);
            if passed == 0 {
                return false;
            }
            probes = rest;
        }
        true
    }
}

const fn span(mut probes: &[Probe], behind: u8) -> u8 {
    let mut span = behind;
    while let [probe, rest @ ..] = probes {
        span = max(span, probe.offset + 1);
        probes = rest;
    }
    span
}

const fn max(a: u8, b: u8) -> u8 {
    if a > b { a } else { b }
}
