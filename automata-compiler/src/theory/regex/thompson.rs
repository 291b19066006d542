//! Thompson's construction, with the priorities of the regex crate.

use std::ops::Range;
use std::sync::Arc;

use super::expr::{Around, Expr, Greed, GroupId, Input, Repeat};
use super::look::{Look, MALFORMED, Side};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, NfaStateId, id_type};
use crate::theory::alphabet::Alphabet;
use crate::theory::symbols::{SymbolSet, Unit};

id_type! {
    /// One of the regexes that an automaton was built from.
    RuleId
}
id_type! {
    /// A distinct set of symbols.
    SetId
}
id_type! {
    /// A distinct look-around.
    AroundId
}
id_type! {
    /// Where a group starts (even) or ends (odd).
    SlotId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Step { set: SetId, next: NfaStateId },
    Fork { preferred: NfaStateId, other: NfaStateId },
    Assert { look: Look, next: NfaStateId },
    Around { id: AroundId, next: NfaStateId },
    Mark { slot: SlotId, next: NfaStateId },
    Accept(RuleId),
}

/// The body of a look-around, as states apart from those of the rules.
#[derive(Clone, Debug)]
pub struct Body {
    pub around: Arc<Around>,
    pub forward: Piece,
    pub backward: Piece,
}

/// Some states that lead to no others. The first accepts.
#[derive(Clone, Debug)]
pub struct Piece {
    pub start: NfaStateId,
    pub states: Range<usize>,
}

/// An automaton whose ε moves have priorities, conditions and capture marks.
#[derive(Clone, Debug)]
pub struct Thompson {
    pub states: Box<[State]>,
    pub start: NfaStateId,
    /// Each rule's accepting state, which its other states follow.
    pub rule_bounds: Vec<NfaStateId>,
    /// Where each rule starts.
    pub rule_starts: Vec<NfaStateId>,
    pub unit: Unit,
    pub alphabet: Alphabet,
    /// The classes of each [`SetId`].
    pub sets: Vec<Box<[ClassId]>>,
    /// The distinct assertions.
    pub looks: Vec<Look>,
    /// By [`AroundId`].
    pub bodies: Vec<Body>,
    /// The side that each class is on.
    pub sides: Box<[Side]>,
}

impl Thompson {
    /// One automaton for all of `rules`, earlier ones first. Check [`Expr::state_bound`] before.
    pub fn new(
        rules: &[&Expr],
        input: Input,
        unit: Unit,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut builder = Builder::default();
        let (mut rule_bounds, mut starts) = (Vec::new(), Vec::new());
        for (rule, expr) in RuleId::all(rules.len()).zip(rules) {
            let accept = builder.add(State::Accept(rule));
            rule_bounds.push(accept);
            starts.push(builder.build(expr, accept));
        }
        let start = builder.choice(&starts);
        let bodies = builder.bodies();
        let looks = builder.looks.into_values();
        let (alphabet, sides) =
            alphabet_with_sides(builder.sets.values(), &looks, input, unit, budget)?;
        let mut sets = Vec::new();
        for set in builder.sets.values() {
            let classes = alphabet.classes_in(set);
            budget.spend(classes.len())?;
            sets.push(classes.into());
        }
        Ok(Self {
            states: builder.states.into(),
            start,
            rule_bounds,
            rule_starts: starts,
            unit,
            alphabet,
            sets,
            looks,
            bodies,
            sides,
        })
    }

    /// Whether the plain subset construction applies. `around/` has the one for look-around.
    pub fn is_determinisable(&self) -> bool {
        self.sees_sides() && self.bodies.is_empty()
    }

    /// Whether its classes decide its assertions, which they do not for Unicode words read by byte.
    pub fn sees_sides(&self) -> bool {
        self.unit == Unit::Char || !self.looks.iter().any(|look| look.needs_decoding())
    }
}

