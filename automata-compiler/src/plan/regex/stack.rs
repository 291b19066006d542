//! The stack that the runtime sets aside for a search.

use super::program::{GroupFinder, Machine, PikeUse, RegexPlan};
use crate::theory::regex::thompson::State;

/// The most scratch words that the runtime puts on the stack.
const STACK_WORDS: usize = 4096;
/// The scratch words that it spends on finding more groups in one pass.
const MODEST_WORDS: usize = 512;
/// The most slots that one of its threads carries.
const WIDEST: usize = 16;
/// The bytes of the backtracker's choices and of its notes.
const BACKTRACKER: usize = 4096;

impl RegexPlan {
    /// The most that a search takes beside its frames, on a 64-bit target.
    pub fn scratch_bytes(&self) -> usize {
        8 * scratch_words(self) + self.backtracker.as_ref().map_or(0, |_| BACKTRACKER)
    }
}

/// The most that a search asks of the runtime's `with_scratch`, rounded up as that does.
fn scratch_words(plan: &RegexPlan) -> usize {
    let states = &plan.nfa.states;
    let steps = states.iter().filter(|state| matches!(state, State::Step { .. })).count();
    let in_nfa = |width: usize| 2 * steps * width + 4 * states.len();
    let in_machine = |width: usize| match &plan.machine {
        Machine::Dfa(dfa) => (dfa.state_count() + 1) * (3 + 2 * width),
        _ => in_nfa(width),
    };
    let slots = 2 * (plan.pattern.group_names.len() - 1);
    let widest = |words: &dyn Fn(usize) -> usize| {
        let most = (2 * words(1)).clamp(MODEST_WORDS, STACK_WORDS);
        (1..=slots.min(WIDEST)).map(words).rfind(|&words| words <= most).unwrap_or(0)
    };
    let for_groups = match &plan.group_finder {
        GroupFinder::Tagged(machine) => machine.register_count + 2,
        GroupFinder::Nfa => widest(&in_nfa),
        GroupFinder::Machine => widest(&in_machine),
    };
    let words = for_groups.max(if plan.pike == PikeUse::Never { 0 } else { in_machine(1) });
    let power = words.next_power_of_two();
    match words {
        1..=STACK_WORDS if words <= power / 4 * 3 => power / 4 * 3,
        1..=STACK_WORDS => power,
        _ => 0,
    }
}
