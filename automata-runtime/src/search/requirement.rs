//! A second prefilter, for another part of the pattern than the first looks for.
//!
//! In `you.*know`, every `you` is a hit, and every attempt crosses the rest of its line. One look for
//! `know` rules them all out, up to where the way back from it begins.

use super::retreat::Retreat;
use super::screen::Screen;
use crate::classes::Classes;
use crate::vector::probes::{Probes, SPAN, Survey};

/// How much of a long input is looked at before the one attempt at its start.
const NEAR: usize = 256;

/// Every match has a hit, and the retreat is the way back to its start.
#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    finder: Finder,
    retreat: Retreat,
}

#[derive(Clone, Copy, Debug)]
enum Finder {
    Probes(Probes),
    /// For more words than probes can tell apart, or for words at no fixed offset.
    Screen(Screen),
}

/// No match starts before `earliest`, and there is no more to learn before `until`.
#[derive(Clone, Copy)]
pub struct Clearance {
    pub earliest: usize,
    pub until: usize,
}

impl Requirement {
    pub const fn probes(probes: Probes, retreat: Retreat) -> Self {
        Self { finder: Finder::Probes(probes), retreat }
    }

    /// `whole` is the way back from any position in a match.
    pub const fn screen(screen: Screen, whole: Retreat) -> Self {
        Self { finder: Finder::Screen(screen), retreat: whole }
    }

    /// Whether a match may start at 0, as far as the beginning of the input shows.
    #[inline(always)]
    pub(super) fn may_allow_start(&self, classes: &Classes, input: &[u8]) -> bool {
        let near = &input[..input.len().min(self.retreat.min + NEAR)];
        let hit = match &self.finder {
            Finder::Probes(probes) => probes.find_near(near, self.retreat.min).first(),
            Finder::Screen(screen) => screen.first(near).unwrap_or(usize::MAX),
        };
        // What is seen of the cut is not to be trusted.
        let hit = if near.len() < input.len() { hit.min(near.len() - SPAN) } else { hit };
        hit <= input.len() && self.retreat.earliest(classes, input, 0..hit) == 0
    }

    /// For the starts from `at` on, or `None` if no match is left. It reads no farther than `until`
    /// and the least length before a hit, so asking again only from there is linear.
    #[inline(never)]
    pub(super) fn clear(&self, classes: &Classes, input: &[u8], at: usize) -> Option<Clearance> {
        let (hit, least_before_hit) = match &self.finder {
            Finder::Probes(probes) => {
                (first_hit(probes, input, at + self.retreat.min)?, self.retreat.min)
            }
            Finder::Screen(screen) => (at + screen.first(&input[at..])?, 0),
        };
        let earliest = self.retreat.earliest(classes, input, at..hit);
        Some(Clearance { earliest, until: hit + 1 - least_before_hit })
    }
}

#[inline(always)]
fn first_hit(probes: &Probes, input: &[u8], from: usize) -> Option<usize> {
    let mut hits = probes.find_near(input, from);
    if hits.mask == 0 && hits.base <= input.len() {
        hits = probes.find(input, hits.base, &mut { Survey::NEW });
    }
    if hits.first() <= input.len() { Some(hits.first()) } else { None }
}
