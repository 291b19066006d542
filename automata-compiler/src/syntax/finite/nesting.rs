//! The states of a table, and which stands inside which.

use super::state_names::StateNames;
use super::table::{Block, Role, Table};
use crate::support::diagnostic::{Diagnostic, Place, Severity};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::syntax::spec::cursor::{Cursor, OrReport};

/// A table with more faults than this is not read to its end.
pub const MAX_FAULTS: usize = 50;
pub const MAX_WARNINGS: usize = 10;

/// States are numbered in three groups: the leaves that have blocks, those that only `accept`
/// lists, and the outer states.
pub struct Nesting<'a, 'b> {
    pub names: StateNames<'a>,
    with_blocks: usize,
    pub leaf_count: usize,
    pub states: Vec<Nested<'a, 'b>>,
}

#[derive(Default)]
pub struct Nested<'a, 'b> {
    /// Its own, and those that it shares with others, as they are written.
    pub blocks: Vec<&'b Block<'a>>,
    pub parent: Option<NfaStateId>,
    /// What its `start` names.
    pub initial: Option<NfaStateId>,
    /// Whether `accept` lists it.
    is_listed: bool,
}

impl<'a, 'b> Nesting<'a, 'b> {
    pub fn new(table: &'b Table<'a>, faults: &mut Vec<Diagnostic>) -> Self {
        let outer = table.blocks.iter().filter(|block| matches!(block.role, Role::Outer { .. }));
        let mut outer_names = FastMap::default();
        for block in outer.clone() {
            outer_names.insert({ block.name }.label("").unwrap_or_default(), ());
        }
        let is_leaf = |mut name: Cursor<'a>| {
            outer_names.is_empty() || !outer_names.contains_key(&name.label("").unwrap_or_default())
        };
        let accepting = table.accepting.as_deref().unwrap_or_default();
        let mut names = StateNames::default();
        names
            .declare_all(table.blocks.iter().map(|block| block.name).filter(|&name| is_leaf(name)));
        let with_blocks = names.names.len();
        names.declare_all(accepting.iter().copied().filter(|&name| is_leaf(name)));
        let leaf_count = names.names.len();
        names.declare_all(outer.map(|block| block.name));
        let states = names.names.iter().map(|_| Nested::default()).collect();
        let mut nesting = Self { names, with_blocks, leaf_count, states };
        for id in accepting.iter().filter_map(|&name| nesting.names.find(&mut { name }).ok()) {
            nesting.states[id.index()].is_listed = true;
        }
        nesting.place_blocks(table, faults);
        nesting.read_inner_starts(faults);
        nesting
    }

    /// A state stands where its own block does, or failing that where it is first named. That is
    /// after its parent's own block, so no state is inside itself.
    fn place_blocks(&mut self, table: &'b Table<'a>, faults: &mut Vec<Diagnostic>) {
        let is_own = |block: &Block<'_>| !matches!(block.role, Role::Joint);
        let mut has_own = vec![false; self.states.len()];
        let mut ids = Vec::with_capacity(table.blocks.len());
        for block in &table.blocks {
            let id = self.names.find(&mut { block.name }).unwrap_or(NfaStateId(0));
            if is_own(block) && std::mem::replace(&mut has_own[id.index()], true) {
                let message = format!("state `{}` is declared twice", block.name.text());
                faults.push(block.name.error(message));
                ids.push(None);
                continue;
            }
            ids.push(Some(id));
            let state = &mut self.states[id.index()];
            if is_own(block) || state.blocks.is_empty() {
                state.parent = block.parent.and_then(|parent| ids[parent]);
            }
            state.blocks.push(block);
        }
    }

    fn read_inner_starts(&mut self, faults: &mut Vec<Diagnostic>) {
        for id in NfaStateId::all(self.states.len()).skip(self.leaf_count) {
            let start = self.state(id).blocks.iter().find_map(|block| match block.role {
                Role::Outer { start } => start,
                _ => None,
            });
            let Some(written) = start else {
                let error = self.names.error(id, "has states inside it, but no `start`");
                faults.push(error.with_help("begin its braces with a line such as `start inner;`"));
                continue;
            };
            let Some(initial) = self.names.target(&mut { written }).or_report(faults) else {
                continue;
            };
            if self.outwards(initial).skip(1).any(|outer| outer == id) {
                self.states[id.index()].initial = Some(initial);
            } else {
                let outer = self.names.names[id.index()].escape_debug();
                faults.push(written.error(format!("`{}` is not inside `{outer}`", written.text())));
            }
        }
    }

    pub fn state(&self, state: NfaStateId) -> &Nested<'a, 'b> {
        &self.states[state.index()]
    }

    /// A state and those around it, from the inside out.
    pub fn outwards(&self, state: NfaStateId) -> impl Iterator<Item = NfaStateId> {
        std::iter::successors(Some(state), |&state| self.state(state).parent)
    }

    /// The leaf that entering a state leads to; `None` after a fault.
    pub fn first_leaf(&self, state: NfaStateId) -> Option<NfaStateId> {
        let inwards = std::iter::successors(Some(state), |&state| self.state(state).initial);
        inwards.last().filter(|leaf| leaf.index() < self.leaf_count)
    }

    /// Whether `accept` lists the state, or one around it.
    pub fn is_listed(&self, state: NfaStateId) -> bool {
        self.outwards(state).any(|state| self.state(state).is_listed)
    }

    /// The states after the table's `start`. `place` is that of its name.
    pub fn starts(
        &mut self,
        table: &Table<'a>,
        place: Place,
        faults: &mut Vec<Diagnostic>,
    ) -> Vec<NfaStateId> {
        if table.starts.is_empty() {
            let first = self.names.names.first().map_or("state", |name| name).escape_debug();
            let error = Diagnostic::error("this machine has no start state").at(place);
            faults.push(error.with_help(format!("add a line such as `start {first};`")));
        }
        if let Some(second) = table.starts.get(1).filter(|_| !table.is_nfa) {
            faults.push(second.error("only an `nfa` can have several start states"));
        }
        let start = |&name: &Cursor<'a>| self.names.target(&mut { name }).or_report(faults);
        table.starts.iter().filter_map(start).collect()
    }

    /// The doc comments and attributes of a state's blocks.
    pub fn attributes(
        &self,
        state: NfaStateId,
        faults: &mut Vec<Diagnostic>,
    ) -> Vec<syn::Attribute> {
        let written = self
            .state(state)
            .blocks
            .iter()
            .map(|block| block.attributes)
            .filter(|own| !own.is_empty());
        written
            .filter_map(|own| own.whole(Cursor::attributes).or_report(faults))
            .flatten()
            .collect()
    }

    /// An accepting state needs no block, but one that nothing else names is a slip.
    pub fn check_bare_states(&self, faults: &mut Vec<Diagnostic>) {
        let StateNames { names, places, is_used, .. } = &self.names;
        let unused = (self.with_blocks..self.leaf_count).filter(|&state| !is_used[state]);
        let unknown =
            |state: usize| self.names.unknown(&names[state], places[state], self.with_blocks);
        faults.extend(unused.take(MAX_FAULTS.saturating_sub(faults.len())).map(unknown));
    }

    /// A warning for each leaf that is not reachable.
    pub fn unreachable_states(&self, is_reachable: &[bool]) -> Vec<Diagnostic> {
        let leaves = NfaStateId::all(self.leaf_count);
        let unreachable: Vec<_> = leaves.filter(|id| !is_reachable[id.index()]).collect();
        let warnings = unreachable.iter().take(MAX_WARNINGS).enumerate().map(|(index, &id)| {
            let what = match unreachable.len() - 1 - index {
                more @ 1.. if index + 1 == MAX_WARNINGS => {
                    format!("is unreachable, as are {more} more")
                }
                _ => "is unreachable".to_owned(),
            };
            let warning = Diagnostic { severity: Severity::Warning, ..self.names.error(id, what) };
            warning.with_help("`#[allow(unreachable_states)]` on the machine turns this off")
        });
        warnings.collect()
    }
}
