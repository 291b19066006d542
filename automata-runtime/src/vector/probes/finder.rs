//! The two ways into the probes' kernels.

use super::pattern::Probes;
use super::scalar;
#[cfg(feature = "simd")]
pub use super::survey::Survey;
#[cfg(feature = "simd")]
use super::{equal, near};
use crate::vector::dispatch::with_lanes;
use crate::vector::hits::Hits;

/// How far a look without a survey goes.
const NEAR: usize = 512;
/// With this much input left, a search for one byte is worth a try.
const FAR: usize = 256;
/// But not where hits are closer than this.
const NEXT_DOOR: usize = 64;

/// Without vectors, there is nothing to keep between hits.
#[cfg(not(feature = "simd"))]
#[derive(Clone, Copy, Debug)]
pub struct Survey;

#[cfg(not(feature = "simd"))]
impl Survey {
    pub const NEW: Self = Self;
}

impl Probes {
    /// The next hits from `from` on, if they are near. Otherwise it says how far there are none.
    #[inline(always)]
    pub(crate) fn find_near(&self, input: &[u8], from: usize) -> Hits {
        #[cfg(feature = "simd")]
        if let Some(all) = &self.comparisons {
            let from = from.max(self.needed_before.into());
            return with_lanes!(move simd => equal::find(simd, all, input, from), else self.look_up_near(input, from));
        }
        self.look_up_near(input, from)
    }

    #[inline(never)]
    fn look_up_near(&self, input: &[u8], from: usize) -> Hits {
        if input.len() <= from + FAR {
            return self.look_up(input, from, from + NEAR);
        }
        let hits = self.look_up(input, from, from + NEXT_DOOR);
        if hits.mask != 0 || hits.is_none() {
            return hits;
        }
        let from = self.skip_to_rarest_byte(input, hits.base);
        self.look_up(input, from, from + NEAR)
    }

    #[inline(never)]
    fn look_up(&self, input: &[u8], from: usize, pause: usize) -> Hits {
        with_lanes!(
            move simd => near::find(simd, self, input, from, pause),
            else scalar::find(self, input, from, pause)
        )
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
    #[inline(always)]
    #[cfg_attr(not(feature = "simd"), allow(unused_variables, reason = "for vectors"))]
    pub(crate) fn find(&self, input: &[u8], from: usize, survey: &mut Survey) -> Hits {
        with_lanes!(
            move simd => survey.find(simd, self, input, from),
            else scalar::find(self, input, from, usize::MAX)
        )
    }
}
