//! What lecture notes say around the transitions: `M = (Q, Σ, δ, q0, F)`, `F = {q1}`, `start: q0`.
//!
//! Books order a tuple in many ways, so a component's role is told from its name or its members.

pub mod entry;
pub mod fields;
pub mod plain;

pub use entry::{Entry, Role};
use entry::{entries, role_of_letter, role_of_words};
use fields::{is_empty_set, members, state_name};
use plain::{Markup, plain, significant};

use super::place::place_of;
use crate::support::diagnostic::Place;
use crate::support::hash::FastMap;

/// How many lines at either end of a table are looked at.
const MARGIN_LINES: usize = 40;
const LONGEST_MARGIN_LINE: usize = 1 << 16;

#[derive(Default)]
pub struct Declarations {
    pub entries: Vec<Entry>,
}

/// A declaration whose role is settled. Its members are as they were typed.
pub struct Declared {
    pub role: Role,
    pub members: Vec<String>,
    pub place: Place,
}

/// What the transitions show.
pub struct Usage<'a> {
    pub is_state: &'a dyn Fn(&str) -> bool,
    pub is_symbol: &'a dyn Fn(&str) -> bool,
    /// What a lone symbol in the tuple is: the blank, or the bottom of the stack.
    pub lone_symbol: Option<Role>,
}

impl Usage<'_> {
    /// In a subset automaton, the start `{q0}` is one state.
    fn members(&self, text: &str, role: Option<Role>) -> Vec<String> {
        let is_one = role == Some(Role::Start) && (self.is_state)(text);
        if is_one { vec![text.to_owned()] } else { members(text) }
    }
}

/// A component of the tuple, with what its name stands for.
struct Component {
    members: Vec<String>,
    is_set: bool,
    place: Place,
}

impl Declarations {
    /// Those above and below a table, and the text with spaces in their place.
    pub fn around_table(text: &str) -> Option<(Self, String)> {
        let (mut found, mut masked, markup) = (Self::default(), None, Markup::of(text));
        let head = significant(text).take(MARGIN_LINES);
        let head_end = head.clone().last().map_or(0, |line| place_of(text, line).range().end);
        let tail = text[head_end..].lines().rev().take(MARGIN_LINES).map(str::trim);
        for line in head.chain(tail).filter(|line| line.len() <= LONGEST_MARGIN_LINE) {
            let place = place_of(text, line);
            // A spreadsheet quotes a note, and pads it to the width of the table.
            let note = line.trim_end_matches([',', ';', '\t']).trim_matches('"');
            let own = entries(&plain(note, markup), place);
            if !own.is_empty() && own.iter().all(is_no_row) && !line.starts_with('|') {
                found.entries.extend(own);
                let masked = masked.get_or_insert_with(|| text.to_owned());
                masked.replace_range(place.range(), &" ".repeat(line.len()));
            }
        }
        Some((found, masked?))
    }

    /// Each declaration with its role, those of the tuple first.
    pub fn resolve(&self, usage: &Usage<'_>) -> Vec<Declared> {
        let mut is_taken = vec![false; self.entries.len()];
        let tuple = self.entries.iter().position(|entry| entry.components().is_some());
        let mut declared =
            tuple.map(|tuple| self.of_tuple(tuple, usage, &mut is_taken)).unwrap_or_default();
        let has_start = declared.iter().any(|known| known.role == Role::Start);
        for (entry, _) in
            self.entries.iter().zip(is_taken).filter(|(entry, taken)| !taken && !is_prose(entry))
        {
            let members = usage.members(&entry.value, entry.role());
            let is_letter = role_of_words(&entry.key).is_none();
            let role = match entry.role() {
                Some(Role::Start) if is_letter && entry.key == "S" && members.len() > 1 => {
                    Role::States
                }
                Some(Role::Start)
                    if is_letter && (has_start || !members.iter().any(|m| (usage.is_state)(m))) =>
                {
                    continue;
                }
                Some(role @ (Role::Blank | Role::Bottom)) if usage.lone_symbol != Some(role) => {
                    continue;
                }
                Some(role) => role,
                None => continue,
            };
            declared.push(Declared { role, members, place: entry.place });
        }
        declared
    }

