//! A second prefilter, for a part of the pattern that lies across a gap from the first.
//!
//! In `you.*know`, every `you` is a hit, and every attempt crosses the rest of its line. One look for
//! `know` rules them all out, up to where the way back from it begins.

use super::retreat::Retreat;
use crate::classes::Classes;
use crate::vector::probes::{Probes, SPAN, Survey};

/// How much of a long input is looked at before the one attempt at its start.
const NEAR: usize = 256;

/// Every match has a hit of the probes, and the retreat is the way back to its start.
#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    probes: Probes,
    retreat: Retreat,
}

/// No match starts before `earliest`, and there is no more to learn before `until`.
#[derive(Clone, Copy)]
pub struct Clearance {
    pub earliest: usize,
    pub until: usize,
}

impl Requirement {
    pub const fn new(probes: Probes, retreat: Retreat) -> Self {
        Self { probes, retreat }
    }

    /// Whether a match may start at 0, as far as the beginning of the input shows.
    #[inline(always)]
    pub(super) fn may_allow_start(&self, classes: &Classes, input: &[u8]) -> bool {
        let near = &input[..input.len().min(self.retreat.min + NEAR)];
        let hit = self.probes.find_near(near, self.retreat.min).first();
        // What the probes see of the cut is not to be trusted.
        let hit = if near.len() < input.len() { hit.min(near.len() - SPAN) } else { hit };
        hit <= input.len() && self.retreat.earliest(classes, input, 0..hit) == 0
    }

    /// For the starts from `at` on, or `None` if no match is left. It reads no farther than `until`
    /// and the least length before a hit, so asking again only from there is linear.
    #[inline(never)]
    pub(super) fn clear(&self, classes: &Classes, input: &[u8], at: usize) -> Option<Clearance> {
        let mut hits = self.probes.find_near(input, at + self.retreat.min);
        if hits.mask == 0 && hits.base <= input.len() {
            hits = self.probes.find(input, hits.base, &mut { Survey::NEW });
        }
        let hit = hits.first();
        if hit > input.len() {
            return None;
        }
        let earliest = self.retreat.earliest(classes, input, at..hit);
        Some(Clearance { earliest, until: hit + 1 - self.retreat.min })
    }
}
