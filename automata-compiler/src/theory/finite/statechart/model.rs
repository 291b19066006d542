//! A statechart as it was written.

use crate::support::ids::{NfaStateId, id_type};
use crate::theory::finite::domain::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

id_type! {
    /// An arm of a [`Statechart`].
    ArmId
}
id_type! {
    /// A guard, a call or a count: a piece of the user's Rust, which means nothing here.
    CodeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub code: CodeId,
    pub can_fail: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Call(Call),
    /// Stops reading, once the whole transition is made.
    Pause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reads {
    One(SymbolSet),
    /// As many as follow each other, and at least one.
    Run(SymbolSet),
    /// At least one symbol.
    Text(Vec<Symbol>),
    /// So many bytes, whatever they are.
    Take(CodeId),
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub reads: Reads,
    /// Whether it is a `_` with no guard, which yields to the arms beside it.
    pub is_rest: bool,
    /// Whether its pattern matches only some values of its symbols. Never so over text.
    pub tests_fields: bool,
    pub guard: Option<CodeId>,
    /// `None` stays, with no exit and no entry.
    pub target: Option<NfaStateId>,
    pub actions: Vec<Action>,
}

#[derive(Clone, Debug, Default)]
pub struct ChartState {
    pub name: String,
    pub parent: Option<NfaStateId>,
    /// The inner state that entering this one leads to. `None` for a leaf.
    pub initial: Option<NfaStateId>,
    /// Of a leaf: whether the input may end here.
    pub accepts: bool,
    pub arms: Vec<ArmId>,
    pub entry: Vec<Action>,
    pub exit: Vec<Action>,
    pub at_end: Option<Vec<Action>>,
}

#[derive(Clone, Debug)]
pub struct Statechart {
    pub input: Domain,
    pub start: NfaStateId,
    /// The leaves come first. The machine is always in one, and in all the states around it.
    pub states: Vec<ChartState>,
    pub leaf_count: usize,
    pub arms: Vec<Arm>,
    /// The arms of `_ { .. }`, and what it does at the end of the input.
    pub shared: ChartState,
}

/// What happens on the way from one leaf to the next, around an arm's own actions.
#[derive(Clone, Debug)]
pub struct Route {
    pub exits: Vec<Action>,
    pub entries: Vec<Action>,
    pub leaf: NfaStateId,
}

impl Action {
    pub fn call(&self) -> Option<Call> {
        if let Self::Call(call) = *self { Some(call) } else { None }
    }
}

impl Arm {
    /// Whether it applies to all that it reads.
    pub fn is_certain(&self) -> bool {
        self.guard.is_none() && !self.tests_fields
    }
}

impl Reads {
    /// The symbols with which it can begin.
    pub fn first(&self) -> SymbolSet {
        match self {
            Self::One(set) | Self::Run(set) => set.clone(),
            Self::Text(text) => SymbolSet::single(text[0]),
            Self::Take(_) => SymbolSet::bytes(),
        }
    }

    /// The symbols that it takes whatever follows them.
    pub fn certain(&self) -> SymbolSet {
        match self {
            Self::Text(text) if text.len() > 1 => SymbolSet::default(),
            _ => self.first(),
        }
    }
}

impl Route {
    /// Whether a transition that takes this route, with these actions of its own, pauses.
    pub fn pauses(&self, own: &[Action]) -> bool {
        [&self.exits[..], own, &self.entries].iter().any(|list| list.contains(&Action::Pause))
    }
}

impl Statechart {
    pub fn state(&self, state: NfaStateId) -> &ChartState {
        &self.states[state.index()]
    }

    pub fn arm(&self, arm: ArmId) -> &Arm {
        &self.arms[arm.index()]
    }

    pub fn leaves(&self) -> impl Iterator<Item = NfaStateId> + Clone + use<> {
        NfaStateId::all(self.leaf_count)
    }

    pub fn reads_text(&self) -> bool {
        matches!(self.input, Domain::Char | Domain::Byte)
    }

    /// A state and those around it, from the inside out.
    pub fn outwards(&self, state: NfaStateId) -> impl Iterator<Item = NfaStateId> + Clone {
        std::iter::successors(Some(state), |&state| self.state(state).parent)
    }

    /// The leaf that entering a state leads to.
    pub fn first_leaf(&self, mut state: NfaStateId) -> NfaStateId {
        while let Some(inner) = self.state(state).initial {
            state = inner;
        }
        state
    }

    /// The `take` of a leaf, which is then its only arm.
    pub fn take_of(&self, leaf: NfaStateId) -> Option<ArmId> {
        let first = self.state(leaf).arms.first().copied();
        first.filter(|&arm| matches!(self.arm(arm).reads, Reads::Take(_)))
    }

    /// The arms that apply in a leaf, in the order in which they are tried: from the inside out as
    /// far as the first `_`, before which come those that are shared.
    pub fn arms_in(&self, leaf: NfaStateId) -> Vec<ArmId> {
        if let Some(take) = self.take_of(leaf) {
            return vec![take];
        }
        let is_rest = |arm: &ArmId| self.arm(*arm).is_rest;
        let mut arms = Vec::new();
        let mut rest = None;
        for state in self.outwards(leaf).map(|state| self.state(state)) {
            arms.extend(state.arms.iter().copied().filter(|arm| !is_rest(arm)));
            rest = state.arms.iter().copied().find(is_rest);
            if rest.is_some() {
                break;
            }
        }
        arms.extend(self.shared.arms.iter().copied().filter(|arm| !is_rest(arm)));
        arms.extend(rest.or_else(|| self.shared.arms.iter().copied().find(is_rest)));
        arms
    }

    /// The symbols through which a run goes on, if it is the next arm after `earlier`. It stops
    /// where one of those could begin. The guard of a run only says whether it begins.
    pub fn continuing(&self, class: &SymbolSet, earlier: &[ArmId]) -> SymbolSet {
        let stops = earlier.iter().map(|&arm| self.arm(arm));
        let stops = stops.filter(|arm| arm.guard.is_none() || !matches!(arm.reads, Reads::Run(_)));
        stops.fold(class.clone(), |class, arm| class.difference(&arm.reads.first()))
    }

    /// What a leaf does if the input ends in it.
    pub fn at_end(&self, leaf: NfaStateId) -> &[Action] {
        let states = self.outwards(leaf).map(|state| self.state(state));
        states.chain([&self.shared]).find_map(|state| state.at_end.as_deref()).unwrap_or_default()
    }

    /// The entries that lead to the first leaf.
    pub fn opening(&self) -> Route {
        self.route_within(None, None, self.start)
    }

    /// A transition leaves and enters everything inside the innermost state that is around both
    /// the leaf and the target. So naming a state always leaves it, if the machine is in it.
    pub fn route(&self, leaf: NfaStateId, target: Option<NfaStateId>) -> Route {
        let Some(target) = target else {
            return Route { exits: Vec::new(), entries: Vec::new(), leaf };
        };
        let is_around_leaf = |state: &NfaStateId| self.outwards(leaf).any(|own| own == *state);
        let scope = self.outwards(target).skip(1).find(is_around_leaf);
        self.route_within(scope, Some(leaf), target)
    }

    fn route_within(
        &self,
        scope: Option<NfaStateId>,
        from: Option<NfaStateId>,
        target: NfaStateId,
    ) -> Route {
        let inside = |leaf| self.outwards(leaf).take_while(|&state| Some(state) != scope);
        let leaf = self.first_leaf(target);
        let left = from.into_iter().flat_map(inside);
        let entered: Vec<NfaStateId> = inside(leaf).collect();
        Route {
            exits: left.flat_map(|state| &self.state(state).exit).copied().collect(),
            entries: entered.iter().rev().flat_map(|&s| &self.state(s).entry).copied().collect(),
            leaf,
        }
    }

    /// The arms of [`Self::arms_in`] that earlier ones do not hide altogether, and the symbols
    /// that are read whatever the guards say.
    pub fn live_arms(&self, leaf: NfaStateId) -> (Vec<ArmId>, SymbolSet) {
        let mut certain = SymbolSet::default();
        let mut certain_texts: Vec<&[Symbol]> = Vec::new();
        let mut live = Vec::new();
        for id in self.arms_in(leaf) {
            let arm = self.arm(id);
            let text = if let Reads::Text(text) = &arm.reads { Some(&text[..]) } else { None };
            let is_hidden = arm.reads.first().difference(&certain).is_empty()
                || text.is_some_and(|text| certain_texts.iter().any(|own| text.starts_with(own)));
            if !is_hidden {
                live.push(id);
            }
            if arm.is_certain() {
                certain = certain.union(&arm.reads.certain());
                certain_texts.extend(text);
            }
        }
        (live, certain)
    }

    /// For each arm, whether it is live in some leaf.
    pub fn applying(&self) -> Vec<bool> {
        let mut applies = vec![false; self.arms.len()];
        for arm in self.leaves().flat_map(|leaf| self.live_arms(leaf).0) {
            applies[arm.index()] = true;
        }
        applies
    }

    /// For each leaf, whether some input and some answers of the guards may lead to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.leaf_count];
        let mut waiting = vec![self.first_leaf(self.start)];
        while let Some(leaf) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[leaf.index()], true) {
                let targets = self.live_arms(leaf).0.into_iter().filter_map(|a| self.arm(a).target);
                waiting.extend(targets.map(|target| self.first_leaf(target)));
            }
        }
        is_reached
    }
}