    /// Marks the entries that the components of the tuple name.
    fn of_tuple(&self, tuple: usize, usage: &Usage<'_>, is_taken: &mut [bool]) -> Vec<Declared> {
        let (names, place) =
            (self.entries[tuple].components().unwrap_or_default(), self.entries[tuple].place);
        is_taken[tuple] = true;
        let role_of = |name: &str| role_of_words(name).or_else(|| role_of_letter(name));
        let function =
            names.iter().position(|name| role_of(name) == Some(Role::Function)).unwrap_or(2);
        let (mut declared, mut of_states, mut of_symbols) = (Vec::new(), Vec::new(), Vec::new());
        let mut listed: FastMap<String, ()> = FastMap::default();
        for (index, &name) in names.iter().enumerate().take(MOST_COMPONENTS) {
            let defining =
                self.entries.iter().position(|entry| entry.key == name && !is_prose(entry));
            let (text, place) = defining
                .map_or((name, place), |at| (&*self.entries[at].value, self.entries[at].place));
            let members = usage.members(text, role_of(name).filter(|_| defining.is_some()));
            let is_set = text.starts_with('{') || is_empty_set(text) || members.len() > 1;
            let is_state =
                |name: &String| (usage.is_state)(name) || listed.contains_key(&*state_name(name));
            let are_states = members.iter().all(is_state);
            let has_symbol = members.iter().any(|member| (usage.is_symbol)(member));
            let is_last = index + 1 == names.len();
            // `Δ` may be the outputs, and `d` a state.
            let is_other = if is_set { has_symbol } else { is_last && are_states };
            let role = match role_of(name) {
                Some(Role::Function) if !is_other => continue,
                Some(
                    role @ (Role::States
                    | Role::Inputs
                    | Role::Store
                    | Role::Outputs
                    | Role::Accepting),
                ) if defining.is_some() => Some(role),
                _ if is_set && index < 2 && listed.is_empty() && members.iter().any(is_state) => {
                    Some(Role::States)
                }
                _ if !is_set
                    && has_symbol
                    && !(are_states && (of_states.is_empty() || is_last)) =>
                {
                    usage.lone_symbol
                }
                Some(Role::Blank | Role::Bottom) if defining.is_some() && !are_states => {
                    usage.lone_symbol
                }
                _ => None,
            };
            let is_early = index < function && (has_symbol || members.is_empty());
            defining.into_iter().for_each(|at| is_taken[at] = true);
            if role == Some(Role::States) {
                listed.extend(members.iter().map(|name| (state_name(name), ())));
            }
            let has_state = are_states || (is_set && index > function && !has_symbol);
            match role {
                Some(role) => declared.push(Declared { role, members, place }),
                None if has_state && !(is_set && is_early) => {
                    of_states.push(Component { members, is_set, place })
                }
                None if is_set => of_symbols.push(Component { members, is_set, place }),
                None if usage.lone_symbol == Some(Role::Blank)
                    && name.chars().count() == 1
                    && role_of(name).is_none_or(|role| role == Role::Blank) =>
                {
                    declared.push(Declared { role: Role::Blank, members, place });
                }
                None => {}
            }
        }
        let has = |declared: &[Declared], role| declared.iter().any(|known| known.role == role);
        let lacks_start =
            matches!(&of_states[..], [only] if only.is_set) && !has(&declared, Role::Accepting);
        let roles = [Role::Start, Role::Accepting, Role::Rejecting]
            .into_iter()
            .skip(usize::from(lacks_start));
        declared.extend(roles.zip(of_states).map(Component::with_role));
        let has_tape = usage.lone_symbol == Some(Role::Blank);
        let names_inputs = names.iter().any(|name| role_of(name) == Some(Role::Inputs));
        let lacks_inputs =
            names_inputs || (has_tape && of_symbols.len() == 1 && !has(&declared, Role::Store));
        if has_tape {
            // The input alphabet is a part of the tape's, whichever comes first.
            of_symbols.sort_by_key(|set| set.members.len());
        }
        let second = if usage.lone_symbol.is_some() { Role::Store } else { Role::Outputs };
        let roles: Vec<Role> = [Role::Inputs, second]
            .into_iter()
            .skip(usize::from(lacks_inputs))
            .filter(|&role| !has(&declared, role))
            .collect();
        declared.extend(roles.into_iter().zip(of_symbols).map(Component::with_role));
        declared
    }
}

/// No book has more than nine.
const MOST_COMPONENTS: usize = 12;

impl Component {
    fn with_role((role, Self { members, place, .. }): (Role, Self)) -> Declared {
        Declared { role, members, place }
    }
}

/// Such as `Q: a finite set of states`, or `δ: Q × Σ → Q`.
fn is_prose(entry: &Entry) -> bool {
    let is_bare = !entry.value.starts_with(['{', '\'', '(']);
    entry.value.is_empty()
        || entry.value.contains(" ∪ ")
        || (is_bare
            && [" of ", "×", " x ", " the ", " as "].iter().any(|sign| entry.value.contains(sign)))
}

/// Whether no row of a table could be taken for it.
fn is_no_row(entry: &Entry) -> bool {
    let is_set = entry.value.starts_with('{') || is_empty_set(&entry.value);
    let is_one = members(&entry.value).len() <= 1;
    match (role_of_words(&entry.key), entry.role()) {
        (Some(Role::States | Role::Inputs | Role::Outputs), _)
        | (None, Some(Role::States | Role::Inputs)) => is_set,
        (Some(_), _) | (_, Some(Role::Function)) => true,
        (_, Some(_)) => is_set || is_one,
        (_, None) => entry.components().is_some(),
    }
}
