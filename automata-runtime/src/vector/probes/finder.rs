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
        with_lanes!(
            move simd => near::find(simd, self, input, from, from + NEAR),
            else scalar::find(self, input, from, from + NEAR)
        )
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
