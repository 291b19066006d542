//! What a Turing machine is made of.

use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::id_type;
use crate::theory::alphabet::Alphabet;
use crate::theory::finite::Domain;
use crate::theory::grammar::notation;
use crate::theory::symbols::{Symbol, SymbolSet};

pub const MAX_TAPES: usize = 8;

id_type! {
    /// A state of a [`Turing`] machine.
    TuringStateId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shift {
    Left,
    Right,
    Stay,
}

/// How far the tapes reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Unbounded,
    /// Each tape is as long as the input, with a blank at either end. No transition applies that
    /// would overwrite an end, or move past one into a state that does not accept.
    LinearBounded,
}

/// What a transition does on one tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    /// Characters, and never none.
    pub read: SymbolSet,
    /// `None` leaves the cell as it is.
    pub write: Option<Symbol>,
    pub shift: Shift,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    pub from: TuringStateId,
    /// One for each tape.
    pub actions: Vec<Action>,
    pub to: TuringStateId,
}

#[derive(Clone, Debug)]
pub struct State {
    /// Any text, and not always distinct.
    pub name: String,
    /// Whether the machine halts and accepts on entering it.
    pub accepts: bool,
}

/// The input starts under the head of the first tape. A machine with no move left rejects.
#[derive(Clone, Debug)]
pub struct Turing {
    pub tapes: usize,
    pub blank: Symbol,
    pub extent: Extent,
    /// The input alphabet, if one is declared. An input with any other symbol is rejected at once.
    pub inputs: Option<SymbolSet>,
    pub states: Vec<State>,
    pub start: TuringStateId,
    pub transitions: Vec<Transition>,
}

impl Shift {
    pub fn letter(self) -> char {
        match self {
            Self::Left => 'L',
            Self::Right => 'R',
            Self::Stay => 'S',
        }
    }

    pub fn from_letter(letter: &str) -> Option<Self> {
        [Self::Left, Self::Right, Self::Stay].into_iter().find(|s| letter.chars().eq([s.letter()]))
    }
}

impl Action {
    /// What is written where that is a change.
    pub fn change(&self) -> Option<Symbol> {
        self.write.filter(|&symbol| self.read.ranges() != [(symbol, symbol)])
    }

    /// Whether the action applies to one end of a bounded tape, which `outward` leads away from.
    pub fn fits_end(&self, blank: Symbol, outward: Shift, accepts: bool) -> bool {
        self.read.contains(blank)
            && self.write.is_none_or(|symbol| symbol == blank)
            && (self.shift != outward || accepts)
    }
}

impl Transition {
    /// Transitions that together do the same, but only where none of `others` applies.
    pub fn without<'a>(
        self,
        others: impl IntoIterator<Item = &'a Self>,
        budget: &mut Budget,
    ) -> Result<Vec<Self>, OverBudget> {
        let mut pieces = vec![self];
        for other in others {
            budget.spend(32 * pieces.len() * other.actions.len())?;
            pieces = pieces.into_iter().flat_map(|piece| piece.outside(other)).collect();
        }
        Ok(pieces)
    }

    fn outside(mut self, other: &Self) -> Vec<Self> {
        if self.shared_reads(other).is_none() {
            return vec![self];
        }
        let mut pieces = Vec::new();
        for (tape, theirs) in other.actions.iter().enumerate() {
            let mut piece = self.clone();
            piece.actions[tape].read = self.actions[tape].read.difference(&theirs.read);
            pieces.extend((!piece.actions[tape].read.is_empty()).then_some(piece));
            self.actions[tape].read = self.actions[tape].read.intersection(&theirs.read);
        }
        pieces
    }

    /// What both can read on each tape, if they can apply at once.
    fn shared_reads(&self, other: &Self) -> Option<Vec<SymbolSet>> {
        let shared =
            self.actions.iter().zip(&other.actions).map(|(a, b)| a.read.intersection(&b.read));
        shared.map(|set| (!set.is_empty()).then_some(set)).collect()
    }

    /// Whether both can apply at once, with different effects.
    fn clashes_with(&self, other: &Self) -> bool {
        self.shared_reads(other).is_some_and(|shared| {
            let mut tapes = shared.into_iter().zip(self.actions.iter().zip(&other.actions));
            self.to != other.to
                || tapes.any(|(read, (a, b))| {
                    let change =
                        |action: &Action| Action { read: read.clone(), ..*action }.change();
                    a.shift != b.shift || change(a) != change(b)
                })
        })
    }

    /// Such as `a → X, R`, with `|` between tapes.
    pub fn label(&self) -> String {
        let show = |action: &Action| {
            let (read, shift) = (notation::set(&Domain::Char, &action.read), action.shift.letter());
            match action.change() {
                Some(symbol) => {
                    format!("{read} → {}, {shift}", notation::bare(&Domain::Char, symbol))
                }
                None => format!("{read} → {shift}"),
            }
        };
        self.actions.iter().map(show).collect::<Vec<_>>().join(" | ")
    }
}

