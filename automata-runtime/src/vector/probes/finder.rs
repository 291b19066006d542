//! The two ways into the probes' kernels.

use super::pattern::{NEXT_DOOR, Probes, SPAN};
#[cfg(not(feature = "simd"))]
use super::scalar::find as look_up;
#[cfg(feature = "simd")]
pub use super::survey::Survey;
#[cfg(feature = "simd")]
use super::{equal, near::look_up, near::next_door};
use crate::vector::dispatch::with_lanes;
use crate::vector::hits::Hits;

/// How far a look without a survey goes.
const NEAR: usize = 512;
/// With this much input left, a search for one byte is worth a try.
const FAR: usize = NEXT_DOOR + SPAN;

/// Without vectors, there is nothing to keep between hits.
#[cfg(not(feature = "simd"))]
#[derive(Clone, Copy, Debug)]
pub struct Survey;

#[cfg(not(feature = "simd"))]
impl Survey {
    pub const NEW: Self = Self;
}

#[cfg(not(feature = "simd"))]
#[inline(always)]
fn next_door(probes: &Probes, input: &[u8], from: usize) -> Hits {
    look_up(probes, input, from, from + NEXT_DOOR)
}

impl Probes {
    /// Which of [`Self::compare_near`] and [`Self::look_up_near`] is for these probes. A program that
    /// keeps a pointer to one does not link the other.
    pub(crate) const fn can_compare(&self) -> bool {
        self.comparisons.is_some()
    }

    /// [`Self::look_up_near`], for probes that can compare.
    #[inline(always)]
    pub(crate) fn compare_near(&self, input: &[u8], from: usize) -> Hits {
        #[cfg(feature = "simd")]
        if let Some(all) = &self.comparisons {
            let from = from.max(self.needed_before.into());
            return with_lanes!(wide simd => equal::find(simd, all, input, from), else self.look_up_instead(input, from));
        }
        self.look_up_instead(input, from)
    }

    #[cfg_attr(feature = "simd", inline(never))]
    pub(super) fn look_up_instead(&self, input: &[u8], from: usize) -> Hits {
        self.look_up_near(input, from)
    }

    /// Whether the leading probes are three, from a hit on, that fail outside the input and need no
    /// second filter.
    pub(crate) const fn suit_lines(&self) -> bool {
        let [a, b, c] = self.all.split_at(self.leading as usize).0 else { return false };
        let passes_padding = a.passes_padding() || b.passes_padding() || c.passes_padding();
        self.behind == 0 && !passes_padding && self.prefixes.is_none() && !self.can_compare()
    }

    /// [`Self::look_up_near`], for probes that suit lines. It is quicker there, and has more false hits.
    #[inline(always)]
    pub(crate) fn look_up_in_line(&self, input: &[u8], from: usize) -> Hits {
        #[cfg(feature = "simd")]
        return super::line::find(self, input, from);
        #[cfg(not(feature = "simd"))]
        self.look_up_near(input, from)
    }

    /// The next hits from `from` on, if they are near. Otherwise it says how far there are none.
    #[inline(always)]
    pub(crate) fn look_up_near(&self, input: &[u8], from: usize) -> Hits {
        if input.len() <= from + FAR {
            look_up(self, input, from, from + NEAR)
        } else {
            self.look_up_ahead(input, from)
        }
    }

    #[inline(never)]
    fn look_up_ahead(&self, input: &[u8], from: usize) -> Hits {
        // At the start of an input, nothing says yet that it has the rarest byte at all.
        let is_first = from < SPAN && self.all[0].is_exact();
        let hits = if is_first { Hits::none_before(from) } else { next_door(self, input, from) };
        if hits.mask != 0 || hits.is_none() {
            return hits;
        }
        let from = self.skip_to_rarest_byte(input, hits.base);
        look_up(self, input, from, from + NEAR)
    }

    /// A position from `from` on before which there is no hit, for an input that goes on a while.
    #[inline(always)]
    fn skip_to_rarest_byte(&self, input: &[u8], from: usize) -> usize {
        let rarest = &self.all[0];
        if !rarest.is_exact() || rarest.passes_padding() {
            return from;
        }
        let from = from.max(self.needed_before.into());
        let seen = input.get(from + usize::from(rarest.offset) - usize::from(self.behind)..);
        let seen = seen.unwrap_or_default();
        from + memchr::memchr(rarest.value, seen).unwrap_or(seen.len())
    }

    /// The next hits from `from` on, which never decreases and is past all earlier hits.
    #[inline(never)]
    #[cfg_attr(not(feature = "simd"), allow(unused_variables, reason = "for vectors"))]
    pub(crate) fn find(&self, input: &[u8], from: usize, survey: &mut Survey) -> Hits {
        with_lanes!(
            wide simd => survey.find(simd, self, input, from),
            else look_up(self, input, from, usize::MAX)
        )
    }
}
