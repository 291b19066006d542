//! The roles of the components of `M = (Q, Σ, δ, q0, F)`.
//!
//! Books order a tuple in many ways. So a role is told from a component's name if that is the usual
//! one, and else from whether its members are states or symbols, and from which of those come first.

use super::entry::{Entry, Role, role_of_letter, role_of_words};
use super::fields::{is_empty_set, state_name};
use super::usage::{Declared, Usage};
use crate::support::diagnostic::Place;
use crate::support::hash::FastMap;

/// No book has more than nine.
const MOST_COMPONENTS: usize = 12;
const SETS: [Role; 5] = [Role::States, Role::Inputs, Role::Store, Role::Outputs, Role::Accepting];

/// A component, with what its name stands for.
struct Component {
    position: usize,
    /// The role that its name has by convention.
    usual_role: Option<Role>,
    /// Whether another line says what its name stands for.
    is_defined: bool,
    is_set: bool,
    members: Vec<String>,
    place: Place,
}

/// What a component is.
enum Meaning {
    Plain(Role),
    /// The start, the accepting states or the rejecting one, by their order.
    SomeStates,
    /// The inputs or the other alphabet, by their order.
    SomeSymbols,
    /// A function, or a name that nothing defines.
    Nothing,
}

struct Sorter<'a> {
    usage: &'a Usage<'a>,
    length: usize,
    /// The position of the transition function.
    function: usize,
    /// The members of `Q`, once it has been seen.
    listed: FastMap<String, ()>,
    declared: Vec<Declared>,
    of_states: Vec<Component>,
    of_symbols: Vec<Component>,
}

fn usual_role(name: &str) -> Option<Role> {
    role_of_words(name).or_else(|| role_of_letter(name))
}

/// What the first tuple among the `entries` declares. Marks it, and the entries that it names.
pub fn declared(entries: &[Entry], usage: &Usage<'_>, is_taken: &mut [bool]) -> Vec<Declared> {
    let Some((own, names)) =
        entries.iter().enumerate().find_map(|(at, entry)| Some((at, entry.components()?)))
    else {
        return Vec::new();
    };
    is_taken[own] = true;
    let position_of = |role| names.iter().position(|name| usual_role(name) == Some(role));
    let mut sorter = Sorter {
        usage,
        length: names.len(),
        function: position_of(Role::Function).unwrap_or(2),
        listed: FastMap::default(),
        declared: Vec::new(),
        of_states: Vec::new(),
        of_symbols: Vec::new(),
    };
    for (position, &name) in names.iter().enumerate().take(MOST_COMPONENTS) {
        let defining = entries.iter().position(|entry| entry.key == name && !entry.is_prose());
        defining.into_iter().for_each(|at| is_taken[at] = true);
        let text = defining.map_or(name, |at| &entries[at].value);
        let members = usage.members(text, usual_role(name).filter(|_| defining.is_some()));
        sorter.add(Component {
            position,
            usual_role: usual_role(name),
            is_defined: defining.is_some(),
            is_set: text.starts_with('{') || is_empty_set(text) || members.len() > 1,
            members,
            place: entries[defining.unwrap_or(own)].place,
        });
    }
    sorter.assign_states();
    sorter.assign_symbols(position_of(Role::Inputs).is_some());
    sorter.declared
}