impl Turing {
    /// A machine whose start is the first state that the caller adds.
    pub fn new(tapes: usize, blank: Symbol) -> Self {
        let (states, transitions) = Default::default();
        Self {
            tapes,
            blank,
            extent: Extent::Unbounded,
            inputs: None,
            states,
            start: TuringStateId(0),
            transitions,
        }
    }

    pub fn add_state(&mut self, name: impl Into<String>, accepts: bool) -> TuringStateId {
        self.states.push(State { name: name.into(), accepts });
        TuringStateId::new(self.states.len() - 1)
    }

    pub fn state(&self, state: TuringStateId) -> &State {
        &self.states[state.index()]
    }

    /// The position of the first symbol that is not in the input alphabet.
    #[cfg(feature = "convert")]
    pub fn first_foreign(&self, input: &[Symbol]) -> Option<usize> {
        let alphabet = self.inputs.as_ref()?;
        input.iter().position(|&symbol| !alphabet.contains(symbol))
    }

    /// The characters that the machine can tell apart. The blank, and each that is written, is a
    /// class of its own.
    pub fn alphabet(&self, budget: &mut Budget) -> Result<Alphabet, OverBudget> {
        let actions = self.transitions.iter().flat_map(|transition| &transition.actions);
        let written = actions.clone().filter_map(|action| action.write).chain([self.blank]);
        let written: Vec<SymbolSet> = written.map(SymbolSet::single).collect();
        Alphabet::new(
            &SymbolSet::chars(),
            actions.map(|action| &action.read).chain(&written),
            budget,
        )
    }

    /// The symbols that the machine mentions, which leaves out those that only a wildcard reads.
    #[cfg(feature = "convert")]
    pub fn named_symbols(&self) -> SymbolSet {
        let mut ranges = vec![(self.blank, self.blank)];
        for action in self.transitions.iter().flat_map(|transition| &transition.actions) {
            let excluded = SymbolSet::chars().difference(&action.read);
            let named = if excluded.len() < action.read.len() { &excluded } else { &action.read };
            ranges.extend(named.ranges().iter().copied().chain(action.write.map(|s| (s, s))));
        }
        SymbolSet::from_ranges(ranges)
    }

    /// The transitions that can be taken from each state, which for an accepting one are none.
    pub fn by_state(&self) -> Vec<Vec<&Transition>> {
        let mut leaving = vec![Vec::new(); self.states.len()];
        for transition in self.transitions.iter().filter(|t| !self.state(t.from).accepts) {
            leaving[transition.from.index()].push(transition);
        }
        leaving
    }

    /// Two transitions between which a run must choose; `None` for a deterministic machine.
    pub fn clash(&self, budget: &mut Budget) -> Result<Option<[&Transition; 2]>, OverBudget> {
        for leaving in self.by_state() {
            for (index, &second) in leaving.iter().enumerate() {
                budget.spend(4 * index)?;
                if let Some(&first) = leaving[..index].iter().find(|t| t.clashes_with(second)) {
                    return Ok(Some([first, second]));
                }
            }
        }
        Ok(None)
    }

    pub fn show_clash(&self, pair: [&Transition; 2]) -> String {
        let [a, b] = pair.map(|t| {
            format!("{} to {} on ({})", self.state(t.from).name, self.state(t.to).name, t.label())
        });
        format!("the moves {a} and {b} can apply at once")
    }
}
