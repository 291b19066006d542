//! The DFA that makes the attempts of a pattern with look-arounds.

use super::machines::{self, Room};
use super::prefilter::Anchor;
use crate::plan::direct::Direct;
use crate::theory::regex::around::{Determiniser, LateDfa, Past, reach};
use crate::theory::regex::determinise::{ActionDfa, ActionId, Preference, reduce};
use crate::theory::regex::expr::{Facing, Pattern};
use crate::theory::regex::thompson::Thompson;

/// Reading more of the past before each attempt is slower than testing on demand.
const LONGEST_PAST: usize = 32;

#[derive(Clone, Debug)]
pub struct Late {
    /// An action is one more than the number of symbols since the match ended.
    pub dfa: ActionDfa,
    /// Without it, there is a start for each side.
    pub past: Option<Past>,
    /// Without it, the DFA is a table.
    pub code: Option<Direct>,
}

impl Late {
    /// `None` if it does not fit `room`, or if a look-around can read any distance outside a match.
    pub fn of(pattern: &Pattern, nfa: &Thompson, room: Room, max_nodes: usize) -> Option<Self> {
        let anchor = Anchor::of(pattern);
        let has_past = !anchor.is_at_start();
        let length = if has_past { reach::beyond(&pattern.expr, Facing::Behind)? } else { 0 };
        if length > LONGEST_PAST || !nfa.sees_sides() {
            return None;
        }
        let budget = &mut room.for_look_around(anchor).budget();
        let mut determiniser = Determiniser::new(nfa, length, budget).ok()?;
        let LateDfa { dfa, verdicts } =
            determiniser.of(nfa, &[nfa.start], &[Preference::First], budget).ok()?;
        let delay = |action: ActionId| match action.is_some() {
            true => ActionId(1 + verdicts[action.index()].delay),
            false => action,
        };
        let dfa = dfa.map(|_, &label| delay(label), |_, edge| Some(delay(edge.output)));
        let mut dfa = reduce(&dfa, ActionId::is_some);
        let starts = dfa.starts().to_vec();
        let (past, examples) = determiniser.into_past(|past| starts[past]).unzip();
        if let Some(examples) = examples {
            dfa = dfa.with_starts(examples.into_iter().map(|past| starts[past]).collect());
        }
        let dfa = room.admit(dfa, 0).ok()?;
        let code = machines::code(&machines::lean(&dfa), nfa, pattern.input, max_nodes);
        Some(Self { dfa, past, code })
    }
}
