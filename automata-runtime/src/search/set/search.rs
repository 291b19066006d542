//! A set's searches.

use core::ops::ControlFlow;

use super::joint::JointDfa;
use crate::packed::Words;
use crate::search::program::Program;
use crate::search::screen::Screen;
use crate::search::symbols::Input;
use crate::store::Bits;

/// How many patterns fit inline.
const INLINE_PATTERNS: usize = 256;
/// The first part of a long input in which any match is looked for, and how it grows.
const FIRST_PART: usize = 32;
const PART_GROWTH: usize = 8;

/// Some of a set's members, by their index.
pub type Members = Bits<{ INLINE_PATTERNS / 64 }>;

#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    None,
    /// It leaves the members that may match.
    Screen(&'static Screen),
    /// It finds those that do.
    Joint(&'static JointDfa),
}

#[derive(Clone, Copy, Debug)]
pub struct Team {
    members: Words,
    shortcut: Shortcut,
    /// The shortcut is the cheaper way on inputs shorter than this.
    worth_below: usize,
}

impl Team {
    /// With no bound, the shortcut is always taken.
    pub const fn new(members: Words, shortcut: Shortcut, worth_below: Option<u16>) -> Self {
        let worth_below = if let Some(length) = worth_below { length as usize } else { usize::MAX };
        Self { members, shortcut, worth_below }
    }

    #[inline(always)]
    fn shortcut_for(&self, length: usize) -> Shortcut {
        if length < self.worth_below { self.shortcut } else { Shortcut::None }
    }
}

#[derive(Debug)]
pub struct SetProgram {
    pub(crate) patterns: &'static [&'static str],
    pub(crate) members: &'static [&'static Program],
    /// Each member is in one.
    teams: &'static [Team],
    input: Input,
    /// The fewest bytes that a match has.
    shortest: usize,
}

impl SetProgram {
    pub(crate) const EMPTY: &'static Self = &Self::new(&[], Input::Bytes, &[], &[], 0);

    pub const fn new(
        patterns: &'static [&'static str],
        input: Input,
        members: &'static [&'static Program],
        teams: &'static [Team],
        shortest: usize,
    ) -> Self {
        Self { patterns, members, teams, input, shortest }
    }

    /// The members that match from `at` on.
    pub(crate) fn matches(&self, input: &[u8], at: usize) -> Members {
        if input.len().checked_sub(at).is_none_or(|length| length < self.shortest) {
            return Members::new(self.members.len());
        }
        let mut found = self.candidates(input, at);
        found.retain(|member| self.members[member].is_match_from(input, at));
        self.for_each_joint(input, at, |joint, team| {
            let mut missing = team.members.count();
            _ = joint.run(input, self.input.align(input, at), &mut |member| {
                missing -= usize::from(found.insert(member));
                if missing == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
        });
        found
    }

    /// The first member that matches.
    pub(crate) fn first(&self, input: &[u8]) -> Option<usize> {
        let mut first = self.members.len();
        self.for_each_joint(input, 0, |joint, team| {
            let best = team.members.get(0);
            _ = joint.run(input, 0, &mut |member| {
                first = first.min(member);
                if first <= best { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
        });
        let candidates = self.candidates(input, 0);
        let mut earlier = candidates.iter().take_while(|&member| member < first);
        let found = earlier.find(|&member| self.members[member].is_match(input));
        found.or((first < self.members.len()).then_some(first))
    }

    /// Whether any member matches from `at` on.
    pub(crate) fn is_match(&self, input: &[u8], at: usize) -> bool {
        let length = input.len().checked_sub(at).filter(|&length| length >= self.shortest);
        let Some(length) = length else { return false };
        // No member is to read all of a long input while another matches near its start.
        let mut part = FIRST_PART;
        while part < length / 8 {
            if self.has_match_before(input, at, at + part) {
                return true;
            }
            part = part.saturating_mul(PART_GROWTH);
        }
        let mut is_match = false;
        self.for_each_joint(input, at, |joint, _| {
            let at = self.input.align(input, at);
            is_match = is_match || joint.run(input, at, &mut |_| ControlFlow::Break(())).is_break();
        });
        is_match || self.any_candidate(input, at, |member| member.is_match_from(input, at))
    }

    /// Whether `test` holds of a member that may match and that no joint DFA decides. A screen stops
    /// at the first.
    #[inline(always)]
    fn any_candidate(&self, input: &[u8], at: usize, test: impl Fn(&Program) -> bool) -> bool {
        self.teams.iter().any(|team| match team.shortcut_for(input.len() - at) {
            Shortcut::None => self.any_member(team, &test),
            Shortcut::Screen(screen) => {
                let (mut tested, mut is_found) = (Members::new(self.members.len()), false);
                screen.run(&input[at..], |member, _| {
                    is_found = tested.insert(member) && test(self.members[member]);
                    !is_found
                });
                is_found
            }
            Shortcut::Joint(_) => false,
        })
    }

    #[inline(always)]
    fn any_member(&self, team: &Team, test: impl Fn(&Program) -> bool) -> bool {
        (0..team.members.count()).any(|index| test(self.members[team.members.get(index)]))
    }

    /// Whether a member matches that also does in the input up to `end`.
    #[inline(never)]
    fn has_match_before(&self, input: &[u8], at: usize, end: usize) -> bool {
        let part = &input[..self.input.align(input, end)];
        // An assertion may have taken the cut for the end.
        let is_true =
            |member: &Program| !member.symbols.sees_outside() || member.is_match_from(input, at);
        let matches = |member: &Program| member.is_match_from(part, at) && is_true(member);
        let is_jointly_found = |team: &Team| {
            let Shortcut::Joint(joint) = team.shortcut_for(part.len() - at) else { return false };
            let mut found = None;
            _ = joint.run(part, self.input.align(part, at), &mut |member| {
                found = Some(member);
                ControlFlow::Break(())
            });
            // A member that has a team to spare the heap is never run on its own.
            let can_ask =
                |member: &&Program| team.worth_below < usize::MAX || !member.symbols.sees_outside();
            found.map(|member| self.members[member]).filter(can_ask).is_some_and(is_true)
        };
        self.teams.iter().any(is_jointly_found) || self.any_candidate(part, at, matches)
    }

    /// The members that may match, except for those that a joint DFA decides.
    #[inline(always)]
    fn candidates(&self, input: &[u8], at: usize) -> Members {
        let mut candidates = Members::new(self.members.len());
        for team in self.teams {
            match team.shortcut_for(input.len() - at) {
                Shortcut::None => team.add_members(&mut candidates),
                Shortcut::Screen(screen) => {
                    team.add_screened(screen, &input[at..], &mut candidates)
                }
                Shortcut::Joint(_) => {}
            }
        }
        candidates
    }

    #[inline(always)]
    fn for_each_joint(&self, input: &[u8], at: usize, mut visit: impl FnMut(&JointDfa, &Team)) {
        for team in self.teams {
            if let Shortcut::Joint(joint) = team.shortcut_for(input.len() - at) {
                visit(joint, team);
            }
        }
    }
}

impl Team {
    #[inline]
    fn add_members(&self, candidates: &mut Members) {
        for index in 0..self.members.count() {
            candidates.insert(self.members.get(index));
        }
    }

    #[inline(never)]
    fn add_screened(&self, screen: &Screen, text: &[u8], candidates: &mut Members) {
        let mut missing = self.members.count();
        screen.run(text, |member, _| {
            missing -= usize::from(candidates.insert(member));
            missing > 0
        });
    }
}
