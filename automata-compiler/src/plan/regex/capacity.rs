//! What the runtime holds without allocating.

use super::program::{Attempter, GroupFinder, Machine, PikeUse, RegexPlan};
use crate::theory::regex::around::reach::is_cheap;

const INLINE_GROUPS: usize = 16;
pub(super) const INLINE_STATES: usize = 512;
const INLINE_CELLS: usize = 4096;

impl RegexPlan {
    /// What a search may have to allocate for, if anything.
    pub fn beyond_inline_capacity(&self) -> Option<String> {
        let has_many_groups = self.pattern.group_names.len() > INLINE_GROUPS + 1;
        let groups = has_many_groups.then(|| format!("more than {INLINE_GROUPS} groups"));
        groups.or_else(|| self.machines_beyond_inline_capacity())
    }

    /// The same, leaving aside the room for the groups that it finds.
    pub(super) fn machines_beyond_inline_capacity(&self) -> Option<String> {
        let in_nfa = if self.has_nfa() { self.nfa.states.len() } else { 0 };
        let in_dfa = match &self.machine {
            Machine::Dfa(dfa) if self.pike != PikeUse::Never => dfa.state_count() + 1,
            _ => 0,
        };
        let is_all_by_dfa = matches!(self.attempter, Attempter::Late(_))
            && self.pike == PikeUse::Never
            && self.pattern.group_names.len() == 1;
        match &self.group_finder {
            _ if is_all_by_dfa => None,
            _ if !self.nfa.bodies.iter().all(|body| is_cheap(&body.around)) => {
                Some("a look-around of any length".to_owned())
            }
            _ if in_nfa.max(in_dfa) > INLINE_STATES => {
                Some(format!("more than {INLINE_STATES} states that can run at once"))
            }
            GroupFinder::Tagged(machine) if machine.register_count + 2 > INLINE_CELLS => {
                Some(format!("more than {INLINE_CELLS} positions to keep"))
            }
            _ => None,
        }
    }
}
