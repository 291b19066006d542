//! A second prefilter, for another part of the pattern than the first looks for.
//!
//! In `you.*know`, every `you` is a hit, and every attempt crosses the rest of its line. One look for
//! `know` rules them all out, up to where the way back from it begins.

use core::ops::Range;

use super::retreat::Retreat;
use super::screen::Screen;
use crate::classes::Classes;
use crate::vector::hits::Hits;
use crate::vector::probes::{Probes, SPAN, Survey};

/// How much of a long input is looked at before the one attempt at its start.
const NEAR: usize = 256;

/// Every match has a hit, and the retreat is the way back to its start.
#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    finder: Finder,
    /// The next hits for the matches that start from some position on, if they are near. A pointer,
    /// so that a program links only the kernel for its own.
    next_hits: fn(&Self, &[u8], usize) -> Hits,
    retreat: Retreat,
    /// For a third part of the pattern.
    next: Option<&'static Self>,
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
        let next_hits = if probes.can_compare() { Self::compare } else { Self::look_up };
        Self { finder: Finder::Probes(probes), next_hits, retreat, next: None }
    }

    /// `whole` is the way back from any position in a match.
    pub const fn screen(screen: Screen, whole: Retreat) -> Self {
        Self { finder: Finder::Screen(screen), next_hits: Self::sift, retreat: whole, next: None }
    }

    pub const fn and(self, next: &'static Self) -> Self {
        Self { next: Some(next), ..self }
    }

    fn compare(&self, input: &[u8], at: usize) -> Hits {
        let Finder::Probes(probes) = &self.finder else { return Hits::only(at) };
        probes.compare_near(input, at + self.retreat.min)
    }

    fn look_up(&self, input: &[u8], at: usize) -> Hits {
        let Finder::Probes(probes) = &self.finder else { return Hits::only(at) };
        probes.look_up_near(input, at + self.retreat.min)
    }

    fn sift(&self, input: &[u8], at: usize) -> Hits {
        let Finder::Screen(screen) = &self.finder else { return Hits::only(at) };
        screen.first(&input[at..]).map_or(Hits::NONE, |hit| Hits::only(at + hit))
    }

    /// Whether a match may start at 0, as far as the beginning of the input shows.
    #[inline(always)]
    pub(super) fn may_allow_start(&self, classes: &Classes, input: &[u8]) -> bool {
        let near = &input[..input.len().min(self.retreat.min + NEAR)];
        let hit = (self.next_hits)(self, near, 0).first();
        // What is seen of the cut is not to be trusted.
        let hit = if near.len() < input.len() { hit.min(near.len() - SPAN) } else { hit };
        hit <= input.len() && self.retreat.earliest(classes, input, 0..hit) == 0
    }

    /// For the starts from `at` on, or `None` if no match is left. A hit in `trusted` rules out no start.
    ///
    /// It reads no farther than `until` and the least length before a hit, so asking again only from
    /// there is linear.
    #[inline(never)]
    pub(super) fn clear(
        &self,
        classes: &Classes,
        input: &[u8],
        at: usize,
        trusted: Range<usize>,
    ) -> Option<Clearance> {
        let (mut clearance, mut next) = (Clearance { earliest: at, until: at }, Some(self));
        while let Some(this) = next {
            let hit = this.first_hit(input, clearance.earliest)?;
            if !trusted.contains(&hit) {
                clearance.earliest = this.retreat.earliest(classes, input, clearance.earliest..hit);
            }
            let least_before_hit = match this.finder {
                Finder::Probes(_) => this.retreat.min,
                Finder::Screen(_) => 0,
            };
            clearance.until = clearance.until.max(hit + 1 - least_before_hit);
            next = this.next;
        }
        Some(clearance)
    }

    #[inline(always)]
    fn first_hit(&self, input: &[u8], at: usize) -> Option<usize> {
        let mut hits = (self.next_hits)(self, input, at);
        if hits.mask == 0
            && hits.base <= input.len()
            && let Finder::Probes(probes) = &self.finder
        {
            hits = probes.find(input, hits.base, &mut { Survey::NEW });
        }
        if hits.first() <= input.len() { Some(hits.first()) } else { None }
    }
}