impl Sorter<'_> {
    fn add(&mut self, component: Component) {
        let meaning =
            if component.is_set { self.of_set(&component) } else { self.of_name(&component) };
        match meaning {
            Meaning::Plain(role) => {
                let states = component.members.iter().filter(|_| role == Role::States);
                self.listed.extend(states.map(|name| (state_name(name), ())));
                self.declare(role, component);
            }
            Meaning::SomeStates => self.of_states.push(component),
            Meaning::SomeSymbols => self.of_symbols.push(component),
            Meaning::Nothing => {}
        }
    }

    fn declare(&mut self, role: Role, Component { members, place, .. }: Component) {
        self.declared.push(Declared { role, members, place });
    }

    fn has(&self, role: Role) -> bool {
        self.declared.iter().any(|known| known.role == role)
    }

    fn is_state(&self, name: &str) -> bool {
        (self.usage.is_state)(name) || self.listed.contains_key(&state_name(name))
    }

    fn of_set(&self, set: &Component) -> Meaning {
        let states = set.members.iter().filter(|name| self.is_state(name)).count();
        let has_symbol = set.members.iter().any(|text| (self.usage.is_symbol)(text));
        match set.usual_role {
            // `Δ` may be the outputs.
            Some(Role::Function) if !has_symbol => Meaning::Nothing,
            Some(role) if SETS.contains(&role) => Meaning::Plain(role),
            // The stack may start with several symbols.
            Some(Role::Bottom) if self.usage.lone_symbol == Some(Role::Bottom) => {
                Meaning::Plain(Role::Bottom)
            }
            _ if set.position < 2 && self.listed.is_empty() && states > 0 => {
                Meaning::Plain(Role::States)
            }
            // States and symbols may both be numbers, but the alphabets come before the function.
            _ if set.position < self.function && (has_symbol || set.members.is_empty()) => {
                Meaning::SomeSymbols
            }
            _ if states == set.members.len() => Meaning::SomeStates,
            _ if set.position > self.function && !has_symbol => Meaning::SomeStates,
            _ => Meaning::SomeSymbols,
        }
    }

    fn of_name(&self, component: &Component) -> Meaning {
        let Some(name) = component.members.first() else { return Meaning::Nothing };
        let (is_state, is_symbol) = (self.is_state(name), (self.usage.is_symbol)(name));
        let is_last = component.position + 1 == self.length;
        let lone_symbol = self.usage.lone_symbol.map_or(Meaning::Nothing, Meaning::Plain);
        let may_be_blank = self.usage.lone_symbol == Some(Role::Blank) && name.chars().count() == 1;
        match component.usual_role {
            // `d` may be a state.
            Some(Role::Function) if !(is_last && is_state) => Meaning::Nothing,
            Some(role) if SETS.contains(&role) && component.is_defined => Meaning::Plain(role),
            // Where `B` is both, it is the blank between the start and the accepting states.
            _ if is_state && is_symbol && !self.of_states.is_empty() && !is_last => lone_symbol,
            _ if is_state => Meaning::SomeStates,
            _ if is_symbol => lone_symbol,
            Some(Role::Blank | Role::Bottom) if component.is_defined => lone_symbol,
            None | Some(Role::Blank) if may_be_blank => lone_symbol,
            _ => Meaning::Nothing,
        }
    }

    fn assign_states(&mut self) {
        let lacks_start =
            matches!(&self.of_states[..], [only] if only.is_set) && !self.has(Role::Accepting);
        let roles = [Role::Start, Role::Accepting, Role::Rejecting].into_iter();
        let components = std::mem::take(&mut self.of_states);
        for (role, component) in roles.skip(usize::from(lacks_start)).zip(components) {
            self.declare(role, component);
        }
    }

    /// `names_inputs` says that the tuple has a `Σ`, defined or not.
    fn assign_symbols(&mut self, names_inputs: bool) {
        let mut sets = std::mem::take(&mut self.of_symbols);
        let has_tape = self.usage.lone_symbol == Some(Role::Blank);
        if has_tape {
            // The input alphabet is a part of the tape's, whichever comes first.
            sets.sort_by_key(|set| set.members.len());
        }
        let is_only_tape = has_tape && sets.len() == 1 && !self.has(Role::Store);
        let second = if self.usage.lone_symbol.is_some() { Role::Store } else { Role::Outputs };
        let roles =
            [Role::Inputs, second].into_iter().skip(usize::from(names_inputs || is_only_tape));
        let roles: Vec<Role> = roles.filter(|&role| !self.has(role)).collect();
        for (role, set) in roles.into_iter().zip(sets) {
            self.declare(role, set);
        }
    }
}