/// The alphabet of `sets` and of what `looks` ask, and the side that each class is on.
pub fn alphabet_with_sides(
    sets: &[Arc<SymbolSet>],
    looks: &[Look],
    input: Input,
    unit: Unit,
    budget: &mut Budget,
) -> Result<(Alphabet, Box<[Side]>), OverBudget> {
    let universe = match (unit, input) {
        (Unit::Byte, _) => SymbolSet::bytes(),
        (Unit::Char, Input::Text) => SymbolSet::chars(),
        (Unit::Char, Input::Bytes) => SymbolSet::chars().union(&SymbolSet::single(MALFORMED)),
    };
    let asked = Side::ALL.into_iter().filter(|&side| {
        (unit == Unit::Char || side != Side::WideWord)
            && looks.iter().any(|look| look.singles_out(side))
    });
    let asked: Vec<(Side, SymbolSet)> = asked.map(|side| (side, side.symbols())).collect();
    let all = sets.iter().map(|set| &**set).chain(asked.iter().map(|(_, set)| set));
    let alphabet = Alphabet::new(&universe, all, budget)?;
    let side_of = |class| {
        let found = asked.iter().find(|(_, set)| set.contains(alphabet.representative(class)));
        found.map_or(Side::Other, |&(side, _)| side)
    };
    let sides = alphabet.classes().map(side_of).collect();
    Ok((alphabet, sides))
}

/// Builds backwards: each part is given the state that follows it.
#[derive(Default)]
struct Builder {
    states: Vec<State>,
    sets: Numbering<Arc<SymbolSet>>,
    /// Saves hashing a large set once for each copy of a repeat.
    set_at_address: FastMap<usize, SetId>,
    looks: Numbering<Look>,
    arounds: Vec<Arc<Around>>,
}

impl Builder {
    fn add(&mut self, state: State) -> NfaStateId {
        self.states.push(state);
        NfaStateId::new(self.states.len() - 1)
    }

    fn build(&mut self, expr: &Expr, next: NfaStateId) -> NfaStateId {
        match expr {
            Expr::Set(set) => {
                let (address, sets) = (Arc::as_ptr(set).addr(), &mut self.sets);
                let set =
                    *self.set_at_address.get_or_insert_with(address, |_| SetId(sets.number(set)));
                self.add(State::Step { set, next })
            }
            &Expr::Look(look) => {
                self.looks.number(&look);
                self.add(State::Assert { look, next })
            }
            Expr::Around(around) => {
                let known = self.arounds.iter().position(|other| other == around);
                let id = AroundId::new(known.unwrap_or(self.arounds.len()));
                self.arounds.extend(known.is_none().then(|| around.clone()));
                self.add(State::Around { id, next })
            }
            Expr::Concat(parts) => {
                parts.iter().rev().fold(next, |next, part| self.build(part, next))
            }
            Expr::Alternation(branches) => {
                let starts: Vec<_> =
                    branches.iter().map(|branch| self.build(branch, next)).collect();
                self.choice(&starts)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, next),
            Expr::Group(GroupId(group), body) => {
                let close = self.add(State::Mark { slot: SlotId(2 * group + 1), next });
                let next = self.build(body, close);
                self.add(State::Mark { slot: SlotId(2 * group), next })
            }
        }
    }

    /// Builds the body of each look-around, and so finds those within it.
    fn bodies(&mut self) -> Vec<Body> {
        let mut bodies = Vec::new();
        while let Some(around) = self.arounds.get(bodies.len()).cloned() {
            let forward = self.piece(&around.body);
            let backward = self.piece(&around.body.reversed());
            bodies.push(Body { around, forward, backward });
        }
        bodies
    }

    fn piece(&mut self, expr: &Expr) -> Piece {
        let accept = self.add(State::Accept(RuleId(0)));
        let start = self.build(expr, accept);
        Piece { start, states: accept.index()..self.states.len() }
    }

    fn choice(&mut self, starts: &[NfaStateId]) -> NfaStateId {
        let Some((&last, rest)) = starts.split_last() else {
            let set = SetId(self.sets.number(&Arc::default()));
            return self.add(State::Step { set, next: NfaStateId::new(self.states.len()) });
        };
        rest.iter().rev().fold(last, |other, &preferred| self.add(State::Fork { preferred, other }))
    }

    fn repeat(&mut self, repeat: &Repeat, next: NfaStateId) -> NfaStateId {
        let fork = |again| match repeat.greed {
            Greed::Greedy => State::Fork { preferred: again, other: next },
            Greed::Lazy => State::Fork { preferred: next, other: again },
        };
        let (mut start, mut required) = (next, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let again = self.build(&repeat.body, start);
                start = self.add(fork(again));
            }
        } else {
            let turn = self.add(fork(next));
            let again = self.build(&repeat.body, turn);
            self.states[turn.index()] = fork(again);
            start = match repeat.min {
                // A plain star has the wrong priority if its body can be empty, so this is `(e+)?`.
                0 if repeat.body.symbol_length().min == 0 => self.add(fork(again)),
                0 => turn,
                _ => again,
            };
            required = required.saturating_sub(1);
        }
        (0..required).fold(start, |next, _| self.build(&repeat.body, next))
    }
}
